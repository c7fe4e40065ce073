#!/bin/sh
# Computes every expected figure again, without PilotLab. ../README.md says what to install first.
set -eu
cd "$(dirname "$0")/.."
for script in scripts/by_*.R; do
    echo "$script"
    Rscript "$script"
done
for script in scripts/by_*.py; do
    echo "$script"
    python3 -B "$script"
done
