#!/bin/sh
# From moving points to a proved cycle and a picture of it: sh demo.sh FOLDER
set -eu
here=$(dirname "$0")
out=$1
mkdir -p "$out"

awk -f "$here/flock.awk" >"$out/flock.csv"
zzrips --columns id,t,x,y --radius 1.6 "$out/flock.csv" >"$out/flock.zz"
zz2cone "$out/flock.zz" | conereduce --dim 1 --top 1 | liftcycles | zztighten "$out/flock.zz" >"$out/flock.apex"
zzcheck "$out/flock.zz" "$out/flock.apex"
zzslice --at 6 --at 10 --at 14 --at 18 "$out/flock.apex" >"$out/flock.tsv"
cat "$out/flock.tsv"
zzplot cycles --points "$out/flock.csv" --columns id,t,x,y "$out/flock.tsv" >"$out/flock.svg"
