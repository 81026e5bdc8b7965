#!/bin/sh
# Installs the Debian packages that are missing.
set -eu
build='gcc libc6-dev binutils make perl noweb libgsl-dev libjansson-dev libarchive-dev zlib1g-dev pkg-config'
paper='gnuplot-nox fonts-dejavu-core texlive-latex-recommended texlive-fonts-recommended latexmk'
data='curl ca-certificates'
tests='check bats jq git groff-base bsdextrautils xxd poppler-utils locales zip srecord'
lint='clang clang-format clang-tidy libclang-rt-dev shellcheck'

command -v dpkg-query >/dev/null || {
    echo "make setup needs Debian or Ubuntu. Install these by hand: $build $paper $tests $lint" >&2
    exit 1
}
set --
for package in $build $paper $data $tests $lint; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' ||
        set -- "$@" "$package"
done
[ $# -gt 0 ] || exit 0

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}
echo "  INSTALL  $*"
as_root apt-get update -qq
as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
