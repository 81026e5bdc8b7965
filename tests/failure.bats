#!/usr/bin/env bats
# Failure rates from readouts, against the keys that further readouts really lose.
load common

# agrees FLEET CODE SEEN ENROLLED N T BLOCKS [STABLE]: within a factor of 2.
agrees() {
    local observed
    observed=$("$ROOT/tests/lost.pl" seen="$3" enrol="$4" n="$5" t="$6" blocks="$7" stable="${8-0}" <"$1" | awk '{ print $2 / $1 }')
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

# comes_true "COUNTER'S SETTINGS" OPTION...: for each condition of the file `chips`, from its first six readouts.
comes_true() {
    local attempts lost estimate
    # shellcheck disable=SC2086 # a list of words
    "$ROOT/tests/lost.pl" seen=6 $1 <chips >counted
    field failure failure seen --condition-column 2 --enrol-at room "${@:2}" >estimated
    while read -r attempts lost estimate; do
        between 25 "$attempts" "$lost"
        between "$lost / $attempts / 2" "$lost / $attempts * 2" "$estimate"
    done < <(paste -d ' ' counted estimated)
}

@test "estimates come true under each condition" {
    MEAN=0.4 corners 60 400 50 room:0.08 hot:0.08:0.1 spoilt:0.04:0:0.06 unsteady:0.07:0:0:0.3 >chips
    comes_true 'n=127 t=9 blocks=3' --code bch:127,71 --enrol 1
    comes_true 'n=127 t=7 blocks=3 enrol=5' --code bch:127,78 --enrol 5
    comes_true 'n=63 t=2 blocks=4 stable=3 enrol=3' --code bch:63,51 --blocks 4 --stable 3 --enrol 3
    comes_true 'n=31 t=3 blocks=2 pairs=1' --code bch:31,16 --blocks 2 --debias vn --enrol 1
}

@test "bad readouts set a floor that no code gets below, and the others keep their own rate" {
    corners 30 512 10 room:0.05 spoilt:0.05:0:0.1 >chips
    options=(chips --condition-column 2 --enrol-at room --enrol 1)
    bad=$(answer '.results[] | select(.check == "bad-readouts" and .condition == "spoilt").value' inspect "${options[@]}")
    [ "$bad" = "$("$ROOT/tests/lost.pl" n=511 t=60 blocks=1 <chips | sed -n '2s/.* //p')" ]
    near 1e-3 "0 $(jq -n "$bad / 300")" "$(field floor failure "${options[@]}" --code bch:127,36)"
    grep "warning: $bad of 300 readouts at spoilt went bad" notes
    grep 'at spoilt: .* set a floor' notes
    between 0 1e-4 "$(answer '.results[1] | .failure - .floor' failure "${options[@]}" --code bch:127,36)"
    near 1e-9 "0 $(jq -n "$bad / ($bad + 1) / 300")" "$(field failure failure "${options[@]}" --code rep:101)"
    pufbound failure "${options[@]}" --code bch:127,99 >text
    run -1 grep floor text
    run -1 pufbound design "${options[@]}" --key-bits 16 --failure 1e-6
    [[ $output == *'at spoilt that go bad set a floor'* ]]
}

@test "an estimate is not far below what the same readouts lose, even if errors come in bursts" {
    fleet noisy 20 1024 0.5 10 0.01 | perl -pe 'substr($_, -40, 24) =~ tr/01/10/ if $. % 20 == 0' >chips
    near 0 '10 10' "$(answer '.results[0] | .lost, (.predicted * .attempts | round)' trial chips --code bch:255,131 --stride 256)"
}

@test "a few lucky chips do not hide what a shift does to others" {
    corners 3 127 40 room:0.005 hot:0.005:0.12 >chips
    options=(chips --condition-column 2 --enrol-at room --enrol 1 --code 'bch:127,64')
    near 0 '0 0' "$(field lost trial "${options[@]}")"
    ber=$(answer '.results[1].ber' failure "${options[@]}")
    truth=$(field failure failure --code bch:127,64 --ber "$ber")
    between "$truth / 3" "$truth * 10" "$(answer '.results[1].new_chips' failure "${options[@]}")"
    between "[$truth / 3, 1 / 120] | min" '1 / 119' "$(answer '.results[1].failure' failure "${options[@]}")"
    grep 'at hot: the failure rate is extrapolated, as 3 chips' notes
}

@test "drift raises the estimate" {
    fleet drifting 40 256 15 0.002 >in-order
    perl -e 'srand 1; print map { $_->[2] } sort { $a->[0] <=> $b->[0] || $a->[1] <=> $b->[1] } map { [ /(\d+)/, rand, $_ ] } <>' in-order >shuffled
    between "10 * $(field failure failure shuffled --code bch:127,64)" 1 "$(field failure failure in-order --code bch:127,64)"
}

@test "the worst chip is no better than the fleet when chips keep too few bits" {
    fleet noisy 20 256 0.5 5 0.02 >chips
    options=(failure chips --code rep:3 --debias vn --enrol 1)
    near 1e-3 '1 1' "$(answer '.results[0] | .failure, .worst_failure' "${options[@]}" --blocks 30)"
    near 0 1 "$(field worst_failure "${options[@]}" --blocks 21)"
    between "$(field failure "${options[@]}" --blocks 15)" 0.5 "$(field worst_failure "${options[@]}" --blocks 15)"
}

@test "a design meets the worst condition, and none is offered for a rate that the readouts refute" {
    corners 30 1024 4 room:0.03 hot:0.05:0.08 >chips
    options=(chips --condition-column 2 --enrol-at room --enrol 1)
    goal=(--key-bits 32 --failure 1e-4)
    read -r code blocks failure condition < <(answer '.results[0] | "\(.code) \(.blocks) \(.failure) \(.condition)"' design "${options[@]}" "${goal[@]}")
    [ "$condition" = hot ]
    near 0 "$failure" "$(answer '[.results[].failure] | max' failure "${options[@]}" --code "$code" --blocks "$blocks")"
    near 0 '0 0' "$(field lost trial "${options[@]}" --code "$code" --blocks "$blocks")"

    run -1 pufbound design "${options[@]}" "${goal[@]}" --ber 0.02
    [[ $output =~ '--ber 0.02 is below the rate of '([0-9.]+)' that the readouts at hot show' ]]
    shown=${BASH_REMATCH[1]}
    near 0.001 "$(answer '.results[] | select(.condition == "hot").value' inspect "${options[@]}")" "$shown"
    pufbound design "${options[@]}" "${goal[@]}" --ber "$shown"
    pufbound design "${options[@]}" "${goal[@]}" --ber 0.02 --trust-model
    [ "$(answer '.warnings | map(select(test("--ber 0.02 is below"))) | length' failure "${options[@]}" --code rep:3 --ber 0.02)" = 1 ]
    [ "$(answer '.warnings | map(select(test("--ber"))) | length' failure "${options[@]}" --code bch:127,64 --ber "$shown")" = 0 ]
}

@test "a rate that is right on average is refuted by one chip that loses its keys" {
    { fleet noisy 29 1024 0.5 5 0.005 && SEED=2 fleet noisy 1 1024 0.5 5 0.06 | sed 's/^[^,]*/noisy/'; } >chips
    run -1 pufbound design chips --enrol 1 --ber 0.02 --key-bits 64 --failure 1e-6
    [[ $output == *'refute --ber 0.02'*'loses '[1-4]' of 120 keys'* ]]
}

@test "on the ESP32, the rate that inspect calls ber gives no design, and the readouts give one that works" {
    needs READOUTS
    needs SLOW
    options=(design "$READOUTS/esp32" --key-bits 128 --failure 1e-6 --confidence 0.95)
    run -1 pufbound "${options[@]}" --ber 0.04
    run -1 pufbound "${options[@]}" --ber 0.06 --enrol 1
    [[ $output == *'below the rate of 0.0'[67]* ]]
    read -r code blocks < <(answer '.results[0] | "\(.code) \(.blocks)"' "${options[@]}" --enrol 1)
    [ "$(field lost trial "$READOUTS/esp32" --code "$code" --blocks "$blocks")" = 0 ]
}

@test "readouts that differ in noise raise the rate of a strong code, though none of them is bad" {
    rate() { corners 30 1024 10 "room:0.08:0:0:$1" >chips && field failure failure chips --condition-column 2 --code bch:1023,238 --enrol 1; }
    between "20 * $(rate 0)" 1 "$(rate 0.2)"
    run -1 grep 'went bad' notes
}

@test "a design must meet its goal on new chips too" {
    corners 12 127 100 room:0.005 hot:0.005:0.14 >chips
    options=(chips --condition-column 2 --enrol-at room --enrol 1 --code 'bch:127,64')
    read -r own anew < <(answer '.results[1] | "\(.failure) \(.new_chips)"' failure "${options[@]}")
    between "2 * $own" 0.4 "$anew"
    grep 'These chips were lucky' notes
    run -1 pufbound design "${options[@]}" --key-bits 1 --failure "$(jq -n "1.1 * $own")"
    pufbound design "${options[@]}" --key-bits 1 --failure "$(jq -n "1.1 * $anew")"
}

@test "the losses that refute a stated rate are those of the trial, with ties too" {
    options=(chips --code 'rep:2+bch:31,6' --blocks 2 --enrol 1 --repeat whole --debias vn)
    { fleet noisy 20 900 0.4 9 0.001 && SEED=2 fleet noisy 2 900 0.4 9 0.08 | sed 's/^/noisy/'; } >chips
    lost=$(field lost trial "${options[@]}" --ber 0.02)
    grep "loses $lost of 176 keys" notes
}
