#!/usr/bin/env bats

load helpers/common

# in_spaces 'A,B ...' COMMAND...: for each window and each pair of brackets, the interval and then the command's table.
in_spaces() {
	local window space
	for window in $1; do
		for space in "[$window]" "($window]" "[$window)" "($window)"; do
			echo "$space"
			"${@:2}" --space "$space" || return
		done
	done
}

# walk SPACE [OPTION]...
walk() {
	zzslice --space "$@" "$V1/walk.apex" | tail -n +2
}

torus() {
	zzlevel "$EXAMPLES/torus.off" | zz2cone | conereduce --all "$@" | liftcycles
}

# For each object: its name, and whether its lines or faces close up, with their directions if the argument is 1.
closed() {
	awk -v oriented="$1" 'function report(  key, open) {
			for (key in sum) open += oriented ? sum[key] != 0 : sum[key] % 2 != 0
			if (name) print name, (cells ? open ? "open" : "closed" : "empty")
			split("", sum); cells = 0
		}
		$1 == "o" { report(); name = $2 }
		$1 == "p" { cells++ }
		$1 == "l" { cells++; sum[$2]--; sum[$3]++ }
		$1 == "f" { cells++; for (i = 2; i <= NF; i++) { j = i < NF ? i + 1 : 2; if ($i < $j) sum[$i, $j]++; else sum[$j, $i]-- } }
		END { report() }'
}

@test "the chains are a basis of every space, by rank, over several fields and in chapters" {
	fields=(2 3 7 2147483647)
	for seed in 1 2 3 4 5 6 7 8; do
		field=${fields[seed % 4]}
		randomzz $seed 90 timed >z
		if ((seed < 5)); then zz2cone z; else zz2cone --chapter 7 z; fi | conereduce --all --field "$field" | liftcycles >a
		in_spaces "-inf,inf 0,$((seed + 8)) 9.25,21.5 12,12 $((seed + 15)).1,inf" silent zzslice --by-step a | spaceranks z "$field"
	done >counts
	awk '{ spaces += $1; cycles += $2; tubes += $3 } END { print spaces, (cycles > 200), (tubes > 200) }' counts | is '160 1 1'
}

@test "without times, the steps are the times" {
	randomzz 11 70 >z
	zz2cone z | conereduce --field 5 | liftcycles >a
	in_spaces '20,50.5' silent zzslice a >rows
	sed 's/@\[20,/@[start,/g; s/,50\.5]\([[:blank:]]\)/,end]\1/g' rows | spaceranks z 5 | grep '^4 [1-9][0-9]* [1-9]'
}

@test "the test of ranks refuses what is no basis" {
	in_spaces 1,3 zzslice --by-step "$V1/walk.apex" >rows
	spaceranks "$V1/walk.zz" 3 rows | is '4 2 2'
	refuses 'lacks 1 classes' spaceranks "$V1/walk.zz" 3 <(sed 4d rows)
	refuses 'depends on those before' spaceranks "$V1/walk.zz" 3 <(sed 4p rows)
	refuses 'no cycle' spaceranks "$V1/walk.zz" 3 <(sed 's/1:a,b,e@/2:a,b,x@/; s/2:a,b,e@/1:a,b,x@/; s/,x@/,e@/' rows)
}

@test "a tube in times is the tube in steps, with the steps of one time added up" {
	for seed in $(seeds 4); do
		randomzz "$seed" 120 timed >z
		apex z --field 3 >a
		windows="0,99 5.25,$(awk '$1 == "t" && ++n == 25 { print $2 }' z)"
		in_spaces "$windows" zzslice --quiet --by-step a | awk -v field=3 -f "$HELPERS/tube_times.awk" z - | sort >expected
		in_spaces "$windows" zzslice --quiet a | awk '/^[[(]/ { space = $0 } /@/ { for (i = 7; i < NF; i++) print space, $1, $i }' |
			sort | diff expected -
		[ -s expected ]
	done
}

@test "a loop that held gives its cycle in a closed window, and its surface in an open one" {
	zzslice --space '[2,3]' --degree 1 "$V1/walk.apex" |
		is 'bar dim type birth death at cycle degree' '8 1 cc 1 4 2 1:a,d 2:a,e 2:c,d 1:c,e 1'
	walk '(1,3)' --degree 2 | cut -f 6- |
		is '1 2:a,b@[1,2] 1:a,d@[1,3] 2:b,c@[1,2] 2:c,d@[1,3] 1:a,b,e@2 1:b,c,e@2 2:a,e@[2,3] 1:c,e@[2,3] 2'
	walk '(1,3]' | is
	walk '(1,4)' --dim 1 | is
	walk ' ( 0 , +INF ) ' --dim 0 | cut -f 7 | is '2:a@[0,inf]'
}

@test "a tube in JSON Lines, by its vertices, and with dates" {
	lines 't 60' 'i a@x' 'i b' 'i a@x b' 't 120' 'd a@x b' 't 180.5' 'i a@x b' >z
	apex z >a
	zzslice --space '[-inf,inf]' --degree 1 --format jsonl a |
		is '{"bar":4,"dim":0,"type":"oo","birth":120,"death":180.5,"at":120,"cycle":[{"coef":1,"cell":["b","a@x"],"at":120},{"coef":1,"cell":["b"],"from":120,"to":180.5},{"coef":1,"cell":["a@x"],"from":120,"to":180.5},{"coef":1,"cell":["b","a@x"],"at":180.5}],"degree":1}'
	zzslice --space '[-inf,inf]' --degree 1 --vertices a | cut -f 7,8 | is 'cycle degree' 'b a@x 1'
	zzslice --space '(1970-01-01T00:01:30Z,inf)' --bar 1 --dates a | tail -n 1 | cut -f 6- |
		is '1970-01-01 00:01:30 1:a@x@[1970-01-01T00:01:30,inf] 1'
	zzslice --space '(90,inf)' --bar 1 --format jsonl a | grep -F '"from":90,"to":null}],"degree":1}'
	zzslice --space '(90,inf)' --bar 1 --format jsonl --by-step a | grep -F '"from":"start","to":"end"}'
}

@test "zzbars lists the same classes, from any stream" {
	randomzz 5 150 timed >z
	zz2cone z | conereduce --all --pairs-only >pairs
	zz2cone --chapter 7 z | conereduce --all --pairs-only >chapters.pairs
	zz2cone --chapter 7 z | conereduce --all | liftcycles >chapters.apex
	apex z >a
	classes() {
		in_spaces '-inf,inf 9.25,30' silent "$@" |
			awk -F '\t' 'NF == 1 { space = $0 } NF > 1 { print space, $1, $2, $3, $4, $5, $NF }' | sort
	}
	classes zzslice --by-step a >expected
	[ "$(wc -l <expected)" -gt 50 ]
	for stream in pairs a chapters.pairs chapters.apex; do
		classes zzbars $stream | diff expected -
	done
	zzbars --space '(1,3)' --dim 1 --format jsonl "$V1/walk.apex" |
		is '{"bar":8,"dim":1,"type":"cc","birth":1,"death":4,"death_step":21,"degree":2}'
}

@test "shards together give the whole basis, and a missing one gets a note" {
	randomzz 3 150 timed | zz2cone | conereduce --all >reduced
	for shard in 0 1 2; do liftcycles --shard $shard/3 reduced >s$shard; done
	liftcycles reduced | zzslice --by-step --space '(5,40)' | same_as silent zzslice --by-step --space '(5,40)' s0 s1 s2
	noted 'shard 1/3 is missing' zzslice --by-step --space '(5,40)' s0 s2
}

@test "a stream that lacks bars never passes for a whole basis" {
	# The triangle closes and breaks at time 1: a loop of the history, whose bar has zero length.
	lines 't 0' 'i a' 'i b' 'i c' 'i a b' 'i b c' 't 1' 'i a c' 'd a b' >z
	for chapters in '' --chapter=2; do
		zz2cone $chapters z >cone
		conereduce --all cone >whole
		conereduce cone >short
		conereduce --all --dim 1 cone >selected
		for stream in whole short selected; do liftcycles $stream >$stream.apex; done
		for command in 'zzbars STREAM' 'zzbars STREAM.apex' 'zzslice STREAM.apex'; do
			# shellcheck disable=SC2086 # the words are the command
			{
				silent ${command/STREAM/whole} --space '[0,1]' --dim 1 | cut -f 1 | is bar 6
				noted 'lacks the bars of 6 of its 7 steps' ${command/STREAM/short} --space '[0,1]' | cut -f 1 | is bar 1
				noted 'lacks the bars of 5 of its 7 steps' ${command/STREAM/selected} --space '[0,1]' | cut -f 1 | is bar 6
			}
		done
	done
}

@test "classes above max-dim, and a tube that only steps can show, get a note" {
	lines '#zigzag 1 max-dim 0' 'i a' 'i b' 'i c' 'i a b' 'i b c' 'i a c' '#end' >z
	apex z >a
	noted 'are artefacts' zzslice --space '[-inf,inf]' a | cut -f 8 | is degree 0 1
	silent zzbars --space '[-inf,inf]' --degree 0 a | cut -f 7 | is degree 0
	lines 't 0' 'i a' 'i b' 'i a b' 't 1' 'd a b' 'i a b' >z
	apex z >a
	noted 'the tube of bar 4 is empty' zzslice --space '[0,1]' a
	silent zzslice --space '[0,1]' --by-step --degree 1 a | cut -f 7 | is cycle '1:a,b@4 1:a@[4,5] 1:b@[4,5] 1:a,b@5'
}

@test "a torus has one point, two closed loops and one surface" {
	torus --field 3 >a
	zzslice --space '[-inf,inf]' --format obj --mesh "$EXAMPLES/torus.off" a >middles.obj
	closed 1 <middles.obj | is 'bar_1_at_-3.0_degree_0 closed' 'bar_26_at_-3.0_degree_2 closed' \
		'bar_331_at_-1.0_degree_1 closed' 'bar_378_at_-1.0_degree_1 closed'
	zzslice --space '[-inf,inf]' --format obj --mesh "$EXAMPLES/torus.off" --axis z --degree 1 a | closed 1 |
		is 'bar_331_at_-1.0_degree_1 closed' 'bar_378_at_-1.0_degree_1 closed'
	zzslice --space '(-0.7,0.2)' --format obj --mesh "$EXAMPLES/torus.off" --axis z --degree 2 a |
		awk '$1 == "v" { print $4 }' | sort -n | sed -n '1p; $p' | is -0.7 0.2
}

@test "OBJ cannot show the solid that a void sweeps" {
	lines 'v 0 0 0' 'v 1 0 0' 'v 0 1 0' 'v 0 0 1' 'f 1 2 3' 'f 1 2 4' 'f 1 3 4' 'f 2 3 4' >mesh.obj
	shell=('i '{1,2,3,4} 'i '{'1 2','1 3','1 4','2 3','2 4','3 4'} 'i '{'1 2 3','1 2 4','1 3 4','2 3 4'})
	lines 't 0' "${shell[@]}" 't 3' 'd 1 2 3' >z
	apex z >a
	refuses 'gives a class of degree 3, and OBJ has no such cells' zzslice --space '(1,2)' --format obj --mesh mesh.obj --dim 2 a
}

@test "the faces of a torus's tube have the area of the torus" {
	area() {
		awk '$1 == "v" { x[++n] = $2; y[n] = $3; z[n] = $4 }
			$1 == "f" { for (i = 3; i < NF; i++) {
				j = $(i + 1); a = x[$i] - x[$2]; b = y[$i] - y[$2]; c = z[$i] - z[$2]
				d = x[j] - x[$2]; e = y[j] - y[$2]; f = z[j] - z[$2]
				sum += sqrt((b * f - c * e) ^ 2 + (c * d - a * f) ^ 2 + (a * e - b * d) ^ 2) / 2 } }
			END { printf "%.4f\n", sum }'
	}
	awk '/^#/ || /OFF/ || !NF { next } !count { count = $1; next } count >= ++n { print "v", $0; next }
		{ printf "f"; for (i = 2; i <= $1 + 1; i++) printf " %d", $i + 1; print "" }' "$EXAMPLES/torus.off" | area >expected
	grep '^[1-9]' expected
	torus | zzslice --space '[-inf,inf]' --degree 2 --format obj --mesh "$EXAMPLES/torus.off" --axis z | area | diff expected -
	torus | zzslice --space '[-inf,inf]' --degree 2 --format obj --mesh "$EXAMPLES/torus.off" | area | diff expected -
}

@test "a bad space is bad usage" {
	for space in '' 1,2 '[1,2' '[1]' '[1,2,3]' '[2,1]' '[inf,inf]' '[1,-inf]' '[a,2]' '[,]' '[nan,1]'; do
		misused '--space needs' zzslice --space "$space"
	done
	misused 'only once' zzbars --space '[1,2]' --space '[2,3]'
	misused 'choose one of' zzslice --space '[1,2]' --at 1
	misused '--degree goes with --space' zzslice --degree 1
	misused '--degree goes with --space' zzbars --degree 1
	misused '--degree needs' zzbars --space '[1,2]' --degree 1,
	misused '--by-step goes with --space' zzslice --by-step
	misused 'not with --betti' zzbars --space '[1,2]' --betti
	misused '--space goes with' zzbars --space '[1,2]' --format gudhi
}
