#!/usr/bin/env bats

load helpers/common

@test "an edge that comes and goes becomes three cells" {
	lines 't 0' 'i a' 'i b' 't 1.5' 'i a b' 't 4' 'd a b' | zz2cone |
		is '#cone 1 steps 4' 't 1 0' 't 3 1.5' 't 4 4' 'c 1 inf 0 a' 'c 2 inf 0 b' 'c 3 4 1 a,b 2 -1' '#end'
}

@test "a simplex that comes back is a new cell" {
	lines 'i 0' 'i 1' 'i 0 1' 'd 1 0' 'd 1' 'i 1' 'i 1 0' | zz2cone | grep '^c' |
		is 'c 1 inf 0 0' 'c 2 5 0 1' 'c 3 4 1 0,1 2 -1' 'c 6 inf 0 1' 'c 7 inf 1 0,1 6 -1'
}

@test "vertices sort by length and then bytewise, and faces alternate in sign" {
	lines 'i 10' 'i 9' 'i long_name' 'i 10 9' 'i long_name 9' 'i 10 long_name' 'i long_name 10 9' | zz2cone | grep '^c 7' |
		is 'c 7 inf 2 9,10,long_name 6 -5 4'
	lines 'i long_name_b' 'i long_name_a' 'i long_name_b long_name_a' | zz2cone | grep '^c 3' |
		is 'c 3 inf 1 long_name_a,long_name_b 1 -2'
}

@test "names of any length give the same simplex in any order, and whatever blanks and comments follow" {
	lines 'i 1' 'i 1234567' 'i 12345678' 'i 1 1234567' 'i 1 12345678' 'i 1234567 12345678' >faces
	for step in 'i 1 1234567 12345678' 'i 1234567 1 12345678' 'i 1 12345678 1234567' 'i   12345678   1234567   1' \
		$'i\t1\t\t12345678 1234567#9'; do
		lines "$step" 'd    1 1234567 12345678' 'd      1 1234567' | cat faces - | zz2cone --stream | tail -n 4 |
			is 'i 6 2 1,1234567,12345678 5 -4 3' 'd 6' 'd 3' '#end'
	done
}

@test "a time without a step is dropped, and times stay as typed" {
	lines 't -1' 't .50' 'i a' 't 1e0' 't 2.' 'i b' 't 9' | zz2cone | grep '^t' | is 't 1 .50' 't 2 2.'
}

@test "times are compared exactly, however many digits they have" {
	lines 't 1.00000000000000000000000000002' 'i a' 't 1.00000000000000000000000000001' >z
	refuses 'z:3: time runs back' zz2cone z
	lines 't -1e-300' 'i a' 't 0' 'i b' 't -0.0' 'd b' 't 1e300' 'd a' | bars | is '0 cc -1e-300 1e300'
}

@test "max-dim is passed on, and unknown header keys are skipped" {
	lines '#zigzag 1 maker me max-dim 2' 'i a' '#end' | zz2cone | conereduce | liftcycles | sed -n 1p |
		is '#apex 1 steps 1 field 2 max-dim 2'
}

@test "each bad case is refused on its last line, with its cause" {
	refuses 'cell.zz:2: cannot delete 1: it is not in the complex' zz2cone "$CASES/bad-absent-cell.zz"
	refuses 'edge.zz:4: cannot delete 0: it is a face of 0,1' zz2cone "$CASES/bad-face-under-its-edge.zz"
	refuses 'twice.zz:2: cannot insert 0: it is already' zz2cone "$CASES/bad-inserted-twice.zz"
	refuses 'face.zz:2: cannot insert 0,1: its face 1 is not in the complex' zz2cone "$CASES/bad-missing-face.zz"
	refuses 'vertex.zz:2: the vertex 0 is repeated' zz2cone "$CASES/bad-repeated-vertex.zz"
	refuses 'back.zz:3: time runs back, from 2 to 1' zz2cone "$CASES/bad-time-runs-back.zz"
}

@test "malformed records are refused" {
	refuses "stdin:2: unexpected record 'x'" zz2cone < <(lines 'i a' 'x a')
	refuses 'stdin:2: the step names no vertex' zz2cone < <(lines 'i a' 'i')
	refuses 'stdin:2: the first time comes after step 1' zz2cone < <(lines 'i a' 't 1')
	refuses "stdin:1: the time 'nan' is not" zz2cone < <(lines 't nan')
	refuses "stdin:1: expected the end of the record, not '5'" zz2cone < <(lines 't 1,5')
	refuses 'count line promises 3 steps, but there are 2' zz2cone < <(lines 3 'i a' 'i b')
}

@test "the first fault is the one named, however far the reader has run ahead" {
	{
		lines '# a comment' 'i a' 'i b' '' 'i a b' 'd a'
		seq 400000 | sed 's/^/i /'
		lines 'd nothing' 'nonsense'
	} >z
	for threads in 1 2; do
		refuses 'z:6: cannot delete a: it is a face of a,b' zz2cone --threads "$threads" z
		refuses 'stdin:400006: cannot delete nothing' zz2cone --threads "$threads" < <(sed 6d z)
	done
}

@test "chapters refuse each bad case in the same words" {
	for case in "$CASES"/bad-*.zz; do
		refuses "$case" zz2cone "$case"
		refuses "$(<refused.err)" zz2cone --stream "$case"
	done
	lines 'i a' 'i b' 'i c' 'i a b' 'i b c' 'i a c' 'i a b c' 'd b c' >z
	refuses 'z:8: cannot delete b,c: it is a face of a,b,c' zz2cone --stream z
}
