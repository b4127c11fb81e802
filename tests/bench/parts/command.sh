# shellcheck shell=sh disable=SC2153,SC2154 # bench.sh sets the variables
# The command zigzag beside the best of the pipelines that could be typed for the same result.

# by_hand ACTION FRONT_END: a pipeline for bars, or the commands for cycles that are tightened and checked.
by_hand() {
	case $2 in zzcube*) cone= ;; *) cone='zz2cone |' ;; esac
	case $1 in
	bars) echo "$2 | $cone conereduce --pairs-only | zzbars" ;;
	*) echo "$2 | tee ref | $cone conereduce --top 20 --until end | liftcycles >loose &&" \
		'zztighten ref loose >tight && zzcheck ref tight && zzslice --changes tight' ;;
	esac
}

# The bars that a table names, as one number.
names_sum() {
	grep -v '^ok' | cut -f 1-5 | sort -u | cksum
}

# fastest HAND...: the least of their median times.
fastest() {
	for hand; do
		take_median "$hand.runs"
		echo "$seconds"
	done | sort -n | head -n 1
}

# command_ratios ACTION PROGRAM ARGUMENTS: sets `seconds` for zigzag, `alike` to that over the best hand's whose bars
# have the same names, and `ratio` to that over the best of all.
# A hand that fails, as --stream does on rows out of order, or that takes three times as long as zigzag, is left out.
command_ratios() {
	rm -f hand.* own.runs
	case $2 in zzcube) shortcut=--regions ;; zzlevel) shortcut= ;; *) shortcut=--collapse ;; esac
	for options in '' --stream ${shortcut:+"$shortcut" "--stream $shortcut"}; do
		by_hand "$1" "$2 --quiet $options $3" >"hand.$options.sh"
		[ "$2" = zzcube ] || sed 's/zz2cone/& --stream/' "hand.$options.sh" >"hand.$options-later.sh"
	done
	[ "$shortcut" != --collapse ] || by_hand "$1" "$2 --quiet --stream --sort --auto-collapse $3" >hand.auto.sh
	measure 900 result "zigzag $1 $3" >first 2>/dev/null
	read -r seconds _ <first
	names_sum <result >own.names
	for hand in hand.*.sh; do
		timeout "$(calc %.2f "3 * $seconds")" sh "$hand" >result 2>/dev/null || rm "$hand"
		[ ! -e "$hand" ] || names_sum <result >"$hand.names"
	done
	for _ in $(seq "$RUNS"); do
		for hand in hand.*.sh; do
			measure 900 result "sh '$hand'" >>"$hand.runs"
		done
		measure 900 result "zigzag $1 $3" >>own.runs 2>/dev/null
	done
	set --
	for hand in hand.*.sh; do
		! cmp -s own.names "$hand.names" || set -- "$@" "$hand"
	done
	take_median own.runs
	alike=$(calc %.2f "$seconds / $(fastest "$@")")
	ratio=$(calc %.2f "$seconds / $(fastest hand.*.sh)")
}

# command_row NAME PROGRAM ARGUMENTS
command_row() {
	command_ratios bars "$2" "$3"
	set -- "$@" "$(calc %.2f "$seconds")" "$alike" "$ratio"
	command_ratios cycles "$2" "$3"
	row "$1" "$4" "$5" "$6" "$(calc %.2f "$seconds")" "$alike" "$ratio"
}

part_command() {
	heading 'zigzag, and its multiple of the best pipeline typed by hand' input bars 'same names' any \
		cycles 'same names' any
	awk -v people=400 -v ticks=24000 -v seed="$SEED" -f "$parts/../classes.awk" >input
	command_row school zzgraph '--window 20m input'
	command_row 'long window' zzgraph '--window 5h input'
	sort -s -k 2,2n input >unsorted
	command_row unsorted zzgraph '--columns t,u,v --window 20m unsorted'
	{ sed 1d input && head -n 1 input; } >unsorted
	command_row 'stray row' zzgraph '--window 20m unsorted'
	workload points 2000 200 "$SEED" >input
	command_row sensors zzrips '--columns id,t,x,y --radius 1 input'
	command_row 'sparse sensors' zzrips '--columns id,t,x,y --radius 0.7 input'
	liquid 2744 40 "$SEED" >input
	command_row liquid zzrips "--radius 1.4 --box $(liquid_box 2744) input"
	command_row middling zzrips "--radius 1.6 --box $(liquid_box 2744) input"
	command_row dense zzrips "--radius 1.9 --max-dim 2 --box $(liquid_box 2744) input"
	workload video 640 600 "$SEED" >input
	command_row film zzcube '--threshold 128 input'
	rm input unsorted
	[ -z "${RAW:-}" ] || while read -r name program arguments; do
		command_row "$name" "$program" "$arguments" </dev/null
	done <"$RAW"
}
