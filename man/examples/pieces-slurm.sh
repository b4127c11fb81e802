#!/bin/sh
# One history in pieces, with a Slurm array and a join that waits for it: sh pieces-slurm.sh [OPTION]...
# Run again once those have ended, it submits only the pieces that are missing. The options go to sbatch.
set -eu
missing=
number=0
while read -r _; do
	number=$((number + 1))
	[ -e "$number.piece" ] || missing=${missing:+$missing,}$number
done <spans
if [ -n "$missing" ]; then
	# shellcheck disable=SC2016 # the task expands it
	array=$(sbatch --parsable "$@" --array="$missing" --wrap 'sh piece.sh $SLURM_ARRAY_TASK_ID')
	set -- "$@" --dependency="afterok:${array%%;*}" --kill-on-invalid-dep=yes
fi
sbatch "$@" --wrap 'conejoin [0-9]*.piece >history.unfinished && mv history.unfinished history.reduced'
