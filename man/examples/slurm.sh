#!/bin/sh
# One shard of a Slurm array: sbatch --array=0-15 slurm.sh PAIRS
set -eu
conereduce --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" "$1" | liftcycles >"shard-$SLURM_ARRAY_TASK_ID.apex"
