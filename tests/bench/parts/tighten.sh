# shellcheck shell=sh disable=SC2154 # bench.sh sets the variables
# How much zztighten shortens cycles, and its time.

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

part_tighten() {
	heading "zztighten on the top 100 bars of each dimension" workload 'cells' 'tightened' seconds 'of pipeline'
	for spec in $WORKLOADS; do
		make_zigzag "$spec"
		tighten_row "$name" "$name.zz" --top=100
	done
	[ -z "$CONTACTS" ] || tighten_row CONTACTS "$CONTACTS" --dim=1
}
