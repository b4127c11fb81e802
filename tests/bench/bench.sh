#!/bin/sh
# The benchmark, in a folder of its own: bench.sh FOLDER
# zigzag-speed(7) describes the variables and the method.
set -eu
LC_ALL=C
export LC_ALL
parts=$(cd "$(dirname "$0")/parts" && pwd)
# shellcheck disable=SC2034 # the parts use it
helpers=$parts/../../helpers
: "${FZZ:=}" "${GUDHI:=}" "${BASELINE:=}" "${CONTACTS:=}" "${REAL:=}" "${SEED:=1}" "${RUNS:=5}" "${PEER_SECONDS:=60}"
: "${PARTS:=$(for file in "$parts"/*.sh; do basename "$file" .sh; done)}"
: "${WORKLOADS:=graph:1000:500000 swarm:400:1500 layers:2000:64 oscrips:1000:0 volume:36:20 updown:80:2}"
: "${LIFELIKE:=liquid:343:90 crowd:75:2000 classes:400:2000}"
case $FZZ in [!/]*/*) FZZ=$PWD/$FZZ ;; esac
case $GUDHI in [!/]*/*) GUDHI=$PWD/$GUDHI ;; esac
case $CONTACTS in [!/]*) CONTACTS=$PWD/$CONTACTS ;; esac
case $BASELINE in [!/]*) BASELINE=$PWD/$BASELINE ;; esac
case ${RAW:-} in [!/]*) RAW=$PWD/$RAW ;; esac
case $REAL in [!/]*) REAL=$PWD/$REAL ;; esac
mkdir -p "$1"
cd "$1"

# Sets `seconds` and `memory` from the run with the median time in a file of runs.
take_median() {
	sort -n "$1" | sed -n "$(((RUNS + 1) / 2))p" >median
	read -r seconds memory _ <median
}

# Sets them for a pipeline.
timed() {
	: >runs
	while [ "$(wc -l <runs)" -lt "$RUNS" ]; do
		measure 900 /dev/null "$@" >>runs
	done
	take_median runs
}

# by_turns BASE COMMAND: sets them for the command, and `ratios` to the two as multiples of the base's.
# The runs alternate, so that a change in the machine's load falls on both.
by_turns() {
	: >base_runs
	: >runs
	while [ "$(wc -l <runs)" -lt "$RUNS" ]; do
		measure 900 /dev/null "$1" >>base_runs
		measure 900 /dev/null "$2" >>runs
	done
	take_median base_runs
	set -- "$seconds" "$memory"
	take_median runs
	# shellcheck disable=SC2034 # the parts use it
	ratios="$(calc %.1f "$seconds / $1") $(calc %.1f "$memory / $2")"
}

# barcode ARGUMENTS [OPTIONS]: the first are for zz2cone, and the second for conereduce.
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

# The --box of a liquid with so many points.
liquid_box() {
	awk -v points="$1" 'BEGIN { for (side = 3; side * side * side < points; ) side++; print side "," side "," side }'
}

# lifelike NAME SIZE LENGTH: a zigzag as a front end makes it of raw data.
lifelike() {
	case $1 in
	liquid) liquid "$2" "$3" "$SEED" | zzrips --radius 1.9 --box "$(liquid_box "$2")" --max-dim 2 ;;
	crowd) workload crowd "$2" "$3" "$SEED" | zzrips --columns id,t,x,y --radius 1.8 --max-dim 2 ;;
	classes) awk -v people="$2" -v ticks="$3" -v seed="$SEED" -f "$parts/../classes.awk" | zzgraph --window 5h --max-dim 2 ;;
	esac
}

# Writes NAME.zz and sets `name`, for a file FOLDER/NAME.zz, or for NAME:SIZE:LENGTH with the length times a factor.
make_zigzag() {
	case $1 in */*)
		name=$(basename "$1" .zz)
		zzexport --quiet --format fzz "$1" >"$name.zz"
		return
		;;
	esac
	name=${1%%:*}
	size=${1#*:}
	set -- "$name" "${size%:*}" "$((${size#*:} * ${2:-1}))"
	case $name in
	liquid | crowd | classes) lifelike "$@" | zzexport --quiet --format fzz ;;
	*) workload "$@" "$SEED" ;;
	esac >"$name.zz"
}

# Calls a function with a title and the arguments for make_zigzag, once for each group of zigzags.
# shellcheck disable=SC2086 # the lists are split into words
for_each_group() {
	"$1" 'made workloads' $WORKLOADS
	"$1" 'lifelike workloads' $LIFELIKE
	[ -z "$REAL" ] || "$1" 'real files' "$REAL"/*.zz
}

case "$FZZ$GUDHI:$PARTS" in
:*peers*) command -v phat >/dev/null || {
	echo "bench: give a peer in FZZ or GUDHI, or install phat (the package phat-utils)" >&2
	exit 1
} ;;
esac
for file in "$parts"/*.sh; do
	# shellcheck source=/dev/null
	. "$file"
done
for part in $PARTS; do
	("part_$part")
done
