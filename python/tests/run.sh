#!/bin/bash
# Usage: run.sh PYTHON WHEEL PUFBOUND. Installs the wheel in a fresh environment outside the checkout,
# and tests it there: first with nothing else installed, and then beside NumPy, pandas and Matplotlib.
set -euo pipefail
python=$(command -v "$1") wheel=$(realpath "$2")
PUFBOUND=$(realpath "$3") ROOT=$(realpath "$(dirname "$0")/../..")
export PUFBOUND ROOT
unset PYTHONPATH LD_LIBRARY_PATH
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp "$ROOT"/python/tests/*.py "$work"
cd "$work"

"$python" -m venv venv
venv/bin/pip install --quiet --no-index --no-cache-dir --disable-pip-version-check "$wheel"
venv/bin/python -m unittest test_wheel test_commands test_options test_lists test_process

"$python" -m venv --system-site-packages --without-pip venv
MPLBACKEND=agg MPLCONFIGDIR=$work/matplotlib venv/bin/python -m unittest test_numpy test_page
