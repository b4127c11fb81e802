# shellcheck shell=sh disable=SC2154 # bench.sh sets seconds and memory
# zzpoints on 500 random walks in each format, for 200 frames and for ten times as many.

# points_row NAME FORMAT OPTIONS
points_row() {
	trajectory "$2" 200 "$SEED" >points.in
	timed "zzpoints --quiet $3 points.in"
	short=$seconds
	trajectory "$2" 2000 "$SEED" >points.in
	timed "zzpoints --quiet $3 points.in"
	megabytes=$(calc %.1f "$(wc -c <points.in) / 1e6")
	row "$1" "$megabytes" "$(calc %.3f "$short")" "$(calc %.3f "$seconds")" "$(calc %.1f "$seconds / $short")" \
		"$(calc %.0f "$megabytes / $seconds")" "$memory"
}

part_points() {
	heading 'zzpoints: 10^5 positions, and 10^6' input 'MB at 10x' seconds 'at 10x' ratio MB/s MiB
	points_row xyz xyz ''
	points_row lammps lammps ''
	points_row scaled scaled ''
	points_row table table ''
	points_row wide wide '--wide 3'
	points_row degrees degrees ''
	points_row hold table '--hold 3'
	points_row resample table '--resample 1.5'
	points_row series series '--delay 3,10 --window 1000'
	trajectory xyz 2000 "$SEED" | zzpoints >points.in
	timed 'zzrips --stream --radius 12 points.in'
	printf 'The next stage, zzrips --stream --radius 12, takes %.3f s on the longer table.\n' "$seconds"
	rm points.in
}
