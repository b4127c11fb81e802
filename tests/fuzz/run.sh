#!/bin/sh
# Fuzzes one target from the top of the tree: run.sh FUZZERS FOLDER SECONDS TARGET
# FUZZERS is the folder that has a fuzzer for each program.
# For 0 seconds it replays the seeds. The corpus, the log and any input that shows a fault go into FOLDER.
set -eu
target=$4
folder=$2/$target
FUZZ_COMMAND=$(awk -F '\t' -v name="$target" '$1 == name { print $2 }' tests/fuzz/targets)
fuzzer=$1/${FUZZ_COMMAND%% *}
export FUZZ_COMMAND
export ASAN_OPTIONS="${ASAN_OPTIONS:-quarantine_size_mb=16:malloc_context_size=4}"

mkdir -p "$folder/corpus"
if [ "$3" -eq 0 ]; then
	set -- "tests/fuzz/seeds/$target"/*
else
	set -- -max_total_time="$3" -max_len=2048 "$folder/corpus" "tests/fuzz/seeds/$target"
fi
if "$fuzzer" -timeout=20 -artifact_prefix="$folder/" "$@" >"$folder/log" 2>&1; then
	echo "$target: $(awk '/^Executed/ { $0 = "replayed " ++seeds } /^(Done|replayed)/ { last = $0 } END { print last }' "$folder/log")"
else
	tail -n 60 "$folder/log"
	echo "$target: a fault; see $folder/log"
	exit 1
fi
