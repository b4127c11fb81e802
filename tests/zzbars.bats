#!/usr/bin/env bats

load helpers/common

timed() {
	lines 't 0.1' 'i a' 'i b' 't 0.3' 'i a b' 'i c' 't 0.4' 'd a b' 't 0.5' 'i b c' 't 0.9' 'd b c' 'd c' | zz2cone
}

# The bars that each command chooses, which must be the same.
chosen() {
	timed >cone
	conereduce --all cone >reduced
	liftcycles reduced >apex
	zzbars "$@" reduced >table
	for method in lazy sweep; do
		conereduce --all --method $method "$@" cone | liftcycles | zzbars | cmp - table >&2 || return
	done
	liftcycles "$@" reduced | zzbars | cmp - table >&2 &&
		zztighten "$@" cone apex | zzbars | cmp - table >&2 &&
		zzslice "$@" apex | cut -f 1-5 | same_as cut -f 1-5 table >&2 &&
		zzcheck "$@" cone apex | grep "^ok: $(($(wc -l <table) - 1)) " >verdict &&
		zzbars apex | zzplot barcode "$@" | same_as zzplot barcode table >&2 &&
		tail -n +2 table | cut -f 1 | xargs
}

@test "a reduced stream and its apex stream give one table" {
	for stream in reduced pairs apex; do
		zzbars "$V1/walk.$stream" | cmp - "$V1/walk.bars"
	done
}

@test "FastZigzag's format has closed steps, and N for a bar alive at the end" {
	lines 'i 0' 'i 1' 'i 2' 'i 0 1' 'i 0 2' 'i 1 2' 'i 0 1 2' 'd 0 1 2' 'd 1 2' 'd 0 1' | zz2cone | conereduce |
		zzbars --format fzz | is '0 1 10' '0 2 3' '0 3 4' '0 10 10' '1 6 6' '1 8 8'
}

@test "GUDHI's format and JSON Lines have times" {
	timed | conereduce --bar 1,2 >r
	zzbars --format gudhi r | is '0 0.1 inf' '0 0.1 0.3'
	zzbars --format jsonl r | is '{"bar":1,"dim":0,"type":"cc","birth":0.1,"death":null,"death_step":null}' \
		'{"bar":2,"dim":0,"type":"co","birth":0.1,"death":0.3,"death_step":3}'
}

@test "Betti curves have a row for each change" {
	timed | conereduce --all | zzbars --betti | is 'dim time betti' '0 0.1 2' '0 0.4 3' '0 0.5 2'
	zzbars --betti --format jsonl --dim 1 "$V1/walk.apex" | is '{"dim":1,"time":1,"betti":1}' '{"dim":1,"time":4,"betti":0}'
}

@test "every command selects the same bars" {
	chosen --dim 0 | is '1 2 4 5 7'
	chosen --dim 1,2 | is ''
	chosen --type co,oc | is '2 4 5 7'
	chosen --bar 5,2 | is '2 5'
	chosen --shard 1/3 | is '1 4 7'
}

@test "lengths are exact, and ties go to the earlier bar" {
	chosen --min-length 0.2 | is '1 2 4 5'
	chosen --min-length 201ms | is '1 5'
	chosen --top 3 | is '1 2 5'
	chosen --top 1 | is 1
}

@test "--during needs the bar alive from A through B" {
	chosen --during 0.3:0.45 | is '1 4'
	chosen --during 0.3:0.5 | is 1
}

@test "--shard comes after --top" {
	chosen --top 3 --shard 0/2 | is 2
}

@test "a bad selection is bad usage" {
	for option in --dim=64 '--dim=1,' --type=xx --bar=0 --min-length=-1 --during=2:1 --top=0 --shard=2/2; do
		misused "${option%=*} needs" zzbars "$option"
	done
}

@test "the first bad pair is the one named, however far the reader has run ahead" {
	seq 100 | sed 's/^/i /' | zz2cone | conereduce --pairs-only >pairs
	[ "$(sed -n 171p pairs)" = 'p 70 ^70' ]
	refuses 'stdin:171: there is no cell 999' zzbars < <(sed -e '171s/.*/p 999 ^70/' -e '173s/.*/junk/' pairs)
	refuses 'stdin:171: there is no cell 999' zzbars < <(sed -e '171s/.*/p 999 ^70/' -e 172q pairs)
}

@test "extended persistence has GUDHI's four diagrams" {
	# A W whose second dip is the shallower, and a circle.
	lines OFF '9 8 0' '0 0 5' '1 0 0' '2 0 3' '3 0 1' '4 0 4' '0 2 6' '1 2 7' '0 2 9' '-1 2 8' \
		'2 0 1' '2 1 2' '2 2 3' '2 3 4' '2 5 6' '2 6 7' '2 7 8' '2 8 5' | zzlevel | zz2cone | conereduce --pairs-only >pairs
	zzbars --format extended pairs | cut -f 1-4 | is 'diagram dim birth death' 'ordinary 0 1 3' 'relative 1 4 0' \
		'relative 1 3 1' 'extended+ 0 0 5' 'extended+ 0 6 9' 'extended- 1 9 6'
	lines 'i a' 'i b' 'i a b' 'd a b' | zz2cone | conereduce | zzbars --format extended |
		is 'diagram dim birth death bar' 'ordinary 0 2 3 2' 'relative 1 inf 4 4' 'extended+ 0 1 inf 1'
}

@test "every option gives the same rows in chapters" {
	randomzz 4 300 timed >z
	zz2cone z | conereduce --all >whole
	zz2cone --chapter 7 z | conereduce --all >reduced
	liftcycles reduced >apex
	for shard in 0 1; do liftcycles --shard $shard/2 reduced >s$shard; done
	for options in '' --format={jsonl,fzz,gudhi,extended} --betti '--betti --top=3' --dates --threads=2 --dim=1 \
		--type=oo,cc --bar=1,2 --{min,max}-length=2 '--top=2 --until=end' '--top=2 --format=fzz' '--until=30 --min-length=4' \
		--during=40:41 --shard=1/3 '--top=4 --shard=0/2' '--space=(20,60) --top=9' '--space=[20,60] --degree=1'; do
		echo "$options"
		read -ra words <<<"$options"
		zzbars "${words[@]}" whole | sort >expected
		[ "$(wc -l <expected)" -gt 1 ]
		zzbars "${words[@]}" reduced | sort | diff expected -
		zzbars "${words[@]}" apex | sort | diff expected -
		zzbars "${words[@]}" s0 s1 | sort | diff expected -
	done
	zzbars reduced | tail -n +2 | cut -f 6 | sed 's/inf/999/' | sort -nc
}

@test "--scale is the first column as typed, and a number in JSON" {
	timed | conereduce --bar 2 >r
	zzbars --scale -1.50 r | is 'scale bar dim type birth death death_step' '-1.50 2 0 co 0.1 0.3 3'
	zzbars --scale 20m --betti r | is 'scale dim time betti' '20m 0 0.1 1' '20m 0 0.3 0'
	zzbars --scale 2 --format extended r | is 'scale diagram dim birth death bar' '2 ordinary 0 0.1 0.3 2'
	zzbars --scale 2 --space '[0.1,0.1]' --quiet r | is 'scale bar dim type birth death death_step degree' '2 2 0 co 0.1 0.3 3 0'
	zzbars --scale 20m --format jsonl r | is '{"scale":1200,"bar":2,"dim":0,"type":"co","birth":0.1,"death":0.3,"death_step":3}'
	zzbars --scale .5 --format jsonl --betti r |
		is '{"scale":0.5,"dim":0,"time":0.1,"betti":1}' '{"scale":0.5,"dim":0,"time":0.3,"betti":0}'
	for scale in '' wide 1,2 inf -2m '2 m' $'2\t'; do
		misused 'a number, or a length of time' zzbars --scale "$scale"
	done
	misused '--scale goes with' zzbars --scale 1 --format fzz
	misused '--scale goes with' zzbars --scale 1 --format gudhi
}

@test "--header no leaves out the names of the columns, and nothing else" {
	timed | conereduce >r
	for table in --format=tsv --format=extended --betti; do
		zzbars "$table" r | tail -n +2 | same_as zzbars "$table" --header no r
		zzbars "$table" r | same_as zzbars "$table" --header yes r
	done
	zzbars --format jsonl r | same_as silent zzbars --format jsonl --header no r
}
