#!/usr/bin/env bats

load helpers/common

# rows SEED DIMS: rows of id, t and whole coordinates. Some points are absent from some frames.
rows() {
	awk -v seed="$1" -v rows=160 -v bounds="5$(seq "$2" | sed "s/.*/ $(($2 > 3 ? 3 : 14))/" | tr -d '\n')" -f "$HELPERS/numbers.awk" |
		awk '$1 { $1 = (NR - 1) % 40 " " int((NR - 1) / 40); print }'
}

# same_complexes TIMES AWK-OPTION: the zigzag `z` has the cliques of the points on standard input.
same_complexes() {
	awk -v "$2" -f "$HELPERS/neighbours.awk" | awk -v top=2 -f "$HELPERS/cliques.awk" | sort >expected
	zz2cone z | awk -v times="$1" -f "$HELPERS/complexes.awk" | sort | diff expected -
	grep -q ',.*,' expected
	proves z
}

# npy TYPE ORDER SHAPE BYTES
npy() {
	printf '\223NUMPY\001\000\100\000%-63s\n' "{'descr':'$1','fortran_order':$2,'shape':($3)}"
	# shellcheck disable=SC2059 # the argument is the format
	printf "$4"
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
	refuses 'frame 0, row 1, column 0: the coordinate is not a number' zzrips --knn 1 < <(npy '<f4' False 2, '\0\0\0\0\0\0\300\177')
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
