#!/usr/bin/env bats
# Key stores as they are built: layouts, selections, and the enclosures of their codes.
load common

enclosure() { verdict '.entropy, .at_most' "$@"; }

@test "four common stores are tightly enclosed by default" {
    needs SLOW
    while read -r blocks code low high; do
        read -r -d '' lower upper < <(enclosure --bias 0.6 --bits 4096 --blocks "$blocks" --code "$code") || true
        between "$low" "$upper" "$lower"
        between "$lower" "$high" "$upper"
    done <<'END'
11 rep:7+golay:24 33.5 37
2 rep:5+bch:127,64 39 61
16 bch:127,64 627 643
7 bch:511,19 7.7 12
END
}

@test "the rows of further methods come after all others" {
    [ "$(field method entropy --bias 0.6 --bits 300 --code rep:9+bch:31,21 --code rep:3 | xargs)" = "sphere attack exact layered" ]
}

@test "a whole repetition is its list of positions" {
    awk 'BEGIN { print "p"; for (i = 0; i < 2016; i++) print (i < 288 ? "0.95" : "0.5") }' >seventh
    options=(--alias seventh --code rep:7+golay:24 --method layered)
    between 119.9 120.1 "$(verdict .entropy "${options[@]}")"
    between 0.3 0.46 "$(verdict .entropy "${options[@]}" --repeat whole)"
    fleet independent 12 90 0.5 0.9 0.6 0.3 0.7 0.5 0.8 >chips
    for bit in {0..29}; do echo "$bit, $((bit + 30)), $((bit + 60))  # one outer bit"; done >list
    awk -F, '{ printf "%s,", $1; for (i = 1; i <= 30; i++) printf "%s%s%s", substr($2, i, 1), substr($2, i + 30, 1), substr($2, i + 60, 1); print "" }' chips >sorted
    for job in "entropy entropy --confidence 0.9" "entropy entropy --model iid" "low rank --leave-one-out"; do
        read -r -a words <<<"$job --code rep:3+bch:15,5"
        expected=$(field "${words[@]}" sorted)
        near 1e-9 "$expected" "$(field "${words[@]}" chips --repeat whole)"
        near 1e-9 "$expected" "$(field "${words[@]}" chips --positions list)"
    done
}

@test "a list of positions can skip a written stretch, or avoid a distance" {
    fleet firmware 20 2048 20 0 1024 >boards
    seq 1100 1999 >list
    [ "$(verdict .entropy boards --code rep:3 --blocks 300)" = 0 ]
    between 150 300 "$(verdict .entropy boards --code rep:3 --positions list)"
    seq 0 2 599 >even
    near 0.02 "$(verdict .entropy --bias 0.5 --correlation 0.25 --bits 300 --code rep:3)" \
        "$(verdict .entropy --bias 0.5 --correlation 0.5 --bits 600 --code rep:3 --positions even)"
}

@test "--bit-order lsb turns each byte around, before the window is cut" {
    printf '\x80\x03' >a.bin && printf '\xc0\x01' >b.bin
    [ "$(pufbound alias a.bin b.bin --format bin --bit-order lsb --skip 6 --bits 5 | cut -d, -f2 | xargs)" = "ones 1 2 2 1 0" ]
    pufbound alias a.bin b.bin --format bin >msb.csv
    pufbound alias --alias msb.csv --bit-order lsb | diff - <(pufbound alias a.bin b.bin --format bin --bit-order lsb)
    refuses 'devices.txt:.*whole bytes' alias "$TINY" --bit-order lsb
}

@test "bad schemes are refused with their cause" {
    options=(entropy --bias 0.6 --bits 12 --code rep:3)
    printf '0 1 2\n3 1 5\n' >twice && refuses 'twice:2: position 1 is listed twice' "${options[@]}" --positions twice
    printf '0 1\n12\n' >far && refuses 'far:2: position 12 is beyond' "${options[@]}" --positions far
    printf '0 1 -2\n' >minus && refuses 'minus:1: "-2" is not a position' "${options[@]}" --positions minus
    printf '# none\n' >empty && refuses 'empty: lists no position' "${options[@]}" --positions empty
    printf '[4, 5]\n' >short && refuses 'need 3 bits, and --positions lists 2' "${options[@]}" --positions short
    refuses 'does not go with' "${options[@]}" --repeat whole --stride 4
    refuses 'needs readouts' "${options[@]}" --stable 3
    refuses 'can keep 6 at most' "${options[@]}" --debias vn --blocks 3
    refuses 'has 1 readout, too few for --stable 3' entropy "$TINY" --code rep:3 --stable 3
    refuses 'use layered' entropy --alias "$COUNTS" --code rep:3 --debias vn --method sphere
    refuses 'depends on their bias' failure --code rep:3 --ber 0.1 --debias vn
}

# The pairs (0.9, 0.1) and (0.1, 0.9) keep bits of the bias 81/82, although the kept bits average 1/2.
@test "pairs remove a common bias, and sharpen one that alternates" {
    [ "$(enclosure --bias 0.25 --bits 600 --code rep:3 --debias vn --blocks 20 | xargs)" = "20 20" ]
    truth='-20 * (81 / 82 | . * . * (3 - 2 * .) | log2)'
    (echo p && printf '0.9\n0.1\n0.1\n0.9\n%.0s' {1..50}) >stated
    between "0.5 * $truth - 0.01" "$truth" "$(verdict .entropy --alias stated --code rep:3 --debias vn --blocks 20)"
    fleet independent 100 200 0.9 0.1 0.1 0.9 >chips
    read -r model entropy < <(verdict '"\(.model) \(.entropy)"' chips --code rep:3 --debias vn --model iid)
    [ "$model" = ind ]
    between 0 0.09 "$entropy"
}

@test "pairs of a measured fleet keep most of their bits, with confidence and under every model" {
    fleet independent 300 1024 0.7 >chips
    pufbound alias chips >counts.csv
    for source in chips --alias=counts.csv; do
        options=("$source" --code rep:3 --debias vn --blocks 50)
        between 40 50 "$(verdict .entropy "${options[@]}")"
        between 25 50 "$(verdict .entropy "${options[@]}" --confidence 0.95)"
        [ "$(verdict .entropy "${options[@]}" --model iid --confidence 0.95)" = 50 ]
    done
    between 25 50 "$(verdict .entropy chips --code rep:3 --debias vn --blocks 50 --model dependent --confidence 0.95)"
    between 100 512 "$(verdict .entropy <(fleet independent 6 8192 0.7) --code bch:127,64 --debias vn --blocks 8 --confidence 0.95)"
}

# These cells have the bias 0.6. Nine readouts agree on 49.3 % of them, whose bias is 0.6699.
@test "a mask keeps the more biased cells" {
    needs SLOW
    fleet cells 400 512 0.2832 9 0.5 0.5 >chips
    options=(chips --code rep:3 --stable 9 --blocks 60)
    near 1 "$(jq -n '60 * 0.4247')" "$(verdict .entropy "${options[@]}" --model iid)"
    for model in ind dependent; do
        between '30 * 0.4247' '61 * 0.4247' "$(verdict .entropy "${options[@]}" --model "$model")"
        between '30 * 0.4247' '60 * 0.4247' "$(verdict .entropy "${options[@]}" --model "$model" --confidence 0.95)"
    done
    near 0.1 0.5 "$(field too_few failure chips --code rep:3 --stable 9 --blocks 84 --ber 0.01)"
}

@test "the weakest chip under pairs is the one with the pattern" {
    fleet pattern 40 8192 2 0 0.15 >chips
    truth=$(verdict .at_most --alias <(echo p && printf '0.65\n0.35\n%.0s' {1..500}) --code rep:3 --debias vn --blocks 60)
    between "$truth / 2" "$truth * 1.05" "$(verdict .entropy chips --code rep:3 --debias vn --blocks 60)"
}

@test "design suggests pairs for a strong bias, and counts the bits before them" {
    goal=(--bias 0.25 --key-bits 128 --failure 1e-6 --ber 0.15)
    run -1 pufbound design "${goal[@]}" --bits 12000
    [[ $output == *"with --debias vn, a design fits"* ]]
    read -r code blocks bits < <(field 'code, .results[0].blocks, .results[0].puf_bits' design "${goal[@]}" --bits 12000 --debias vn | xargs)
    between 9000 9800 "$bits"
    scheme=(--bias 0.25 --debias vn --code "$code" --blocks "$blocks")
    between 1e-7 1e-6 "$(field failure failure "${scheme[@]}" --bits "$bits" --ber 0.15)"
    between 1e-6 1 "$(field failure failure "${scheme[@]}" --bits $((bits - 2)) --ber 0.15)"
    pufbound entropy "${scheme[@]}" --bits "$bits" --require 128
}

@test "a design with a mask passes its own verdict and rate" {
    fleet cells 60 2048 0.1 7 0.15 0.2 >chips
    pufbound design chips --key-bits 64 --failure 1e-5 --stable 7 --json >designs
    read -r code blocks bits < <(jq -r '.results[0] | "\(.code) \(.blocks) \(.puf_bits)"' designs)
    scheme=(chips --stable 7 --code "$code" --blocks "$blocks" --bits "$bits")
    between 64 75 "$(verdict .entropy "${scheme[@]}")"
    between 1e-8 3e-5 "$(field failure failure "${scheme[@]}")"
    between "1.2 * $bits" 1e9 "$(field puf_bits design chips --key-bits 64 --failure 1e-5 | head -n 1)"
}

@test "design uses the layered bound" {
    pufbound design --bias 0.6 --bits 5000 --key-bits 128 --failure 1e-6 --ber 0.15 --json >designs
    read -r code blocks < <(jq -r '.results[0] | "\(.code) \(.blocks)"' designs)
    between 0 110 "$(verdict .entropy --bias 0.6 --bits 5000 --code "$code" --blocks "$blocks" --method sphere)"
}

@test "the commands for real key stores run" {
    "$ROOT/tests/chips.pl" dumps
    run_page stores.md 8
    # RIOT's recipe credits a key of 32 bytes with no more than its bits.
    read -r -a recipe < <(sed -n 's/^pufbound entropy dumps \(.*golay.*\) --enrol.*/\1/p' "$ROOT/docs/stores.md")
    near 0.011 256 "$(verdict .entropy --bias 0.5 --bits 2048 "${recipe[@]}")"
}

# Every chip has its own bias, from 0.58 to 0.66 in turn, and no cell differs from another.
@test "a few chips that differ keep a bound under a mask, below that of the weakest" {
    for bias in 0.58 0.66 0.62 0.6 0.64 0.58; do SEED=${bias#0.}$((++chip)) fleet noisy 1 4001 "$bias" 3 0.001; done |
        awk -F, '{ print "chip" int((NR - 1) / 3) "," $2 }' >chips
    store=(--code "bch:127,92" --blocks 24)
    weakest=$(verdict .at_most --bias 0.66 --bits 4001 "${store[@]}")
    between "$weakest / 3" "$weakest" "$(verdict .entropy chips --stable 3 "${store[@]}" --confidence 0.95)"
}
