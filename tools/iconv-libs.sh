#!/bin/sh
# Usage: iconv-libs.sh COMPILER [FLAG...]. Prints what a program that calls iconv must be linked with:
# nothing where it is part of the C library, and -liconv where it is a library of its own.
set -eu
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cat >"$folder/try.c" <<'END'
#include <iconv.h>
int main(void) { return iconv_open("UTF-8", "UTF-16LE") == (iconv_t)-1; }
END
for library in '' -liconv; do
    if "$@" "$folder/try.c" ${library:+"$library"} -o "$folder/try" 2>"$folder/complaint"; then
        printf '%s\n' "$library"
        exit
    fi
done
echo 'iconv links neither alone nor with -liconv; name its folder in LDFLAGS, or set ICONV_LIBS' >&2
cat "$folder/complaint" >&2
exit 1
