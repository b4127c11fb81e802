#!/usr/bin/env bats

load helpers/common

costs() {
	awk -f "$HELPERS/costs.awk" "$@"
}

# The costs of `loose` beside those of `tight`, after sed has run the script, if one is given, on both.
both_costs() {
	sed "${1:-}" loose | costs - >loose.costs
	sed "${1:-}" tight | costs - >tight.costs
	paste loose.costs tight.costs
}

# Tightens `loose` against `z`. The bars stay, no cost rises, and the result is proved.
tightens() {
	zztighten z loose >tight
	zzcheck --all z tight
	zzbars tight | same_as zzbars loose
	both_costs | awk '$4 > $2 { exit 1 }'
}

@test "seeded zigzags stay proved, and no bar's cost rises" {
	for seed in $(seeds 30); do
		randomzz "$seed" $((60 + 10 * seed)) timed >z
		for options in --method=lazy '--method=sweep --field=3' '--method=sweep --field=2147483647'; do
			# shellcheck disable=SC2086 # the words are the options
			apex z $options >loose
			tightens
		done
	done
}

@test "scrambled chains become much shorter" {
	for seed in $(seeds 6); do
		randomzz "$seed" 80 | zz2cone >z
		coneexport --format mtx z | awk -v p=5 -v seed="$seed" -f "$HELPERS/textbook.awk" |
			coneimport --format mtx --field 5 z | liftcycles >loose
		tightens
		ranks z tight
		both_costs >>both
	done
	awk '{ before += $2; after += $4 } END { exit !(after < 0.8 * before) }' both
}

@test "workloads and cubes stay proved, and get shorter" {
	workload video 32 12 1 | zzcube >video.cone
	workload contacts 40 900 1 | zzgraph --window 6 | zz2cone >contacts.cone
	workload layers 100 8 1 | zz2cone >layers.cone
	for cone in video contacts layers; do
		cp $cone.cone z
		conereduce --all --field 3 --method sweep z | liftcycles >loose
		tightens
		both_costs | awk '{ before += $2; after += $4 } END { exit !(after < before) }'
	done
}

@test "a loop is rerouted past an older loop that outlives it" {
	lines 'i a' 'i b' 'i c' 'i d' 'i e' 'i f' 'i a b' 'i b c' 'i c d' 'i d e' 'i e f' 'i a e' 'i a f' >z
	lines '#apex 1 steps 13' 'b 13 inf 1 cc' 'h 13 inf 1:a,b 1:b,c 1:c,d 1:d,e 1:e,f 1:a,f' '#end' |
		zztighten z | zzslice | cut -f 7 | is cycle '1:a,e 1:a,f 1:e,f'
}

@test "a loop round a picture's rim closes in on its hole" {
	lines P1 7 7 1111111 1111111 1111111 1110111 1111111 1111111 1111111 | zzcube >z
	conereduce --dim 1 z | liftcycles | zztighten z | zzslice --vertices | cut -f 7 | is cycle '3_3 3_4 4_3 4_4'
}

@test "in dimension 0 a single path or loop is left" {
	lines 'i a' 'i b' 'i c' 'i d' 'i a d' >z
	lines '#apex 1 steps 5' 'b 3 inf 0 cc' 'h 3 inf 1:a 1:b 1:c' 'b 4 5 0 co' 'h 4 5 1:a 1:d' 'v 5 1:a,d' '#end' |
		zztighten z | zzslice | cut -f 7 | is cycle 1:c '1:a 1:d'
}

@test "a stream that breaks a rule is refused" {
	lines 'i a' 'i b' 'i c' 'i a b' 'i b c' 'i a c' 'd a b' >z
	lines '#apex 1 steps 7 field 3' 'b 1 inf 0 cc' 'h 1 inf 1:a' 'b 2 4 0 co' 'h 2 4 1:a 2:b' 'v 4 1:a,b' \
		'b 6 7 1 cc' 'h 6 7 1:a,b 1:b,c 2:a,c' '#end' >a
	damaged() { edited a "$1" zztighten z; }
	damaged '' | zzcheck z
	refuses 'bar 2: step 4: wrong type cc: the step inserts a cell' damaged 's/^b 2 4 0 co/b 2 4 0 cc/'
	refuses 'bar 2: step 2: wrong type oo: the step inserts a cell' damaged 's/^b 2 4 0 co/b 2 4 0 oo/'
	refuses 'bar 6: step 7: wrong type co: the step deletes a cell' damaged 's/^b 6 7 1 cc/b 6 7 1 co/'
	refuses 'stdin:3: bar 1: step 1: rule 1: the cell b is not in the complex' damaged 's/^h 1 inf 1:a/& 1:b/'
	refuses 'rule 1: the cell a has the wrong dimension' damaged 's/^v 4 .*/& 1:a/'
	refuses 'bar 6: step 6: rule 1: z is not a cycle' damaged 's/2:a,c/1:a,c/'
	refuses 'bar 2: step 4: rule 2' damaged 's/^v 4 1/v 4 2/'
	refuses 'bar 1: step 1: rule 3' damaged '/^h 1 inf/d'
}

@test "a reference that is not the stream's, or is no complex, is refused" {
	refuses 'alive together with one label, a' zztighten <(lines '#cone 1 steps 2' 'c 1 inf 0 a' 'c 2 inf 0 a' '#end') \
		<(lines '#apex 1 steps 2' '#end')
	refuses 'boundary of the boundary of cell 13' zztighten <(tr -d - <"$V1/walk.cone") "$V1/walk.apex"
	refuses 'times differ' edited "$V1/walk.apex" 's/^t 8 1/t 8 1.5/' zztighten "$V1/walk.zz"
	lines 't 1' 'i a' 'i b' 't 2' 'i a b' >z
	zz2cone --stream z | conereduce --all | liftcycles >a
	refuses 'bar 2 reaches past the 2 steps' zztighten <(head -n 3 z) a
	refuses 'times differ' zztighten <(sed 's/t 2/t 3/' z) a
	refuses 'the stream has 3 steps, but' zztighten <(cat z && lines 'i c') a
}

@test "chains in chapters are tightened, against a reference with or without them" {
	for seed in $(seeds 4); do
		randomzz "$seed" 200 timed | if ((seed == 4)); then grep -v ^t; else cat; fi >plain
		zz2cone --chapter 7 plain >chapters
		conereduce --all --field 3 chapters | liftcycles >loose
		for reference in plain chapters; do
			zztighten $reference loose >tight
			zzcheck --all plain tight
			zzcheck --all chapters tight
			zzbars tight | same_as zzbars loose
			zzslice --changes tight >/dev/null
		done
		steps=$(grep -c '^[id]' plain)
		both_costs "1s/.*/#apex 1 steps $steps/" |
			awk '$4 > $2 { rose = 1 } { saved += $2 - $4 } END { exit rose || !saved }'
		zztighten plain tight | zzcheck --all plain
		zztighten --top 2 --until end plain loose | zzbars | same_as zzbars --top 2 --until end loose
		for shard in 0 1; do
			zztighten --shard $shard/2 plain loose >shard$shard
		done
		zzslice --changes shard0 shard1 | same_as zzslice --changes tight
		apex plain | zztighten chapters | zzcheck --all plain
	done
}

@test "an empty stream in chapters stays one" {
	lines '#zigzag 1' '#end' >z
	zz2cone --stream z | conereduce | liftcycles >loose
	zztighten z loose | cmp - loose
}

@test "more bars than one batch holds are all tightened" {
	workload graph 40 6000 1 >z
	apex z >loose
	[ "$(zzbars loose | wc -l)" -gt 5000 ]
	tightens
}
