# shellcheck shell=sh disable=SC2154 # bench.sh sets the variables
# The whole job, from a raw file to the barcode.

# The median processor time in a file of runs.
processor_median() {
	cut -d ' ' -f 3 "$1" >processor_runs
	take_median processor_runs
	calc %.3f "$seconds"
}

part_job() {
	heading 'From 200 frames of 2,500 points to the barcode: processor seconds of each stage alone' \
		input zzrips zz2cone conereduce zzbars 'zzrips, %' 'wall, s' MiB ${BASELINE:+BASELINE speedup}
	liquid 2500 200 "$SEED" >input
	front="zzrips --stream --radius 1.5 --box $(liquid_box 2500) --max-dim 2 input"
	$front | tee job.zz | zz2cone | tee job.cone | conereduce --pairs-only >job.pairs
	rm -f ./*.runs
	for _ in $(seq "$RUNS"); do
		[ -z "$BASELINE" ] || measure 900 /dev/null "$BASELINE/$front" >>baseline.runs
		for stage in "$front" 'zz2cone job.zz' 'conereduce --pairs-only job.cone' 'zzbars job.pairs'; do
			measure 900 /dev/null "$stage" >>"${stage%% *}.runs"
		done
	done
	set --
	for stage in zzrips zz2cone conereduce zzbars; do
		set -- "$@" "$(processor_median $stage.runs)"
	done
	timed "$front" zz2cone 'conereduce --pairs-only' zzbars
	set -- "$@" "$(calc %.0f "100 * $1 / ($1 + $2 + $3 + $4)")" "$(calc %.3f "$seconds")" "$memory"
	if [ -n "$BASELINE" ]; then
		before=$(processor_median baseline.runs)
		set -- "$@" "$before" "$(calc %.1f "$before / $1")"
	fi
	row liquid "$@"
	rm input job.*
}
