# shellcheck shell=bash
# Helpers of the bats tests. `make test` sets PUFBOUND, MAITI, READOUTS, SLOW, REBUILD, INCLUDE and LINK.
bats_require_minimum_version 1.5.0
ROOT=$(cd "$BATS_TEST_DIRNAME/.." && pwd)
export COUNTS=$ROOT/data/maiti-alias.csv TINY=$ROOT/data/example/devices.txt

# A sanitizer would exit with 1, which is also the status of a requirement that is not met.
export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99

setup() { cd "$BATS_TEST_TMPDIR" || return; }

# The shell drops the status of a command in $(...), in <(...) or before a pipe, and two commands that
# fail print the same nothing. So the helpers note each fault in a file, which fails the test at its end.
fault() { echo "$*" >>"$BATS_TEST_TMPDIR.faults" && false; }
teardown() { ! cat "$BATS_TEST_TMPDIR.faults" 2>/dev/null; }

# Status 2 is a fault unless `run` or `refuses` looks at it. 141 means that a pipe's reader had enough.
pufbound() {
    local status=0
    "$PUFBOUND" "$@" || status=$?
    case "$status ${FUNCNAME[*]} " in
    [01]\ * | 141\ * | 2\ *\ run\ * | 2\ *\ refuses\ *) ;;
    *) fault "status $status from: pufbound $*" || true ;;
    esac
    return "$status"
}

# answer FILTER ARGUMENT...: a jq filter on the command's JSON. Standard error goes to the file `notes`.
# A filter may not compare: jq takes null for less than any number, and reads `a // 0 < b` as
# `a // (0 < b)`. Use `between`.
answer() {
    [[ $1 != *[\<\>]* ]] || fault "a comparison in the filter: $1" || return
    pufbound "${@:2}" --json 2>notes | jq -rn "input | $1" || fault "no answer to '$1' from: pufbound ${*:2}"
}

# field NAME ARGUMENT...: that field of every row.
field() { answer ".results[].$1" "${@:2}"; }

# near TOLERANCE "EXPECTED..." "ACTUAL..."
near() {
    awk -v tolerance="$1" -v expected="$2" -v actual="$3" 'BEGIN {
        count = split(expected, e); bad = count == 0 || split(actual, a) != count
        for (i = 1; i <= count; i++)
            bad = bad || e[i] !~ /^-?[0-9]/ || a[i] !~ /^-?[0-9]/ || (e[i] - a[i]) ^ 2 > tolerance ^ 2
        if (bad) print "expected " expected "\n but got " actual
        exit bad }'
}

# between LOW HIGH ACTUAL: each is a jq expression that must give one number.
between() {
    jq -en "[($1), ($3), ($2)] | map(type) == [range(3) | \"number\"] and .[0] <= .[1] and .[1] <= .[2]" >/dev/null ||
        { echo "$3 is not from $1 to $2" && false; }
}

# refuses PATTERN ARGUMENT...: exit status 2, no output, and a message that matches.
refuses() {
    local status=0
    pufbound "${@:2}" >out 2>notes || status=$?
    cat notes
    [ "$status" = 2 ] && [ ! -s out ] && grep -aqE -- "$1" notes
}

# needs MAITI|READOUTS|SLOW|REBUILD: skips the test unless make was given that variable.
needs() {
    [[ $1 =~ ^(MAITI|READOUTS|SLOW|REBUILD)$ ]] || return
    [ -n "${!1-}" ] || skip "needs $1"
}

fleet() { "$ROOT/tests/fleets.pl" "$@"; }
corners() { "$ROOT/tests/corners.pl" "$@"; }

# verdict FILTER ARGUMENT...: a jq filter on the first verdict of `entropy`.
verdict() { answer ".verdicts[0] | $1" entropy "${@:2}"; }

# causes ARGUMENT...: the rows on dependence that `inspect` adds to its ten checks, with their whole values and devices.
causes() {
    answer '.results[10:] | map(select(.check != "intra-distance") | [.check, (.value | select(. == floor)), .device // empty] | join(" ")) | join(", ")' inspect "$@"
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
