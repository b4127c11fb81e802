#!/bin/sh
# From moving points to a checked cycle and a picture of it: sh demo.sh FOLDER
set -eu
mkdir -p "$1"
awk -f "$(dirname "$0")/flock.awk" >"$1/flock.csv"
cd "$1"
zigzag cycles --radius 1.6 --dim 1 --limit 4 --format svg flock.csv >flock.svg
