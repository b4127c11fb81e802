#!/usr/bin/env bats
# --until end is the last time of the data, whether or not anything changed then.

load helpers/common

# The dimension, birth and death of each row of a table.
ends() {
	tail -n +2 | cut -f 2,4,5 | LC_ALL=C sort
}

# A vertex from time 0, and one from time 6, in data that go on to time 100.
quiet_end() {
	lines 't 0' 'i a' 'i x' 't 5' 'd x' 't 6' 'i p' 't 50' 't 100'
}

# film SEED: random frames of 5 by 4 pixels, of which the last few are the same.
film() {
	awk -v seed="$1" 'function next_below(n) { seed = seed * 16807 % 2147483647; return seed % n }
	BEGIN {
		changes = 1 + next_below(4) + next_below(2)
		frames = changes + next_below(5)
		for (frame = 0; frame < frames; frame++) {
			printf "P1 5 4"
			for (i = 0; i < 20; i++) {
				if (!frame || (frame < changes && !next_below(3)))
					pixel[i] = next_below(5) < 3
				printf " %d", pixel[i]
			}
			print ""
		}
	}'
}

@test "every stage measures up to a zigzag's last time, whole and in chapters" {
	quiet_end >z
	local long=(--min-length 95 --until end)
	for cut in '' --stream '--chapter 2' '--every 10'; do
		# shellcheck disable=SC2086 # an option with its value, or none
		zz2cone $cut z >cone
		conereduce cone >reduced
		liftcycles reduced >apex
		zztighten z apex >tight
		conereduce "${long[@]}" cone | zzbars | ends | is '0 0 inf'
		liftcycles "${long[@]}" reduced | zzslice | ends | is '0 0 inf'
		zztighten "${long[@]}" cone apex | zzbars | ends | is '0 0 inf'
		zzcheck "${long[@]}" z apex | is 'ok: 1 bar keeps the local rules over Z/2'
		for file in reduced apex tight; do
			zzbars "${long[@]}" "$file" | ends | is '0 0 inf'
			zzbars --top 2 --until end "$file" | ends | is '0 0 inf' '0 6 inf'
		done
		conereduce --top 2 --until end cone | liftcycles --top 2 --until end | zzslice "${long[@]}" | ends |
			is '0 0 inf'
	done
}

@test "the last time passes through shards, pairs that get their chains later, and another program's pairs" {
	quiet_end >z
	for cut in --quiet --stream; do
		zz2cone "$cut" z >cone
		conereduce --shard 0/2 cone | liftcycles >even
		conereduce --shard 1/2 cone | liftcycles >odd
		grep -v '^#until' even >plain
		for shards in 'even odd' 'plain odd' 'odd plain'; do
			# shellcheck disable=SC2086 # two files
			zztighten z $shards | zzbars --min-length 94 --until end | ends | is '0 0 inf' '0 6 inf'
		done
		lines 3 '0 3' '2 4' '1 5' | coneimport --format phat cone | zzbars --min-length 95 --until end | ends |
			is '0 0 inf'
	done
	zz2cone z | conereduce --pairs-only | conereduce | zzbars --min-length 95 --until end | ends | is '0 0 inf'
}

@test "the last time is a comment, and is left out if a step has it" {
	quiet_end | zz2cone | grep -v '^c' | is '#cone 1 steps 4' 't 1 0' 't 3 5' 't 4 6' '#until 100' '#end'
	quiet_end | zz2cone --stream | tail -n 3 | is 't 100' '#until 100' '#end'
	quiet_end | zz2cone --stream | conereduce --dim 1 | tail -n +2 | is '#until 100' 'n 4@6' '#end'
	lines 't 1' 'i a' 't 1.0' | zz2cone | is '#cone 1 steps 1' 't 1 1' 'c 1 inf 0 a' '#end'
	lines 't 1' 'i a' 't 1.0' | zz2cone --stream | tail -n 2 | is 't 1.0' '#end'
	lines 't 1' 't 2' | zz2cone | is '#cone 1 steps 0' '#end'
	for remark in '#until next week' '#until 0.5'; do
		lines '#cone 1 steps 1' 't 1 1' "$remark" 'c 1 inf 0 a' '#end' | conereduce --pairs-only |
			is '#reduced 1 steps 1 field 2' 't 1 1' 'c 1 inf 0 a' 'p 1 ^1' '#end'
	done
}

@test "a hole lasts to the last frame, and not to the next that a film in chapters announces" {
	lines 'P1 3 3 1 1 1 1 1 1 1 1 1' 'P1 3 3 1 1 1 1 '{0,0,0}' 1 1 1 1' >hole.pbm
	for kind in --quiet --regions; do
		for cut in --quiet --stream --every=1; do
			zzcube "$kind" "$cut" hole.pbm >cone
			conereduce --dim 1 --min-length 2 --until end cone | zzbars | ends | is '1 1 inf'
			conereduce --dim 1 --min-length 2.1 --until end cone | zzbars | ends | is
		done
	done
}

@test "pixels and regions choose the same bars by length, with every join" {
	for seed in $(seeds 24); do
		film "$seed" >film.pbm
		set -- --quiet --midpoints --join=intersection '--join=intersection --midpoints'
		shift $((seed % 4))
		for kind in '' --regions --stream '--regions --every 1'; do
			# shellcheck disable=SC2086 # several options
			zzcube $1 $kind film.pbm | conereduce --pairs-only >pairs
			zzbars --min-length 2 --until end pairs | ends >"bars$kind"
			zzbars --max-length 1 --until end pairs | ends >>"bars$kind"
			cmp bars "bars$kind"
		done
	done
}

@test "a network's last frame counts, though it changes nothing or only a collapsed edge" {
	lines t,u,v 0,a,b 0,x,y 5,a,b 6,a,b 6,p,q 100,a,b 100,p,q >same.csv
	lines t,u,v {0,100},{a\,b,b\,c,c\,d,d\,a,p\,q,q\,r} 100,p,r >collapsed.csv
	for cut in --quiet --stream --every=10; do
		zzgraph --frames "$cut" same.csv | zz2cone | conereduce --min-length 50 --until end | zzbars | ends |
			is '0 0 inf' '0 6 inf'
		zzgraph --frames --collapse "$cut" collapsed.csv | zz2cone |
			conereduce --dim 1 --min-length 50 --until end | zzbars | ends | is '1 0 inf'
	done
}

@test "zzplot says that it guesses the end from a table" {
	quiet_end | zz2cone | conereduce | zzbars >table
	noted 'takes its last time, 6' zzplot barcode --top 1 --until end table >/dev/null
	silent zzplot barcode --top 1 --until 100 table >/dev/null
}

@test "--clip prints the time of --until for any later death, from every kind of stream" {
	quiet_end >z
	for cut in --quiet --stream --chapter=2; do
		zz2cone "$cut" z | conereduce >reduced
		liftcycles reduced >apex
		for file in reduced apex; do
			zzbars --clip --until end "$file" | tail -n +2 | sort | is '1 0 cc 0 100 inf' '2 0 cc 0 5 3' '4 0 cc 6 100 inf'
			zzbars --clip --until end --top 1 "$file" | ends | is '0 0 100'
			zzbars --clip --until 2.50 "$file" | tail -n +2 | sort | is '1 0 cc 0 2.50 inf' '2 0 cc 0 2.50 3' '4 0 cc 6 6 inf'
		done
	done
}

@test "--clip holds in every format that has times of death" {
	quiet_end | zz2cone | conereduce --bar 1 >r
	silent zzbars --clip --until end --format gudhi r | is '0 0 100'
	zzbars --clip --until end --format extended --header no r | is 'extended+ 0 0 100 1'
	zzbars --clip --until end --format jsonl r | is '{"bar":1,"dim":0,"type":"cc","birth":0,"death":100,"death_step":null}'
	zzbars --clip --until 1970-01-02 --dates r | ends | is '0 1970-01-01 00:00:00 1970-01-02 00:00:00'
	lines 'i a' 'i b' | zz2cone | conereduce | zzbars --clip --until end | ends | is '0 1 2' '0 2 2'
	misused '--clip needs --until' zzbars --clip
	misused 'which --betti and --format fzz do not print' zzbars --clip --until 3 --betti
	misused 'which --betti and --format fzz do not print' zzbars --clip --until 3 --format fzz
}
