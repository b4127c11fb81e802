#!/usr/bin/env bats

load helpers/common

# The triangles of a surface as frames: all of them, then all but the first, then all again.
blinking() {
	for time in 0 1 2; do
		printf '%s\n' "$@" | sed "s/./ &/g; s/^/$time/" | if [ $time = 1 ]; then sed 1d; else cat; fi
	done | zzimport --format frames
}

@test "every case gives its table, by every method" {
	for table in "$CASES"/*.tsv; do
		for method in auto lazy sweep; do
			zz2cone "${table%.tsv}.zz" | conereduce --method $method | zzbars | cmp - "$table"
			proves "${table%.tsv}.zz" --method $method
		done
	done
}

@test "the edge that comes and goes has three pairs" {
	lines 'i a' 'i b' 'i a b' 'd a b' | zz2cone | conereduce | grep -v '^c' |
		is '#reduced 1 steps 4 field 2' 'p 1 ^1 ^1' 'p 2 3 3' 'p ^2 ^3 ^3' '#end'
}

@test "a circle that slides round is one loop" {
	lines '0 a b' '0 b c' '0 c a' '1 a b d' '1 b c' '1 c a' '2 a d' '2 d b' '2 b c' '2 c a' '3 a d' >circle
	zzimport --format frames circle | bars --dim 1 | is '1 cc 0 3'
}

@test "a torus that is punctured and closed again keeps its two loops" {
	blinking 013 124 235 346 450 561 602 023 134 245 356 460 501 612 >torus
	for field in 2 3; do
		bars --field $field <torus | is '0 cc 0 inf' '1 cc 0 inf' '1 cc 0 inf' '2 cc 0 1' '2 cc 2 inf'
		proves torus --field $field
	done
}

@test "a projective plane in motion has other bars over Z/2 than over Z/3" {
	blinking 123 134 145 156 162 235 346 452 563 624 >plane
	for method in lazy sweep; do
		bars --method $method <plane | is '0 cc 0 inf' '1 cc 0 inf' '2 cc 0 1' '2 cc 2 inf'
		bars --method $method --field 3 <plane | is '0 cc 0 inf' '1 oo 1 2'
		proves plane --method $method --field 3
	done
}

@test "cells with loops and large coefficients are reduced as they are" {
	lines '#cone 1 steps 4' 'c 1 inf 0 v' 'c 2 inf 1 e 1 -1' 'c 3 4 2 f 2 5:2' '#end' >cone
	for method in lazy sweep; do
		cone_bars --method $method --field 3 <cone | is '0 cc 1 inf' '1 cc 2 inf' '2 cc 3 4'
		cone_bars --method $method --field 5 <cone | is '0 cc 1 inf' '1 co 2 3' '1 oc 4 inf'
		conereduce --method $method --field 5 cone | liftcycles | zztighten cone | zzcheck --all cone
	done
}

@test "linear algebra at every step agrees" {
	for seed in $(seeds 12 101); do
		randomzz "$seed" 120 timed >z
		for field in 2 3 2147483647; do
			apex z --field $field --method lazy | ranks z
			apex z --field $field --method sweep | ranks z
		done
	done
}

@test "the rank test refuses a missing bar and a cycle that jumps" {
	apex "$EXAMPLES/walk.zz" --dim 0 >a
	refuses 'span too little' ranks "$EXAMPLES/walk.zz" a
	lines 'i a' 'i b' 'i c' >z
	apex z | sed 's/^h 1 inf 1:a/h 1 3 1:a\nh 3 inf 1:a 1:b/' >a
	refuses 'bar 1: step 3: the cycle does not map' ranks z a
}

@test "every kind of workload is proved, through many epochs and dense vectors" {
	for kind in 'graph 60 6000' 'swarm 90 60' 'layers 200 12' 'oscrips 50 0' 'volume 8 6' 'updown 24 2'; do
		# shellcheck disable=SC2086 # the words are the arguments
		workload $kind 7 timed >z
		zz2cone z | cone_bars --method lazy >expected
		for method in auto sweep; do
			zz2cone z | cone_bars --method $method | cmp - expected
			proves z --method $method
		done
		proves z --field 7
	done
}

@test "a basis too large for one word at the top of its tree is swept too" {
	awk 'BEGIN { for (i = 0; i < 270000; i++) print "i", i; for (i = 1; i < 270000; i += 997) print "i", 0, i "\ni", i, i + 1 }' >z
	proves z --method sweep
}

@test "every width of instructions gives the same bytes" {
	workload layers 400 8 1 | zz2cone >cone
	conereduce --method sweep cone >expected
	ZIGZAG_SIMD=none conereduce --method sweep cone | cmp - expected
	ZIGZAG_SIMD=avx2 conereduce --method sweep cone | cmp - expected
}

@test "auto takes the sweep for a swarm and the lazy reduction for a volume" {
	workload swarm 200 100 3 | zz2cone | conereduce --pairs-only --stats 2>&1 >/dev/null | grep '1 sweep'
	workload volume 10 6 3 | zz2cone | conereduce --pairs-only --stats 2>&1 >/dev/null | grep '1 lazy reduction'
}

@test "auto takes the sweep where loops and voids cancel in the Euler characteristic, but keeps a whole run's chains" {
	liquid 512 10 1 | zzrips --radius 1.4 --max-dim 2 --box 8,8,8 | zz2cone >cone
	conereduce --pairs-only --stats cone 2>said | same_as conereduce --pairs-only --method lazy cone
	grep '1 sweep' said
	conereduce cone | same_as conereduce --method lazy cone
}

@test "bars of zero length and above max-dim go, unless --all is given" {
	lines '#zigzag 1 max-dim 0' 't 0' 'i a' 'i b' 'i c' 'i a b' 't 1' 'i b c' 'i a c' '#end' >z
	bars <z | is '0 cc 0 inf' '0 co 0 1'
	bars --all <z | is '0 cc 0 inf' '0 co 0 0' '0 co 0 1' '1 cc 1 inf'
}

@test "pairs alone lead to chains, and a wrong pair is refused" {
	randomzz 5 200 timed | zz2cone >cone
	conereduce --field 3 --pairs-only cone >pairs
	conereduce --top 2 pairs | same_as conereduce --field 3 --top 2 cone
	refuses 'these pairs are over Z/3, not Z/5' conereduce --field 5 pairs
	lines 'i a' 'i b' 'i a b' | zz2cone | conereduce --pairs-only | sed 's/^p 1 ^1/p 1 3/; s/^p 2 3/p 2 ^2/' >wrong
	refuses 'wrong:5: the pair 1 3 is wrong' conereduce wrong
}

@test "a cone that is no zigzag is refused" {
	cone() { lines "#cone 1 steps $1" "${@:2}" '#end' >c; }
	cone 2 'c 1 inf 0 a' 'c 2 inf 1 e 3'
	refuses 'c:3: face 3 of cell 2 is not an earlier cell' conereduce c
	cone 3 'c 1 2 0 a' 'c 3 inf 1 e 2'
	refuses 'c:3: face 2 of cell 3 is not an earlier cell' conereduce c
	cone 3 'c 1 3 0 a' 'c 2 inf 1 e 1'
	refuses 'c:3: face 1 is deleted at step 3, before cell 2' conereduce c
	cone 2 'c 1 inf 0 a' 'c 2 inf 2 f 1'
	refuses 'c:3: face 1 has dimension 0' conereduce c
	cone 4 'c 1 3 0 a' 'c 2 3 0 b'
	refuses 'step 3 belongs to both' conereduce c
	cone 9 'c 1 2 0 a'
	refuses 'the header says 9 steps, but the cells above take 2' conereduce c
	cone 2 'c 2 inf 0 a' 'c 1 inf 0 b'
	refuses 'c:2: cell 2 comes too late' conereduce c
	cone 2 'c 1 inf 0 a' 't 1 0'
	refuses "c:3: unexpected record 't'" conereduce c
	cone 3 'c 1 inf 0 a' 'c 2 inf 1 e 1' 'c 3 inf 2 f 2' 'junk'
	refuses 'c:4: the boundary of the boundary of cell 3' conereduce c
}

@test "the field must be a prime below 2^31" {
	for field in 0 1 4 2147483648 2147483659 x; do
		misused 'a prime below 2^31' conereduce --field $field
	done
}

@test "a long path in a changing complex is swept by shortcuts, with the same bars and proved chains" {
	thorough
	for kind in 'graph 30 500' 'swarm 30 12'; do
		for joins in 1 9; do
			# shellcheck disable=SC2086 # the words are the arguments
			workload $kind 3 | awk -v size=1500 -v joins=$joins -f "$HELPERS/path.awk" >z
			for field in 2 5; do
				zz2cone z | cone_bars --method lazy --field $field >expected
				zz2cone z | cone_bars --method sweep --field $field | cmp - expected
				zz2cone --chapter 4000 z | cone_bars --method sweep --field $field | cmp - expected
				proves z --method sweep --field $field
			done
		done
	done
}
