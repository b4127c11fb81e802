#!/usr/bin/env bats
# The readers of PLY, STL, grids and arrays of values.

load helpers/common

# Writes the bytes that the arguments give in hexadecimal.
bytes() {
	printf '%b' "$(printf %s "$*" | tr -d ' ' | sed 's/../\\x&/g')"
}

# ply FORMAT LINE...: a header.
ply() {
	lines ply "format $1 1.0" "${@:2}" end_header
}

XYZ=('element vertex 3' 'property float x' 'property float y' 'property float z')
FACE=('element face 1' 'property list uchar int vertex_indices')

@test "a triangle reads as PLY, as STL, and with its values in an array" {
	zzlevel "$WANTED/tri.ply" | bars | is '0 cc 1 5'
	zzlevel "$WANTED/tri.stl" | bars | is '0 cc 1 5'
	zzlevel --values "$WANTED/tri-values.npy" "$WANTED/tri.off" | bars | is '0 cc 1 5'
}

@test "every format of a torus gives the same zigzag, from a file or a pipe" {
	meshfile off 12 | zzlevel >expected
	bars --type oo <expected | cut -f 1 | is 0 1
	for format in ply ply-little ply-big; do
		meshfile $format 12 >mesh
		silent zzlevel mesh | cmp - expected
		meshfile $format 12 | zzlevel | cmp - expected
	done
	meshfile stl 12 | silent zzlevel >welded
	bars <expected >wanted
	bars <welded | cmp - wanted
	meshfile stl-binary 12 >mesh
	zzlevel mesh | cmp - welded
	for title in 'solid torus' 'P2 bracket' 'OFF the shelf' ply ''; do
		{ printf %-80s "$title" && tail -c +81 mesh; } >titled
		zzlevel titled | cmp - welded
		# shellcheck disable=SC2002 # a pipe has no size
		cat titled | zzlevel | cmp - welded
	done
	{ head -c 80 /dev/zero && tail -c +81 mesh; } | zzlevel | cmp - welded
}

@test "binary numbers become the shortest decimals" {
	realdigits 10000
	{ npy '>f4' False 3, && bytes 3dcccccd 00000000 c0490fdb; } >values
	zzlevel --values values "$WANTED/tri.off" | grep '^t' | is 't -3.1415927' 't 0' 't 0.1'
}

@test "PLY takes any types and order, other elements, and any line ends in its header" {
	lines OFF '4 2 0' '0 0 -2' '1 0 300' '1 1 1' '0 1 7' '4 0 1 2 3' '2 1 3' | zzlevel --quiet >expected
	set -- 'comment made by hand' 'obj_info #1' 'element camera 1' 'property list uint8 int16 settings' \
		'element face 1' 'property uchar flags' 'property list ushort uint8 vertex_index' 'property list char float texcoord' \
		'element nothing 999999999' 'element edge 1' 'property int8 vertex2' 'property uint32 vertex1' \
		'element vertex 4' 'property short z' 'property uchar red' 'property double x' 'property uint8 y' 'element tristrips 0'
	{ ply ascii "$@" && lines '10 1 2 3 4 5 6 7 8 9 10' '9 4 0 1 2 3 1 nan' '3 1' '-2 9 0 0' '300 9 1 0' '' '1 9' '1 1' '7 9 0 1'; } >text
	zzlevel --quiet text | cmp - expected
	{ printf '\xef\xbb\xbf' && sed 's/$/\r/' text; } | zzlevel --quiet | cmp - expected
	camera=0a$(printf %040d 0) zero=0000000000000000
	bytes "$camera" 09 0004 00010203 01 7fc00000 03 00000001 fffe 09 $zero 00 012c 09 3ff0000000000000 00 0001 09 3ff0000000000000 01 0007 09 $zero 01 >big
	bytes "$camera" 09 0400 00010203 01 0000c07f 03 01000000 feff 09 $zero 00 2c01 09 000000000000f03f 00 0100 09 000000000000f03f 01 0700 09 $zero 01 >little
	for order in big little; do
		ply binary_${order}_endian "$@" >header
		cat header $order | zzlevel --quiet | cmp - expected
		sed 's/$/\r/' header | cat - $order | zzlevel --quiet | cmp - expected
		tr '\n' '\r' <header | cat - $order | zzlevel --quiet | cmp - expected
	done
}

@test "PLY has strips, flat meshes and clouds of points" {
	set -- 'element vertex 5' 'property int x' 'property int y'
	lines '0 0' '1 1' '2 0' '3 1' '4 0' >vertices
	{ ply ascii "$@" 'element tristrips 1' 'property list int int vertex_indices' && cat vertices && echo 10 0 1 2 3 3 0 0 -1 3 4; } |
		zzlevel --axis x | bars --all --dim 0 | grep -v '\(.\).\1$' | is '0 cc 0 3'
	ply ascii "$@" | cat - vertices >cloud
	noted 'no faces or edges' zzlevel --axis x cloud | bars | is
	zzrips --radius 1.5 cloud | bars | is '0 cc 0 inf'
}

@test "a bad PLY file is refused" {
	refuses 'stdin:2: expected the format ascii' zzlevel < <(ply binary)
	refuses "stdin:4: 'real' is not a type" zzlevel < <(ply ascii 'element vertex 1' 'property real x')
	refuses 'stdin:3: the vertices need the properties x and y' zzlevel < <(ply ascii 'element vertex 1' 'property float x')
	refuses 'stdin:7: the element has the property x twice' zzlevel < <(ply ascii "${XYZ[@]}" 'property float x')
	refuses 'stdin:7: the element face needs a list named vertex_indices' zzlevel < <(ply ascii "${XYZ[@]}" 'element face 1' 'property list uchar int v')
	refuses 'stdin:13: face 0 names vertex 3, but the vertices are 0 to 2' zzlevel < <(sed '$s/2$/3/' "$WANTED/tri.ply")
	refuses 'stdin:13: face 0 names vertex 1.5' zzlevel < <(sed '$s/2$/1.5/' "$WANTED/tri.ply")
	refuses 'stdin:13: face 0 has a list of length -3' zzlevel < <(sed '$s/^/-/' "$WANTED/tri.ply")
	refuses 'stdin:14: more follows' zzlevel < <(sed '$p' "$WANTED/tri.ply")
	refuses "stdin:10: the coordinate 'nan' is not" zzlevel < <(sed '10s/5/nan/' "$WANTED/tri.ply")
	refuses 'vertex 0 has a coordinate that is NaN' zzlevel < <(ply binary_big_endian "${XYZ[@]}" "${FACE[@]}" && bytes 7fc00000)
	refuses 'more follows' zzlevel < <(meshfile ply-big 3 && echo more)
}

@test "STL welds vertices that are equal, however they are written" {
	lines 'SOLID a b' 'FACET NORMAL nan nan nan' 'OUTER LOOP' 'VERTEX 0 0 0' 'VERTEX 1 0 1' 'VERTEX 0 1 2' 'END LOOP' 'END FACET' 'END SOLID' \
		' solid' 'facet outer loop vertex 1.0 -0 1e0 vertex 0 1.000000e+00 2 vertex 1 1 3 endloop endfacet' 'endsolid name' >mesh
	lines OFF '4 2 0' '0 0 0' '1 0 1' '0 1 2' '1 1 3' '3 0 1 2' '3 1 2 3' | zzlevel >wanted
	silent zzlevel mesh | cmp - wanted
	zero=00000000 minus=00000080 one=0000803f two=00000040
	{ printf %80s '' && bytes 02000000 $zero$zero$zero $zero$zero$zero $one$zero$one $zero$one$two 0000 $zero$zero$zero $one$minus$one $minus$one$two $one$one 00004040 ffff; } >binary
	silent zzlevel binary | same_as zzlevel mesh
}

@test "a bad STL file is refused" {
	refuses 'stdin:8: the mesh is cut short: expected endsolid' zzlevel < <(sed 8q "$WANTED/tri.stl")
	refuses 'stdin:6: the facet has 2 vertices' zzlevel < <(sed 4d "$WANTED/tri.stl")
	refuses "stdin:4: expected vertex or endloop, not '7'" zzlevel < <(sed '4s/$/ 7/' "$WANTED/tri.stl")
	refuses "stdin:4: the coordinate '5,5' is not" zzlevel < <(sed '4s/$/,5/' "$WANTED/tri.stl")
	refuses 'no vertices' zzlevel < <(lines solid endsolid)
	refuses 'more follows the 18 triangles' zzlevel < <(meshfile stl-binary 3 && head -c 50 /dev/zero)
}

@test "a binary file that is cut anywhere is refused" {
	thorough
	for format in ply-little stl-binary npy pgm; do
		meshfile $format 3 >whole
		for ((size = $(wc -c <whole) - 1; size > 0; size -= size / 6 + 1)); do
			head -c $size whole >part
			refuses part zzlevel part
		done
	done
}

@test "a header that claims too much takes no memory" {
	ply binary_little_endian 'element vertex 1000000000' "${XYZ[@]:1}" >huge.ply
	{ printf %80s '' && bytes ffffff08; } >huge.stl
	npy '<f8' False '16000, 16000' >huge.npy
	limit_memory 50000
	refuses 'counts 1000000000 of the element vertex, and only 0' zzlevel huge.ply
	refuses 'counts 150994943 triangles, and only 0' zzlevel huge.stl
	refuses 'cut short' zzlevel huge.npy
}

@test "an image or an array is a function on the plane" {
	zzlevel "$WANTED/field.pgm" | bars --dim 1 | is '1 co 1 5'
	lines OFF '6 4 0' '0 0 4' '1 0 0' '2 0 9' '0 1 7' '1 1 2' '2 1 3' '3 0 1 4' '3 0 4 3' '3 1 2 5' '3 1 5 4' | zzlevel >expected
	echo P2 3 2 9 4 0 9 7 2 3 >image
	silent zzlevel image | cmp - expected
	{ npy '|u1' False '2, 3' && bytes 040009070203; } >array
	zzlevel array | cmp - expected
	{ npy '>i2' True '2, 3' && bytes 0004 0007 0000 0002 0009 0003; } | zzlevel | cmp - expected
	echo P2 3 2 1 0 0 0 0 0 0 | zzlevel --values array | cmp - expected
	zzlevel --axis x image | bars | is '0 cc 0 2'
	echo P2 4 1 9 0 5 2 9 | zzlevel | bars | is '0 cc 0 9' '0 co 2 5' '0 oc 2 5'
	refuses 'a second image follows' zzlevel < <(cat image image)
	refuses '4 axes' zzlevel < <(npy '|u1' False '1, 1, 2, 3' && bytes 040009070203)
}

@test "a NaN is a hole in a grid" {
	{ npy '>f2' False '3, 3' && bytes 0000 3c00 4000 3c00 7e00 4200 4000 4200 4400; } >holed
	noted 'leaving out 1 of the 9 values' zzlevel holed | bars --all | grep -v '\(.\).\1$' | is '0 cc 0 4' '0 oo 0 4'
	refuses 'every value is NaN' zzlevel < <(npy '>f2' False '1, 1' && bytes 7e00)
	refuses 'row 0, column 1 is infinite' zzlevel < <(npy '>f2' False '1, 2' && bytes 0000 7c00)
}

@test "an array of values must fit the mesh" {
	refuses "there are 2 values for the mesh's 3" zzlevel --values <(npy '|u1' False 2, && bytes 0102) "$WANTED/tri.off"
	refuses 'the value at index 1 is infinite' zzlevel --values <(npy '>f2' False 3, && bytes 0000 7c00 0000) "$WANTED/tri.off"
	refuses 'the shape of the grid' zzlevel --values <(npy '|u1' False '3, 2' && bytes 010203040506) <<<'P2 3 2 9 4 0 9 7 2 3'
	{ npy '|i1' False '3, 1' && bytes ff0203; } | zzlevel --values /dev/stdin "$WANTED/tri.off" | bars | is '0 cc -1 3'
}

@test "--mesh reads the same formats" {
	meshfile off 6 >mesh
	zzlevel mesh >z
	apex z >chains
	zzslice --dim 1 --at 0 --format obj --mesh mesh --axis z chains >expected
	grep -q '^l' expected
	meshfile ply-big 6 | zzslice --dim 1 --at 0 --format obj --mesh /dev/stdin --axis z chains | cmp - expected
	zzlevel "$WANTED/field.pgm" >z
	apex z | zzslice --dim 1 --at 3 --format obj --mesh "$WANTED/field.pgm" --axis z | grep '^v' | sort |
		is 'v 0.5 1 3' 'v 0.6 0.6 3' 'v 1 0.5 3' 'v 1 1.5 3' 'v 1.4 1.4 3' 'v 1.5 1 3'
}

@test "a format that needs a library is refused with a converter" {
	refuses 'import vtk' zzlevel <<<'# vtk DataFile Version 4.2'
	refuses 'assimp export' zzlevel <<<glTF
	refuses 'a TIFF file' zzlevel < <(printf 'II*\0\0\0\0\0')
	refuses 'an HDF5 file' zzlevel --values <(printf '\x89HDF\r\n') "$WANTED/tri.off"
}

@test "a PLY header that is out of order or says a thing twice is refused" {
	refuses 'a second format line' zzlevel < <(ply ascii 'format ascii 1.0')
	refuses 'expected the format line before' zzlevel < <(lines ply "${XYZ[@]}" end_header)
	refuses 'the property comes before any element' zzlevel < <(ply ascii 'property float x')
	refuses 'a second element of vertices' zzlevel < <(ply ascii "${XYZ[@]}" "${XYZ[@]}")
	refuses 'the mesh has no vertices' zzlevel < <(ply ascii 'element vertex 0')
	refuses 'limit of 1024 elements' zzlevel < <(ply ascii 'element e'{0..1024}' 0')
	refuses 'limit of 4096 properties' zzlevel < <(ply ascii 'element e 0' 'property float p'{0..4096})
	refuses 'was this one saved as text' zzlevel < <(printf '\357\273\277' && ply binary_big_endian "${XYZ[@]}")
	refuses 'cut short' zzlevel < <(ply ascii "${XYZ[@]}" && lines '0 0 0' '1 0')
	refuses "expected a whole number in face 0, not 'x'" zzlevel < <(ply ascii "${XYZ[@]}" "${FACE[@]}" && lines {0..2}' 0 0' '3 0 1 x')
}

@test "other meshes and values that cannot be read are refused with the cause" {
	refuses 'binary OFF is not read' zzlevel <<<'OFF BINARY'
	refuses 'stdin:3: the vertex lies at infinity' zzlevel < <(lines 4OFF '1 0 0' '1 1 1 0')
	refuses 'expected a count of faces' zzlevel < <(lines OFF '1 x 0')
	refuses 'cut short after a backslash' zzlevel < <(lines "v 0 0 \\")
	refuses 'NaN or infinite' zzlevel < <(printf %80s '' && bytes 01000000 "$(printf %024d 0)" 0000c07f "$(printf %068d 0)")
	refuses 'endfacet' edited "$WANTED/tri.stl" '/endfacet/s/.*/oops/' zzlevel
	refuses 'column 2 is one too many' zzlevel --values <(lines '1 2' '3 4' '5 6') "$WANTED/tri.off"
	refuses 'the value at vertex 1 has too many digits' zzlevel --direction 1e399,0,0 <<<'v 100 0 0'
	refuses 'version 4 of the .npy format' zzlevel < <(printf '\x93NUMPY\4\0\0\0\0\0')
	refuses 'longer than the limit of 65536' zzlevel < <(printf '\x93NUMPY\2\0\1\0\1\0')
}

@test "a line may go on after a word's backslash, and a face may end where it began" {
	lines 'v 0 0 0' 'v 1 0 1' 'v 0 1 2' 'f 1 2 3' | zzlevel >expected
	lines "v 0 0\\" 0 'v 1 0 1' 'v 0 1 2' 'f 1 2 3 1' | zzlevel | cmp - expected
}

@test "a face that crosses itself gets a note" {
	lines 'v 3 0 2' 'v 0 0 2' 'v 3 0 1' 'v 3 0 0' 'v 2 0 3' 'f 1 2 3 4 5' >bow.obj
	noted 'a face crosses itself' zzlevel bow.obj >z
}

@test "an ear is not cut across a corner that lies on its side" {
	corners=('0 0 0' '4 0 0' '4 0 4' '2 0 2' '0 0 4')
	for start in 0 1 2 3 4; do
		for face in '1 2 3 4 5 1 2 3 4 ' '5 4 3 2 1 5 4 3 2 '; do
			lines "${corners[@]/#/v }" "f ${face:2*start:10}" >notch.obj
			silent zzlevel notch.obj | bars | is '0 cc 0 4' '0 oc 2 4'
			zzlevel --axis x notch.obj | awk '/^i (1-3|3-1|2-5|5-2)$/' | is
		done
	done
}
