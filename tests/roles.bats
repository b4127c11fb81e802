#!/usr/bin/env bats
# The roles that a table's values settle or suggest, and those that they leave alone.

load helpers/common

# contacts ROWS FIELDS: random contacts among 12 people, in order of time. FIELDS is an awk list of t, u, v and i.
contacts() {
	awk -v rows="$1" 'function draw(n) { seed = seed * 16807 % 2147483647; return seed % n }
		BEGIN { seed = 7; for (i = 0; i < rows; i++) { t = int(i / 3); u = draw(12); v = (u + 1 + draw(11)) % 12; print '"$2"' } }'
}

# walkers FRAMES POINTS FIELDS: points that drift, frame by frame. FIELDS is an awk list of t, id, x and y.
walkers() {
	awk -v frames="$1" -v points="$2" 'function draw() { seed = seed * 16807 % 2147483647; return seed % 1000 / 1000 }
		BEGIN { seed = 3; for (t = 0; t < frames; t++) for (id = 0; id < points; id++) {
			x = xs[id] += t ? draw() / 9 : 50 * draw(); y = ys[id] += t ? draw() / 9 : 50 * draw(); print '"$3"' } }'
}

# reads_as COLUMNS FILE COMMAND...: the command gives a note that says so, and what it gives with those columns.
reads_as() {
	noted "--columns $1 says so" "${@:3}" "$2" | same_as "${@:3}" --columns "$1" "$2"
}

# suggests COLUMNS DEFAULT FILE COMMAND...: the command names the columns, which work, but reads by the default.
suggests() {
	"${@:4}" "$3" 2>notes | same_as "${@:4}" --quiet --columns "$2" "$3"
	grep -- "give --columns $1\$" notes
	silent "${@:4}" --columns "$1" "$3" >/dev/null
}

@test "Unix times in the last column are the times" {
	lines '11 12 1500000000' '12 13 1500000060' '13 14 1500000120' '14 11 1500000180' >ring
	noted 'column 3 holds Unix times' zzgraph --window 1h ring | bars --dim 1 | is '1 cc 1500000180 1500003600'
	contacts 200 'u, v, 1500000000 + t' >by-time
	sort -n by-time >by-source
	contacts 200 'u, 100 + v, 1500000000 + t' >two-sided
	contacts 200 '"p" u ",p" v "," 1500000000 + t "000"' >milliseconds
	for file in by-time by-source two-sided milliseconds; do
		reads_as u,v,t $file zzgraph --window 5
	done
	contacts 200 'u, v, 1 + i % 5, 1500000000 + t' >rated
	reads_as u,v,_,t rated zzgraph --window 5
	reads_as u,v,w,t rated zzgraph --window 5 --at-least 3
	{ echo source target rating stamp && cat rated; } >headed
	reads_as u,v,_,t headed zzgraph --window 5
}

@test "the only column of dates holds the times" {
	contacts 20 '"p" u, "p" v, "2020-01-1" t' >last
	reads_as u,v,t last zzgraph --window 2d
	contacts 20 'u, "2020-01-1" t " 10:00", v' >middle
	reads_as u,t,v middle zzgraph --window 2d
	noted "'last_fix_timestamp' holds dates" zzpoints --hold 2h "$MISREAD/ships.csv" | zzrips --radius 1200 | bars --dim 1 | cut -f 3,4 |
		is '1656154800 1656158400'
	walkers 4 5 '"bird" id, "2020-01-1" t, x, y' >birds
	reads_as id,t,x,y birds zzrips --radius 20
	lines planted,id,x,y 2020-01-11,a,0,0 2020-01-12,b,1,0 >trees
	noted "skipping 'planted'" zzrips --radius 1 trees | grep '^t' | is 't 0'
}

@test "later files, and a pipe that is streamed, are read as the first file is" {
	contacts 60 'u, v, 1500000000 + t' >all
	zzgraph --window 5 --columns u,v,t --stream all >wanted
	head -n 59 all >first
	tail -n 1 all >second
	noted 'Unix times' zzgraph --window 5 --stream first second | cmp - wanted
	sed '' all | zzgraph --quiet --window 5 --stream | cmp - wanted
	contacts 60 't, u, 1400000000 + v % 3' >items
	sed '' items | silent zzgraph --window 5 --stream | same_as zzgraph --window 5 --stream --columns t,u,v items
}

@test "small times in the last column are only suggested" {
	contacts 200 'u, v, 100 + 7 * i' >by-time
	sort -n by-time >by-source
	contacts 200 'u, 100 + v, 1000 + i' >two-sided
	for file in by-time by-source two-sided; do
		suggests u,v,t t,u,v $file zzgraph --window 5
	done
	contacts 50 'u, v, i / 64' | sort -n | tee day1 >day2
	zzgraph --frames day1 day2 2>&1 >/dev/null | grep 'give --columns u,v,w$'
	contacts 20 '"p" u, "p" v, t' >names
	refuses 'reading column 1 as t, 2 as u, 3 as v; column 3 never falls, so perhaps give --columns u,v,t' zzgraph --window 5 names
}

@test "a list of edges that the default reads rightly gets no note" {
	for fields in 't, u, v' 't, u, 100 + v' 't, "p" u, "item" v' 't, u, 1400000000 + v' '1500000000 + t, u, 1400000000 + v' \
		't, 1400000000 + u, 1400000000 + v' 't, u, v, 1500000000 + t' 't, u, v, i / 64' 't, u, "2019-00" 1 + v % 9'; do
		contacts 200 "$fields" >by-time
		sort -k 2,2 by-time >by-name
		for file in by-time by-name; do
			echo "$fields $file"
			silent zzgraph --window 5 $file | same_as zzgraph --window 5 --columns t,u,v $file
		done
	done
}

@test "a header in a comment, or rows of two names, make each file a frame" {
	silent zzgraph --frames "$MISREAD"/snap/d*.txt | bars --dim 1 | is '1 cc 0 1'
	grep -v '#' "$MISREAD/snap/d0.txt" >d0
	grep -v '#' "$MISREAD/snap/d1.txt" >d1
	noted '--columns u,v says so' zzgraph --frames d0 d1 | bars --dim 1 | is '1 cc 0 1'
	lines '1 a b,c' '2 d e,f' >commas
	silent zzgraph --frames commas | grep '^t' | is 't 1' 't 2'
}

@test "a time or an id among the coordinates is suggested" {
	suggests t,x,y ... "$MISREAD/sim-t-x-y.csv" zzrips --radius 1.1
	zzrips --radius 1.1 --columns t,x,y "$MISREAD/sim-t-x-y.csv" | bars --dim 1 | grep -x '1.c..0.2'
	for roles in t,x,y x,y,t t,id,x,y id,t,x,y x,y,t,id; do
		walkers 9 12 "$roles" >rows
		suggests "$roles" ... rows zzpoints
	done
	walkers 9 12 id,t,x,y | sort -s -n -k 1,1 >tracks
	suggests id,t,x,y ... tracks zzpoints
	walkers 3 2500 t,x,y >large
	suggests t,x,y ... large zzpoints
	walkers 9 12 id,x,y >stacked
	noted 'give zzpoints --rows 12 --columns id,x,y' zzpoints stacked >/dev/null
	walkers 9 12 '(t && !id ? "\n" : "") x, y' >blocks
	noted 'give zzpoints --rows 12' zzrips --radius 1 blocks >/dev/null
	walkers 20 1 't / 10, x' >series
	noted 'give --columns t,x' zzpoints --delay 2,1 series >/dev/null
}

@test "clouds, grids and cylinders get no note" {
	for fields in 'x, y' 'x, y, 0' 't, id' 'id, t' 't, id, x' 'id / 2, t / 2, y' 't, int(id / 3), id % 3' 'cos(id), sin(id), t' \
		't, cos(id), sin(id)' '500000 + x, 4000000 + y'; do
		echo "$fields"
		walkers 9 12 "$fields" >cloud
		silent zzrips --radius 0.1 cloud | same_as zzrips --radius 0.1 --columns ... cloud
	done
}

@test "beside an id that comes again, the column that never falls is the time" {
	{ echo id tick x y && walkers 5 4 'id, t, x, y'; } >ticks
	reads_as t=tick ticks zzrips --radius 20
	{ echo t bird x y && walkers 5 4 't, "b" id, x, y'; } >birds
	noted 'give --columns id=bird' zzrips --radius 20 birds | same_as zzrips --radius 20 --columns t=t,x=x,y=y birds
	reads_as id=bird birds zzpoints --hold 2
	{ echo t x y speed && walkers 30 1 't, x, y, t % 3'; } >walk
	noted "skipping 'speed'" zzpoints --hold 2 walk | cut -f 2 | uniq | is id walk
}

@test "a time that few points share is a property of one cloud" {
	{ echo X,Y,Intensity,GpsTime && walkers 1 60 'x "," y "," id * id % 23 "," 1300000000 + int(id / 2)'; } >returns
	noted 'perhaps give --columns t=GpsTime' zzrips --radius 5 returns | same_as zzrips --radius 5 --columns x,y returns
}

@test "a feed of tracks is waited for until its ids show, and a lone track is called one" {
	{ echo ship,time,x,y && walkers 30 9 '"s" id "," 60 * t + id "," x "," y'; } >named
	walkers 30 9 '211000 + id, 1500000000 + 60 * t + id, x, y' >numbered
	for file in named numbered; do
		sed '' $file | zzpoints --stream --hold 100 2>notes | same_as zzpoints --stream --hold 100 --columns id,t,x,y $file
		grep 'says so$' notes
	done
	head -n 5 named | zzpoints --stream --hold 100 2>notes | cut -f 2 | uniq | is id stdin
	grep 'all rows are then one track' notes
}

@test "unknown times do not hide a column of Unix times" {
	contacts 60 'u, v, i % 4 ? 1200000000 + i : "\\N"' >unknown
	refuses "column 3: '\\N' is not a number" zzgraph --quiet --window 9 unknown
	contacts 60 'u, v, i % 4 ? 1200000000 + i : 0' >zeros
	reads_as u,v,t zeros zzgraph --window 9
}

@test "large numbers out of order do not take the place of a feed's times" {
	for fields in 't, u, v, 1000000000 + draw(99999999)' 't, u, 1200000000 + draw(99999999)'; do
		contacts 200 "$fields" >feed
		sed '' feed | zzgraph --quiet --window 5 --stream | same_as zzgraph --window 5 --stream --columns t,u,v feed
	done
}

@test "a time between the ends, intervals, and samples that come in no runs are suggested" {
	contacts 200 'u, t, v' >between
	zzgraph --window 5 between 2>&1 >/dev/null | grep 'give --columns u,t,v$'
	contacts 200 'u, v, t, t + 1 + draw(9)' >intervals
	zzgraph --window 5 intervals 2>&1 >/dev/null | grep 'give --columns u,v,start,end and no --window$'
	walkers 9 12 't + id / 100, id, x, y' >staggered
	walkers 9 12 'draw(), t, id, x, y' | sort -n | cut -d ' ' -f 2- >shuffled
	for file in staggered shuffled; do
		suggests t,id,x,y ... $file zzpoints
	done
}

@test "a header that is narrower than its rows is not judged past its end" {
	lines id,x,y a,0,0,1 b,1,0,1 a,0,1,2 b,1,1,2 a,0,2,3 b,1,2,3 >narrow
	refuses "column 4 is past the header's last" zzpoints narrow
}

@test "advice names the program or the column that the table needs" {
	lines frame,a.x,a.y,b.x,b.y 0,1,2,3,4 >wide
	noted 'is for zzpoints --wide' zzrips --radius 1 wide >/dev/null
	lines frame,x,y,x,y 0,1,2,3,4 >wide
	refuses 'is for zzpoints --wide' zzrips --radius 1 wide
	lines date,hour,id,x 2020-01-01,1,a,0 2020-01-01,2,a,1 >halves
	refuses "'date' was taken as the whole time" zzpoints --quiet halves
	lines one two three '5 a b' >titled
	zzgraph --window 1 titled 2>&1 >/dev/null | grep 'titled:1: skipping 2 lines from here on as a title'
	lines ,nose_x,nose_y,nose_p,tail_x,tail_y,tail_p 7,1,2,0.1,3,4,0.9 >poses
	noted 'timed by the column with no name' zzpoints --wide 2 poses >/dev/null
	silent zzpoints --wide 2 --min-score 0.5 poses | is 't id x y' '7 tail 3 4'
	lines 'PSF EXT' '' '   1 !NTITLE' >topology
	refuses 'this is a PSF file' zzpoints topology
}

@test "an id that is a formula after blanks stays text, and comes back" {
	lines id,x '" =a",0' '" b",1' >ids
	zzpoints ids | tee once | cut -f 2 | is id '"%20=a"' '" b"'
	zzpoints once | cmp - once
}

@test "names for some roles leave the others to the header" {
	silent zzpoints --hold 2h --columns t=last_fix_timestamp "$MISREAD/ships.csv" | same_as zzpoints --quiet --hold 2h "$MISREAD/ships.csv"
	lines from,to,seen,rank a,b,5,1 b,c,6,9 >rows
	noted "skipping 'rank'" zzgraph --window 1 --columns t=seen rows | grep '^t' | is 't 5' 't 6' 't 7'
	zzgraph --window 1 --at-least 2 --columns t=seen,w=rank rows | grep '^i' | is 'i b' 'i c' 'i b c'
	lines time,p,q 5,a,b >rows
	silent zzgraph --window 1 --columns u=p,v=q rows | grep '^t' | is 't 5' 't 6'
	zzgraph --frames --columns u=p,v=q rows | grep '^t' | is 't 0'
	lines t,id,a,b 3,p,0,0 >points
	zzrips --radius 1 --columns x=a,y=b points | grep '^[ti]' | is 't 0' 'i 0'
	lines id,north,lon a,1,2 >place
	zzpoints --columns lat=north place | is 't id x y z' '0 a 0 0 0'
	lines when,p,q,r 5,a,b,c >rows
	misused 'does not name the rest' zzgraph --window 1 --columns u=p rows
}

@test "an option that needs times refuses a table that has none" {
	lines id,x,y a,0,0 b,1,0 >cloud
	refuses "--hold needs times, and no column is known to have them: name one with --columns t=NAME; this was reading id='id'" zzpoints --hold 2 cloud
	refuses '--resample needs times' zzpoints --resample 2s cloud cloud
	zzpoints --hold 2 cloud cloud | cut -f 1 | uniq | is t 0 1
	lines id,x,y a,0,0 a,1,0 >twice
	refuses 'in two places' zzpoints --hold 2 twice twice
}

@test "a refusal says which column was taken for what, unless the user said so" {
	lines x,y,label 0,0,cat 1,0,cat 0,1,dog >classes
	for program in 'zzrips --radius 1.1' zzpoints; do
		# shellcheck disable=SC2086 # a command and its options
		refuses "'label' was taken as the id, and --columns x,y skips it" $program classes
	done
	silent zzrips --radius 1.1 --columns x,y classes | bars | is '0 cc 0 inf'
	lines day,from,to 1,a,b Monday,b,c >rows
	refuses "this was reading t='day', u='from', v='to'" zzgraph --frames rows
	refuses "'Monday' is not a number" zzgraph --frames --columns t,u,v rows
	run ! grep 'this was reading' refused.err
}

@test "a length with a unit gets a note where the times are not seconds" {
	lines time,u,v 45418.375,a,b 45420.5,b,c >serial
	noted "a spreadsheet's days, but --window 20m counts seconds; if they are, give --window 0.0138888" zzgraph --window 20m serial >/dev/null
	silent zzgraph --window 0.5 serial >/dev/null
	lines '1500000000000 a b' >fine
	noted 'Unix milliseconds, but --window 20m counts seconds; if they are, give --window 1200000' zzgraph --window 20m fine >/dev/null
	noted 'Unix milliseconds' zzimport --format frames --window 1s fine >/dev/null
	zzgraph --window 5 fine | zz2cone | conereduce >reduced
	noted 'give --min-length 60000' zzbars --min-length 1m reduced >/dev/null
	lines 'Time [min],id,x' 3,a,0 >minutes
	noted 'the times are minutes' zzpoints --hold 1h minutes >/dev/null
	lines '45420 a b' '45440 b c' >morning
	silent zzgraph --window 20m morning >/dev/null
}

@test "two spellings of one accented name get a note, also in two files" {
	printf 't,u,v\n0,Chlo\303\251,a\n' >composed
	printf 't,u,v\n0,a,Chloe\314\201\n' >decomposed
	printf 't,u,v\n0,a,Zoe\314\210\n' >other
	noted 'two spellings' zzgraph --window 1 composed decomposed | grep -c '^i Chlo[^ ]*$' | is 2
	silent zzgraph --window 1 composed other >/dev/null
	tail -q -n 1 decomposed composed >frames
	noted 'two spellings' zzimport --format frames frames >/dev/null
}

@test "the manual lists the names of each role, and each of them works" {
	sed -n '/^static const struct {/,/^const char score_names/p; /degree_words\[2\] =/p' "$TOP/formats/table/header_names.c" |
		grep -o '"[a-z0-9 ]*"' | tr -d '"' | tr ' ' '\n' | awk 'NF; END { print "box" }' | sort -u >known
	sed -n '/^.Ss Columns/,/^.El/p' "$TOP/man/zigzag-table.5" | sed '1,/^.Bl/d' |
		awk '/^.It/ { role = $3; next } !/^\./ { gsub(/[,;]/, " "); for (i = 1; i <= NF; i++) print role, $i }' >listed
	cut -d ' ' -f 2 listed | tr -d _ | tr '[:upper:]' '[:lower:]' | sort -u | diff known -
	while read -r role name; do
		case $role in
		t | u | v | w) header=t,u,v,w command=(zzgraph --frames --at-least 0) ;;
		start | end) header=start,end,u,v command=(zzgraph) ;;
		id | x | y | z | box) header=id,x,y,z,box command=(zzpoints) ;;
		*) header=lat,lon,type,score command=(zzpoints --only 3 --min-score 0) ;;
		esac
		lines ",$header,other,more" ",1,2,3,4$([[ $header != *box ]] || echo ,5:5:5),6,7" | sed "1s/,$role,/,$name,/; s/^,//" >table
		"${command[@]}" table 2>&1 >/dev/null | grep -F "$role='$name'"
	done <listed
}
