#!/usr/bin/env bats
# A live feed into zzgraph, zzrips and zzpoints: heartbeats, late rows, the last time, and failures.

load helpers/common

ring() {
	lines "$1,a,b" "$1,b,c" "$1,c,d" "$1,d,a"
}

# jumbled SEED: `t,a,b,n` with times that are at most 3 late, and no two rows with one t and a.
jumbled() {
	awk -v seed="$1" -v rows=400 -v bounds='7 9 9 5' -f "$HELPERS/numbers.awk" |
		awk '{ t = int(NR / 8) - $1 / 2 } !seen[t, $2]++ { print t "," $2 "," $3 "," $4 }'
}

# as_if_sorted PROGRAM OPTION...: the file `rows`, whole and in two, gives the bytes of the file `sorted`.
as_if_sorted() {
	"$@" --quiet --stream sorted >expected
	[ "$(wc -l <expected)" -gt 50 ]
	refuses 'give --late' "$@" --quiet --stream rows
	"$@" --quiet --late 3 rows | cmp - expected
	head -n 100 rows >part1
	tail -n +101 rows >part2
	"$@" --quiet --late 3 part1 part2 | cmp - expected
	"$@" --quiet --late 1h rows | cmp - expected
}

last_time() {
	grep '^t ' | tail -n 1
}

@test "a heartbeat moves the clock, and adds no step" {
	{ echo t,u,v && ring 1; } >quiet.csv
	{ cat quiet.csv && echo 30; } >beat.csv
	silent zzgraph --every 10 --window 5 beat.csv | last_time | is 't 30'
	zzgraph --window 5 quiet.csv >expected
	silent zzgraph --window 5 beat.csv | cmp - expected
	zzgraph --window 5 --keep-vertices beat.csv | last_time | is 't 30'
}

@test "a heartbeat is one field or a row of empty ones, wherever the time's column is" {
	for chapters in --quiet --stream --every=10 --late=2; do
		for beat in 30 ,,30; do
			lines from,to,time a,b,1 $beat >rows
			zzgraph --window 5 --keep-vertices $chapters rows | last_time | is 't 30'
		done
		for beat in 30 ,,30 ',,30,'; do
			lines u,v,start,end a,b,1,inf $beat | zzgraph $chapters | last_time | is 't 30'
		done
		lines 'a b 1 inf' 30 | zzgraph --columns u,v,start,end $chapters | last_time | is 't 30'
		lines 0,a,b,1,inf 1,,,30, | zzgraph --columns _,u,v,start,end $chapters | last_time | is 't 30'
	done
	lines 'u v start end' 'a b 1 inf' 30 | silent zzgraph | last_time | is 't 30'
}

@test "a heartbeat may be a date" {
	lines 'a b 2020-01-01 10:00:00 +0100' '2020-01-02 01:00:00 +0100' >rows
	silent zzgraph --columns u,v,t --window 1h --keep-vertices rows | last_time | is 't 1577923200'
	lines u,v,start,end 01/02/2020 a,b,13/02/2020,inf 14/02/2020 >rows
	silent zzgraph rows | last_time | is 't 1581638400'
}

@test "heartbeats before the first edge do not hide the columns" {
	for table in 't,u,v 100,a,b' 'to;from;time a;b;100' 'u|v|t|x a|b|100|7' 'to_from_time a_b_100' '0 100,a,b'; do
		{ echo "${table% *}" && seq 99 && echo "${table#* }"; } | tr _ ' ' >rows
		zzgraph --window 5 rows | bars | is '0 cc 100 105'
		awk 1 rows | zzgraph --window 5 --stream | bars | is '0 cc 100 105'
	done
	lines u,v,start,end ,,1, 2 a,b,3,4 | silent zzgraph --stream | bars | is '0 cc 3 4'
	lines u,v,start,end 1 a,b,3,4 | silent zzgraph --columns u,v,start,end | bars | is '0 cc 3 4'
	lines u,v,start,end 1 2 | silent zzgraph | bars | is
	lines 1 'a b 3 4' >rows
	noted 'rows:1: skipping this line as a title' zzgraph --columns u,v,start,end rows | bars | is '0 cc 3 4'
}

@test "a row that is cut short is not taken for a heartbeat in silence" {
	printf '1,a,b\n30' | refuses 'stdin:2: the input may be cut short' zzgraph --window 5
	printf '1,a,b\n30,,' | silent zzgraph --window 5 | bars | is '0 cc 1 6'
	for row in '30,' 30,a 3x a; do
		lines 1,a,b $row | refuses 'is missing' zzgraph --window 5
	done
	lines a,b,1,2 ,,,30 | refuses 'stdin:2:' zzgraph --columns u,v,start,end
	lines 0,1,a,b 1,30 | refuses 'column 3 is missing' zzgraph --columns _,t,u,v --window 5
	seq 5 | refuses 'every row has a time alone' zzgraph --window 5
	lines 100,a,b 10 102,b,c >rows
	noted "rows:2: reading '10' as a time alone, though it is earlier" zzgraph --window 5 rows >z
	refuses "rows:2: column 1: '10' is earlier" zzgraph --window 5 --stream rows
	lines 7,8,1 9 10 >rows
	noted "rows:2: reading '9' as a time alone" zzgraph --window 5 --columns u,v,t rows >z
}

@test "a heartbeat is a frame for --midpoints, and starts no window" {
	lines 0,a,b 10 20,a,b >rows
	for chapters in --quiet --every=3 --late=4; do
		zzgraph --window 2 --midpoints $chapters rows | bars | is '0 cc 0 2' '0 cc 15 22'
	done
}

@test "a heartbeat closes a chapter while the input is still open" {
	for late in --quiet --late=5; do
		rm -f contacts found
		mkfifo contacts
		zzgraph --every 10 --window 5 $late <contacts | zz2cone | conereduce --dim 1 | zzbars >found 3>&- &
		exec 4>contacts
		{ echo t,u,v && ring 1 && echo 15; } >&4
		appears $'\t1\t6\t' found
		exec 4>&-
		wait $!
	done
}

@test "late rows give the bytes of the sorted table" {
	jumbled 1 >rows
	sort -s -g -t , -k 1,1 rows >sorted
	as_if_sorted zzgraph --window 2 --every 5 --midpoints
	as_if_sorted zzgraph --frames --knn 1
	as_if_sorted zzrips --columns t,id,x,y --radius 3
	as_if_sorted zzrips --columns t,x,y --knn 1 --every 4
	as_if_sorted zzpoints --columns t,id,x,y
	as_if_sorted zzpoints --columns t,id,x,y --resample 2 --hold 3
	for file in rows sorted; do
		awk -F , '{ print $2, $3, $1, $1 + $4 }' $file >intervals && mv intervals $file
	done
	as_if_sorted zzgraph --columns u,v,start,end --join intersection
}

@test "late points keep their boxes, and late empty frames their place" {
	lines t,id,x,box 2,a,0,9 1,a,0,5 3 2,b,4,9 0 1,b,4,5 >rows
	zzrips --quiet --radius 1 --late 3 rows | bars >found
	zzrips --quiet --radius 1 rows | bars | cmp - found
	is '0 cc 1 3' '0 oc 2 3' <found
	lines t,id,x,box 2,a,0,9 1,a,0,wide | refuses "stdin:3: column 4: 'wide' is not a box" zzrips --radius 1 --late 3
}

@test "zzpoints orders late wide rows, samples and dumps" {
	lines t,ax,ay 2,5,6 1,3,4 | zzpoints --wide 2 --late 1 | cut -f 1,3,4 | is 't x y' '1 3 4' '2 5 6'
	lines t,x 0,5 2,7 1,6 >series
	zzpoints --delay 2,1 --late 1 series | cut -f 3,4 | is 'x y' '5 6' '6 7'
	refuses '--late 1 or more' zzpoints --delay 2,1 series
	for step in 20 10; do
		lines 'ITEM: TIMESTEP' $step 'ITEM: NUMBER OF ATOMS' 1 'ITEM: BOX BOUNDS ff ff ff' '0 1' '0 1' '0 1' \
			'ITEM: ATOMS id x y' "1 $step 0"
	done >dump
	zzpoints --late 10 dump | is 't id x y' '10 1 10 0' '20 1 20 0'
	zzpoints --late 10 --renumber dump | is 't id x y' '0 1 10 0' '1 1 20 0'
	refuses '--late 10 or more' zzpoints --late 9 dump
}

@test "the bound of --late is exact, and counts from the latest time" {
	lines 0.4,1,2 0.3,2,3 0.1,3,4 >rows
	for program in 'zzgraph --window 1' 'zzrips --columns t,id,x --radius 1' 'zzpoints --columns t,id,x'; do
		read -ra words <<<"$program"
		"${words[@]}" --quiet --late 0.3 rows >out
		"${words[@]}" --quiet --late 300ms rows | cmp - out
		refuses "rows:3: column 1: '0.1' is earlier than a time before it, by more than --late 0.29999999999999999999 allows: give --late 0.3 or more" \
			"${words[@]}" --late 0.29999999999999999999 rows
		refuses 'rows:2:' "${words[@]}" --late 0 rows
		misused '--late' "${words[@]}" --late -1
	done
}

@test "--late says where it has nothing to order" {
	misused '--late applies only to rows with times' zzgraph --matrix --at-most 1 --late 1
	misused '--late applies only to rows with times' zzgraph --frames --columns u,v --late 1
	misused '--late does not apply' zzrips --oscillating 1,2 --late 1
	misused 'does not go with --late' zzpoints --sort --late 1
	lines '1 2' '3 4' >cloud
	noted '--late does no more than --stream' zzrips --radius 3 --late 1 cloud | bars | is '0 cc 0 inf'
	noted '--late does no more than --stream' zzpoints --late 1 cloud | is 't id x y' '0 0 1 2' '0 1 3 4'
}

@test "memory follows the rows within --late" {
	awk 'BEGIN { for (i = 0; i < 150000; i++) printf "%d %0100d %0100d\n", i - i % 3 * 2, i, 1 }' >rows
	(limit_memory 20000 && zzgraph --quiet --late 5 --window 5 rows) | tail -n 1 | is '#end'
	(limit_memory 20000 && zzpoints --late 5 --columns t,id,x rows) >points
	(limit_memory 20000 && zzrips --quiet --threads 1 --late 5 --columns t,id,x --radius 1 rows) | tail -n 1 | is '#end'
}

# lasts_until TIME COMMAND...: the command's zigzag ends at that time, whatever its other options.
lasts_until() {
	for options in --quiet --stream --every=7 --join=intersection '--midpoints --join=intersection' '--midpoints --stream'; do
		read -ra words <<<"$options"
		"${@:2}" "${words[@]}" | last_time | is "t $1"
	done
}

@test "the last time is that of the data, whether or not anything changes then" {
	lines 0,a,b 100,a,b >rows
	lasts_until 100 zzgraph --frames rows
	lines 0,a,b,1 100,a,b,9 >rows
	lasts_until 100 zzgraph --window 5 --at-most 2 --keep-vertices rows
	lasts_until 200 zzgraph --window 200 --at-most 2 --keep-vertices rows
	lines a,b,0,inf,1 a,c,5,100,9 >rows
	lasts_until 100 zzgraph --columns u,v,start,end,w --at-most 2 rows
	lines 0,1 1,0 >matrix
	lasts_until 2 zzgraph --matrix --at-least 1 --header no matrix matrix matrix
	lines t,id,x 0,a,0 0,b,1 100,a,0 100,b,1 >rows
	lasts_until 100 zzrips --radius 2 rows
	zzpoints --only a rows >points
	lasts_until 100 zzrips --quiet --radius 2 points
	lines '0 a b' '100 a b' >rows
	lasts_until 100 zzimport --format frames rows
	lines t,id,x 0,a,0 100,b,1 | zzpoints --only a --hold 500 | zzrips --quiet --radius 1 | last_time | is 't 100'
}

@test "--until end chooses the same bars with --collapse" {
	{ ring 0 && lines 0,p,q 0,q,r && ring 100 && lines 100,p,q 100,q,r 100,p,r; } >rows
	zzgraph --frames --collapse rows | bars --dim 1 --min-length 50 --until end | is '1 cc 0 inf'
	lines 0,a,b 0,x,y 5,a,b 6,a,b 6,p,q 100,a,b 100,p,q | zzgraph --frames | bars --min-length 50 --until end |
		is '0 cc 0 inf' '0 cc 6 inf'
}

@test "the closed chapters survive a row that is too late" {
	{ for t in $(seq 0 10 990); do ring "$t"; done && echo 989,p,q; } >rows
	refuses 'rows:401:' zzgraph --every 10 --window 5 rows
	tail -n 1 refused.out | is 't 990'
	{ cat refused.out && echo '#end'; } | bars --dim 1 | wc -l | tr -d ' ' | is 99
	zzgraph --every 10 --window 5 --late 5 rows | bars --dim 1 | wc -l | tr -d ' ' | is 100
}

# keeps_finished LAST_LINE COMMAND...: on the file `rows` and a bad row, it writes the start of what it would without.
keeps_finished() {
	"${@:2}" rows >whole
	{ cat rows && echo 'bad row'; } >bad
	refuses 'bad:' "${@:2}" bad
	grep -v 'zzpoints failed here' refused.out >part
	head -n "$(wc -l <part)" whole | cmp - part
	tail -n 1 part | is "$1"
}

@test "what is finished is written before a bad row is refused" {
	seq 30 | awk '{ print $1, 2 * $1, $1; print $1, 2 * $1 + 1, $1 }' >rows
	keeps_finished 't 30' zzgraph --every 1 --window 0.5
	keeps_finished 't 30' zzrips --every 1 --columns t,id,x --radius 1
	keeps_finished 't 30' zzimport --every 1 --format frames
	keeps_finished '30 61 30' zzpoints --stream --columns t,id,x
	tail -n 1 refused.out | is 'zzpoints failed here'
}
