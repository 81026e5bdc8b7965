# shellcheck shell=bash
# Puts a gnuplot with this script first on the path. It finds the real one in $REAL.
mock_gnuplot() {
    export REAL=${REAL:-$(command -v gnuplot)}
    mkdir -p mock
    printf '#!/bin/bash\n%s\n' "$1" >mock/gnuplot
    chmod +x mock/gnuplot
    PATH=$PWD/mock:$PATH
}
