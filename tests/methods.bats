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
