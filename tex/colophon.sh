#!/bin/sh
# Usage: colophon.sh RAW KEYS CC SRAM. Prints how this copy of the paper was built, as TeX macros.
set -eu
define() { printf '\\newcommand{\\%s}{%s}\n' "$1" "$2"; }
version() { "$@" | sed -n '1s/^[^0-9]*\([0-9][0-9.]*[0-9]\).*/\1/p'; }

printf '\\raw%s\\sram%s\n' "$1" "$4"
define keysperdevice "$2"
printf '\\newcommand{\\checksums}{%%\n'
sha256sum data/*.sha256 data/*.csv | sed 's/\(.*\)  \(.*\)/\\checksum{\2}{\1}%/'
printf '}\n'
compiler=GCC
if $3 --version | grep -q clang; then compiler=Clang; fi
define toolversions "pufbound $(version generated/bin/pufbound --version), $compiler $($3 -dumpversion), \
GSL $(gsl-config --version), gnuplot $(version gnuplot --version), \
noweb $(dpkg-query -W -f '${source:Upstream-Version}' noweb 2>/dev/null || echo '(version unknown)'), \
pdf\\TeX\\ $(pdflatex --version | sed -n '1s/.*-\([0-9.]*\) .*/\1/p') \
and Perl $(perl -e 'printf "%vd", $^V')"
