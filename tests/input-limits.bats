#!/usr/bin/env bats
# Where input outgrows a buffer, nothing is cut, overwritten or dropped unseen.
load common

# padding SIZE: so many letters that are no hex digits.
padding() { head -c "$1" /dev/zero | tr '\0' x; }

# three_chips PREFIX: a table of three unlike chips, whose names differ only after the prefix.
three_chips() {
    echo device,response
    echo "${1}a,3fa07c11d2e85b94"
    echo "${1}b,c45e09b7f1a3682d"
    echo "${1}c,71d9e6083bc5fa42"
}

@test "chips whose long names differ only at the end stay apart" {
    three_chips chip >short.csv
    three_chips "$(padding 3999)" >long.csv
    for lines in devices wrapped; do
        pufbound alias long.csv --lines "$lines" --device-column 1 --data-columns 2 --format hex --first-line 2 >long 2>notes
        grep '3 devices' notes
        cmp long <(pufbound alias short.csv)
    done
}

@test "so do chips in folders whose long names differ only at the end" {
    for chip in a b; do
        three_chips "$chip" | sed -n '2s/.*,//p' >"$chip.txt"
    done
    tar cf fleet.tar --transform "s,^\(.\),$(padding 700)\1/1," a.txt b.txt
    pufbound alias fleet.tar 2>notes
    grep '2 devices' notes
}

@test "readouts whose long names differ only at the end stay apart" {
    printf 'device,run,response\n' >runs.csv
    printf "chip,$(padding 300)%s,3fa07c11d2e85b94\n" a b >>runs.csv
    pufbound alias runs.csv --lines wrapped --device-column 1 --readout-column 2 --data-columns 3 --format hex --first-line 2 2>notes
    grep '2 readouts.* 64 bits' notes
}

@test "a name beyond the limit is refused" {
    three_chips "$(padding 4000)" >long.csv
    refuses 'long.csv:2: the limit for the name .* is 4000 bytes' alias long.csv --device-column 1 --data-columns 2 --format hex --first-line 2
    echo 3fa07c11d2e85b94 >"$(padding 200).txt"
    refuses 'txt: the limit for the name' alias ./*.txt --device-field "$(printf '1,%.0s' {1..20})1"
}

@test "a mapped archive that grows between the two passes is read as it then is" {
    cat >host.c <<'END'
#include <pufbound.h>
#include <stdlib.h>
/* Each pass ends in this call. */
int __real_archive_read_free(void *);
static void rewrite(void)
{
    if (system("dd if=later of=packed conv=notrunc status=none")) {
        exit(3);
    }
}
int __wrap_archive_read_free(void *a) { return rewrite(), __real_archive_read_free(a); }
int main(void)
{
    pufbound_options *o = pufbound_options_new();
    pufbound_error error;
    pufbound_set(o, "format", "bin", &error);
    pufbound_source *s = pufbound_read((const char *[]){"packed"}, 1, o, &error);
    double p;
    size_t ones, devices;
    const bool whole = s && pufbound_position(s, 8 * 300000 - 1, &p, &ones, &devices);
    pufbound_source_free(s);
    pufbound_options_free(o);
    return !whole;
}
END
    link -I"$INCLUDE" host.c -Wl,--wrap=archive_read_free -o host
    head -c 64 /dev/zero >small
    head -c 300000 /dev/zero >large
    tar cf packed small
    tar cf later large
    truncate -s 16M packed # only so large a file is mapped
    ./host
}

# swapped COUNT: so many files, each with another heading out of sequence.
swapped() {
    mkdir d
    perl -e 'srand 1; for my $file (1 .. $ARGV[0]) {
        open my $out, ">", "d/chip$file.csv" or die;
        print $out join(",", map { "b" . ($_ + ($_ > $file + 2)) } 0 .. 63), "\n";
        print $out join(",", map { int rand 2 } 0 .. 63), "\n" }' "$1"
}

@test "a fifth warning is shown" {
    swapped 6
    pufbound alias d >out 2>notes
    [ "$(grep -c 'out of sequence' notes)" = 6 ]
    run -1 grep 'not shown' notes
}

@test "warnings for which there is no room are mentioned" {
    swapped 20
    pufbound alias d >out 2>notes
    [ "$(grep -c 'out of sequence' notes)" = 15 ]
    grep 'further warnings about the files are not shown' notes
}
