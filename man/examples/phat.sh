#!/bin/sh
# PHAT in place of conereduce: sh phat.sh CONE >PAIRS
# PHAT opens its input twice, and so needs a file and not a pipe.
set -eu
folder=${TMPDIR:-/tmp}/phat.$$
mkdir "$folder"
trap 'rm -r "$folder"' EXIT

coneexport --format phat-binary "$1" >"$folder/matrix"
phat --binary "$folder/matrix" "$folder/pairs" >&2
coneimport --format phat-binary "$1" "$folder/pairs"
