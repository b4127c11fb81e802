# shellcheck shell=sh disable=SC2154 # bench.sh sets the variables
# The exchange with other reducers.

# Import is timed on our own pairs, in each program's format.
part_exchange() {
	heading "Export and import, in millions of columns a second" format export import
	workload swarm 400 3000 "$SEED" | zz2cone >swarm.cone
	columns=$((2 * $(grep -c '^c' swarm.cone)))
	for format in phat-binary dipha; do
		conereduce --all --pairs-only swarm.cone | answerof "$format" >pairs
		timed "coneexport --format $format swarm.cone"
		out=$seconds
		timed "coneimport --format $format swarm.cone pairs"
		row "$format" "$(calc %.1f "$columns / $out / 1e6")" "$(calc %.1f "$columns / $seconds / 1e6")"
	done
}
