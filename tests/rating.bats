#!/usr/bin/env bats
# How a rating is shown: the steps to a verdict, the rows of a rejected model, and the sentences.
load common

setup_file() {
    export CHAINED=$BATS_FILE_TMPDIR/chained.csv
    fleet chain 30 512 0.5 0.3 1 >"$CHAINED"
}

# steps ARGUMENT...: the causes of the first verdict, if its steps fall from the key size to the verdict.
steps() {
    pufbound entropy "$@" --json 2>notes | jq -er '.verdicts[0] as $v | ($v.steps | map(.entropy)) as $e
        | select($e[0] == .results[0].k * $v.blocks and $e[-1] == $v.entropy and $e == ($e | sort | reverse))
        | $v.steps | map(.cause) | join("; ")'
}

@test "the steps fall from the key size to the verdict, and name each cause that applies" {
    [ "$(steps --bias 0.6 --bits 30 --code rep:3)" = "key size; with bias" ]
    [ "$(steps --alias "$COUNTS" --code rep:3 --confidence 0.95 --hash-loss 5)" = \
        "key size; with bias; with the sampling error of 193 chips; after the loss in the hash" ]
    [ "$(steps "$CHAINED" --code rep:3)" = "key size; with bias and dependence, weakest chip" ]
    [ "$(steps --bias 0.6 --bits 30 --code rep:3 --hash-loss 99)" = "key size; with bias; after the loss in the hash" ]
    fleet noisy 4 1024 0.5 3 0.02 >four.csv
    [ "$(steps four.csv --code bch:127,64 --confidence 0.95 --enrol 3)" = \
        "key size; with bias and the sampling error of 4 chips; with the differences that the chips may have" ]
    [ "$(steps four.csv --code bch:127,64 --trust-model)" = "key size; with bias and the sampling error of 4 chips" ]
    fleet noisy 200 96 0.3 2 0.2 >even.csv
    [[ $(steps even.csv --code rep:3) == "key size; with bias; with one readout less"* ]]
}

@test "each step is the verdict that the command gives without the later causes" {
    store=(--alias "$COUNTS" --code "bch:15,5")
    expected="85 $(verdict .entropy "${store[@]}") $(verdict .entropy "${store[@]}" --confidence 0.9)"
    near 1e-9 "$expected" "$(verdict '.steps[:3][].entropy' "${store[@]}" --confidence 0.9 --hash-loss 2)"
    [ "$(verdict '.steps | length' "${store[@]}" --method attack)" = 0 ]
}

@test "the text has the verdict and steps of the JSON, and no row of a rejected model unless asked" {
    store=("$CHAINED" --code rep:3 --code "bch:15,5" --confidence 0.95)
    pufbound entropy "${store[@]}" >text
    pufbound entropy "${store[@]}" --json >json
    near 1e-9 "$(jq '.verdicts[].steps[].entropy' json)" "$(sed -n 's/^  .\{58\} *\([0-9.]*\).*/\1/p' text)"
    grep -F "170 × rep:3: at least $(printf %.2f "$(jq '.verdicts[0].entropy' json)") of 170 key bits stay secret, on 84 % of all chips, at 95 % confidence." text
    [ "$(jq -c '[.results[].fits] | unique' json)" = '[false]' ]
    run -1 grep -w ind text
    pufbound entropy "${store[@]}" --per-block 2>notes >text
    run -1 grep -w ind text
    grep -e '--model ind shows them' notes
    for option in --model=ind --method=sphere --trust-model; do
        pufbound entropy "${store[@]}" "$option" | grep -E ' ind .* NO$'
    done
    pufbound entropy --alias "$COUNTS" --code rep:3 | grep -E ' ind +exact '
}

@test "every row of the CSV ends with the verdict of its code" {
    store=("$CHAINED" --code rep:3 --code rep:5)
    pufbound entropy "${store[@]}" --csv >rows
    near 0 "$(pufbound entropy "${store[@]}" --json | jq '.verdicts[].entropy')" "$(sed '1d; s/.*,//' rows)"
    [[ $(head -1 rows) == *,ideal,fits,verdict ]]
    [ "$(pufbound entropy "${store[@]}" --per-block --csv | sed '1d; s/.*,//' | uniq)" = "$(sed '1d; s/.*,//' rows)" ]
    [[ $(pufbound entropy --alias "$COUNTS" --code rep:3 --method attack --csv | tail -1) == *, ]]
}

@test "failure ends in a sentence" {
    # Two or three of three bits: 3 * 0.01 * 0.9 + 0.001.
    [ "$(pufbound failure --code rep:3 --ber 0.1 | tail -1)" = \
        "1 × rep:3: each reconstruction loses the key with a probability of 0.028, if each bit is wrong with a probability of 0.1." ]
    fleet noisy 12 256 0.5 5 0.05 >noisy.csv
    pufbound failure noisy.csv --code rep:3 --blocks 4 --debias vn | tail -1 | grep 'estimated from 60 readouts.*too few bits.*worst chip'
}

@test "a store has one failure rate, whatever other codes are asked for" {
    fleet cells 8 8192 0 5 0.2 0.2 4 >cells.csv
    alone=$(field failure failure cells.csv --code rep:5 --blocks 2)
    [ "$(field failure failure cells.csv --code rep:5 --code rep:4095 --blocks 2 | head -1)" = "$alone" ]
    [ "$(field failure failure cells.csv --code rep:4095 --code rep:5 --blocks 2 | tail -1)" = "$alone" ]
}

@test "--puf-bits sets the first cells aside, and cannot ask for more than there are" {
    [ "$(verdict .blocks --alias "$COUNTS" --code rep:5 --puf-bits 52)" = 10 ]
    # Ten fair pairs keep fewer than three bits with the chance (1 + 10 + 45) / 1024.
    near 1e-12 0.0546875 "$(field too_few failure --bias 0.5 --bits 99 --puf-bits 20 --debias vn --code rep:3 --blocks 1 --ber 0)"
    refuses 'more than the 256 cells' entropy --alias "$COUNTS" --code rep:5 --puf-bits 257
    refuses 'puf-bits allows 4' entropy --alias "$COUNTS" --code rep:5 --puf-bits 4
}
