# shellcheck shell=sh disable=SC2154 # bench.sh sets the variables
# Random queries on one long bar.

# One bar whose cycle is a single vertex that moves along a path.
part_queries() {
	heading "A million queries on one bar" records 'reading, s' 'queries, s' 'MB written' 'ns a byte'
	for size in 1000 30000 1000000; do
		awk -v n="$size" 'BEGIN {
			print "i 0"
			for (i = 1; i < n; i++)
				printf "i %d\ni %d %d\nd %d %d\nd %d\n", i, i - 1, i, i - 1, i, i - 1
		}' | zz2cone | conereduce --bar 1 | liftcycles >path
		awk -v seed="$SEED" -v rows=1000000 -v bounds="1 $((4 * size))" -f "$helpers/numbers.awk" | sed 's/^0/1/' >queries
		sed 1q queries >query
		timed 'zzslice --queries query path'
		base=$seconds
		timed 'zzslice --queries queries path'
		seconds=$(calc %f "$seconds - $base")
		bytes=$(zzslice --queries queries path | wc -c)
		row "$(grep -c '^h' path)" "$(calc %.2f "$base")" "$(calc %.2f "$seconds")" "$(calc %.1f "$bytes / 1e6")" "$(calc %.1f "$seconds * 1e9 / $bytes")"
	done
}
