#!/usr/bin/env bats
# Plots and stores go where a shell's > would write, and a failure leaves the old files as they were.
load common
load gnuplot

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    RIGHT=$PWD/picture
    seq 9000 >picture
    mock_gnuplot "cat '$RIGHT'; echo end of the picture"
}

draw() { pufbound alias "$TINY" --plot "$1"; }

store() { pufbound export --bias 0.5 --bits 30 --code rep:3 --ber 0.01 --output "$1" >/dev/null; }

# device NAME MINOR LINK: a link to a copy of that device if one can be made, as a fault could let root replace the real one.
device() {
    { mknod "$1" c 1 "$2" && : >"$1"; } 2>/dev/null || ln -sf "/dev/$1" "$1"
    ln -s "$PWD/$1" "$3"
}

# Runs a command without root's right to write everywhere.
as_user() {
    if [ "$(id -u)" = 0 ]; then setpriv --bounding-set=-dac_override,-chown,-fowner "$@"; else "$@"; fi
}

@test "a gnuplot that fails or stops short leaves the old plot, even if its status is lost" {
    echo old >plot.svg
    while IFS=% read -r script message; do
        mock_gnuplot "$script"
        for children in default ignore; do
            run -2 env --$children-signal=CHLD "$PUFBOUND" alias "$TINY" --plot plot.svg
            [[ $output == *"gnuplot failed: "*"$message"* && $(cat plot.svg) == old ]]
        done
    done <<'END'
echo no fonts >&2; exit 1%no fonts
echo '<svg>'; kill -KILL $$%did not finish
echo '<svg> and more than the length of the mark, on a full disk'%did not finish
echo end of the picture%did not finish
sed '/^END$/a no such command' | "$REAL" "$@"%invalid command
END
    mock_gnuplot "cat '$RIGHT'; echo end of the picture; exit 1"
    refuses 'gnuplot failed' alias "$TINY" --plot plot.svg
    [ "$(cat plot.svg)" = old ]
}

@test "a plot goes through links, dangling ones too, and keeps them" {
    mkdir -p far/away
    echo old >far/old
    ln -s old far/second
    ln -s far/second old.svg
    ln -s away/new far/dangling.svg
    for name in old.svg far/dangling.svg; do draw $name; done
    cmp far/old "$RIGHT"
    cmp far/away/new "$RIGHT"
    [ "$(find . -type l | sort | xargs)" = './far/dangling.svg ./far/second ./old.svg' ]
    ln -s loop.svg loop.svg
    ln -s absent/new lost.svg
    for name in loop.svg lost.svg; do
        run -2 draw $name
        [[ $output == *"$name: cannot write the plot: "* && -L $name ]]
    done
}

@test "a plot keeps the mode, the owner and the other names of its file" {
    umask 027
    long=$(printf 'x%.0s' {1..251}).svg
    draw "$long"
    [ "$(stat -c %a "$long")" = 640 ]
    echo old >plot.svg
    chmod 604 plot.svg
    [ "$(id -u)" != 0 ] || chown 1:2 plot.svg
    before=$(stat -c '%a %u %g' plot.svg)
    # One who is reading the old plot goes on seeing all of it.
    { draw plot.svg && [ "$(cat <&4)" = old ]; } 4<"$PWD/plot.svg"
    [ "$(stat -c '%a %u %g' plot.svg)" = "$before" ]
    cmp plot.svg "$RIGHT"
    ln plot.svg twin
    for size in 3 9000000; do
        head -c $size /dev/zero >twin
        draw plot.svg
        cmp twin "$RIGHT"
    done
}

@test "the rights of the file decide, and not those of its folder" {
    as_user true || skip 'cannot give up the rights of root'
    mkdir closed
    echo old | tee kept.svg >closed/open.svg
    chmod a-w kept.svg closed
    run -2 as_user "$PUFBOUND" alias "$TINY" --plot kept.svg
    [[ $output == *"Permission denied" && $(cat kept.svg) == old ]]
    as_user "$PUFBOUND" alias "$TINY" --plot closed/open.svg
    chmod u+w closed
    cmp closed/open.svg "$RIGHT"
}

@test "a plot reaches standard output, a file or a pipe, and devices" {
    ln -s /dev/stdout out.svg
    draw out.svg | cmp - <(cat "$RIGHT" && pufbound alias "$TINY")
    { echo before && draw out.svg && echo after; } >printed
    cmp printed <(echo before && cat "$RIGHT" && pufbound alias "$TINY" && echo after)
    device null 3 null.svg
    draw null.svg
    device full 7 full.svg
    run -2 draw full.svg
    [[ $output == *"No space left on device" && -L out.svg && -c null.svg && -c full.svg ]]
}

@test "an export keeps links, and changes no file unless it can write all" {
    store right
    mkdir store
    echo old | tee header >source
    ln -s ../header store/puf_store.h
    ln source store/puf_store.c
    ln -s ../test store/puf_store_test.c
    device full 7 store/puf_store.md
    run -2 store store
    [[ $(cat header source) == $'old\nold' && ! -e test && $(find . -name '*.tmp') == "" ]]
    rm store/puf_store.md
    store store
    cmp header right/puf_store.h
    cmp source right/puf_store.c
    cmp test right/puf_store_test.c
}
