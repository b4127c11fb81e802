#!/usr/bin/env bats

load helpers/common

# rows SEED DIMS: rows of id, t and whole coordinates. Some points are absent from some frames.
rows() {
	awk -v seed="$1" -v rows=160 -v bounds="5$(seq "$2" | sed "s/.*/ $(($2 > 3 ? 3 : 14))/" | tr -d '\n')" -f "$HELPERS/numbers.awk" |
		awk '$1 { $1 = (NR - 1) % 40 " " int((NR - 1) / 40); print }'
}

# same_complexes TIMES AWK-OPTION [BOXES]: the zigzag `z` has the cliques of the points on standard input.
same_complexes() {
	awk -v "$2" -v boxes="${3:-}" -f "$HELPERS/neighbours.awk" | awk -v top=2 -f "$HELPERS/cliques.awk" | sort >expected
	zz2cone z | awk -v times="$1" -f "$HELPERS/complexes.awk" | sort | diff expected -
	grep -q ',.*,' expected
	proves z
}

# The steps of a zigzag, each with its time.
steps() {
	awk '$1 == "t" { time = $2 } $1 == "i" || $1 == "d" { print time, $0 }'
}

# streams_alike ARGUMENT...: zzrips makes the same steps with --stream as without.
streams_alike() {
	zzrips "$@" | steps >whole.steps
	zzrips --stream "$@" | steps | diff whole.steps -
	[ -s whole.steps ]
}

# boxed BOXES: rows of id, t and coordinates as a table with these edge vectors, each point moved to some far image.
boxed() {
	awk -v boxes="$1" -v OFS='\t' 'BEGIN { split(boxes, box, " ") }
	NR == 1 { print "id", "t", NF == 4 ? "x\ty" : "x\ty\tz", "box" }
	{
		dims = sqrt(split(box[$2 + 1], edges, ":"))
		for (j = 0; j < dims; j++)
			for (i = 1; i <= dims; i++)
				$(i + 2) += (NR * (j + 3) % 11 - 5) * edges[j * dims + i]
		print $0, box[$2 + 1]
	}'
}

# cloud COUNT DIMS BOUND: seeded whole coordinates below the bound.
cloud() {
	awk -v seed=7 -v rows="$1" -v bounds="$(seq "$2" | sed "s/.*/$3/" | tr '\n' ' ')" -f "$HELPERS/numbers.awk"
}

@test "moving points give each frame's Rips complex, in low and high dimensions" {
	for setting in '1 1 1' '2 2 3' '3 3 5' '4 20 4'; do
		read -r seed dims radius <<<"$setting"
		for join in union intersection; do
			rows "$seed" "$dims" | zzrips --columns id,t,... --radius "$radius" --join $join >z
			rows "$seed" "$dims" | same_complexes '0 1 2 3' "radius=$radius"
		done
	done
}

@test "an edge is there if either end chooses the other" {
	for dims in 2 20; do
		rows 5 $dims | sort -r | zzrips --columns id,t,... --knn 3 >z
		rows 5 $dims | same_complexes '0 1 2 3' k=3
	done
}

@test "separate clouds are named by frame and row, and their union joins across frames" {
	rows 6 2 | cut -d ' ' -f 2- | zzrips --columns t,x,y --radius 3 --midpoints >z
	rows 6 2 | awk '{ $1 = $2 "/" count[$2]++ + 0; print }' >named
	awk '$2 == 1 || $2 == 2 { $2 = 1.5; print }' named | cat named - | same_complexes '0 1 1.5 2 3' radius=3
}

@test "separate clouds by nearest neighbours keep a moving loop" {
	for t in 0 1 2; do
		awk -v t=$t 'BEGIN { for (i = 0; i < 12; i++) print t, cos(i / 1.9099 + t / 9), sin(i / 1.9099 + t / 9) }'
	done | zzrips --columns t,x,y --knn 2 --max-dim 1 >z
	proves z
	bars --dim 0 <z | is '0 cc 0 inf'
}

@test "each file is a frame, and row r is point r unless --separate" {
	lines '0 0' '1 0' >a
	lines 'x,y' '0,0' '5,0' '5,1' >b
	zzrips --radius 1 a b | grep -v '^#' | is 't 0' 'i 0' 'i 1' 'i 0 1' 't 1' 'i 2' 'i 1 2' 'd 0 1'
	zzrips --radius 1 --separate a b | grep -cx 'i 0/1 1/0\|d 0/1' | is 2
}

@test "points typed exactly a radius apart are joined" {
	lines 0.1 0.4 1000.1 1000.4 1000.7000001 | zzrips --radius 0.3 | grep '^i . .' | is 'i 0 1' 'i 2 3'
}

@test "arrays of any type, byte order and layout read as their table does" {
	lines '0 0 0 -2' '1 0 1 -2' '0 1 0 1' '1 1 2 1' | zzrips --columns id,t,x,y --radius 1 >expected
	npy '|i1' False 2,2,2 '\0\376\1\376\0\1\2\1' | zzrips --radius 1 | cmp - expected
	npy '>i2' True 2,2,2 '\0\0\0\0\0\1\0\2\377\376\0\1\377\376\0\1' | zzrips --radius 1 | cmp - expected
	npy '<f4' False 2,2 '\0\0\0\0\0\0\0\300\0\0\200\77\0\0\0\300' >a.npy
	npy '<f2' False 2,2 '\0\0\0\74\0\100\0\74' >b.npy
	zzrips --radius 1 a.npy b.npy | cmp - expected
}

@test "a bad array is refused" {
	refuses 'frame 0, point 1: a coordinate is infinite' zzrips --knn 1 < <(npy '<f4' False 2, '\0\0\0\0\0\0\200\177')
	refuses 'ends inside the array' zzrips --knn 1 < <(npy '<f8' False 999999999,9 '\0')
	refuses 'type <c16 is not' zzrips --knn 1 < <(npy '<c16' False 1, '')
	refuses 'more than the three dimensions' zzrips --knn 1 < <(npy '|u1' False 1,1,1,1 a)
}

@test "the oscillating zigzag is the Rips complex of each greedy sample" {
	for seed in 1 2; do
		awk -v seed=$seed -v rows=24 -v bounds='1000 1000' -f "$HELPERS/numbers.awk" >cloud
		zzrips --oscillating 2.5,3 cloud >z
		proves z
		awk '{ x[NR - 1] = $1; y[NR - 1] = $2; gap[NR - 1] = 1e18 }
		function square(a, b) { return (x[a] - x[b]) ^ 2 + (y[a] - y[b]) ^ 2 }
		END {
			for (far = t = 0; t < NR; ) {
				chosen[++t] = far
				for (i = 0; i < NR; i++) if (square(i, far) < gap[i]) gap[i] = square(i, far)
				for (far = i = 0; i < NR; i++) if (gap[i] > gap[far]) far = i
				for (a = 1; a <= t; a++) for (b = 1; b <= a; b++)
					if (square(chosen[a], chosen[b]) <= 6.25 * gap[far]) print t, chosen[a], (a > b ? chosen[b] : "")
			}
		}' cloud | awk -v top=2 -f "$HELPERS/cliques.awk" | sort >expected
		zz2cone z | awk -v times="$(seq -s ' ' 24)" -f "$HELPERS/complexes.awk" | sort | diff expected -
	done
}

@test "points that do not fit together are refused" {
	refuses 'stdin:3: point a is in two places in one frame; the other is on line 1' zzrips --columns id,t,x --knn 1 < <(lines 'a 0 1' 'b 0 1' 'a 0 2')
	refuses 'stdin:2: column 3 is one too many' zzrips --knn 1 < <(lines '0 0' '1 1 1')
	refuses 'has times, unlike the first' zzrips --knn 1 <(lines x,y 1,2) <(lines t,x,y 1,2,3)
	refuses 'takes one cloud' zzrips --columns t,x --oscillating 3,4 < <(lines '0 0' '1 1' '1 2')
	refuses 'raise --max-cells' zzrips --radius 1e9 --max-cells 100000 < <(seq 30000)
	misused 'choose one of' zzrips --radius 1 --knn 2
}

@test "a row of points closes into a loop in a periodic box" {
	silent zzrips --radius 1.1 --box 5,5 --columns t,id,x,y "$TOP/tests/data/wanted/periodic.txt" | bars --dim 1 | is '1 cc 0 inf'
	zzrips --radius 1.1 --box 0,5 --columns t,id,x,y "$TOP/tests/data/wanted/periodic.txt" | bars --dim 1 | is
}

@test "unwrapped points in a box that changes are measured by the nearest image" {
	thorough
	boxes='14:0:0:14 15:0:0:0 14:0:6:13 12:5:0:0'
	for rule in radius=3 k=3; do
		rows 7 2 | boxed "$boxes" | zzrips "--${rule/k/knn}" >z
		rows 7 2 | same_complexes '0 1 2 3' $rule "$boxes"
	done
	boxes='14:0:0:7:12:0:-6:5:11 0:0:0:3:13:2:-4:5:12'
	for rule in radius=4 k=2; do
		rows 8 3 | awk '$2 < 2 && $1 < 30' >few
		boxed "$boxes" <few | zzrips --quiet "--${rule/k/knn}" >z
		same_complexes '0 1' $rule "$boxes" <few
	done
}

@test "every way to write a box gives the same zigzag" {
	thorough
	for rule in '--radius 3' '--knn 4' '--oscillating 2,3'; do
		read -ra rule <<<"$rule"
		cloud 60 2 14 | awk '!seen[$0]++' >plain
		zzrips "${rule[@]}" --box 14,15 plain | bars >expected
		zzrips "${rule[@]}" plain | bars >open
		run -1 cmp -s open expected
		for box in 14:15 14:0:0:15 0:15:-14:0 14:0:1400:15 42:30:56:45; do
			sed "s/\$/ $box/; 1i\\
x1 x2 box" plain | silent zzrips "${rule[@]}" | bars | diff expected -
			sed "s/\$/ $box/" plain | silent zzrips "${rule[@]}" --columns x,y,box | bars | diff expected -
		done
	done
	lines 't id x box' '0 a 0.1 10' '0 b 29.8 10.0' '0 c 5 1e1' | silent zzrips --radius 0.3 | grep '^i . .' | is 'i a b'
	lines 't id x1 x2 x3 x4 box' '0 a 0 0 0 1 0:0:0:9' '0 b 0 0 0 9 0:0:0:9' | silent zzrips --radius 1 | grep '^i . .' | is 'i a b'
}

@test "a radius too large for the box, and a box that is not used, get a note" {
	lines 't id x y box' '0 a 0 0 9:9' '0 b 8 0 9:9' '1 a 0 0 6:0:5:8' '2 a 0 0 6:0:5:8' >table
	silent zzrips --radius 1.9 table >z
	noted 'at time 1 the radius 2 is too large for the box, which repeats after 6: from a third' zzrips --radius 2 table >z
	silent zzrips --radius 2 --max-dim 0 table >z
	noted 'from half of that on' zzrips --radius 3 --max-dim 0 table >z
	noted 'skipping the column box' zzrips --radius 1 --box 0,0 table | grep -c 'i a\|i b' | is 2
	noted 'nothing is periodic' zzrips --radius 1 --columns t,id,x,y table | grep -c 'i a\|i b' | is 2
	lines 'x y box' '0 0 A' '8 0 B' >labelled
	noted "skipping 'box'" zzrips --radius 1 labelled >z
}

@test "a bad box is refused" {
	while read -r box cause; do
		refuses "stdin:3: $cause" zzrips --knn 1 < <(lines 't id x y box' '0 a 0 0 5:5' "0 b 1 1 $box")
	done <<-'END'
		5:6 this row's box differs from that on line 2
		0:0 this row's box differs
		5:5:5 column 5: '5:5:5' has neither a length for each coordinate
		5:-5 column 5: '5:-5' has a negative length
		5:nan column 5: '5:nan' is not a box
		5: column 5: '5:' is not a box
		1:2:2:4 column 5: '1:2:2:4' is flat
	END
	refuses 'lacks a box, unlike the first' zzrips --knn 1 <(lines x,y,box 1,2,5:5) <(lines x,y 1,2)
	lines '0 0' '1 1' >table
	misused 'the points have 2 coordinates' zzrips --knn 1 --box 5,5,5 table
	misused 'a length for each coordinate' zzrips --knn 1 --box 5,x table
}

@test "a time alone is an empty frame" {
	lines t,id,x,y,box 0,,,, 1,a,0,0,5:5 1,b,4,0,5:5 2,,,, 3,a,0,0,5:5 >table
	silent zzrips --radius 1 table | steps | is '1 i a' '1 i b' '1 i a b' '2 d a b' '2 d a' '2 d b' '3 i a'
	streams_alike --radius 1 --midpoints --separate table
	refuses 'stdin:3: the coordinates are missing' zzrips --radius 1 < <(lines t,x,y 0,1,1 0 0,2,2)
}

@test "a stream has the same steps, for every input and mode" {
	rows 9 2 | awk '{ $1 = substr("cab", $1 % 3 + 1, 1) $1 * 7; $2 = $2 * 4 (NR % 2 ? "" : ".0"); print }' >named
	rows 9 2 | boxed '14:0:0:14 15:0:0:0 14:0:6:13 12:5:0:0' >periodic
	rows 9 2 | awk '{ print $3, $4 >("frame" $2); print $1, $3, $4 >("ids" $2); print >("part" (NR > 50)) }'
	cloud 900 3 9 | awk '{ print int(NR / 6), $0 }' >long
	npy '|i1' False 3,2,1 '\0\1\0\5\0\1' >c.npy
	npy '|i1' True 3,2,1 '\0\0\0\1\5\1' >fortran.npy
	for mode in '--radius 3' '--knn 3 --join intersection' '--knn 2 --separate --midpoints' '--radius 4 --collapse --max-dim 2'; do
		read -ra mode <<<"$mode"
		streams_alike "${mode[@]}" --columns id,t,x,y named
		streams_alike "${mode[@]}" --columns _,t,x,y named
		streams_alike "${mode[@]}" --columns id,t,x,y part0 part1
		streams_alike "${mode[@]}" --columns id,x,y ids?
		streams_alike "${mode[@]}" --columns t,... long
		streams_alike "${mode[@]}" periodic
		streams_alike "${mode[@]}" frame?
		streams_alike "${mode[@]}" c.npy fortran.npy
	done
	streams_alike --oscillating 2,3 frame0
	zzrips --radius 3 --midpoints --columns id,t,x,y named | bars >expected
	for cuts in --chapter=7 --every=3; do
		zzrips --radius 3 --midpoints --columns id,t,x,y $cuts named | bars | diff expected -
	done
}

@test "a stream refuses rows out of time order, with the command that sorts them" {
	lines '0 0 0' '2 0 0' '1 1 1' >table
	refuses "table:3: column 1: '1' is earlier" zzrips --stream --columns t,x,y --knn 1 table
	grep -q 'sort -s -k 1,1g' refused.err
	refuses ':1: column 1' zzrips --stream --columns t,x,y --knn 1 <(lines '5 0 0') <(lines '4 0 0')
}

@test "a frame is written once the next one begins, while the input is open" {
	lines t,id,x 0,a,0 0,b,1 10,a,0 10,b,5 20,a,0 >head.csv
	# shellcheck disable=SC2094 # the writer waits for what the reader has written
	{
		cat head.csv
		appears '^t 15$' live && grep -qx 'd a b' live && touch seen
		lines 20,b,1
	} | zzrips --every 10 --midpoints --radius 1 >live
	[ -e seen ]
	lines 20,b,1 | cat head.csv - >all.csv
	zzrips --every 10 --midpoints --radius 1 all.csv | cmp - live
}

@test "a stream forgets its points and their names" {
	awk 'BEGIN { for (i = 0; i < 400000; i++) print "a-long-name-of-a-point-" i, int(i / 50), 2 * i }' >table
	(limit_memory 30000 && zzrips --stream --threads 1 --columns id,t,x --radius 1 table) | grep -c '^i' | is 400000
	needs_address_limits
	run ! bash -c 'ulimit -v 30000 && zzrips --threads 1 --columns id,t,x --radius 1 table >z'
}

@test "collapsed zigzags have the same bars, in fewer steps" {
	rows 3 2 >moving
	cloud 60 2 1000 >still
	for mode in '--radius 5 --columns id,t,x,y moving' '--knn 8 --columns _,t,x,y moving' '--oscillating 3,4 still'; do
		read -ra mode <<<"$mode"
		zzrips "${mode[@]}" >full
		zzrips "${mode[@]}" --collapse >small
		bars <full >wanted
		bars <small | diff wanted -
		fewer=$(wc -l <small)
		[ "$fewer" -lt "$(wc -l <full)" ]
	done
}

@test "many dimensions give the graph of all pairs" {
	cloud 80 14 3 | awk '{ print NR - 1, 0, $0 }' >table
	for rule in radius=3 k=3; do
		zzrips --columns id,t,... "--${rule/k/knn}" table >z
		same_complexes 0 $rule <table
	done
}

# A box too large to matter makes zzrips measure each pair, where it would otherwise estimate.
@test "near ties in many dimensions are settled alike on every path" {
	thorough
	cloud 230 140 3 >whole
	awk '{ for (i = 1; i <= NF; i++) $i = $i / 10 + NR % 2 * 1000; print }' whole >clusters
	awk 'NR < 30 { row[NR % 29] = $0 } { $0 = row[NR % 29]; $1 = NR == 1 ? 1e30 : $1 / 7; print }' whole >repeats
	for setting in 'whole --radius=13' 'clusters --radius=1.3' 'repeats --radius=0' {whole,clusters,repeats}' --knn=9'; do
		read -ra setting <<<"$setting"
		zzrips "${setting[@]}" --max-dim 0 --box "$(seq 140 | sed 's/.*/1e40/' | paste -sd, -)" >expected
		[ "$(wc -l <expected)" -gt 400 ]
		for simd in none avx2 widest; do
			ZIGZAG_SIMD=$simd zzrips "${setting[@]}" --max-dim 0 --threads $((${#simd} - 3)) | cmp - expected
		done
	done
}

# edges ARGUMENT...: the edges of one frame.
edges() {
	zzrips --quiet --max-dim 0 "$@" | awk '$1 == "i" && NF == 3 { print 0, $2, $3 }' | sort
}

@test "a cell list gives the graph of all pairs, in any box and with ties at the radius" {
	while read -r dims bound radius box; do
		cloud 70 "$dims" "$bound" | awk '{ print NR - 1, 0, $0 }' >table
		awk -v radius="$radius" -v boxes="$box" -f "$HELPERS/neighbours.awk" table | awk 'NF == 3 && $2 < $3' | sort >expected
		[ -s expected ]
		if [ -n "$box" ]; then boxed "$box" <table >input; else sed '1i\
id t x y z' table | cut -d ' ' -f "1-$((dims + 2))" >input; fi
		edges --radius "$radius" input | diff expected -
	done <<-'END'
		1 90 2
		2 30 5
		2 900 100
		3 9 3
		2 16 5 16:0:0:21
		2 20 5 0:0:0:17
		2 20 3 20:0:7:19
		3 10 3 10:0:0:0:13:0:0:0:0
		3 10 3 10:0:0:0:10:0:0:0:10
	END
}

# Coordinates that are all 0 lead from the cell list to the tree.
@test "a cell list and a tree agree on large, crowded and far clouds" {
	cloud 9000 3 400 | awk '{ print $1 / 10, $2 / 10, $3 / 10 }' >even
	awk '{ print $1 + 5000000, $2, $3 }' OFMT=%.1f even >far
	awk 'NR < 200 { $0 = "7 7 7" } 1' even >crowded
	lines '1e9 0 0' | cat even - >outlier
	for input in even far crowded outlier; do
		sed 's/$/ 0/' $input >padded
		for box in 0,0,0 40,40,40 4,0,17.5; do
			edges --radius 1.3 --box $box,0 --threads 1 padded >expected
			edges --radius 1.3 --box $box --threads 3 $input | cmp - expected
		done
	done
}

@test "a tree serves a large cloud that is flat in many dimensions" {
	cloud 9000 2 300 >plane
	zzrips --knn 3 --max-dim 0 --threads 1 plane >expected
	sed 's/$/ 0 0 0 0 0 0 0 0 0 0 0 0/' plane | zzrips --knn 3 --max-dim 0 --threads 3 | cmp - expected
}

@test "equal points choose the least labels" {
	awk 'BEGIN { for (i = 0; i < 50000; i++) print 0, 0 }' | zzrips --knn 2 --max-dim 0 |
		awk 'NF == 3 && $1 == "i" { count[$2]++ } END { print count[0], count[1], count[2] + 0 }' | is '49999 49998 0'
}

@test "points and boxes beyond the limits, or unlike the first, are refused" {
	lines '0 0' >flat
	lines '0 0 0' >solid
	refuses 'solid:1: these points have 3 coordinates, and the earlier ones 2' zzrips --radius 1 flat solid
	lines '1e150 0' | zzrips --radius 1 >z
	refuses 'larger than the limit of 1e150' zzrips --radius 1 <<<'1.1e150 0'
	refuses 'vertex 0 has a coordinate larger' zzrips --radius 1 < <(lines OFF '1 0 0' '0 0 2e150')
	refuses 'the points have no coordinates' zzrips --radius 1 < <(npy '<f8' False '3, 0')
	refuses 'the array is empty' zzrips --radius 1 < <(npy '<f8' False '0, 3, 2')
	refuses 'a .npy file has only coordinates' zzrips --radius 1 --columns x,y "$WANTED/distance-stack.npy"
	refuses 'a mesh has only coordinates' zzrips --radius 1 --columns x,y "$WANTED/tri.off"
	refuses 'below the limit of 1e-100' zzrips --radius 1 < <(lines 'x y box' '0 0 1e-101:1')
	refuses 'at most 8 coordinates' zzrips --radius 1 < <(lines "$(echo x{1..9}) box" "$(echo {1..9}) $(seq -s : 81)")
	refuses 'stdin:3:' zzrips --radius 1 < <(lines 't x y box' '0 0 0 5:0:2:4' '0 1 1 5:0:1:4')
	lines 't x y box' '0 0 0 5:0:2:4' '0 1 1 5.0:0:2:4' | silent zzrips --radius 1 >z
	refuses 'limit of 20 cells' zzrips --knn 9 --max-cells 20 < <(seq 10)
}

@test "coordinates count in the order of their columns, whatever their names" {
	lines 'y x' '0 0' '0 4' | zzrips --radius 1 --box 0,5 | grep '^i . .' | is 'i 0 1'
}

@test "a slanted box of eight coordinates may have an open axis" {
	box=$(awk 'BEGIN { for (i = 0; i < 64; i++) printf "%s%d", i ? ":" : "", i == 8 ? 2 : i % 9 || i == 63 ? 0 : 10 }')
	lines "$(echo x{1..8}) box" "0 0 0 0 0 0 0 0 $box" "2.5 10 0 0 0 0 0 0 $box" "0 0 0 0 0 0 0 10 $box" "0 0 0 0 0 0 9.5 0 $box" |
		zzrips --radius 0.6 | grep '^i . .' | is 'i 0 1' 'i 0 3'
}

@test "a mesh is known by its content however slowly it arrives" {
	slowly() { head -n 1 "$1" && sleep 0.3 && tail -n +2 "$1"; }
	for mesh in "$WANTED/tri.stl" "$WANTED/tri.ply"; do
		slowly "$mesh" | zzrips --quiet --radius 2 | same_as zzrips --quiet --radius 2 "$mesh"
	done
}
