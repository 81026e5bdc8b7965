#!/usr/bin/env bats
# The member `request` of the JSON: the options in effect.
load common

# request FILTER ARGUMENT...: the jq filter is true of the request.
request() { pufbound "${@:2}" --json 2>notes | jq -e ".request | $1"; }

# repeats COMMAND PATH OPTION...: the request, given back as options, gives the same document. PATH may be empty.
repeats() {
    local options
    pufbound "$1" ${2:+"$2"} "${@:3}" --json >first
    jq -e '.results | length > 0' first
    jq -r '.request | to_entries[] | (.key | gsub("_"; "-")) as $name | .value | (arrays[], scalars) |
        select(. != null and . != false) | "--\($name)" + if . == true then "" else "=\(.)" end' first >options
    mapfile -t options <options
    grep -q '^--seed=' options
    pufbound "$1" ${2:+"$2"} "${options[@]}" --json >second
    diff first second
}

@test "the request is the last member, with a field for each option in the help" {
    for call in "entropy $TINY --code rep:3" "alias $TINY" "inspect $TINY" "rank $TINY --code rep:3" \
        "failure --code rep:3 --ber 0.1" "design --bias 0.5 --bits 4096 --ber 0.01 --key-bits 16 --failure 1e-3"; do
        read -r -a words <<<"$call"
        pufbound "${words[@]}" --seed 7 --json >out
        jq -e '(keys_unsorted | last == "request") and .request.seed == 7' out
        pufbound "${words[0]}" --help | awk '/^  --/ { print substr($1, 3) }' | grep -vxE 'json|csv|help|version' |
            tr - _ | diff - <(jq -r '.request | keys_unsorted[]' out)
    done
}

@test "the request has the defaults, and null where the data or the method decide" {
    request '[.seed, .width, .hash_loss, .skip, .model, .representative, .repeat, .bit_order, .per_block, .method] ==
        [1, 0.05, 0, 0, "ind", "max", "bit", "msb", false, []]' entropy "$TINY" --code rep:3
    request '[.blocks, .stride, .bits, .precision, .depth, .format, .confidence, .distance] | all(. == null)' \
        entropy "$TINY" --code rep:3
    request '.precision == 0.1 and .keys == 1' rank "$TINY" --code rep:3
    request '.model == "dependent" and .distance == 1' entropy --bias 0.5 --bits 30 --correlation 0.1 --code rep:3
}

@test "the request has what was given, each with its type" {
    request '[.code, .method, .hash_loss, .per_block, .model] == [["rep:3", "rep:5"], ["nk", "exact"], 1.5, true, "iid"]' \
        entropy --bias 0.6 --bits 30 --code rep:3 --code rep:5 --method nk --method exact --hash-loss 1.5 --per-block --model iid
    printf '%s\n' '0.1 2.9 1.7 0.2 3.0 1.4 0.3 2.8' '2.9 0.2 0.1 1.6 3.1 2.2 0.4 0.1' >levels
    request '[.threshold, .first_line, .format, .data_columns, .address_base] == [1.5, 1, "volts", "1-8", 10]' \
        alias levels --format volts --lines devices --first-line 1 --threshold 1,5 --data-columns 1-8 --address-base 10
}

@test "a name in the request stays text, and is escaped" {
    cp "$COUNTS" 16
    request '.alias == "16"' alias --alias 16
    cp "$COUNTS" $'a"\e\xff'
    request '.alias == "a\"\\x1b\\xff"' alias --alias $'a"\e\xff'
}

@test "a request given back as options repeats the results" {
    printf '%s\n' '-1 -2 -3 -3' '-2 -1 -3 -3' >scores
    repeats entropy "$TINY" --code rep:3 --code rep:5 --confidence 0.95
    repeats entropy "" --bias 0.6 --bits 60 --correlation 0.1 --code rep:3
    repeats alias "$TINY" --skip 1
    repeats inspect "$TINY"
    repeats rank "$TINY" --code rep:3 --leave-one-out
    repeats rank "" --scores scores --key 1,0
    repeats failure "" --code rep:7+golay:24 --ber 0.05 --blocks 11
    repeats design "" --bias 0.52 --bits 4096 --ber 0.01 --key-bits 16 --failure 1e-3
}

@test "the request loses no digit of a seed or a bias" {
    repeats entropy "" --alias "$COUNTS" --code bch:15,5 --blocks 1 --method monte-carlo --seed 9007199254740991
    request '.seed == 9007199254740991 and .bias == 0.6000000000000001' \
        entropy --bias 0.6000000000000001 --bits 30 --code rep:3 --seed 9007199254740991
}
