#!/bin/sh
# Fuzzes one target from the top of the tree: run.sh FUZZER FOLDER SECONDS TARGET
# The corpus, the log and any input that shows a fault go into FOLDER.
set -eu
fuzzer=$1
folder=$2/$4
FUZZ_COMMAND=$(awk -F '\t' -v name="$4" '$1 == name { print $2 }' tests/fuzz/targets)
export FUZZ_COMMAND
export ASAN_OPTIONS="${ASAN_OPTIONS:-quarantine_size_mb=16:malloc_context_size=4}"

mkdir -p "$folder/corpus"
if "$fuzzer" -max_total_time="$3" -max_len=2048 -timeout=20 -artifact_prefix="$folder/" \
	"$folder/corpus" "tests/fuzz/seeds/$4" >"$folder/log" 2>&1; then
	echo "$4: $(tail -n 1 "$folder/log")"
else
	echo "$4: a fault; see $folder/log"
	exit 1
fi
