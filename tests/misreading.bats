#!/usr/bin/env bats
# What merely looks like a title or like bits is not taken for one.
load common

# responses COUNT: so many random responses of 64 bits, a line each.
responses() { perl -e 'srand 1; print map({ int rand 2 } 1 .. 64), "\n" for 1 .. $ARGV[0]' "$1"; }

# numbers FORM CHIP NOISE: 8 chips with 3 readouts of 256 numbers, saved in the folder FORM. CHIP draws a
# chip's number, and NOISE the readout of the number in $_, both in Perl.
numbers() {
    rm -rf "$1"
    perl -I"$ROOT/tests/forms" -MWriting -e 'srand 1;
        sub gauss { sqrt(-2 * log(1 - rand)) * cos(6.2832 * rand) }
        my ($form, $chip, $noise) = ($ARGV[0], map { eval "sub { $_ }" or die } @ARGV[1, 2]);
        for my $d (1 .. 8) {
            my @own = map { $chip->() } 1 .. 256;
            for my $r (1 .. 3) {
                my @bytes = map { $_ < 0 ? 0 : $_ > 255 ? 255 : int } map { $noise->() } @own;
                save("./$form/$d/$r", $form eq "text" ? lines(1, "", @bytes)
                    : $form eq "hex" ? lines(16, " ", map { sprintf "%02x", $_ } @bytes)
                    : $form eq "raw" ? pack("C*", @bytes) : npy("|u1", "256,", pack "C*", @bytes));
            }
        }' "$@"
}

@test "a row with any remark is read or refused, wherever it stands" {
    responses 6 >plain
    pufbound alias plain >expected
    for remark in 'new; rinsed' 'a|b' 'read again after the socket was cleaned by hand' 'n/a' 'new, rinsed twice and then dried' '' '2024-03-01 failed'; do
        for row in 1 3 6; do
            for heading in 'device,note,response' ''; do
                awk -v row="$row" -v remark="$remark" -v heading="$heading" \
                    'NR == 1 && heading { print heading } { print "chip" NR "," (NR == row ? remark : "ok") "," $0 }' plain >table.csv
                if [[ $remark == *,* ]]; then
                    refuses "table.csv:[0-9]: " alias table.csv
                else
                    pufbound alias table.csv | cmp - expected
                fi
            done
        done
    done
}

# shellcheck disable=SC2016
@test "a short row with a long remark is not dropped either" {
    for row in 'chip%d,%08X' 'chip%d %08X 160C1D33' '%2$02X\t32\tF9\t3E'; do
        for remarked in 1 5; do
            perl -e 'srand 1; my $row = $ARGV[0] =~ s/\\t/\t/gr; my ($glue) = $row =~ /([,\s])/;
                no warnings; printf "$row" . ($_ == $ARGV[1] ? "${glue}bad contact so retried twice" : "") . "\n", $_, rand($row =~ /08/ ? 2**32 : 256) for 1 .. 5' \
                "$row" "$remarked" >table
            refuses "table:$remarked: .*--drop-lines" alias table
        done
    done
}

@test "a challenge or a checksum beside the rows is no device" {
    responses 7 >all
    head -n 6 all | awk '{ print "chip " NR ": " $0 }' >rows
    for caption in 'Challenge used:' 'Firmware SHA256:' 'Device UID'; do
        echo "$caption $(tail -n 1 all)" >caption
        cmp <(cat caption rows | pufbound alias -) <(pufbound alias rows)
        cmp <(cat rows caption | pufbound alias -) <(pufbound alias rows)
    done
    { echo "base: $(tail -n 1 all)" && cat rows; } | pufbound alias - 2>&1 >/dev/null | grep '7 devices'
}

@test "a first row is no heading because one of its cells is a word" {
    printf 'chip%s,%s,%s\n' A n/a fe3a07c11d2e85b9 B 25 c45e09b7f1a3682d C 25 71d9e6083bc5fa42 D 26 0d9e6083bc5fa427 >table.csv
    pufbound alias table.csv 2>&1 >/dev/null | grep '4 devices, 4 readouts, 64 bits'
}

# shellcheck disable=SC2016
@test "counters and grey levels in bytes are refused as numbers, and warned of as memory" {
    for chip in '128 + 40 * gauss()' '-45 * log(1 - rand)' 'rand 256' '128 + 2 * gauss()'; do
        for form in text array; do
            numbers "$form" "$chip" '$_ + 3 * gauss()'
            refuses 'try: --format counts' alias "$form"
        done
        refuses 'try: --threshold [0-9]+   # 8 devices, 24 readouts, 256 bits' alias array
        pufbound alias array --word-bits 8 2>&1 >/dev/null | grep 'warning: .*grey levels'
        for form in raw hex; do
            numbers "$form" "$chip" '$_ + 3 * gauss()'
            pufbound alias "$form" 2>&1 >/dev/null | grep 'warning: .*grey levels.*--threshold'
        done
        cmp <(pufbound alias raw --threshold 100) <(pufbound alias text --threshold 100)
    done
    for chip in '128 + 40 * gauss()' '4 * int(32 + 8 * gauss())' '-20 * log(1 - rand)'; do
        numbers array "$chip" '$_'
        refuses 'grey levels' alias array
    done
}

# shellcheck disable=SC2016
@test "bytes of biased and noisy bits are not suspected" {
    # The bias is that of all bits, of the top ones only, or against the bit before.
    for bias in 0.1 0.3 0.5 0.8 '($_ < 5 ? 0.8 : 0.5)' '($::bit ? 0.2 : 0.8)'; do
        numbers array "oct '0b' . join '', map { \$::bit = rand() < $bias ? 1 : 0 } 1 .. 8" '$_ ^ oct "0b" . join "", map { rand() < 0.08 ? 1 : 0 } 1 .. 8'
        echo "$bias"
        pufbound alias array 2>notes >/dev/null || cat notes
        run -1 grep 'grey levels' notes
    done
}

@test "a column of times is left out, unasked or by a hint" {
    mkdir plain timed
    for chip in 1 2 3; do perl -e 'srand $ARGV[0]; printf "%02X\n", rand 256 for 1 .. 8' "$chip" >"plain/$chip"; done
    pufbound alias plain >expected
    for time in '1700000000 + 61 * NR + NR * NR' 'NR * 250 + NR % 3' '0.5 + NR % 4 / 100' 'NR / 2000 - 0.1 " s"' \
        '"03/01/2024 10:0" NR' '"2024-03-01T10:00:0" NR'; do
        for row in "($time) \",\" \$0" "\$0 \" \" ($time)"; do
            for chip in 1 2 3; do awk "{ print $row }" "plain/$chip" >"timed/$chip"; done
            "$PUFBOUND" alias timed >found 2>notes || {
                read -r -a options < <(sed -n 's/^  try: \(.*\)   #.*/\1/p' notes)
                pufbound alias timed "${options[@]}" >found
            }
            cmp found expected
        done
    done
    refuses ':2: only the first column has values' alias <(echo time,response && seq -f '%.2f,' 1700000000 61 1700000500)
}

@test "challenges are not joined with the responses, nor offered" {
    mkdir logs
    responses 16 >lines
    for chip in 1 2; do
        sed -n "$((8 * chip - 7)),$((8 * chip))p" lines | sed '1~2s/^/TX: /;2~2s/^/response: /' >"logs/$chip"
        sed -n 's/^response: //p' "logs/$chip" >"$chip.txt"
    done
    refuses 'take turns' alias logs
    run -1 grep -P 'try: (?!--keep-lines response:)' notes
    grep 'try: --keep-lines response:   # 2 devices, 2 readouts, 256 bits' notes
    cmp <(pufbound alias logs --keep-lines response:) <(pufbound alias 1.txt 2.txt)
    cmp <(pufbound alias logs --drop-lines absent,TX) <(pufbound alias 1.txt 2.txt)
    refuses 'try: --keep-lines response: ' alias logs/1
    run -1 grep -P 'try: (?!--keep-lines response:)' notes
    refuses 'no line of data' alias logs --keep-lines absent
}

@test "a line that interrupts a dump only once is not offered to be dropped" {
    mkdir dumps
    responses 4 | tee dumps/1 | sed '2a watchdog reset' >dumps/2
    refuses 'dumps/2:3: "watchdog reset" interrupts' alias dumps
    run -1 grep try: notes
}

@test "the shapes of public data have their known counts" {
    needs READOUTS
    # found ARGUMENT...: the devices, readouts, bits and ones, or nothing after a refusal.
    found() {
        "$PUFBOUND" alias "$READOUTS/shapes/$shape" "$@" 2>notes >counts || return 0
        echo "$(sed -nE '1s/.*: ([0-9]+) devices?, ([0-9]+) readouts?, ([0-9]+) bits.*/\1 \2 \3/p' notes)" \
            "$(awk -F, '{ ones += $2 } END { print ones }' counts)"
    }
    grep -E '^\| \S+ \| (first|try|refuse) ' "$READOUTS/README.md" | tr -d '|`' >shapes
    [ "$(wc -l <shapes)" -ge 38 ]
    while read -r shape outcome devices runs bits ones _; do
        echo "$shape"
        first=$(found) right="$devices $runs $bits $ones"
        if [ "$first" = "$right" ]; then
            continue
        elif [ "$outcome" = refuse ]; then
            [ -z "$first$(found --bits 64)" ]
        else
            [ "$outcome" = try ]
            sed -n 's/^  try: \(.*\)   #.*/\1/p' notes >tries
            while read -r -a options; do found "${options[@]}"; done <tries | grep -x "$right"
        fi
    done <shapes
}
