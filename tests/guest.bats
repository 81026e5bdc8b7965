#!/usr/bin/env bats
# The library in a host with signals and children of its own.
load common
load gnuplot

setup_file() {
    export HOST=$BATS_FILE_TMPDIR/host RIGHT=$BATS_FILE_TMPDIR/right.svg
    link -I"$INCLUDE" "$ROOT/tests/host.c" -o "$HOST"
    "$HOST" plain "$RIGHT"
}

@test "a host that ignores or reaps its children, or has a timer, gets the same plot" {
    [ "$(grep . "$RIGHT" | tail -n 1)" = '</svg>' ]
    for habit in ignores reaps ticks; do
        echo old >plot.svg
        "$HOST" $habit plot.svg >/dev/null
        cmp plot.svg "$RIGHT"
    done
}

@test "a host that ignores or reaps its children is told if gnuplot fails, and keeps its plot" {
    echo old >plot.svg
    mock_gnuplot 'echo no fonts >&2; exit 1'
    for habit in ignores reaps ticks; do
        run -2 "$HOST" $habit plot.svg
        [[ $output == *"gnuplot failed: no fonts"* && $(cat plot.svg) == old ]]
    done
}

# Returns when the host has been interrupted another 50 times, or has ended.
await_ticks() {
    local start
    start=$(wc -c <dots)
    while [ "$(wc -c <dots)" -lt $((start + 50)) ] && kill -0 "$1" 2>/dev/null; do sleep 0.01; done
}

@test "signals do not cut short the wait for a slow reader, and one that leaves does not end the host" {
    # Far more than a pipe holds.
    seq 300000 >picture
    mock_gnuplot 'cat picture; echo end of the picture; touch drawn'
    mkfifo pipe.svg
    : >dots
    "$HOST" ticks pipe.svg >dots &
    host=$!
    until [ -e drawn ] || ! kill -0 $host; do sleep 0.01; done
    await_ticks $host
    kill -0 $host
    { await_ticks $host && cmp - picture; } <pipe.svg
    wait $host
    head -c 1 pipe.svg >/dev/null &
    run -2 "$HOST" plain pipe.svg
    [[ $output == *"Broken pipe" && -p pipe.svg ]]
}

@test "each public function that takes a pointer is in the test of null pointers" {
    nm -g --defined-only "$(dirname "$PUFBOUND")/../lib/libpufbound.a" | grep -o 'pufbound_\w*$' | sort >public
    grep -o 'pufbound_\w*' "$ROOT/tests/null_test.c" | sort -u >tested
    [ "$(comm -23 public tested | xargs)" = 'pufbound_columns pufbound_family_at pufbound_option_at' ]
}
