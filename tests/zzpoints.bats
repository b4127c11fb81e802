#!/usr/bin/env bats

load helpers/common

# loops RADIUS: the birth and death of each loop in the table on standard input.
loops() {
	zzrips --radius "$1" | bars | awk '$1 == 1 { print $3, $4 }'
}

# dump TIMESTEP BOUNDS BOX_X BOX_Y BOX_Z COLUMNS ATOM...
dump() {
	lines 'ITEM: TIMESTEP' "$1" 'ITEM: NUMBER OF ATOMS' $(($# - 6)) "ITEM: BOX BOUNDS $2" "$3" "$4" "$5" \
		"ITEM: ATOMS $6" "${@:7}"
}

# The distance, in whole metres, between the first two points of the table on standard input.
metres() {
	awk 'NR == 2 { x = $3; y = $4; z = $5 }
		NR == 3 { printf "%.0f\n", sqrt(($3 - x) ^ 2 + ($4 - y) ^ 2 + ($5 - z) ^ 2) }'
}

@test "each kind of data is one line away from its loop" {
	silent zzpoints "$WANTED/square.xyz" | loops 1.1 | is '0 inf'
	silent zzpoints <"$WANTED/square.lammpstrj" | loops 1.1 | is '0 inf'
	silent zzpoints --wide 2 "$WANTED/wide.csv" | loops 1.1 | is '0 inf'
	zzpoints --wide 2 "$WANTED/wide.csv" | awk '$1 == 1 { print $2 }' | is a b c d
	noted 'gap.csv:6: taking a point' zzpoints "$WANTED/gap.csv" | loops 1.1 | is '0 inf'
	silent zzpoints --hold 10 "$WANTED/unsynced.csv" | loops 1.1 | is '3 inf'
	silent zzpoints "$WANTED/latlon.csv" | loops 120 | is '0 inf'
	zzpoints "$WANTED/latlon.csv" | loops 110 | is
	silent zzpoints --delay 2,2 "$WANTED/series.txt" | loops 0.8 | is '0 inf'
}

@test "XYZ: elements, empty frames, Fortran's numbers and other encodings" {
	lines 3 '' 'O 0 0 1.5D1 extra' 'H 1 0 0' 'O 2 0 0' 0 none 3 7 'H 0 0 0' 'H 1 0 0' 'O 3 0 0' '' >a.xyz
	silent zzpoints --only O a.xyz >a.tsv
	is 't id x y z' '0 0 0 0 1.5e1' '0 2 2 0 0' '1    ' '2 2 3 0 0' <a.tsv
	sed 's/$/\r/' a.xyz | zzpoints --only O | cmp - a.tsv
	{ printf '\377\376' && sed 's/$/\r/' a.xyz | od -An -v -to1 | while read -ra bytes; do
		printf '%b\0' "${bytes[@]/#/\\0}"
	done; } | zzpoints --only O | cmp - a.tsv
	noted "--only lists 'N'" zzpoints --only O,N a.xyz | cmp - a.tsv
	refuses '--only keeps nothing' zzpoints --only N a.xyz
	zzpoints a.xyz a.xyz | cut -f 1 | uniq | is t 0 1 2 3 4 5
}

@test "extended XYZ: properties in any order, and boxes of every kind" {
	lines 1 'note="Lattice=1 \" pbc=F" Lattice = "4 0 0 0 5 0 0 0 6" Properties=f:R:2:pos:R:3:id:I:1:species:S:1' \
		'9 9 1 2 3 17 C' 1 'pbc=[T, F, T] Lattice=[[4,0,0],[1,5,0],[0.5,0,6]]' 'C 1 2 3' \
		1 'Lattice="4 0 0 1 5 0 0 0 6" pbc="T F F"' 'C 1 2 3' 1 'Lattice="4 5 6" pbc="F F F"' 'C 1 2 3' >a.xyz
	silent zzpoints a.xyz | is 't id x y z box' '0 17 1 2 3 4:5:6' '1 0 1 2 3 4:0:0:0:0:0:0.5:0:6' \
		'2 0 1 2 3 4:0:0' '3 0 1 2 3 0:0:0'
	zzpoints --box-column no a.xyz | sed -n 2p | is '0 17 1 2 3'
	refuses 'a.xyz:1: this frame is periodic' zzpoints "$WANTED/square.xyz" a.xyz
	zzpoints --box-column yes "$WANTED/square.xyz" a.xyz | sed -n 2p | is '0 0 0 0 0 0:0:0'
}

@test "LAMMPS: scaled, unwrapped, tilted and flat dumps" {
	dump 5 'pp fs pp' '-1 9' '0 4' '2 4' 'zs type xs ys id' '0.5 1 0.1 0.25 7' '0 2 0 0 3' >a.dump
	silent zzpoints a.dump | is 't id x y z box' '5 7 0 1 3 10:0:2' '5 3 -1 0 2 10:0:2'
	zzpoints --only 2 a.dump | cut -f 2 | is id 3
	dump 0 'xy xz yz pp pp pp' '-2 13 -2' '-1 10 3' '0 8 -1' 'id xsu ysu zsu' '1 0 0 0' '2 1 2 0.5' | zzpoints |
		is 't id x y z box' '0 1 0 0 0 10:0:0:-2:10:0:3:-1:8' '0 2 7.5 19.5 4 10:0:0:-2:10:0:3:-1:8'
	dump 0 'abc origin pp ff pp' '10 1 0 1' '-2 8 0 2' '1 3 7 3' 'id element xs ys zs' '1 Ar 0.5 0.5 1' |
		zzpoints --only Ar | is 't id x y z box' '0 1 6 9.5 10 10:1:0:0:0:0:1:3:7'
	{ lines 'ITEM: UNITS' lj 'ITEM: TIME' 0.5 && dump 9 'ff ff pp' '0 1' '0 1' '0 1' 'id xu yu' '1 25 -3'; } |
		silent zzpoints | is 't id x y' '9 1 25 -3'
}

@test "a ring through the wall of the box is a loop, and ends at an empty frame" {
	ring=('pp ff ff' '0 5' '0 5' '0 5' 'id x y z')
	{ dump 0 "${ring[@]}" '4 3 0 0' '1 0 0 0' '2 11 0 0' '5 -1 0 0' '3 2 0 0' && dump 10 "${ring[@]}"; } >a.dump
	zzpoints a.dump | loops 1.1 | is '0 10'
	zzpoints --box-column no a.dump | loops 1.1 | is
	zzpoints a.dump >a.tsv
	silent zzpoints a.tsv | cmp - a.tsv
}

@test "LAMMPS: restarts, reset timesteps and a file for each processor" {
	box=('ff ff ff' '0 5' '0 5' '0 5' 'id x y z')
	{ dump 0 "${box[@]}" '1 0 0 0' && dump 10 "${box[@]}" '1 1 0 0'; } >a.dump
	{ dump 0 "${box[@]}" '2 0 0 0' && dump 10 "${box[@]}" '2 2 0 0'; } >b.dump
	dump 10 "${box[@]}" '1 1.1 0 0' >again.dump
	noted 'keeping the first' zzpoints a.dump again.dump | cut -f 1-3 | is 't id x' '0 1 0' '10 1 1'
	refuses 'b.dump:1: the time runs back from 10 to 0' zzpoints a.dump b.dump
	zzpoints --sort a.dump b.dump | cut -f 1,2 | is 't id' '0 1' '0 2' '10 1' '10 2'
	zzpoints --renumber a.dump b.dump | cut -f 1,2 | is 't id' '0 1' '1 1' '2 2' '3 2'
}

@test "bad and cut molecules get one line" {
	for count in 7 8 9 10 11; do
		head -n "$count" "$WANTED/square.xyz" | refuses 'cut short' zzpoints
	done
	for count in $(seq 14 25); do
		head -n "$count" "$WANTED/square.lammpstrj" | refuses 'cut short' zzpoints
	done
	lines 999999999 '' 'C 0 0 0' | refuses 'has 1 of its 999999999 atoms' zzpoints
	lines 1 '' 'C 0 nan 0' | refuses "stdin:3: 'nan' is not a number" zzpoints
	lines 1 '' 'C 0 0 0' 'C 1 1 1' | refuses 'stdin:4: a frame'"'"'s number of atoms' zzpoints
	lines 1 'Lattice="1 2"' 'C 0 0 0' | refuses 'stdin:2: Lattice needs 9' zzpoints
	lines 1 'Properties=species:S:1:pos:R:3' 'C 0 0 0 0' | refuses 'needs 4 columns' zzpoints
	sed 4s/4/5/ "$WANTED/square.lammpstrj" | refuses 'stdin:14: the frame of line 1 ends after 4' zzpoints
	sed 4s/4/3/ "$WANTED/square.lammpstrj" | refuses 'stdin:13: a line that opens with ITEM:' zzpoints
	sed '11s/^2/1/' "$WANTED/square.lammpstrj" | refuses 'point 1 is in two places' zzpoints
	sed '9s/z$/zs/' "$WANTED/square.lammpstrj" | refuses 'positions of one kind' zzpoints
	printf '1\n\nC 0 0 0.' >open.xyz
	noted 'no line end' zzpoints open.xyz >/dev/null
	printf 'T\0\0\0CORD' | refuses "mdtraj.load('run.dcd'" zzpoints
	printf '\0\0\a\313\0' | refuses "mdtraj.load('run.xtc'" zzpoints
}

@test "the next stage refuses the output of a run that failed" {
	awk 'BEGIN { for (i = 0; i < 20000; i++) print "1\n\nC", i, 0, 0; print 1 }' >cut.xyz
	refuses 'cut short' zzpoints cut.xyz
	mv refused.out part.tsv
	[ "$(wc -l <part.tsv)" -gt 1000 ]
	refuses 'part.tsv' zzrips --radius 1 part.tsv
	printf %s "$(sed 's/zzpoints failed here//' part.tsv)" >killed.tsv
	refuses 'killed.tsv' zzrips --radius 1 killed.tsv
}

@test "tables are sorted, and keep their names, absences and empty frames" {
	lines 'name;time;x;y' '"a ""b""";2;1,5;0' 'c d;1;;' 'c d;3;1;' 'c d;2.0;0;0' 'c d;2;0;0.0' >a.csv
	noted 'a.csv:3: taking a point' zzpoints a.csv | is 't id x y' '1   ' '2 "a ""b""" 1.5 0' '2 c d 0 0' '3   '
	refuses "sort -s -t ';' -k 2,2g" zzpoints --quiet --stream a.csv
	lines t,x 2,0 1,0 | refuses 'stdin:3: the time runs back from 2 to 1' zzpoints --delay 2,1
	lines id,t,x,y a,0,1,1 a,0,1,2 | refuses 'stdin:3: point a is in two places' zzpoints
	lines id,t,x,y a,0,1,1 b,0,1 | refuses 'stdin:3: column 4 is missing' zzpoints
	lines id,t,x,y a,0,1,1 b,0,,foo | refuses "'foo' is not a number" zzpoints
	lines t,x,y 1,0,0 0,1,1 0,2,2 | zzpoints | is 't x y' '0 1 1' '0 2 2' '1 0 0'
	lines '1 2' 'NaN 4' '5 6' | zzpoints --quiet | is 't id x y' '0 0 1 2' '0 2 5 6'
	lines id,type,t,x a,ant,0,1 b,bee,0,2 | zzpoints --quiet --only bee | is 't id x' '0 b 2'
}

@test "a long table gives the same rows in any order" {
	awk 'BEGIN { for (t = 0; t < 300; t++) for (p = 0; p < 100; p++) print t, p, t * p, p }' >ordered.txt
	{ tail -n +101 ordered.txt && head -n 100 ordered.txt; } >late.txt
	zzpoints --columns t,id,x,y ordered.txt | tail -n +2 | tr '\t' ' ' | cmp - ordered.txt
	zzpoints --columns t,id,x,y late.txt | tail -n +2 | tr '\t' ' ' | cmp - ordered.txt
}

@test "wide tables, as trackers write them" {
	lines ,,,Home,,Home,,, ,,,11,,1,,, 'Period,Frame,Time [s],Player11,,Player1,,Ball,' \
		1,1,0.04,1,2,NaN,NaN,5,6 1,2,0.08,1,2,3,4,, >match.csv
	zzpoints --quiet --wide 2 match.csv |
		is 't id x y' '0.04 Player11 1 2' '0.04 Ball 5 6' '0.08 Player11 1 2' '0.08 Player1 3 4'
	zzpoints --quiet --wide 2 --columns _,t,_ --only Ball match.csv | is 't id x y' '1 Ball 5 6' '2   '
	zzpoints --quiet --wide 2 --columns t=Frame --only Ball match.csv | is 't id x y' '1 Ball 5 6' '2   '
	lines scorer,net,net,net,net,net,net bodyparts,nose,nose,nose,tail,tail,tail \
		coords,x,y,likelihood,x,y,likelihood 7,1,2,0.9,3,4,0.8 >pose.csv
	noted "skipping 'nose_likelihood'" zzpoints --wide 2 pose.csv | is 't id x y' '7 nose 1 2' '7 tail 3 4'
	lines x1,x2,y1,y2 1,3,2,4 | silent zzpoints --wide 2 | is 't id x y' '0 1 1 2' '0 2 3 4'
	lines p_x,p_y,p_vx,p_vy 1,2,9,9 | zzpoints --quiet --wide 2 | is 't id x y' '0 p 1 2'
	lines ax,ay 1,2 , 3,4 | zzpoints --quiet --wide 2 | is 't id x y' '0 a 1 2' '1   ' '2 a 3 4'
	lines x,y,x.1,y.1 1,2,3,4 | silent zzpoints --wide 2 | is 't id x y' '0 0 1 2' '0 1 3 4'
	lines t,ax,ay s,m,m 5,1,2 ,, >units.csv
	noted 'row of units' zzpoints --wide 2 units.csv | is 't id x y' '5 a 1 2'
	lines t,ax,ay,bx,by 0,oops,2,3,4 | refuses "'oops' is not a number" zzpoints --wide 2
	lines '5 1 2 3 4' >bare.txt
	noted 'first column as the time' zzpoints --wide 2 bare.txt | is 't id x y' '5 0 1 2' '5 1 3 4'
	refuses 'does not fit --wide 3' zzpoints --wide 3 bare.txt
	lines 1,2,3,4 1,2,3 | refuses 'stdin:2: column 4 is missing' zzpoints --wide 2
	lines t,a_lon,a_lat,b_lon,b_lat 0,0,60,0.002,60 | zzpoints --wide 2 | metres | is 111
}

@test "the header of a wide table in a pipe is sought past the opening lines" {
	lines 'A title' 'i 0' 'i 1' 'i 0 1' 'd 0' , | refuses 'no row of data' zzpoints --quiet --wide 2 --stream
	lines Match,of,2020 Half,no,2 'A title' 'A title' 'A title' 'A title' t,ax,ay 1,2,3 |
		zzpoints --quiet --wide 2 --stream | is 't id x y' '1 a 2 3'
}

@test "--hold lets a point go when its time is up" {
	lines id,t,x a,0,1 b,0.1,2 a,0.3,3 b,5,4 | zzpoints --hold 0.3 |
		is 't id x' '0 a 1' '0.1 a 1' '0.1 b 2' '0.3 b 2' '0.3 a 3' '0.4 a 3' '0.6  ' '5 b 4'
	lines id,t,x a,2024-01-01T00:00:00Z,1 b,2024-01-01T00:05:00Z,2 | zzpoints --hold 1m | cut -f 1 |
		is t 1704067200 1704067260 1704067500
	lines t,x 0,1 0,2 | refuses 'no column has their ids' zzpoints --hold 1
}

@test "--resample interpolates, and --hold limits the gaps" {
	lines id,t,x a,-1,0 a,3,8 b,1,5 b,2,6 b,9,13 >a.csv
	zzpoints --resample 2 a.csv | sort | is '0 a 2' '2 a 6' '2 b 6' '4 b 8' '6 b 10' '8 b 12' 't id x'
	zzpoints --resample 2 --hold 4 a.csv | sort | is '0 a 2' '2 a 6' '2 b 6' '4 a 8' '4 b 6' '6 a 8' '8  ' 't id x'
	lines id,t,x a,0,0 a,0.3,1 | zzpoints --resample 0.1 |
		is 't id x' '0 a 0' '0.1 a 0.333333333333333' '0.2 a 0.666666666666667' '0.3 a 1'
	refuses 'more than 3 frames' zzpoints --resample 1 --max-frames 3 a.csv
	lines id,t,x a,1,0 a,2,0 | refuses 'no multiple' zzpoints --resample 5
	refuses 'periodic box' zzpoints --resample 5 "$WANTED/square.lammpstrj"
}

@test "degrees become metres anywhere on the globe" {
	lines id,lat,lon a,0,179.9995 b,0,-179.9995 | zzpoints | metres | is 111
	lines 'id,Longitude (deg),gps_lat' a,10,89.999 b,190,89.999 | zzpoints | metres | is 222
	lines id,lat,lng a,-90,0 b,-90,77 | zzpoints | metres | is 0
	lines id,lat,lon a,0,0 b,0,90 | zzpoints | is 't id x y z' '0 a 0 0 0' '0 b 6371008.8 0 -6371008.8'
	lines id,lat,lon a,0,0 b,90,0 | zzpoints --earth wgs84 | tail -n 1 | is '0 b 0 6356752.3142 -6378137'
	lines '5 5 0' '5 5 30' | zzpoints --columns lon,lat,alt | metres | is 30
	lines id,t,lat,lon a,0,0,179 a,2,0,-179 | zzpoints --resample 1 | metres | is 111194
	lines id,t,lat,lon a,0,89,0 a,2,89,180 | zzpoints --resample 1 | metres | is 111194
	lines id,lat,lon a,1,2 | zzpoints --columns id=id,x=lon,y=lat | is 't id x y' '0 a 2 1'
	lines id,lat,lon a,120,30 | refuses 'stdin:2: the latitude 120' zzpoints
	lines start_lat,start_lon,end_lat,end_lon 1,2,3,4 | refuses 'give one role twice' zzpoints
}

@test "series: channels, gaps, windows and files" {
	lines 1 2 NaN 4 5 6 >gap.txt
	noted 'gap.txt:3' zzpoints --delay 2,1 gap.txt | is 't id x y' '0 0 1 2' '0 3 4 5' '0 4 5 6'
	lines signal 1 2 '""' 4 5 | zzpoints --quiet --delay 2,1 | is 't id x y' '0 0 1 2' '0 3 4 5'
	lines time,a,b 0.5,1,2 1,3,4 1.5,5,6 >two.csv
	zzpoints --delay 2,2 two.csv | is 't id x1 x2 x3 x4' '0 0 1 2 5 6'
	zzpoints --window 2 --hop 1 --columns t=time,x=b two.csv | is 't x' '0.5 2' '0.5 4' '1 4' '1 6'
	seq 8 >eight.txt
	noted 'last 1 of 8' zzpoints --delay 2,2 --window 3 --hop 4 eight.txt | is 't x y' '0 1 3' '4 5 7'
	zzpoints --delay 2,7 eight.txt eight.txt | is 't x y' '0 1 8' '1 1 8'
	lines t,x 0,0 3,6 | zzpoints --resample 1 --delay 2,2 | is 't id x y' '0 0 0 4' '0 1 2 6'
	refuses 'needs 9 samples, and the series has 8' zzpoints --delay 3,4 eight.txt
	refuses 'a series is one track' zzpoints --delay 2,1 "$WANTED/unsynced.csv"
	zzpoints --delay 3,1 --only q "$WANTED/unsynced.csv" | tail -n 1 | is '0 0 1 0 1 0 1 0'
}

@test "a loop lives on through windows that share no sample" {
	awk 'BEGIN { for (i = 0; i < 90; i++) printf "%.3f\n", i < 60 ? sin(i * 0.5) : 0 }' |
		zzpoints --delay 2,3 --window 30 | loops 0.8 | is '0 60'
}

@test "arrays are frames, wide rows or series" {
	eight() { npy '|u1' False "$1" '\1\2\3\4\5\6\7\10'; }
	eight '2, 2, 2' | zzpoints | is 't id x y' '0 0 1 2' '0 1 3 4' '1 0 5 6' '1 1 7 8'
	eight '2, 4' | zzpoints --wide 2 | is 't id x y' '0 0 1 2' '0 1 3 4' '1 0 5 6' '1 1 7 8'
	eight '8,' | zzpoints --delay 2,6 | is 't id x y' '0 0 1 7' '0 1 2 8'
}

@test "rows come out while the input is still open" {
	# live FILE TEXT OPTION...
	live() {
		rm -f live.tsv
		# shellcheck disable=SC2094 # the feed stays open until the output shows the text
		{ cat "$1" && appears "$2" live.tsv; } | zzpoints "${@:3}" >live.tsv
		zzpoints "${@:3}" "$1" | cmp - live.tsv
	}
	live "$WANTED/square.xyz" '^1.3.0.1.0$'
	live "$WANTED/square.lammpstrj" '^100.4.*9$'
	live "$WANTED/wide.csv" '^1.d.0.1$' --wide 2 --stream
	live "$WANTED/unsynced.csv" '^22.r.1.1$' --hold 10 --stream
	live "$WANTED/unsynced.csv" '^20.s.0.1$' --resample 5 --hold 10 --stream
	live "$WANTED/series.txt" '^5.0.707$' --window 5 --stream
}

@test "a slow pipe gives what a file gives" {
	lines id,t,x,y a,0,0,0 a,1,1,0 >first
	lines b,0,5,5 b,1,6,5 >second
	cat first second | zzpoints >wanted
	{ cat first && sleep 0.7 && cat second; } | zzpoints | cmp - wanted
}

@test "options that do not apply are refused" {
	misused '--hop needs --window' zzpoints --hop 2
	misused 'above 0' zzpoints --hold 0
	misused 'a dimension and a lag' zzpoints --delay 3
	misused 'spans 5 samples' zzpoints --delay 3,2 --window 4
	misused 'does not go with --stream' zzpoints --sort --stream
	misused 'lat and lon go together' zzpoints --columns id,t,lat,x "$WANTED/latlon.csv"
	refuses '--wide is for tables' zzpoints --wide 3 "$WANTED/square.xyz"
	refuses '--columns is for tables' zzpoints --columns x,y "$WANTED/square.lammpstrj"
	refuses '--earth needs' zzpoints --earth wgs84 "$WANTED/square.xyz"
}

@test "XYZ without elements, with numbers for them, or with a changing count" {
	lines 1 '' '0.5 1 2' | zzpoints | is 't id x y z' '0 0 0.5 1 2'
	lines 2 'Properties=Z:I:1:pos:R:3' '8 0 0 0' '1 1 0 0' | zzpoints --only 1 | is 't id x y z' '0 1 1 0 0'
	lines 2 'Properties=pos:R:3:type:S:1' '0 0 0 A' '1 0 0 B' | zzpoints --only A | is 't id x y z' '0 0 0 0 0'
	lines 1 '' 'C 0 0 0' 2 '' 'C 0 0 0' 'C 1 0 0' 3 '' 'C 0 0 0' 'C 1 0 0' 'C 2 0 0' >a.xyz
	noted 'a.xyz:4: the number of atoms changes' zzpoints a.xyz >a.tsv
	lines 1 'Lattice="4 5 6" pbc="T F"' 'C 0 0 0' | refuses 'pbc needs three of T and F' zzpoints
	lines 1 'Properties=species:S:1' C | refuses 'lacks the positions' zzpoints
	lines 1 'Lattice="4 5 2e70"' 'C 0 0 0' | refuses 'limit of 1e70' zzpoints
	lines 0 '' | refuses 'no frame has a point' zzpoints
}

@test "LAMMPS: old dumps, dumps without ids, and bad boxes" {
	box=('ff ff ff' '0 4' '0 4' '0 4')
	dump 0 "${box[@]}" '' '7 1 0.25 0.5 1' | zzpoints | is 't id x y z' '0 7 1 2 4'
	{ dump 0 "${box[@]}" 'x y z' '1 2 3' '3 2 1' && dump 1 "${box[@]}" 'x y z' '0 0 0'; } >a.dump
	noted 'the atoms have no ids' zzpoints a.dump | is 't id x y z' '0 0 1 2 3' '0 1 3 2 1' '1 0 0 0 0'
	dump 0 'pp pp' "${box[@]:1}" 'id x y z' | refuses 'has 2 boundary flags' zzpoints
	dump 0 'pp pp pp' '0 4' '4 0' '0 4' 'id x y z' | refuses 'negative length along y' zzpoints
	lines 'ITEM: TIMESTEP' 0 'ITEM: TIMESTEP' 1 | refuses 'the frame of line 1 has no ITEM: ATOMS' zzpoints
	dump 0 "${box[@]}" 'id x y z' '1 0 0 0' >a.dump
	dump 0 "${box[@]}" 'id x y z' '1 0 0 0' '2 1 0 0' >b.dump
	zzpoints a.dump b.dump | is 't id x y z' '0 1 0 0 0' '0 2 1 0 0'
}

@test "files of different kinds are not one history" {
	lines t,id,x,y 0,a,0,0 >first
	second() { lines "$@" >second && zzpoints first second; }
	refuses 'second: this file lacks times' second id,x,y a,0,0
	refuses 'have 3 coordinates, and the earlier ones 2' second t,id,x,y,z 1,a,0,0,0
	refuses 'has latitudes and longitudes' second t,id,lat,lon 1,a,0,0
	refuses 'only one of this file and the first has ids' second t,x,y 1,0,0
}

@test "an array's doubles keep every digit, NaN is absent, and other shapes are refused" {
	npy '<f8' False '2, 1' '\x34\x33\x33\x33\x33\x33\xd3\x3f\0\0\0\0\0\0\xf8\x7f' >a.npy
	noted 'taking a point' zzpoints a.npy | is 't id x' '0 0 0.30000000000000004'
	npy '<f2' False '1, 1' '\0\x7c' | refuses 'frame 0, point 0: a coordinate is infinite' zzpoints
	npy '|u1' False '1, 1, 1, 1' '\1' | refuses 'one, two or three axes' zzpoints
	npy '|u1' False '1, 3' '\1\2\3' | refuses 'has length 3, which does not fit --wide 2' zzpoints --wide 2
	lines id,t,x a,0,0 a,2,1e-5 | zzpoints --resample 1 | sed -n 3p | is '1 a 5e-06'
}

@test "tables: other columns, given roles, names in common, and what is missing" {
	lines 'id lat lon speed' 'a 0 0 5' >gps
	noted "lat='lat', lon='lon'" zzpoints gps | is 't id x y z' '0 a 0 0 0'
	lines 'a bee 1' 'b ant 2' | zzpoints --columns id,type,x --only bee | is 't id x' '0 a 1'
	lines left_1,left_2,right_1,right_2 1,2,3,4 | zzpoints --quiet --wide 2 | cut -f 2 | is id left right
	lines 1 2 '# lost' 4 >gap.txt
	noted 'gap.txt:4: the empty line or comment above is no sample' zzpoints --delay 2,2 gap.txt | is 't id x y' '0 0 1 4'
	lines id,lat,lon a,0,361 | refuses 'stdin:2: the longitude 361' zzpoints
	lines id,t,lat,lon a,0,0,0 a,2,0,180 | refuses 'point a jumps to the opposite side' zzpoints --resample 1
	lines x,y,id 0,0,a 1,1 | refuses 'stdin:3: column 3' zzpoints
	lines ax,ay | refuses 'the table has no row of data' zzpoints --wide 2
	lines ax,ay 1,2 | refuses "no header names the column 'when'" zzpoints --wide 2 --columns t=when
	misused '--columns names no coordinate' zzpoints --columns id,t "$WANTED/unsynced.csv"
	misused 'only the columns before the points' zzpoints --wide 2 --columns t,x "$WANTED/wide.csv"
	lines 1,2 | refuses 'limit of 100000 coordinates' zzpoints --delay 50001,1
	lines t,x,box 0,1,5 | refuses 'a series has no periodic box' zzpoints --delay 2,1
}
