#!/usr/bin/env bats
# Inputs that are easy to misread: each gets the right answer, a note, or a refusal.

load helpers/common

times() {
	sed -n 's/^t //p'
}

@test "files in the shell's order are read in the order of their numbers" {
	noted '--as-given keeps' zzrips --radius 1.1 "$MISREAD"/layers/layer*.npy | bars --dim 1 | is '1 cc 1 5'
	silent zzrips --as-given --radius 1.1 "$MISREAD"/layers/layer*.npy | bars --dim 1 | wc -l | grep -x ' *2'
	noted 'frame2.pgm before' zzcube "$MISREAD"/order/frame*.pgm | cone_bars --dim 1 | is '1 co 0 10'
	silent zzcube --as-given "$MISREAD"/order/frame*.pgm | cone_bars --dim 1 | wc -l | grep -x ' *2'
}

@test "an order that no shell made is kept, and fractions in names are numbers" {
	silent zzcube "$MISREAD"/order/frame{11,10,1,0}.pgm | cone_bars --dim 1 | is '1 oc 2 inf'
	noted 'frame1.pgm before' zzcube "$MISREAD"/order/frame{0,10,11,1,2}.pgm | cone_bars --dim 1 | is '1 co 0 3'
	cp "$MISREAD/order/frame0.pgm" t0.25.pgm
	cp "$MISREAD/order/frame10.pgm" t0.5.pgm
	noted 'decimal fractions' zzcube t0.*.pgm | cone_bars --dim 1 | is '1 co 0 1'
}

@test "a header that names the roles is used, in any order, case or separator" {
	noted "skipping 'Rating'" zzgraph --window 60 "$MISREAD/named-header.csv" | bars --dim 1 | is '1 cc 130 160'
	for header in 'TO;From;Timestamp' 'node_2|node_1|Time (s)' 'dst src frame' '# target source t'; do
		separator=$(printf %s "$header" | tr -cd ';|' | cut -c 1)
		lines "$header" "$(echo '1 2 7' | tr ' ' "${separator:- }")" >t
		silent zzgraph --window 1 t | bars | is '0 cc 7 8'
	done
	lines 'end,start,target,source' '9,4,a,b' >t
	silent zzgraph t | bars | is '0 cc 4 9'
	silent zzgraph --window 60 --columns t,u,v "$MISREAD/named-header.csv" | times | sed 1q | is 1
}

@test "a header names the roles of points too" {
	sed '$d' "$MISREAD/total-row.csv" >t
	silent zzrips --radius 1 t | bars | is '0 cc 1 inf'
	lines 'mass,Y [um],ID,POSITION_X,TRACK_ID,Frame' '50,0,1,0,p,3' '9,0,2,1,q,3' >t
	noted "skipping 'mass', 'ID'" zzrips --radius 1 t | grep -x 'i p q'
	lines ',x,y' '0,0,0' '1,0,1' >t
	noted 'skipping' zzrips --radius 1 t | grep -x 'i 0 1'
	lines 'left,right' '0,0' '0,1' >t
	silent zzrips --radius 1 t | grep -x 'i 0 1'
}

@test "a header that names only some roles may not contradict the default" {
	lines 'source,target,rating,stamp,kind' '1,2,3,4,5' >t
	refuses 'does not name every role' zzgraph --frames t
	lines 'source,target,stamp' '1,2,4' >t
	noted "t='stamp'" zzgraph --frames t | times | is 4
}

@test "a row that might be data or a header gets a note" {
	noted 'bad-first-row.csv:1: taking this row as a header' zzgraph --frames "$MISREAD/bad-first-row.csv" | bars | is '0 cc 1 inf'
	refuses "'?' is not a number" zzgraph --frames --header no "$MISREAD/bad-first-row.csv"
	noted '--header yes skips it' zzrips --radius 1 "$MISREAD/pandas-header.csv" | bars | wc -l | grep -x ' *3'
	silent zzrips --radius 1 --header yes "$MISREAD/pandas-header.csv" | bars | wc -l | grep -x ' *2'
	silent zzrips --radius 1 --header no "$MISREAD/pandas-header.csv" | bars | wc -l | grep -x ' *3'
}

@test "a total gets a note, and a name like it does not" {
	noted 'total-row.csv:6: reading this row as data, though it looks like a total' zzrips --radius 1 --columns id,t,x,y "$MISREAD/total-row.csv" >/dev/null
	lines '1 sum a' '2 a b' '3 b c' >t
	silent zzgraph --frames t >/dev/null
}

@test "a name that looks like a missing value, or like an integer made real, gets a note" {
	lines 1,a,b 2,NaN,b >t
	noted "t:2: column 2: reading 'NaN' as a name" zzgraph --frames t >/dev/null
	lines 1,1,2.0 2,2,3.0 >t
	noted '7 and 7.0 differ' zzgraph --frames t >/dev/null
}

@test "a tracker's rows of names and units are skipped with a note" {
	noted ':2: skipping 2 rows of names or units' zzrips --radius 1.1 --columns id=TRACK,t=FRAME,x=PX,y=PY "$MISREAD/units-rows.csv" |
		bars --dim 1 | is '1 cc 0 inf'
}

@test "a header that does not fit its rows, and a role given twice, are refused" {
	refuses 'this is a LAMMPS dump, and --columns is for tables' zzrips --quiet --radius 1.1 --columns x=x,y=y,z=z "$MISREAD/shifted.lammpstrj"
	sed 's/^ITEM:/item/' "$MISREAD/shifted.lammpstrj" >shifted
	refuses ':9: the header has 10 names, and its rows have 8' zzrips --quiet --radius 1.1 --columns x=x,y=y,z=z shifted
	refuses 'the header has 3 names, and its rows have 4' zzgraph --frames < <(printf 't\tu\tv\n"1"\t5\ta\tb\n')
	misused 'the role x twice' zzrips --radius 1.1 --columns t,x,y,x,y,x,y,x,y "$MISREAD/wide.csv"
	refuses 'give one role twice' zzrips --radius 1 < <(lines x,y,x,y 0,0,1,1)
	refuses 'give one role twice' zzgraph --frames --columns t=a,u=b,v=c < <(lines a,b,c,a 0,0,1,1)
	refuses 'is above the header' zzgraph --frames < <(lines 1,a,b t,u,v 2,a,b)
}

@test "the words of a date under a header with commas are not read as a time and two names" {
	lines time,from,to '13 Jan 2020 10:00,a,b' '14 Jan 2020 10:00,b,c' >rows
	refuses "rows:2: column 1: '13 Jan 2020 10:00' is not a number" zzgraph --window 5 rows
	refuses "stdin:2: column 1: '13 Jan 2020 10:00' is not a number" zzgraph --window 5 --stream < <(cat rows)
}

@test "quoted fields keep every byte" {
	silent zzgraph --window 1 "$MISREAD/blank-in-quotes.csv" | grep '^i a%[^ ]*$' | is 'i a%0A%0Ab' 'i a%0Ab'
	printf '1,"a\r\n# b\rc ",d\r\n' | zzgraph --frames | grep -x 'i a%0D%0A%23%20b%0Dc%20'
}

@test "a shape that is most likely a mistake gets a note" {
	noted 'zzgraph --matrix' zzrips --radius 1 "$MISREAD/distance-stack.npy" >/dev/null
	lines '0 1 2' '1 0 3' '2 3 0' >t
	noted 'a symmetric matrix as 3 points' zzrips --radius 1 t >/dev/null
	noted 'each frame holds one point' zzrips --radius 1.1 --columns id,t,x,y "$MISREAD/unsynced.csv" >/dev/null
}

@test "integers that look like dates stay numbers, unless the window has a unit, with a note" {
	noted '--date-order ymd' zzgraph --window 3 "$MISREAD/basic-dates.csv" | times | sed 1q | is 20190131
	noted 'reading the times as dates' zzgraph --window 3d "$MISREAD/basic-dates.csv" | bars | wc -l | grep -x ' *2'
	silent zzgraph --window 3d --date-order ymd "$MISREAD/basic-dates.csv" | bars | is '0 cc 1548892800 1549238400' '0 cc 1549756800 1550016000'
}

@test "an offset or AM and PM after a blank belong to the date" {
	silent zzgraph --window 1 "$MISREAD/offset.txt" | grep -A 3 -x 't 1554246000' | is 't 1554246000' 'i a' 'i b' 'i a b'
	lines '2019-04-03 12:30:00 AM a b' '2019-04-03 1:00 PM -10:00 a b' | zzgraph --frames | times | sed 1q | is 1554251400
	lines '2019-04-03 1:00 PM -10:00 a b' | zzgraph --frames | times | is 1554332400
	lines '2019-04-03 01:00 PM b' | zzgraph --frames | grep -x 'i b PM'
	refuses "'2019-04-03 01:00 CEST' is not a number" zzgraph --frames <<<'2019-04-03 01:00 CEST a b'
}

@test "ISO 8601's week, ordinal and basic dates are read" {
	silent zzgraph --frames "$MISREAD/week-date.csv" | times | is 1554249600 1554336000
	for date in 2020-W53-5 2020W535 2021-001 2021001T00 2021-01 20210101T000000Z; do
		lines "$date,a,b" | zzgraph --frames | times | is 1609459200
	done
	lines '2021-01-01T10:30.5,a,b' | zzgraph --frames | times | is 1609497030
	refuses 'is not a number' zzgraph --frames <<<'2019-W53-1,a,b'
	refuses 'is not a number' zzgraph --frames <<<'2019-366,a,b'
}

@test "any row, in any file, settles whether the day or the month is first" {
	silent zzrips --radius 1 --columns id,t,x,y "$MISREAD/day-first.csv" | times | is 1587808800
	seq 200 | sed 's|.*|02/01/1970,a,b|' >early
	refuses 'give --date-order dmy or mdy' zzgraph --frames early
	zzgraph --frames --date-order mdy early | times | is 2678400
	echo '13/01/1970,c,d' >late
	cat early late | zzgraph --frames | times | is 86400 1036800
	zzgraph --frames early late | times | is 86400 1036800
	refuses "stdin:2: column 1: '01/13/1970' does not have its day first" zzgraph --frames < <(cat late && echo 01/13/1970,a,b)
}

@test "options take dates, and --dates prints them" {
	zzgraph --window 20m "$EXAMPLES/contacts.csv" | zz2cone | conereduce --dim 1 | liftcycles >a
	zzslice --at 2024-05-06T11:12:00.5+02:00 --dates a | cut -f 4-6 | is 'birth death at' '2024-05-06 09:10:00 2024-05-06 09:33:00 2024-05-06 09:12:00.5'
	zzbars --dates --format jsonl a | grep -F '"birth":"2024-05-06 09:10:00"'
	zzbars --dates --betti a | tail -n 1 | is '1 2024-05-06 09:33:00 0'
	zzbars --during 2024-05-06T09:10:00Z:2024-05-06T09:32 a | cut -f 1 | is bar 8
	zzbars --during 2024-05-06T09:10:00Z:2024-05-06T09:33 a | cut -f 1 | is bar
	zzbars --until 2024-05-06T09:12 --min-length 121 a | cut -f 1 | is bar
	lines '8 2024-05-06 09:12' '2024-05-06T09:13' | zzslice --queries - a | cut -f 6 | is at 1714986720 1714986780
	zzbars a | zzplot barcode --dates >wanted
	zzbars --dates a | zzplot barcode | cmp - wanted
	lines 't -0.25' 'i a' | zz2cone | conereduce | zzbars --dates | cut -f 4 | is birth '1969-12-31 23:59:59.75'
}

@test "the slack for rounding belongs to each pair of points" {
	silent zzrips --radius 1 "$MISREAD/outlier.txt" | bars | wc -l | grep -x ' *4'
	lines '1e20 0' '1e20 900' '1000000.1 5' '1000000.4 5.4' | zzrips --radius 0.5 | grep '^i . ' | is 'i 2 3'
}

@test "OFF has free line breaks, prefixes and colours" {
	for name in counts-on-lines one-line four-d; do
		silent zzlevel "$MISREAD/$name.off" | bars | is '0 cc 1 5'
	done
	for mesh in '4OFF 3 1 3\n0 0 10 2\n1 0 1 1\n0 2 4 2\n3 0 1 2' 'STCNOFF 3 1 3\n0 0 5 0 0 1 1 1 1 1 0 0 1 0 1 0 0 1\n1 1 1 1 0 0 0 1 2 0 0 1 1 1 1 1 0 0\n3 0 1 2 1 0 0' \
		'OFF # c\n3 1\n3 0 0 5 1 0 1\n0 1 2\n3\n0 1 2' 'OFF 3 2 0 0 0 5 1 0 1 0 1 2 3 0 1 2 3 2 1 0'; do
		# shellcheck disable=SC2059 # the mesh is the format
		printf "$mesh\n" | zzlevel | bars | is '0 cc 1 5'
	done
	silent zzrips --radius 1 "$MISREAD/points.off" | bars | is '0 cc 0 inf' '0 cc 0 inf'
	lines 'nOFF 4' '2 0 0' '0 0 0 0' '0 0 0 9' | zzrips --radius 1 | bars | wc -l | grep -x ' *2'
}

@test "a concave face is split within its outline, from any starting vertex" {
	thorough
	for start in 0 1 2 3 4 5 6 7; do
		for step in 1 7; do
			sed '$d' "$MISREAD/concave.off" >mesh
			awk -v s=$start -v d=$step 'BEGIN { printf 8; for (i = 0; i < 8; i++) printf " %d", (s + d * i) % 8; print "" }' >>mesh
			silent zzlevel mesh | bars | is '0 cc 0 3' '0 oc 1 3'
		done
	done
}

@test "a constant function, tetrahedra and coinciding vertices get a note" {
	noted 'the function is constant' zzlevel "$MISREAD/flat.off" | bars | is
	noted "as a tetrahedron's do" zzlevel "$MISREAD/tets.off" >/dev/null
	noted '4 is where 2 is (2 in all); --weld' zzlevel "$MISREAD/soup.obj" | bars | wc -l | grep -x ' *2'
	silent zzlevel --weld "$MISREAD/soup.obj" | bars --all --type cc | is '0 cc 0 3'
	silent zzlevel "$EXAMPLES/torus.off" >/dev/null
}

@test "a threshold that leaves every frame empty or full gets the samples' range" {
	noted 'from 0 to 1, and white is 255' zzcube "$MISREAD/mask01.pgm" >/dev/null
	noted 'from 100 to 3100' zzcube --threshold 50 "$MISREAD/twelve-bit.pgm" >/dev/null
	silent zzcube --threshold 1 "$MISREAD/mask01.pgm" | cone_bars --dim 1 | is '1 cc 0 inf'
	refuses 'frame 1 is a PBM, and the first is not' zzcube "$MISREAD/mixed.pnm"
	noted 'white is 65535 in frame 1' zzcube --as-given --threshold 1 "$MISREAD"/{mask01,twelve-bit}.pgm >/dev/null
}

# The converter's line that zzcube(1) gives for a kind of file.
convert_as_shown() {
	sed -n "s/^\.Dl \($1 .*\)/\1/p" "$TOP/man/zzcube.1" | sed 1q | sed "s|FILE|$MISREAD/$2|" | sh 2>/dev/null
}

@test "the manual's converter lines keep every frame once, and the threshold's meaning" {
	needs ffmpeg ffmpeg
	convert -version 2>/dev/null | grep -q ImageMagick || skip 'convert is not installed; it is in the package imagemagick'
	convert_as_shown convert stack.tif | zzcube --threshold 128 | cone_bars --dim 1 | cut -f 3,4 | is '0 2'
	convert_as_shown ffmpeg uneven.gif | zzcube --threshold 128 | cone_bars --dim 1 | cut -f 3,4 | is '0 1' '2 inf'
	convert_as_shown ffmpeg ten-bit.mp4 | zzcube --threshold 128 | cone_bars --dim 1 | wc -l | grep -x ' *1'
	refuses 'convert FILE' zzcube "$MISREAD/stack.tif"
	refuses 'ffmpeg -i FILE -fps_mode passthrough' zzcube "$MISREAD/uneven.gif"
}

@test "a dimension above the stream's max-dim gets a note" {
	zzrips --radius 1.5 "$MISREAD/octa.txt" | zz2cone >cone
	noted '--max-dim 2' conereduce --dim 2 cone >reduced
	noted '--max-dim 3' liftcycles --dim 0,3 reduced >lifted
	noted '--max-dim 2' zzbars --dim 2 reduced >/dev/null
	noted '--max-dim 2' zzslice --dim 2 lifted >/dev/null
	silent conereduce --dim 1 cone >/dev/null
}

@test "a set of shards with one missing gets a note" {
	zz2cone "$MISREAD/shard.zz" >cone
	silent conereduce --shard 0/2 cone >half
	noted 'shard 1/2 is missing' zzbars half >/dev/null
	for shard in 0/2 1/4 3/4; do
		conereduce --shard $shard cone | silent liftcycles >"${shard/\//-}"
	done
	silent zzbars 0-2 1-4 3-4 | wc -l | grep -x ' *4'
	noted 'shard 1/4 is missing (1 in all)' zzslice 0-2 3-4 >/dev/null
	silent zzbars --shard 0/2 0-2 >/dev/null
	cat 0-2 1-4 | silent zztighten cone >most
	noted 'shard 3/4 is missing' zzcheck cone most
	silent zzbars most 3-4 >/dev/null
}

@test "--until measures lengths up to a time" {
	zzcube "$MISREAD/late-hole.pgm" >cone
	cone_bars --dim 1 --top 1 <cone | cut -f 4 | is inf
	cone_bars --dim 1 --top 1 --until end <cone | cut -f 3,4 | is '0 8'
	cone_bars --dim 1 --min-length 1 --until end <cone | cut -f 3,4 | is '0 8'
	cone_bars --dim 1 --min-length 5 --until 5 <cone | cut -f 3,4 | is '0 8'
	cone_bars --dim 1 --min-length 5.1 --until 5 <cone | is
	cone_bars --max-length 8 <cone | cut -f 3,4 | is '0 8'
	cone_bars --max-length 7.9 <cone | is
	conereduce cone | liftcycles --dim 1 --top 1 --until end | zzbars | cut -f 5 | is death 8
	conereduce cone | zzbars | zzplot barcode --dim 1 --top 1 --until end | grep 'from 0 to 8<'
}

@test "GUDHI's values may fall" {
	noted 'negative of its value' zzimport --format gudhi "$MISREAD/falling.gudhi" | cone_bars | is '0 cc -3 inf' '0 co -3 -2' '0 oc -1 inf'
	lines 'i0.' 'i.5' | zzimport --format gudhi | cone_bars | is '0 cc .5 inf' '0 cc 0. inf'
	refuses 'stdin:3: the values turn back' zzimport --format gudhi < <(lines 'i 1' 'i 2' 'i 1')
}

@test "zzexport says when Dionysus would merge or reorder times" {
	noted 'merge those of steps 6 and 7; --step-times' zzexport --format json "$MISREAD/unix-times.zz" >/dev/null
	noted 'same time; --step-times' zzexport --format times "$MISREAD/return.zz" | is '0 : 1 3 3'
	silent zzexport --format times --step-times "$MISREAD/return.zz" | is '0 : 1 2 3'
}

@test "--max-cells counts each cell of a listed simplex once" {
	echo '0 a b c' | zzimport --format frames --max-cells 7 | grep -c '^i' | is 7
	refuses 'limit of 6 cells' zzimport --format frames --max-cells 6 <<<'0 a b c'
}

@test "a query through an open pipe is answered at once" {
	mkfifo pipe
	zzslice --queries - "$V1/walk.apex" <pipe >answers 3>&- &
	exec 5>pipe
	echo '8 3.5' >&5
	appears '	3.5	' answers
	printf '8 2\n\n' >&5
	appears '	4	2	' answers
	exec 5>&-
	wait
}

@test "zzplot reads our tables as pandas and R save them" {
	zzplot cycles "$V1/walk.cycles" >expected
	awk -F '\t' '{ printf "%s,\"%s\",%s%s,%s,%s,%s,%s,%s,more\n", (NR > 1 ? NR : ""), $7, $1, (NR > 1 ? ".0" : ""), $2, $3, $4, $5, $6 }' "$V1/walk.cycles" |
		zzplot cycles | cmp - expected
	awk -F '\t' '{ if (NR > 1) printf "\"%d\" ", NR; printf "%s %s \"%s\" %s %s %s \"%s\"\n", $1, $2, $3, $4, $5, $6, $7 }' "$V1/walk.cycles" |
		sed 's/inf/Inf/' | zzplot cycles | cmp - expected
	tr '\t' ' ' <"$V1/walk.cycles" | zzplot cycles | cmp - expected
	lines 'type;death;birth;dim;bar' 'cc;2,5;1;0;1e+05' | zzplot barcode | grep 'bar 100000: dimension 0, cc, from 1 to 2.5'
	refuses "expected a bar's birth step, not '7.5'" zzplot barcode < <(lines bar,dim,type,birth,death 7.5,0,cc,1,2)
}
