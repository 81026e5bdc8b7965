#!/usr/bin/env bats
# Readouts under several conditions: how they are named, and what each command does with them.
load common

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    corners 6 256 4 25C:0.05 -40C:0.08:0.05 40C:0.1:0.2 >rows
    { echo chip,temp,response && cat rows; } >table.csv
}

# spread PATTERN: a file for each row, whose name has the device, the condition and the number of the readout.
spread() {
    awk -F, -v pattern="$1" '{ name = pattern; gsub(/%d/, $1, name); gsub(/%c/, $2, name); gsub(/%r/, ++seen[$1, $2], name)
        folder = name; sub(/\/[^\/]*$/, "", folder); if (!made[folder]++) system("mkdir -p " folder); print $3 >name; close(name) }' rows
}

counts() { answer '[.results[] | "\(.condition) \(.attempts) \(.lost)"] | sort | join(", ")' trial "$@" --code bch:63,45 --enrol-at 25C; }

@test "a folder level, a file's name and a column name the same conditions" {
    expected=$(paste -d ' ' <(printf '%s\n' 25C -40C 40C) <("$ROOT/tests/lost.pl" n=63 t=3 blocks=4 <rows) | LC_ALL=C sort | paste -sd, | sed 's/,/, /g')
    [ "$(counts table.csv --condition-column temp)" = "$expected" ]
    LC_ALL=C sort -s -t, -k2,2 rows >by-condition
    [ "$(counts by-condition --condition-column 2)" = "$expected" ]
    spread tree/%d/%c/%r.txt
    [ "$(counts tree)" = "$expected" ]
    [ "$(counts tree/*)" = "$expected" ]
    zip -qr tree.zip tree
    [ "$(counts tree.zip)" = "$expected" ]
    spread turned/%c/%d/%r.txt
    [ "$(counts turned --folders conditions)" = "$expected" ]
    spread folders/%d/%c_run%r.txt
    [ "$(counts folders --condition-field 1)" = "$expected" ]
    spread flat/%d_%c_run%r.txt
    [ "$(counts flat --device-field 1 --condition-field 2)" = "$expected" ]
    mkdir each && awk -F, '{ file = "each/" $1 ".csv"; if (!seen[$1]++) print "temp,response" >file; print $2 "," $3 >file }' rows
    [ "$(counts each --condition-column temp)" = "$expected" ]
    awk -F, 'BEGIN { print "chip,temp,address,bits" } { for (i = 0; i < 4; i++) print $1 "," $2 "," 8 * i "," substr($3, 64 * i + 1, 64) }' rows >parts.csv
    [ "$(counts parts.csv --condition-column temp)" = "$expected" ]
}

# takes_advice PATTERN ARGUMENT...: the input is pooled as before, and a try: line keeps its three conditions apart.
takes_advice() {
    local advice
    [ "$(answer '.input.conditions | length' inspect "${@:2}")" = 0 ]
    read -r -a advice < <(sed -n "s/^.*try: \($1\) *#.*3 conditions.*/\1/p" notes)
    [ "$(answer '.input | "\(.devices) \(.readouts) \(.conditions | length)"' inspect "${@:2}" "${advice[@]}")" = '6 72 3' ]
}

@test "input that pools its conditions keeps that reading, and gets a try line that works" {
    takes_advice '--condition-column 2' table.csv
    cmp <(pufbound alias table.csv) <(cut -d, -f1,3 rows | pufbound alias -)
    spread folders/%d/%c_run%r.txt
    takes_advice '--condition-field 1' folders
    spread flat/%d_%c_run%r.txt
    takes_advice '--device-field 1 --condition-field 2' flat
    sed -i 's/,25C/,3.3V/; s/,-40C/,3.0V/; s/,40C/,3.6V/' rows
    spread volts/%d/%c-%r.txt
    takes_advice '--condition-field 1-2' volts
    pufbound trial volts --condition-field 1-2 --enrol-at 3.3V --code rep:3 | grep '^rep:3 *3.6V'
    refuses 'try: --condition-column 2 *#' failure table.csv --code rep:3 --enrol-at 25C
    pufbound failure table.csv --code rep:3 2>notes
    grep 'try: --condition-column 2 --enrol-at 25C *#' notes
    sed 's/,25C,/,a\&b,/' table.csv | pufbound failure - --code rep:3 2>notes
    grep 'try: --condition-column 2 *#' notes
}

@test "nothing is suggested where no condition is plausible" {
    awk -F, 'BEGIN { print "chip,temp,time,response" } { print $1 "," substr($1, 5) "," NR "," $3 }' rows >lots.csv
    spread folders/%d/run%r.txt
    for input in lots.csv folders; do
        pufbound inspect "$input" 2>notes
        run -1 grep try: notes
    done
}

@test "a tree with its conditions outside is found out" {
    spread turned/%c/%d/%r.txt
    refuses 'try: --folders conditions' trial turned --code rep:3 --enrol-at 25C
    pufbound inspect turned 2>notes
    grep 'try: --folders conditions' notes
}

@test "every command needs to know where the key is enrolled, but inspect takes the first" {
    for command in alias 'entropy --code rep:3' 'rank --code rep:3' 'failure --code rep:3' 'trial --code rep:3' 'design --key-bits 8 --failure 0.01'; do
        # shellcheck disable=SC2086 # a list of words
        refuses '3 conditions; say with --enrol-at .*: 25C, -40C, 40C' $command table.csv --condition-column 2
    done
    [ "$(answer .request.enrol_at inspect table.csv --condition-column 2)" = 25C ]
    grep 'enrolling at 25C, the first' notes
    refuses 'no such condition; choose one of 25C, -40C, 40C' inspect table.csv --condition-column 2 --enrol-at 25
    refuses 'needs readouts with conditions' entropy --bias 0.5 --bits 9 --code rep:3 --enrol-at 25C
    grep ,25C, rows >one
    pufbound failure one --condition-column 2 --code rep:3 | grep '^rep:3 *25C'
}

@test "the verdict is that of the readouts at the enrolment alone" {
    grep ,40C, rows | cut -d, -f1,3 >alone
    for options in '' '--enrol 1' '--skip 64 --bits 128' '--stable 3'; do
        # shellcheck disable=SC2086 # a list of words
        cmp <(pufbound entropy alone --code bch:31,26 $options --csv) <(pufbound entropy table.csv --condition-column 2 --enrol-at 40C --code bch:31,26 $options --csv)
    done
}

@test "devices may lack conditions, and one that cannot enrol is left out with a warning" {
    grep -v '^chip2,25C\|^chip[34],40C' rows >some
    near 0 '15 20 12' "$(field attempts trial some --condition-column 2 --enrol-at 25C --code rep:3)"
    grep 'warning: left out 1 device without a readout at 25C, the enrolment: chip2' notes
    awk -F, '$2 != "25C" || !seen[$1]++' rows >once
    [ "$(answer '[.results[].failure | type] | join(" ")' failure once --condition-column 2 --enrol-at 25C --code rep:3)" = 'null number number' ]
    near 0 '0 24 24' "$(field attempts trial once --condition-column 2 --enrol-at 25C --code rep:3)"
}

@test "conditions that cannot be read are refused by file and line" {
    sed '5s/,25C,/,,/' table.csv >gap.csv
    refuses 'gap.csv:5: the cell of --condition-column is empty' inspect gap.csv --condition-column temp
    refuses 'has no column "heat"' inspect table.csv --condition-column heat
    spread tree/%d/%c/%r.txt
    refuses 'so --condition-field 2 does not fit' inspect tree --condition-field 2
    refuses 'lies in no folder' inspect table.csv --folders conditions
    mkdir tree/chip7 && cp tree/chip1/25C/1.txt tree/chip7
    refuses 'chip7/1.txt: has no condition' inspect tree
    rm -r tree/chip7 && mkdir -p tree/chip1/hot/deeper
    refuses 'deeper: give a folder' inspect tree
    seq 1001 | sed 's/.*/chip,t&,01101001/' >many
    refuses 'many:1001: the limit is 1000 conditions' inspect many --condition-column 2
}

@test "inspect gives the distance between two readouts, and that from enrolment under each condition" {
    expected=$(perl -ne 'chomp; my ($chip, $at, $bits) = split /,/; $first{$chip} //= $bits;
        if ($at eq "25C") { $pairs += ($bits ^ $_) =~ tr/\1// for @{ $room{$chip} }; push @{ $room{$chip} }, $bits }
        $sum{$at} += ($bits ^ $first{$chip}) =~ tr/\1//;
        END { print join " ", map { $_ / 256 / 6 } $pairs / 6, $sum{"25C"} / 3, $sum{"-40C"} / 4, $sum{"40C"} / 4 }' rows)
    near 1e-12 "$expected" "$(answer '.results[] | select(.check | test("intra|enrolment")).value' inspect table.csv --condition-column 2)"
    [ "$(answer '[.results[].condition // empty] | join(" ")' inspect table.csv --condition-column 2)" = '25C -40C 40C' ]
    [ "$(answer '.results[] | select(.condition == "25C").value' inspect table.csv --condition-column 2 --enrol 4)" = null ]
}

@test "the plot of inspect names each condition, as text, even for one chip" {
    # shellcheck disable=SC2016 # the name tries to be a command
    sed -i 's/,40C/,`touch ran`_x^2/' rows
    grep ^chip1, rows >one
    for input in rows one; do
        pufbound inspect "$input" --condition-column 2 --separator comma --plot plot.svg
        grep -c -- '>-40C<\|>25C<\|touch ran._x^2<' plot.svg | grep -x 3
    done
    [ ! -e ran ]
}
