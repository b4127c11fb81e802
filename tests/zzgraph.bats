#!/usr/bin/env bats

load helpers/common

# same_complexes TIMES TOP: the zigzag `z` has, at those times, the cliques of the graphs in `graphs`.
same_complexes() {
	awk -v top="$2" -f "$HELPERS/cliques.awk" graphs | sort >expected
	zz2cone z | awk -v times="$1" -f "$HELPERS/complexes.awk" | sort | diff expected -
	[ "$(wc -l <expected)" -gt 50 ]
	proves z
}

rows() {
	awk -v seed="$1" -v rows=150 -v bounds='12 11 11 4' -f "$HELPERS/numbers.awk"
}

@test "contacts give each time's flag complex" {
	for seed in 1 2 3; do
		rows $seed | awk '$2 != $3 { for (t = $1; t < $1 + 3; t++) print t, $2, $3 }' >graphs
		for join in union intersection; do
			rows $seed | zzgraph --window 3 --max-dim $seed --join $join >z
			same_complexes "$(seq -s ' ' 0 15)" $((seed + 1))
		done
	done
}

@test "intervals give each time's flag complex" {
	for seed in 4 5 6; do
		rows $seed | awk '$2 != $3 { for (t = $1; t < $1 + $4; t++) print t, $2, $3 }' >graphs
		rows $seed | awk '{ print $2, $3, $1, $1 + $4 }' | zzgraph --columns u,v,start,end --midpoints >z
		same_complexes "$(seq -s ' ' 0 15)" 2
	done
}

@test "snapshots give each time's graph, and the last one stays" {
	for seed in 7 8 9; do
		rows $seed | awk '{ for (t = 0; t < 13; t++) print t, $2 "\n" t, $3 } $2 != $3 { print $1, $2, $3; if ($1 == 11) print 12, $2, $3 }' >graphs
		rows $seed | zzgraph --frames --keep-vertices --no-fill >z
		same_complexes "$(seq -s ' ' 0 12)" 1
	done
}

@test "the order, direction and repeats of rows change nothing" {
	rows 1 | zzgraph --window 2 >expected
	(rows 1 | awk '{ print $1, $3, $2 }' && rows 1) | sort -k 3 | zzgraph --window 2 | cmp - expected
}

@test "contacts that touch merge, in exact arithmetic" {
	lines '0.1 a b' '0.3 b a' '1700000000.000000001 a b' | zzgraph --window 0.2 | bars |
		is '0 cc 0.1 0.5' '0 cc 1700000000.000000001 1700000000.200000001'
}

@test "the union keeps a class that the intersection loses" {
	lines '0 a b' '0 b c' '1 a c' '1 b c' >t
	zzgraph --frames t | bars | is '0 cc 0 inf'
	zzgraph --frames --join intersection --midpoints t | bars | is '0 cc 0 inf' '0 oo 0.5 1'
}

@test "an interval may stay open, and may not run back" {
	lines 'a b 1 inf' | zzgraph --columns u,v,start,end | bars | is '0 cc 1 inf'
	refuses "stdin:1: column 4: '1' is an end before its start" zzgraph --columns u,v,start,end <<<'a b 2 1'
}

@test "loops and empty intervals are skipped with a note" {
	lines 'a b 1 2' 'c c 1 2' 'a d 3 3' | zzgraph --columns u,v,start,end 2>&1 >/dev/null | cut -d : -f 3,4 |
		is '2: skipping a loop, a row that joins a vertex to itself (1 in all)' '3: skipping a row that ends when it starts (1 in all)'
}

@test "a complex that is too large is refused before it is written" {
	awk 'BEGIN { for (i = 0; i < 6; i++) for (j = 0; j < i; j++) print 7, i, j }' >t
	zzgraph --frames --max-cells 41 t >/dev/null
	refuses 'at time 7 the complex would pass the limit of 40 cells' zzgraph --frames --max-cells 40 t
	awk 'BEGIN { for (i = 0; i < 300; i++) for (j = 0; j < i; j++) print 7, i, j }' >t
	refuses 'raise --max-cells' zzgraph --frames --max-dim 4 t
	[ ! -s refused.out ]
}

@test "the mode must be clear" {
	misused 'either --window or --frames' zzgraph
	misused 'either --window or --frames' zzgraph --window 1 --frames
	lines '1 a b' >t
	misused 'either --window or --frames' zzgraph t
	misused 'longer than 0' zzgraph --window 0
	misused 'needs the roles' zzgraph --columns t,u --frames
	misused "unknown role 'x'" zzgraph --columns t,u,x --frames
}
