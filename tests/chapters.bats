#!/usr/bin/env bats

load helpers/common

# The rows of zzbars, sorted by name.
named_bars() {
	zzbars "$@" | sort -n
}

edge_that_comes_and_goes() {
	lines '#zigzag 1' 't 0' 'i a' 'i b' 't 1.5' 'i a b' 't 4' 'd a b' '#end'
}

@test "chapters of any length give the same bars, and proved chains, over every field and by every method" {
	for seed in $(seeds 6); do
		# shellcheck disable=SC2046 # odd seeds have no times
		randomzz "$seed" 140 $( ((seed % 2)) || echo timed) >z
		set -- 2 3 2147483647
		shift $((seed % 3))
		zz2cone z | conereduce --all --field "$1" | named_bars >expected
		for cut in --chapter={1,2,7,60} --every=3 --stream; do
			zz2cone "$cut" z >cone
			for method in auto lazy sweep; do
				echo "$seed $cut $method"
				conereduce --all --pairs-only --field "$1" --method $method cone | named_bars | cmp - expected
				conereduce --all --field "$1" --method $method cone | liftcycles | zzcheck --all z
			done
		done
	done
}

@test "every kind of workload is proved in chapters" {
	for kind in 'graph 60 3000' 'swarm 90 40' 'layers 200 8' 'oscrips 40 0' 'volume 8 5' 'updown 20 2'; do
		# shellcheck disable=SC2086 # the words are the arguments
		workload $kind 7 timed >z
		zz2cone --chapter 2500 z >cone
		zz2cone z | conereduce --pairs-only | named_bars >wanted
		conereduce --pairs-only cone | named_bars | cmp - wanted
		conereduce --all --field 3 cone | liftcycles | zzcheck --all cone
		conereduce --all --method sweep cone | liftcycles | zzcheck --all z
	done
}

@test "bars come in order of death, then those that never die, whatever the cuts" {
	randomzz 8 300 timed >z
	zz2cone --stream z | conereduce --all --pairs-only | zzbars >expected
	tail -n +2 expected | awk '{ print $6 == "inf" ? 1000 + $1 : $6 }' | sort -nc
	grep -q inf expected
	for cut in --chapter=1 --chapter=50 --every=2.5; do
		zz2cone $cut z | conereduce --all | zzbars | cmp - expected
		zz2cone $cut z | conereduce --all | liftcycles | zzbars | cmp - expected
	done
}

@test "every selection chooses the same bars in chapters, at every stage" {
	workload swarm 50 40 2 timed >z
	zz2cone z >whole
	zz2cone --chapter 90 z >cone
	conereduce cone >reduced
	liftcycles reduced >apex
	some=$(zzbars apex | sed -n '5p; 20p' | cut -f 1 | paste -sd ,)
	for choice in '--dim 1' '--type co,oo' "--bar $some" '--min-length 4' '--max-length 2' '--during 10:12' \
		'--top 3' '--top 3 --until end' '--top 2 --until 20 --dim 0' '--min-length 6 --until end' \
		'--max-length 9 --until end' '--shard 1/3' '--top 5 --shard 0/2'; do
		echo "$choice"
		read -ra words <<<"$choice --quiet"
		conereduce "${words[@]}" whole | named_bars --quiet >expected
		[ "$(wc -l <expected)" -gt 1 ]
		conereduce "${words[@]}" --pairs-only cone | named_bars --quiet | cmp - expected
		conereduce "${words[@]}" cone | liftcycles >chosen
		named_bars --quiet chosen | cmp - expected
		zzcheck --quiet z chosen
		liftcycles "${words[@]}" reduced | named_bars --quiet | cmp - expected
		named_bars "${words[@]}" reduced | cmp - expected
		named_bars "${words[@]}" apex | cmp - expected
	done
}

@test "a chain reaches back to a birth many chapters ago" {
	zz2cone --chapter 1 "$EXAMPLES/walk.zz" | conereduce --dim 1 | liftcycles | zzslice --changes | cut -f 6,7 |
		is 'at cycle' '1 1:a,b 1:a,d 1:b,c 1:c,d' '2 1:a,d 1:a,e 1:c,d 1:c,e'
}

@test "the choice of cuts travels in the header" {
	edge_that_comes_and_goes | zz2cone --chapter 2 --every 1m | conereduce | liftcycles | sed -n 1p |
		is '#apex 2 field 2 chapter 2 every 60'
	edge_that_comes_and_goes | sed '1s/1/2 chapter 3/' | zz2cone | sed -n 1p | is '#cone 2 chapter 3'
	misused 'above 0' zz2cone --every 0
	misused '--chapter' zz2cone --chapter 0
}

@test "each stage flushes at the end of a chapter, while its input is open" {
	mkfifo input
	(zz2cone --every 10 input | conereduce --dim 1 | liftcycles | zzslice >cycles) 3>&- &
	exec 4>input
	lines 't 1' 'i a' 'i b' 'i c' 'i a b' 'i b c' 'i a c' 't 5' 'd a c' 't 10' >&4
	seen=0
	appears '1:a,b 1:a,c 1:b,c' cycles || seen=$?
	exec 4>&-
	wait
	[ "$seen" -eq 0 ]
}

@test "memory does not follow the length" {
	workload graph 100 2000000 1 | (
		limit_memory 60000
		zz2cone --stream --threads 1 | conereduce --threads 1 --dim 1 --top 2 --until end | liftcycles | zzslice
	) | wc -l | grep -x 3
}

@test "steps and names pass 32 bits" {
	lines '#reduced 2 field 2 chapter auto' 'c 1 0 a' 'c 5000000000 0 b' 'c 9000000000 1 a,b 5000000000 -1' \
		'p 5000000000 9000000000 0 co 9000000000' 'e' 'n 9000000001' '#end' >reduced
	zzbars reduced | tail -n 1 | is '5000000000 0 co 5000000000 9000000000 9000000000'
	liftcycles --bar 5000000000 reduced | zzslice --at 8999999999 | tail -n 1 |
		is '5000000000 0 co 5000000000 9000000000 8999999999 1:a 1:b'
}

@test "steps are printed as they were read, whatever their number of digits" {
	steps='1 9 10 999 9999 10000 10001 99999999 100000000 100000001 4294967295 4294967296 10000000000000000'
	{
		echo '#reduced 2 field 2 chapter auto' && echo 'n 10000000000000000'
		for step in $steps; do echo "p $step inf 0 cc"; done
		echo '#end'
	} | zzbars | tail -n +2 | cut -f 1 | paste -s - | is "$steps"
}

@test "a fault late in the input ends every later stage without the end marker" {
	(edge_that_comes_and_goes | sed '$d' && lines 'd c' '#end') >z
	refuses 'z:9: cannot delete c' zz2cone --chapter 1 z
	mv refused.out cone
	refuses 'cone:' conereduce cone
}

@test "a cone in chapters that is no zigzag is refused" {
	cone() { lines '#cone 2 chapter auto' "$@" '#end' >c; }
	cone 'i 0 0 a' 'i 0 0 b'
	refuses 'c:3: a cell in the complex has the number 0 already' conereduce c
	cone 'i 0 0 a' 'i 2 0 b'
	refuses 'c:3: ' conereduce c
	cone 'i 0 0 a' 'd 0' 'i 1 1 e 0'
	refuses 'c:4: no cell in the complex has the number 0' conereduce c
	cone 'i 0 0 a' 'i 1 2 f 0'
	refuses 'c:3: face 0 has dimension 0' conereduce c
	cone 'i 0 0 a' 'i 1 1 e 0 -0' 'd 0'
	refuses 'c:4: cannot delete this cell' conereduce c
	cone 'i 0 0 a' 'i 1 1 e 0' 'i 2 2 f 1'
	refuses 'c:4: the boundary of the boundary' conereduce c
	cone 'i 0 0 a' 'd 0' 'd 0' 'i 0 0 b' 'i 1 junk'
	refuses 'c:4: no cell in the complex has the number 0' conereduce c
	cone 't 2' 'i 0 0 a' 't 1'
	refuses 'c:4: ' conereduce c
}

@test "shards of a cone in chapters make the whole" {
	needs parallel parallel
	workload swarm 60 40 1 timed >z
	zz2cone --chapter 500 z >cone
	HOME=$PWD sh "$EXAMPLES/shards.sh" cone 3 -j 2
	conereduce cone | zzbars >wanted
	zzbars shard-?.apex | cmp - wanted
	zzcheck z shard-?.apex
	conereduce --pairs-only cone >pairs
	refuses 'run conereduce on the cone, with --bar or --shard' conereduce pairs
}

@test "a reduced stream in chapters that contradicts itself is refused" {
	edge_that_comes_and_goes | zz2cone --chapter 3 | conereduce >r
	refuses 'wrong type co: a death at step inf is closed' edited r 's/inf 0 cc/inf 0 co/' zzbars
	refuses 'bar 1: the n record comes after the bars that die' edited r '/^n/d' zzbars
	refuses 'bar 2 is out of order, or there twice' edited r '/^p 2/p' zzbars
	refuses 'bar 1 is out of order, or there twice' edited r '/^p 1/p' zzbars
	refuses 'bar 4 is born after the last step' edited r 's/^n 4/n 3/' zzbars
	refuses 'the last step, with no bar past it' edited r 's/^n 4/n 2/' zzbars
	refuses 'expected a bar that never dies' edited r '/^n/p' zzbars
	refuses 'bar 2: some steps have times, and some do not' edited r 's/^p 2@0/p 2/' zzbars
	refuses 'bar 4: some steps have times, and some do not' edited r 's/^p 4@4/p 4/' zzbars
	refuses 'some steps have times, and some do not' edited r 's/^n 4@4/n 4/' zzbars
	refuses 'bar 2: time runs back' edited r 's/^p 2@0/p 2@7/' zzbars
	refuses 'expected DEATH' edited r 's/^p 2@0 3/p 2@0 2/' zzbars
	refuses 'expected BIRTH' edited r 's/^p 2@0/p 2x/' zzbars
	refuses 'expected a term such as' edited r 's/co 3/co 3x/' liftcycles
	refuses 'expected a label' edited r 's/^c 2@0 0 b/c 2@0 0/' liftcycles
	refuses 'cell 2 has the wrong dimension, step or time' edited r 's/co 3/co 3 2/' liftcycles
	refuses 'the last cell of the first cycle is 2, not 1' edited r 's/^p 2@0/p 1@0/' liftcycles
	refuses 'pairs-only stream, with no chain to lift' edited r 's/co 3/co/' liftcycles
}

@test "an apex stream in chapters that contradicts itself, or another, is refused" {
	edge_that_comes_and_goes | zz2cone --chapter 3 | conereduce | liftcycles >a
	refuses 'no t record of this chapter gives the time of step 3' edited a '/^t 3/d' zzslice
	refuses 'step 3 has a time already' edited a '/^t 3/p' zzslice
	refuses 'step 5 is after the last' edited a 's/^b 1 inf.*/t 5 4\n&\nv 5 1:a,b/' zzslice
	refuses 'time runs back at step 2' edited a 's/^b 1 inf.*/t 2 -1\n&\nv 2 1:a,b/' zzslice
	refuses 'a second stream follows one in chapters' zzbars < <(cat a a)
	refuses 'walk.apex:1: cannot merge a stream in chapters with a whole one' zzbars a "$V1/walk.apex"
	refuses 'differ from the first' zzbars a <(lines '#apex 2 field 2 chapter 3' 'n 5@4' '#end')
}
