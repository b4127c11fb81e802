#!/bin/sh
# The benchmark, in a folder of its own: bench.sh FOLDER
# zigzag-speed(7) describes the variables and the method.
set -eu
LC_ALL=C
export LC_ALL
helpers=$(cd "$(dirname "$0")/../helpers" && pwd)
: "${FZZ:=}" "${GUDHI:=}" "${CONTACTS:=}" "${SEED:=1}" "${RUNS:=5}" "${PEER_SECONDS:=100}"
: "${PARTS:=peers cycles tighten scaling queries small fronts exchange}"
: "${WORKLOADS:=graph:1000:500000 swarm:400:1500 layers:2000:64 oscrips:1000:0 volume:36:20 updown:80:2}"
case $FZZ in [!/]*/*) FZZ=$PWD/$FZZ ;; esac
case $GUDHI in [!/]*/*) GUDHI=$PWD/$GUDHI ;; esac
case $CONTACTS in [!/]*) CONTACTS=$PWD/$CONTACTS ;; esac
mkdir -p "$1"
cd "$1"

# Sets `seconds` and `memory` from the run of a pipeline with the median time.
timed() {
	: >runs
	while [ "$(wc -l <runs)" -lt "$RUNS" ]; do
		measure 900 /dev/null "$@" >>runs
	done
	sort -n runs | sed -n "$(((RUNS + 1) / 2))p" >median
	read -r seconds memory <median
}

barcode() {
	timed "zz2cone $1" "conereduce --pairs-only ${2:-}" zzbars
}

# calc FORMAT EXPRESSION
calc() {
	awk "BEGIN { printf \"$1\", ($2) }"
}

row() {
	printf '%-10s' "$1"
	shift
	printf ' %11s' "$@"
	printf '\n'
}

heading() {
	printf '\n%s\n' "$1"
	shift
	row "$@"
}

# Writes NAME.zz for NAME:SIZE:LENGTH, with the length times a factor, and sets `name`.
make_zigzag() {
	name=${1%%:*}
	size=${1#*:}
	workload "$name" "${size%:*}" "$((${size#*:} * ${2:-1}))" "$SEED" >"$name.zz"
}

# Runs a peer that leaves its bars in NAME_pers. Sets `peer` to its time, or to > and the limit.
run_peer() {
	status=0
	rm -f "${name}_pers"
	measure "$PEER_SECONDS" /dev/null "$1" >peer.run || status=$?
	read -r peer peer_memory <peer.run
	[ "$status" -eq 0 ] || [ "$status" -eq 3 ] || exit 1
	if [ -z "$fastest" ] || [ "$(calc %d "$peer < $fastest")" = 1 ]; then
		fastest=$peer
		bound=$([ "$status" -eq 0 ] || echo '>')
	fi
	peer=$(calc %.1f "$peer")
	if [ "$status" -eq 3 ]; then
		peer=">$PEER_SECONDS"
		return
	fi
	[ -f "${name}_pers" ] || coneimport --all --format phat-binary "$name.cone" pairs | zzbars --format fzz >"${name}_pers"
	sort "${name}_pers" | cmp -s - ours || {
		echo "bench: the bars of $1 differ from ours" >&2
		exit 1
	}
}

part_peers() {
	heading "Against the peers; each that finished has our bars" workload 'ours, s' 'FZZ, s' 'GUDHI, s' 'PHAT, s' speedup 'all chains' 'ours, MiB' 'of FZZ'
	: >speedups
	for spec in $WORKLOADS; do
		make_zigzag "$spec"
		zz2cone "$name.zz" | conereduce --pairs-only | zzbars --format fzz | sort >ours
		fastest='' fzz=- gudhi=- phat=- share=- chains=-
		barcode "$name.zz"
		if [ -n "$FZZ" ]; then
			run_peer "$FZZ $name.zz"
			fzz=$peer share=$(case $peer in '>'*) echo '<' ;; esac)$(calc %.2f "$memory / $peer_memory")
		fi
		if [ -n "$GUDHI" ]; then
			run_peer "$GUDHI $name.zz"
			gudhi=$peer
		fi
		if [ -z "$FZZ$GUDHI" ]; then
			zz2cone "$name.zz" >"$name.cone"
			coneexport --format phat-binary "$name.cone" >matrix
			run_peer "phat --binary matrix pairs"
			phat=$peer
		fi
		set -- "$(calc %.2f "$seconds")" "$fzz" "$gudhi" "$phat" "$bound$(calc %.1f "$fastest / $seconds")"
		calc '%f\n' "$fastest / $seconds" >>speedups
		ours_memory=$memory
		timed "zz2cone $name.zz" conereduce liftcycles
		chains=$bound$(calc %.1f "$fastest / $seconds")
		row "$name" "$@" "$chains" "$ours_memory" "$share"
	done
	awk '{ sum += log($1) } END { printf "geometric mean of the speedups: %.1f\n", exp(sum / NR) }' speedups
}

part_cycles() {
	heading "As multiples of the barcode's time" workload 'barcode, s' 'top 100' 'over Z/3'
	for spec in $WORKLOADS; do
		make_zigzag "$spec"
		barcode "$name.zz"
		base=$seconds
		timed "zz2cone $name.zz" 'conereduce --top 100' liftcycles zzslice
		top=$seconds
		barcode "$name.zz" '--field 3'
		row "$name" "$(calc %.2f "$base")" "$(calc %.2f "$top / $base")" "$(calc %.2f "$seconds / $base")"
	done
}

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

part_scaling() {
	heading "Ten times the length, as multiples" workload time memory
	for spec in $WORKLOADS; do
		case $spec in graph:* | swarm:*) ;; *) continue ;; esac
		make_zigzag "$spec"
		barcode "$name.zz"
		base=$seconds base_memory=$memory
		make_zigzag "$spec" 10
		barcode "$name.zz"
		row "$name" "$(calc %.1f "$seconds / $base")" "$(calc %.1f "$memory / $base_memory")"
		rm "$name.zz"
	done
}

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

part_small() {
	heading "1,000 steps through all four stages, and through four cats" input 'ours, ms' 'cats, ms'
	workload swarm 40 100 "$SEED" >small.zz
	sed 1000q small.zz >window.zz
	for stages in 'zz2cone window.zz | conereduce | liftcycles | zzslice' 'cat window.zz | cat | cat | cat'; do
		timed "sh -c 'i=0; while [ \$i -lt 100 ]; do $stages; i=\$((i + 1)); done'"
		set -- "$@" "$(calc %.1f "$seconds * 10")"
	done
	row swarm "$@"
}

front_row() {
	timed "$2"
	steps=$(sh -c "$2 --stats" 2>&1 >/dev/null | sed 's/.* \([0-9]*\) steps.*/\1/')
	row "$1" "$(calc %.1f "$steps / 1e6")" "$(calc %.1f "$steps / $seconds / 1e6")" "$(calc %.0f "$(wc -c <input) / 1048576")" "$memory"
}

part_fronts() {
	heading "Front ends" program 'M steps' 'M a second' 'input, MiB' 'peak, MiB'
	workload contacts 2000 2000000 "$SEED" >input
	front_row zzgraph 'zzgraph --window 10m input'
	workload points 2000 500 "$SEED" >input
	front_row zzrips 'zzrips --columns id,t,x,y --radius 1 input'
	workload mesh 600 300 "$SEED" >input
	front_row zzlevel 'zzlevel input'
	workload video 640 300 "$SEED" >input
	front_row zzcube 'zzcube input'
	workload video 288 160 "$SEED" >input
	timed 'zzcube input' 'conereduce --pairs-only' zzbars
	echo "160 frames of 288 by 180 pixels, from PGM to barcode: $(calc %.2f "$seconds") s"
}

# Import is timed on our own pairs, in each program's format.
part_exchange() {
	heading "Export and import, in millions of columns a second" format export import
	workload swarm 400 3000 "$SEED" | zz2cone >swarm.cone
	columns=$((2 * $(grep -c '^c' swarm.cone)))
	for format in phat-binary dipha; do
		conereduce --all --pairs-only swarm.cone | answerof "$format" >pairs
		timed "coneexport --format $format swarm.cone"
		out=$seconds
		timed "coneimport --format $format swarm.cone pairs"
		row "$format" "$(calc %.1f "$columns / $out / 1e6")" "$(calc %.1f "$columns / $seconds / 1e6")"
	done
}

case "$FZZ$GUDHI:$PARTS" in
:*peers*) command -v phat >/dev/null || {
	echo "bench: give a peer in FZZ or GUDHI, or install phat (the package phat-utils)" >&2
	exit 1
} ;;
esac
for part in $PARTS; do
	"part_$part"
done
