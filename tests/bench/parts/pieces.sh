# One history in pieces, by processor time, from a raw file. PIECES lists their counts.
# shellcheck shell=sh disable=SC2154 # bench.sh sets the variables

# piece_spans COUNT: equal spans of the times up to `last`, with the outer ends left out.
piece_spans() {
	awk -v count="$1" -v last="$last" 'BEGIN {
		for (i = 1; i <= count; i++)
			print (i > 1 ? int(last * (i - 1) / count) : "") ":" (i < count ? int(last * i / count) : "")
	}'
}

# work NAME OUTPUT STAGE...: notes a pipeline's wall time and processor time.
work() {
	printf '%s ' "$1" >>work
	shift
	measure 900 "$@" >>work
}

# median_of NAME COLUMN
median_of() {
	awk -v name="$1" -v column="$2" '$1 == name { print $column }' work | sort -n |
		awk '{ sorted[NR] = $1 } END { print sorted[int((NR + 1) / 2)] }'
}

# Each piece alone, and then the join.
piece_round() {
	number=0
	rm -rf pieces && mkdir pieces
	for span in $(piece_spans "$1"); do
		number=$((number + 1))
		work $number "pieces/$number" "$front --piece $span" ${cone:+"$cone"} "conereduce $options"
	done
	work join joined.reduced 'conejoin pieces/*'
	zzbars joined.reduced | sort >joined.bars
	zzbars single.reduced | sort | cmp -s - joined.bars && return
	echo "bench: the joined bars of $name differ from those of the single run" >&2
	exit 1
}

# Two pieces at a time, by make.
piece_make() {
	piece_spans "$1" | awk -v front="$front" -v rest="${cone:+| $cone} | conereduce $options" '
		{ rules = rules NR ":\n\t" front " --piece " $0 " " rest " >pieces/" NR "\n"; names = names " " NR }
		END { printf "all:%s\n\tconejoin pieces/* >/dev/null\n%s", names, rules }' >pieces.mk
	work make /dev/null 'make -s -j 2 -f pieces.mk'
}

# The least of the pieces' steps over their openings'.
least_length() {
	awk '$1 == "o" { opening = $2 } $1 == "n" && opening { ratio = ($2 - opening) / opening
		if (!least || ratio < least) least = ratio } END { printf least < 10 ? "%.1f" : "%.0f", least }' pieces/*
}

# piece_row WHAT COUNT ROUNDS: the single run and the pieces take turns, so that a change in load falls on both.
piece_row() {
	: >work
	for _ in $(seq "$3"); do
		work single single.reduced "$front --stream" ${cone:+"$cone"} "conereduce $options"
		piece_round "$2"
	done
	wall=-
	[ "$2" -ne 16 ] || { piece_make 16 && wall=$(calc %.2f "$(median_of make 2) / $(median_of single 2)"); }
	for number in $(seq "$2"); do median_of "$number" 4; done | sort -n >piece.times
	single=$(median_of single 4) join=$(median_of join 4) slowest=$(tail -n 1 piece.times)
	row "$name" "$1" "$2" "$(least_length)" "$(calc %.1f "$single")" "$(calc %.2f "$slowest")" "$(calc %.2f "$join")" \
		"$(calc %.1f "$single / ($slowest + $join)")" \
		"$(awk -v join="$join" -v single="$single" '{ sum += $1 } END { printf "%.2f", (sum + join) / single }' piece.times)" "$wall"
}

# piece_rows NAME LAST_TIME MIN_LENGTH FRONT_END [COUNTS]
piece_rows() {
	name=$1 last=$2 front=$4 cone=zz2cone
	case $front in zzcube*) cone= ;; esac
	for what in barcode 'top 100'; do
		options='--dim 1 --top 100 --until end'
		[ "$what" != barcode ] || options="--pairs-only --min-length $3"
		for count in ${5:-${PIECES:-4 16 64 256}}; do
			piece_row "$what" "$count" $((count == 16 ? RUNS : 1))
		done
	done
}

part_pieces() {
	heading "Pieces: processor seconds, and the single run over the slowest piece and the join" \
		input what pieces 'x live' single slowest join speedup 'all work, x' 'wall, x'
	liquid='zzrips --radius 1.5 --box 14,14,14 --max-dim 2 input'
	liquid 2500 1792 "$SEED" >input
	piece_rows liquid 1792 5 "$liquid"
	liquid 2500 896 "$SEED" >input
	piece_rows short 896 5 "$liquid" 16
	awk -v people=2000 -v ticks=80000 -v seed="$SEED" -f "$parts/../classes.awk" >input
	piece_rows school 1600000 1h 'zzgraph --window 1h input'
	film pbm 1280 2560 "$SEED" >input
	piece_rows film 2560 5 'zzcube --regions input'
	film pbm 320 1600 "$SEED" >input
	piece_rows pixels 1600 5 'zzcube input' 16
	rm -r input pieces
}
