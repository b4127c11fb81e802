# shellcheck shell=sh disable=SC2154 # bench.sh sets the variables
# How much zztighten shortens cycles, its time, and how that grows on sparse networks.

# The mean over the bars of an apex stream of the mean size of their cycles.
mean_cost() {
	awk -f "$helpers/costs.awk" "$1" | awk 'NR == FNR { cost[$1] = $2; next }
		$1 == "#apex" { end = $4 + 1 }
		$1 == "b" { sum += cost[$2] / (($3 == "inf" ? end : $3) - $2); bars++ }
		END { printf "%.1f", sum / bars }' - "$1"
}

tighten_row() {
	zz2cone "$2" | conereduce "$3" | liftcycles >loose
	zztighten "$2" loose >tight
	zzcheck "$2" tight >/dev/null
	timed "zz2cone $2" "conereduce $3" liftcycles
	base=$seconds
	timed "zztighten $2 loose"
	row "$1" "$(mean_cost loose)" "$(mean_cost tight)" "$(calc %.2f "$seconds")" "$(calc %.2f "$seconds / $base")"
}

# time_sparse SHAPE SIZE [OPTION]: times all bars, and sets `bytes` to their size. The option goes to zz2cone.
time_sparse() {
	awk -v shape="$1" -v n="$2" -f "$helpers/sparse.awk" | zzgraph | zz2cone ${3:+"$3"} >sparse.cone
	conereduce --quiet --all sparse.cone | liftcycles >loose
	zztighten sparse.cone loose | zzcheck --all sparse.cone >/dev/null
	timed "zztighten --threads 1 sparse.cone loose"
	bytes=$(wc -c <loose)
}

# growth SHAPE [OPTION]: the seconds at 30,000 vertices, and the ratios of time and of input to those at 3,000.
growth() {
	time_sparse "$1" 3000 "${2:-}"
	small_seconds=$seconds small_bytes=$bytes
	time_sparse "$1" 30000 "${2:-}"
	echo "$(calc %.2f "$seconds") $(calc %.1f "$seconds / $small_seconds") $(calc %.1f "$bytes / $small_bytes")"
}

part_tighten() {
	heading "zztighten on the top 100 bars of each dimension" workload 'cells' 'tightened' seconds 'of pipeline'
	for spec in $WORKLOADS; do
		make_zigzag "$spec"
		tighten_row "$name" "$name.zz" --top=100
	done
	[ -z "$CONTACTS" ] || tighten_row CONTACTS "$CONTACTS" --dim=1
	heading "zztighten on all bars of sparse networks, and ratios to a tenth of the size: whole, then in chapters" \
		shape seconds 'time ratio' 'input ratio' seconds 'time ratio' 'input ratio'
	for shape in tree joined-hubs busy-star backbone big-hubs many-hubs attach path ladder porous still-grid; do
		whole=$(growth $shape)
		chapters=$(growth $shape --stream)
		# shellcheck disable=SC2086 # the words are the columns
		row $shape $whole $chapters
	done
	rm sparse.cone loose
}
