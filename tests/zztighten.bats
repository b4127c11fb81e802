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

# tightens_both_ways [OPTION]...: all bars of `z`, in chapters and then whole. The options go to conereduce.
tightens_both_ways() {
	zz2cone --chapter 1000 z | conereduce --quiet --all "$@" | liftcycles >loose
	zztighten z loose >tight
	zzcheck --all z tight
	zzbars tight | same_as zzbars loose
	both_costs "1s/.*/#apex 1 steps $(grep -c '^[id]' z)/" | awk '$4 > $2 { exit 1 }'
	apex z "$@" >loose
	tightens
}

# sparse SHAPE SIZE: writes `z`.
sparse() {
	awk -v shape="$1" -v n="$2" -f "$HELPERS/sparse.awk" | zzgraph >z
}

# The different sizes of the cycles in a table from zzslice, rising.
cycle_sizes() {
	tail -n +2 | cut -f 7 | awk 'NF { print NF }' | sort -nu
}

# The mean over the loops of an apex stream of their mean sizes.
mean_loop() {
	costs "$1" | awk 'NR == FNR { cost[$1] = $2; next }
		$1 == "#apex" { end = $4 + 1 }
		$1 == "b" && $4 == 1 { sum += cost[$2] / (($3 == "inf" ? end : $3) - $2); loops++ }
		END { print sum / loops }' - "$1"
}

# detour VERTICES EDGES: writes `z`, where the last edge joins the roots of two binary trees with so many vertices
# in all. Two paths join them too, of 30 edges and of EDGES, and the loop in `loose` takes the first.
detour() {
	awk -v vertices="$1" -v edges="$2" '
		function insert(cell) { print "i " cell; steps++ }
		function path(name, count,    i, from, to, terms) {
			from = 2
			for (i = 1; i <= count; i++) {
				to = i < count ? name + i : 3
				if (i < count)
					insert(to)
				insert(from " " to)
				terms = terms " 1:" (from < to ? from "," to : to "," from)
				from = to
			}
			return terms
		}
		BEGIN {
			for (i = 2; i < vertices; i++) {
				insert(i)
				if (i > 3)
					insert(int(i / 2) " " i)
			}
			long = path(10000, 30)
			path(20000, edges)
			insert("2 3")
			print "#apex 1 steps " steps "\nb " steps " inf 1 cc\nh " steps " inf 1:2,3" long "\n#end" >"loose"
		}' >z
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

@test "a tree with passing edges is tightened, whole and in chapters" {
	sparse tree 3000
	tightens_both_ways
}

@test "two hubs that share their neighbours and then meet have loops of three or four edges" {
	awk 'BEGIN { print "t,u,v"; for (i = 0; i < 3000; i++) print "0,A,c" i "\n0,B,c" i; print "1,A,B\n5,x,y" }' |
		zzgraph --window 3 >z
	tightens_both_ways
	zzslice --dim 1 --at 0 tight | cycle_sizes | is 4
	mean_loop tight | awk '{ exit !($1 < 3.5) }'
}

@test "sparse networks of every shape stay proved, whole and in chapters" {
	local shapes
	sed -n 's/.*shape == "\(.*\)".*/\1/p' "$HELPERS/sparse.awk" >names
	mapfile -t shapes <names
	[ "${#shapes[@]}" -gt 30 ]
	for i in $(seeds "${#shapes[@]}" 0); do
		echo "${shapes[i]}"
		sparse "${shapes[i]}" 600
		tightens_both_ways --field 3
	done
}

@test "the loops of a few hundred people's contacts come to under six edges" {
	workload contacts 400 15000 1 | zzgraph --window 300 >z
	zz2cone z | conereduce --dim 1 | liftcycles >loose
	zztighten z loose >tight
	zzcheck z tight
	mean_loop loose | awk '{ exit !($1 > 7) }'
	mean_loop tight | awk '{ exit !($1 < 6) }'
}

@test "in a large grid every loop closes in on one square" {
	sparse still-grid 2500
	apex z >loose
	tightens
	zzslice --dim 1 --changes tight | cycle_sizes | is 4
}

@test "a search in a large network stays near the cycle, and --effort widens it" {
	detour 4000 20
	zztighten z loose | zzslice | cycle_sizes | is 31
	zztighten --effort 100 z loose | zzslice | cycle_sizes | is 21
	detour 4000 3
	zztighten z loose | zzslice | cycle_sizes | is 4
}

@test "a search in a small network goes everywhere" {
	detour 400 20
	zztighten z loose | zzslice | cycle_sizes | is 21
}

@test "a loop is rerouted through a hub, however late its spokes came" {
	{
		lines 'i hub' 'i a' 'i b' 'i c' 'i d' 'i e' 'i a b' 'i b c' 'i c d' 'i d e'
		seq 1000 | awk '{ print "i " $1 "\ni " $1 " hub" }'
		lines 'i a hub' 'i e hub' 'i a e'
	} >z
	lines '#apex 1 steps 2013' 'b 2013 inf 1 cc' 'h 2013 inf 1:a,b 1:b,c 1:c,d 1:d,e 1:a,e' '#end' |
		zztighten z | zzslice | cut -f 7 | is cycle '1:a,e 1:a,hub 1:e,hub'
}

@test "a large network gives the same cycles at any thread count, and in shards" {
	for shape in tree many-hubs grid-diagonals porous; do
		sparse $shape 1500
		apex z >loose
		zztighten --threads 1 z loose >tight
		zztighten --threads 5 z loose | cmp - tight
		for shard in 0 1; do
			zztighten --shard $shard/2 z loose >shard$shard
		done
		zzslice --changes shard0 shard1 | same_as zzslice --changes tight
	done
}

@test "a void among voxels gets its wall, while it moves and over any field" {
	awk 'BEGIN { for (i = 0; i < 3 * 1000; i++) {
		x = i % 10 - int(i / 1000); y = int(i / 10) % 10; z = int(i / 100) % 10
		print !(x >= 3 && x <= 5 && y >= 4 && y <= 6 && z >= 6 && z <= 8) } }' | byte_array 3,10,10,10 >void.npy
	for case in '2 26 54' '3 26 54' '5 6 96'; do
		read -r field connectivity squares <<<"$case"
		zzcube --max-dim 2 --connectivity "$connectivity" void.npy >cone
		conereduce --dim 2 --field "$field" cone | liftcycles | zztighten cone >tight
		zzcheck cone tight
		zzslice --at 0 --at 1 --at 2 tight | awk -F '\t' 'NR > 1 { print split($7, terms, " ") }' | is "$squares" "$squares" "$squares"
	done
}
