#!/usr/bin/env bats

load helpers/common

walk() {
	zzslice "$@" "$V1/walk.apex" | tail -n +2
}

@test "with no query each bar's cycle comes at its birth time" {
	zzslice --min-length 1 "$V1/walk.apex" |
		is 'bar dim type birth death at cycle' '1 0 cc 0 inf 0 2:a' '8 1 cc 1 4 1 2:a,b 1:a,d 2:b,c 2:c,d'
}

@test "a bar of zero length shows its cycle at its birth step, and has no changes" {
	walk --bar 2 | cut -f 6,7 | is '0 1:a 2:b'
	walk --bar 2 --changes | is
}

@test "a time stands for the complex after all its steps" {
	walk --dim 1 --at 0.99 --at 1 --at 3.5 --at 4 | cut -f 1,6 | is '8 1' '8 3.5'
	walk --at -1 | is
	walk --at 1e9 | cut -f 1,6 | is '1 1e9'
}

@test "without times, a time is rounded down to a step" {
	apex "$CASES/four-types.zz" | zzslice --at 2.9 --at 3 | cut -f 1,6 | is 'bar at' '1 2.9' '1 3' '2 2.9'
}

@test "--step looks between the steps of one time" {
	walk --step 2 | cut -f 1,6 | is '1 2' '2 2'
	refuses 'there is no step 99' zzslice --step 99 "$V1/walk.apex"
}

@test "--changes has a row just where the cycle at a time is new" {
	for seed in $(seeds 6); do
		randomzz "$seed" 300 timed >z
		apex z --field 3 >a
		# shellcheck disable=SC2046 # the words are the options
		zzslice $(sed -n 's/^t /--at=/p' z) a | awk -F '\t' '$1 != bar || $7 != cycle; { bar = $1; cycle = $7 }' |
			same_as zzslice --changes a
	done
}

@test "the tree's slices are the sums of the records" {
	workload swarm 60 60 2 | zz2cone | conereduce --dim 1 --top 6 | liftcycles >a
	seq 1 37 "$(awk '{ print $4; exit }' a)" >steps
	zzslice --queries steps a | awk 'NR > 1 { for (i = 7; i <= NF; i++) print $1, $6, $i }' | sort >found
	awk 'NR == FNR { steps[$1]; next } $1 == "b" { bar = $2 }
		$1 == "h" { for (k in steps) if ($2 <= k + 0 && ($3 == "inf" || k + 0 < $3)) for (i = 4; i <= NF; i++) print bar, k, $i }' steps a |
		sort | cmp - found
	[ "$(wc -l <found)" -gt 500 ]
}

@test "records that overlap add up" {
	lines '#apex 1 steps 3 field 3' 'b 1 inf 0 cc' 'h 1 inf 1:b 1:a' 'h 2 inf 1:a' 'h 3 inf 2:b' '#end' |
		zzslice --changes | cut -f 7 | is cycle '1:a 1:b' '2:a 1:b' '2:a'
}

@test "queries are answered in their order" {
	lines '8 3' '# a comment' 1 '8 0' '1 7' >q
	walk --queries q | cut -f 1,6 | is '8 3' '1 1' '8 1' '1 7'
	refuses 'stdin:1: the stream has no bar 5' zzslice --queries - "$V1/walk.apex" <<<'5 1'
	refuses 'stdin:1: a query is TIME or BAR TIME' zzslice --queries - "$V1/walk.apex" <<<'1 2 3'
	misused 'choose one of' zzslice --changes --at 1
}

@test "--vertices lists each vertex once, and none as a formula" {
	walk --bar 8 --vertices | cut -f 7 | is 'a b c d'
	lines 'i =1+1' 'i -2' 'i =1+1 -2' | zz2cone | conereduce | liftcycles | zzslice --vertices | cut -f 7 |
		is cycle %3D1+1 '-2 %3D1+1'
}

@test "JSON Lines has valid numbers and decoded names" {
	printf 't .5\ni A%%20"\\%%FF%%0A\303\251\n' | zz2cone | conereduce | liftcycles | zzslice --format jsonl |
		is '{"bar":1,"dim":0,"type":"cc","birth":0.5,"death":null,"at":0.5,"cycle":[{"coef":1,"cell":["A \"\\%FF\u000aé"]}]}'
}

@test "OBJ puts a level curve at its level" {
	zzlevel "$EXAMPLES/torus.off" | zz2cone | conereduce --dim 1 --type oo | liftcycles >a
	zzslice --format obj --mesh "$EXAMPLES/torus.off" --axis z --at 2.2 a >o
	awk '$1 == "v" { print $4 }' o | sort -u | is 2.2
	awk '$1 == "l" { degree[$2]++; degree[$3]++ } $1 == "v" { n++ } END { for (i = 1; i <= n; i++) print degree[i] }' o | sort -u | is 2
	refuses "'a' is no vertex or edge" zzslice --format obj --mesh "$EXAMPLES/torus.off" "$V1/walk.apex"
	misused 'needs --points or --mesh' zzslice --format obj a
	misused 'go with --format obj' zzslice --mesh "$EXAMPLES/torus.off" a
}

@test "every option gives the same rows in chapters, but for the choice of cycles" {
	randomzz 4 300 timed >z
	apex z >whole
	zz2cone --chapter 7 z | conereduce --all | liftcycles >chapters
	lines 30 '1 12' 55.5 >q
	for options in '' '--at=30 --at=55.5' '--step=0 --step=77 --step=300' --queries=q '--queries=q --dim=0' --vertices \
		--dates --type=oo --bar=1,2 --min-length=2 '--top=2 --until=end' --during=40:41 --shard=1/3 --space='(20,60]'; do
		echo "$options"
		read -ra words <<<"$options"
		zzslice "${words[@]}" whole | cut -f 1-6,8 | sort >expected
		[ "$(wc -l <expected)" -gt 1 ]
		zzslice "${words[@]}" chapters | cut -f 1-6,8 | sort | diff expected -
	done
	refuses 'there is no step 301' zzslice --step 301 chapters
}

@test "in chapters the cycles are those of the same records in a whole stream" {
	zzlevel "$EXAMPLES/torus.off" >z
	zz2cone --chapter 50 z | conereduce --all --field 3 | liftcycles >chapters
	{
		apex z --field 3 | grep '^#apex\|^t'
		grep '^[bhv]' chapters
		echo '#end'
	} >whole
	for options in --changes '--changes --format=jsonl' '--at=0.1 --step=400' '--space=(-2,0.5)' '--space=(-2,0.5) --by-step' \
		'--space=[-inf,inf] --format=obj --mesh=torus.off --axis=z' '--step=400 --format=obj --mesh=torus.off --axis=z'; do
		read -ra words <<<"$options"
		(cd "$EXAMPLES" && zzslice "${words[@]}" "$OLDPWD/whole") >expected
		(cd "$EXAMPLES" && zzslice "${words[@]}" "$OLDPWD/chapters") | diff expected -
	done
}

@test "a query for a bar that the selection left out gives no row, and one for no bar is refused" {
	for cut in '' --stream; do
		zz2cone $cut "$V1/walk.zz" | conereduce | liftcycles >a
		zzslice --dim 0 --queries - a <<<'8 2' | is 'bar dim type birth death at cycle'
		refuses 'the stream has no bar 22' zzslice --dim 0 --queries - a <<<'22 2'
		refuses 'the stream has no bar 0' zzslice --dim 0 --queries - a <<<'0 2'
	done
}

# The faces of an object, its edges that do not lie in one face each way, its longest edge's square, and its volume.
wall() {
	awk '$1 == "v" { x[++n] = $2; y[n] = $3; z[n] = $4 }
		$1 == "f" { faces++; for (i = 2; i <= NF; i++) {
			a = $2; b = $i; c = i < NF ? $(i + 1) : $2
			balance[b, c]++; balance[c, b]--
			square = (x[b] - x[c]) ^ 2 + (y[b] - y[c]) ^ 2 + (z[b] - z[c]) ^ 2; if (square > most) most = square
			volume += x[a] * (y[b] * z[c] - y[c] * z[b]) + x[b] * (y[c] * z[a] - y[a] * z[c]) + x[c] * (y[a] * z[b] - y[b] * z[a])
		} }
		END { for (edge in balance) open += balance[edge] != 0; printf "%d %d %.2f %.2f\n", faces, open, most, (volume < 0 ? -volume : volume) / 6 }'
}

@test "OBJ has the wall of a void of points, in one piece also across a periodic box" {
	zzrips --balls 1.68 --max-dim 2 "$WANTED/cage.txt" >z
	apex z --dim 2 --field 3 >a
	silent zzslice --format obj --points "$WANTED/cage.txt" a | wall | is '4 0 8.00 2.67'
	awk '{ print ($1 + 20) % 20, ($2 + 20) % 20, $3 }' "$WANTED/cage.txt" >split.txt
	silent zzslice --format obj --points split.txt --box 20,20,0 a | wall | is '4 0 8.00 2.67'
	awk 'BEGIN { print "x y z box" } { print $0, "20:0:0:20:20:0:0:0:9" }' split.txt >boxed.txt
	silent zzslice --format obj --points boxed.txt a | wall | is '4 0 8.00 2.67'
	refuses "the points have no 'a'" zzslice --format obj --points split.txt "$V1/walk.apex"
	misused 'choose one of --mesh and --points' zzslice --format obj --points split.txt --mesh split.txt
	noted '--box has no effect' zzslice --box 1 a >/dev/null
}

@test "OBJ has a ring where its points are at each time, and one round a box has two ends" {
	zzrips --balls 1 "$WANTED/sensors.csv" >z
	apex z --dim 1 | zzslice --format obj --points "$WANTED/sensors.csv" --at 1 |
		is 'o bar_6_at_1' 'v 0 0 0' 'v 1.9 0 0' 'v 0.95 1.6454 0' 'l 1 2' 'l 1 3' 'l 2 3'
	apex z --dim 0 | zzslice --format obj --points "$WANTED/sensors.csv" --bar 1 | is 'o bar_1_at_0' 'v 0.95 1.6454 0' 'p 1'
	lines 'id t x y' 'a 0 0 0' 'a 1 5 6' >moving
	zzrips --quiet --balls 1 moving >z
	apex z | zzslice --quiet --format obj --points moving --space '(0,1)' | is 'o bar_1_at_0_degree_1' 'v 0 0 0' 'v 5 6 0' 'l 1 2'
	seq 5 >row
	zzrips --balls 0.5 --box 5 row >z
	apex z --dim 1 | zzslice --format obj --points row --box 5 | awk '$1 == "v" { x[++n] = $2 } $1 == "l" { print (x[$2] - x[$3]) ^ 2 } END { print n }' |
		is 1 1 1 1 1 6
}

@test "OBJ needs no other file for voxels or pixels, and a volume for its level surfaces" {
	zzcube --volume --max-dim 2 --connectivity 6 "$WANTED/void.npy" | conereduce --dim 2 --field 3 | liftcycles |
		silent zzslice --format obj | wall | is '24 0 1.00 8.00'
	seq 0 44 | awk '{ print $1 != 20 }' | byte_array 3,3,5 >seam.npy
	zzcube --volume --max-dim 2 --connectivity 6 --wrap x seam.npy | conereduce --dim 2 --field 3 | liftcycles |
		zzslice --format obj | wall | cut -d ' ' -f 2,3 | is '0 1.00'
	echo P1 3 3 1 1 1 1 0 1 1 1 1 | zzcube --connectivity 4 | conereduce --dim 1 | liftcycles | zzslice --format obj |
		grep -c '^v [012] [012] 0$' | is 8
	zzlevel --max-dim 2 "$WANTED/field.npy" >z
	apex z --dim 2 --field 3 | silent zzslice --at 0.5 --format obj --mesh "$WANTED/field.npy" | wall | is '8 0 0.50 0.17'
	zzcube --regions "$EXAMPLES/film.pbm" | conereduce | liftcycles >regions
	misused 'is no cell of pixels or voxels' zzslice --format obj regions
	zzcube --quiet --volume --max-dim 3 --threshold 0 --wrap x,y,z seam.npy | conereduce --dim 3 | liftcycles >solid
	refuses 'has dimension 3, and OBJ has no such cells' zzslice --format obj solid
}

@test "tetrahedra over a mesh are written with a note" {
	lines OFF '5 5 0' '0 0 0' '1 0 0' '0 1 0' '0 0 1' '.2 .2 .2' '4 0 1 2 3' '4 0 1 2 4' '4 0 1 3 4' '4 0 2 3 4' '4 1 2 3 4' >s3.off
	zzlevel --quiet --solid --threshold 0 --max-dim 3 s3.off | zz2cone | conereduce --dim 3 | liftcycles >apex
	noted 'OBJ has no cells of dimension 3' zzslice --format obj --mesh s3.off apex | grep -c '^f' | is 5
}
