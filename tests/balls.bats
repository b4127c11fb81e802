#!/usr/bin/env bats

load helpers/common

# walk SEED POINTS DIMS SIDE: three frames of rows of id, t and whole coordinates. A point may move a little or be absent.
walk() {
	awk -v seed="$1" -v rows=$((3 * $2)) -v bounds="9$(seq "$3" | sed "s/.*/ $((3 * $4))/" | tr -d '\n')" -f "$HELPERS/numbers.awk" |
		awk -v points="$2" '{
			id = (NR - 1) % points; row = id " " int((NR - 1) / points)
			for (i = 2; i <= NF; i++) row = row " " (at[id, i] += NR <= points ? int($i / 3) : $1 < 5 ? $i % 3 - 1 : 0)
			if ($1) print row
		}'
}

# The complexes of the zigzag `z` at these times.
complexes() {
	zz2cone z | awk -v times="$1" -f "$HELPERS/complexes.awk" | sort
}

# follows_definition RADIUS TOP [SIDE]: for the file `points`, in each frame and in both joins.
follows_definition() {
	local dims join cliques cells options=(--quiet --max-dim $(($2 - 1)) --midpoints)
	dims=$(awk 'END { print NF - 2 }' points)
	options+=(--columns "id,t$(seq "$dims" | sed 's/.*/,x&/' | tr -d '\n')")
	[ -z "${3:-}" ] || options+=(--box "$(seq "$dims" | sed "s/.*/$3/" | paste -s -d , -)")
	awk -v radius="$1" -v top="$2" -v box="${3:-0}" -f "$HELPERS/balls.awk" points >frames
	for join in union intersection; do
		awk -v least="$([ $join = union ] && echo 1 || echo 2)" '{ print; count[$1 - 0.5 " " $2]++; count[$1 + 0.5 " " $2]++ }
			END { for (cell in count) if (count[cell] >= least && cell ~ /^[01]\.5/) print cell }' frames | sort >expected
		zzrips "${options[@]}" --balls "$1" --join $join points >z
		complexes '0 0.5 1 1.5 2' | diff expected -
		zzrips "${options[@]}" --balls "$1" --join $join --stream points | grep '^[id]' | same_as grep '^[id]' z
	done
	zzrips "${options[@]}" --radius "$(awk "BEGIN { print 2 * $1 }")" points >z
	cliques=$(complexes '0 1 2' | wc -l) cells=$(wc -l <frames)
	[ "$cliques" -gt "$cells" ]
}

# crystal SCALE SHIFT: 3 by 3 by 3 points of a cubic lattice.
crystal() {
	awk -v scale="$1" -v shift="$2" 'BEGIN {
		print "x y z"
		for (i = 0; i < 27; i++) printf "%.4f %.4f %.4f\n", i % 3 * scale + shift, int(i / 3) % 3 * scale + shift, int(i / 9) * scale + shift
	}'
}

# settling SEED DIMS SIDE JITTER: 90 frames of points near a lattice of spacing 1000. They hardly move for 70, which is
# more than a batch, and then each strays by up to the jitter along each axis. From frame 80 the first moves far.
settling() {
	awk -v seed="$1" -v rows=$((21 * $3 ** $2)) -v bounds='1001 1001 1001 1001' -f "$HELPERS/numbers.awk" |
		awk -v dims="$2" -v side="$3" -v jitter="$4" '{ for (i = 1; i <= 4; i++) noise[NR - 1, i] = $i / 500 - 1 } END {
			for (t = 0; t < 90; t++)
				for (id = 0; id < side ^ dims; id++) {
					row = id " " t
					for (i = 1; i <= dims; i++) {
						x = int(id / side ^ (i - 1)) % side * 1000 + int(3 * jitter * noise[id, i])
						x += t < 70 ? t > 0 && id == 1 : int(jitter * noise[(t - 69) * side ^ dims + id, i])
						row = row " " x + (id || t < 80 ? 0 : 70 * (t - 79))
					}
					print row
				}
		}'
}

# as_if_alone OPTION...: each late frame of the file `points` has the complex that it has with none before it.
as_if_alone() {
	zzrips --quiet "$@" points >z
	complexes "$(seq -s ' ' 69 89)" >late
	awk '$2 >= 69' points | zzrips --quiet "$@" >z
	complexes "$(seq -s ' ' 69 89)" | diff - late
}

@test "three sensors leave a hole that no Rips complex has, and four atoms a void" {
	silent zzrips --balls 1 "$WANTED/sensors.csv" | bars | is '0 cc 0 inf' '1 co 0 2'
	zzrips --radius 2 "$WANTED/sensors.csv" | bars | is '0 cc 0 inf'
	for case in '1.41:4 0 0' '1.42:1 3 0' '1.63:1 3 0' '1.64:1 0 1' '1.73:1 0 1' '1.74:1 0 0'; do
		silent zzrips --balls "${case%:*}" --max-dim 2 "$WANTED/cage.txt" | zz2cone | betti_at 0 | is "${case#*:}"
	done
}

@test "each frame holds the simplices that fit in a ball, and each join is their plain union or intersection" {
	for seed in $(seeds 4); do
		walk "$seed" 22 2 13 >points
		follows_definition 2.5 3
		walk "$seed" 18 3 7 >points
		follows_definition 2.5 3
	done
	walk 1 12 4 4 >points
	follows_definition 2 4
	walk 2 14 6 3 >points
	follows_definition 1.5 2
}

@test "so it is in a periodic box, where no triangle goes round" {
	for seed in $(seeds 4); do
		walk "$seed" 20 2 11 >points
		follows_definition 2.5 3 11
		walk "$seed" 24 3 9 >points
		follows_definition 2 3 9
	done
	lines 0 1 2 >three
	silent zzrips --balls 0.5 --box 3 three | bars | is '0 cc 0 inf' '1 cc 0 inf'
	noted 'the radius 0.75 is too large for the box, which repeats after 3: from a quarter' zzrips --balls 0.75 --box 3 three >/dev/null
}

@test "a slanted box with the same images gives the same complex" {
	walk 3 24 3 9 >points
	zzrips --columns id,t,x,y,z --balls 2.1 --max-dim 2 --box 9,9,9 points >z
	complexes '0 1 2' >expected
	zzrips --columns id,t,x,y,z --balls 2.1 --max-dim 2 --box 9,0,0,9,9,0,-9,18,9 points >z
	complexes '0 1 2' | diff expected -
}

@test "the cycles pass the rank test" {
	walk 1 10 3 6 >points
	for join in union intersection; do
		zzrips --columns id,t,x,y,z --balls 2.5 --max-dim 2 --join $join points >z
		proves z --field 3
		sed '1s/ max-dim 2//' z >all
		apex all --field 3 | ranks all
	done
}

@test "a perfect crystal has its known holes at any scale and offset, also at the radii where they close" {
	for case in 0.49:27,0,0 0.5:1,28,0 0.707:1,28,0 0.708:1,0,8 0.866:1,0,8 0.867:1,0,0; do
		for frame in '1 0' '0.1 7.3' '3.57 -1000.1'; do
			# shellcheck disable=SC2086 # two words
			crystal $frame | zzrips --balls "$(awk "BEGIN { print ${case%:*} * ${frame% *} }")" --max-dim 2 |
				zz2cone | betti_at 0 | tr ' ' , | is "${case#*:}"
		done
	done
	crystal 1 0 | zzrips --balls 0.72 --box 3,3,3 --max-dim 2 | zz2cone | betti_at 0 | is '1 3 29'
	lines 'x y' '100.6 7.1' '99.8 7.5' '99.8 6.7' | zzrips --balls 0.5 | bars | is '0 cc 0 inf'
	lines 'x y' '100.6 7.1' '99.8 7.5' '99.8 6.7' | zzrips --balls 0.4999999 | bars | is '0 cc 0 inf' '1 cc 0 inf'
}

@test "points that coincide or lie in a line or a plane block nothing more" {
	cat "$WANTED/cage.txt" "$WANTED/cage.txt" | zzrips --balls 1.68 --max-dim 2 | zz2cone | betti_at 0 | is '1 0 1'
	lines '0 0 0' '1 1 1' '2 2 2' '2 2 2' '3 3 3' | zzrips --columns x,y,z --balls 2.6 --max-dim 2 | grep -c '^i' | is 30
	lines '0 0 5' '6 0 5' '0 8 5' '6 8 5' | zzrips --columns x,y,z --balls 5 --max-dim 2 | grep -c '^i' | is 15
	lines '1 1' '1 1' '1 1' | zzrips --columns x,y --balls 0 | grep -c '^i' | is 7
}

@test "frames of new points are joined by the balls of both" {
	walk 2 12 2 9 >points
	zzrips --columns id,t,x,y --separate --balls 2.5 --midpoints points >z
	awk '{ $1 = $2 "/" $1; t = $2; for (half = -0.5; half < 1; half += 0.5) { $2 = t + half; if ($2 >= 0 && $2 <= 2) print } }' points |
		awk -v radius=2.5 -v top=2 -f "$HELPERS/balls.awk" >cells
	in_order() { awk -F '[ ,]' '{ for (i = 3; i <= NF; i++) for (j = i; j > 2 && $j < $(j - 1); j--) { x = $j; $j = $(j - 1); $(j - 1) = x } $1 = $1; print }' | sort; }
	in_order <cells >expected
	complexes '0 0.5 1 1.5 2' | in_order | diff expected -
	zzrips --columns id,t,x,y --separate --balls 2.5 --midpoints --stream points | grep '^[id]' | same_as grep '^[id]' z
}

@test "points that stand still, and then drift or leave, have the complex of where they are" {
	for seed in $(seeds 2); do
		settling "$seed" 2 5 5 >points
		as_if_alone --columns id,t,x,y --balls 707
		settling "$seed" 3 3 5 >points
		as_if_alone --columns id,t,x,y,z --balls 866 --max-dim 2
		settling "$seed" 3 5 4 >points
		as_if_alone --columns id,t,x,y,z --balls 816 --max-dim 2 --box 5000,5000,5000
		settling "$seed" 4 2 5 >points
		as_if_alone --columns id,t,x,y,z,w --balls 1000 --max-dim 3
	done
}

@test "points that stand still in a box that changes have the complex of each box" {
	for t in 0 1 2; do
		lines "a $t 0.9 0 $((t == 2 ? 9 : 12)):0" "b $t 8.1 0 $((t == 2 ? 9 : 12)):0" "c $t 0 1.6 $((t == 2 ? 9 : 12)):0"
	done >points
	zzrips --columns id,t,x,y,box --balls 1 points | bars --dim 1 | is '1 cc 2 inf'
	awk 'BEGIN { for (t = 0; t < 3; t++) printf "a %d 0 0 0:%s\nb %d 1.8 0 0:%s\nc %d 0.9 1.6 0:%s\n", t, L = t == 2 ? 2.7 : 9, t, L, t, L }' >points
	zzrips --quiet --columns id,t,x,y,box --balls 1 points | bars --dim 1 | is '1 co 0 2'
	zzrips --quiet --columns id,t,x,y,box --separate --balls 1 points >z
	proves z
	tac points | awk '{ $2 = 2 - $2; print }' | zzrips --quiet --columns id,t,x,y,box --separate --balls 1 >z
	proves z
}

@test "a point may have more neighbours than a word has bits" {
	# A ring with a hole of radius 1: the first point has over 64 later neighbours, and others come and go among them.
	awk 'BEGIN { for (t = 0; t < 3; t++) for (i = 0; i < 84; i++) if ((i + t) % 13) print i, t, (r = t == 1 ? 0.98 : 1.02) * cos(i), r * sin(i), 0.1 * sin(7 * i) }' >points
	zzrips --columns id,t,x,y,z --balls 1 --join intersection points | bars | is '0 cc 0 inf' '1 co 0 1' '1 oc 2 inf'
	awk -v radius=1 -v top=2 -f "$HELPERS/balls.awk" points | sort >expected
	zzrips --columns id,t,x,y,z --balls 1 points >z
	complexes '0 1 2' | diff expected -
}

@test "vector instructions change no step" {
	liquid 343 5 1 >liquid.npy
	crystal 1 0 >cubic
	for data in '--balls 0.95 --box 7,7,7 liquid.npy' '--balls 0.8660254 cubic'; do
		# shellcheck disable=SC2086 # several words
		ZIGZAG_SIMD=none zzrips --max-dim 2 $data | same_as zzrips --max-dim 2 $data
	done
}

@test "a hole opens and closes on time, however slowly the sensors move" {
	awk 'BEGIN {
		for (t = 0; t < 300; t++) printf "a %d -0.8 -0.6\nb %d 0.8 -0.6\nc %d 0 %.5f\n", t, t, t, 1.0005 - (t < 200 ? 200 - t : t - 200) / 1e5
	}' >points
	zzrips --columns id,t,x,y --balls 1 points | bars | is '0 cc 0 inf' '1 oo 151 250'
}

@test "a sensor that comes from afar makes a hole among others that stand still" {
	awk 'BEGIN {
		for (t = 0; t < 100; t++) printf "a %d -0.8 -0.6\nb %d 0.8 -0.6\nc %d 0 %s\nd %d 0 -2.3\n", t, t, t, (t < 90 ? 9 : 1.1), t
	}' >points
	zzrips --columns id,t,x,y --balls 1 points | bars --dim 1 | is '1 cc 0 inf' '1 cc 90 inf'
}

@test "a collapse, a second rule and too many cells are refused" {
	misused 'near points may fit in no ball' zzrips --balls 1 --collapse
	misused 'choose one of --radius, --balls' zzrips --balls 1 --radius 2
	misused 'a number from 0' zzrips --balls -1
	zzrips --balls 1.68 --max-dim 2 --max-cells 14 "$WANTED/cage.txt" >/dev/null
	refuses 'at time 0 the complex would pass the limit of 13 cells: make it smaller, or' zzrips --balls 1.68 --max-dim 2 --max-cells 13 "$WANTED/cage.txt"
	seq 0 39 | awk '{ print $1, ($1 >= 8), 0, 0 }' >heap
	refuses 'at time 1 the complex would pass the limit of 1000 cells' \
		zzrips --columns id,t,x,y --separate --balls 1 --max-dim 40 --max-cells 1000 heap
	refuses 'at time 2 the complex would pass the limit of 6 cells' zzrips --balls 1 --max-cells 6 "$WANTED/sensors.csv"
}
