#!/usr/bin/env bats
# All that was read is evidence, and a confident verdict pays for chips that differ.
load common

sure() { verdict .entropy "$@" --confidence 0.95; }

@test "the same cells get the same verdict, however they are named" {
    for kind in "pattern 12 16001 64 0 0.1 0.1 32" "noisy 12 3001 0.55 4 0.05"; do
        read -r -a words <<<"$kind"
        fleet "${words[@]}" >dumps
        for skip in 0 1001; do
            seq "$skip" $((skip + 1015)) >cells
            expected=$(sure dumps --code bch:127,64 --positions cells)
            between 50 512 "$expected"
            near 0 "$expected" "$(sure dumps --code bch:127,64 --skip "$skip" --bits 1016)"
            near 0 "$expected" "$(sure dumps --code bch:127,64 --skip "$skip" --blocks 8)"
        done
        seq 1001 2024 | awk 'NR % 128' >cells
        near 0.01 "$(sure dumps --code bch:127,64 --positions cells)" "$(sure dumps --code bch:127,64 --skip 1001 --blocks 8 --stride 128)"
    done
}

@test "a window of the esp32 dumps hides nothing" {
    needs READOUTS
    near 0 "$(sure "$READOUTS/esp32" --code rep:8 --blocks 128)" "$(sure "$READOUTS/esp32" --code rep:8 --bits 1024)"
    between 0 39 "$(sure "$READOUTS/esp32" --code rep:8 --bits 1024)"
}

# The first 512 bits are fair and independent, and the others are not.
@test "what the dump shows lowers the verdict or withholds it, unless the model is trusted" {
    window=(--code rep:3 --bits 512)
    fleet late-chain 12 16001 15489 0.3 >dumps
    cut -d, -f2 dumps | cut -c-512 >alone
    between 1 "0.75 * $(sure alone --code rep:3)" "$(sure dumps "${window[@]}")"
    near 0 "$(sure alone --code rep:3 --trust-model)" "$(sure dumps "${window[@]}" --trust-model)"
    fleet check-bits 12 8000 32 7 0 | cut -d, -f2 | paste -d '' alone - >checked
    [ "$(sure checked "${window[@]}")" = null ]
    answer '.results[-1].detail' inspect checked --bits 512 | grep 'in the dump around these cells, some bits are the parity'
    run -1 pufbound design checked --bits 512 --key-bits 8 --failure 1e-3 --ber 0.01
}

# With 32 chips a piece has 65536 positions, and the chain lies in the second.
@test "a long dump is tested beyond the piece that holds the key" {
    fleet late-chain 32 100001 30000 0.3 >dumps
    pufbound entropy dumps --code rep:3 --bits 512 2>&1 | grep 'not independent.*correlation at distance 1'
}

@test "a stretch that firmware wrote elsewhere costs the key nothing" {
    fleet firmware 12 16001 7 4000 9000 >boards
    [ "$(verdict .model boards --code rep:3 --bits 1500)" = ind ]
    between "0.9 * $(sure <(cut -d, -f2 boards | cut -c-1500) --code rep:3)" 500 "$(sure boards --code rep:3 --bits 1500)"
    # A window that is too short to show the stretch by itself.
    near 0 0 "$(sure boards --code rep:3 --skip 5000 --bits 60)"
    grep 'no PUF.*--skip 9' notes
    near 0 0 "$(sure boards --code rep:3 --skip 8960 --bits 30)"
    grep 'no PUF.*--skip 9' notes
}

@test "readouts of unequal length are refused, or with --bits give their common start and say so" {
    fleet late-chain 12 6000 5400 0.15 | cut -d, -f2 >whole
    mkdir dumps
    awk '{ print substr($0, 1, NR == 1 ? 4000 : NR == 5 ? 3001 : 6000) >("dumps/" NR ".txt") }' whole
    refuses '2.txt.*6000 bits, but .*4000' entropy dumps --code rep:3
    near 0 "$(sure <(cut -c-3001 whole) --code rep:3 --bits 600)" "$(sure dumps --code rep:3 --bits 600)"
    [ "$(verdict .model dumps --code rep:3 --bits 600)" = dependent ]
    grep '600 bits each, from bit 0 of 3001 to 6000' notes
}

# A third of the chips have p = 0.54. Nothing rejects IND, which credits them with too much.
@test "chips that differ too little for the tests are paid for all the same" {
    { fleet independent 40 400 0.5 && SEED=2 fleet independent 20 400 0.54; } | cut -d, -f2 >chips
    truth=$(verdict .entropy --bias 0.54 --bits 400 --code bch:15,11)
    pufbound entropy chips --code bch:15,11 --confidence 0.95 --json >report
    [ "$(jq -r '.verdicts[0] | "\(.model) \(.coverage) \(.steps[-1].cause)"' report)" = "ind measured with the differences that the chips may have" ]
    between "$truth / 2" "$truth" "$(jq '.verdicts[0].entropy' report)"
    between 0 "$(jq '.results[-1].entropy' report) - 30" "$(jq '.verdicts[0].entropy' report)"
    between 0 "$truth" "$(sure chips --code bch:15,11 --model iid)"
    between "$truth" 286 "$(sure chips --code bch:15,11 --model iid --trust-model)"
    near 0.01 "$(jq '.results[-1].entropy' report)" "$(sure chips --code bch:15,11 --trust-model)"
    [ "$(verdict .coverage chips --code bch:15,11 --confidence 0.95 --trust-model)" = proved ]
}

@test "a large fleet does not pass over a class of weak chips that it shows" {
    { fleet independent 597 384 0.5 && SEED=2 fleet independent 3 384 0.7; } | cut -d, -f2 >chips
    between 20 '-128 * (0.784 | log2)' "$(sure chips --code rep:3)"
}

@test "the recorded coverage is stale once the code changes, and not when prose or comments do" {
    cp -r "$ROOT/chapters" "$ROOT/tools" .
    before=$(tools/code-hash.pl)
    printf 'code,hash\nrep:3,%s\n' "$before" >recorded.csv
    sed -i 's|^Any fixed split|Every fixed split|; s|/\* lambda|/* the margin|; 2s/$/ More prose./' chapters/dependence/fit/margin.nw
    tools/code-hash.pl recorded.csv
    sed -i 's/PB_FOR_SHARE 0.75/PB_FOR_SHARE 0.95/' chapters/dependence/fit/margin.nw
    run ! tools/code-hash.pl recorded.csv
    [[ $output == *"recorded.csv"*"make coverage"* ]]
}
