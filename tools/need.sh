#!/bin/sh
# Usage: need.sh THING... Fails, naming it, if a program, a C header or a TeX style is missing.
# Headers are sought by COMPILER, a command with its flags, quoted as in a recipe of make.
for thing; do
    case $thing in
    *.h) printf '#include <%s>\n' "$thing" | eval "${COMPILER:-cc} -E -" ;;
    *.sty) kpsewhich "$thing" ;;
    *) command -v "$thing" ;;
    esac >/dev/null 2>&1 || {
        echo "$thing is missing: run 'make setup'" >&2
        exit 1
    }
done
