#!/usr/bin/env bats

load helpers/common

JOINS=('' '--midpoints' '--join intersection' '--join intersection --midpoints')

steps() {
	grep -c '^[id] ' "$1"
}

# same_bars COMMAND...: with --collapse it gives the same bars from fewer steps. Leaves the zigzags `full` and `small`.
same_bars() {
	echo "$*"
	"$@" >full
	"$@" --collapse >small
	bars <full >expected
	bars <small | diff expected -
	[ -s expected ]
	fewer=$(steps small)
	[ "$fewer" -lt "$(steps full)" ]
}

# contacts SEED ROWS TIMES PEOPLE: in order of time, each with a number below 20 after it.
contacts() {
	awk -v seed="$1" -v rows="$2" -v bounds="$3 $4 $4 20" -f "$HELPERS/numbers.awk" | awk '$2 != $3' | sort -n
}

# walkers SEED COUNT FRAMES STRIDE: `t id x y` in a square of side 1000. Now and then one is missing.
walkers() {
	awk -v seed="$1" -v rows=$(($2 * $3)) -v bounds='1000 1000 60' -f "$HELPERS/numbers.awk" |
		awk -v count="$2" -v stride="$4" '{
			id = (NR - 1) % count
			x[id] = NR <= count ? $1 : (x[id] + 1000 + $1 % (2 * stride + 1) - stride) % 1000
			y[id] = NR <= count ? $2 : (y[id] + 1000 + $2 % (2 * stride + 1) - stride) % 1000
			if ($3)
				print int((NR - 1) / count), id, x[id], y[id]
		}'
}

# Each row of a zzslice table has no boundary over Z/3, and only cells that the zigzag `full` has at that time.
cycles_of_full() {
	awk -F '\t' '
		FNR == NR {
			count = split($0, word, " ")
			label = word[2]
			for (i = 3; i <= count; i++)
				label = label "," word[i]
			if (word[1] == "t")
				now = word[2]
			if (word[1] == "i" || word[1] == "d")
				change[label, ++changes[label]] = now
			next
		}
		FNR > 1 {
			split("", boundary)
			for (t = split($7, terms, " "); t; t--) {
				split(terms[t], term, ":")
				for (k = 0; k < changes[term[2]] && change[term[2], k + 1] + 0 <= $6 + 0; k++)
					continue
				bad += k % 2 == 0
				count = split(term[2], vertex, ",")
				for (i = 1; count > 1 && i <= count; i++) {
					face = ""
					for (j = 1; j <= count; j++)
						face = face (j == i ? "" : "," vertex[j])
					boundary[face] += i % 2 ? term[1] : -term[1]
				}
			}
			for (face in boundary)
				bad += boundary[face] % 3 != 0
			loops += $2 > 0
		}
		END { exit bad || loops < 10 }' full -
}

# The mean number of live edges in each quarter of a zigzag's steps.
live_edges() {
	awk -v steps="$(steps "$1")" '/^[id] / { live += NF == 3 ? ($1 == "i" ? 1 : -1) : 0; sum[int(4 * done / steps)] += live; done++ }
		END { for (i = 0; i < 4; i++) print int(4 * sum[i] / steps) }' "$1"
}

@test "windows, intervals and frames keep their bars under every join" {
	seed=0
	for join in "${JOINS[@]}"; do
		seed=$((seed + 1))
		read -ra options <<<"$join --max-dim $((seed % 3 + 1))"
		contacts $seed 900 300 14 >rows
		same_bars zzgraph --columns t,u,v,_ --window 35 "${options[@]}" rows
		awk '{ print $2, $3, $1, $1 + 1 + 4 * $4 }' rows >intervals
		same_bars zzgraph --columns u,v,start,end --keep-vertices "${options[@]}" intervals
		awk '{ print int($1 / 30), $2, $3 }' rows >frames
		same_bars zzgraph --frames "${options[@]}" frames
	done
}

@test "moving and separate points keep their bars under every join" {
	thorough
	seed=0
	for join in "${JOINS[@]}"; do
		seed=$((seed + 1))
		read -ra options <<<"$join --max-dim $((seed % 3 + 1))"
		walkers $seed 40 25 $((4 * seed * seed)) >rows
		same_bars zzrips --columns t,id,x,y --radius 270 "${options[@]}" rows
		same_bars zzrips --columns t,id,x,y --knn 6 "${options[@]}" rows
		same_bars zzrips --columns t,id,x,y --separate --radius 200 "${options[@]}" rows
	done
}

@test "the oscillating zigzag keeps its bars" {
	walkers 1 60 1 0 | cut -d ' ' -f 3,4 >cloud
	same_bars zzrips --oscillating 2,3 --max-dim 2 cloud
	same_bars zzrips --oscillating 3,3 --midpoints cloud
}

@test "a large graph keeps its bars through small changes and large ones" {
	awk -v seed=1 -v rows=9000 -v bounds='600 9' -f "$HELPERS/numbers.awk" | awk '{ print NR, $1, $1 + 1 + $2 }' >rows
	for join in union intersection; do
		same_bars zzgraph --window 4000 --max-dim 2 --join $join rows
	done
	awk -v seed=2 -v rows=20000 -v bounds='3 3000 3' -f "$HELPERS/numbers.awk" | awk '{ print $1, $2, $2 + 1 + $3 }' >rows
	same_bars zzgraph --frames rows
}

@test "a sphere keeps its cavity, and dimension 0 its components" {
	# An octahedron, with three copies of each vertex. At time 1 two opposite vertices are joined.
	awk 'BEGIN { for (t = 0; t < 2; t++) for (u = 0; u < 18; u++) for (v = 0; v < u; v++)
		if (u % 3 != v % 3 || u % 6 == v % 6 || (t && u % 3 == 0)) print t, u, v }' >rows
	same_bars zzgraph --frames --max-dim 3 rows
	is '0 cc 0 inf' '2 co 0 1' <expected
	walkers 1 40 10 30 >rows
	same_bars zzrips --columns t,id,x,y --radius 200 --max-dim 0 rows
}

@test "collapsed cycles are cycles of the full complex" {
	walkers 5 40 20 25 >points
	contacts 5 600 200 14 | cut -d ' ' -f 1-3 >rows
	for join in "${JOINS[@]}"; do
		for front in 'zzrips --columns t,id,x,y --radius 270 points' 'zzgraph --window 30 --max-dim 2 rows'; do
			read -ra command <<<"$front $join"
			"${command[@]}" >full
			"${command[@]}" --collapse >small
			proves small --field 3
			awk '$1 == "t" { print $2 }' full >queries
			zz2cone small | conereduce --field 3 | liftcycles | zzslice --queries queries >cycles
			cycles_of_full <cycles
		done
	done
	sed '$ s/$/ 1:1,2/' cycles >broken
	run ! cycles_of_full <broken
}

@test "streaming changes no collapsed step" {
	walkers 6 40 30 25 >points
	contacts 6 900 300 30 | cut -d ' ' -f 1-3 >rows
	for join in '' '--join intersection --midpoints'; do
		for front in 'zzrips --columns t,id,x,y --radius 270 points' 'zzgraph --window 25 rows' \
			'zzrips --columns t,id,x,y --separate --knn 5 points'; do
			read -ra command <<<"$front $join --collapse"
			"${command[@]}" >whole
			"${command[@]}" --chapter 500 >chapters
			grep '^[id] ' chapters | same_as grep '^[id] ' whole
			bars <whole >wanted
			bars <chapters | diff wanted -
		done
	done
}

@test "kept edges do not pile up on a long run" {
	# Two teams of 16, with all 496 edges. At each time one of each team loses its own team, so that the edge
	# between those two must be kept. That edge never leaves, and in time all 256 have had their turn.
	awk 'BEGIN { for (t = 0; t < 512; t++) for (u = 0; u < 32; u++) for (v = 0; v < u; v++) {
		a = t % 16; b = 16 + int(t / 16) % 16
		if ((u < 16) != (v < 16) || (u != a && v != a && u != b && v != b)) print t, u, v } }' >rows
	zzgraph --frames --collapse rows >teams
	walkers 7 120 1000 8 | zzrips --columns t,id,x,y --radius 300 --collapse >walk
	for zigzag in teams walk; do
		live_edges $zigzag >means
		mapfile -t means <means
		echo "$zigzag: ${means[*]}"
		[ $((4 * means[3])) -le $((5 * means[1])) ]
		[ "${means[3]}" -le 200 ]
	done
}

@test "a ring that is too dense in full gives its loop" {
	dense ring 120 1 >clouds
	set -- zzrips --columns t,x,y --radius 0.4 --max-dim 2 --max-cells 5000 clouds
	refuses 'make it smaller with --collapse, or raise --max-cells' "$@"
	silent "$@" --collapse | bars | awk '$1 && $4 - $3 > 5 { print $1, ($3 < 15 && $4 > 15) }' | is '1 1'
	refuses 'make it smaller, or raise --max-cells' "$@" --collapse --max-cells 100
}

@test "a very large complex gets a note that names the option" {
	seq 185 >line
	noted 'the complex has 1055425 cells; --collapse' zzrips --radius 200 line >/dev/null
}

@test "the bare graph cannot be collapsed" {
	misused 'does not go with --no-fill' zzgraph --frames --collapse --no-fill <(echo 0 a b)
}

@test "vertices with thousands of neighbours keep their cliques" {
	awk 'BEGIN { for (t = 0; t < 3; t++) { print t, "a", "b"; for (i = t == 1 ? 1400 : 0; i < 1500; i++) {
		print t, "a", i; print t, "b", i; if (i % 2) print t, i, i - 1 } } print 3, "x", "y" }' >rows
	zzgraph --frames --max-dim 2 rows >full
	awk '$1 == "i" { count[NF - 1]++ } END { print count[1], count[2], count[3], count[4] }' full | is '2904 7252 5800 1450'
	zzgraph --frames --max-dim 2 --stream rows | grep '^[id] ' | same_as grep '^[id] ' full
	same_bars zzgraph --frames --max-dim 2 rows
}

@test "hubs that gain and lose thousands of neighbours, one at a time, keep the bars" {
	awk -v seed=1 -v rows=9000 -v bounds='3000 2 5 3' -f "$HELPERS/numbers.awk" |
		awk '{ print NR, $1, NR <= 4500 && $3 ? "hub" $2 : $1 + 1 + $4 } NR % 1000 == 1 { print NR, "hub0 hub1" }' >rows
	same_bars zzgraph --quiet --columns t,u,v --window 3500 rows
}

breathing() {
	awk -v seed="$1" -v points=70 -v frames=16 -f "$HELPERS/breathing.awk"
}

@test "--auto-collapse changes nothing in a small or sparse history" {
	awk -f "$EXAMPLES/flock.awk" >flock.csv
	silent zzrips --auto-collapse --radius 1.6 flock.csv | same_as zzrips --radius 1.6 flock.csv
	contacts 1 30000 3000 300 | cut -d ' ' -f 1-3 >rows
	zzgraph --quiet --auto-collapse --window 50 rows | same_as zzgraph --quiet --window 50 rows
}

@test "--auto-collapse starts when the points crowd together, and keeps the bars, streamed or not" {
	for seed in $(seeds 4); do
		breathing "$seed" >points
		for join in "${JOINS[@]}" --separate; do
			# shellcheck disable=SC2086 # the words are options
			set -- zzrips --quiet --radius 110 --max-dim 2 $join points
			[ "$join" != --separate ] || set -- "$@" --radius 90
			"$@" >full
			"$@" --auto-collapse >small
			bars <small | same_as eval 'bars <full'
			[ "$((2 * $(steps small)))" -lt "$(steps full)" ]
			head -n 300 small | same_as head -n 300 full
			"$@" --auto-collapse --stream | grep '^[id]' | same_as grep '^[id]' small
		done
		proves small
	done
}

@test "--auto-collapse takes a dense first frame, or one that would pass --max-cells, as --collapse does" {
	awk 'BEGIN { for (i = 0; i < 200; i++) print cos(i), sin(i) }' >circle
	zzrips --radius 1 --auto-collapse circle | same_as zzrips --radius 1 --collapse circle
	refuses 'limit of 900 cells' zzrips --radius 0.2 --max-cells 900 circle
	zzrips --radius 0.2 --max-cells 900 --auto-collapse circle | same_as zzrips --radius 0.2 --collapse circle
	noted 'since balls cannot be collapsed' zzrips --balls 0.1 --auto-collapse circle | same_as zzrips --balls 0.1 circle
	lines '1 a b' >row
	noted 'every edge of a bare graph matters' zzgraph --window 1 --no-fill --auto-collapse row >/dev/null
}

@test "pieces under --auto-collapse agree at cuts in dense and in sparse frames, and are proved" {
	for seed in $(seeds 4); do
		breathing "$seed" >points
		for join in "${JOINS[@]}"; do
			# shellcheck disable=SC2086 # the words are options
			set -- zzrips --quiet --radius 110 --max-dim 2 $join points
			: >joined.zz
			for span in :2 2:3.7 3.7:4 4:8 8:11.2 11.2:13 13:; do
				"$@" --auto-collapse --piece $span | tee part.zz | zz2cone | conereduce --all >"$span.piece"
				awk -f "$EXAMPLES/own_steps.awk" part.zz >>joined.zz
			done
			conejoin ./*.piece | liftcycles | zzcheck --all joined.zz
			"$@" --collapse | bars >wanted
			conejoin --dim 0,1,2 --min-length 0.1 ./*.piece | zzbars | tail -n +2 | cut -f 2-5 | LC_ALL=C sort | cmp - wanted
		done
		# At time 8 the points are apart again, and at time 4 they are closest.
		"$@" --auto-collapse --piece 8:8 | grep -c '^i' | same_as eval "$* --piece 8:8 | grep -c '^i'"
		"$@" --auto-collapse --piece 4:4 | grep -c '^i' | same_as eval "$* --collapse --piece 4:4 | grep -c '^i'"
	done
}

@test "--auto-collapse ends again where the collapse saves little, and keeps the bars" {
	thorough
	contacts 1 30000 3000 60 | cut -d ' ' -f 1-3 >rows
	for join in "${JOINS[@]}"; do
		# shellcheck disable=SC2086 # the words are options
		set -- zzgraph --quiet --columns t,u,v --window 115 $join rows
		"$@" >full
		"$@" --auto-collapse >auto
		run ! cmp -s full auto
		tail -n 5000 auto | same_as tail -n 5000 full
		bars <auto | same_as eval 'bars <full'
		"$@" --auto-collapse --stream | grep '^[id]' | same_as grep '^[id]' auto
	done
}

@test "--auto-collapse goes by what the collapse saves: it starts at once in a plane, and is tried and ended in a packed liquid" {
	awk -v seed=1 -v rows=$((600 * 100)) -v bounds='2001 2001' -f "$HELPERS/numbers.awk" | awk '{
		id = (NR - 1) % 600; step = NR <= 600 ? 1 : 0.02
		print id, int((NR - 1) / 600), x[id] += ($1 - 1000) * step, y[id] += ($2 - 1000) * step
	}' >plane
	set -- zzrips --columns id,t,x,y --radius 120 plane
	"$@" --auto-collapse | same_as "$@" --collapse
	liquid 343 600 1 >liquid.npy
	set -- zzrips --radius 1.35 --box 7,7,7 liquid.npy
	"$@" >full
	"$@" --auto-collapse >auto
	run ! cmp -s full auto
	head -n 5000 auto | same_as head -n 5000 full
	tail -n 5000 auto | same_as tail -n 5000 full
	bars <auto | same_as eval 'bars <full'
}
