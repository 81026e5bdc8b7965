#!/usr/bin/env bats
# A file with a syntax of its own is parsed as that, or refused by name. tests/forms/ has the usual forms.
load common

# bits_of TEXT ARGUMENT...: the one readout in that text, as a string.
bits_of() { printf '%b' "$1" >file && pufbound alias file "${@:2}" 2>notes | tail -n +2 | cut -d, -f2 | tr -d '\n'; }

# refuses_each PREFIX: each line of the input is the rest of a text, a bar, and what the error must say.
refuses_each() {
    while IFS='|' read -r text message; do
        printf '%b' "$1$text" >file
        refuses "error: file$message" alias file --bits 2
    done
}

@test "MIF has comments, lists, patterns and statements that override" {
    header='% two\nlines %\ndepth = 6; -- words\nwidth = 3;\ndata_radix = oct;\ncontent\nbegin\n'
    [ "$(bits_of "${header}[0..5] : 1 2; 3 : 7 0; % 0 : 5; % 1:4;\nend;")" = 001100001111000010 ]
    [ "$(bits_of 'WIDTH=4;DEPTH=2;DATA_RADIX=DEC;CONTENT BEGIN 0:-8 15;END;')" = 10001111 ]
    [ "$(bits_of 'WIDTH=16;DEPTH=1;CONTENT BEGIN 0:1F0;END;')" = 0000000111110000 ]
    grep 'try: --byte-order little' notes
    [ "$(bits_of 'WIDTH=16;DEPTH=1;CONTENT BEGIN 0:1F0;END;' --byte-order little)" = 1111000000000001 ]
}

@test "a damaged MIF file is refused with line and cause" {
    refuses_each 'WIDTH=8;\nDEPTH=4;\nCONTENT BEGIN\n' <<'END'
[0..1] : 5A;\n3 : 00;\nEND;|: address 2 .* has no value
[0..3] : 5A;\n|:5: .*cut short
[0..4] : 5A;\nEND;|:4: .*below its DEPTH
[2..1] : 5A;\nEND;|:4: has more values
3 : 5A 00;\nEND;|:4: has more values
[0..3] : 15A;\nEND;|:4: "15A" is not a hex word of 8 bits
[0..3] : 5A\nEND;|:5: "END" is not a hex word
[0..3] : ;\nEND;|:4: .*needs a value
[0..3] : 5A;\nEND;\n0 : 11;|:6: .*needs its end
END
    refuses_each '' <<'END'
WIDTH=8;\nDATA_RADIX=HEX;\nCONTENT BEGIN 0 : 5A; END;|:3: .*needs WIDTH and DEPTH
Chip 7\nWIDTH=8;\nDEPTH=1;\nCONTENT BEGIN 0 : 5A; END;|:1: .*needs a setting
WIDTH=8;\nDEPTH=1;\nDATA_RADIX=FLOAT;|:3: .*needs BIN, OCT
WIDTH=64;\nDEPTH=999999999;\nCONTENT BEGIN|: a readout has more than
END
    refuses '16 times over' alias <(echo 'WIDTH=8;DEPTH=4;CONTENT BEGIN' "$(printf '[0..3]:1;%.0s' {1..17})" 'END;')
}

@test "the width of the words in a COE file is shown by them, or stated" {
    start=memory_initialization_radix vector=memory_initialization_vector
    [ "$(bits_of "; 1, 2;\n$start = 2; ; base\n$vector = 101 011,\n110; the end, 111\n")" = 101011110 ]
    [ "$(bits_of "$start=16; $vector=a,0,3;")" = 101000000011 ]
    [ "$(bits_of "$start=10;\n$vector=200,7;")" = 1100100000000111 ]
    [ "$(bits_of "$start=10;\n$vector=-1,7;" --word-bits 4)" = 11110111 ]
    refuses_each "$start=" <<END
16;\n$vector=1,0,0,1;|: does not show how wide
10;\n$vector=20,7;|: does not show how wide
16;\n$vector=0a,\nb,\n1c;|:3: a value has 1 digits
16;\n$vector=0a,1b|:2: .*cut short
16;\n$vector=0a,,1b;|:2: .*needs a value
16;\n$vector=0a;\n1b;|:3: .*needs its end
2;\n$vector=01,12;|:2: "12" is not a binary word
8;\n$vector=01,12;|:1: .*2, 10 or 16
END
    [ "$(bits_of '# a filter\nradix=16;\ncoefdata=0x81,0x7e;\n')" = 1000000101111110 ]
    refuses 'try: --word-bits 14 ' alias <(echo "$start=16; $vector=$(seq -f '3%03g' -s , 100 120);")
}

@test "no stated format sends such a file to another reader" {
    echo 'WIDTH=8;DEPTH=1;CONTENT BEGIN 0:1F;END;' >mif
    echo 'memory_initialization_radix=16; memory_initialization_vector=1F;' >coe
    printf ':02000000ABCD86\n:00000001FF\n' >ihex
    perl -I"$ROOT/tests/forms" -MWriting -e 'print npy("|u1", "2,", "\1\0")' >npy
    for own in mif coe ihex; do
        for stated in hex bin; do refuses "say --format $own" alias "$own" --format "$stated"; done
        pufbound alias "$own" --format "$own"
    done
    refuses 'but NumPy array' alias npy --format bin
    refuses 'WIDTH is 8' alias mif --word-bits 16
    refuses 'not a whole NumPy file' alias <(head -c 9 npy)
}

@test "broken JSON gets the error of its parser, with the line" {
    refuses_each '' <<'END'
{"a": "0110",\n "b": "1011"\n "c": "0001"}|:3: '}' expected near '"c"', in JSON
[[0, 1, 1,\n 0],\n [1, 0, , 1]]|:3: unexpected token near ','
[[0, 1, 1, 0],\n [1, 0, 0, 1]\n [1, 1, 0, 1]]|:3: ']' expected near '\['
[[0, 1, 1, 0],\n [1, 0, 0, 1]|:2: ']' expected near end of file
[0, 1, 1,\n 0, 1|:2: ']' expected near end of file
["0110", "1011"] 0001|:1: end of file expected
# lot 7\n\n["0110",\n "1011",]|:4: unexpected token near ']'
["0110", "10|:1: premature end
{"a": "0110", "a": "1011"}|:1: duplicate object key
{"a": "0110"}\n{"a": "1011"\n|:2: '}' expected
END
}

@test "numbers in JSON reach the table as they were written" {
    [ "$(bits_of '{"words": [18446744073709551615, 1]}' --format dec --word-bits 64 --byte-order big)" = "$(printf '1%.0s' {1..64})$(printf '0%.0s' {1..63})1" ]
    [ "$(bits_of '{"t": -Infinity, "v": [1e3, 2E-1, 9.5e2]}' --threshold 1)" = 101 ]
    refuses 'as a table:2: .*"NaN" is not' alias <(echo '[[0, 1, 1, 0], [1, NaN, 0, 1]]')
}

@test "lists that are not JSON remain tables" {
    for text in '[[0 1 1]\n [1 1 0]]' '[[False, True, True],\n [True, True, False]]' '[0, 1, 1],\n[1, 1, 0]' '["011"],\n["110"],' '[0 1 1;\n 1 1 0]'; do
        [ "$(bits_of "$text")" = 121 ]
    done
}

@test "JSON beyond a limit is refused before it is parsed" {
    printf '[[0, 1],' >large.json && yes '[0, 1],' | head -c 8K >>large.json && truncate -s 300M large.json && echo ']' >>large.json
    refuses 'large.json: .*the limit for JSON is 256 MiB' alias large.json
    refuses 'limit of 4194304 in JSON' alias <(printf '[' && yes '{},' | head -n 2200000 && echo '{}]')
}
