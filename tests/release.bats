#!/usr/bin/env bats
# What was written for an earlier release still works. Each folder in tests/release/ holds a release's
# header, a program for it, a Bit-Alias that it wrote, and its answers; none is ever recorded anew.
load common

RELEASES=$ROOT/tests/release

# replay RELEASE [COMMAND]
replay() { env -C "$RELEASES" ./replay.pl "${2:-$PUFBOUND}" "$1"; }

@test "the calls of release 1.0.0 give its results" {
    run -0 replay 1.0.0
    [ "$output" = '27 calls, 0 options, 0 faults' ]
}

@test "the calls and options of release 1.1.0 give its results" {
    run -0 replay 1.1.0
    [ "$output" = '34 calls, 59 options, 0 faults' ]
}

@test "the replay allows what the rules of compatibility allow, and names the rest" {
    mkdir old
    grep -A7 -F -e '$ entropy chain.csv --code rep:3 --json' "$RELEASES/1.1.0/calls.txt" >old/calls.txt
    printf 'exit 0\n$ alias --alias ../../data/maiti-alias.csv --bits 1\n%s\nexit 0\n' "$(head -n 2 "$COUNTS")" >>old/calls.txt
    echo '--failure=0.1 | design | fa' >old/options.txt
    # shellcheck disable=SC2016 # for the script
    printf '#!/bin/bash\n"$PUFBOUND" "${@/#--fa=/--$PREFIX=}" | sed -E "$EDIT"\nexit "${STATUS:-${PIPESTATUS[0]}}"\n' >changed
    chmod +x changed
    export PREFIX=fa
    while IFS='|' read -r expected edit; do
        EDIT=$edit run replay "$PWD/old" "$PWD/changed"
        [[ $output == *"$expected"* ]]
    done <<'END'
2 calls, 1 options, 0 faults|s/"fits"/"new": 1, &/; s/"results": \[/&{"code": "new"},/; s/so the model/and/; s/devices$/&,new/
2 calls, 1 options, 0 faults|s/("blocks": 128, "entropy": )[0-9.]+/\160/; s/("at_most": )83.17/\180/
entropy: 90, was 56.08|s/("blocks": 128, "entropy": )[0-9.]+/\190/
entropy: 56, was 56.08|s/("blocks": 128, "entropy": )[0-9.]+/\156/
at_most: 84, was 83.17|s/83.17/84/
results 1, entropy: 86.8|s/86.748/86.8/
reason: none|s/"reason"/"why"/
input 1, bits: 383|s/"bits": 384/"bits": 383/
header: position,devices,ones|s/ones,devices/devices,ones/
END
    EDIT='' STATUS=1 PREFIX=key-bits run -1 replay "$PWD/old" "$PWD/changed"
    [[ $output == *"exit status 1, was 0"*"design refuses --failure"*"--fa is no longer --failure"* ]]
}

@test "the C program of each release compiles against its header and ours, and gives its results" {
    for release in "$RELEASES"/1.{0,1}.0; do
        # 1.1.0 asks for a design at a rate that its readouts refute, which now takes "trust-model".
        sed 's/"ber", "0.01"))/"ber", "0.01", "trust-model", NULL))/' "$release/program.c" >program.c
        for folder in "$release" "$INCLUDE"; do
            link program.c -I"$folder" -o program
            env -C "$RELEASES" "$PWD/program" >printed
            diff printed "$release/program.txt"
        done
    done
}

@test "the Bit-Alias of each release opens whole, and is still what alias writes" {
    for pair in fleet.csv:1.0.0 cells.csv:1.1.0; do
        written=$RELEASES/${pair#*:}/alias.csv
        pufbound alias --alias "$written" | cmp - "$written"
        pufbound alias "$RELEASES/${pair%:*}" | cmp - "$written"
    done
}
