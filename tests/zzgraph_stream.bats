#!/usr/bin/env bats
# zzgraph --stream, --chapter and --every.

load helpers/common

# random_rows SEED: `t u v n` in order of t, with names of several lengths and times that are written in several ways.
random_rows() {
	awk -v seed="$1" -v rows=300 -v bounds='40 13 13 5' -f "$HELPERS/numbers.awk" | sort -n -s -k 1,1 |
		awk '{ print $1 (NR % 3 ? "" : ".0") (NR % 6 ? "" : "0"), $2, $3, $4 }'
}

intervals() {
	random_rows "$1" | awk '{ print $2, $3, $1, NR % 41 ? $1 + $4 (NR % 2 ? "" : ".0") : "inf", NR % 7 }'
}

# Each step with its time.
steps() {
	awk '$1 == "t" { time = $2 } $1 == "i" || $1 == "d" { print time, $0 }'
}

# same_steps OPTION...: on the file `rows`.
same_steps() {
	zzgraph --quiet "$@" rows | steps >whole
	[ "$(wc -l <whole)" -gt 50 ]
	zzgraph --quiet --stream "$@" rows | steps | cmp - whole
	zzgraph --quiet --every 3 "$@" rows | steps | cmp - whole
}

# under_every_join OPTION...
under_every_join() {
	same_steps "$@"
	same_steps "$@" --midpoints --max-dim 2
	same_steps "$@" --join intersection --collapse
	same_steps "$@" --join intersection --midpoints --keep-vertices
}

@test "streamed contacts make the same steps" {
	for seed in 1 2; do
		random_rows $seed >rows
		under_every_join --window $seed.5
		under_every_join --window 3 --at-least 2
		same_steps --window 2 --knn 1
	done
}

@test "streamed intervals make the same steps" {
	for seed in 3 4; do
		intervals $seed >rows
		under_every_join --columns u,v,start,end
		same_steps --columns u,v,start,end,w --at-most 3 --midpoints
	done
}

@test "streamed frames make the same steps" {
	for seed in 5 6; do
		random_rows $seed | awk '$1 % 7 == 3 { print $1; next } 1' >rows
		under_every_join --frames
		under_every_join --frames --knn 1 --at-least 1
	done
}

@test "streamed files make the same steps" {
	random_rows 7 | awk '{ print $2, $3, $4 >("day" int($1 / 4)) }'
	: >day3
	mv day9 rows
	under_every_join --frames --columns u,v day?
	same_steps --frames --columns u,v,w --knn 2 day?
}

@test "the bars do not depend on the cuts, and their chains are proved" {
	random_rows 8 >rows
	for join in --midpoints --join=intersection; do
		zzgraph --quiet --window 4 $join rows | zz2cone | conereduce --pairs-only | zzbars | sort >expected
		for cuts in --stream --chapter=1 --chapter=7 --every=2.5; do
			zzgraph --quiet --window 4 $join $cuts rows >z
			zz2cone z | conereduce --pairs-only | zzbars | sort | diff expected -
		done
	done
	proves z
}

@test "a cycle is printed once its chapter closes, while the input is still open" {
	mkfifo contacts
	zzgraph --every 10 --window 20 <contacts | zz2cone | conereduce --dim 1 | liftcycles | zzslice --vertices >cycles 3>&- &
	exec 4>contacts
	lines '1 a b' '2 b c' '3 c d' '4 d a' '31 x y' >&4
	appears 'a b c d\|a d c b' cycles
	[ "$(grep -c 'x y' cycles)" -eq 0 ]
	lines '32 y z' '33 z w' '34 w x' '60 a b' >&4
	appears 'w x y z\|w z y x' cycles
	exec 4>&-
	wait $!
}

@test "a table is read from its first row on, whatever is above it" {
	for head in 'source target start end' $'Source,Target,Start,End\r'; do
		rm -f rows z
		mkfifo rows
		zzgraph --stream <rows >z 3>&- &
		exec 4>rows
		lines "$head" >&4
		lines 'a b 1 2' 'b c 5 6' | if [[ $head = *,* ]]; then tr ' ' ,; else cat; fi >&4
		appears '^d a b' z
		exec 4>&-
		wait $!
	done
}

@test "a date whose order is not known yet is refused, not waited for" {
	lines '03/04/2019 a b' '04/04/2019 a b' | refuses 'give --date-order' zzgraph --stream --window 1d
	awk 'BEGIN { for (i = 0; i < 100; i++) print "03/04/2019 a b"; print "13/04/2019 b c" }' >rows
	zzgraph --stream --window 1d rows | bars | is '0 cc 1554249600 1554336000' '0 cc 1555113600 1555200000'
}

# sorts_as_told OPTION...: the file `rows` is refused, and the command in the refusal fixes it.
sorts_as_told() {
	refuses 'needs the rows in order of time' zzgraph --stream "$@" rows
	zzgraph "$@" rows | steps >whole
	sh -c "$(sed 's/.* through //' refused.err)" <rows | zzgraph --stream "$@" | steps | cmp - whole
}

@test "rows out of order are refused, with a sort command that works" {
	lines '10 a b' '1e2 c d' '9.5 b c' >rows
	refuses "rows:3: column 1: '9.5' is earlier" zzgraph --stream --window 1 rows
	sorts_as_told --frames
	lines 'from,to,time' 'a,b,10' 'b,c,-9' >rows
	sorts_as_told --window 1
	lines $'a b\tc\t7\t9' $'c\td\t5\t6' >rows
	sorts_as_told --columns u,v,start,end
	lines 'a b 2020-01-01 10:00:00' 'b  c 2020-01-01 09:00:00' >rows
	sorts_as_told --columns u,v,t --window 1h
}

@test "memory follows the window, as names are forgotten" {
	awk 'BEGIN { for (t = 0; t < 200000; t++) printf "%d %0100d %0100d\n", t, t, t + 1 }' |
		(limit_memory 20000 && zzgraph --stream --window 5) | tail -n 1 | is '#end'
}

@test "--keep-vertices streams files only" {
	misused 'needs files, not a pipe' zzgraph --stream --frames --keep-vertices
}
