#!/usr/bin/env bats
# Failure rates from readouts, against the keys that further readouts really lose.
load common

# agrees FLEET CODE SEEN ENROLLED N T BLOCKS [STABLE]: within a factor of 2.
agrees() {
    local observed
    observed=$("$ROOT/tests/heldout.pl" "${@:3}" <"$1")
    between "$observed / 2" "$observed * 2" "$(field failure failure seen --code "$2" --blocks "$7" --enrol "$4" ${8:+--stable "$8"})"
}

@test "the failure rate agrees with held-out readouts" {
    fleet corner 200 60 205 0.002 0.08 >noisy-corner
    agrees noisy-corner bch:60,21 51 51 60 7 1
    agrees noisy-corner bch:60,21 5 5 60 7 1
    agrees noisy-corner bch:60,21 5 1 60 7 1
    fleet cells 100 512 0.2 105 0.05 0.2 >noisy-chips
    agrees noisy-chips bch:127,64 5 5 127 10 4
    agrees noisy-chips bch:127,64 6 1 127 10 4
    agrees noisy-chips bch:63,45 5 5 63 3 4 5
    agrees noisy-chips rep:5 21 21 5 2 100
}

@test "the rate is that of the positions in use" {
    fleet corner 100 256 9 0.002 0.08 >chips
    seq 100 159 >quiet
    between 1e-3 1e-2 "$(field failure failure chips --code bch:60,21 --blocks 1)"
    between 0 1e-8 "$(field failure failure chips --code bch:60,21 --positions quiet)"
    # Side by side, three copies lie in the corner together; a whole repetition puts one there.
    between "20 * $(field failure failure chips --code rep:3 --blocks 32 --repeat whole) / 2" 1 "$(field failure failure chips --code rep:3 --blocks 32)"
}

@test "a key of one block fails as often as its block" {
    fleet corner 100 256 9 0.002 0.08 >chips
    options=(failure chips --code 'bch:60,21' --blocks 1)
    near 1e-12 "$(field failure "${options[@]}")" "$(field block_failure "${options[@]}")"
}

@test "a design from readouts meets the rate of its own cells" {
    fleet corner 100 512 9 0.002 0.08 >chips
    read -r code blocks < <(pufbound design chips --key-bits 40 --failure 1e-6 --json | jq -r '.results[0] | "\(.code) \(.blocks)"')
    between 0 1e-6 "$(field failure failure chips --code "$code" --blocks "$blocks")"
}

@test "drift is reported, and so is a rate beyond the readouts" {
    between 2 10 "$(field drift failure <(fleet drifting 20 256 15 0.003) --code bch:63,30)"
    grep 'warning: the readouts drift' notes
    fleet corner 20 256 15 0.01 0.01 >steady
    [ "$(field extrapolated failure steady --code bch:63,57 --code bch:63,30 | xargs)" = "false true" ]
    [ "$(grep -c 'drift\|bch:63,30: the failure rate is extrapolated' notes)" = 1 ]
    run -1 grep -i 'prove' notes
}

@test "--ber keeps its meaning beside readouts" {
    fleet corner 20 256 5 0.002 0.08 >chips
    near 0 "$(field failure failure --code bch:63,30 --ber 0.01 --blocks 4)" "$(field failure failure chips --code bch:63,30 --ber 0.01 --enrol 1)"
    refuses 'give --ber' failure "$TINY" --code rep:3
}

@test "chips that differ in noise run out of stable cells as often as the readouts show" {
    fleet cells 300 512 0.2 9 0.1 0.4 >chips
    for blocks in 100 110 120; do
        observed=$(perl -ne 'my ($name, $bits) = /^(\w+)\W(.*)/; push @{ $read{$name} }, $bits =~ tr/01//cdr;
            END { for (values %read) {
                my ($any, $all) = ($_->[0]) x 2;
                ($any, $all) = ($any | $_, $all & $_) for @$_;
                $short += ($any ^ $all) =~ tr/\0// < '$((3 * blocks))' }
            print $short / keys %read }' chips)
        near 0.03 "$observed" "$(field too_few failure chips --code rep:3 --stable 9 --blocks "$blocks" --ber 0.01)"
    done
}
