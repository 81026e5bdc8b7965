#!/usr/bin/env bats
# Options, output, exit status and pictures.
load common

@test "help starts with examples, and bad usage is refused" {
    [ "$(pufbound --help | head -n 1)" = Examples: ]
    pufbound rank --help | grep -e --leave-one-out
    refuses 'the commands are'
    refuses 'needs --code' entropy "$TINY"
    refuses 'one source' entropy "$TINY" --bias 0.5 --bits 9 --code rep:3
    refuses 'not an option of alias' alias "$TINY" --code rep:3
    refuses 'from 0 to 1, not "1.5"' entropy --bias 1.5 --bits 9 --code rep:3
    refuses 'not "nan"' entropy --bias nan --bits 9 --code rep:3
    refuses 'given twice' alias "$TINY" --bits 3 --bits 4
    refuses 'is unknown; choose exact' entropy "$TINY" --code rep:3 --method best
    refuses 'need 7 bits' entropy "$TINY" --code rep:7
    refuses 'needs --model iid' entropy "$TINY" --code rep:3 --method delvaux
    refuses 'number of devices' entropy --bias 0.6 --bits 9 --code rep:3 --confidence 0.95
    refuses --ber failure "$TINY" --code rep:3
    refuses 'error: -code is not an option' entropy "$TINY" -code rep:3
    refuses 'error: -xy is not an option' entropy --json -xy
    refuses 'error: --cdoe is not an option' entropy "$TINY" --cdoe=rep:3
    refuses 'error: --json takes no value' entropy "$TINY" --json=yes
    refuses 'error: --code needs a value' entropy "$TINY" --code
    pufbound entropy --a "$COUNTS" --cod rep:3 --bit 6 --st 3 | grep 'of 2 key bits'
}

@test "requests out of reach are refused with the limit and a way out" {
    refuses 'n-k up to 25.*work: sphere, attack, monte-carlo' entropy --alias "$COUNTS" --code bch:127,8 --method exact
    refuses 'k up to 20.*work: sphere' entropy --alias "$COUNTS" --code bch:127,64 --method monte-carlo
    refuses 'larger --width' entropy --alias "$COUNTS" --code bch:255,131 --method grouping --width 0.001
    refuses 'ask for --precision' entropy --alias "$COUNTS" --code bch:63,7 --method monte-carlo --precision 1e-6
    refuses 'k up to 20.*sphere' rank <(printf '%063d\n' 0 1) --code bch:63,45
}

@test "the default is exact where it can be, and else both bounds" {
    [ "$(field kind entropy --alias "$COUNTS" --code rep:3 --code rm:1,6 | xargs)" = "exact lower upper estimate" ]
    pufbound entropy --bias 0.5 --bits 254 --code bch:127,64 | grep "at least 128.00 of 128 key bits stay secret, and at most 128.00"
}

@test "only a proven figure meets --require" {
    run -0 pufbound entropy --alias "$COUNTS" --code rep:3 --require 47
    run -1 pufbound entropy --alias "$COUNTS" --code rep:3 --require 47.3
    run -1 pufbound entropy --alias "$COUNTS" --code rep:3 --code rep:5 --require 47
    run -1 pufbound entropy --alias "$COUNTS" --code rep:3 --require 47 --hash-loss 1
    run -1 pufbound entropy --alias "$COUNTS" --code rep:3 --require 47 --confidence 0.95
    run -0 pufbound entropy --alias "$COUNTS" --code rep:3 --require 44.3 --confidence 0.95
    run -1 pufbound entropy --alias "$COUNTS" --code rep:3 --require 1 --method attack --method folded-iid \
        --method grouping --representative mean
    run -0 pufbound entropy --bias 0.5 --bits 254 --code bch:127,64 --require 128
}

@test "IID warns where IND is lower, and only there" {
    pufbound entropy --alias "$COUNTS" --code rep:3 --model iid 2>&1 | grep 'warning.*47.22 bits against 77.10'
    pufbound entropy --bias 0.6 --bits 30 --code rep:3 --model iid 2>notes
    [ ! -s notes ]
}

@test "blocks follow --stride and --blocks, and add up" {
    each=$(field entropy entropy --alias "$COUNTS" --code rep:7 --stride 16 --blocks 3 --per-block)
    near 1e-12 "$(for skip in 0 16 32; do field entropy entropy --alias "$COUNTS" --code rep:7 --skip $skip --bits 7; done)" "$each"
    near 1e-12 "$(jq -s add <<<"$each")" "$(field entropy entropy --alias "$COUNTS" --code rep:7 --stride 16 --bits 39)"
    refuses 'less than' entropy --alias "$COUNTS" --code rep:7 --stride 6
}

@test "output is the same for any thread count and vector path" {
    "$ROOT/tests/forms.pl" .
    fleet cells 20 512 0.2 5 0.1 0.2 >noisy
    fleet pattern 20 8192 64 0 0.1 0.1 32 >striped
    results() {
        pufbound entropy --alias "$COUNTS" --code bch:63,7 --code bch:31,11 --method sphere --method monte-carlo \
            --method attack --depth 14 --precision 3 --bits 128 --json
        pufbound rank same/binary --code bch:15,5 --leave-one-out --json
        pufbound inspect <(awk '{ print $0 $0 $0 $0 $0 $0 $0 $0 $0 }' same/plain.txt) --json
        pufbound entropy --bias 0.6 --bits 1024 --code bch:63,45 --code rep:5+bch:31,21 --blocks 2 --method layered --json
        pufbound entropy noisy --code bch:15,5 --stable 5 --confidence 0.9 --json
        pufbound failure noisy --code bch:15,5 --debias vn --json
        pufbound entropy striped --code bch:63,30 --blocks 4 --model dependent --confidence 0.9 --json
    }
    OMP_NUM_THREADS=1 PUFBOUND_VECTOR=portable results >one
    OMP_NUM_THREADS=3 PUFBOUND_VECTOR=avx2 results | cmp - one
    results | cmp - one
    [ "$(jq '.results | length' one | xargs)" = "6 7 13 2 3 1 4" ]
}

@test "rank has a row per device in natural order, or per key for a non-linear code" {
    printf '000\n001\n111\n' >code
    [ "$(field device rank "$TINY" --code rep:5 --keys 50 | xargs)" = "1 2 3 4 5 6 7 8 9 10" ]
    [ "$(field key rank "$TINY" --code words:code --keys 3 | xargs -n 6 | sort -u)" = "0 1 2 0 1 2" ]
    [ "$(field high rank <(echo 11100) --alias <(printf 'p\n0.1\n0.1\n0.1\n0.1\n0.1\n') --code rep:5)" = 1 ]
    refuses 'has 256 positions' rank "$TINY" --alias "$COUNTS" --code rep:5
}

@test "a design is confirmed by entropy and failure, or the nearest is named" {
    pufbound design --alias "$COUNTS" --key-bits 64 --failure 1e-6 --ber 0.01 --json >designs
    read -r code blocks entropy < <(jq -r '.results[0] | "\(.code) \(.blocks) \(.entropy)"' designs)
    near 0.005 "$entropy" "$(field 'entropy - 0.005' entropy --alias "$COUNTS" --code "$code" --blocks "$blocks" --method sphere)"
    near 0.5e-6 0.5e-6 "$(field failure failure --code "$code" --blocks "$blocks" --ber 0.01)"
    for confidence in 0.5 0.95; do
        run -1 pufbound design --alias "$COUNTS" --key-bits 128 --failure 1e-6 --ber 0.15 --confidence $confidence
        [[ $output == *"the nearest is "[1-9]*"at least 0."* ]]
    done
}

@test "a noisy stretch under the key sets the bit error rate" {
    "$ROOT/tests/chips.pl" dumps
    for chip in dumps/*; do sed -i '1,2y/0123456789abcdef/fedcba9876543210/' "$chip/1.txt"; done
    near 0.02 0.2 "$(field ber failure dumps --code rep:9 --blocks 3)"
    near 0.03 0.2 "$(field failure failure dumps --code rep:9 --blocks 3)"
    near 0.002 0.02 "$(field ber failure dumps --code rep:9 --blocks 3 --skip 256)"
    run -1 pufbound design dumps --key-bits 128 --failure 1e-6
    [[ $output == *"with --stable 5, a design fits"* ]]
}

@test "names stay text in JSON, CSV and gnuplot" {
    mkdir d
    # shellcheck disable=SC2016 # these are meant literally
    names=('=1+1' 'a,"b"' $'new\nline\xff' '`touch owned`$(touch owned)')
    for i in 0 1 2 3; do sed -n "$((i + 1))p" "$TINY" >"d/${names[i]}"; done
    field device rank d --code rep:5 >devices
    grep -Fx 'a,"b"' devices
    grep -Fx 'new\x0aline\xff' devices
    pufbound rank d --code rep:5 --csv >rows
    grep -F ",'=1+1," rows
    grep -F ',"a,""b""",' rows
    code="${names[3]}'\"; system('touch owned') @x_y^2"
    cp "$ROOT/data/example/code.txt" "$code"
    for command in entropy rank; do
        pufbound $command d --code "matrix:$code" --plot "|${names[3]}'.svg"
        grep -F 'touch owned' "|${names[3]}'.svg"
    done
    [ ! -e owned ]
    cp "$ROOT/data/example/code.txt" 'a\nb\101\\c'
    for command in entropy rank; do
        pufbound $command d --code 'matrix:a\nb\101\\c' --plot slash.svg
        grep -F 'a\nb\101\\c' slash.svg
    done
}

@test "each picture is drawn in each format" {
    export LC_ALL=C
    for type in "svg <svg" "png PNG" "pdf %PDF"; do
        pufbound alias --alias "$COUNTS" --plot "a.${type% *}"
        pufbound entropy --alias "$COUNTS" --code rep:5 --code rep:255 --plot "e.${type% *}"
        pufbound rank "$TINY" --code rep:5 --code rep:1 --plot "r.${type% *}"
        pufbound design --bias 0.55 --bits 400 --key-bits 64 --failure 1e-6 --ber 0.01 --plot "d.${type% *}"
        for picture in {a,e,r,d}."${type% *}"; do head -c 300 "$picture" | grep -aF "${type#* }"; done
    done >/dev/null 2>notes
    run -1 grep -v '^pufbound: ' notes
    grep -F 'ind exact' e.svg
    grep -F 'log2 rank' r.svg
    grep -F ' x bch:' d.svg
}

@test "failed writes are reported, and lose nothing" {
    to_full_disk() { pufbound "$@" >/dev/full; }
    run -2 to_full_disk alias "$TINY"
    [[ $output == *"cannot write to standard output"* ]]
    refuses 'cannot write the plot' alias "$TINY" --plot absent/a.svg
    refuses '.svg, .png or .pdf' alias "$TINY" --plot a.gif
    echo old >a.svg
    run -2 env PATH=/nonexistent "$PUFBOUND" alias "$TINY" --plot a.svg
    [[ $output == *"needs gnuplot"* && $(cat a.svg) == old ]]
}

@test "the rows of blocks are streamed, and stop at the first failed write" {
    many=(entropy --bias 0.6 --bits 3000000 --code rep:1 --method nk --per-block)
    [[ $LINK == *sanitize* ]] || ulimit -v 600000
    for form in --csv --json ''; do
        run -2 bash -c 'trap "" XFSZ; ulimit -f 64; exec "$@" >rows' - "$PUFBOUND" "${many[@]}" $form
        [[ $output == *"cannot write to standard output"* ]]
        between 60000 65536 "$(wc -c <rows)"
    done
    pufbound entropy --alias "$COUNTS" --code bch:15,5 --method sphere --method grouping --per-block --csv >rows
    [ "$(cut -d, -f14 rows | tail -n +2 | xargs)" = "$(echo {0..16} {0..16})" ]
    [ "$(cut -d, -f9 rows | sort -u | wc -l)" -gt 30 ]
}

@test "the commands of the walkthrough run" {
    "$ROOT/tests/chips.pl" dumps
    "$ROOT/tests/chips.pl" corners 25C 85C
    run_page walkthrough.md 12
    [ -s designs.svg ]
    grep -q 85C corners.svg
    run_page failures.md 4
}

@test "the run in the README is real" {
    env -C "$ROOT" tests/example.pl "$PUFBOUND" >fresh
    diff "$ROOT/README.md" fresh || { echo "if that is intended, run 'make readme'" && false; }
}

@test "the manual names every option and method" {
    pufbound --help | grep -o -e '^  --[a-z-]*' >words
    pufbound --help | sed -n '/METHOD  /,+3p' | grep -oP '[a-z-]+(?=[,;]|$)' >>words
    between 70 200 "$(wc -l <words)"
    while read -r word; do
        grep -qE -e "\`${word}[^a-z-]" "$ROOT"/docs/*.md || { echo "$word is not in docs/"; false; }
    done <words
}

@test "the table rounds lower bounds down, upper bounds up, and the rest to the nearest" {
    options=(entropy --alias "$COUNTS" --code rep:3 --code rep:5 --code 'bch:15,5' --code 'bch:31,6' --method sphere --method attack --method exact --confidence 0.9)
    pufbound "${options[@]}" --json 2>notes | jq -r '.results[] | .kind as $kind | .entropy * 1e4 |
        if $kind == "upper" then ceil elif $kind == "exact" then round else floor end' >expected
    [ "$(wc -l <expected)" = 16 ]
    pufbound "${options[@]}" 2>notes | awk '$5 == "ind" { printf "%.0f\n", $8 * 1e4 }' | diff - expected
}
