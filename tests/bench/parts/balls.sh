# shellcheck shell=sh disable=SC2154 # bench.sh sets the variables
# zzrips --balls R beside --radius 2R.

# balls_row NAME RADIUS OPTIONS: for the files `input` and `longer`.
balls_row() {
	balls="zzrips --stream --balls $2 $3" rips="zzrips --stream --radius $(calc %g "2 * $2") $3"
	rest='zz2cone | conereduce --pairs-only | zzbars'
	by_turns "$rips input" "$balls input"
	alone=${ratios% *}
	by_turns "$rips input | $rest" "$balls input | $rest"
	short=$seconds
	timed "$balls longer | $rest"
	row "$1" "$(calc %.2f "$short")" "${ratios% *}" "$alone" "$(calc %.1f "$seconds / $short")"
}

part_balls() {
	heading 'The barcode of balls, and multiples of the time with --radius 2R' input seconds pipeline 'zzrips alone' 'time at 10x'
	liquid 2744 20 "$SEED" >input
	liquid 2744 200 "$SEED" >longer
	balls_row voids 0.7 "--box $(liquid_box 2744) --max-dim 2"
	balls_row packed 0.95 "--box $(liquid_box 2744) --max-dim 2"
	workload points 2000 100 "$SEED" >input
	workload points 2000 1000 "$SEED" >longer
	balls_row sensors 0.5 '--columns id,t,x,y'
	workload crowd 75 2000 "$SEED" >input
	for round in 0 1 2 3 4 5 6 7 8 9; do
		awk -v round=$round '{ $2 += 2000 * round; print }' input
	done >longer
	balls_row crowd 0.9 '--columns id,t,x,y --max-dim 2'
	for pace in creeping:4 still:0; do
		liquid 2744 100 "$SEED" "${pace#*:}" >input
		liquid 2744 1000 "$SEED" "${pace#*:}" >longer
		balls_row "${pace%:*}" 0.95 "--box $(liquid_box 2744) --max-dim 2"
	done
	rm input longer
}
