#!/usr/bin/env bats
# Dumps that are longer than the head of a short Bit-Alias, which has 2^20 positions.
load common

# dumps TAIL REPEAT: three devices with 2^20 fair bits, and 2^16 more that are 1 with the chance TAIL.
# A bit repeats the one before it with the chance REPEAT.
dumps() {
    mkdir dumps
    perl -e 'srand 1; my ($tail, $repeat, $bit) = (@ARGV, 0); for my $device (1 .. 3) {
        open my $file, ">:raw", "dumps/$device.bin" or die;
        print $file pack "B*", join "",
            map { $bit = rand() < $repeat ? $bit : 0 + (rand() < ($_ < 2**20 ? 0.5 : $tail)) } 0 .. 17 * 2**16 - 1 }' "$@"
}

@test "positions beyond the head give the rows and the verdict of their counts" {
    dumps 0.1 0
    perl -e 'my @bits = map { local (@ARGV, $/) = $_; unpack "B*", <> } glob "dumps/*"; print "ones,devices\n";
        for my $i (0 .. length($bits[0]) - 1) { print 0 + grep({ substr $_, $i, 1 } @bits), ",3\n" }' >counts.csv
    figures() { answer '.results[].entropy, (.verdicts[] | .entropy, .with_twice)' entropy "$@" --trust-model; }
    for request in "--code rep:15 --stride 16 --confidence 0.9" "--code bch:127,120 --method nk --method folded-iid" \
        "--code bch:15,11 --method nk-blockwise --blocks 70000"; do
        read -r -a options <<<"$request"
        [ "$(figures dumps "${options[@]}")" = "$(figures --alias counts.csv "${options[@]}")" ]
    done
    [ "$(pufbound alias dumps 2>notes | tail -n 9 | cut -d, -f2,3)" = "$(tail -n 9 counts.csv)" ]
}

@test "a long dependent dump gets the fitted model, to its last position" {
    needs SLOW
    dumps 1 0.3
    read -r model entropy < <(verdict '"\(.model) \(.entropy)"' dumps --code rep:1 --stride 1000 --method nk)
    [ "$model" = dependent ]
    between 200 1049 "$entropy"
}

@test "the dependent bounds of a long dump are the same with a list of all its positions" {
    needs SLOW
    dumps 0.1 0.05
    seq 0 $((17 * 2 ** 16 - 1)) >in-order
    figures() { answer '.results[].entropy, .verdicts[].entropy' entropy dumps --code rep:15 --model dependent "$@"; }
    near 1e-3 "$(figures --positions in-order)" "$(figures)"
}

@test "a key of over a million bits has its length written out" {
    pufbound entropy --bias 0.5 --bits 1270000 --code bch:127,120 --method nk 2>notes | grep -F "of 1200000 key bits"
}

@test "a long job mentions --blocks, unless that was given or would not help" {
    { echo ones,devices && yes 9,20 | head -n 140000; } >counts.csv
    mentions() { pufbound "$@" >out 2>notes && grep -c -e '--blocks N is quicker' notes; }
    request=(entropy --code rep:7 --method nk)
    [ "$(mentions "${request[@]}" --alias counts.csv)" = 1 ]
    [ "$(mentions "${request[@]}" --alias counts.csv --code rep:5 --json)" = 1 ]
    [ "$(mentions "${request[@]}" --alias counts.csv --blocks 20000)" = 0 ]
    [ "$(mentions "${request[@]}" --alias counts.csv --puf-bits 131072)" = 0 ]
    [ "$(mentions "${request[@]}" --alias counts.csv --stride 8)" = 0 ]
    [ "$(mentions "${request[@]}" --bias 0.45 --bits 140000)" = 0 ]
    [ "$(mentions trial --code rep:7 --bias 0.45 --bits 140000 --ber 0.01 --attempts 1)" = 1 ]
}

@test "the verdict on a long dependent key is that of its rows, which leave no method out" {
    needs SLOW
    for repeat in 0.05 0.3; do
        perl -e 'srand 1; my ($repeat, $bit) = (@ARGV, 0);
            print map({ $bit = rand() < $repeat ? $bit : 0 + (rand() < 0.45) } 1 .. 63 * 600), "\n" for 1 .. 12' "$repeat" >chips
        best=$(answer '[.results[] | select(.kind == "lower").entropy] | max' entropy chips --code bch:63,51 --model dependent)
        between 1000 30600 "$best"
        between "$best - 0.01" "$best" "$(verdict .entropy chips --code bch:63,51)"
    done
}
