#!/usr/bin/env bats

load helpers/common

every_step() {
	# shellcheck disable=SC2046 # the words are the options
	zzslice $(seq "$1" | sed 's/^/--step=/')
}

reduced() {
	lines '#reduced 1 steps 4 field 2' 'c 1 inf 0 a' 'c 2 inf 0 b' 'c 3 4 1 a,b 2 -1' "$@" '#end'
}

@test "the edge that comes and goes lifts to three bars" {
	reduced 'p 1 ^1 ^1' 'p 2 3 3' 'p ^2 ^3 ^3' | liftcycles |
		is '#apex 1 steps 4 field 2' 'b 1 inf 0 cc' 'h 1 inf 1:a' 'b 2 3 0 co' 'h 2 3 1:a 1:b' 'v 3 1:a,b' \
			'b 4 inf 0 oc' 'h 4 inf 1:a 1:b' 'v 4 1:a,b' '#end'
}

@test "the lift agrees with the paper's appendix at every step" {
	for seed in $(seeds 12); do
		for options in --method=lazy '--method=sweep --field=5'; do
			# shellcheck disable=SC2086 # the words are the options
			randomzz "$seed" 150 | zz2cone | conereduce $options >r
			liftcycles r | every_step 150 >fast
			slowlift r | every_step 150 | cmp - fast
			[ "$(wc -l <fast)" -gt 100 ]
		done
	done
}

@test "any valid V lifts, for all four types" {
	for seed in $(seeds 12); do
		field=$((seed % 3 ? seed % 3 * 4 - 1 : 2))
		randomzz "$seed" 70 | zz2cone >cone
		coneexport --format mtx cone | awk -v p=$field -v seed="$seed" -f "$HELPERS/textbook.awk" |
			coneimport --format mtx --field $field cone | liftcycles | tee -a all >a
		zzcheck --all cone a
		ranks cone a
	done
	awk '$1 == "b" { print $5 }' all | sort -u | is cc co oc oo
}

@test "pairs and terms come in any order, and terms add up" {
	reduced 'p ^2 ^3 ^3' 'p 2 3 3 -3 5:3' | liftcycles | zzbars | cut -f 1 | is bar 2 4
}

@test "a pair of cones over cells that stay is skipped" {
	lines '#reduced 1 steps 3' 'c 1 inf 0 a' 'c 2 inf 0 b' 'c 3 inf 1 a,b 2 -1' 'p ^2 ^3 ^3' '#end' >r
	liftcycles r | is '#apex 1 steps 3 field 2' '#end'
	zzbars r | wc -l | grep -x ' *1'
}

@test "a chain that is not its pair's is refused" {
	refuses 'stdin:5: the last column of the chain is ^2, not ^1' liftcycles < <(reduced 'p 1 ^1 ^1 ^2')
	refuses "stdin:5: the last row of the chain's boundary is 2, not 1" liftcycles < <(reduced 'p 1 3 3')
	refuses 'should be 3, but there is none' liftcycles < <(reduced 'p 2 3 3 3')
	refuses 'the term 1 differs in dimension' liftcycles < <(reduced 'p 2 3 3 1')
}

@test "records that are no pairs are refused by each reader" {
	for reader in liftcycles zzbars conereduce; do
		refuses 'stdin:5: there is no cell 4' $reader < <(reduced 'p 2 4 4')
		refuses 'stdin:5: 3 and 2 are no pair' $reader < <(reduced 'p 3 2 2')
		refuses 'their dimensions are 0 and 0' $reader < <(reduced 'p 1 2 2')
		refuses 'stdin:6: bar 2: step 2 ends two bars' $reader < <(reduced 'p 2 3 3' 'p 2 3 3')
	done
}
