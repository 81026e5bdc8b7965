#!/usr/bin/env bats
# The dependent model, from simulated fleets to the verdict, the diagnosis and the design.
load common

store=(--code "bch:127,64" --blocks 16)
sure() { verdict '.entropy // 0' "$@" --confidence 0.95; }

# holds TRUTH SHARE ARGUMENT...: the verdict is dependent and below the truth, and at 95 % it has
# that share of it.
holds() {
    local model entropy
    read -r model entropy < <(verdict '"\(.model) \(.entropy)"' "${@:3}")
    [ "$model" = dependent ]
    between 0 "$1" "$entropy"
    between "($1) * $2" "$1" "$(sure "${@:3}")"
}

@test "a stated chain is exact if short, and enclosed if long" {
    chain=(--bias 0.6 --correlation -0.2 --code rep:3)
    near 0.00005 3.9987 "$(field entropy entropy "${chain[@]}" --bits 21)"
    [ "$(field 'kind' entropy "${chain[@]}" --bits 900 | xargs)" = "lower lower upper" ]
    [ "$(field 'model' entropy "${chain[@]}" --bits 900 | sort -u)" = dependent ]
    truth='1 - 299 * (0.65 | log2)'
    between "0.97 * ($truth)" "$truth" "$(verdict .entropy --bias 0.5 --correlation 0.3 --bits 900 --code rep:3)"
    # All bits are copies of the first.
    near 0.011 "1 1" "$(verdict '.entropy, .at_most' --bias 0.5 --correlation 1 --bits 900 --code rep:3)"
}

@test "a chain that cannot exist, or options that do not go with it, are refused" {
    refuses correlation entropy --bias 0.9 --correlation -0.5 --bits 30 --code rep:3
    refuses --correlation entropy --bias 0.5 --distance 2 --bits 30 --code rep:3
    refuses --bias entropy "$TINY" --correlation 0.2 --code rep:3
    refuses contradicts entropy --bias 0.5 --correlation 0.2 --bits 30 --code rep:3 --model iid
    refuses sphere entropy --bias 0.5 --correlation 0.2 --bits 30 --code rep:3 --method sphere
    refuses dependent entropy --bias 0.5 --bits 30 --code rep:3 --method holder
    refuses readouts entropy --alias "$COUNTS" --code rep:3 --model dependent
    refuses 'do not add up' entropy --bias 0.5 --correlation 0.2 --bits 30 --code rep:3 --per-block
}

# Each truth is a closed form, or the sphere bound of the weakest chips.
@test "simulated fleets are bounded below their truth, and not far below" {
    fleet chain 300 384 0.5 0.3 1 >neighbours
    holds '1 - 127 * (0.65 | log2)' 0.6 neighbours --code rep:3
    fleet weak-tenth 300 384 0.5 0.7 >tenth
    holds '-128 * (0.784 | log2)' 0.5 tenth --code rep:3
    fleet pattern 40 16384 64 0 0.1 >striped
    holds "$(verdict .entropy --bias 0.6 --bits 2032 "${store[@]}")" 0.5 striped "${store[@]}"
    fleet overlapping 200 512 >pairs
    holds '512 * (1.5708 | log2)' 0.3 pairs --code rep:1
}

@test "the rows of the fitted model enclose a chain, and appear only when asked for" {
    fleet chain 400 420 0.6 0.3 7 >chips
    read -r low high < <(verdict '"\(.entropy) \(.at_most)"' --bias 0.6 --correlation 0.3 --distance 7 --bits 420 --code bch:7,4)
    pufbound entropy chips --code bch:7,4 --model dependent --json >report
    between "0.7 * $low" "$high" "$(jq '[.results[] | select(.kind == "lower").entropy] | max' report)"
    between "0.9 * $low" "1.2 * $high" "$(jq '.results[] | select(.kind == "upper").entropy' report)"
    [ "$(field fits entropy chips --code bch:7,4 --model dependent | sort -u)" = true ]
    [ "$(field '"model"' entropy chips --code bch:7,4) $(field fits entropy chips --code bch:7,4)" = "ind false" ]
}

@test "SRAM of 20 chips with a pattern and a correlation gets a usable figure" {
    fleet pattern 20 32768 64 0 0.05 0.1 32 >sram
    read -r entropy claim < <(verdict '"\(.entropy) \(.coverage) \(.share)"' sram "${store[@]}" --confidence 0.95)
    between 400 "$(verdict .at_most --bias 0.5 --correlation 0.1 --distance 32 --bits 2032 "${store[@]}")" "$entropy"
    [ "$claim" = "measured 0.8376" ]
    between "$entropy - 10.01" "$entropy - 9.99" "$(sure sram "${store[@]}" --hash-loss 10)"
}

# Without a code, the entropy is that of the likeliest response.
@test "near copies, scattered twins and parities are below their truth or withheld" {
    fleet chain 30 1024 0.5 0.96 100 >copies
    between 0 '100 - 924 * (0.98 | log2)' "$(verdict '.entropy // 0' copies --code rep:1)"
    for chips in 12 40 300; do
        fleet twins "$chips" 512 128 0.02 >tied
        between 0 '384 - 128 * (0.98 | log2)' "$(verdict '.entropy // 0' tied --code rep:1)"
        between 0 '384 - 128 * (0.98 | log2)' "$(sure tied --code rep:1)"
    done
    between 250 388 "$(sure tied --code rep:1)"
    fleet parity 50 600 >parities
    between 0 400 "$(verdict '.entropy // 0' parities --code rep:1)"
}

@test "inspect names causes, their costs and the weakest chip, and no echoes" {
    fleet chain 30 4096 0.5 0.4 24 >chips
    [ "$(causes chips)" = "distance 24" ]
    near 40 485 "$(field 'cost // empty' inspect chips)"
    [[ $(causes <(fleet pattern 30 16384 48 0 0.1 0.05 100)) == "pattern 48 chip"*", distance 100" ]]
    [[ $(causes <(fleet weak-tenth 50 2048 0.5 0.7)) == "shift chip"[1-5]0 ]]
    [[ $(causes <(fleet twins 300 512 5 0.02)) == "tied-pairs 5" ]]
    [ "$(causes <(fleet independent 30 4096 0.4 0.7))" = "" ]
    pufbound inspect <(fleet pattern 30 16384 48 0 0.1) --plot causes.svg >/dev/null
    grep -q 'distance (bits)' causes.svg
    grep -q pattern-1 causes.svg
}

@test "a stretch that firmware wrote is no copy, holds no secret, and has a window around it" {
    fleet firmware 8 8192 5 0 6000 >boards
    pufbound inspect boards --json >checks
    [ "$(jq '.results[] | select(.check == "duplicates").value' checks)" = 0 ]
    [ "$(verdict '.entropy // 0' boards "${store[@]}")" = 0 ]
    read -r -a window < <(grep -o -e '--skip [0-9]* --bits [0-9]*' checks)
    between 6000 6200 "${window[1]}"
    between 600 1024 "$(sure boards "${window[@]}" "${store[@]}")"
}

@test "a design under dependence meets its goal, and pays for the dependence" {
    needs SLOW
    goal=(--key-bits 64 --failure 1e-4 --ber 0.02)
    fleet chain 100 2048 0.5 0.2 1 >chips
    pufbound design chips "${goal[@]}" --confidence 0.95 --json >designs
    read -r code blocks bits entropy model < <(jq -r '.results[0] | "\(.code) \(.blocks) \(.puf_bits) \(.entropy) \(.model)"' designs)
    [ "$model" = dependent ]
    between 64 "$(sure chips --code "$code" --blocks "$blocks")" "$entropy"
    stated=(--bias 0.5 --correlation 0.2 --bits 2048)
    between "$entropy" 1e9 "$(verdict .entropy "${stated[@]}" --code "$code" --blocks "$blocks")"
    least=$(field puf_bits design "${stated[@]}" "${goal[@]}" | head -n 1)
    between "1.3 * $(field puf_bits design --bias 0.5 --bits 2048 "${goal[@]}" | head -n 1)" "$bits" "$least"
}
