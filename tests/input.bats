#!/usr/bin/env bats
# Every form of input is read alike, and every damaged one is refused.
load common

setup_file() { "$ROOT/tests/forms.pl" "$BATS_FILE_TMPDIR"; }

# copy FORM: a copy of that form of the fleet, as `d`.
copy() { rm -rf d && cp -r "$BATS_FILE_TMPDIR/same/$1" d; }

# rival OPTIONS COMMENT: the last command offered these options, with that comment.
rival() { grep -F -- "  try: $1   # $2" notes; }

@test "every form of one fleet gives its Bit-Alias, with no option or with a hint" {
    "$ROOT/tests/roundtrip.pl" "$PUFBOUND" "$BATS_FILE_TMPDIR" >outcomes
    run -1 grep -v '^first same/\|^hinted hinted/' outcomes
    [ "$(wc -l <outcomes)" -ge 170 ]
}

@test "random fleets of many sizes come back bit for bit, or are refused" {
    needs SLOW
    while read -r -a fleet; do
        rm -rf forms
        "$ROOT/tests/forms.pl" forms "${fleet[@]}"
        "$ROOT/tests/roundtrip.pl" "$PUFBOUND" forms >these
        [ "$(wc -l <these)" -ge 100 ]
        sed "s/$/ ${fleet[*]}/" these
    done >outcomes <<'END'
1 3 256 0.5
2 9 131 0.7
3 2 520 0.3
4 16 16 0.5
5 5 8 0.5
6 4 33 0.9
END
    run -1 grep WRONG outcomes
    grep refused outcomes || true
    [ "$(grep -c refused outcomes)" -le 6 ]
}

@test "decimal bytes never lose their first column" {
    # Each seed gives two equal dumps, as `od -An -tu1` prints them, and their Bit-Alias.
    perl -I"$ROOT/tests/forms" -MWriting -e 'for my $seed (1 .. 150) {
        srand $seed;
        my @bytes = map { int rand 256 } 1 .. 16 * (2 + int rand 5);
        my @bits = split //, unpack "B*", pack "C*", @bytes;
        save("./$seed/$_", lines(16, "", map { sprintf "%4d", $_ } @bytes)) for 1, 2;
        save("./$seed.csv", join "", "position,ones,devices\n", map { "$_," . 2 * $bits[$_] . ",2\n" } 0 .. $#bits) }'
    for seed in {1..150}; do "$PUFBOUND" alias "$seed" 2>notes; done >found
    cat {1..150}.csv | cmp - found
}

@test "the reading that is reported can be stated in full" {
    for form in long-bytes.csv temperature.csv analyser ti-txt od-d ro keys.json cube.npy folders.zip; do
        copy "$form"
        read -r -a reading < <(pufbound inspect d --json | jq -r .input.reading)
        [[ ${reading[*]} == --format*--lines*--cells* ]]
        pufbound alias d "${reading[@]}" | cmp - "$BATS_FILE_TMPDIR/expected.csv"
    done
}

@test "columns are chosen and ignored by name or number" {
    copy temperature.csv
    pufbound alias d --skip 16 --bits 32 >window
    for list in 5-8 byte2-byte5 5,BYTE3,byte4-byte5; do
        pufbound alias d --data-columns "$list" | cmp - window
    done
    pufbound alias d --data-columns 'byte*' | cmp - "$BATS_FILE_TMPDIR/expected.csv"
    pufbound alias d --ignore-columns byte0,4,byte6-byte63 | cmp - window
    pufbound alias d --device-column none 2>&1 >/dev/null | grep '21 devices'
    refuses 'd:1: has no column "volts"' alias d --ignore-columns volts
    refuses 'd:2: has 66 cells, and column 70 is needed' alias d --data-columns 3-70
    sed '1s/byte7,byte8/byte8,byte7/' d | pufbound alias - 2>&1 >/dev/null | grep 'warning: .*column 10 is out of sequence'
    refuses ':2: column 10 is empty' alias <(sed -E '2,$s/^(([^,]*,){9})../\1/' d)
    refuses 'not a table' alias "$BATS_FILE_TMPDIR/same/binary" --data-columns 1
}

@test "what could be other data is refused, and no hint reads it as bits" {
    "$ROOT/tests/forms.pl" forms 8 12 16 0.5
    tail -n +2 forms/same/temperature.csv >bare.csv
    refuses 'different kinds' alias bare.csv
    rival '--data-columns 3-' '12 devices, 36 readouts, 128 bits'
    [ "$(grep -c try: notes)" = 1 ]
    for form in decimal-addresses analyser-spi volts.csv two.npz od-An-v-td1; do
        refuses try: alias "forms/hinted/$form"
        run -1 grep -P 'try: (?!.* (128|64|[248]) bits)' notes
    done
    refuses try: alias forms/hinted/decimal-addresses --format dec
    run -1 grep 'try:.*--format' notes
}

@test "an open grouping keeps the default, and lists its rivals best first" {
    pufbound alias "$BATS_FILE_TMPDIR/hinted/cell-devices" 2>notes >/dev/null
    grep '3 devices, 3 readouts, 3584 bits each' notes
    grep -m 1 try: notes | grep -- '--lines readouts --cells devices   # 7 devices, 21 readouts, 512 bits'
    [ "$(grep -c try: notes)" -le 8 ]
    pufbound alias "$BATS_FILE_TMPDIR/hinted/device-in-name" 2>notes >/dev/null
    rival '--device-field 2' '7 devices, 21 readouts'
    refuses 'has 2 fields' alias "$BATS_FILE_TMPDIR/hinted/device-in-name" --device-field 3
}

@test "readouts of one chip are recognised, and inspect gives its noise and bias" {
    copy folders
    pufbound inspect d/3 2>notes
    grep 'as readouts of one chip do' notes
    rival '--files readouts' '1 device, 3 readouts, 512 bits'
    pufbound inspect d/3 --files readouts --csv >checks
    near 1e-12 "$(awk 'BEGIN { printf "%.15f", 2 / 512 }')" "$(sed -n 's/^ber,\([^,]*\).*/\1/p' checks)"
    between 0.5 0.7 "$(sed -n 's/^uniformity,\([^,]*\).*/\1/p' checks)"
    refuses 'several devices' entropy d/3 --files readouts --code rep:3
}

@test "files of other programs are named, with a way to export them" {
    while IFS='|' read -r start message; do
        { printf '%b' "$start" && head -c 200 "$BATS_FILE_TMPDIR/same/binary/chip1.dat" && printf .; } >file
        refuses "file: is a $message" alias file
        refuses "file: is a $message" alias file --format bin
        run -1 grep try: notes
    done <<'END'
MATLAB 5.0 MAT-file|MATLAB file; export it
\x80\x04\x95|Python pickle; export it
\x80\x02]q|Python pickle
(lp0\nI1\n|Python pickle
\xd0\xcf\x11\xe0\xa1\xb1|spreadsheet; export it
version https://git-lfs.github.com/spec/v1\n|Git LFS pointer.*git lfs pull
\0\0\0\0\x05\0\0\0\x05\0\0\0\0\0\0\0\x02\0\0\0r\0|MATLAB file
X\n\0\0\0\x03|file of R
<!DOCTYPE html>|web page
$date today $end\n|Value Change Dump
END
    for start in 'P5\n8 8\n255\n' 'P4 64 8\n' 'II*\0' 'BM\x46\0\0\0' '\xff\xd8\xff\xe0' Salted__; do
        { printf '%b' "$start" && cat "$BATS_FILE_TMPDIR/same/binary/chip1.dat"; } >file
        refuses 'file: is (a picture|encrypted)' alias file --bits 64
    done
    mkdir xl && echo '<workbook/>' >xl/workbook.xml && zip -qr sheet xl
    refuses spreadsheet alias sheet.zip
}

@test "the limit on a readout holds after unpacking, and a Bit-Alias may be packed" {
    refuses 'more than 67108864 bits' alias <(head -c 9M /dev/zero | gzip) --format bin
    cmp <(pufbound alias --alias <(gzip -c "$COUNTS")) "$COUNTS"
}

@test "a FIFO in a folder and a file that shrinks get an error" {
    copy binary
    mkfifo d/pipe
    refuses 'd/pipe: is a FIFO' alias d
    # This stands in for another process, and cuts the file as soon as it is mapped.
    cat >shrink.c <<'END'
#define _GNU_SOURCE
#include <dlfcn.h>
#include <sys/mman.h>
#include <unistd.h>
void *mmap(void *at, size_t size, int protection, int flags, int descriptor, off_t offset)
{
    void *(*real)(void *, size_t, int, int, int, off_t) = dlsym(RTLD_NEXT, "mmap");
    void *map = real(at, size, protection, flags, descriptor, offset);
    return descriptor >= 0 && size >> 24 && truncate("large", 100000) ? MAP_FAILED : map;
}
END
    cc -shared -fPIC shrink.c -o shrink.so
    perl -e 'printf "%x%s\n", $_, "a5" x 4096 for 4096 .. 7000' >large
    ASAN_OPTIONS=$ASAN_OPTIONS:verify_asan_link_order=0 LD_PRELOAD=$PWD/shrink.so refuses 'large: the file shrank' alias large
}

@test "a list of files, a pipe and mixed formats are read too" {
    copy hex-spaced
    cp "$BATS_FILE_TMPDIR"/same/{bits-spaced/chip2.dat,ihex/chip4.dat} d
    pufbound alias d/chip*.dat | cmp - "$BATS_FILE_TMPDIR/expected.csv"
    pufbound alias - <"$BATS_FILE_TMPDIR/same/plain.txt" | cmp - "$BATS_FILE_TMPDIR/expected.csv"
}

@test "a window is the same on readouts and on their Bit-Alias" {
    copy binary
    pufbound alias d --skip 67 --bits 130 >window
    pufbound alias --alias "$BATS_FILE_TMPDIR/expected.csv" --skip 67 --bits 130 | cmp - window
    cut -d, -f2 window | tail -n +2 | cmp - <(cut -d, -f2 "$BATS_FILE_TMPDIR/expected.csv" | sed -n 69,198p)
    refuses 'too few' alias d --skip 500 --bits 13
}

@test "damage is refused with file and line, also inside a window" {
    while IFS='|' read -r form edit message; do
        copy "$form"
        sed -i "$edit" d/chip3.dat
        refuses "chip3.dat$message" alias d --bits 64
    done <<'END'
xxd|2d|:2: address
xxd|2s/: ./: g/|:2:
hex-spaced|2s/ ..//|:2: the line's length
hex-spaced|1s/ ../ zz/|:1: "zz"
hex-spaced|2s/ \(.\). / \1 /|:2: .*leading zeros
hex-spaced|2s/.*/watchdog reset/|:2: .*interrupts
hex-unpadded|5s/.*/1FF/|:5: .*more
bits-spaced|4s/ . / 2 /|:4: column 2
bits-log|3s/1/x/|:3:
ihex|3s/:10/:11/|:3: .*record
ihex|3s/^\(.\{9\}\)../\1C4/|:3: .*checksum
ihex|3d|:3: the address
ihex|2p|:3: .*twice
srec|3s/^\(.\{10\}\)../\1C4/|:3: .*checksum
srec|$d|: the end record
srec-counted|2d|:[0-9]*: the count
ti-txt|3s/^/@2FFF0\n/|:4: address
hex-spaced|$s/.*/5C\xc2\xa0AF\xc2\xa0FD/|:[0-9]*: .*not a hex value
od-tu1|2d|:2: address
decimal|9s/.*/300/|:9: "300" is not a byte
od-b|2s/ .\(..\)$/ 8\1/|:2: .*octal
jlink-bytes|3d|:3: address
analyser|9s/,1$//;9s/,[0-9]*$//|:9: has 2 cells
ihex|$d|: the end record
ro|7s/^1//;7s/^2//|:7: .*frequency
ro|7s/^[0-9]*,//|:7: has 2 samples
ro|7d|: has 1023 rows
END
}

@test "two possible readings are refused, naming the option that decides" {
    refuses --readout-per-line alias "$BATS_FILE_TMPDIR/hinted/lines"
    refuses --byte-order alias "$BATS_FILE_TMPDIR/hinted/hex-memory"
    refuses '--format bitbytes' alias "$BATS_FILE_TMPDIR/hinted/byte-255"
    refuses '--lines positions' alias "$BATS_FILE_TMPDIR/hinted/columns"
    refuses '--lines wrapped or --lines devices' alias "$BATS_FILE_TMPDIR/same/hex-spaced/chip1.dat"
    refuses '--format hex, dec' alias <(echo 12 34 56 78)
    refuses --alias alias "$COUNTS"
    [ "$(field ones alias <(echo 12 80) --format hex | xargs)" = "0 0 0 1 0 0 1 0 1 0 0 0 0 0 0 0" ]
}

@test "a bad cell is an error and never a name, a comment or a title" {
    for cell in 2 NaN '#DIV/0!' '' -1; do
        printf '%s,1,0,1\n0,1,1,0\n1,0,1,1\n' "$cell" >table.csv
        refuses 'table.csv:[12]:' alias table.csv
    done
    printf '0110\n101\n' >short.txt
    refuses 'short.txt:2: the readout has 3 bits' alias short.txt
    printf 'a,0110\nb,1011\na,0111\n' >twice.csv
    refuses '"a" occurs in two places' alias twice.csv
    [ "$(field ones alias <(printf '1E+00,0E+00,1E+00\n1E+00,1E+00,0E+00\n') | xargs)" = "2 1 1" ]
    [ "$(field ones alias <(printf 'id,x,y,z\n0,1,1,0\n1,0,1,1\n') | xargs)" = "1 2 1" ]
}

@test "joined, signed, widened and turned data is not misread" {
    copy hex-spaced
    for file in d/chip*; do printf '%s\n\n' "$(<"$file")"{,,} >joined && mv joined "$file"; done
    refuses '3 near copies of 512 bits' alias d
    pufbound alias d --bits 512 | cmp - "$BATS_FILE_TMPDIR/expected.csv"
    refuses '2 groups of 2 lines' alias <(printf '0110\n1100\n\n1010\n0001\n')
    refuses '"-1" is not a byte' alias <(echo '[-1, -128, 5, 100]') --format dec
    refuses ':2: ' alias <(sed '2s/.\{9\}$/zz/' "$BATS_FILE_TMPDIR/same/hex-named.csv")
    refuses 'follows the last' alias <(printf '1a 7f 0f e7\n*\n')
    refuses 'not a hex value' alias <(echo '?cd 5d ae bf')
    refuses 'digits with true/false' alias <(printf '0,1,1,TRUE\n1,0,1,TRUE\n')
    refuses ':4: address' alias <(printf 'device,bit,value\n' && printf 'a,%s,1\n' 0 1 {3..300})
    refuses 'two or three different bytes' alias <(perl -e 'print pack "l*", (0, 1, 1) x 30')
    refuses 'two or three different bytes' alias <(perl -e 'print pack "d*", (0, 1, 1) x 30')
    refuses 'columns seem to be oscillators' alias <(printf '%s,203.5,197.2,209.9\n' 200.1 200.2)
    copy hex-addresses
    sed -i 's/^0x2/0x3/' d/chip2.dat
    pufbound alias d 2>&1 >/dev/null | grep 'different addresses'
    copy folders
    rm d/*/3
    pufbound alias d 2>&1 >/dev/null | grep 'split evenly at 0.8 %'
}

@test "empty, foreign and oversized inputs are refused" {
    mkdir empty nested nested/a nested/a/b nested/a/b/c
    : >nothing
    truncate -s 5G huge
    truncate -s 9M long
    refuses 'empty: the folder holds no' alias empty
    refuses 'nested/a/b/c: .*out of place' alias nested
    refuses 'nothing: the file is empty' alias nothing
    refuses 'absent: No such file' alias absent
    refuses 'limit .* 4 GiB' alias huge
    refuses 'more than 67108864 bits' alias long --format bin
    refuses 'header promises' alias <(head -c 300 "$BATS_FILE_TMPDIR/same/int.npy")
}

@test "a pair of copies is named though another pair begins with its name" {
    copy folders
    cp -r d/1 d/23
    cp d/1/1 d/2/4
    pufbound inspect d --csv >checks
    grep '^duplicates,.*devices 1 and 23; devices 1 and 2[;,"]' checks
    [ "$(grep -o 'devices 1 and 23' checks | wc -l)" = 1 ]
}

@test "dead, copied and twin devices are named" {
    copy folders
    sed -i 's/[0-9A-F]/0/g' d/2/*
    cp d/3/1 d/3/4
    cp -r d/5 d/twin
    sed -i '1s/^../00/' d/twin/*
    pufbound entropy d --code rep:3 2>notes
    grep 'stuck or dead.*device 2' notes
    grep 'devices 5 and twin' notes
    cp d/6/1 d/7/4
    pufbound inspect d --csv >checks
    grep '^stuck-devices,1,false' checks
    grep '^duplicates,.*false.*devices 6 and 7' checks
    copy folders
    pufbound inspect d --csv >checks
    grep '^duplicates,0,true' checks
    near 1e-12 "$(awk 'BEGIN { printf "%.15f", 2 / 512 }')" "$(sed -n 's/^ber,\([^,]*\).*/\1/p' checks)"
}

@test "Bit-Alias files are read as people save them" {
    printf 'ones,devices\n3,4\n1,4\n2,4\n' >plain.csv
    printf '\xef\xbb\xbfBias of lot 7\r\n\r\n"Position";"P";note\r\n1;0,75;a\r\n2;0,25;b\r\n3;5e-1;c\r\n;;\r\n' >sheet.csv
    printf 'p\n0,75\n0,25\n0,5\n' | iconv -t UTF-16 >wide.csv
    printf 'devices\tones\n4\t3\n8\t2\n2\t1\n' >tabs.csv
    printf '# p\n7.5e-01\n2.5e-01\n5e-01\n' >numpy.csv
    for file in plain.csv sheet.csv wide.csv tabs.csv numpy.csv; do
        near 1e-12 0.415037499278844 "$(field entropy entropy --alias - --code rep:3 <"$file")"
    done
}

@test "bad Bit-Alias files are refused with line and cause" {
    while IFS='|' read -r text message; do
        printf '%b' "$text" >a.csv
        refuses "a.csv$message" entropy --alias a.csv --code rep:1
    done <<'END'
p\n0.5\n61.2\n|:3: .*percentages
p\n50%\n|:2: .*percentages
p\n0.5\n""\n0.5\n|:3: .*not a number
p\n0.5\n#N/A\n0.5\n|:3: .*not a number
position,p\n0,0,5\n|:2: .*decimal comma
position,p\n0,0.5\n2,0.5\n|:3: position 2 follows 0
,p\n2,0.4\n0,0.5\n|:3: position 0 follows 2
ones,devices\n5,4\n|:2: .*not possible
ones;devices\n5;1.000\n|:2: .*ambiguous
ones,devices\n5\n|:2: has fewer
ones,devices,p\n1,4,0.9\n|:2: .*contradicts
0.5\n0.6\n|:1: .*header
p\n|: no position
END
}

@test "score files are read as people save them, or refused" {
    printf -- '-1.5 -2 -2 -inf\n-1 -1 -inf -inf\n' >plain
    printf 'subkey;0;1;2;3\r\nfirst;-1,5;-2;-2;-Inf\r\nsecond;-1;-1;-Inf;-Inf\r\n' >sheet
    printf '0.5,0.25,0.25,0\n0.5,0.5,0,0\n' >chances
    for input in plain sheet "chances --scale probability"; do
        read -r -a words <<<"$input"
        pufbound rank --key 1,0 --scores "${words[@]}" 2>notes | grep 'from 3 to 6'
        grep 'tie' notes
    done
    refuses '--scale probability' rank --scores chances --key 1,0
    refuses ':2: "nan"' rank --scores <(printf '1 2 3\nnan 1 2\n') --key 0,0
    refuses ':2: column 1 has the score -3.5' rank --scores <(printf 'n/a,-1.5,-2.5\n-3.5,-1.5,-2.5\n-2.5,-2.5,-5.5\n') --key 0,0,0
    refuses ':[12]: ' rank --scores <(printf -- '-1,-1,-2.5\n-3,-1,lost\n-2,-2,-5\n') --key 0,0,0
    refuses 'counts the rows' rank --scores <(printf '0 -1 -2\n1 -3 -1\n2 -2 -5\n') --key 0,0,0
    refuses 'has 1 subkey, but the table has 2' rank --scores plain --key 1
    refuses 'only 4 scores' rank --scores plain --key 1,4
    refuses '"-1" is none' rank --scores plain --key -1,0
}

@test "costs, lists, numbered headings and keys in hex give the same rank" {
    printf '1,2,3,3\n3,1,2,3\n' >costs
    printf '[[-1, -2, -3, -3], [-3, -1, -2, -3]]' >nested
    printf 'scores = array([[-1., -2.,\n  -3., -3.],\n [-3. -1. -2. -3.]], dtype=float32)\n' >wrapped
    printf '0,1,2,3\n-1,-2,-3,-3\n-3,-1,-2,-3\n' >numbered
    printf ',0,1,2,3\n0,-1,-2,-3,-3\n1,-3,-1,-2,-3\n' >indexed
    printf 'byte k0 k1 k2 k3\nb0 -1 -2 -3 -3\nb1 -3 -1 -2 -3\n' >named
    for input in "costs --scale cost" nested wrapped numbered indexed named; do
        for key in 1,1 0101 0x0101 01:01; do
            read -r -a words <<<"$input"
            pufbound rank --key "$key" --scores "${words[@]}" 2>notes | grep 'from 2 to 3'
            run -1 grep warning notes
        done
    done
    refuses 'looks like costs' rank --scores costs --key 1,1
    rival '--scale cost' '2 rows'
    pufbound rank --scores <(printf '7 9 8\n3 1 2\n') --key 0,0 2>&1 | grep 'warning: .*cannot be log probabilities'
    pufbound rank --scores <(printf '0 1 2\n5 3 1\n') --key 2,0 --scale log2 | grep 'from 1 to 1'
    refuses '3 bytes in hex' rank --scores nested --key 01010a
    refuses 'not closed' rank --scores <(head -c 26 nested) --key 0,0
    refuses '"\.\.\." is not a score' rank --scores <(echo '[[-1 ... -2]]') --key 0
}

@test "codes from files equal the named ones, and bad codes are explained" {
    printf '1011000\n0101100\n0010110\n0001011\n' >'my code'
    printf '0,0,0\n1,1,1\n' >linear
    printf '100\n011\n' >shifted
    near 1e-10 "88.4063 47.2165 47.2165" "$(field entropy entropy --alias "$COUNTS" --code 'matrix:my code' \
        --code words:linear --code words:shifted | xargs printf '%.4f ')"
    refuses 'bch:127,57 and bch:127,64' failure --ber 0.1 --code bch:127,60
    refuses 't = 10, not 9' failure --ber 0.1 --code bch:127,64,9
    refuses 'limit of 4095' failure --ber 0.1 --code bch:8191,100
    refuses 'limit is 32768' failure --ber 0.1 --code rep:9+rm:1,12
    refuses ':1: the limit is .* 32768 bits' failure --ber 0.1 --code matrix:<(perl -e 'print 1 x 32769, "\n"')
    refuses 'dependent, with rank 1' failure --ber 0.1 --code matrix:linear
    refuses 'rows 1 and 3 are the same' failure --ber 0.1 --code words:<(printf '011\n110\n011\n')
    for spec in rep:0 rep:-3 rep:3+ golay:22 rm:3,2 hamming:7 ''; do
        refuses write failure --ber 0.1 --code "$spec"
    done
}

@test "Intel HEX records continue where the upper address passes 255" {
    perl -e 'srand 1; print map { chr rand 256 } 1 .. 128' >raw
    srec_cat raw -binary -offset 0x20ffffc0 -o chip.hex -intel
    [ "$(grep -c '^:02000004' chip.hex)" = 2 ]
    diff <(pufbound alias chip.hex) <(pufbound alias raw --format bin)
}
