#!/usr/bin/env bats
# zzlevel on volumes and on meshes of tetrahedra.

load helpers/common

# samples DEPTH HEIGHT WIDTH EXPRESSION: a number a line, of x, y and z.
samples() {
	awk "BEGIN { for (z = 0; z < $1; z++) for (y = 0; y < $2; y++) for (x = 0; x < $3; x++) print int($4) }"
}

# tetrahedra DEPTH HEIGHT WIDTH
tetrahedra() {
	awk -v depth="$1" -v height="$2" -v width="$3" -f "$HELPERS/tetrahedra.awk"
}

@test "a level round a minimum is a sphere, and one round a ring is a torus" {
	silent zzlevel --max-dim 2 "$WANTED/field.npy" | zz2cone | betti_at 0.5 2.5 3 | is '1 0 1' '8 0 0' '0 0 0'
	samples 9 15 15 '20 * sqrt((sqrt((x - 7) ^ 2 + (y - 7.1) ^ 2) - 3.5) ^ 2 + (z - 4) ^ 2)' | byte_array 9,15,15 >ring.npy
	silent zzlevel --stream --max-dim 2 ring.npy | zz2cone | betti_at 30 50 | is '1 2 1' '1 2 1'
	zzlevel --stream ring.npy | zz2cone | betti_at 40 | is '1 2 0'
	zzlevel --stream --max-dim 0 ring.npy | zz2cone | betti_at 40 | is '1 0 0'
}

@test "two low corners of a cube are joined only along its main diagonal" {
	echo 0 9 9 9 9 9 9 0 | byte_array 2,2,2 | zzlevel --max-dim 2 | zz2cone | betti_at 5 | is '1 1 0'
	echo 9 0 9 9 9 9 0 9 | byte_array 2,2,2 | zzlevel --max-dim 2 | zz2cone | betti_at 5 | is '2 0 0'
}

@test "a ball of tetrahedra has one component, and nothing else" {
	silent zzlevel --solid --max-dim 2 "$WANTED/solid.off" >z
	bars <z | is '0 cc 0 6'
	proves z --field 3
	noted '--solid reads them as tetrahedra' zzlevel "$MISREAD/tets.off" >/dev/null
	{ sed '2s/4/6/' "$WANTED/solid.off" && lines '4 4 2 1 0' '4 0 1 0 2'; } >repeated.off
	zzlevel --solid --max-dim 2 repeated.off | bars | is '0 cc 0 6'
	noted 'reading 24 flat faces as tetrahedra' zzlevel --solid "$EXAMPLES/torus.off" >/dev/null
	noted '--solid has no effect' zzlevel --solid --axis x "$WANTED/patch.off" >/dev/null
}

@test "the manual's line for Gmsh and VTK keeps the tetrahedra" {
	python3 -c 'import meshio' || skip 'meshio is not installed; it is in the package python3-meshio'
	lines '# vtk DataFile Version 2.0' ball ASCII 'DATASET UNSTRUCTURED_GRID' 'POINTS 5 double' '0 0 0' '3 0 1' '0 3 2' '1 1 6' '1 1 2.5' \
		'CELLS 4 20' '4 0 1 2 4' '4 0 1 3 4' '4 0 2 3 4' '4 1 2 3 4' 'CELL_TYPES 4' '10 10 10 10' >ball.vtk
	line=$(sed -n '/meshio.read/{ s/^.Dl //; s/\\(aq/'"'"'/g; s/\\(dq/"/g; s/FILE/ball.vtk/p; }' "$TOP/man/zzlevel.1")
	eval "$line" | silent zzlevel --solid --max-dim 2 | bars | is '0 cc 0.0 6.0'
}

# The nerve has a simplex on all the edges that the level crosses within one tetrahedron.
@test "each level of a solid has the homology of its nerve" {
	tetrahedra 3 4 4 >solid.off
	for seed in $(seeds 4); do
		awk -v seed="$seed" -v rows=48 -v bounds=6 -f "$HELPERS/numbers.awk" >values
		awk 'NR == FNR { value[NR - 1] = $1 } NF == 5 { for (t = 0; t < 5; t++) {
			row = ""
			for (i = 2; i <= 5; i++) for (j = 2; j <= 5; j++) if (value[$i] <= t && value[$j] > t) row = row " " $i "_" $j
			if (row) print t row } }' values solid.off | sort -n | zzimport --format frames | zz2cone | betti_at 0 1 2 3 4 >expected
		zzlevel --solid --max-dim 2 --values values solid.off | zz2cone | betti_at 0 1 2 3 4 | diff expected -
	done
}

@test "a volume has the bars of its tetrahedra, whether it is rough or smooth, and fewer steps" {
	tetrahedra 4 5 6 >solid.off
	for seed in $(seeds 8); do
		samples 4 5 6 "100 + 40 * sin(x * 0.$seed + y / 3) + 40 * cos(z + $seed * y / 9) + (x * 7 + y * y * 5 + z * x * 3) * $seed % (1 + $seed % 4 * 20)" >values
		zzlevel --solid --max-dim 2 --values values solid.off >fine
		byte_array 4,5,6 <values | zzlevel --max-dim 2 >z
		bars <fine >expected
		bars <z | diff expected -
		proves z --field 3
	done
	samples 4 5 6 'x + 3 * y + 2 * z' >values
	byte_array 4,5,6 <values | zzlevel --max-dim 2 >z
	zzlevel --solid --max-dim 2 --values values solid.off >fine
	steps=$(wc -l <z) fine_steps=$(wc -l <fine)
	[ $((steps * 3 / 2)) -lt "$fine_steps" ]
}

@test "the cycles of a solid and of a volume pass the rank test" {
	zzlevel --solid --max-dim 2 "$WANTED/solid.off" | sed '1s/ max-dim 2//' >z
	apex z --field 3 | ranks z
	echo 3 9 8 7 6 9 5 1 4 9 2 8 | byte_array 2,2,3 | zzlevel --max-dim 2 | sed '1s/ max-dim 2//' >z
	apex z | ranks z
}

@test "a volume of one slice has the bars of a picture, along any axis" {
	awk -v seed=3 -v rows=30 -v bounds=9 -f "$HELPERS/numbers.awk" >values
	byte_array 5,6 <values | zzlevel | bars >expected
	for shape in 1,5,6 5,1,6 5,6,1; do
		byte_array $shape <values | zzlevel --quiet | bars | diff expected -
	done
}

@test "a NaN is a cavity in a volume, and any type and order gives the same steps" {
	npy '>f2' False 3,3,3 "$(samples 3 3 3 'x == 1 && y == 1 && z == 1 ? 126 : 60 + 4 * z' | awk '{ printf "\\0%03o\\0", $1 }')" >holed.npy
	noted 'leaving out 1 of the 27 values' zzlevel --max-dim 2 holed.npy | zz2cone | betti_at 1.5 3 | is '1 1 0' '1 1 0'
	samples 2 3 4 'x + y * y + 5 * z' | byte_array 2,3,4 >c.npy
	samples 4 3 2 'z + y * y + 5 * x' | byte_array 2,3,4 | LC_ALL=C sed '1s/False/True /' | zzlevel | same_as zzlevel c.npy
}

@test "what does not fit a volume is refused, or gets a note" {
	refuses 'whose function is its samples; leave out --axis' zzlevel --axis z "$WANTED/field.npy"
	refuses 'zzcube --threshold follows' zzlevel --threshold 1 "$WANTED/field.npy"
	refuses 'slice 1, row 0, column 0 is infinite' zzlevel < <(npy '>f2' False 2,1,1 '\0\0\174\0')
	refuses 'every value is NaN' zzlevel < <(npy '>f2' False 1,1,1 '\176\0')
	refuses 'passes the limit' zzlevel < <(npy '|u1' False 9999,999,999)
	refuses 'cut short' zzlevel < <(npy '|u1' False 200,999,999)
	samples 2 2 2 7 | byte_array 2,2,2 >flat.npy
	noted 'the function is constant, at 7' zzlevel flat.npy | bars | is
	samples 8 8 3 'x + y' | byte_array 8,8,3 >colour.npy
	noted 'if it holds colours' zzlevel colour.npy >/dev/null
	samples 64 64 32 'x + y' | byte_array 64,64,32 >large.npy
	zzlevel large.npy 2>note | head -n 1 || true
	says 'unless you give --stream' note
}
