#!/usr/bin/env bats

load helpers/common

@test "a hole that opens, moves and breaks out is one bar" {
	zzcube "$EXAMPLES/film.pbm" | cone_bars | is '0 cc 0 inf' '1 oc 1 3'
}

@test "the complex at each frame is that frame's closed squares, with signs that cancel" {
	for seed in 1 2 3; do
		awk -v seed=$seed -v rows=100 -v bounds=10 -f "$HELPERS/numbers.awk" >pixels
		awk 'NR % 20 == 1 { print "P2 5 4 9" } { print }' pixels >film
		awk '$1 >= 5 {
			t = int((NR - 1) / 20); x = (NR - 1) % 5; y = int((NR - 1) % 20 / 5)
			a = x "_" y; b = x + 1 "_" y; c = x "_" y + 1; d = x + 1 "_" y + 1
			count = split(a " " b " " c " " d " " a "," b " " a "," c " " b "," d " " c "," d " " a "," b "," c "," d, cells, " ")
			for (i = 1; i <= count; i++) print t, cells[i]
		}' pixels | sort -u >expected
		for join in union intersection; do
			zzcube --threshold 4.5 --join $join --midpoints film >cone
			awk -v times='0 1 2 3 4' -f "$HELPERS/complexes.awk" cone | sort | diff expected -
			conereduce --all --field 3 cone | liftcycles | zzcheck --all cone
		done
	done
}

@test "plain and raw, bitmaps and grey, files and one stream all agree" {
	printf 'P1 # c\n9 1\n1 0 0000001' >a
	printf 'P4\n9 1\n\200\377' >b
	printf 'P5 9 1 255#c\n\200\n\0\0\0\0\0\177\377' >c
	printf 'P5 9 1 1000\n\3\0\1\0\0\377\0\0\0\0\0\0\0\0\0\0\2\0' >d
	zzcube a >expected
	zzcube a b | cmp - expected
	zzcube c d | cmp - expected
	cat b a | zzcube | cmp - expected
	cat d c | zzcube | cmp - expected
	cone_bars <expected | is '0 cc 0 inf' '0 cc 0 inf'
	zzcube --invert c | cone_bars | is '0 cc 0 inf'
}

@test "a bad image is refused" {
	refuses 'ends inside an image' zzcube < <(printf 'P5 16000 16000 255\nabc')
	refuses 'limit of 268435456 pixels' zzcube < <(printf 'P4 65536 65536\n')
	refuses 'stdin:2: frame 1 is 2 by 1 pixels' zzcube < <(lines 'P1 1 1 1' 'P1 2 1 11')
	refuses 'stdin:2: expected a sample' zzcube < <(lines 'P2 2 1 9' '3 10')
	refuses 'expected a PBM, PGM or PPM' zzcube < <(printf 'P7 1 1 255\nabc')
	refuses 'raise --max-cells' zzcube --max-cells 20 "$EXAMPLES/film.pbm"
}
