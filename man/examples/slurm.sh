#!/bin/sh
# One shard of a Slurm array: sbatch --array=0-15 slurm.sh PAIRS 16
# PAIRS is a pairs-only stream, or a cone in chapters.
# To redo some that failed:   sbatch --array=3,7 slurm.sh PAIRS 16
# Without the count, the first array must be 0 to COUNT-1, and its size is kept in PAIRS.shards for reruns.
set -eu
count=${2:-}
if [ -z "$count" ] && [ ! -s "$1.shards" ]; then
	if [ "${SLURM_ARRAY_TASK_MAX:-$((SLURM_ARRAY_TASK_COUNT - 1))}" -ge "$SLURM_ARRAY_TASK_COUNT" ]; then
		echo "slurm.sh: this array has only some of the shards: give their number after $1" >&2
		exit 2
	fi
	echo "$SLURM_ARRAY_TASK_COUNT" >"$1.shards.$SLURM_ARRAY_TASK_ID"
	mv "$1.shards.$SLURM_ARRAY_TASK_ID" "$1.shards"
fi
[ -n "$count" ] || count=$(cat "$1.shards")
conereduce --shard "$SLURM_ARRAY_TASK_ID/$count" "$1" | liftcycles >"shard-$SLURM_ARRAY_TASK_ID.apex"
