#!/usr/bin/env bats

load helpers/common

# Checks the bars of a triangle's edges after an edit.
damaged() {
	lines 'i a' 'i b' 'i c' 'i a b' 'i b c' 'i a c' 'd a b' >z
	lines '#apex 1 steps 7 field 3' 'b 1 inf 0 cc' 'h 1 inf 1:a' 'b 2 4 0 co' 'h 2 4 1:a 2:b' 'v 4 1:a,b' \
		'b 3 5 0 co' 'h 3 5 1:b 2:c' 'v 5 1:b,c' 'b 6 7 1 cc' 'h 6 7 1:a,b 1:b,c 2:a,c' '#end' | sed "$1" >a
	zzcheck "${@:2}" z a
}

@test "a right stream is proved, against a zigzag or a cone" {
	damaged '' --all | is 'ok: 4 bars keep the local rules over Z/3, and the barcode is proved'
	zz2cone z | zzcheck - a | is 'ok: 4 bars keep the local rules over Z/3'
}

@test "cells are told apart by the ends of labels of any length" {
	for length in $(seq 1 32) 63 64 300; do
		name=$(printf "%0${length}d" 0 | tr 0 n)
		lines 'i a' 'i b' 'i c' 'i a b' 'i b c' 'i a c' 'i a b c' 'd a b c' 'd a c' 'i a c' | sed "s/ / $name/g" >z
		zz2cone z | conereduce --all | liftcycles >a
		zzcheck --all z a | is 'ok: 6 bars keep the local rules over Z/2, and the barcode is proved'
		sed "s/${name}a,${name}c/${name}a,${name}d/" a >other
		refuses 'is not in the complex' zzcheck z other
	done
}

@test "rule 1: a cell of z is alive over its whole range" {
	refuses 'a:3: bar 1: step 1: rule 1: the cell b is not in the complex' damaged 's/^h 1 inf 1:a/& 1:b/'
	refuses 'a:11: bar 6: step 7: rule 1: the cell a,b is not in' damaged 's/^\([bh]\) 6 7/\1 6 inf/'
	refuses 'rule 1: the cell b,a is not in' damaged 's/^v 4 1:a,b/v 4 1:b,a/'
}

@test "rule 1: a cell of v is there at its step, one dimension up" {
	refuses 'a:6: bar 2: step 4: rule 1: the cell b,c is not in' damaged 's/^v 4 .*/& 1:b,c/'
	refuses 'rule 1: the cell a has the wrong dimension' damaged 's/^v 4 .*/& 1:a/'
}

@test "rule 1: the first cycle is a cycle" {
	refuses 'bar 6: step 6: rule 1: z is not a cycle' damaged 's/2:a,c/1:a,c/'
}

@test "rule 2: z changes by the boundary of v" {
	refuses 'bar 1: step 3: rule 2' damaged 's/^h 1 inf 1:a/h 1 3 1:a\nh 3 inf 1:b/'
	refuses 'bar 1: step 5: rule 2' damaged 's/^h 1 inf 1:a/&\nv 5 1:a,b/'
	refuses 'bar 2: step 4: rule 2' damaged 's/^v 4 1/v 4 2/'
	refuses 'bar 2: step 4: rule 2: the h record reaches outside' damaged 's/^h 2 4/h 2 5/'
}

@test "rule 3: a closed end's cell is in z" {
	refuses "bar 1: step 1: rule 3: z lacks the step's cell a" damaged '/^h 1 inf/d'
	lines 'i a' 'i b' 'd b' >z
	refuses "bar 1: step 3: rule 3: z lacks the step's cell b" zzcheck z < <(lines '#apex 1 steps 3' 'b 1 3 0 cc' 'h 1 3 1:a' '#end')
}

@test "rule 3: an open end's cell is in v" {
	refuses "bar 2: step 5: rule 3: v lacks the step's cell b,c" damaged '7,9d; s/^\([bh]\) 2 4/\1 2 5/; s/^v 4/v 5/'
}

@test "a type must be its steps'" {
	refuses 'bar 2: step 4: wrong type cc: the step inserts a cell' damaged 's/^b 2 4 0 co/b 2 4 0 cc/'
}

@test "--all demands each step once" {
	damaged 7,9d
	refuses 'step 3 ends no bar' damaged 7,9d --all
	refuses 'a:7: bar 3: step 4 ends two bars' damaged 's/^b 3 5/b 3 4/'
	misused 'takes no selection' zzcheck --all --dim 1 z
}

@test "a stream of another zigzag, or with other times, is refused" {
	refuses 'the stream has 8 steps, but z has 7' damaged 's/steps 7/steps 8/'
	refuses "times differ" zzcheck "$V1/walk.zz" < <(sed 's/^t 8 1/t 8 1.5/' "$V1/walk.apex")
	refuses 'COEF from 1 to 2' damaged 's/1:a$/3:a/'
}

@test "a cone whose labels or boundaries would make the proof empty is refused" {
	refuses 'alive together with one label' zzcheck <(lines '#cone 1 steps 2' 'c 1 inf 0 a' 'c 2 inf 0 a' '#end') "$V1/walk.apex"
	refuses 'boundary of the boundary' zzcheck <(tr -d - <"$V1/walk.cone") "$V1/walk.apex"
}

# Checks `a` against the zigzag of these lines.
against() {
	lines "$@" >z && zzcheck z a
}

@test "a zigzag that makes no complex proves nothing" {
	lines '#apex 1 steps 9' '#end' >a
	against 'i '{1..9} | grep '^ok: 0 bars'
	refuses 'z:2: cannot insert a: it is already' against 'i a' 'i a'
	refuses 'z:2: cannot delete b: it is not' against 'i a' 'd b'
	refuses 'z:2: cannot insert a,b: its face b is not' against 'i a' 'i a b'
	refuses 'z:2: the vertex a is repeated' against 'i a' 'i a a'
	refuses 'z:4: cannot delete a: it is a face' against 'i a' 'i b' 'i a b' 'd a' 'i c'
	refuses 'z:2: a step names from 1 to 64' against 'i a' i
	refuses 'z:1: a step names from 1 to 64' against "i $(seq -s ' ' 65)"
	refuses "z:2: unexpected record 'x'" against 'i a' 'x a'
	lines '#apex 2 chapter auto' 'n 9@9' '#end' >a
	refuses 'z:3: time runs back' against 't 2' 'i a' 't 1' 'i b'
	refuses 'z:2: a zigzag with times opens with one' against 'i a' 't 1' 'i b'
	lines '#apex 1 steps 1' '#end' >a
	refuses 'the count line promises 2 steps, but there are 1' against 2 'i a'
}

@test "a cone that makes no complex proves nothing" {
	against() {
		lines "#apex 1 steps $1" '#end' >a
		lines "#cone 1 steps $1" "${@:2}" '#end' >c
		zzcheck c a
	}
	against 2 'c 1 inf 0 a' 'c 2 inf 1 e 1 -1' | is 'ok: 0 bars keep the local rules over Z/2'
	refuses 'c:3: the face 5 is not in the complex' against 2 'c 1 inf 0 a' 'c 2 inf 1 e 5'
	refuses 'c:3: the face a has dimension 0, and its cell has dimension 2' against 2 'c 1 inf 0 a' 'c 2 inf 2 f 1'
	refuses 'c:3: expected a face such as' against 2 'c 1 inf 0 a' 'c 2 inf 1 e x:1'
	refuses 'c:2: the record ends early: expected a label' against 1 'c 1 inf 0'
	refuses 'step 3 deletes two cells' against 3 'c 1 3 0 a' 'c 2 3 0 b'
	refuses 'step 2 inserts and deletes nothing' against 2 'c 1 inf 0 a'
	refuses 'cannot delete a: it is a face' against 3 'c 1 3 0 a' 'c 2 inf 1 e 1 -1'
	refuses 'since every step is taken' against 1 'c 1 inf 0 a' 'c 2 inf 0 b'
	lines '#apex 1 steps 2' '#end' >a
	refuses 'has the number 0 already' zzcheck - a < <(lines '#cone 2 chapter auto' 'i 0 0 a' 'i 0 0 b' '#end')
	refuses 'no cell in the complex has the number 1' zzcheck - a < <(lines '#cone 2 chapter auto' 'i 0 0 a' 'd 1' '#end')
}

@test "a temporary file that cannot be made is one line" {
	lines 'i a' >z
	apex z >a
	refuses 'cannot make a temporary file: No such file or directory; TMPDIR chooses its folder' \
		env TMPDIR=nowhere zzcheck - a < <(cat z)
}
