#!/usr/bin/env bats
# zzlevel --threshold, and --property.

load helpers/common

PATCH=$WANTED/patch.off

# The frames of activity.npy, a row each.
activity() {
	lines '1 1 1 1 1 1 1' '0 1 1 1 1 1 1' '0 1 1 1 1 1 1' '1 1 1 1 1 1 1'
}

# heat CENTRE: the patch as PLY, with this value in its middle and 1 round it.
heat() {
	awk -v centre="$1" 'NF == 4 && NR > 10 && NR < 18 { $4 = NR == 11 ? centre : 1 } { print }' "$WANTED/heat.ply"
}

@test "a hole opens in the active part of a patch, and closes" {
	silent zzlevel --values "$WANTED/activity.npy" --threshold 0.5 "$PATCH" >z
	bars <z | is '0 cc 0 inf' '1 oo 1 3'
	apex z --dim 1 | zzslice --at 2 --vertices | cut -f 7 | is cycle '1 2 3 4 5 6'
	zzlevel --values "$WANTED/activity.npy" --threshold 0.5 --invert "$PATCH" | bars | is '0 cc 1 3'
	zzlevel --values "$WANTED/activity.npy" --between 0:0.5 --first-frame 10 --midpoints "$PATCH" | bars | is '0 cc 10.5 13'
}

@test "each frame and join is spanned by its foreground, and the cycles pass the rank test" {
	for seed in $(seeds 4); do
		awk -v seed="$seed" -v rows=20 -v bounds='5 9' -f "$HELPERS/numbers.awk" | cut -d ' ' -f 2 >values
		byte_array 4,5 <values >frames.npy
		for join in union intersection; do
			awk -v least="$([ $join = union ] && echo 1 || echo 2)" '{ high[int((NR - 1) / 5), (NR - 1) % 5] = $1 >= 3 }
				END { for (t = 0; t <= 3; t += 0.5) for (set = 1; set < 31; set++) {
					label = ""
					for (v = 0; v < 5 && label != "-"; v++)
						if (int(set / 2 ^ v) % 2) label = high[int(t), v] + high[int(t + 0.5), v] >= least ? label "," v : "-"
					if (label != "-" && set != 15) print t, substr(label, 2)
				} }' values | sort >expected
			zzlevel --solid --max-dim 2 --values frames.npy --threshold 3 --join $join --midpoints "$WANTED/solid.off" >z
			zz2cone z | awk -v times='0 0.5 1 1.5 2 2.5 3' -f "$HELPERS/complexes.awk" | sort | diff expected -
			apex z --field 3 | ranks z
		done
	done
}

@test "an array, rows of text, a file for each frame and a mesh for each frame give the same steps" {
	zzlevel --values "$WANTED/activity.npy" --threshold 0.5 "$PATCH" >expected
	activity >rows
	silent zzlevel --values rows --threshold 0.5 "$PATCH" | cmp - expected
	activity | tr ' ' , | silent zzlevel --values - --threshold 1 "$PATCH" | cmp - expected
	{ seq 0 6 | paste -s -d , - && tr ' ' , <rows; } >pandas.csv
	noted 'pandas writes such a header' zzlevel --values pandas.csv --threshold 0.5 "$PATCH" >/dev/null
	silent zzlevel --values pandas.csv --header yes --threshold 0.5 "$PATCH" | cmp - expected
	for frame in 8 9 10 11; do
		sed -n "$((frame - 7))p" rows | tr ' ' '\n' >f$frame.txt
		byte_array 7, <f$frame.txt >f$frame.npy
		heat "$(head -n 1 f$frame.txt)" >f$frame.ply
	done
	silent zzlevel --threshold 0.5 --values f8.txt --values f9.npy --values f10.txt --values f11.npy "$PATCH" | cmp - expected
	noted 'order of their numbers' zzlevel --threshold 0.5 --values f*.txt "$PATCH" | cmp - expected
	noted 'order of their numbers' zzlevel "$PATCH" --threshold 0.5 --values f*.npy | cmp - expected
	silent zzlevel --values f[89].txt --threshold 0.5 --values=f10.npy f11.txt "$PATCH" | cmp - expected
	noted 'order of their numbers' zzlevel --threshold 0.5 --property heat f*.ply | cmp - expected
	zzlevel --as-given --threshold 0.5 --values f*.txt "$PATCH" | bars --dim 1 | is '1 co 0 1' '1 oc 3 inf'
	zzlevel --stream --values rows --threshold 0.5 "$PATCH" | tail -n +2 | same_as tail -n +2 expected
}

@test "the top of a standing torus is a tube, and on a grid the frames may have its shape" {
	silent zzlevel --axis z --threshold 1 "$EXAMPLES/torus.off" | zz2cone | betti_at 0 | is '1 1 0'
	noted 'every frame is empty or full' zzlevel --threshold -9 --max-dim 2 "$EXAMPLES/torus.off" | zz2cone | betti_at 0 | is '1 2 1'
	echo 1 1 1 1 0 1 1 1 1 1 1 1 1 0 0 1 1 1 | byte_array 2,3,3 >frames.npy
	silent zzlevel --values frames.npy --threshold 1 "$WANTED/field.pgm" | bars --dim 1 | is '1 cc 0 1'
	noted 'as the grid, and not as a frame' zzlevel --threshold 1 --values frames.npy frames.npy "$WANTED/field.pgm" >/dev/null
}

@test "a missing value is background, also when inverted, and a welded vertex has no part" {
	lines 'nan 1 1 1 1 1 1' '1 1 1 1 1 1 0' >rows
	noted 'taken as background' zzlevel --values rows --threshold 1 "$PATCH" | bars --dim 1 | is '1 co 0 1'
	zzlevel --quiet --values rows --threshold 1 --invert "$PATCH" | bars | is '0 cc 1 inf'
	heat nan >first.ply
	heat 1 >second.ply
	noted 'taken as background' zzlevel --property heat --threshold 1 first.ply second.ply | bars --dim 1 | is '1 co 0 1'
	zzlevel --weld --threshold 0.5 "$MISREAD/soup.obj" | bars | is '0 cc 0 inf'
}

@test "each frame of a pipe is written before the next comes" {
	mkfifo feed
	zzlevel --every 1 --values feed --threshold 1 "$PATCH" >z &
	{
		npy '|u1' False 2,7 '\1\0\0\0\0\0\0'
		appears '^i 0$' z
		printf '\1\1\0\0\0\0\0'
	} >feed
	wait $!
	tail -n 4 z | is 't 1' 'i 1' 'i 0 1' '#end'
}

@test "frames that do not fit the mesh are refused" {
	seq 28 | byte_array 7,4 >turned.npy
	refuses 'is 7 vertices by 4 frames, and needs frames by vertices: save array.T' zzlevel --values turned.npy --threshold 1 "$PATCH"
	seq 49 | byte_array 7,7 >square.npy
	noted 'its rows are read as frames' zzlevel --values square.npy --threshold 3 "$PATCH" >/dev/null
	seq 49 | xargs -n 7 >square.txt
	noted 'its rows are read as frames' zzlevel --values square.txt --threshold 3 "$PATCH" >/dev/null
	lines 0,1,1 ,, 1,1,1 | zzlevel --values - --threshold 1 "$WANTED/tri.off" 2>notes | bars | is '0 cc 0 1' '0 cc 2 inf'
	grep 'stdin:2: counting this empty row as a frame' notes
	refuses "there are 28 values for the mesh's 3 vertices, and not in frames" zzlevel --values turned.npy --threshold 1 "$WANTED/tri.off"
	refuses 'zzlevel --threshold follows such frames' zzlevel --values "$WANTED/activity.npy" "$PATCH"
	refuses 'cut short' zzlevel --values - --threshold 1 "$PATCH" < <(head -c 300 "$WANTED/activity.npy")
	refuses 'stdin:1: the row has 3 values' zzlevel --values - --threshold 1 "$PATCH" <<<'1 2 3'
	refuses 'stdin:2: ' zzlevel --values - --threshold 2 "$PATCH" < <(lines '1 2 3 4 5 6 7' '1 2 3')
	refuses 'stdin:2: ' zzlevel --values - --threshold 2 "$PATCH" < <(lines '1 2 3 4 5 6 7' '1 2 3 4 5 6 7 8')
	refuses 'tri.off: this mesh has other vertices or faces' zzlevel --axis x --threshold 0 "$PATCH" "$WANTED/tri.off"
	refuses 'at time 0 the complex would pass the limit of 24 cells' zzlevel --values "$WANTED/activity.npy" --threshold 0.5 --max-cells 24 "$PATCH"
	misused '--invert goes with --threshold' zzlevel --invert "$PATCH"
	misused 'too many operands' zzlevel "$PATCH" "$PATCH"
	noted '--midpoints has no effect' zzlevel --midpoints --axis x "$PATCH" >/dev/null
}

@test "a property of PLY's vertices is a function, in text or binary, for zzlevel and zzslice" {
	silent zzlevel --property heat "$WANTED/heat.ply" >z
	bars <z | is '0 cc 0 3' '1 co 0 3'
	apex z --dim 1 | zzslice --at 2.4 --format obj --mesh "$WANTED/heat.ply" --property heat | grep -x 'v 0.2 0 0'
	meshfile ply-big 6 >torus.ply
	zzlevel --property y torus.ply | same_as zzlevel --axis y torus.ply
	{
		lines ply 'format binary_big_endian 1.0' 'element vertex 3' 'property uchar x' 'property float heat' 'property uchar y' \
			'element edge 2' 'property uchar vertex1' 'property uchar vertex2' end_header
		printf '\0\75\314\314\315\0\1\100\0\0\0\0\2\177\300\0\0\0\0\1\1\2'
	} >binary.ply
	noted 'leaving out 1 of the 3 values' zzlevel --property heat binary.ply | bars | is '0 cc 0.1 2'
}

@test "a property that is not there, or is no number, is refused" {
	refuses "heat.ply:10: the vertices have no number named 'cold', but only x, y, z, heat" zzlevel --property cold "$WANTED/heat.ply"
	refuses "no number named 'vertex_indices'" zzlevel --property vertex_indices "$WANTED/heat.ply"
	refuses '--property needs a PLY file' zzlevel --property heat "$PATCH"
	refuses "stdin:11: the value 'inf' is not a number" zzlevel --property heat < <(heat inf)
	refuses 'has the property heat twice' edited "$WANTED/heat.ply" 's/float z/float heat/' zzlevel --property heat
	misused 'choose one of' zzlevel --property heat --axis x
}
