#!/usr/bin/env bats
# What was written for release 1.0.0 still works. tests/release/ holds that release's header, a
# Bit-Alias that it wrote, and its answers; none of them is ever recorded anew.
load common

@test "the calls of release 1.0.0 give its results" {
    cd "$ROOT/tests/release"
    ./replay.pl "$PUFBOUND" | tee /dev/stderr | grep -x '27 calls, 0 faults'
}

@test "a C program of release 1.0.0 compiles against either header, and gives its results" {
    cp "$ROOT/tests/release/program.c" .
    for folder in "$ROOT/tests/release" "$INCLUDE"; do
        link program.c -I"$folder" -o program
        ./program | diff - "$ROOT/tests/release/program.txt"
    done
}

@test "a Bit-Alias of release 1.0.0 opens whole, and is still what alias writes" {
    pufbound alias --alias "$ROOT/tests/release/alias.csv" | cmp - "$ROOT/tests/release/alias.csv"
    pufbound alias "$ROOT/tests/release/fleet.csv" | cmp - "$ROOT/tests/release/alias.csv"
}
