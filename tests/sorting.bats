#!/usr/bin/env bats
# --sort in zzgraph and zzrips: rows in any order, which are held only if they need it.

load helpers/common

STYLES='whole decimal comma iso quoted blanks zones bare twelve tabs crlf cr third comments lines'

# timed_rows STYLE [ROW SECONDS]: more rows than are surveyed, and than one block holds.
timed_rows() {
	awk -v style="$1" -v rows=7000 -v stray="${2:-0}" -v back="${3:-0}" -f "$HELPERS/timed_rows.awk"
}

steps() {
	awk '$1 == "t" { time = $2 } $1 == "i" || $1 == "d" { print time, $0 }'
}

@test "one stray row is found, wherever it is and however times are written" {
	set -- zzgraph --quiet --window 50 --at-most 1
	for style in $STYLES; do
		for seed in $(seeds 8); do
			timed_rows "$style" $((seed == 1 ? 7000 : 4000 + 337 * seed)) $((seed % 2 ? 1 : seed * 1800)) >rows
			refuses 'needs the rows in order of time' "$@" --stream rows
			"$@" rows | steps >wanted
			"$@" --stream --sort rows | steps | cmp - wanted
		done
	done
}

@test "times that only look later are found" {
	while IFS='|' read -r first second; do
		{ seq 3000 | awk -v time="$first" '{ print time, "a b" }' && lines "$second b c" "$second c a"; } >rows
		set -- zzgraph --quiet --columns t,u,v --date-order mdy --window 5
		refuses 'needs the rows in order of time' "$@" --stream rows
		"$@" --stream --sort rows | steps | same_as eval "$* rows | steps"
	done <<-'END'
		10|9
		-1|-2
		15|1e1
		2024-03-13T10:00+01:00|2024-03-13T10:30+02:00
		20240313T1000+01:00|20240313T1000+02:00
		2024-03-13 10:00|2024-03-13 10:30 +0200
		3/13/2024 11:00 PM|3/13/2024 12:00 PM
		3/13/2024 10:00|4/13/2023 11:00
	END
}

# A bad weight in the last row shows whether steps were written before it was read.
@test "rows that are in order are streamed" {
	set -- zzgraph --quiet --window 1 --at-most 1 --stream
	for style in $STYLES; do
		timed_rows "$style" >rows
		"$@" --sort rows | same_as "$@" rows
		sed '$s/1\(\r*\)$/x\1/' rows >spoilt
		refuses "'x' is not a number" "$@" --sort spoilt
		[ "$(steps <refused.out | wc -l)" -gt 1000 ]
		refuses "'x' is not a number" "$@" --sort <spoilt
		steps <refused.out | awk 'END { print NR }' | is 0
	done
}

@test "the order holds across files" {
	lines t,u,v 1,a,b 5,b,c >first
	lines v,u,t c,a,4 a,d,6 >second
	zzgraph --quiet --window 3 --stream --sort first second | steps | same_as eval 'zzgraph --quiet --window 3 first second | steps'
	lines t,id,x 1,a,0 5,a,1 >first
	lines id,t,x b,1,1 b,5,3 >second
	zzrips --quiet --radius 1 --stream --sort first second | steps | same_as eval 'zzrips --quiet --radius 1 first second | steps'
}

@test "the first pass uses up no note, adds to no count, and tells no fault before its turn" {
	lines t,u,v 1700000000000,a,b 1700000001000,b,c >rows
	for option in --sort --keep-vertices; do
		noted 'look like Unix milliseconds' zzgraph --window 20m --stream $option rows >/dev/null
	done
	zzgraph --window 20 --stream --sort --stats rows 2>&1 >/dev/null | grep -q ' 2 rows'
	lines t,x 1,0 2,0 >points
	zzrips --radius 1 --stream --sort --as-given points 2>&1 >/dev/null | grep -c 'as-given has no effect' | is 1
	lines t,u,v,w 1,a,b,x 2,b,c,1 soon,c,a,1 >rows
	refuses "rows:2: column 4: 'x'" zzgraph --window 2 --at-most 1 --stream --sort rows
}

@test "zzrips --sort writes the stream and the pieces of the sorted table" {
	for seed in $(seeds 8); do
		awk -v seed="$seed" -v rows=240 -v bounds='100 100' -f "$HELPERS/numbers.awk" |
			awk '{ print int((NR - 1) / 12), NR % 12, $1, $2 }' >sorted
		sort -s -n -k 2,2 sorted >rows
		for mode in '--radius 40' '--radius 60 --collapse' '--balls 20 --midpoints' '--knn 2 --separate'; do
			# shellcheck disable=SC2086 # the words are options
			set -- zzrips --quiet --columns t,id,x,y $mode
			for part in --stream '--every 3' '--piece :6' '--piece 6:12.5' '--piece 19:'; do
				# shellcheck disable=SC2086
				"$@" $part sorted >wanted && "$@" $part --sort sorted | cmp - wanted
				# shellcheck disable=SC2086
				"$@" $part --sort rows | steps | sort | same_as eval 'steps <wanted | sort'
			done
		done
	done
	misused 'does not go with --late' zzrips --radius 1 --sort --late 1
	noted 'always sorted without --stream' zzrips --radius 1 --columns t,id,x,y --sort rows >/dev/null
}
