#!/usr/bin/env bats

load helpers/common

# The command writes the same bytes, into `out`, at any thread count.
agrees() {
	"$@" --threads 1 >out
	"$@" --threads 2 | cmp - out
	"$@" --threads 5 | cmp - out
}

@test "the core stages write the same bytes at any thread count" {
	for kind in 'swarm 150 160' 'layers 600 14' 'volume 11 8'; do
		# shellcheck disable=SC2086 # the words are the arguments
		workload $kind 1 timed >z
		agrees zz2cone z
		mv out cone
		[ "$(grep -c '^c' cone)" -gt 20000 ]
		agrees conereduce --method sweep --field 3 --top 300 cone
		agrees conereduce --all --pairs-only cone
		mv out pairs
		agrees zzbars pairs
		agrees conereduce --all cone
		mv out reduced
		agrees liftcycles reduced
		mv out apex
		zzcheck --all z apex
	done
}

@test "the other stages write the same bytes at any thread count" {
	workload points 600 40 1 >walkers
	agrees zzrips --columns id,t,x,y --radius 1 walkers
	mv out z
	zz2cone z >cone
	agrees coneexport --format dipha cone
	conereduce --dim 1 cone | liftcycles >apex
	agrees zztighten z apex
	zzcheck z out
}

@test "a zigzag of many queues gives the same cone, and the same refusal, at any thread count" {
	workload graph 300 200000 1 >z
	[ "$(wc -w <z)" -gt 750000 ]
	agrees zz2cone z
	{
		sed 150000q z
		echo 'd stranger'
		sed 1,150000d z
		echo 'junk'
	} >bad
	for threads in 1 2; do
		run -1 zz2cone --threads "$threads" bad
		[ "$output" = 'zz2cone: bad:150001: cannot delete stranger: it is not in the complex' ]
	done
}

@test "the core stages write the same chapters at any thread count" {
	for kind in 'swarm 150 300' 'volume 11 8'; do
		# shellcheck disable=SC2086 # the words are the arguments
		workload $kind 1 timed >z
		agrees zz2cone --chapter 30000 z
		mv out cone
		agrees conereduce --method sweep --field 3 --top 30 cone
		agrees conereduce --all cone
		[ "$(grep -c '^e' out)" -gt 1 ]
		liftcycles out | zzcheck --all z
	done
}

@test "the race under --stream has the same winner at any thread count" {
	for kind in 'swarm 150 300' 'layers 600 20'; do
		# shellcheck disable=SC2086 # the words are the arguments
		workload $kind 1 timed | zz2cone --stream >cone
		agrees conereduce --top 50 cone
		agrees conereduce --all --pairs-only cone
	done
}

@test "pairs that are printed beside the next chapter's reduction keep their order, also if the input then fails" {
	workload swarm 150 1200 1 timed | zz2cone --stream >cone
	agrees conereduce --all --pairs-only cone
	awk '$1 == "p" { pairs++ } $1 == "e" { large += pairs > 30000; pairs = 0 } END { exit large < 3 }' out
	workload graph 300 130000 1 | zz2cone --stream >cone
	agrees conereduce --pairs-only cone
	awk '$1 == "p" { pairs++ } $1 == "e" { large += pairs > 30000; pairs = 0 } END { exit large < 3 }' out
	head -n 200000 cone >short
	for threads in 1 2; do
		run -1 conereduce --pairs-only --threads $threads short
		grep '^p' <<<"$output" >pairs$threads
	done
	cmp pairs1 pairs2
	[ "$(wc -l <pairs2)" -gt 90000 ]
	grep '^p' out | sed -n "1,$(wc -l <pairs2)p" | cmp - pairs2
}

@test "long chapters and short ones are lifted to the same bytes at any thread count" {
	workload swarm 150 160 1 timed >z
	for length in 500 30000; do
		zz2cone --chapter "$length" z | conereduce --all --field 3 >reduced
		[ "$(grep '^p' reduced | wc -w)" -gt 200000 ]
		agrees liftcycles reduced
		zzcheck --all z out
	done
}

@test "long names that come and go keep their labels across batches" {
	awk 'BEGIN {
		for (i = 0; i < 40000; i++) {
			now = "a_long_name_" i % 7000
			print "i", now
			if (i)
				print "i", before, now "\nd", before, now "\nd", before
			before = now
		}
	}' >z
	agrees zz2cone z
	awk '$1 == "c" && $4 == 0 { print $5 }' out >labels
	awk '$1 == "i" && NF == 2 { print $2 }' z | cmp - labels
}

@test "threads do not change the steps of balls" {
	liquid 12167 2 1 >large.npy
	liquid 343 40 1 >long.npy
	for file in large.npy long.npy; do
		zzrips --balls 0.7 --max-dim 2 --threads 3 $file | same_as zzrips --balls 0.7 --max-dim 2 --threads 1 $file
	done
	liquid 343 300 1 0 >still.npy
	zzrips --balls 0.7 --max-dim 2 --stream --threads 3 still.npy | same_as zzrips --balls 0.7 --max-dim 2 --stream --threads 1 still.npy
}

@test "nor those of a streamed collapse, which are written while later frames are read" {
	liquid 343 300 1 >long.npy
	set -- zzrips --radius 1.7 --box 7,7,7 --auto-collapse --midpoints --stream --summary long.npy
	"$@" --threads 3 | same_as "$@" --threads 1
}

@test "a late refusal of zzrips leaves the same steps and message at any thread count" {
	awk 'BEGIN { for (t = 0; t < 400; t++) for (i = 0; i < 20; i++) print i, t, i * (t < 300 ? 1 + t % 2 : 0.01), 0 }' >dense
	sed '5900s/ 0$/ x/' dense >bad
	sed '6100s/ 0$/ x/' dense >both
	for case in 'dense:at time 300 the complex' 'bad:bad:5900:' 'both:at time 300 the complex'; do
		for threads in 1 3; do
			refuses "${case#*:}" zzrips --columns id,t,x,y --radius 1 --max-cells 500 --stream --threads $threads "${case%%:*}"
			mv refused.out $threads.out
		done
		cmp 1.out 3.out
		grep -q '^t 293' 3.out
	done
}
