# shellcheck shell=bash
# Helpers of the bats tests. `make test` sets PUFBOUND, MAITI, READOUTS, INCLUDE and LINK.
bats_require_minimum_version 1.5.0
ROOT=$(cd "$BATS_TEST_DIRNAME/.." && pwd)
export COUNTS=$ROOT/data/maiti-alias.csv TINY=$ROOT/data/example/devices.txt

setup() { cd "$BATS_TEST_TMPDIR" || return; }
pufbound() { "$PUFBOUND" "$@"; }

# field NAME ARGUMENT...: that field of every row. Standard error goes to the file `notes`.
field() { pufbound "${@:2}" --json 2>notes | jq -r ".results[].$1"; }

# near TOLERANCE "EXPECTED..." "ACTUAL..."
near() {
    awk -v tolerance="$1" -v expected="$2" -v actual="$3" 'BEGIN {
        count = split(expected, e); bad = count == 0 || split(actual, a) != count
        for (i = 1; i <= count; i++) bad = bad || a[i] !~ /^-?[0-9]/ || (e[i] - a[i]) ^ 2 > tolerance ^ 2
        if (bad) print "expected " expected "\n but got " actual
        exit bad }'
}

# between LOW HIGH ACTUAL
between() { jq -en "$3 | . >= ($1) and . <= ($2)" >/dev/null || { echo "$3 is not from $1 to $2"; false; }; }

# refuses PATTERN ARGUMENT...: exit status 2, no output, and a message that matches.
refuses() {
    local status=0
    pufbound "${@:2}" >out 2>notes || status=$?
    cat notes
    [ "$status" = 2 ] && [ ! -s out ] && grep -aqE -- "$1" notes
}

fleet() { "$ROOT/tests/fleets.pl" "$@"; }

# verdict FILTER ARGUMENT...: a jq filter on the first verdict of `entropy`.
verdict() { pufbound entropy "${@:2}" --json 2>notes | jq -r ".verdicts[0] | $1"; }

# causes ARGUMENT...: the rows that `inspect` adds to its ten checks, with their whole values and devices.
causes() {
    pufbound inspect "$@" --json 2>notes |
        jq -r '.results[10:] | map([.check, (.value | select(. == floor)), .device // empty] | join(" ")) | join(", ")'
}

# run_page PAGE COUNT: runs the shell blocks of a page of the manual, which has at least COUNT commands.
run_page() {
    sed -n '/^...sh$/,/^...$/{/^...\(sh\)\?$/!p}' "$ROOT/docs/$1" >page.sh
    [ "$(grep -c ^pufbound page.sh)" -ge "$2" ]
    PATH=$(dirname "$PUFBOUND"):$PATH bash -e page.sh
}

# link ARGUMENT...: compiles a user's program with the library under test.
link() {
    local command
    read -r -a command <<<"$LINK"
    "${command[@]}" "$@" "$(dirname "$PUFBOUND")/../lib/libpufbound.a" -larchive -lz -ljansson -lgsl -lgslcblas -lm
}
