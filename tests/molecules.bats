#!/usr/bin/env bats
# PDB and GRO files, and the boxes of other molecules.

load helpers/common

loops() {
	zzrips --radius "$@" | bars --dim 1 | cut -f 3,4
}

# atom RECORD NAME LOCATION RESIDUE NUMBER X Y Z ELEMENT: a line of a PDB file.
atom() {
	printf '%-6s%5d %-4s%1s%3s A%4d    %8.3f%8.3f%8.3f  1.00  0.00          %2s\n' "$1" 1 "${@:2}"
}

# cell A B C ALPHA BETA GAMMA GROUP
cell() {
	printf 'CRYST1%9.3f%9.3f%9.3f%7.2f%7.2f%7.2f %-11s   1\n' "$@"
}

@test "a ring in PDB or GRO is a loop in its first two frames" {
	silent zzpoints "$MISREAD/ring.pdb" | loops 3 | is '0 2'
	silent zzpoints "$MISREAD/ring.gro" | loops 0.3 | is '0 2'
	loops 3 "$MISREAD/ring.xyz" | is '0 2'
	for file in ring.pdb ring.gro; do
		sed 's/$/\r/' "$MISREAD/$file" | zzpoints | same_as zzpoints "$MISREAD/$file"
	done
}

@test "PDB: numbers that touch, elements, names and alternate locations" {
	{ echo 'HEADER    TEST' && atom ATOM ' CA' '' ALA 1 -100.123 -200.456 1000.5 C && echo TER &&
		atom ATOM ' OG' A SER 2 1 1 1 O && atom ATOM ' OG' B SER 2 2 2 2 O && atom ATOM ' OG' B SER 3 3 3 3 O &&
		atom HETATM CA '' CA 4 4 4 4 CA && lines 'CONECT    1    2' END; } >a.pdb
	noted 'a.pdb:5: skipping an atom' zzpoints a.pdb | cut -f 1-3 | is 't id x' '0 0 -100.123' '0 1 1.000' '0 2 3.000' '0 3 4.000'
	for choice in C:0 Ca:3 'CA:0 3' 'O:1 2'; do
		zzpoints --quiet --only "${choice%:*}" a.pdb | tail -n +2 | cut -f 2 | paste -s -d ' ' | is "${choice#*:}"
	done
	{ atom ATOM 1HB '' ALA 1 0 0 0 '' && atom ATOM ' NA' '' NA 2 1 0 0 '' && atom HETATM FE '' HEM 3 2 0 0 '' && atom ATOM ' NA' '' HEM 3 3 0 0 ''; } >bare.pdb
	noted 'as H from 1HB' zzpoints --only H,Na,Fe bare.pdb | cut -f 2 | is id 0 1 2
	grep ^HETATM "$MISREAD/ring.pdb" | sed 6q | zzrips --radius 3 --columns _,_,_,_,_,_,x,y,z | bars --dim 1 | is '1 cc 0 inf'
}

@test "PDB: frames end at ENDMDL or END, and each has the last box before it" {
	point() { atom ATOM ' O' '' HOH 1 "$1" 0 0 O; }
	{ cell 10 10 10 90 90 90 'P 1' && point 1 && echo END && point 2 && echo END && cell 10 20 30 90 90 60 'P 1' && lines MODEL ENDMDL MODEL &&
		point 3 && lines ENDMDL END && cell 1 1 1 90 90 90 'P 1' && point 4; } >a.pdb
	silent zzpoints a.pdb | cut -f 1,3,6 | is 't x box' '0 1.000 10:10:10' '1 2.000 10:10:10' '2  ' \
		'3 3.000 10:0:0:10:17.3205080756888:0:0:0:30' '4 4.000 0:0:0'
	{ cell 50 60 70 90 90 90 'P 21 21 21' && point 1; } >crystal.pdb
	noted 'the space group P 21 21 21' zzpoints crystal.pdb | is 't id x y z' '0 0 1.000 0.000 0.000'
	{ cell 9 9 9 10 10 170 'P 1' && point 1; } | refuses 'stdin:1: no cell has the angles' zzpoints
	head -n 12 "$MISREAD/ring.pdb" | refuses 'cut short: the frame of line 10 has 2 atoms' zzpoints
	sed '12s/.\{30\}$//' "$MISREAD/ring.pdb" | refuses 'stdin:12: the line ends early' zzpoints
	sed '12s/^/ /' "$MISREAD/ring.pdb" | refuses 'stdin:12: an atom' zzpoints
}

@test "GRO: times, any precision, velocities and triclinic boxes" {
	lines 'Water in a box t=  10.50000 step= 7' 2 '    1SOL     OW    1   1.00000-100.20000   3.00000  0.100000  0.200000  0.300000' \
		'    2NA      NA99999   4.00000   5.00000   6.00000  0.100000  0.200000  0.300000' '1 2 3 0 0 0.4 0 0.5 0.6' '' >a.gro
	silent zzpoints a.gro | is 't id x y z box' '10.5 0 1.00000 -100.20000 3.00000 1:0:0:0.4:2:0:0.5:0.6:3' \
		'10.5 1 4.00000 5.00000 6.00000 1:0:0:0.4:2:0:0.5:0.6:3'
	noted 'as O from OW' zzpoints --only O a.gro | cut -f 2 | is id 0
	silent zzpoints --only NA a.gro | cut -f 2 | is id 1
	refuses '--only keeps nothing' zzpoints --only N a.gro
	refuses 'a.gro:1: this frame has the time of the one before; zzpoints --renumber' zzpoints a.gro a.gro
	silent zzpoints --renumber a.gro a.gro | cut -f 1 | uniq | is t 0 1
	lines '' 1 '    1SOL     OW    1   1.000   2.000   3.000' 40000.0000040000.0000040000.00000 >b.gro
	cat b.gro b.gro | zzpoints | cut -f 1,6 | is 't box' '0 40000:40000:40000' '1 40000:40000:40000'
	cat a.gro b.gro | refuses 'lacks a time, unlike the first' zzpoints
	for count in $(seq 10 17); do
		head -n "$count" "$MISREAD/ring.gro" | refuses 'cut short' zzpoints
	done
	sed '11s/6/5/' "$MISREAD/ring.gro" | refuses 'stdin:17: the box, of 3 or 9 numbers' zzpoints
	cat "$MISREAD/ring.gro" "$MISREAD/ring.gro" | refuses 'the time runs back from 2 to 0' zzrips --stream --radius 0.3
}

@test "XYZ: i-PI's cell, vectors after the atoms, and atoms without elements" {
	silent zzpoints "$MISREAD/cell.xyz" | loops 1.6 | is '0 inf'
	box_of() { lines 1 "$1" 'C 0 0 0' "${@:2}" | zzpoints | tail -n 1 | cut -f 6; }
	box_of '# CELL(abcABC): 10 20 30 90 90 90 positions{angstrom} cell{atomic_unit}' | is 5.29177210903:10.58354421806:15.87531632709
	box_of '# CELL{H}: 4 1 2 0 5 3 0 0 6' | is 4:0:0:1:5:0:2:3:6
	box_of '# CELL[GENH]: 4 1 2 0 5 3 0 0 6' | is 4:1:2:0:5:3:0:0:6
	box_of '' 'VEC1 3.6 0 0' 'VEC2 0 4 0' | is 3.6:4:0
	lines 2 '' 'Cu 0 0 0' 'Cu 1.8 1.8 0' 'VEC1 3.6 0 0' 'VEC2 0 3.6 0' 'VEC3 0 0 3.6' >vectors
	cat vectors vectors | silent zzpoints | cut -f 1,2,6 | is 't id box' '0 0 3.6:3.6:3.6' '0 1 3.6:3.6:3.6' '1 0 3.6:3.6:3.6' '1 1 3.6:3.6:3.6'
	lines 1 'step 4 box 9.5 9.5 9.5' 'C 0 0 0' >other
	noted 'other:2: skipping this comment, though it seems to give a box' zzpoints other >/dev/null
	lines 3 '' '0 0 0' '1.5 0 0' '0 1.5 0' | silent zzpoints | is 't id x y z' '0 0 0 0 0' '0 1 1.5 0 0' '0 2 0 1.5 0'
	lines 3 '' 4 5 | zzpoints | is 't id x' '0 0 3' '0 1 4' '0 2 5'
}

@test "the thin side of a planar simulation's box gets no note" {
	zzpoints "$MISREAD/flat.dump" >table
	silent zzrips --radius 3 table | bars --dim 1 | is '1 cc 0 inf'
	cut -f 1-5 table | silent zzrips --radius 3 --box 40,0,0,7,40,0,0,0,1 >/dev/null
	noted 'repeats after 40' zzrips --radius 14 table >/dev/null
	sed '$s/0$/0.1/' "$MISREAD/flat.dump" >bent
	noted 'repeats after 1' zzrips --radius 3 bent >/dev/null
}
