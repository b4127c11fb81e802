# shellcheck shell=sh disable=SC2154 # bench.sh sets the variables
# Cycles and other fields, in chapters.

top_cycles() {
	timed "zz2cone --stream $name.zz" 'conereduce --dim 1 --top 100 --until end' liftcycles zzslice
}

# once FILE FUNCTION ARGUMENT...: adds one run to a file, so that several can go by turns.
once() {
	file=$1 all_runs=$RUNS RUNS=1
	shift
	"$@"
	cat runs >>"$file"
	RUNS=$all_runs
}

# cycle_group TITLE ZIGZAG...
cycle_group() {
	heading "On the $1, as multiples of the barcode's time" input 'barcode, s' 'top 100' 'over Z/3' 'all chains'
	shift
	for spec; do
		make_zigzag "$spec"
		rm -f base.runs top.runs field.runs
		for _ in $(seq "$RUNS"); do
			once base.runs barcode "--stream $name.zz"
			once top.runs top_cycles
			once field.runs barcode "--stream $name.zz" '--field 3'
		done
		take_median base.runs
		base=$seconds
		take_median top.runs
		top=$seconds
		take_median field.runs
		field=$seconds
		all=$(measure 900 /dev/null "zz2cone --stream $name.zz" conereduce liftcycles)
		row "$name" "$(calc %.3f "$base")" "$(calc %.2f "$top / $base")" "$(calc %.2f "$field / $base")" "$(calc %.1f "${all%% *} / $base")"
	done
}

part_cycles() {
	for_each_group cycle_group
}
