# shellcheck shell=sh disable=SC2154 # bench.sh sets the variables
# Inputs on which a cut can be very expensive.

# A row for the cones `whole` and `streamed`: conereduce on the second as a multiple of the first.
cut_row() {
	for options in --pairs-only '--top 100 --until end' ''; do
		by_turns "conereduce $options whole" "conereduce $options streamed"
		set -- "$@" "${ratios% *}" "${ratios#* }"
	done
	row "$@"
}

# zigzag_row NAME <ZIGZAG
zigzag_row() {
	cat >cut.zz
	zz2cone cut.zz >whole
	zz2cone --stream cut.zz >streamed
	cut_row "$1"
}

# shape NAME SIZE FILLED
shape() {
	awk -v shape="$1" -v n="$2" -v filled="$3" -f "$helpers/cuts.awk" | zzgraph
}

part_cuts() {
	heading 'conereduce with --stream, as multiples of the whole run' input 'bars, time' memory 'top 100' memory 'all chains' memory
	for shade in '\377' '\377' '\0'; do
		echo 'P5 1280 720 255'
		head -c $((1280 * 720)) /dev/zero | tr '\0' "$shade"
	done >flash.pgm
	zzcube --quiet flash.pgm >whole
	zzcube --quiet --stream flash.pgm >streamed
	cut_row flash
	shape ring 500000 0 | grep -v '^t' | zigzag_row ring
	for name in ladder grid merge; do
		shape $name 10000 1 | zigzag_row $name
	done
	for name in rungs bypass; do
		shape $name 10000 0 | zigzag_row $name
	done
	awk -v seed="$SEED" 'BEGIN {
		print "P2 300 300 255"
		for (i = 0; i < 300 * 300; i++)
			print (seed = seed * 48271 % 2147483647) % 256
	}' | zzlevel | zigzag_row noise
	rm flash.pgm cut.zz whole streamed
}
