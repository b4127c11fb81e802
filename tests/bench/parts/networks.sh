# shellcheck shell=sh disable=SC2154 # bench.sh sets the variables
# zzgraph's readers of matrices and weighted lists, and its memory when it streams.

# networks_row NAME OPTIONS SMALL LARGE: the last two are operands of the generator, a factor of ten apart in bytes.
networks_row() {
	sh -c "networks $3 $SEED" >input
	timed "zzgraph --quiet $2 input"
	small_seconds=$seconds small_memory=$memory
	sh -c "networks $4 $SEED" >input
	timed "zzgraph --quiet $2 input"
	bytes=$(wc -c <input)
	row "$1" "$(calc %.0f "$bytes / 1e6")" "$(calc %.0f "$bytes / 1e6 / $seconds")" \
		"$(calc %.1f "$seconds / $small_seconds")" "$memory" "$(calc %.2f "$memory / $small_memory")"
}

part_networks() {
	heading "zzgraph's readers, and ratios to a tenth of the input" input MB 'MB a second' 'time ratio' 'peak, MiB' 'peak ratio'
	networks_row npy '--matrix --at-most 0.03' 'npy 400 20' 'npy 400 200'
	networks_row 'npy, knn' '--matrix --knn 5' 'npy 400 20' 'npy 400 200'
	networks_row table '--matrix --at-most 0.005' 'table 791 1' 'table 2500 1'
	networks_row list '--frames --at-most 0.1' 'list 1000 200' 'list 1000 2000'
	networks_row streamed '--stream --frames --at-most 0.1' 'list 1000 200' 'list 1000 2000'
	networks_row window '--stream --window 5 --at-most 0.3' 'list 1000 200' 'list 1000 2000'
	rm input
}
