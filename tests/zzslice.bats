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
	misused 'go together' zzslice --format obj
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
