#!/usr/bin/env bats

load helpers/common

# Each step of a zigzag, after its time.
steps() {
	awk '$1 == "t" { time = $2 } /^[id] / { print time, $0 }'
}

# random_frames SEED: rows of up to four of nine vertices, in time order, with some empty frames.
random_frames() {
	awk -v seed="$1" -v rows=150 -v bounds='60 9 9 9 9 12' -f "$HELPERS/numbers.awk" | sort -s -n -k1,1 | awk '{
		row = $1 / 2
		split("", seen)
		for (i = 2; i <= 5 && $6; i++) if (!seen[$i]++ && i - 2 <= $6 % 4) row = row " vertex_" $i
		print row
	}'
}

# A zigzag in GUDHI's format; its times are multiplied by the argument.
as_gudhi() {
	zz2cone | awk -v sign="$1" '$1 == "t" { time[$2] = $3 * sign } $1 == "#cone" { steps = $4 }
		$1 == "c" { tag[$2] = "i"; tag[$3] = "r"; rest[$3] = " " $2 - 1 " " $4; for (i = 6; i <= NF; i++) rest[$2] = rest[$2] " " ($i < 0 ? -$i : $i) - 1 }
		END { for (i = 1; i <= steps; i++) print tag[i], (now = i in time ? time[i] : now) rest[i] }'
}

all_bars() {
	conereduce --all --pairs-only | zzbars | sort
}

@test "a window keeps each group alive for its length" {
	zzimport --format frames --window 10 "$WANTED/groups.txt" | bars --dim 1 | is '1 cc 3 10'
	zzimport --format frames --window 10 --every 4 "$WANTED/groups.txt" | bars --dim 1 | is '1 cc 3 10'
	lines '0 a' '60 a' '90' '120.5 a' | zzimport --format frames --window 1m | steps | is '0 i a' '120 d a' '120.5 i a' '180.5 d a'
	misused '--window goes with --format frames' zzimport --format times --window 1
	misused 'above 0' zzimport --format frames --window 0
}

@test "a window gives the frames that hold every group of the last W" {
	for seed in 1 2 3; do
		random_frames $seed >rows
		awk '{ row[NR] = $0; times[$1]; if (NF > 1) times[$1 + 2.5] }
			END { for (t in times) { print t; for (i in row) { $0 = row[i]; if ($1 <= t + 0 && t + 0 < $1 + 2.5) { $1 = t; print } } } }' rows >explicit
		for options in '' '--join intersection' '--midpoints --max-dim 1'; do
			# shellcheck disable=SC2086 # they are several words
			zzimport --format frames $options explicit | bars >wanted
			# shellcheck disable=SC2086
			zzimport --format frames --window 2.5 $options rows | bars | diff wanted -
		done
		zzimport --format frames --window 2.5 rows >z
		proves z --field 3
	done
}

@test "frames make the same steps in chapters" {
	for seed in 1 2; do
		random_frames $seed >rows
		for options in '' '--join intersection --midpoints' '--window 3' '--window 0.75 --max-dim 0 --join intersection'; do
			# shellcheck disable=SC2086 # they are several words
			set -- --format frames $options rows
			zzimport "$@" >whole
			steps <whole >wanted
			zzimport "$@" --stream | steps | cmp - wanted
			for cut in '--chapter=7' '--every=2'; do
				zz2cone whole | all_bars >wanted
				zzimport "$@" $cut | zz2cone | all_bars | cmp - wanted
			done
		done
	done
	lines '1.0 a' '1 b' '2.00 b' '2.0 c' '3 b' '3 c' >rows
	for cut in --quiet --stream; do
		zzimport --format frames $cut rows | zz2cone | conereduce | zzbars | tail -n +2 | cut -f 4,5 | sort | is '1 2.0' '1 inf' '2.0 inf'
	done
}

@test "streamed frames out of order are refused, with a sort command that works" {
	lines '2,a,b' '1e1,c' '3,b' >rows
	refuses 'rows:3: time runs back, from 1e1 to 3' zzimport --format frames --stream rows
	sh -c "$(sed 's/.*through //' refused.err)" <rows >sorted
	zzimport --format frames rows | steps >wanted
	zzimport --format frames --stream sorted | steps | cmp - wanted
}

@test "--max-cells counts the cells that are alive together" {
	lines '0 a b' '1 c d' '2 e f' >rows
	zzimport --format frames --window 2 --max-cells 6 --join intersection rows >/dev/null
	refuses 'at time 2 the complex would pass the limit of 8' zzimport --format frames --window 2 --max-cells 8 rows
	for time in {0..9}; do lines "$time a$time b$time"; done >rows
	zzimport --format frames --max-cells 6 rows | grep -c '^i' | is 30
	zzimport --format frames --window 2 --max-cells 9 rows | grep -c '^i' | is 30
}

@test "a bar is printed while the input is still open" {
	mkfifo input
	for case in 'frames:0 a\n1 b\n20 c\n' 'gudhi:i 0\nr 1 0\ni 20\n'; do
		zzimport --format "${case%%:*}" --every 10 input | zz2cone_if "${case%%:*}" | conereduce | zzbars >printed 3>&- &
		exec 4>input
		printf '%b' "${case#*:}" >&4
		appears '^1.0.c..0.1' printed
		exec 4>&-
		wait $!
		rm printed
	done
}

zz2cone_if() {
	if [ "$1" = frames ]; then zz2cone; else cat; fi
}

@test "streamed frames and GUDHI's format forget what has left" {
	awk 'BEGIN { for (i = 0; i < 400000; i++) print i, "a_long_name_" i, "a_long_name_" i + 1 }' >rows
	(limit_memory 20000 && zzimport --format frames --window 3 --stream rows) | tail -n 1 | is '#end'
	awk 'BEGIN { for (i = 0; i < 1500000; i += 2) print "i", i "\nr", i, i }' >arrows
	(limit_memory 20000 && zzimport --format gudhi --stream arrows) | tail -n 1 | is '#end'
}

@test "GUDHI's format gives the same bars in chapters, whether its values rise, fall or stay" {
	random_frames 1 | awk '{ $1 += 1; print }' | zzimport --format frames >z
	for sign in 1 -1 0; do
		as_gudhi $sign <z >arrows
		zzimport --quiet --format gudhi arrows | all_bars >expected
		[ "$(wc -l <expected)" -gt 100 ]
		for cut in --stream --chapter=1 --chapter=7 --every=3; do
			zzimport --quiet --format gudhi $cut arrows | all_bars | cmp - expected
		done
	done
	awk 'BEGIN { for (i = 0; i < 200000; i += 2) print "i 5\nr 5", i; print "i 4" }' >arrows
	zzimport --quiet --format gudhi arrows | all_bars >wanted
	zzimport --quiet --format gudhi --stream arrows | all_bars | cmp - wanted
	refuses 'stdin:3: cell 0 is not in the complex' zzimport --format gudhi --stream < <(lines 'i 0' 'r 1 0' 'r 1 0')
	refuses 'stdin:3: cell 0 is not in the complex any more' zzimport --format gudhi < <(lines 'i 0' 'r 1 0' 'r 1 0')
	refuses 'stdin:3: the values turn back' zzimport --format gudhi --stream < <(lines 'i 1' 'i 2' 'i 1')
}

@test "two parallel lists read as their pairs do" {
	zzimport --format times "$WANTED/two-lists.txt" >expected
	bars <expected | cut -f 1,3,4 | is '0 1 inf' '0 2 3' '0 4 inf'
	lines '[[0],[1]]' '[[1],[2]]' '[[0,1],[3,4]]' | zzimport --format times | cmp - expected
	printf '[[[0], [1], [0, 1]], [[1], [2], [3, 4]]]' | zzimport --format times | cmp - expected
	lines '# simplices' '[ [0],' ' [1], [0,1], [7] ]' '# times' '[[1],[2],' '[3,4],[]]' | zzimport --format times | cmp - expected
	zzimport --format times --chapter 2 "$WANTED/two-lists.txt" >chapters
	head -n 1 chapters | grep -q '^#zigzag 2'
	steps <expected >wanted
	steps <chapters | cmp - wanted
	lines '[["a"]]' '[[1,2]]' | zzimport --format times | steps | is '1 i a' '2 d a'
	refuses 'stdin:2: the first list has 3 simplices, but the second has times for 2' zzimport --format times < <(lines '[[0],[1],[0,1]]' '[[1],[2]]')
	refuses 'stdin:1: a pair has 2 lists' zzimport --format times <<<'[[0],[1],[0,1]]'
	refuses 'stdin:1: 0,1 is in the complex at time 1, but its face 1 is not' zzimport --format times < <(lines '[[0],[1],[0,1]]' '[[1],[2],[1]]')
}

@test "two lists of two are pairs if they can be, with a note if they can be both" {
	lines '[[0],[1]]' '[[3,5],[4]]' >parallel
	silent zzimport --format times parallel | steps | is '3 i 0' '4 i 1' '5 d 0'
	lines '[[0],[1,2]]' '[[3],[4]]' >pairs
	silent zzimport --format times pairs | steps | is '1 i 0' '2 d 0' '4 i 3'
	lines '[[0],[1]]' '[[3],[4,5]]' >both
	noted 'reading two pairs' zzimport --format times both | steps | is '1 i 0' '4 i 3' '5 d 3'
}

@test "JSON's escapes are decoded, and bad ones are refused" {
	times() { zzimport --format times <<<"$1"; }
	times '[["a\tb\/\"\u00e9"],[1]]' | grep '^i' | is 'i a%09b/"é'
	refuses 'needs four hexadecimal digits' times '[["\u00g0"],[1]]'
	refuses 'an escape that JSON does not have' times '[["\q"],[1]]'
	refuses 'the string is never closed' times '[["a],[1]]'
	refuses 'a time without quotes' times '[[0],["1"]]'
	refuses 'the list names no vertex' times ': 1'
	refuses 'limit of dimension 63' times "$(echo {0..64}) : 1"
}

@test "a file of comments alone is no input, in each format" {
	for format in times gudhi frames; do
		refuses 'no input: there are no' zzimport --format $format <<<'# nothing'
	done
}

@test "GUDHI's cells must agree in their dimensions" {
	lines 'i 0' 'i 0' 'i 0 0 1' >edge
	refuses 'stdin:4: the faces differ in dimension' zzimport --format gudhi < <(cat edge && lines 'i 0 0 2')
	refuses "stdin:4: cell 2 has dimension 1, not '0'" zzimport --format gudhi < <(cat edge && lines 'r 1 2 0')
	refuses 'stdin:65: the cell passes the limit of dimension 63' zzimport --format gudhi < <(lines 'i 0' && seq -f 'i 0 %g' 0 63)
}
