# shellcheck shell=sh disable=SC2154 # bench.sh sets the variables
# The time that zzplot explore takes, and the size of its page beside that of its table.

part_page() {
	heading 'A page for the changing cycles of a random graph' moves rows 'table KiB' 'page KiB' seconds MiB
	for moves in 2000 20000; do
		workload graph 200 "$moves" "$SEED" | zz2cone | conereduce | liftcycles | zzslice --changes >page.tsv
		timed 'zzplot explore --quiet page.tsv'
		row "$moves" "$(($(wc -l <page.tsv) - 1))" "$(($(wc -c <page.tsv) / 1024))" \
			"$(($(zzplot explore --quiet page.tsv | wc -c) / 1024))" "$seconds" "$memory"
	done
}
