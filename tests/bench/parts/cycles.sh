# shellcheck shell=sh disable=SC2154 # bench.sh sets the variables
# Cycles and other fields, in chapters.

top_cycles() {
	timed "zz2cone --stream $name.zz" 'conereduce --dim 1 --top 100 --until end' liftcycles zzslice
}

part_cycles() {
	heading "As multiples of the barcode's time" workload 'barcode, s' 'top 100' 'over Z/3' 'all chains'
	for spec in $WORKLOADS; do
		make_zigzag "$spec"
		barcode "--stream $name.zz"
		base=$seconds
		top_cycles
		top=$seconds
		barcode "--stream $name.zz" '--field 3'
		field=$seconds
		all=$(measure 900 /dev/null "zz2cone --stream $name.zz" conereduce liftcycles)
		row "$name" "$(calc %.2f "$base")" "$(calc %.2f "$top / $base")" "$(calc %.2f "$field / $base")" "$(calc %.1f "${all%% *} / $base")"
	done
}
