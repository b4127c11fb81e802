# shellcheck shell=sh disable=SC2154 # bench.sh sets the variables
# A long path, alone and joined to the graph workload at ten vertices.

# path_of SIZE JOINS <ZIGZAG
path_of() {
	awk -v size="$1" -v joins="$2" -f "$helpers/path.awk"
}

part_path() {
	heading "A long path" method '20,000, s' 'ten times' 'graph, s' 'joined, s' 'of the two'
	workload graph 1000 100000 "$SEED" >graph.zz
	path_of 20000 0 </dev/null >path.zz
	path_of 200000 0 </dev/null >long.zz
	path_of 20000 10 <graph.zz >joined.zz
	for method in auto sweep; do
		barcode path.zz "--method $method"
		path=$seconds
		barcode long.zz "--method $method"
		long=$seconds
		barcode graph.zz "--method $method"
		graph=$seconds
		barcode joined.zz "--method $method"
		row "$method" "$path" "$(calc %.1f "$long / $path")" "$graph" "$seconds" "$(calc %.1f "$seconds / ($path + $graph)")"
	done
}
