#!/usr/bin/env bats
# The one reader of points: what zzpoints, zzrips and zzplot make of tables, arrays and clouds.

load helpers/common

# loops RADIUS [FILE]...: the birth and death of each loop.
loops() {
	zzrips --radius "$@" | bars --dim 1 | cut -f 3,4
}

@test "zzrips gives the same bytes with zzpoints before it as without" {
	lines t,id,x,y 0,a,0,0 0,b,NaN,1 0,c,1, 0,d,1,0 1,a,,  1,b,1,1 2,,, >gaps
	lines t,x,y 0,0,0 0,, 0,1,0 1,NA,0 1,1,1 >anonymous
	lines '0 0' 'nan 1' '1 0' >cloud
	lines t,id,x 0,=1+1,0 0,%3D1+1,1 '0,"@a ""b""",2' 0,-3,3 >names
	for file in gaps anonymous cloud names "$MISREAD"/{lost.npy,cloud.obj,ring.xyz,ring.pdb,ring.gro,cell.xyz,flat.dump} "$WANTED/square.lammpstrj"; do
		for options in --quiet '--quiet --stream' '--quiet --separate' '--quiet --late 1' '--quiet --piece 0.5:1'; do
			echo "$file $options"
			# shellcheck disable=SC2086 # a list of options
			zzpoints --quiet "$file" | zzrips --radius 3 $options | same_as zzrips --radius 3 $options "$file"
		done
	done
}

@test "a point with a NaN is absent, and the others keep their rows" {
	noted 'taking a point' zzrips --radius 1.1 "$MISREAD/lost.npy" | bars --dim 1 | cut -f 3,4 | is '0 1' '2 inf'
	lines 0,0 , 1,0 >first
	lines 0,0 5,5 1,0 >second
	noted 'first:2: taking a point' zzrips --radius 1 first second | grep '^[id]' | is 'i 0' 'i 2' 'i 0 2' 'i 1'
	silent zzrips --radius 1 first | grep '^i' | is 'i 0' 'i 1' 'i 0 1'
	zzrips --quiet --radius 1.1 "$MISREAD/lost.npy" | zz2cone | conereduce --dim 1 | liftcycles | zzslice >cycles
	zzplot cycles --quiet --points "$MISREAD/lost.npy" cycles | grep '</svg>'
}

@test "--columns t,... reads the other columns as coordinates" {
	tail -n +2 "$MISREAD/no-id.csv" >rows
	silent zzrips --radius 1.1 --columns t,... rows | same_as zzrips --radius 1.1 --columns t,x,y rows
	lines 0 '1 0 0' '1 1 0' | zzrips --radius 1 --columns t,... | grep '^i' | is 'i 1/0' 'i 1/1' 'i 1/0 1/1'
}

@test "zzrips takes points of any dimension, and timed files in the order given" {
	{ npy '|u1' False '2, 100001' && head -c 200002 /dev/zero; } | zzrips --radius 1 | grep -x 'i 0 1'
	lines '0 1' >part10
	lines '0 2' >part2
	silent zzrips --radius 1 --columns t,x part10 part2 | grep -x 'i 0/0 0/1'
}

@test "--rows makes a frame of each so many rows" {
	silent zzpoints --rows 4 "$MISREAD/stacked.txt" | loops 1.1 | is '0 2'
	silent zzpoints --rows 4 "$MISREAD/no-id.csv" | loops 1.1 | is '0 inf'
	lines 1 NaN 3 4 | zzpoints --quiet --rows 2 --first-frame 7 | is 't id x' '7 0 1' '8 0 3' '8 1 4'
	lines id,x b,1 a,2 a,3 b,4 | silent zzpoints --rows 2 | is 't id x' '0 b 1' '0 a 2' '1 a 3' '1 b 4'
	lines t,x,y 5,1,1 5,, 6,, 6,2,2 | zzpoints --quiet --rows 2 | is 't id x y' '5 0 1 1' '6 1 2 2'
	seq 6 | zzpoints --rows 2 --only 1 --piece 1:1 | is 't id x' '1 1 4'
	npy '|u1' False '4, 1' '\1\2\3\4' | zzpoints --rows 2 | is 't id x' '0 0 1' '0 1 2' '1 0 3' '1 1 4'
	refuses 'the last frame has 2 of the 5 rows' zzpoints --rows 5 "$MISREAD/stacked.txt"
	refuses 'no-id.csv:5: the time stays the same at row 1' zzpoints --rows 3 "$MISREAD/no-id.csv"
	refuses 'no-id.csv:6: the time changes at row 5' zzpoints --rows 6 "$MISREAD/no-id.csv"
	npy '|u1' False '3, 1' '\1\2\3' | refuses 'do not make frames of --rows 2' zzpoints --rows 2
	refuses 'takes no --rows' zzpoints --rows 2 "$MISREAD/lost.npy"
	refuses '--rows is for tables and arrays' zzpoints --rows 2 "$MISREAD/ring.xyz"
	misused 'does not go with --delay' zzpoints --rows 2 --delay 2,1
}

@test "a wide table may have a row for each animal" {
	noted '2 points for each track' zzpoints --wide 2 "$MISREAD/pose-rows.csv" >table
	awk '$1 == 5 { print $2 }' table | is bee_a_front bee_a_rear bee_b_front bee_b_rear
	loops 1.1 table | is '0 5'
	zzpoints --quiet --wide 2 --only bee_b "$MISREAD/pose-rows.csv" | cut -f 2 | sort -u | is bee_b_front bee_b_rear id
	zzpoints --quiet --wide 2 --only rear,bee_a_front "$MISREAD/pose-rows.csv" | cut -f 2 | sort -u | is bee_a_front bee_a_rear bee_b_rear id
	lines fly,t,c.x,c.y,b_c.x,b_c.y a,0,1,1,2,2 a_b,0,3,3,4,4 >flies
	noted 'for each fly' zzpoints --wide 2 flies | cut -f 2 | is id a/c a/b_c a_b/c a_b/b_c
	lines '7 0 1 2' '8 0 3 4' | zzpoints --wide 2 --columns id,t | is 't id x y' '0 7_0 1 2' '0 8_0 3 4'
	lines '1 2' '3 4' | zzpoints --wide 2 --rows 2 | is 't id x y' '0 0_0 1 2' '0 1_0 3 4'
	lines id,t,ax,ay 1,0,1,2 2,1,3,4 | zzpoints --quiet --wide 2 | is 't id x y' '0 a 1 2' '1 a 3 4'
	lines track,frame_idx,a.x,a.y ,0,1,2 ,0,3,4 | zzpoints --wide 2 --rows 2 | is 't id x y' '0 0_a 1 2' '0 1_a 3 4'
	lines note,t,ax,ay '"two' 'lines",5,1,2' | zzpoints --quiet --wide 2 | is 't id x y' '5 a 1 2'
	lines t,ax,ay 0,1,2 0,3,4 | refuses 'if each animal has a row' zzpoints --wide 2
}

@test "--min-score makes a doubtful point absent" {
	silent zzpoints --wide 2 --min-score 0.9 --resample 1 "$MISREAD/likelihood.csv" | zzrips --radius 1.1 | bars | is '0 cc 0 inf' '1 cc 0 inf'
	lines score,a.x,a.y,b.x,b.y,b.score 0.2,1,1,2,2,0.5 0.5,1,1,2,2,0.4 0.5,1,1,2,2, >rows
	silent zzpoints --wide 2 --min-score 0.5 rows | cut -f 1,2 | is 't id' '0 b' '1 a' '2 a' '2 b'
	lines x,y,likelihood,x,y,likelihood 1,2,0.1,3,4,0.9 | zzpoints --wide 2 --min-score 0.5 | is 't id x y' '0 1 3 4'
	lines t,id,x,Confidence 0,a,1,0.3 0,b,2,0.8 | silent zzpoints --min-score 0.5 | is 't id x' '0 b 2'
	lines '1 0.3' '2 0.8' | zzpoints --min-score 0.5 --columns x,score | is 't id x' '0 1 2'
	noted '--min-score has no effect' zzpoints --min-score 0.5 "$MISREAD/ring.xyz" >/dev/null
}

@test "under --hold and --resample, a file without ids is a track" {
	silent zzpoints --hold 15 "$MISREAD"/tracks/*.csv >table
	loops 1.1 table | is '3 21'
	cut -f 2 table | sort -u | is ash elm fir id oak
	zzpoints --resample 5 --only oak "$MISREAD"/tracks/*.csv | tail -n 1 | is '20 oak 0 3.1'
	mkdir p q
	lines t,x 0,1 | tee p/a.csv >q/a.csv
	zzpoints --hold 1 p/a.csv q/a.csv | is 't id x' '0 p/a.csv 1' '0 q/a.csv 1'
	refuses 'no column has their ids, though rows share their times' zzpoints --hold 1 "$MISREAD/no-id.csv" p/a.csv
}

@test "zzrips notes tracks and degrees, and names zzpoints" {
	noted 'zzpoints --hold or --resample reads each file as a track' zzrips --radius 1.1 "$MISREAD"/tracks/*.csv >/dev/null
	silent zzrips --radius 1.1 "$MISREAD/no-id.csv" "$MISREAD/no-id.csv" >/dev/null
	lines id,time,lon,lat a,0,20,1 b,0,20.01,1 >fixes
	noted "the degrees in 'lat' and 'lon' are then plain coordinates, and zzpoints" zzrips --radius 1 fixes | grep -x 'i a b'
	cut -d , -f 3,4 fixes >places
	noted 'zzpoints turns them into metres' zzrips --radius 1 places >/dev/null
	silent zzrips --radius 1 --columns x=lon,y=lat fixes >/dev/null
}

@test "a column named box is no coordinate, even beside one" {
	lines t,id,x1,box 0,a,0,9 0,b,8,9 >line
	silent zzrips --radius 1 line | grep -x 'i a b'
	silent zzpoints line | is 't id x box' '0 a 0 9' '0 b 8 9'
}

@test "a wide table has the separator of most rows, and decimal commas" {
	awk 'BEGIN { print "t,event,a_x,a_y"; for (t = 2; t <= 200; t++) print t "," (t == 64 ? "stop; go" : "run") "," t ",0" }' >events
	noted "skipping 'event'" zzpoints --wide 2 events | cut -f 1 | same_as sh -c 'echo t; seq 2 200'
	lines '0,5 1,5 2,5 3,5' '1,5 1,5 2,5 3,5' | silent zzpoints --wide 2 | is 't id x y' '0 0 0.5 1.5' '0 1 2.5 3.5' '1 0 1.5 1.5' '1 1 2.5 3.5'
	lines 'note;ax;ay' '5 min;1,5;2,5' | zzpoints --quiet --wide 2 | is 't id x y' '0 a 1.5 2.5'
}

@test "a cloud in OFF has as many coordinates as its lines, unless they are colours" {
	hexagon=('2 0' '1 1.732' '-1 1.732' '-2 0' '-1 -1.732' '1 -1.732')
	lines OFF '6 0 0' "${hexagon[@]/#/0 0 0 }" >wide
	noted 'all 5 numbers' zzrips --radius 2.1 wide | bars --dim 1 | is '1 cc 0 inf'
	lines OFF '6 0 0' "${hexagon[@]}" >loose
	silent zzrips --radius 2.1 loose | bars --dim 1 | is '1 cc 0 inf'
	lines OFF '2 0 0' '0 0 0 255 0 0' '1 0 0 0 255 0' >coloured
	noted 'as a colour or a normal' zzrips --radius 1 coloured | grep -x 'i 0 1'
	lines OFF '3 1 0' '0 0' '1 0' '0 2' '3 0 1 2' | silent zzlevel --axis y | bars | is '0 cc 0 2'
	{ lines nOFF 5000 '2 0 0' && seq 5000 | sed 's/.*/0/' | paste -s && seq 5000 | sed 's/.*/1/' | paste -s; } >tall
	silent zzrips --radius 70 tall | bars | is '0 cc 0 inf' '0 cc 0 inf'
	zzrips --radius 71 tall | bars | is '0 cc 0 inf'
	silent zzrips --radius 3 "$MISREAD/cloud.obj" | bars --dim 1 | is '1 cc 0 inf'
}

@test "a complex that is too large, or dense, is blamed on frames read as one cloud" {
	refuses 'with --collapse, or raise --max-cells; the rows were read as one cloud' zzrips --radius 1 --max-cells 20 "$MISREAD/stacked.txt"
	refuses 'with --collapse' zzrips --radius 9 --max-cells 10 "$MISREAD/no-id.csv"
	run ! grep 'one cloud' refused.err
	seq 200 | sed 's/.*/0.5/' >heap
	noted '--collapse gives the same bars from fewer; the rows were read as one cloud' zzrips --radius 1 heap >/dev/null
}

@test "an id stays text in a spreadsheet, a number stays a number, and two ids stay two" {
	lines t,id,x 0,=1+1,0 0,%3D1+1,1 0,%%3D1+1,2 0,-3,3 0,-a,4 0,+44,5 0,@b,6 0,%3d,7 >names
	zzpoints names | tee table | cut -f 2 | is id '"%3D1+1"' '"%%3D1+1"' '"%%%3D1+1"' -3 '"%2Da"' +44 '"%40b"' %3d
	zzpoints table | cmp - table
	tr , '\t' <names | zzpoints | cmp - table
}

@test "the vertices of a cycle stay text in a table, and zzplot still finds their points" {
	lines id,x,y =a,0,0 %3Da,1,0 -1,1,1 -2,0,1 >square
	zzrips --radius 1.1 square | zz2cone | conereduce --dim 1 | liftcycles >chains
	zzslice chains | tee cells | cut -f 7 | is cycle '1:-1,-2 1:-1,%253Da 1:-2,%3Da 1:%3Da,%253Da'
	zzslice --vertices chains | tee vertices | cut -f 7 | is cycle '%2D1 -2 %3Da %253Da'
	zzslice --vertices --format jsonl chains | grep -F '["-1","-2","=a","%3Da"]'
	zzplot cycles --points square cells | grep '</svg>'
	zzplot cycles --points square vertices | grep '</svg>'
	lines 'i =a' 'i %3Da' | zzexport --format names | cut -f 2 | is vertex %3Da %%3Da
}
