#!/usr/bin/env bats
# Every method and field, on many random zigzags.

load helpers/common

@test "on seeded zigzags the methods give the same bars, and each is proved" {
	thorough
	for seed in $(seq 25); do
		randomzz "$seed" $((40 + 12 * seed)) >z
		zz2cone z >cone
		for field in 2 3 2147483647; do
			conereduce --pairs-only --field $field cone | zzbars >expected
			for method in auto lazy sweep; do
				conereduce --all --field $field --method $method cone | liftcycles >a
				zzcheck --all z a
				zzbars a | cmp - expected
			done
		done
	done
}

# Without chains, or under --stream, faces wait for their cofaces, and without chains cells are also hidden.
@test "the sweep's savings keep the lazy reduction's bars, on random zigzags cut anywhere" {
	for seed in $(seeds 24); do
		randomzz "$seed" $((60 + 15 * seed)) >z
		for field in 2 3; do
			bars --method lazy --field $field <z >expected
			bars --method sweep --field $field <z | cmp - expected
			zz2cone --chapter $((5 + seed)) z | cone_bars --method sweep --field $field | cmp - expected
			zz2cone --stream z | conereduce --method sweep --field $field | liftcycles | zzcheck --all z
		done
	done
}

@test "so they do on a flag complex with tetrahedra, through the cuts of --stream" {
	liquid 125 250 1 | zzrips --radius 1.6 --box 5,5,5 --max-dim 2 | zzexport --quiet --format fzz >z
	zz2cone --stream z >cone
	conereduce --pairs-only --method sweep --stats cone 2>&1 >/dev/null | grep -v ' 1 chapters'
	for field in 2 5; do
		bars --method lazy --field $field <z >expected
		grep -q $'^3\tcc' expected
		cone_bars --method sweep --field $field <cone | cmp - expected
		cone_bars --method sweep --field $field --dim 1 <cone | same_as grep "^1" expected
		conereduce --method sweep --field $field cone | liftcycles | zzcheck --all z
	done
}

@test "a face that is listed twice, or vanishes in the field, neither waits nor hides its coface" {
	lines '#cone 1 steps 9' 'c 1 inf 0 v' 'c 2 9 1 a 1 -1' 'c 3 8 1 b 1 -1' 'c 4 7 2 f 2 3:3' 'c 5 6 2 g 3 3' '#end' >cone
	cone_bars --method sweep <cone | is '0 cc 1 inf' '1 cc 2 9' '1 co 3 4' '1 oc 7 8' '2 cc 5 6'
	cone_bars --method sweep --field 3 <cone | is '0 cc 1 inf' '1 co 2 4' '1 co 3 5' '1 oc 6 8' '1 oc 7 9'
}
