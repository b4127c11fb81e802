# shellcheck shell=sh disable=SC2154 # bench.sh sets the variables
# Longer histories, in chapters.

part_scaling() {
	heading "Ten times the length, as multiples" workload time memory 'top 100 mem'
	for spec in $WORKLOADS; do
		case $spec in graph:* | swarm:*) ;; *) continue ;; esac
		make_zigzag "$spec"
		barcode "--stream $name.zz"
		base=$seconds base_memory=$memory
		top_cycles
		top_memory=$memory
		make_zigzag "$spec" 10
		barcode "--stream $name.zz"
		set -- "$(calc %.1f "$seconds / $base")" "$(calc %.2f "$memory / $base_memory")"
		top_cycles
		row "$name" "$@" "$(calc %.2f "$memory / $top_memory")"
		rm "$name.zz"
	done
}
