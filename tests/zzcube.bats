#!/usr/bin/env bats

load helpers/common

# noise SEED WIDTH HEIGHT FRAMES: plain PGM frames, with samples from 0 to 9.
noise() {
	awk -v seed="$1" -v rows=$(($2 * $3 * $4)) -v bounds=10 -f "$HELPERS/numbers.awk" |
		awk -v w="$2" -v h="$3" '(NR - 1) % (w * h) == 0 { print "P2", w, h, 9 } { print }'
}

# The vertices of a cone stream, in order.
vertices() {
	awk '$1 == "c" && $4 == 0 { printf "%s%s", gap, $5; gap = " " } END { print "" }'
}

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
	zzcube a a >expected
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

@test "a stream has the same steps, and so the same bars" {
	noise 4 7 5 6 >film
	for options in '' '--join=intersection --midpoints --connectivity=4' '--regions --midpoints' '--volume --max-dim=2'; do
		read -ra words <<<"$options"
		zzcube "${words[@]}" film >whole
		zzcube "${words[@]}" --stream film >streamed
		grep -q '^#cone 2 ' streamed
		coneexport --format phat streamed | same_as coneexport --format phat whole
		awk '$1 == "i" { print $4 }' streamed >labels
		awk '$1 == "c" { print $5 }' whole | same_as cat labels
		conereduce --all --field 3 whole | zzbars --min-length 0 | sort >expected
		for cut in --chapter=7 --every=1; do
			zzcube "${words[@]}" $cut film | conereduce --all --field 3 >pairs
			zzbars --min-length 0 pairs | sort | diff expected -
		done
	done
}

@test "a bar is printed while the film is still open" {
	mkfifo camera
	zzcube --regions --every 1 --regions-table table camera | conereduce --dim 1 | liftcycles | zzslice >cycles 3>&- &
	exec 5>camera
	cat "$EXAMPLES/film.pbm" >&5
	appears '1:hole_1_1_1' cycles
	grep -q '^hole_1_1_1' table
	exec 5>&-
	wait $!
}

@test "a long stream needs no more memory than a short one" {
	film pgm 160 500 1 | (limit_memory 40000 && zzcube --stream) | tail -n 1 | is '#end'
}

@test "regions give the bars of pixels, for each join, connectivity and field" {
	seed=0
	for join in union intersection; do
		for connectivity in 4 8; do
			for options in --threshold=5 '--threshold=3 --midpoints' '--threshold=7 --midpoints --invert' '--threshold=7 --midpoints'; do
				read -ra words <<<"--join $join --connectivity $connectivity $options"
				seed=$((seed + 1))
				noise $seed $((8 + seed)) 11 7 >film
				zzcube "${words[@]}" film | cone_bars >expected
				[ "$(wc -l <expected)" -gt 5 ]
				zzcube "${words[@]}" --regions film >cone
				cone_bars --field 3 <cone | diff expected -
				zzcube "${words[@]}" --regions --chapter 40 film | cone_bars | diff expected -
			done
			conereduce --all --field 5 cone | liftcycles | zzcheck --all cone
		done
	done
}

@test "regions nest, and a picture may be a single row or column" {
	lines 'P1 7 7' 1111111 1000001 1011101 1010101 1011101 1000001 1111111 \
		'P1 7 7' 1111111 1001001 1011101 1010101 1011101 1001001 1111111 >rings
	zzcube --regions rings | cone_bars --field 3 | is '0 cc 0 inf' '0 co 0 1' '1 cc 0 inf' '1 cc 0 inf' '1 cc 1 inf'
	for shape in '9 1' '1 9'; do
		lines "P1 $shape" 101100101 "P1 $shape" 000000000 "P1 $shape" 111111111 >thin
		zzcube --regions --join intersection thin | cone_bars | uniq -c | awk '{ $1 = $1; print }' | is '4 0 cc 0 1' '1 0 cc 2 inf'
	done
}

@test "the table measures each region that a cycle names" {
	lines 'P1 6 4' 111100 100100 110101 011101 >picture
	zzcube --regions-table table picture >/dev/null
	is 'label kind frame area x y left top width height' 'object_0_0_0 object 0 12 1.583 1.417 0 0 4 4' \
		'hole_0_1_1 hole 0 3 1.667 1.333 1 1 2 2' 'object_0_5_2 object 0 2 5 2.5 5 2 1 2' <table
	lines 'P1 2 1 10' 'P1 2 1 01' | zzcube --regions-table table --join intersection --midpoints | cone_bars | is '0 cc 0 inf'
	grep -F 0.5_ table | is 'object_0.5_1_0 object 0.5 0   1 0 0 1'
	noise 5 12 9 6 >film
	zzcube --regions-table table --midpoints film | conereduce | liftcycles | zzslice --changes >cycles
	awk -F '\t' 'NR > 1 { for (n = split($7, terms, " "); n; n--) print substr(terms[n], 3), $6 }' cycles | sort -u >named
	awk 'NR > 1 { print $1, $3 }' table | sort | diff - named
	zzcube --regions-table streamed --midpoints --stream film >/dev/null
	cmp table streamed
}

@test "the table never replaces an input, and a failed run leaves it empty" {
	cp "$EXAMPLES/film.pbm" film
	cp film frame0.pbm
	misused 'would write over the input' zzcube --regions-table film ./film
	misused 'named like a picture' zzcube --regions-table frame0.pbm film
	misused 'standard output carries the cone' zzcube --regions-table - film
	cmp film frame0.pbm
	refuses 'no/table: cannot open' zzcube --regions-table no/table film
	refuses 'cut short' zzcube --regions-table table < <(cat film && echo P1 6 3 1)
	[ ! -s table ]
	refuses 'with --regions' zzcube --max-cells 20 film
	refuses 'raise --max-cells' zzcube --regions --max-cells 2 film
}

@test "connectivity decides whether corners connect" {
	zzcube --connectivity 4 "$WANTED/diagonal.pgm" | cone_bars | is '0 cc 0 inf' '0 cc 0 inf'
	zzcube --connectivity 8 "$WANTED/diagonal.pgm" | cone_bars | is '0 cc 0 inf'
	echo 'P1 3 3 010 101 010' >diamond
	zzcube diamond | cone_bars --dim 1 | is '1 cc 0 inf'
	zzcube --connectivity 4 diamond | cone_bars --dim 1 | is
	lines 'P1 2 1 10' 'P1 2 1 01' | zzcube --connectivity 4 | cone_bars | is '0 cc 0 inf'
	misused 'whose --connectivity is 4 or 8' zzcube --connectivity 6 diamond
	misused 'whose --connectivity is 6 or 26' zzcube --connectivity 8 --volume diamond
}

@test "a volume has voids" {
	for connectivity in 6 26; do
		zzcube --volume --max-dim 2 --connectivity $connectivity "$WANTED/void.npy" | cone_bars | is '0 cc 0 inf' '2 cc 0 inf'
	done
	zzcube --volume "$WANTED/void.npy" | cone_bars | is '0 cc 0 inf'
	zzcube "$WANTED/void.npy" | cone_bars | is '0 cc 0 inf' '1 oo 1 2'
	lines 'P1 3 3 111111111' 'P1 3 3 111101111' 'P1 3 3 111111111' >slices
	zzcube --volume --max-dim 2 slices | same_as zzcube --volume --max-dim 2 "$WANTED/void.npy"
	noted 'make one volume' zzcube --volume --max-dim 2 slices slices | cone_bars --dim 2 | is '2 cc 0 inf' '2 cc 0 inf'
	npy '|b1' False 3,3,3 "$(printf '\\01%.0s' {1..27})" >full.npy
	zzcube --volume --max-dim 2 --as-given full.npy "$WANTED/void.npy" full.npy | cone_bars --dim 2 | is '2 oo 1 2'
	misused '--regions works on pictures' zzcube --volume --regions slices
	refuses 'volume 1 has 1 slices, and the first has 3' zzcube --volume "$WANTED/void.npy" <(npy '|u1' False 1,3,3 '\0\0\0\0\0\0\0\0\0')
	refuses 'this file holds pictures' zzcube --volume "$WANTED/void.npy" slices
}

@test "the complex of each volume in time follows the definition, with signs that cancel" {
	awk -v seed=6 -v rows=144 -v bounds=4 -f "$HELPERS/numbers.awk" >voxels
	{ npy '|u1' False 4,3,3,4 && tr -d '\n' <voxels; } >volumes.npy
	for dual in 0 1; do
		awk '{ print ($1 > 0) }' voxels | awk -v width=4 -v height=3 -v depth=3 -v dual=$dual -f "$HELPERS/cubes.awk" | sort >expected
		for join in union intersection; do
			zzcube --threshold 49 --max-dim 2 --connectivity $((dual ? 6 : 26)) --join $join volumes.npy >cone
			awk -v times='0 1 2 3' -f "$HELPERS/complexes.awk" cone | sort | diff expected -
			conereduce --all --field 3 cone | liftcycles | zzcheck --all cone
		done
	done
}

@test "every format of a film gives the same cone" {
	film pgm 48 20 1 | zzcube >expected
	[ "$(grep -c '^t' expected)" -eq 20 ]
	for format in plain ppm npy-u1 npy-f4 npy-fortran; do
		film $format 48 20 1 | silent zzcube --threshold 127.5 | cmp - expected
	done
	film pbm 48 20 1 | zzcube | cmp - expected
}

@test "arrays of each type meet the threshold as in NumPy" {
	chosen() {
		npy "$1" "$2" "$3" "$4" | zzcube --connectivity 4 "${@:5}" | vertices
	}
	chosen '|b1' False 1,3 '\01\0\02' | is '0_0 2_0'
	chosen '|u1' True 2,3 '\0\0\0377\0\0\0377' | is '1_0 2_1'
	chosen '|i1' False 1,3 '\0376\0377\0200' --threshold -1.5 | is 1_0
	chosen '>u2' False 1,2 '\01\0\0\02' --threshold 256 | is 0_0
	chosen '<i8' False 1,2 '\0\0\0\0\0\0\0\0200\0\0\0\0\0\01\0\0' --threshold 1e12 | is 1_0
	chosen '>f4' False 1,2 '\077\063\063\063\077\063\063\062' --threshold 0.7 | is 0_0
	chosen '<f2' False 1,4 '\0146\056\0145\056\0\0174\0\0374' --threshold 0.1 | is '0_0 2_0'
	chosen '>f8' False 1,2 '\077\0340\0\0\0\0\0\0\0\0\0\0\0\0\0\0' --threshold 0.5 --invert | is 1_0
	npy '<f2' False 1,3 '\0\0176\0\0\0\074' >gap.npy
	noted 'NaN, which is taken as background' zzcube --connectivity 4 --threshold 0.5 --invert gap.npy | vertices | is 1_0
	npy '|u1' False 1,2 ab >dark.npy
	noted 'the values run from 97 to 98' zzcube --threshold 128 dark.npy >/dev/null
}

@test "a colour counts as its luminance" {
	echo 'P3 4 1 255  255 0 0  0 255 0  0 0 255  76 76 76' >colours
	zzcube --connectivity 4 colours | vertices | is 1_0
	zzcube --connectivity 4 --threshold 76 colours | vertices | is '0_0 1_0 3_0'
	zzcube --connectivity 4 --threshold 77 colours | vertices | is 1_0
	printf 'P6 2 1 65535\n\377\377\377\377\377\377\377\377\0\0\377\377' | zzcube --connectivity 4 | vertices | is 0_0
	{ npy '|u1' False 8,8,3 && printf 'ab%.0s' {1..96}; } >colours.npy
	noted 'if it holds colours' zzcube --threshold 98 colours.npy >/dev/null
}

@test "a bad array is refused, and a library's format gets a converter" {
	refuses 'since it holds 97 and 98: give a --threshold' zzcube < <(npy '|u1' False 1,2 ab)
	refuses 'a picture needs two' zzcube < <(npy '|u1' False 2, ab)
	refuses 'limit of 4 axes' zzcube < <(npy '|u1' False 1,1,1,1,1 a)
	refuses 'the array is empty' zzcube < <(npy '|u1' False 0,2,2)
	refuses 'limit of 65536 on a side' zzcube < <(npy '|u1' False 1,70000)
	refuses 'save abs(array)' zzcube < <(npy '<c8' False 1,1)
	refuses 'more data follows' zzcube < <(npy '|u1' False 1,2 '\0ab')
	refuses 'below the limit of 2^53' zzcube --threshold 1e17 < <(npy '<u8' False 1,1 abcdefgh)
	refuses 'ends inside the array' zzcube --stream < <(npy '|u1' False 3,1,2 '\0aa\0')
	npy '<f8' True 999,9999,9999 abc >claims.npy
	refuses 'after 3 of its 799040167992 bytes' zzcube claims.npy
	refuses tifffile.imread zzcube < <(printf 'MM\0*\0\0\0\10')
	refuses nibabel.load zzcube < <(printf '\134\1\0\0\0')
	refuses h5py.File zzcube < <(printf '\211HDF\r\n')
	refuses 'unzip -p' zzcube < <(printf 'PK\3\4')
}

@test "a byte-order mark is skipped, a threshold on a PBM gets a note, and a full disk fails the table" {
	zzcube "$EXAMPLES/film.pbm" >expected
	{ printf '\357\273\277' && cat "$EXAMPLES/film.pbm"; } | zzcube | cmp - expected
	noted 'no effect on a PBM' zzcube --threshold 9 "$EXAMPLES/film.pbm" | cmp - expected
	[ ! -w /dev/full ] || refuses '/dev/full: cannot write' zzcube --regions-table /dev/full "$EXAMPLES/film.pbm"
}

@test "an object that crosses the seam of a globe is one bar" {
	silent zzcube --wrap x "$WANTED/globe.npy" | cone_bars | is '0 cc 0 inf'
	[ "$(zzcube "$WANTED/globe.npy" | cone_bars | wc -l)" -gt 1 ]
}

@test "a full grid that wraps is a cylinder or a torus, over any field" {
	for side in 2 3; do
		seq $((side * 6)) | byte_array "2,3,$side" >full.npy
		for connectivity in 6 26; do
			for case in 'x:1 1 0' 'z:1 1 0' 'y,x:1 2 1' 'x,y,z:1 3 3'; do
				zzcube --quiet --volume --threshold 0 --max-dim 2 --connectivity $connectivity --wrap "${case%:*}" full.npy >cone
				betti_at 0 <cone | is "${case#*:}"
				conereduce --all --field 3 cone | liftcycles | zzcheck --all cone
			done
		done
	done
}

@test "the complex of a grid that wraps follows the definition, and its cycles pass the rank test" {
	awk -v seed=2 -v rows=72 -v bounds=5 -f "$HELPERS/numbers.awk" >voxels
	byte_array 3,2,3,4 <voxels >volumes.npy
	for dual in 0 1; do
		for wrap in x y,z x,y,z; do
			awk -v dual=$dual '{ print ($1 > 0) == dual }' voxels |
				awk -v width=4 -v height=3 -v depth=2 -v dual=$dual -v wrap=$wrap -f "$HELPERS/cubes.awk" | sort >expected
			for join in union intersection; do
				zzcube --between $dual:$((4 * dual)) --wrap $wrap --max-dim 2 --connectivity $((dual ? 6 : 26)) --join $join volumes.npy >cone
				awk -v times='0 1 2' -f "$HELPERS/complexes.awk" cone | sort | diff expected -
				conereduce --all --field 3 cone | liftcycles | zzcheck --all cone
			done
		done
	done
	noise 1 3 3 4 | zzcube --wrap x,y --threshold 6 --max-dim 2 --quiet >cone
	conereduce --all --field 3 cone | liftcycles | ranks cone
}

@test "--between takes both its ends, in images and in arrays of any type" {
	silent zzcube --connectivity 4 --between 1:1 "$WANTED/labels.npy" | cone_bars --dim 1 | is '1 cc 0 1'
	echo P2 5 1 65535 0 1 2 3 65535 >image
	echo 0 1 2 3 255 | byte_array 1,5 >bytes.npy
	npy '>f2' False 1,5 '\0\0\074\0\100\0\102\0\133\370' >floats.npy
	for file in image bytes.npy floats.npy; do
		for case in '1:2 1_0 2_0' '0.5:2.5 1_0 2_0' '-7:0 0_0' '3:1e9 3_0 4_0' '1.2:1.8 '; do
			zzcube --quiet --connectivity 4 --between "${case%% *}" $file | vertices | is "${case#* }"
		done
		zzcube --connectivity 4 --between 1:2 --invert $file | vertices | is '0_0 3_0 4_0'
	done
	npy '>f4' False 1,2 '\075\314\314\315\0\0\0\0' | zzcube --connectivity 4 --between 0.1:0.1 | vertices | is 0_0
	noted 'give --between a part of that range' zzcube --between 4:5 image >/dev/null
	zzcube --regions --between 1:1 "$WANTED/labels.npy" | conereduce | liftcycles | zzslice |
		silent zzplot cycles --frames "$WANTED/labels.npy" --between 1:1 | grep -F 'hole_0_' >/dev/null
}

@test "a wrap or a range that cannot be is refused" {
	misused 'a loop round the seam encloses none' zzcube --wrap x --regions
	misused 'no z for --wrap' zzcube --wrap x,z "$EXAMPLES/film.pbm"
	refuses '1 pixel long in y, and --wrap needs at least 2' zzcube --wrap y <<<'P1 2 1 0 1'
	for value in w 'x,' '' xy; do
		misused 'axes such as x' zzcube --wrap "$value"
	done
	for value in 1 2:1 1: a:b 1:2:3; do
		misused 'two numbers A:B' zzcube --between $value
	done
	misused 'choose one of --threshold and --between' zzcube --between 1:2 --threshold 1
}
