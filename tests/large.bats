#!/usr/bin/env bats
# Inputs so large that their hashes collide, or that a page must thin them.

load helpers/common

HEADER='bar dim type birth death at cycle'

# Among 300,000 keys about ten pairs have the same hash of 32 bits.
many() {
	awk 'BEGIN { for (i = 0; i < 300000; i++) print '"$1"' }'
}

@test "edges, simplices and cells whose hashes collide stay apart" {
	thorough
	many '0, i, i + 1' >rows
	zzgraph --stream --window 1 --collapse rows | grep -c '^i .* ' | is 300000
	zzimport --format frames rows | grep -c '^i .* ' | is 300000
	{ many '"i 0"' && many '"r 1", i'; } | zzimport --format gudhi | awk '$1 == "c" && $3 == $2 + 300000' | wc -l | grep -x ' *300000'
	{ many '0, "hub", i' && many '1, "hub", 2 * i'; } | zzgraph --frames --collapse | grep -c '^d .* ' | is 150000
}

@test "vertices, edges and triangles whose hashes collide stay apart" {
	thorough
	{ many '"v", int(i / 2), i % 2, i' && many '"f", i + 1, i + 2, i + 3' | sed '299999,$d'; } >strip.obj
	silent zzlevel --weld strip.obj | cksum >welded
	silent zzlevel strip.obj | tee z | cksum | cmp - welded
	bars <z | is '0 cc 0 299999'
	[ "$(grep -c '^i [0-9]*-[0-9]*$' z)" -eq $((2 * 300000 - 3)) ]
}

@test "a page thins a long run of points, and says so" {
	thorough
	awk 'BEGIN { print "id,t,x,y"; for (t = 0; t < 1100; t++) for (i = 0; i < 1000; i++) print i "," t "," i "," t }' >points
	lines "$HEADER" '1 0 cc 0 inf 0 1:5' '1 0 cc 0 inf 1099 1:6' >t
	noted 'thinned to one frame in 2' zzplot explore --points points t | tail -n 1 | is '</html>'
}

@test "a page thins a bar of very many changes, and says so" {
	thorough
	awk -v header="$HEADER" 'BEGIN { print header; for (t = 0; t < 2400; t++) {
		printf "1 0 cc 0 inf %d", t; for (i = 0; i < 1000; i++) printf " 1:%d", 2 * i + t % 2; print "" } }' >t
	noted 'thinned to at most 1200 cycles a bar' zzplot explore t | tail -n 1 | is '</html>'
}

@test "a page thins a film of noise, and says so" {
	thorough
	awk 'BEGIN { srand(1); print "P5 640 640 127"; for (i = 0; i < 409600; i++) printf "%c", 1 + int(127 * rand()) }' >frame
	for _ in {1..80}; do cat frame; done >film
	lines "$HEADER" '1 0 cc 0 inf 0 1:0_0' '1 0 cc 0 inf 79 1:0_1' >t
	noted 'pictures are thinned to one frame in 2' zzplot explore --frames film t >page
	grep -F "[$(seq -s , 0 2 78)]" page >/dev/null
}
