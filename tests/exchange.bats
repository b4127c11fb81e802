#!/usr/bin/env bats

load helpers/common

edge() {
	lines 'i a' 'i b' 'i a b' 'd a b' | zz2cone >cone
}

# Eight-byte little-endian words below 256, as numbers.
words() {
	od -An -v -tu1 | xargs -n 8 | cut -d ' ' -f 1 | xargs
}

@test "the matrix has the cells and then the cones, without the tip" {
	edge
	coneexport --format phat cone | is 0 0 '1 0 1' '1 0' '1 1' '2 2 3 4'
	coneexport --format phat-binary cone | words | is '6 0 0 0 0 1 2 0 1 1 1 0 1 1 1 2 3 2 3 4'
	coneexport --format dipha cone | words | is '0 0 0 6 2 0 0 1 1 1 2 0 0 0 0 0 0 0 0 0 2 3 4 7 0 1 0 1 2 3 4'
	coneexport --format mtx cone | is '%%MatrixMarket matrix coordinate integer general' '6 6 7' \
		'1 3 -1' '2 3 1' '1 4 1' '2 5 1' '3 6 1' '4 6 1' '5 6 -1'
}

@test "PHAT itself gives our pairs, which lead to proved cycles" {
	needs phat phat-utils
	for seed in $(seeds 4); do
		randomzz "$seed" 300 timed | zz2cone >cone
		conereduce --pairs-only cone >expected
		sh "$EXAMPLES/phat.sh" cone | cmp - expected
		coneexport --format phat cone >matrix
		phat --ascii matrix pairs
		coneimport --format phat --all cone <pairs | conereduce --all | liftcycles | zzcheck --all cone
	done
}

@test "answers that PHAT and DIPHA wrote give our pairs" {
	coneimport --all --format phat "$V1/walk.cone" "$SEEDS/phat/walk.txt" | cmp - "$V1/walk.pairs"
	for format in phat-binary dipha; do
		coneimport --all --format $format "$V1/walk.cone" "$SEEDS/$format/walk.bin" | cmp - "$V1/walk.pairs"
		answerof $format "$V1/walk.pairs" | coneimport --all --format $format "$V1/walk.cone" | cmp - "$V1/walk.pairs"
	done
}

@test "pairs that are not the cone's are refused with the reason" {
	edge
	refuses 'stdin:1: this is not the cone'\''s answer: it has 2 pairs' coneimport --format phat cone < <(lines 2 '1 2' '0 3')
	refuses 'it names column 6' coneimport --format phat cone < <(lines 3 '1 6')
	refuses 'column 1 is in two pairs' coneimport --format phat cone < <(lines 3 '1 2' '1 4')
	refuses 'column 3 has no row as late as 1' coneimport --format phat cone < <(lines 3 '1 3')
	refuses 'their dimensions are' coneimport --format phat cone < <(lines 3 '0 1')
	refuses 'cut short' coneimport --format phat cone < <(lines 3 '1 2')
	refuses 'use --format phat-binary' coneimport --format phat cone "$SEEDS/phat-binary/walk.bin"
	refuses 'not a persistence diagram' coneimport --format dipha cone < <(coneexport --format dipha cone)
	refuses 'cut short' coneimport --format dipha "$V1/walk.cone" < <(head -c 100 "$SEEDS/dipha/walk.bin")
}

@test "PHAT and DIPHA work over Z/2 only" {
	misused 'PHAT works over Z/2 only' coneimport --format phat --field 3 cone
	misused 'DIPHA works over Z/2 only' coneexport --format dipha --field 3
}

@test "a matrix V is read in each form, and must reduce the cone" {
	edge
	v() { lines "%%MatrixMarket matrix coordinate $1 general" '% a comment' "6 6 $(($# - 1))" "${@:2}"; }
	v pattern '1 1' '2 2' '3 3' '4 4' '5 5' '6 6' '3 5' '4 5' | coneimport --format mtx cone >expected
	grep '^p' expected | is 'p 1 ^1 ^1' 'p 2 3 3' 'p ^2 ^3 ^3'
	v real '1 1 1.0' '2 2 -1' '3 3 3e0' '4 4 1' '5 5 .1e1' '6 6 1' '6 6 2e30' '3 5 1' '4 5 1' | coneimport --format mtx cone | cmp - expected
	lines '%%MatrixMarket matrix array integer general' '6 6' 1 0 0 0 0 0 0 1 0 0 0 0 0 0 1 0 0 0 0 0 0 1 0 0 0 0 1 1 1 0 0 0 0 0 0 1 |
		coneimport --format mtx cone | cmp - expected
	refuses 'not reduced over Z/2: columns 3 and 5 both end in row 2' coneimport --format mtx cone < <(v pattern '1 1' '2 2' '3 3' '4 4' '5 5' '6 6')
	refuses 'stdin:4: V is not upper triangular' coneimport --format mtx cone < <(v pattern '2 1')
	refuses 'diagonal is zero in column 2' coneimport --format mtx cone < <(v integer '1 1 1' '2 2 2')
	refuses "'0.5' is not a whole number" coneimport --format mtx cone < <(v real '1 1 0.5')
	refuses 'V is 26 by 26' coneimport --format mtx cone < <(lines '%%MatrixMarket matrix array real general' '26 26')
}

@test "lists of times insert before they delete, but keep each simplex's order" {
	lines '0 : 1' '1 : 1 3' '2 : 2 2' '0 1 : 1 3' '3: 1,3,3' '4 : 3' | zzimport --format times | grep -v '^#' | xargs |
		is 't 1 i 0 i 1 i 3 i 0 1 t 2 i 2 d 2 t 3 i 4 d 3 i 3 d 0 1 d 1'
}

@test "a simplex that leaves and returns takes its cofaces along" {
	lines 'a : 0' 'b : 0 1 1' 'c : 0' 'a b : 0 1 1' 'b c : 1' | zzimport --format times | sed '1,/^t 1/d' | xargs |
		is 'd a b d b i b i a b i b c #end'
}

@test "JSON pairs read as the text does" {
	lines 'a%20b : 0.5' '1 : 1 2' '1 a%20b : 1 2' | zzimport --format times >expected
	lines '[["a b"],[0.5]]' '[[1],[1,2]]' '[["a\u0020b",1],[1,2]]' | zzimport --format times | cmp - expected
	lines '[' ' [[ "a b" ], [0.5, Infinity]], [[1],' '[1,2]],[["a b",1],[1,2]]]' | zzimport --format times | cmp - expected
	lines '[[["a b"],[0.5' ']],[[1' '],[1,' 2 ']],[["a b",1],[1,2]]]' | zzimport --format times | cmp - expected
	refuses 'cut short' zzimport --format times <<<'[[[0],[1]]'
}

@test "lists that make no complex are refused, naming the simplex and the face" {
	refuses 'stdin:2: 0,1 is in the complex at time 1, but its face 1 has no list' zzimport --format times < <(lines '0 : 0' '0 1 : 1')
	refuses 'stdin:3: 0,1 is in the complex at time 1, but its face 1 is not' zzimport --format times < <(lines '0 : 0' '1 : 2' '0 1 : 1')
	refuses 'stdin:3: 0,1 is in the complex at time 2, but its face 1 leaves' zzimport --format times < <(lines '0 : 0' '1 : 0 2 2' '0 1 : 1')
	refuses 'the times of 0 run back' zzimport --format times <<<'0 : 2 1'
	refuses 'stdin:2: 0 has a list already, on line 1' zzimport --format times < <(lines '0 : 1' '0 : 2')
}

@test "a zigzag goes out as lists and comes back" {
	for seed in $(seeds 20); do
		randomzz "$seed" 200 timed >z
		times=$(sed -n 's/^t //p' z | xargs)
		zz2cone z >cone
		awk -v times="$times" -f "$HELPERS/complexes.awk" cone | sort >expected
		grep '^c' cone >cells
		for format in times json; do
			zzexport --format $format --step-times z | zzimport --format times | zz2cone | grep '^c' | cmp - cells
			zzexport --format $format z | zzimport --format times | zz2cone | awk -v times="$times" -f "$HELPERS/complexes.awk" | sort | cmp - expected
		done
	done
}

@test "FastZigzag's file has rising integers, and nothing else" {
	lines 't 1' 'i 10' 'i 9' 'i 10 9' 'd 10 9' | silent zzexport | is 'i 10' 'i 9' 'i 9 10' 'd 9 10'
	lines 'i bb' 'i c' 'i bb c' >z
	noted 'FastZigzag needs integers, so the vertices are numbered' zzexport z | is 'i 1' 'i 0' 'i 0 1'
	zzexport --format names z | is 'number vertex' '0 c' '1 bb'
}

@test "GUDHI's boundaries have no signs, so an odd field is refused" {
	zzimport --format gudhi "$SEEDS/gudhi/triangle.txt" >cone
	cone_bars --dim 1 <cone | is '1 co 1 2' '1 oc 3 4.'
	refuses 'is not zero over Z/3' conereduce --field 3 cone
	sed 6q "$SEEDS/gudhi/triangle.txt" | zzimport --format gudhi | cone_bars --field 3 --dim 1 | is '1 cc 1 inf'
	refuses 'stdin:4: cannot remove cell 0' zzimport --format gudhi < <(lines 'i 0' 'i 0' 'i 0 0 1' 'r 1 0 0')
	refuses "stdin:2: '5' is not the number of an earlier insertion" zzimport --format gudhi < <(lines 'i 0' 'i 0 0 5')
}

@test "frames get their faces, and are joined by union or intersection" {
	for seed in 1 2 3; do
		awk -v seed=$seed -v rows=24 -v bounds='5 3 3 3' -f "$HELPERS/numbers.awk" | awk '{ print $1, $2, $3 + 3, $4 + 6 }' >frames
		awk '{ print $1, $2 "," $3 "," $4 "\n" $1, $2 "," $3 "\n" $1, $2 "," $4 "\n" $1, $3 "," $4 "\n" $1, $2 "\n" $1, $3 "\n" $1, $4 }' frames | sort -u >expected
		for join in union intersection; do
			zzimport --format frames --join $join frames >z
			zz2cone z | awk -v times="$(cut -d ' ' -f 1 frames | sort -u | xargs)" -f "$HELPERS/complexes.awk" | sort | diff expected -
			proves z
		done
	done
	lines '0 a b' '1 b c' '2' | zzimport --format frames | bars | is '0 cc 0 2'
	lines "0 $(seq -s ' ' 40)" >large
	refuses 'raise --max-cells' zzimport --format frames large
	zzimport --format frames --max-dim 0 large | grep -c '^i' | is 820
}

@test "a stream in chapters is exchanged as the whole one is" {
	for seed in 1 2 3; do
		randomzz $seed 120 timed >z
		zz2cone z >whole
		zz2cone --chapter 7 z >chapters
		for format in phat phat-binary dipha mtx; do
			coneexport --format $format chapters | same_as coneexport --format $format whole
		done
		conereduce --all --pairs-only whole >pairs
		answerof dipha pairs | coneimport --all --format dipha chapters | cmp - pairs
		coneexport --format mtx chapters | awk -v p=5 -v seed=$seed -f "$HELPERS/textbook.awk" |
			coneimport --all --format mtx --field 5 chapters | liftcycles | zzcheck --all chapters
	done
	lines '0 a b' '1 b c' '1 a c' '2' '2.5 c' >frames
	for format in fzz times json names; do
		zzimport --format frames frames | zzexport --quiet --format $format >wanted
		zzimport --format frames --chapter 2 frames | zzexport --quiet --format $format |
			cmp - wanted
	done
}

@test "a cell with many faces and large coefficients is exported with its rows in order" {
	{
		lines '#cone 1 steps 21'
		for cell in {1..20}; do lines "c $cell inf 0 v$cell"; done
		lines "c 21 inf 1 e $(echo {20..2}) -19:1" '#end'
	} >cone
	coneexport --format phat cone | sed -n 21p | is "1 $(echo {0..19})"
	coneexport --format mtx cone | awk '$2 == 21 && $1 < 3' | is '1 21 -19' '2 21 1'
}

@test "an answer that is cut, too long or of another kind is refused" {
	lines 'i a' 'i b' 'i a b' | zz2cone >cone
	answer() { lines "${@:2}" | coneimport --format "$1" cone; }
	refuses 'this is a cone stream, not PHAT' coneimport --format phat cone cone
	refuses 'this is a cone stream, not a Matrix Market' coneimport --format mtx cone cone
	refuses 'this is a cone stream, not a DIPHA file' coneimport --format dipha cone cone
	refuses 'lacks the magic number' coneimport --format dipha cone <<<'some other text'
	refuses 'stdin:5: there are more pairs than the first line counts' answer phat 3 '1 2' '0 3' '4 5' '4 5'
	refuses 'more data follows the pairs' coneimport --format phat-binary "$V1/walk.cone" < <(cat "$SEEDS"/phat-binary/* && echo)
	pattern='%%MatrixMarket matrix coordinate pattern general'
	refuses '5 entries are missing' answer mtx "$pattern" '6 6 6' '1 1'
	refuses 'stdin:3: an entry of a pattern has no value' answer mtx "$pattern" '6 6 6' '1 1 1'
	refuses 'V mixes dimensions: column 3 has row 1' answer mtx "$pattern" '6 6 7' '1 3' '1 1' '2 2' '3 3' '4 4' '5 5' '6 6'
	refuses 'V is not upper triangular' answer mtx "${pattern/general/symmetric}" '6 6 7' '1 2' '1 1' '2 2' '3 3' '4 4' '5 5' '6 6'
}

@test "entries of V at one place add up" {
	lines 'i a' | zz2cone >cone
	lines '%%MatrixMarket matrix coordinate integer general' '2 2 3' '1 1 1' '2 2 1' '2 2 2' >v
	coneimport --format mtx --field 5 cone v | grep '^p' | is 'p 1 ^1 3:^1'
	refuses 'column 2' coneimport --format mtx --field 3 cone v
}

@test "an answer or a table that holds only comments is refused, and no comment is quoted" {
	lines '# nothing' '# more' >comments
	refuses "comments:2: expected the count that opens PHAT's pairs, not ''" coneimport --format phat "$V1/walk.cone" comments
	refuses 'comments:2: this is not a Matrix Market file' coneimport --format mtx "$V1/walk.cone" comments
	refuses "comments:2: this is not a table of zzbars or zzslice in --format tsv: it opens with ''" zzplot barcode comments
}
