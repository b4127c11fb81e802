#!/usr/bin/env bats

load helpers/common
load helpers/pieces

# The cone of the command in `front`, with these options after its first word.
front_cone() {
	"${front[0]}" "$@" "${front[@]:1}" >front.out || return
	if [[ $(head -c 5 front.out) == '#cone' ]]; then cat front.out; else zz2cone front.out; fi
}

# joins 'CUT...' COMMAND...: the pieces of a front end give the bars of its single run, with proved cycles.
joins() {
	front=("${@:2}")
	echo "$*"
	front_cone --quiet >whole.cone
	conereduce --all --pairs-only whole.cone | named_bars >wanted
	[ "$(wc -l <wanted)" -gt 3 ]
	make_pieces "$1" front_cone --all --field 3
	conejoin ./*.piece | liftcycles >apex
	named_bars apex | cmp - wanted
	zzcheck --all whole.cone apex
	conereduce --pairs-only --top 2 --until end whole.cone | named_bars >wanted
	make_pieces "$1" front_cone --pairs-only --top 2 --until end
	conejoin ./*.piece | named_bars | cmp - wanted
}

# The same under --collapse, where the steps differ. The proof is against the pieces' own steps.
joins_collapsed() {
	front=("${@:2}" --collapse)
	echo "$*"
	"${@:2}" | zz2cone | conereduce --pairs-only | timed_bars >wanted
	make_pieces "$1" front_cone
	conejoin ./*.piece | liftcycles >apex
	timed_bars apex | cmp - wanted
	# shellcheck disable=SC2086 # the words are the cuts
	for span in $(spans $1); do
		"${front[@]}" --piece "$span" | awk -f "$EXAMPLES/own_steps.awk"
	done >whole.zz
	zzcheck whole.zz apex
}

# Rows `t u v` among 9 people, at the times 0 to 39.
contacts() {
	awk 'BEGIN { for (t = 0; t < 40; t++) for (i = 0; i < 1 + t * 7 % 6; i++) {
		s = (s * 1103 + 12345) % 65537; u = s % 9; v = (u + 1 + int(s / 9) % 8) % 9
		if (t % 11 != 5) print t, "p" u, "p" v } }'
}

# Rows `t,id,x,y` of so many points that wander over 12 frames.
walkers() {
	awk -v n="${1:-25}" 'BEGIN { print "t,id,x,y"; for (t = 0; t < 12; t++) for (i = 0; i < n; i++) {
		s = (s * 1103 + 12345) % 65537; x[i] += t ? (s % 41 - 20) / 100 : s % 400 / 100
		s = (s * 1103 + 12345) % 65537; y[i] += t ? (s % 41 - 20) / 100 : s % 400 / 100
		if ((i + t) % 13) print t "," i "," x[i] "," y[i] } }'
}

JOINS=('' '--join intersection' --midpoints '--join intersection --midpoints')

@test "a piece opens with the complex at its start, and has the steps up to its end" {
	lines '0 a b' '1 b c' '2 a c' '6 c d' >rows
	silent zzgraph --window 2 --piece 1.5:3 rows | is '#zigzag 2 max-dim 1 chapter auto span 1.5:3' \
		't 1.5' 'i a' 'i b' 'i a b' 'i c' 'i b c' 't 2' 'i a c' 'i a b c' 'd a b c' 'd a b' 't 3' 'd b c' 'd b' '#more' '#end'
	zzgraph --window 2 --piece 4.5:5 rows | is '#zigzag 2 max-dim 1 chapter auto span 4.5:5' '#more' '#end'
	zzgraph --window 2 --piece :0 rows | is '#zigzag 2 max-dim 1 chapter auto span :0' 't 0' 'i a' 'i b' 'i a b' '#more' '#end'
	zzgraph --window 2 --piece 7: rows | zz2cone | is '#cone 2 max-dim 1 chapter auto span 7:' \
		't 7' 'i 0 0 c' 'i 1 0 d' 'i 2 1 c,d 1 -0' 't 8' 'd 2' 'd 0' 'd 1' '#end'
	zzgraph --window 2 --piece 1970-01-01T00:00:01Z:1970-01-01T00:00:03Z rows | same_as zzgraph --window 2 --piece 1:3 rows
	for span in 3:1 5 a:b ::; do
		misused "--piece needs two times A:B with A at most B, of which either may be left out, not '$span'" \
			zzgraph --window 2 --piece $span rows
	done
}

@test "zzgraph's pieces join: windows, frames, intervals and weights, by either join" {
	contacts >rows
	awk '{ print $2, $3, $1, NR % 17 ? $1 + 1 + NR % 9 : "inf" }' rows >intervals
	awk '{ print $0, NR * 7 % 10 }' rows >weighted
	cuts='-1 0 3 4.6 5 5.2 11.5 17 17 30.7 41 60'
	for how in "${JOINS[@]}"; do
		read -ra how <<<"$how"
		joins "$cuts" zzgraph "${how[@]}" --window 4 --max-dim 2 rows
		joins "$cuts" zzgraph "${how[@]}" --window 0.5 --keep-vertices rows
		joins "$cuts" zzgraph "${how[@]}" --frames rows
		joins "$cuts" zzgraph "${how[@]}" --columns u,v,start,end intervals
		joins "$cuts" zzgraph "${how[@]}" --columns t,u,v,w --window 3 --knn 1 --no-fill weighted
		joins_collapsed "$cuts" zzgraph "${how[@]}" --window 9 rows
	done
}

@test "pieces of a feed with late rows and heartbeats join" {
	contacts | awk '$1 != last && $1 % 3 == 0 { print $1 - 0.5 } { print; last = $1 }' >beats
	joins '2 5.7 6 16 16.4 22 33' zzgraph --window 1 --midpoints beats
	joins '2 5.7 6 16 16.4 22 33' zzgraph --window 2.25 --every 3 beats
	contacts | awk 'NR % 5 == 0 { held = $0; next } { print } NR % 5 == 3 && held { print held; held = "" }' >late
	joins '2 7 11.5 22 33' zzgraph --window 4 --late 4 late
	walkers | awk 'NR % 25 == 0 { held = $0; next } { print } NR % 25 == 20 && held { print held; held = "" }' >late
	joins '2 4.5 7' zzrips --radius 1 --late 2 late
}

@test "the scan before a piece finds the time in any column, as a date, and between quotes" {
	contacts >rows
	awk 'BEGIN { print "from,to,when" } { printf "\"%s, x\",%s,2021-03-20 14:00:%02d\r\n", $2, $3, $1 }' rows >quoted
	awk '{ printf "%s %s 20/03/2021 14:00:%02d\n", $2, $3, $1 } NR % 9 == 0 { print "# a comment\n" }' rows >blanks
	awk '{ printf "%s;%s;%d,5\n", $2, $3, $1 }' rows >commas
	awk '{ printf "%s\t%d\t\"%s\n%s\"\n", $2, $1, $3, $3 }' rows >folded
	cuts='1616248807 1616248820 1616248833'
	joins "$cuts" zzgraph --columns u,v,t --window 4 quoted
	joins "$cuts" zzgraph --columns u,v,t --window 4 blanks
	joins '7 20 33' zzgraph --columns u,v,t --window 4 commas
	joins '7 20 33' zzgraph --columns u,t,v --window 4 folded
}

@test "zzgraph's pieces join where files or matrices are frames" {
	contacts | awk '$1 < 12 { print $2, $3 >"day" $1 + 10 }'
	: >day15
	networks npy 12 9 1 >stack.npy
	for day in 1 2 3 4 5; do networks table 9 1 $day >matrix$day; done
	for how in "${JOINS[@]}"; do
		read -ra how <<<"$how"
		joins '0 2.5 5 9.7 20' zzgraph "${how[@]}" --frames --columns u,v day*
		joins '1 3.5 8 9 12 30' zzgraph "${how[@]}" --matrix --knn 3 stack.npy stack.npy
		joins '1 2.5 7' zzgraph "${how[@]}" --matrix --at-most 0.5 matrix?
	done
}

@test "zzrips's pieces join: tables, clouds, boxes, arrays and one cloud" {
	walkers >table
	cut -d , -f 1,3,4 table >clouds
	awk -F , 'NR > 1 { print $3, $4 >"frame" $1 + 10 }' table
	liquid 30 7 1 >run.npy
	cuts='-1 0 2 2.2 4.5 4.7 9 11 15'
	for how in "${JOINS[@]}"; do
		read -ra how <<<"$how"
		joins "$cuts" zzrips "${how[@]}" --radius 1 table
		joins "$cuts" zzrips "${how[@]}" --radius 0.8 clouds
		joins "$cuts" zzrips "${how[@]}" --knn 3 --box 4,4 frame*
		joins "$cuts" zzrips "${how[@]}" --radius 1.3 run.npy run.npy
		joins_collapsed "$cuts" zzrips "${how[@]}" --radius 1.6 --max-dim 2 table
		joins_collapsed "$cuts" zzrips "${how[@]}" --radius 1.2 clouds
	done
	joins '0.5 3 9.5 20 40' zzrips --oscillating 2,2.5 frame10
	joins '0.5 3 9.5 9.7 20 40' zzrips --oscillating 2,2.5 --midpoints frame10
	joins_collapsed '3 9.5 20' zzrips --oscillating 2,2.5 frame10
}

@test "zzcube's pieces join: pixels, regions and volumes, from every kind of file" {
	film pgm 32 9 1 >film.pgm
	cuts='0 1.5 2.7 3 7 12'
	for how in "${JOINS[@]}"; do
		read -ra how <<<"$how"
		joins "$cuts" zzcube "${how[@]}" --threshold 128 film.pgm
		joins "$cuts" zzcube "${how[@]}" --threshold 128 --connectivity 4 film.pgm
		joins "$cuts" zzcube "${how[@]}" --threshold 128 --regions film.pgm
	done
	for format in pbm ppm plain npy-u1 npy-fortran; do
		film $format 32 4 1 >part
		joins '1 3 4 6 11 20' zzcube --quiet --threshold 128 --regions part part part
	done
	{ npy '|u1' False '6, 3, 4, 4' && tail -c 288 film.pgm | tr '\0-\377' '\0\1\1\0\1[\0*60][\1*60][\0*60][\1*]'; } >volumes.npy
	joins '1 2.5 4' zzcube --max-dim 2 --threshold 0.5 volumes.npy
}

@test "the pieces of balls, periodic grids, volumes and fields join" {
	liquid 27 6 1 >liquid.npy
	workload mesh 8 6 1 >mesh.obj
	awk -v seed=1 -v rows=288 -v bounds=9 -f "$HELPERS/numbers.awk" >samples
	byte_array 6,48 <samples >frames.npy
	byte_array 6,6,8 <samples >film.npy
	for join in union intersection; do
		joins '0.5 2 3.5' zzrips --balls 0.7 --box 3,3,3 --max-dim 2 --join $join --midpoints liquid.npy
		joins '1 2.5 4' zzcube --wrap x,y --between 2:5 --join $join film.npy
		joins '-1 0.5 2 3.7 9' zzlevel --values frames.npy --threshold 3 --join $join --midpoints mesh.obj
	done
	joins '2 4' zzrips --balls 0.6 --separate liquid.npy
	joins '3 8' zzlevel --threshold 3 mesh.obj --values frames.npy --values frames.npy
	head -n 64 samples | byte_array 4,4,4 >volume.npy
	joins '2 4.5' zzlevel --max-dim 2 volume.npy
	joins '1 2.2' zzlevel --solid --max-dim 2 "$WANTED/solid.off"
}

@test "the pieces of zzlevel and zzimport join" {
	joins '-9 -0.5 0 0.3 1 9' zzlevel --direction 1,0.3,0.2 "$EXAMPLES/torus.off"
	joins '-0.5 0 0.3' zzlevel --max-dim 0 --axis x "$EXAMPLES/torus.off"
	randomzz 5 200 timed >z
	zzexport --quiet --format times z >lists
	joins '0 3 20 21.3 50 400' zzimport --format times lists
	contacts | awk '{ print $0, NR % 3 ? "q" NR % 4 : "" } END { print 45 }' >frames
	for how in "${JOINS[@]}"; do
		read -ra how <<<"$how"
		joins '-1 3 4.6 5 11.5 30.7 44 60' zzimport --format frames "${how[@]}" frames
		joins '-1 3 4.6 5 11.5 30.7 44 60' zzimport --format frames "${how[@]}" --window 2.5 frames
	done
	for sign in 1 -1; do
		contacts | awk -v sign=$sign 'BEGIN { for (; arrow < 9; arrow++) print "i 0" }
			{ u = substr($2, 2); v = substr($3, 2); key = u < v ? u v : v u }
			key in edge { print "r", sign * $1, edge[key]; delete edge[key]; arrow++; next }
			{ print "i", sign * $1, u, v; edge[key] = arrow++ }' >arrows
		joins '-1 0 3 11.5 30 60' zzimport --quiet --format gudhi arrows
	done
}

@test "a worker needs only the files of its piece" {
	walkers >table
	awk -F , 'NR > 1 { print $3, $4 >"frame" $1 + 10; print >"timed" $1 + 10 }' table
	contacts | awk '$1 < 12 { print $2, $3 >"day" $1 + 10 }'
	: >day15
	for frame in 10 11 12 13 14 15 16 17; do
		film pgm 32 1 $frame >picture$frame
		networks table 9 1 $frame >matrix$frame
	done
	for command in 'frame zzrips --separate --radius 1' 'day zzgraph --frames --columns u,v' 'matrix zzgraph --matrix --knn 2' \
		'picture zzcube --regions' 'frame zzpoints'; do
		read -r name command <<<"$command"
		# shellcheck disable=SC2086 # the words are the command
		$command --piece 3:6 "$name"* | grep -v '^#more' | same_as $command --piece 3:6 --first-frame 3 "$name"1[3-6]
	done
	zzrips --columns t,id,x,y --radius 1 --piece 3:6 timed* | grep -v '^#more' |
		same_as zzrips --columns t,id,x,y --radius 1 --piece 3:6 timed1[3-6]
	noted 'times of their own, so --first-frame has no effect' zzrips --radius 1 --first-frame 3 table >/dev/null
	noted 'times of their own, so --first-frame has no effect' zzpoints --first-frame 3 table >/dev/null
	misused '--first-frame applies only where each file or matrix is a frame' zzgraph --window 1 --first-frame 3 table
}

@test "arrays and raw pictures are not read outside the piece" {
	ulimit -t 10
	# far FILE SIZE BYTES: puts the bytes at the end of a file of that size, which takes no room.
	far() { printf %b "$3" | dd of="$1" bs=1 seek=$((128 + $2 - $(printf %b "$3" | wc -c))) 2>/dev/null; }
	npy '|u1' False '100000000, 50, 40' >film.npy
	far film.npy 200000000000 '\1'
	zzcube --quiet --threshold 0.5 --regions --piece 99999999: film.npy | grep -x 'i 0 0 object_99999999_39_49'
	zzrips --radius 0 --max-dim 0 --piece 99999999: film.npy | grep -c '^i 49 *$\|^i [0-9]* 49$' | is 1
	zzpoints --piece 99999999: film.npy | tail -n 1 | cut -f 1,2,42 | is '99999999 49 1'
	npy '|u1' False '100000000, 45, 45' >stack.npy
	far stack.npy 202500000000 '\1\0'
	zzgraph --quiet --matrix --at-least 1 --piece 99999998:99999999 stack.npy | tail -n 3 | is 't 99999999' 'i 43 44' '#end'
	for shade in '\11' '\11' '\1' '\0' '\11'; do printf 'P5 2 1 1\n\1%b' "$shade"; done >film.pgm
	refuses 'above the image' zzcube film.pgm
	zzcube --piece 2:3 film.pgm | grep -c '^d' | is 6
	tail -c +1 film.pgm | zzcube --piece 2:3 | same_as zzcube --piece 2:3 film.pgm
}

@test "text before the piece is only scanned, and none after it is read" {
	contacts >clean
	walkers >clean.csv
	{ lines '0,a' '0,,' && tr ' ' , <clean && printf 'the\0end\n'; } >rows
	run ! zzgraph --columns t,u,v --window 4 rows
	zzgraph --columns t,u,v --window 4 --piece 10:30 rows | same_as zzgraph --window 4 --piece 10:30 clean
	refuses "rows:$(wc -l <rows): this is binary data" zzgraph --columns t,u,v --window 4 --piece 10: rows
	{ iconv -t UTF-16 clean && printf '\0\334'; } >wide
	zzgraph --window 4 --piece 10:30 wide | same_as zzgraph --window 4 --piece 10:30 clean
	refuses 'nor well-formed UTF-16' zzgraph --window 4 --piece 10: wide
	{ walkers | sed '2s/,[^,]*$/,far/' && lines '13,1,near,far'; } >table
	run ! zzrips --columns t,id,x,y --radius 1 table
	zzrips --columns t,id,x,y --radius 1 --piece 2:8 table | same_as zzrips --radius 1 --piece 2:8 clean.csv
	zzpoints --stream --columns t,id,x,y --piece 2:8 table | same_as zzpoints --piece 2:8 clean.csv
	for format in xyz lammps; do
		trajectory $format 6 1 >whole
		{ sed '20s/\./x/' whole && lines 'the end'; } >spoilt
		run ! zzpoints spoilt
		zzpoints --piece 2:3 spoilt | same_as zzpoints --piece 2:3 whole
		sed "$(($(wc -l <whole) / 2))s/\\./x/" whole >spoilt
		refuses "spoilt:$(($(wc -l <whole) / 2)): " zzpoints --piece 2:3 spoilt
	done
	endless() { awk "BEGIN { for (;;) print ++t, $1 }" || true; }
	endless '"a b"' | zzgraph --window 4 --piece 10:30 | tail -n 2 | is '#more' '#end'
	endless '"a b"' | zzimport --format frames --piece 10:30 | tail -n 2 | is '#more' '#end'
	endless '0, 0' | zzrips --columns t,x,y --quiet --radius 1 --piece 10:30 | tail -n 2 | is '#more' '#end'
	endless '0, 0' | zzpoints --columns t,x,y --stream --piece 10:30 | tail -n 1 | is '30 0 0'
	endless '"a"' | { sed 's/\(.*\) a/i v\1/' || true; } | zz2cone --piece 10:30 | tail -n 2 | is '#more' '#end'
}

@test "a fault inside the piece is told at its own line" {
	contacts | sed '70s/ p[0-9]$//' >rows
	refuses 'rows:70: column 3 is missing' zzgraph --columns t,u,v --window 2 --piece "$(awk 'NR == 70 { print $1 + 1 }' rows):" rows
	contacts | sed '70s/$/ p1 p1/' >rows
	refuses 'rows:70: ' zzimport --format frames --piece "$(awk 'NR == 70 { print $1 }' rows):" rows
}

@test "rows that are out of order are refused, before the piece or after it" {
	walkers 400 | { read -r header && echo "$header" && sort -s -t , -k 2,2n; } >tracks
	for span in :3 9:10; do
		refuses 'is earlier than a time before it' zzrips --radius 0.1 --piece $span tracks
		refuses 'is earlier than a time before it' zzpoints --stream --piece $span tracks
	done
	walkers 400 | zzpoints --piece 2:3 | same_as zzpoints --piece 2:3 tracks
	contacts | sort -s -k 2,2 >rows
	refuses 'is earlier than a time before it' zzgraph --window 2 --piece :9 rows
	refuses 'time runs back' zzimport --format frames --piece :9 rows
	refuses 'time runs back' zzimport --format frames --piece 50: rows
	contacts >rows
	cp rows again
	refuses 'again:1: column 1: '\''0'\'' is earlier' zzgraph --window 2 --piece :9 rows again
}

@test "zzpoints leaves out the frames that zzrips does not need" {
	walkers >table
	# shellcheck disable=SC2094 # the argument names a format
	for format in xyz lammps wide; do trajectory $format 6 1 >$format; done
	sed '/TIMESTEP/ { n; s/$/00/; }' lammps >steps
	liquid 30 7 1 >run.npy
	for input in table '--stream table' '--renumber table' '--hold 1.5 table' '--resample 0.7 table' 'xyz xyz' lammps \
		'--renumber steps steps' '--wide 3 --stream wide' 'run.npy run.npy' '--delay 2,1 --window 3 --only 1 table'; do
		read -ra input <<<"$input"
		zzpoints --quiet "${input[@]}" >all
		for span in :0 0:2 1.5:3.6 5:6 6.5: 40:50; do
			echo "${input[*]} $span"
			zzpoints --quiet --piece $span "${input[@]}" | zzrips --quiet --knn 1 --max-dim 0 --midpoints --piece $span | grep -v '^#more' >part
			zzrips --quiet --knn 1 --max-dim 0 --midpoints --piece $span all | grep -v '^#more' | cmp - part
		done
	done
	zzpoints --piece 1.5:3.6 xyz | cut -f 1 | uniq | is t 1 2 3 4
	zzpoints --piece 2:3 table | cut -f 1 | uniq | is t 2 3
}

@test "the scan leaps through long tables, with any line ends, and still counts and checks their lines" {
	awk -v people=100 -v ticks=9000 -v seed=1 -f "$TOP/tests/bench/classes.awk" >rows
	zzgraph --window 100 rows >whole.zz
	zz2cone --piece 170000:170200 whole.zz | conereduce --all | conejoin --quiet | timed_bars --min-length 1 >wanted
	[ "$(wc -l <wanted)" -gt 10 ]
	sed 's/$/\r/' rows >dos
	tr '\n' '\r' <rows >mac
	awk '{ print $2 "," $3 "," $1 }' rows >last
	for input in 't,u,v rows' 't,u,v dos' 't,u,v mac' 'u,v,t last'; do
		read -r columns file <<<"$input"
		zzgraph --columns "$columns" --window 100 --piece 170000:170200 "$file" | zz2cone | conereduce --all | conejoin --quiet |
			timed_bars --min-length 1 | cmp - wanted
	done
	for file in rows dos; do
		sed '30003s/^[0-9]*/20/' $file >spoilt
		refuses "spoilt:30003: column 1: '20' is earlier" zzgraph --window 100 --piece 170000: spoilt
		sed '42600s/ .*/ a/' $file >spoilt
		refuses 'spoilt:42600: column 3 is missing' zzgraph --window 100 --piece 170000: spoilt
	done
}
