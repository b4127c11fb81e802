#!/usr/bin/env bats

load helpers/common

STAGES=('zz zz2cone' 'cone conereduce' 'reduced liftcycles' 'pairs zzbars' 'apex zzslice')

forms() {
	sed 's/$/\r/' "$1" >crlf
	tr '\n' '\r' <"$1" >cr
	(printf '\357\273\277' && cat "$1") >bom
	iconv -f UTF-8 -t UTF-16 crlf >utf16
	iconv -f UTF-8 -t UTF-16BE "$1" >utf16be
	tr ' ' '\t' <"$1" >tabbed
	sed 's/ /   /g; s/.*/  & \n/' "$1" >blanks
	awk '/^[a-z] / { $1 = toupper($1) } { print }' "$1" >upper
	sed 's/$/ # a comment/; 1s/^/# above\n/' "$1" >comments
	printf %s "$(cat "$1")" >unended
	echo crlf cr bom utf16 utf16be tabbed blanks upper comments unended
}

@test "a stream reads the same in every form that an editor saves" {
	for stage in "${STAGES[@]}"; do
		"${stage#* }" "$V1/walk.${stage% *}" >expected
		for form in $(forms "$V1/walk.${stage% *}"); do
			echo "$stage $form"
			"${stage#* }" "$form" | cmp - expected
		done
	done
}

@test "line ends and wide characters may straddle the blocks of a large file" {
	seq 40000 | sed 's/.*/i 𝛼&/' >z
	zz2cone z >expected
	for form in $(forms z); do
		zz2cone "$form" | cmp - expected
	done
	refuses ':40001: ' zz2cone < <(cat crlf && echo x)
}

@test "a zigzag may have commas and a count line" {
	tr ' ' , <"$V1/walk.zz" | zz2cone | cmp - "$V1/walk.cone"
	lines 2 'i 0' 'd 0' | zz2cone | grep -x 'c 1 2 0 0'
}

@test "input of the wrong kind says what it is and what to run" {
	refuses 'this is a zigzag, not a reduced stream: pass it through zz2cone | conereduce first' liftcycles "$EXAMPLES/walk.zz"
	refuses 'this is a pairs-only stream, with no chain to lift: pass it through conereduce' liftcycles "$V1/walk.pairs"
	refuses 'this is an apex stream, not a zigzag: give it to zzslice' zz2cone "$V1/walk.apex"
	refuses 'this is a table of zzbars or zzslice' zzslice "$V1/walk.bars"
	refuses 'raw data goes through zzgraph' zz2cone "$EXAMPLES/contacts.csv"
	refuses 'this is a cone stream, not a table of raw data: give it to conereduce' zzgraph --frames "$V1/walk.cone"
	refuses 'this is a zigzag, not a mesh' zzlevel "$V1/walk.zz"
	refuses 'version 3 of the cone format' conereduce < <(lines '#cone 3 steps 0' '#end')
	refuses 'a record follows #end' zz2cone < <(lines '#zigzag 1' '#end' 'i a')
	refuses 'nothing: cannot open' zz2cone nothing
	refuses 'cannot read' zz2cone .
}

@test "gzip data and no input at all are refused by every reader" {
	gzip <"$V1/walk.zz" >z.gz
	grep -v '^#' "$TOP/tests/fuzz/targets" >targets
	while IFS=$'\t' read -r _ command; do
		read -ra words <<<"${command//tests/$TOP/tests}"
		refuses 'this is gzip data: pass it through zcat' "${words[@]/@@/z.gz}"
		refuses 'no input' "${words[@]/@@/-}" </dev/null
	done <targets
}

@test "a zigzag with no steps passes through, if it says so" {
	lines '#zigzag 1' '#end' >z
	apex z | zztighten z | zzslice | is 'bar dim type birth death at cycle'
	refuses 'no input' zz2cone <<<'# only a comment'
}

@test "the fuzz seeds are all good input" {
	grep -v '^#' "$TOP/tests/fuzz/targets" >targets
	while IFS=$'\t' read -r name command; do
		read -ra words <<<"${command//tests/$TOP/tests}"
		for seed in "$SEEDS/$name"/*; do
			[[ $seed == */failed-* ]] || "${words[@]/@@/$seed}" >/dev/null
		done
	done <targets
}

@test "a header with a bad value, or a second one, is refused" {
	refuses "every '0' is not a length of time above 0" zz2cone < <(lines '#zigzag 2 chapter auto every 0' '#end')
	refuses "max-dim '64' is not a dimension" zz2cone < <(lines '#zigzag 1 max-dim 64' '#end')
	refuses "shard '2/2' is not of the form I/N" zzbars < <(lines '#apex 1 steps 0 shard 2/2' '#end')
	refuses 'stdin:3: a second stream follows #end' zz2cone < <(lines '#zigzag 1' '#end' '#zigzag 1' '#end')
	refuses 'stdin:3: a new stream starts before the #end' zz2cone < <(lines '#zigzag 1' 'i a' '#zigzag 1' '#end')
	refuses 'stdin:3: time runs back, from 2 to 1' conereduce < <(lines '#cone 1 steps 2' 't 1 2' 't 2 1' '#end')
	refuses 'expected a label' conereduce < <(lines '#cone 2 chapter auto' 'i 0 0' '#end')
	refuses 'step 3 belongs to both cell 1 and another' zzbars < <(lines '#reduced 1 steps 4' 'c 1 3 0 a' 'c 2 3 0 b' '#end')
}
