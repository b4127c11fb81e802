#!/usr/bin/env bats
# Input that is cut or damaged, in every place and format.

load helpers/common

# fails_at_every_cut FILE PROGRAM
fails_at_every_cut() {
	local text size
	text=$(cat "$1")
	"$2" <<<"$text" >/dev/null
	for ((size = 0; size < ${#text}; size++)); do
		printf %s "${text:0:size}" >short
		refuses 'short:' "$2" short
	done
}

@test "a stream that is cut at any byte fails, and passes on no end marker" {
	thorough
	for header in '#zigzag 1' '#zigzag 2 chapter 2'; do
		lines "$header" 't 0' 'i a' 'i b' 't 1.5' 'i a b' 't 4' 'd a b' '#end' >zz
		zz2cone zz >cone
		conereduce --all cone >reduced
		liftcycles reduced >apex
		fails_at_every_cut zz zz2cone
		fails_at_every_cut cone conereduce
		fails_at_every_cut reduced liftcycles
		fails_at_every_cut reduced zzbars
		fails_at_every_cut apex zzslice
	done
	zz2cone --piece 0: zz | conereduce >piece
	fails_at_every_cut piece conejoin
}

@test "seeded faults in every format end in a result or in one line" {
	thorough
	grep -v '^#' "$TOP/tests/fuzz/targets" >targets
	while IFS=$'\t' read -r name command; do
		read -ra words <<<"${command//tests/$TOP/tests} --quiet"
		for seed in "$SEEDS/$name"/*; do
			[[ $seed != */failed-* ]] || continue
			for round in {1..12}; do
				mutate "$round" "$seed" >input
				ended=0
				"${words[@]/@@/input}" >refused.out 2>refused.err || ended=$?
				[[ $ended -eq 0 && ! -s refused.err ]] || { [ "$ended" -eq 1 ] && was_refused ''; }
			done
		done
	done <targets
}
