#!/usr/bin/env bats
# The verdict's rules, on the inputs on which release 1.0.0 certified broken keys.
load common

@test "bytes that repeat get no 128-bit design" {
    fleet repeating 21 4096 >dumps
    goal=(--key-bits 128 --failure 1e-6 --ber 0.03 --confidence 0.95)
    run -1 pufbound design dumps "${goal[@]}"
    [ "$(answer '.results | length' design dumps "${goal[@]}")" = 0 ]
    run -1 pufbound entropy dumps --code bch:127,64 --blocks 16 --require 128
    [ "$(field fits entropy dumps --code bch:127,64 --blocks 16 | sort -u)" = false ]
    run -0 pufbound design dumps "${goal[@]}" --trust-model
    [[ $output == *"although the data reject it"* ]]
}

# 32 oscillators have 32! orders, which is 117.7 bits.
@test "all pairs of oscillators get no verdict above their order" {
    fleet all-pairs 100 496 32 >pairs
    run -1 pufbound entropy pairs --code bch:31,26 --require 118
    between 0 117.7 "$(verdict '.entropy // 0' pairs --code bch:31,26)"
    run -0 pufbound entropy pairs --code bch:31,26 --require 118 --trust-model
}

@test "a withheld verdict says why, and meets no requirement" {
    fleet all-pairs 100 496 32 >pairs
    [ "$(verdict '[.entropy, .at_most, .model] | unique | tojson' pairs --code rep:3)" = '[null]' ]
    verdict .reason pairs --code rep:3 | grep -e --trust-model
    run -1 --separate-stderr pufbound entropy pairs --code rep:3 --require 0 --per-block
    [[ ${lines[0]} == "165 × rep:3: no verdict: "* ]]
}

# Three bits of bias 0.9 leave -log2(0.972) bits, so 128 blocks leave 5.24.
@test "IID falls back to IND when the biases are 0.1 and 0.9" {
    fleet independent 200 384 0.1 0.9 >uneven
    pufbound alias uneven >uneven.csv
    printf 'p\n' >stated.csv && printf '0.1\n0.9\n%.0s' {1..192} >>stated.csv
    for source in uneven --alias=uneven.csv; do
        options=("$source" --code rep:3 --model iid --confidence 0.95)
        run -1 pufbound entropy "${options[@]}" --require 6
        [ "$(verdict .model "${options[@]}")" = ind ]
        between 1.5 5.24 "$(verdict .entropy "${options[@]}")"
        [ "$(field fits entropy "${options[@]}" | xargs)" = "false false" ]
        [ "$(verdict .model "${options[@]}" --trust-model)" = iid ]
        between 120.01 128 "$(verdict .entropy "${options[@]}" --trust-model)"
    done
    [ "$(verdict .entropy --alias stated.csv --code rep:3 --model iid --method delvaux)" = 5.24 ]
}

@test "IID stands where the data bear it" {
    fleet independent 40 384 0.6 >alike
    [ "$(verdict .model alike --code rep:3 --model iid)" = iid ]
    [ "$(field fits entropy alike --code rep:3 --model iid)" = true ]
}

# Ties that count as 1 take the bias from 0.38 to 0.52.
@test "two noisy readouts prove no more than one" {
    fleet noisy 200 384 0.33 2 0.15 >two
    sed -n 'p;n' two >one
    near 0 "$(verdict .entropy one --code rep:3)" "$(verdict .entropy two --code rep:3)"
    near 0 "$(verdict .entropy one --code rep:3 --confidence 0.9)" "$(verdict .entropy two --code rep:3 --confidence 0.9)"
    run -1 pufbound entropy two --code rep:3 --require 80
    between 100.01 128 "$(field entropy entropy two --code rep:3)"
    # The readouts refute this rate, which is beside the point here.
    goal=(--key-bits 64 --failure 1e-3 --ber 0.01 --trust-model)
    field code design one "${goal[@]}" | grep . >codes
    field code design two "${goal[@]}" | diff - codes
}

@test "the tie rule counts where it is the lower one" {
    fleet noisy 200 384 0.6 2 0.1 >two
    near 0.005 "$(field 'entropy - 0.005' entropy two --code rep:3)" "$(verdict .entropy two --code rep:3)"
}

# Without error correction, two devices credit a whole bit wherever they differ.
@test "two devices prove no more than their 95 % figure" {
    fleet independent 2 2048 0.75 >two
    [ "$(verdict '"\(.confidence) \(.entropy)"' two --code rep:1 --confidence 0.5)" = "$(verdict '"0.95 \(.entropy)"' two --code rep:1)" ]
    sure=$(field 'entropy' entropy two --code rep:1 --confidence 0.95 | tail -n 1)
    between 0 "$sure" "$(verdict .entropy two --code rep:1)"
    fleet independent 2 2048 0.55 >two
    between 0 '-2048 * (0.55 | log2)' "$(verdict .entropy two --code rep:1)"
    [ "$(verdict .confidence <(fleet independent 9 64 0.5) --code rep:1)" = 0.95 ]
    [ "$(verdict .confidence <(fleet independent 10 64 0.5) --code rep:1)" = null ]
}

@test "copies of a device count once" {
    fleet noisy 4 1024 0.5 5 0.03 >readouts
    awk -F, '{ print "board" NR "," $2 }' readouts >renamed
    sed -n '1~5p' readouts >distinct
    near 0 "$(verdict .entropy distinct --code rep:3 --confidence 0.95)" "$(verdict .entropy renamed --code rep:3 --confidence 0.95)"
    [ "$(verdict .confidence renamed --code rep:3)" = 0.95 ]
    verdict .reason renamed --code rep:3 | grep 'count once'
}

@test "devices of a poor PUF that are equal by chance all count" {
    fleet independent 200 24 0.98 >poor
    near 0.005 "$(field 'entropy - 0.005' entropy poor --code rep:1)" "$(verdict .entropy poor --code rep:1)"
}

@test "the verdict is after the hash, rounded down, never negative, and names what it assumes" {
    [ "$(verdict '"\(.entropy) \(.at_most)"' --alias "$COUNTS" --code rep:3 --hash-loss 7)" = "40.21 40.22" ]
    [ "$(verdict .entropy --alias "$COUNTS" --code rep:5 --method nk)" = 0 ]
    between 44.01 46.99 "$(verdict .entropy --alias "$COUNTS" --code rep:3 --confidence 0.95)"
    [ "$(verdict '"\(.entropy) \(.at_most)"' --alias "$COUNTS" --code rep:3 --method attack)" = "null 47.22" ]
    verdict '.assumes[]' --alias "$COUNTS" --code rep:3 | grep 'bits are independent'
    [ "$(field fits entropy --alias "$COUNTS" --code rep:3)" = null ]
    near 0.02 5.38 "$(verdict .at_most --alias "$COUNTS" --code bch:63,7)"
}

# Ten blocks of 3-repetition at 0.75 leave -10 log2(27/32) = 2.451 bits.
@test "the first sentence says whether its figure is exact, enclosed, confident or fitted" {
    says() { pufbound entropy "${@:2}" 2>notes | sed -n 1p | grep -E -- "$1"; }
    stated=(--bias 0.75 --bits 30 --code rep:3)
    says "^10 × rep:3: 2.45 of 10 key bits stay secret.$" "${stated[@]}"
    says '^10 × rep:3: at least 1.45 of 10 key bits stay secret after the hash, and at most 1.46.$' "${stated[@]}" --method sphere --method attack --hash-loss 1
    fleet independent 12 30 0.75 >few
    says "^10 × rep:3: at least [0-9.]+ of 10 key bits .* at 90 % confidence" few --code rep:3 --confidence 0.9
    says "^10 × rep:3: at least [0-9.]+ of 10 key bits .* the weakest chip keeps at most" few --code rep:3 --model dependent
    [ "$(verdict '"\(.share) \(.coverage) \(.confidence)"' few --code rep:3)" = "0.779 null null" ]
    run -0 pufbound entropy "${stated[@]}" --require 2.45
    run -1 pufbound entropy "${stated[@]}" --require 2.451
}

@test "JSON holds every warning, and what was read" {
    fleet noisy 12 256 0.5 2 0.1 >two
    sed -n '1,2s/chip1/again/p' two >extra && cat extra >>two
    pufbound entropy two --code rep:3 --json >report 2>notes
    [ "$(jq '.warnings | length' report)" -ge 2 ]
    jq -r '"pufbound: warning: " + .warnings[]' report | diff - <(grep '^pufbound: warning: ' notes)
    [ "$(jq -c '.input | del(.reading)' report)" = '{"format":"bits","devices":13,"readouts":26,"bits":256}' ]
}

@test "a design's entropy is its verdict" {
    fleet independent 30 512 0.55 >chips
    pufbound design chips --key-bits 20 --failure 1e-3 --ber 0.005 --json >designs
    read -r code blocks entropy model < <(jq -r '.results[0] | "\(.code) \(.blocks) \(.entropy) \(.model)"' designs)
    [ "$(verdict '"\(.entropy) \(.model)"' chips --code "$code" --blocks "$blocks")" = "$entropy $model" ]
}

@test "a design with confidence pays for the search" {
    pufbound alias <(fleet independent 60 256 0.55) >counts.csv
    options=(--alias counts.csv --confidence 0.95)
    pufbound design "${options[@]}" --key-bits 10 --failure 1e-3 --ber 0.005 --json >designs
    read -r code blocks entropy < <(jq -r '.results[0] | "\(.code) \(.blocks) \(.entropy)"' designs)
    # Without the price, the two would be equal. Both are rounded to 0.01 bit.
    between 10 "$(verdict .entropy "${options[@]}" --code "$code" --blocks "$blocks") - 0.015" "$entropy"
}

@test "a C program gets the command's verdict and warnings" {
    link -I"$INCLUDE" "$ROOT/docs/assess.c" -o assess
    fleet noisy 30 256 0.4 2 0.1 >two
    near 0 "$(verdict .entropy two --code rep:3)" "$(./assess two rep:3 2>told)"
    [ -s told ]
    diff told <(sed -n 's/^pufbound: warning/warning/p' notes)
    [ "$(./assess <(fleet all-pairs 100 496 32) rep:3)" = none ]
    run -2 ./assess absent rep:3
}

@test "stated biases are equal if those in use are" {
    printf 'p\n0.9\n0.6\n0.6\n0.6\n' >biases.csv
    echo 1 2 3 >used
    [ "$(verdict .model --alias biases.csv --positions used --code rep:3 --model iid)" = iid ]
    [ "$(verdict .model --alias biases.csv --code rep:3 --model iid)" = ind ]
}
