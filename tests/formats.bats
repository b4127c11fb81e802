#!/usr/bin/env bats
# A file in the wrong program, the commands that convert foreign formats, and options that have no effect.

load helpers/common

needs_module() {
	python3 -c "import $1" 2>/dev/null || skip "Python has no module $1; it is in the package $2"
}

# convert_as_advised PROGRAM FILE: runs the command at the end of the program's refusal.
convert_as_advised() {
	refuses 'convert it, as with ' "$@"
	sed "s/.*as with //; s|FILE|$2|" refused.err | sh >/dev/null
}

@test "a program that is given another's format names it and its reader, and no column" {
	lines '%%MatrixMarket matrix coordinate pattern general' '2 2 1' '1 2' >matrix
	lines '[[0], [1, 2]]' >lists
	grep -v '^#' "$V1/walk.zz" >steps
	while IFS='|' read -r file name reader readers; do
		for command in 'zzgraph --frames' 'zzgraph --matrix --at-most 1' 'zzrips --radius 1' zzpoints 'zzpoints --wide 2' zzlevel zzcube zz2cone zzbars \
			'zzimport --format frames' 'zzimport --format gudhi' 'zzplot barcode' "coneimport --format phat $V1/walk.cone"; do
			[[ ! $command =~ $readers ]] || continue
			echo "$command $file"
			# shellcheck disable=SC2086 # a command and its options
			refuses "this is $name" $command "$file"
			grep -F "$reader" refused.err
			run ! grep column refused.err
		done
	done <<-END
		$MISREAD/ring.xyz|an XYZ file|zzpoints|zzrips|zzpoints
		$MISREAD/ring.pdb|a PDB file|zzpoints|zzrips|zzpoints
		$MISREAD/ring.gro|a GRO file|zzpoints|zzrips|zzpoints
		$MISREAD/flat.dump|a LAMMPS dump|zzpoints|zzrips|zzpoints
		$MISREAD/patch.off|an OFF mesh|zzlevel|zzrips|zzpoints|zzlevel
		$MISREAD/cloud.obj|an OBJ mesh|zzlevel|zzrips|zzpoints|zzlevel
		$MISREAD/banner.ply|a PLY mesh|zzlevel|zzrips|zzpoints|zzlevel
		$MISREAD/late-hole.pgm|a PBM, PGM or PPM image|zzcube|zzcube|zzlevel
		$MISREAD/lost.npy|a .npy array|zzrips|matrix|zzrips|zzpoints|zzlevel|zzcube|coneimport
		$MISREAD/ships.csv|a table|zzgraph|zzgraph|zzrips|zzpoints|frames|zzplot
		$MISREAD/stack.tif|a TIFF file|convert FILE|coneimport
		$V1/walk.bars|a table of zzbars|zzplot|zzplot
		$V1/walk.apex|an apex stream|zzslice|zzbars
		steps|a list of insertions|zz2cone|zz2cone|zzbars|gudhi
		matrix|a Matrix Market file|coneimport|none
		lists|JSON|zzimport|zzplot
	END
}

@test "a table that opens like another format is still a table" {
	lines 'P1 P2' '0 1' '1 0' | zzgraph --matrix --at-least 1 | grep -x 'i P1 P2'
	lines P1 3 4 | zzpoints --delay 2,1 | is 't id x y' '0 0 3 4'
	lines 'off on' '1 2' | zzpoints | is 't id x y' '0 0 1 2'
	lines 'MODEL X Y' '1 2 3' | zzpoints --quiet | is 't id x y' '0 0 2 3'
	lines 'i j t' 'i d 5' | zzgraph --frames | grep -x 'i d i'
	lines 3 '4 1 2' '5 1 2 6' | zzimport --format frames | grep -x 'i 1 2 6'
	grep ^v "$MISREAD/cloud.obj" | zzrips --radius 3 --columns _,x,y,z | same_as zzrips --radius 3 "$MISREAD/cloud.obj"
	zzrips --radius 1 --columns x=birth,y=bar "$V1/walk.bars" | grep -x 'i 0'
	refuses 'this is a PDB file, not a table' zzgraph --quiet --frames --columns t,u,v "$MISREAD/ring.pdb"
}

@test "the advice for VTK works on surfaces, solids and grids" {
	thorough
	needs_module vtk python3-vtk9
	convert_as_advised zzlevel "$MISREAD/poly.vtk"
	zzlevel --axis x out.obj | bars | is '0 cc -1 1'
	convert_as_advised zzlevel "$MISREAD/tets.vtk"
	zzlevel --axis x out.obj | bars --dim 0 --type oo | wc -l | grep -x ' *1'
	convert_as_advised zzcube "$MISREAD/field.vti"
	zzcube --volume --max-dim 2 --threshold 1 out.npy | cone_bars | is '0 cc 0 inf' '2 cc 0 inf'
	lines '# vtk DataFile Version 3.0' cells ASCII 'DATASET STRUCTURED_POINTS' 'DIMENSIONS 4 2 1' 'CELL_DATA 3' 'SCALARS a float' \
		'LOOKUP_TABLE default' '1 0 1' >cells.vtk
	convert_as_advised zzcube cells.vtk
	zzcube out.npy | cone_bars | is '0 cc 0 inf' '0 cc 0 inf'
}

@test "the advice for Gmsh works on a solid" {
	thorough
	needs_module 'vtk, meshio' 'python3-vtk9 or python3-meshio'
	# shellcheck disable=SC2016 # Gmsh's keywords
	lines '$MeshFormat' '2.2 0 8' '$EndMeshFormat' '$Nodes' 4 '1 0 0 0' '2 1 0 1' '3 0 1 2' '4 0 0 3' '$EndNodes' '$Elements' 1 \
		'1 4 2 0 1 1 2 3 4' '$EndElements' >tet.msh
	convert_as_advised zzlevel tet.msh
	zzlevel out.obj | bars | is '0 cc 0 3' '1 oo 0 3'
}

@test "the advice for XTC and DCD keeps the elements and the box" {
	thorough
	needs_module mdtraj python3-mdtraj
	cp "$MISREAD/ring.pdb" top.pdb
	for run in run.xtc run.dcd run.trr; do
		python3 -c "import mdtraj; mdtraj.load('top.pdb').save('$run')"
		convert_as_advised zzpoints $run
		zzpoints --only O run.gro | tee table | zzrips --radius 0.3 | bars --dim 1 | is '1 cc 0 2'
		cut -f 6 table | uniq | is box 2:2:2
	done
}

@test "an array that seems to be a volume, or to have a colour axis, gets a note" {
	noted '--volume reads them as one volume' zzcube --max-dim 2 "$MISREAD/solid.npy" >/dev/null
	silent zzcube --volume --max-dim 2 "$MISREAD/solid.npy" | cone_bars --dim 2 | is '2 cc 0 inf'
	silent zzcube "$MISREAD/solid.npy" >/dev/null
	{ npy '|u1' False '16, 16, 16' '\1' && head -c 4095 /dev/zero; } >cube.npy
	noted '--volume' zzcube cube.npy >/dev/null
	noted 'the last axis, of 1, is read as x' zzcube "$MISREAD/channel.npy" >/dev/null
}

@test "a NaN among a mesh's values leaves out its vertex, and plain text in a PLY header is skipped" {
	lines nan 0 1 2 3 2 1 >values
	noted 'leaving out 1 of the 7 values' zzlevel --values values "$MISREAD/patch.off" | bars | is '0 cc 0 3' '0 oo 0 3'
	lines OFF '4 1 0' '0 0 0' '1 0 0' '1 1 0' '0 1 0' '4 0 1 2 3' >square
	npy '>f2' False 4, '\0\0\x7e\0\x40\0\x3c\0' >values.npy
	noted 'leaving out 1 of the 4' zzlevel --values values.npy square | tee z | bars | is '0 cc 0 2'
	run ! grep '^i.*\b1\b' z
	refuses 'every value is NaN' zzlevel --values <(lines NA NA NA NA) square
	noted 'banner.ply:3: skipping this line' zzlevel --axis x "$MISREAD/banner.ply" | same_as zzlevel --axis x "$MISREAD/patch.off"
	sed /end_header/d "$MISREAD/banner.ply" | refuses 'expected format, element' zzlevel
}

@test "an option that has no effect gets a note" {
	cp "$V1"/walk.* "$MISREAD"/{stacked.txt,ring.xyz} "$WANTED"/{field.pgm,distance-stack.npy} .
	lines '0 : 1' >lists
	lines '5 a b' >edges
	while IFS='|' read -r command option; do
		echo "$command $option"
		# shellcheck disable=SC2086 # a command and its options
		noted "${option%% *} has no effect" $command $option | same_as $command
	done <<-END
		zzplot barcode walk.bars|--lengths
		zzplot betti walk.bars|--limit 3
		zzplot diagram walk.bars|--view 1,2
		zzplot cycles walk.cycles|--first-frame 2
		zzplot cycles walk.cycles|--header no
		zzimport --format times lists|--max-cells 9
		zzbars walk.pairs|--until end
		conereduce walk.cone|--until 3
		zzexport --number walk.zz|--step-times
		zzlevel field.pgm|--weld
		zzgraph --matrix --at-most 1 distance-stack.npy|--keep-vertices
		zzrips --radius 1 stacked.txt|--date-order dmy
		zzpoints ring.xyz|--renumber
		zzpoints stacked.txt|--sort
		zzpoints stacked.txt|--as-given
		zzcube field.pgm --threshold 1|--as-given
		zzcube field.pgm --threshold 1|--midpoints
		zzrips --radius 1 stacked.txt|--join intersection
		zzrips --oscillating 2,3 stacked.txt|--first-frame 2
		zzgraph --window 1 edges|--date-order dmy
		zztighten --dim 0 walk.zz walk.apex|--effort 3
	END
	silent zzplot diagram --lengths --until 3 --top 1 walk.bars >/dev/null
}
