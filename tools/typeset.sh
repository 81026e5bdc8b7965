#!/bin/sh
# Usage: typeset.sh DIR VOLUME. Runs LaTeX on tex/VOLUME.tex, leaving DIR/VOLUME.pdf. Fails on an
# undefined reference and on anything that runs off the page.
set -eu
out=$1 volume=$2
job=$out/$volume
# A fixed date makes two builds give the same bytes.
export SOURCE_DATE_EPOCH=1797811200 FORCE_SOURCE_DATE=1 TZ=UTC max_print_line=200
if ! latexmk -norc -g -pdf -halt-on-error -interaction=batchmode -outdir="$out" "tex/$volume.tex" \
    >"$job.latexmk" 2>&1; then
    grep -A6 '^!' "$job.log" >&2 || tail "$job.latexmk" >&2
    rm -f "$job.aux" "$job.out" "$job.toc" "$job.fdb_latexmk"
    exit 1
fi
if grep -A1 -E '^Overfull|undefined|multiply.defined|Float too large|has been referenced but' \
    "$job.log" >&2; then
    echo "LaTeX found the faults above; line numbers refer to $out/woven-$volume.tex" >&2
    exit 1
fi
