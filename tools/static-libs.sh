#!/bin/sh
# Usage: static-libs.sh PACKAGE... Prints what a static program needs for these packages of pkg-config's.
# Their own files have gaps, which a line "Requires.private" could not fill in the right order:
# libarchive's names libxml2 but not what that needs, and nobody names the C++ library behind ICU.
ask() { ${PKG_CONFIG:-pkg-config} --static --libs "$1" 2>/dev/null; }

for package; do
    libs=$(ask "$package") || echo "pkg-config does not know $package, so pufbound.pc may not serve a static link" >&2
    case "$libs " in *'-lxml2 '*) libs="$libs $(ask libxml-2.0)" ;; esac
    case $libs in *-licuuc*) libs="$libs -lstdc++" ;; esac
    printf '%s ' "$libs"
done
