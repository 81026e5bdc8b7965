#!/usr/bin/env bats
# An archive gives what the unpacked folder would, and no byte of a container is lost or taken for PUF bits.
load common

# Four chips in the folder `fleet`, and their Bit-Alias in `expected`.
setup() {
    cd "$BATS_TEST_TMPDIR" && mkdir fleet
    perl -e 'srand 1; for my $chip (0 .. 3) { open my $out, ">", "fleet/chip$chip" or die; print $out map { chr rand 256 } 1 .. 700 }'
    pufbound alias fleet >expected 2>notes
}

# as_unpacked ARCHIVE: the same counts, devices and readouts as from the folder that tar makes of it.
as_unpacked() {
    rm -rf unpacked && mkdir unpacked && tar xf "$1" -C unpacked
    cmp <(pufbound alias "$1" 2>packed.notes) <(pufbound alias unpacked 2>unpacked.notes)
    cmp <(head -n 1 packed.notes) <(head -n 1 unpacked.notes)
}

@test "a stream that is cut, damaged or followed by other bytes is refused, whatever the options" {
    for pack in gzip bzip2 xz lzma zstd; do
        $pack -c <fleet/chip0 >whole
        cmp <(pufbound alias whole) <(pufbound alias fleet/chip0)
        head -c -9 whole >short
        cat whole fleet/chip1 >long
        cp whole damaged && printf xyz | dd of=damaged bs=1 seek=300 conv=notrunc status=none
        for file in short long damaged; do
            refuses "$file: .*$pack data" alias "$file" --bits 64
            refuses "$file: .*$pack data" alias "$file" --bits 64 --format bin
        done
    done
    refuses 'gzip data is followed by 701 more bytes' alias <(gzip -c fleet/chip0 && printf '\0' && cat fleet/chip1)
    cmp <(pufbound alias <(gzip -c fleet/chip0 && head -c 99 /dev/zero)) <(pufbound alias fleet/chip0)
    cmp <(pufbound alias <(gzip -c fleet/chip[01])) <(pufbound alias <(cat fleet/chip[01]))
}

@test "so is a zlib stream, although its signature is short" {
    perl -MCompress::Zlib -0777 -ne 'print compress($_)' fleet/chip0 >whole
    refuses 'zlib data is followed by 1 more byte' alias <(cat whole && echo)
    refuses 'zlib data is damaged' alias <(head -c -9 whole) --format bin
}

@test "a raw dump that starts like a container by chance is still read" {
    { printf '\x78\x9c' && cat fleet/chip0; } >two
    [ "$(pufbound alias two | wc -l)" = 5617 ]
    { printf '\x1f\x8b\x08\xff' && cat fleet/chip0; } >three
    refuses 'gzip data is damaged.*say --format bin' alias three
    [ "$(pufbound alias three --format bin | wc -l)" = 5633 ]
    [ "$(pufbound alias <(head -c 2048 /dev/zero) --format bin | wc -l)" = 16385 ]
}

@test "archives of several kinds give the folder" {
    for format in v7 ustar posix gnu; do
        tar cf - --format "$format" fleet | pufbound alias - | cmp - expected
    done
    (cd fleet && ar rc ../fleet.a chip*)
    tar cjf fleet.tbz fleet && zip -q outer.zip fleet.tbz
    for archive in fleet.a fleet.tbz outer.zip; do pufbound alias "$archive" | cmp - expected; done
}

@test "links and replaced members count as they do on a disk" {
    ln fleet/chip0 fleet/hard
    ln -s ./chip1 fleet/soft
    tar cf fleet.tar -C fleet .
    as_unpacked fleet.tar
    grep '6 devices' packed.notes
    rm fleet/chip0 && cp fleet/chip3 fleet/chip0
    tar rf fleet.tar -C fleet ./chip0
    as_unpacked fleet.tar
    grep 'several members of one name' packed.notes
    mkdir -p tree/a && cp fleet/chip1 tree/a/1 && ln -s a tree/b
    tar cf tree.tar -C tree .
    as_unpacked tree.tar
    grep '2 devices' packed.notes
}

@test "a link that leads out of the archive, or in a circle, is refused" {
    for target in /etc/hostname ../../expected absent link; do
        ln -sfn "$target" fleet/link
        tar cf fleet.tar fleet
        refuses 'fleet.tar/fleet/link: is a link to a file that the archive does not hold' alias fleet.tar
    done
    rm fleet/link && ln fleet/chip0 fleet/twin
    tar cf fleet.tar fleet/chip* fleet/twin && tar --delete -f fleet.tar fleet/chip0
    refuses 'fleet/twin: is a link' alias fleet.tar
    rm fleet/twin && mkfifo fleet/pipe && tar cf fleet.tar fleet
    refuses 'fleet/pipe: is a FIFO' alias fleet.tar
    mkdir self && ln -s . self/self && tar cf self.tar self
    refuses 'out of place' alias self.tar
}

@test "names that lead upwards are members like any other" {
    mkdir elsewhere
    (cd elsewhere && zip -q ../up.zip ../fleet/*)
    tar cPf mixed.tar -C fleet --transform 's,chip3,../&,;s,chip2,/&,;s,chip1,x/../&,' chip0 chip1 chip2 chip3
    pufbound alias up.zip | cmp - expected
    refuses 'mixed.tar/x: .*out of place' alias mixed.tar
    tar cPf mixed.tar -C fleet --transform 's,chip3,../&,;s,chip2,/&,' chip0 chip1 chip2 chip3
    pufbound alias mixed.tar | cmp - expected
}

@test "what the Finder adds is passed over, also beside a single file" {
    mkdir -p __MACOSX/fleet
    cp "$TINY" table.txt && cp "$COUNTS" counts.csv
    echo junk | tee __MACOSX/._table.txt __MACOSX/fleet/._chip0 fleet/.DS_Store fleet/$'Icon\r'
    zip -qr fleet.zip fleet __MACOSX
    zip -qr table.zip table.txt __MACOSX
    zip -qr counts.zip counts.csv __MACOSX
    pufbound alias fleet.zip | cmp - expected
    cmp <(pufbound alias table.zip) <(pufbound alias table.txt)
    pufbound alias --alias counts.zip | cmp - "$COUNTS"
    refuses 'archive of several files' alias --alias fleet.zip
}

@test "archives within a folder or an archive are its devices or conditions" {
    mkdir zips tree
    for chip in 0 1 2 3; do
        mkdir -p "runs/$chip" "tree/$chip"
        for run in $(seq $((chip == 2 ? 1 : 3))); do cp "fleet/chip$chip" "runs/$chip/$run"; done
        zip -qrj "zips/chip$chip.zip" "runs/$chip"
        tar czf "tree/$chip/cold" -C runs "$chip"
        mkdir "tree/$chip/hot" && cp fleet/chip0 "tree/$chip/hot/1"
    done
    tar cf zips.tar zips
    for input in zips zips.tar; do
        pufbound alias "$input" 2>notes | cmp - expected
        grep '4 devices, 10 readouts' notes
    done
    pufbound alias tree --enrol-at cold 2>notes | cmp - expected
    grep '2 conditions' notes
    head -c 500 zips/chip1.zip >zips/broken.zip
    refuses 'zips/broken.zip: the zip archive is damaged' alias zips
    pufbound alias zips --only 1 | cmp - expected
    mv zips/broken.zip . && cp fleet/chip0 zips/loose
    refuses 'zips/loose: .*out of place' alias zips
}

@test "unrelated arrays of an archive in a folder are not taken for readouts" {
    mkdir chips
    for chip in 0 1; do
        perl -I"$ROOT/tests/forms" -MWriting -e 'local $/; my $bytes = <>;
            save("./$_.npy", npy("|u1", "700,", $_ eq "resp" ? $bytes : ~$bytes)) for qw(challenges resp)' "fleet/chip$chip"
        zip -q "chips/$chip.npz" challenges.npy resp.npy
    done
    refuses 'try: --only resp ' alias chips
    cmp <(pufbound alias chips --only resp) <(pufbound alias fleet/chip[01])
}

@test "a damaged header, a cut between members and bytes after the end are refused" {
    tar cf fleet.tar -C fleet chip0 chip1 chip2 chip3
    member=1536 # a header and two blocks
    cp fleet.tar bad.tar && printf x | dd of=bad.tar bs=1 seek=$((2 * member + 3)) conv=notrunc status=none
    refuses 'bad.tar: the tar archive is damaged' alias bad.tar
    cp fleet.tar bad.tar && head -c 512 /dev/zero | dd of=bad.tar bs=1 seek=$((2 * member)) conv=notrunc status=none
    refuses 'bad.tar: .*(tar data is followed by|damaged)' alias bad.tar
    refuses 'closing block is missing' alias <(head -c $((3 * member)) fleet.tar)
    refuses 'tar data is followed by' alias <(cat fleet.tar fleet.tar)
    zip -q0Xj fleet.zip fleet/*
    refuses 'zip archive is damaged' alias <(head -c $((3 * (30 + 5 + 700))) fleet.zip)
    refuses 'bytes precede the zip archive|zip archive is damaged' alias <(cat fleet.zip fleet.zip)
    refuses 'zip archive' alias <(printf x && tail -c +2 fleet.zip)
    printf x | dd of=fleet.zip bs=1 seek=100 conv=notrunc status=none
    refuses 'zip archive is damaged.*CRC' alias fleet.zip
    zip -qj -P secret locked.zip fleet/*
    refuses 'chip0: is encrypted' alias locked.zip
}

# Unpacking any of these in full would take gigabytes, and the time of a test that hangs.
@test "what is too large is refused by its start, or by its stated size" {
    head -c 64M /dev/zero | gzip -1 >zeros.gz
    yes '[0,1,1,0,1,0,0,1],' | head -c 64M | gzip -1 >rows.gz
    copies() { for _ in $(seq "$1"); do cat "$2"; done; }
    copies 1000 zeros.gz >huge.gz
    refuses 'huge.gz: unpacks to more than the limit of 4 GiB' alias huge.gz
    refuses 'about 3200 MiB, and the limit for a raw dump is 64 MiB' alias <(copies 50 zeros.gz)
    refuses 'about 3.. MiB, and the limit for JSON is 256 MiB' alias <(printf '[' | gzip && copies 5 rows.gz)
    truncate -s 3G fleet/chip0 fleet/chip1
    tar cSf sparse.tar fleet
    refuses 'sparse.tar: unpacks to more than the limit of 4 GiB' alias sparse.tar
    refuses 'packed more than once' alias <(gzip -c "$TINY" | bzip2 | xz | gzip)
}
