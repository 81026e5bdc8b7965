#!/usr/bin/env bats
# What the command proves and advises with a few chips.
load common

store=(--code "bch:127,64" --blocks 16)

@test "four chips prove most of the key, for the share that they speak for" {
    SEED=2 fleet independent 4 2032 0.6 >four
    pufbound entropy four "${store[@]}" --confidence 0.95 --json >report
    between 400 627 "$(jq '.verdicts[0].entropy' report)"
    between 400 "$(jq '.results[-1].entropy' report)" "$(jq '.verdicts[0].entropy' report)"
    [ "$(jq -r '.results[-1] | "\(.method) \(.coverage)"' report)" = "uniqueness proved" ]
    # A margin of 1.494 errors shows a weak chip with the chance 0.9325.
    near 0.0002 "$(jq -n '1 - (1 - pow(0.0375; 0.25)) / 0.9325')" "$(jq '.verdicts[0].share' report)"
    pufbound entropy four "${store[@]}" --confidence 0.95 | grep 'on 39 % of all chips'
}

@test "the user is sent to --confidence only where noise makes the figure low" {
    pufbound entropy <(fleet independent 12 2032 0.5) "${store[@]}" 2>&1 | grep 'noise of only 12 devices.*--confidence'
    pufbound entropy <(fleet independent 90 2032 0.7) "${store[@]}" 2>notes
    run -1 grep 'noise of only' notes
}

@test "the forecast says what more chips prove, and how many a requirement needs" {
    fleet independent 100 2032 0.55 >all
    options=("${store[@]}" --confidence 0.95)
    read -r twice tenfold needed < <(verdict '"\(.with_twice) \(.with_ten_times) \(.devices_needed)"' <(head -n 10 all) "${options[@]}" --require 660)
    grep "20 devices would give about ${twice%%[0-9].*}" notes
    near 60 "$twice $tenfold" "$(verdict .entropy <(head -n 20 all) "${options[@]}") $(verdict .entropy all "${options[@]}")"
    between 11 100 "$needed"
    near 60 660 "$(verdict .entropy <(head -n "$needed" all) "${options[@]}")"
    [ "$(verdict .devices_needed all "${options[@]}" --require 900)" = null ]
    grep 'no number of such devices' notes
}

@test "a design from four chips is not much larger than one from two hundred" {
    goal=(--key-bits 128 --failure 1e-6 --ber 0.05 --confidence 0.95)
    many=$(field puf_bits design <(fleet independent 200 2048 0.5) "${goal[@]}" | head -n 1)
    between "$many" "2 * $many" "$(field puf_bits design <(fleet independent 4 2048 0.5) "${goal[@]}" | head -n 1)"
}

@test "a few chips with dependent bits get both the pooling and the wider model" {
    fleet chain 5 32768 0.5 0.1 64 >five
    truth=$(verdict .entropy --bias 0.5 --correlation 0.1 --distance 64 --bits 2032 "${store[@]}")
    read -r model entropy < <(verdict '"\(.model) \(.entropy)"' five "${store[@]}" --confidence 0.95)
    [ "$model" = dependent ]
    between "$truth / 2" "$truth" "$entropy"
}
