# shellcheck shell=sh disable=SC2154 # bench.sh sets the variables
# The speed and memory of the front ends.

front_row() {
	timed "$2"
	steps=$(sh -c "$2 --stats" 2>&1 >/dev/null | sed 's/.* \([0-9]*\) steps.*/\1/')
	row "$1" "$(calc %.1f "$steps / 1e6")" "$(calc %.1f "$steps / $seconds / 1e6")" "$(calc %.0f "$(wc -c <input) / 1048576")" "$memory"
}

part_fronts() {
	heading "Front ends" program 'M steps' 'M a second' 'input, MiB' 'peak, MiB'
	workload contacts 2000 2000000 "$SEED" >input
	front_row zzgraph 'zzgraph --window 10m input'
	workload points 2000 500 "$SEED" >input
	front_row zzrips 'zzrips --columns id,t,x,y --radius 1 input'
	workload mesh 600 300 "$SEED" >input
	front_row zzlevel 'zzlevel input'
	workload video 640 300 "$SEED" >input
	front_row zzcube 'zzcube input'
	workload video 288 160 "$SEED" >input
	timed 'zzcube input' 'conereduce --pairs-only' zzbars
	echo "160 frames of 288 by 180 pixels, from PGM to barcode: $(calc %.2f "$seconds") s"
}
