#!/bin/bash
# Usage: fuzz.sh FUZZER PARSER SECONDS. Seeds a corpus beside FUZZER and runs it. A finding is
# left there as PARSER-crash-*, and the log as PARSER.log.
set -eu
fuzzer=$1 parser=$2 seconds=$3
work=$(dirname "$fuzzer")
corpus=$work/corpus/$parser
mkdir -p "$corpus"

count=0
seed() { { printf '\0\0' && head -c 1500; } >"$corpus/seed-$((count += 1))"; }
case $parser in
alias)
    seed < <(head data/maiti-alias.csv)
    seed < <(printf 'Title\r\nPosition;P\r\n0;0,5\r\n1;"1"\r\n')
    ;;
scores)
    seed < <(printf -- '-1 -2 -2 -inf\n-1 -1e3 -inf\n')
    seed < <(printf 'array([[-1, -2],\n [-inf, 0]])\n')
    seed < <(printf 'subkey;0;1;2\na;0,5;0,25;0,25\n')
    ;;
positions)
    seed < <(printf '# cells\n[3, 1, 2]\n7;8\n')
    ;;
spec)
    for spec in rep:5 bch:63,7,15 rep:7+golay:24 rm:1,6 polar:100,20,0.1; do seed < <(printf %s $spec); done
    ;;
*)
    tests/forms.pl "$work/forms-$parser" 1 3 16 0.5
    case $parser in
    json) pattern='json' ;;
    packed) pattern='gz\|zip\|npz\|xz\|zstd\|zlib' ;;
    mif | coe) pattern=$parser ;;
    *) pattern=. ;;
    esac
    while read -r file; do seed <"$file"; done < <(
        find "$work/forms-$parser"/*/ -type f \( -name chip1.dat -o ! -name 'chip*' \) | grep "forms-$parser/.*\($pattern\)")
    ;;
esac
PUFBOUND_FUZZ=$parser "$fuzzer" -max_total_time="$seconds" -max_len=2048 -rss_limit_mb=6000 -malloc_limit_mb=6000 -timeout=30 \
    -artifact_prefix="$work/$parser-" "$corpus" 2>"$work/$parser.log" || {
    tail -n 40 "$work/$parser.log" >&2
    exit 1
}
echo "$parser: $(tail -n 1 "$work/$parser.log")"
