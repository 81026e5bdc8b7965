#!/usr/bin/env bats
# The promise of program.pdf that a chapter needs only those before it.
load common

# Two units that need nothing, each in a chapter of its own.
two_units() {
    mkdir src obj
    for unit in low high; do
        echo "int $unit(void) { return 0; }" >src/$unit.c
        : >src/$unit.h
        printf '<<%s.c>>=\n@\n' $unit >$unit.nw
    done
}

# Checks a volume that includes these chapters, in this order.
in_order() {
    printf '%%include %s\n' "$@" >book.nw
    (cd obj && cc -c ../src/*.c) && "$ROOT/tools/circles.pl" src obj book
}

@test "a unit may include the header of an earlier chapter, but not of a later one" {
    two_units
    echo '#include "low.h"' >src/high.h
    run -0 in_order low.nw high.nw
    run ! in_order high.nw low.nw
    [ "$output" = 'high.nw needs low.nw, which comes later' ]
}

@test "a symbol of a later chapter is found, also when the public header declares it" {
    two_units
    echo 'int high(void);' >src/pufbound.h
    printf '<<pufbound.h>>=\n@\n' >public.nw
    run -0 in_order public.nw low.nw high.nw
    printf '#include "pufbound.h"\nint low(void) { return high(); }\n' >src/low.c
    run -0 in_order public.nw high.nw low.nw
    run ! in_order public.nw low.nw high.nw
    [ "$output" = 'low.nw needs high.nw, which comes later' ]
}

@test "chapters under one pattern count in the order in which they are printed" {
    two_units
    mkdir parts && mv low.nw high.nw parts
    echo '#include "low.h"' >src/high.h
    run ! in_order 'parts/*.nw'
    [ "$output" = 'parts/high.nw needs parts/low.nw, which comes later' ]
}

@test "a unit that no chapter holds does not escape the check" {
    two_units
    run ! in_order low.nw
    [ "$output" = 'high is in no chapter' ]
}
