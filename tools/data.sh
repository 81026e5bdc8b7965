#!/bin/sh
# Usage: data.sh URL MANIFEST DIR PATTERN [CONVERTER]. Downloads the archive, takes the files that match
# PATTERN, and lets CONVERTER rewrite their folder. They are put into DIR once all files of the manifest
# have the right checksum. URL may be a local file.
set -eu
url=$1 manifest=$2 target=$3 pattern=$4 converter=${5:-true}
verify() { (cd "$1" && sha256sum --quiet --check -) <"$manifest"; }

if [ -d "$target" ] && verify "$target" >/dev/null 2>&1; then
    echo "$target is complete"
    exit 0
fi
scratch=$target.tmp
trap 'rm -rf "$scratch"' EXIT
rm -rf "$scratch"
mkdir -p "$scratch/files"
if [ -f "$url" ]; then
    cp "$url" "$scratch/archive"
else
    tools/need.sh curl
    curl --fail --location --progress-bar --output "$scratch/archive" "$url"
fi
tar --extract --file "$scratch/archive" --directory "$scratch/files" --no-same-owner \
    --no-same-permissions --wildcards --transform 's|.*/||' "$pattern"
"$converter" "$scratch/files"
verify "$scratch/files" || {
    echo "$url does not match $manifest" >&2
    exit 1
}
rm -rf "$target"
mv "$scratch/files" "$target"
echo "$target is complete"
