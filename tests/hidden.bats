#!/usr/bin/env bats
# Fleets whose bits look better than they are. Each has a ceiling from a count or a closed form.
load common

store=(--code "bch:127,64" --blocks 16 --stride 128)

# under CEILING ARGUMENT...: the verdict at 95 % is at most that, or withheld.
under() { between 0 "$1" "$(verdict '.entropy // 0' "${@:2}" --confidence 0.95)"; }

# names CHECK ARGUMENT...: inspect has that failed row, with a remedy after its cause.
names() { answer ".results[] | select(.check == \"$1\" and .ok == false).detail" inspect "${@:2}" | grep '; .'; }

# scattered_chain BITS LIST: fair dumps of so many bits, with bit i of a chain at the list's place i.
scattered_chain() {
    paste -d, <(fleet independent 20 "$1" 0.5) <(fleet chain 20 1016 0.5 0.3 1) | LIST=$2 perl -F, -lane '
        BEGIN { open my $file, "<", $ENV{LIST} or die; @place = <$file> }
        @x = split //, $F[1]; @x[@place] = split //, $F[3]; print "$F[0],", @x'
}

# 7 of every 39 bits follow from the others, and the helper data gives away 1008.
@test "check bits are withheld, from five chips and through noise" {
    fleet check-bits 5 2048 32 7 0 >five
    under 675 five "${store[@]}"
    verdict .reason five "${store[@]}" | grep 'parity of others.*dump the raw cells'
    names parities five
    under 710 <(fleet check-bits 40 2048 32 7 0.005) "${store[@]}"
    under 500 <(fleet check-bits 3 2048 16 6 0) "${store[@]}"
}

@test "a shift register and a scrambler keep no more than their cells" {
    under 0 <(fleet scrambler 2 2048 0 0 32 22 2 1) "${store[@]}"
    under 100 <(fleet scrambler 20 2048 0 0.01 64 63 61 60) "${store[@]}"
    fleet scrambler 3 2048 0.15 0.01 23 18 >scrambled
    under 540 scrambled "${store[@]}"
    names scrambler scrambled
    under "$(verdict .at_most --bias 0.44 --bits 2048 "${store[@]}") + 58" <(fleet scrambler 60 2048 0.44 0 58 39) "${store[@]}"
}

@test "words from a pool keep no more than the pool holds" {
    fleet pool 50 108 12 320 >tubes
    under '9 * (320 | log2)' tubes --code bch:108,101
    names word-pool tubes
    under '127 * (1000 | log2) - 1008' <(fleet pool 24 2048 16 1000) "${store[@]}"
}

# 64 delays give at most 2 * sum(C(2031, i), i < 64) responses, which is 407 bits.
@test "arbiters are withheld from five chips, and mostly from three" {
    fleet arbiter 5 2032 64 >five
    under 407 five --code bch:127,64
    names uneven-distances five
    needs SLOW
    for seed in {1..12}; do
        SEED=$seed fleet arbiter 3 2032 64 >three
        verdict '.entropy // 0' three --code bch:127,64 --confidence 0.95
    done >verdicts
    between 6 12 "$(awk '$1 <= 407' verdicts | wc -l)"
}

@test "cells that were picked on the same chips are withheld, and on other chips are not" {
    fleet independent 20 16001 0.3 0.7 >all
    head -n 10 all >first
    pufbound alias first | awk -F, '$2 == 5 && picked++ < 1270 { print $1 }' >picked
    [ "$(verdict .entropy first --code bch:127,64 --positions picked)" = null ]
    names picked-cells first --positions picked
    between 50 "$(verdict .at_most --bias 0.7 --bits 1270 --code bch:127,64)" \
        "$(verdict .entropy <(tail -n 10 all) --code bch:127,64 --positions picked --confidence 0.95)"
}

@test "a chain in the key's cells alone is found, late in the dump and in the order of a list" {
    fleet late-chain 20 40001 1016 0.3 >dumps
    ceiling=$(verdict .at_most --bias 0.5 --correlation 0.3 --bits 1016 --code bch:127,64)
    seq 38985 40000 >late
    between 50 "$ceiling" "$(verdict .entropy dumps --code bch:127,64 --positions late --confidence 0.95)"
    # Bit i of each chain goes to a place of its own, and the list undoes that.
    perl -MList::Util=shuffle -e 'srand 1; print "$_\n" for shuffle 0 .. 1015' >order
    scattered_chain 1016 order >scattered
    under "$ceiling" scattered --code bch:127,64 --positions order
}

# The gaps differ, so the dump shows no distance.
@test "a chain is found in cells that lie scattered over a sound dump" {
    perl -e 'srand 1; print $at += 3 + int rand 12, "\n" for 1 .. 1016' >cells
    scattered_chain 16001 cells >dumps
    under "$(verdict .at_most --bias 0.5 --correlation 0.3 --bits 1016 --code bch:127,64)" dumps --code bch:127,64 --positions cells
    [ "$(verdict .model dumps --code bch:127,64 --positions cells)" = dependent ]
}

# One readout has 0.5 * 0.85 + 0.5 * 0.01 ones.
@test "the verdict is about the response that is enrolled" {
    fleet lopsided 30 1016 9 0.15 1 >nine
    options=(--code "bch:127,64" --confidence 0.95)
    under "$(verdict .at_most --bias 0.43 --bits 1016 --code bch:127,64)" nine --code bch:127,64
    verdict '.reason, .steps[-1].cause' nine "${options[@]}" | grep -c 'single readout' | grep -x 2
    for readouts in 1 4 9; do
        awk -v keep="$readouts" '(NR - 1) % 9 < keep' nine >some
        near 0 "$(verdict .entropy some "${options[@]}" --enrol "$readouts")" "$(verdict .entropy nine "${options[@]}" --enrol "$readouts")"
    done
    one=$(verdict .entropy nine "${options[@]}" --enrol 1)
    near 0 "$one" "$(verdict .entropy nine "${options[@]}")"
    between "$one + 50" 512 "$(verdict .entropy nine "${options[@]}" --enrol 9)"
    between "$one + 50" 512 "$(verdict .entropy nine "${options[@]}" --trust-model)"
    verdict '.assumes[]' nine "${options[@]}" --enrol 15 | grep 'not measured'
}

# The weak chips keep ones and zeros as 0.85^5 to 0.99^5, so their kept bits have p = 0.318.
@test "lopsided masks are paid for" {
    fleet lopsided 30 1024 5 0.15 5 >chips
    truth=$(verdict .entropy --bias 0.318 --bits 384 --code rep:3)
    between "$truth / 3" "$truth" "$(verdict .entropy chips --stable 5 --code rep:3 --blocks 128 --confidence 0.95)"
    between 0 "$truth" "$(verdict .entropy chips --stable 5 --code rep:3 --blocks 128 --enrol 5)"
    names lopsided-masks chips
}

@test "masks that tell are withheld, and matter only to a store that has one" {
    fleet gray 10 1500 3 0.02 >chips
    verdict .reason chips --stable 5 --code rep:1 --blocks 600 | grep 'stable tells the value'
    between 400 600 "$(verdict .entropy chips --code rep:1 --blocks 600 --confidence 0.95)"
    names telling-masks chips --stable 3
}

@test "the verdict names what no test can find" {
    verdict '.assumes[]' <(fleet independent 12 300 0.5) --code rep:3 >assumed
    grep 'raw, one from each cell.*hashed.*XOR arbiters' assumed
    grep 'not chosen by looking at these devices' assumed
}
