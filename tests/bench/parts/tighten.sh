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

# make_sparse NAME SHAPE SIZE [OPTION]: writes NAME.cone, and all its bars in NAME.loose. The option goes to zz2cone.
make_sparse() {
	awk -v shape="$2" -v n="$3" -f "$helpers/sparse.awk" | zzgraph | zz2cone ${4:+"$4"} >"$1.cone"
	conereduce --quiet --all "$1.cone" | liftcycles >"$1.loose"
	zztighten "$1.cone" "$1.loose" | zzcheck --all "$1.cone" >/dev/null
}

# growth SHAPE [OPTION]: the seconds at 30,000 vertices, and the ratios of time and of input to those at 3,000.
growth() {
	make_sparse small "$1" 3000 "${2:-}"
	make_sparse large "$1" 30000 "${2:-}"
	by_turns 'zztighten --threads 1 small.cone small.loose' 'zztighten --threads 1 large.cone large.loose'
	echo "$(calc %.2f "$seconds") ${ratios% *} $(calc %.1f "$(wc -c <large.loose) / $(wc -c <small.loose)")"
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
	rm loose small.cone small.loose large.cone large.loose
}
