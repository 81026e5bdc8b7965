#!/usr/bin/env bats
# The plain code against the tuned code, and the checks on the shape of the program.
load common

@test "the tuned code agrees with the paper's plain code on small cases" {
    needs SLOW
    "$(dirname "$PUFBOUND")/audit" small "$COUNTS" >results
    [ "$(grep -c '^ok ' results)" -ge 100 ]
}

@test "a circle is found among headers and among symbols, and so is a second door" {
    mkdir src obj
    echo 'int b(void); int a(void) { return b(); }' >src/a.c
    echo 'int b(void) { return 0; }' >src/b.c
    check() { (cd obj && cc -c ../src/*.c) && "$ROOT/tools/circles.pl" src obj; }
    run -0 check
    echo '#include "a.h"' >src/b.h
    run ! check
    [[ $output == *"a circle: a -> b -> a"* ]]
    rm src/b.h
    echo 'int a(void); int c(void) { return a(); }' >>src/b.c
    run ! check
    [[ $output == *"a circle: a -> b -> a"* ]]
    : >src/b.h
    printf '#include "b.h"\nint x;\n' >src/main.c
    run ! check
    [[ $output == *"the command includes b.h"* ]]
}

@test "the library calls nothing that prints or exits" {
    nm --undefined-only "$(dirname "$PUFBOUND")/../lib/libpufbound.a" >needs
    grep -w pthread_create needs
    run -1 grep -wE 'stdout|stderr|printf|puts|putchar|perror|exit|_exit|abort|GOMP_[a-z_]*' needs
}

@test "a host with a decimal comma gets the same verdict" {
    localedef -i de_DE -f UTF-8 ./comma
    sed 's/^#include <math.h>/#include <locale.h>\n&/; s/^{$/{ if (!setlocale(LC_ALL, "")) return 3;/
        s/const char \*\[\]){argv\[1\]}, 1,/const char *[]){0}, !pufbound_set(options, "alias", argv[1], 0),/' \
        "$ROOT/docs/assess.c" >host.c
    link -I"$INCLUDE" host.c -o host
    printf 'p\n0.75\n0.25\n0.75\n' >biases.csv
    [ "$(env LOCPATH="$PWD" LC_ALL=comma ./host biases.csv rep:3)" = 0,24 ]
}

@test "the helpers of these tests fail where the shell or jq would pass" {
    # shellcheck disable=SC2016 # for the inner tests
    checks=('[ "$(field entropy entropy absent)" = "$(field entropy entropy gone)" ]'
        'cmp <(pufbound alias absent) <(pufbound alias gone)'
        'PUFBOUND=sh run pufbound -c "kill -SEGV \$\$"'
        '[ "$(verdict "(" --bias 0.5 --bits 3 --code rep:3)" = "" ]'
        '[ "$(verdict ".entropy // 0 < 0" --bias 0.5 --bits 3 --code rep:3)" != true ]'
        'between null 1 0' 'between 0 1 "5, 1"' 'between 0 1 ""' 'near 1 null 0' 'near 1 "" ""' 'needs SLWO')
    echo "load '$ROOT/tests/common'" >inner.bats
    printf '%s\n' 'run -2 pufbound alias absent' "${checks[@]}" | awk '{ print "@test " NR " {\n" $0 "\n}" }' >>inner.bats
    run -1 bats inner.bats
    [ "${lines[1]}" = 'ok 1 1' ]
    [ "$(grep -c '^not ok' <<<"$output")" = ${#checks[@]} ]
}
