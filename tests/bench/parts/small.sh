# shellcheck shell=sh disable=SC2154 # bench.sh sets the variables
# The cost of starting the pipeline.

part_small() {
	heading "1,000 steps through all four stages, and through four cats" input 'ours, ms' 'cats, ms'
	workload swarm 40 100 "$SEED" >small.zz
	sed 1000q small.zz >window.zz
	for stages in 'zz2cone window.zz | conereduce | liftcycles | zzslice' 'cat window.zz | cat | cat | cat'; do
		timed "sh -c 'i=0; while [ \$i -lt 100 ]; do $stages; i=\$((i + 1)); done'"
		set -- "$@" "$(calc %.1f "$seconds * 10")"
	done
	row swarm "$@"
}
