# shellcheck shell=sh disable=SC2154 # bench.sh sets the variables
# Dense clouds with --collapse, and vertices with many neighbours at two sizes.

# collapse_row NAME ARGUMENTS [FULL]: with a third word it is also run once without --collapse.
collapse_row() {
	front="zzrips --collapse $2"
	$front >collapsed.zz
	zz2cone collapsed.zz | conereduce --pairs-only | zzbars | cut -f 2-5 | sort >ours
	plain=- ratio=-
	timed "$front" zz2cone 'conereduce --pairs-only' zzbars
	if [ -n "${3:-}" ]; then
		measure 900 full.bars "zzrips $2" zz2cone 'conereduce --pairs-only' zzbars >full.run
		read -r plain _ <full.run
		ratio=$(calc %.1f "$plain / $seconds")
		cut -f 2-5 full.bars | sort | cmp -s - ours || {
			echo "bench: the collapsed bars of $1 differ from the full ones" >&2
			exit 1
		}
	fi
	row "$1" "$(grep -c '^[id]' collapsed.zz)" "$(grep -c '^1' ours)" "$seconds" "$memory" "$plain" "$ratio"
}

# degree_times FILE FRONT_END SELECTION: sets `bars` and `tight`, the times to the barcode and to tightened cycles.
degree_times() {
	$2 "$1" >degree.zz
	timed "$2 $1" zz2cone 'conereduce --pairs-only' zzbars
	bars=$seconds
	timed "$2 $1" zz2cone "conereduce $3" liftcycles 'zztighten degree.zz'
	tight=$seconds
}

# degree_row KIND FRONT_END SELECTION
degree_row() {
	dense "$1" 10000 "$SEED" >small
	dense "$1" 100000 "$SEED" >large
	degree_times small "$2" "$3"
	small_bars=$bars small_tight=$tight
	degree_times large "$2" "$3"
	row "$1" "$small_bars" "$(calc %.1f "$bars / $small_bars")" "$small_tight" "$(calc %.1f "$tight / $small_tight")"
}

part_collapse() {
	heading "Dense clouds with --collapse, to the barcode" input steps loops 'ours, s' 'ours, MiB' 'in full, s' speedup
	for size in 250 300; do
		dense ring $size "$SEED" >clouds
		collapse_row "ring $size" '--columns t,x,y --radius 0.4 --max-dim 2 clouds'
	done
	dense flock 600 "$SEED" >birds
	collapse_row 'flock 600' '--columns t,id,x,y --radius 1 birds' full
	# In full this one takes a minute and gigabytes, so that is run only on request.
	collapse_row 'max-dim 2' '--columns t,id,x,y --radius 1 --max-dim 2 birds' "${SLOW:-}"

	heading "Many neighbours, at a size of 10,000 and at ten times that" input 'barcode, s' 'ten times' 'tighten, s' 'ten times'
	degree_row equal 'zzrips --knn 3' ''
	degree_row hub 'zzgraph --frames' --all
	degree_row server 'zzgraph --window 2' --all
}
