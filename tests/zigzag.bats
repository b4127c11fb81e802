#!/usr/bin/env bats
# What the command zigzag runs, and what comes of it. zigzag_runs.bats has how it runs.

load helpers/common

flock() {
	awk -f "$EXAMPLES/flock.awk" >flock.csv
}

# The `dim type birth death` of a table of bars.
lives() {
	tail -n +2 | cut -f 2-5 | LC_ALL=C sort
}

# chooses 'PIPELINE' ARGUMENT...: zigzag has the bars of that pipeline to a cone. Its dry run writes the same bytes,
# and its cycles and its page are of those bars.
chooses() {
	echo "${*:2}"
	eval "$1" 2>/dev/null | cone_bars >wanted
	[ -s wanted ]
	zigzag bars "${@:2}" >table 2>said
	lives <table | diff wanted -
	[ "$(grep -c '^zigzag: read ' said)" -eq 1 ]
	zigzag bars --dry-run "${@:2}" | sh 2>/dev/null | cmp - table
	zigzag cycles --quiet --top 999 "${@:2}" | cut -f 1-5 | sort -u | same_as eval 'cut -f 1-5 table | sort'
	zigzag page --top 999 "${@:2}" >page.html 2>said
	sed -n 's/^{"name":"\([0-9]*\)".*/\1/p' page.html | sort | same_as eval 'tail -n +2 table | cut -f 1 | sort'
	run ! grep 'no effect' said
}

@test "a network's options choose zzgraph" {
	cp "$EXAMPLES/contacts.csv" "$WANTED/distance-stack.npy" .
	chooses 'zzgraph --window 20m contacts.csv | zz2cone' --window 20m contacts.csv
	chooses 'zzgraph --window 20m --no-fill --midpoints contacts.csv | zz2cone' --window 20m --no-fill --midpoints contacts.csv
	lines 'from,to,start,end' 'a,b,3,9' 'b,c,1,4' >intervals.csv
	chooses 'zzgraph intervals.csv | zz2cone' intervals.csv
	lines '# from the survey, to be checked' '# u v start end' 'a b 0.5 9' 'b c 1 4' >titled.txt
	chooses 'zzgraph titled.txt | zz2cone' titled.txt
	lines 'A,B,start,end' 'a,b,3,9' >named.csv
	chooses 'zzgraph --columns u=A,v=B named.csv | zz2cone' --columns u=A,v=B named.csv
	lines '1 a b 0.5' '1 a c 0.7' '1 b c 0.9' >weighted.txt
	chooses 'zzgraph --window 2 --knn 1 weighted.txt | zz2cone' --window 2 --knn 1 weighted.txt
	lines 'a b 7' 'b c 2' 'c a 9' >day2.txt
	lines 'a b 7' >day10.txt
	: >day1.txt
	chooses 'zzgraph --frames --columns u,v,w --knn 1 --best highest day*.txt | zz2cone' --frames --columns u,v,w --knn 1 --best highest day*.txt
	chooses 'zzgraph --matrix --at-least 0.6 distance-stack.npy | zz2cone' --matrix --at-least 0.6 distance-stack.npy
}

@test "points go to zzrips, and through zzpoints if they need it" {
	flock
	cp "$WANTED"/{square.xyz,wide.csv,latlon.csv,series.txt,sensors.csv} "$EXAMPLES/torus.off" .
	chooses 'zzrips --radius 1.2 flock.csv | zz2cone' --radius 1.2 flock.csv
	chooses 'zzrips --knn 3 --join intersection sensors.csv | zz2cone' --knn 3 --join intersection sensors.csv
	chooses 'zzrips --balls 1 sensors.csv | zz2cone' --balls 1 sensors.csv
	chooses 'zzrips --radius 1.1 --box 9,9,9 square.xyz | zz2cone' --radius 1.1 --box 9,9,9 square.xyz
	chooses 'zzrips --radius 2 torus.off | zz2cone' --radius 2 torus.off
	chooses 'zzrips --oscillating 2,3 torus.off | zz2cone' --oscillating 2,3 torus.off
	chooses 'zzpoints --wide 2 wide.csv | zzrips --radius 1.1 | zz2cone' --wide 2 --radius 1.1 wide.csv
	chooses 'zzpoints latlon.csv | zzrips --radius 500 | zz2cone' --radius 500 latlon.csv
	chooses 'zzpoints --delay 2,1 --window 4 series.txt | zzrips --radius 1 | zz2cone' --delay 2,1 --window 4 --radius 1 series.txt
}

@test "pictures go to zzcube, and meshes and level sets to zzlevel" {
	cp "$EXAMPLES"/{film.pbm,torus.off} "$WANTED"/{void.npy,globe.npy,activity.npy,patch.off,field.npy} .
	workload video 48 6 1 >film.pgm
	chooses 'zzcube film.pbm' film.pbm
	chooses 'zzcube --threshold 100 --connectivity 4 --invert film.pgm' --threshold 100 --connectivity 4 --invert film.pgm
	chooses 'zzcube --first-frame 7 film.pbm' --first-frame 7 film.pbm
	chooses 'zzcube --volume --max-dim 2 --threshold 0.5 void.npy' --volume --max-dim 2 --threshold 0.5 void.npy
	chooses 'zzcube --wrap x globe.npy' --wrap x globe.npy
	chooses 'zzlevel torus.off | zz2cone' torus.off
	chooses 'zzlevel --direction 1,2,3 torus.off | zz2cone' --direction 1,2,3 torus.off
	chooses 'zzlevel --max-dim 2 field.npy | zz2cone' --levels --max-dim 2 field.npy
	chooses 'zzlevel --values activity.npy --threshold 0.5 patch.off | zz2cone' --values activity.npy --threshold 0.5 patch.off
	cp activity.npy a1.npy
	cp activity.npy a2.npy
	chooses 'zzlevel --threshold 0.5 --values a?.npy patch.off | zz2cone' --threshold 0.5 --values a?.npy patch.off
	chooses 'zzlevel --threshold 0.5 patch.off --values a?.npy | zz2cone' --threshold 0.5 patch.off --values a?.npy
}

@test "other programs' lists and steps are known by their content" {
	cp "$EXAMPLES"/{lists.txt,walk.zz} .
	chooses 'zzimport --format times lists.txt | zz2cone' lists.txt
	lines '[[0],[1],[0,1]]' '[[1],[2],[3,4]]' >lists.json
	chooses 'zzimport --format times lists.json | zz2cone' lists.json
	lines 'i 0' 'i 1' 'i 2 0 1' 'r 3 2' >gudhi.txt
	chooses 'zzimport --format gudhi gudhi.txt' gudhi.txt
	lines '2 a b' '1 a b c' '2 b c' '2 a c' >frames.txt
	chooses 'zzimport --format frames frames.txt | zz2cone' --format frames frames.txt
	chooses 'zzimport --format frames --window 3 frames.txt | zz2cone' --import frames --window 3 frames.txt
	chooses 'zz2cone walk.zz' walk.zz
	zzexport walk.zz >fzz.txt
	chooses 'zz2cone fzz.txt' fzz.txt
	zz2cone walk.zz >walk.cone
	refuses 'walk.cone:1: this is a cone stream, not raw data: give it to conereduce' zigzag bars walk.cone
}

@test "packed files, pipes and rows in any order give the same bytes" {
	flock
	zigzag cycles --quiet --radius 1.3 flock.csv >wanted
	{ head -n 1 flock.csv && tail -n +2 flock.csv | sort -t , -s -n -k 1,1; } >by-id.csv
	{ sed 2d flock.csv && sed -n 2p flock.csv; } >stray.csv
	for file in by-id.csv stray.csv; do
		zigzag cycles --radius 1.3 $file 2>said | cmp - wanted
		[ "$(wc -l <said)" -eq 2 ]
		zigzag cycles --dry-run --quiet --radius 1.3 $file | sh | cmp - wanted
		refuses 'needs the rows in order of time' zigzag cycles --stream --radius 1.3 $file
		zigzag cycles --quiet --sort --radius 1.3 $file | cmp - wanted
	done
	lines t,u,v 2,b,c 3,c,a 9,a,b 1,a,b >late.csv
	zigzag bars --quiet --sort --window 4 late.csv | same_as zigzag bars --quiet --window 4 late.csv
	for tool in cat gzip bzip2 xz zstd; do
		needs $tool "$tool, or xz-utils"
		$tool <by-id.csv >packed
		set -- zigzag cycles --quiet --radius 1.3
		"$@" packed | cmp - wanted
		"$@" - <packed | cmp - wanted
		dd <packed 2>/dev/null | "$@" /dev/stdin | cmp - wanted
		dd bs=7 <packed 2>/dev/null | "$@" | cmp - wanted
		"$@" --dry-run - <packed >script
		sh script <packed | cmp - wanted
		$tool <by-id.csv | zigzag page --quiet --title t --radius 1.3 | same_as zigzag page --quiet --title t --radius 1.3 flock.csv
	done
}

@test "a pipe that is longer than the look at it loses no byte" {
	thorough
	workload contacts 3000 400000 1 >rows
	zigzag bars --quiet --window 2 rows >wanted
	gzip -1 <rows >rows.gz
	[ "$(wc -c <rows.gz)" -gt 2100000 ]
	for file in rows rows.gz; do
		dd <$file 2>/dev/null | zigzag bars --quiet --window 2 | cmp - wanted
	done
}

@test "packed frames keep the order of their numbers, and tracks their names" {
	mkdir run2 run10
	lines 'u v' 'a b' >run2/edges.txt
	lines 'u v' 'c d' 'e f' >run10/edges.txt
	zzgraph --quiet --frames run2/edges.txt run10/edges.txt | bars >wanted
	gzip run10/edges.txt
	zigzag bars --frames run10/edges.txt.gz run2/edges.txt 2>said | lives | diff wanted -
	grep -c 'in the order of their numbers' said | is 1
	gzip run2/edges.txt
	zigzag bars --quiet --frames run*/edges.txt.gz | lives | diff wanted -
	lines t,x,y 0,0,0 | gzip >ann.csv.gz
	lines t,x,y 1,9,0 | gzip >bob.csv.gz
	zigzag cycles --quiet --hold 5 --radius 1 --vertices ann.csv.gz bob.csv.gz | cut -f 7 | sort | is ann bob cycle
}

@test "video and PNG go through ffmpeg, whatever their names, and a damaged film is refused" {
	needs ffmpeg ffmpeg
	workload video 48 6 1 >film.pgm
	ffmpeg -v error -f image2pipe -c:v pgm -i film.pgm -c:v png film.mov
	cp film.mov 'concat:a%d.png'
	chooses 'zzcube --threshold 128 film.pgm' --threshold 128 'concat:a%d.png'
	gzip <film.mov | zigzag bars --quiet --threshold 128 | cmp - table
	ffmpeg -v error -f image2pipe -c:v pgm -i film.pgm -start_number 8 frame%d.png
	zigzag bars --quiet --threshold 128 frame*.png | cmp - table
	ffmpeg -v error -f image2pipe -c:v pgm -i film.pgm -c:v png -movflags faststart whole.mov
	head -c $(($(wc -c <whole.mov) - 100)) whole.mov >cut.mov
	run -1 --separate-stderr zigzag bars --quiet --threshold 128 cut.mov
	# shellcheck disable=SC2154 # run sets it
	[[ -z $output && $stderr == 'zigzag: cut.mov: ffmpeg failed: '* && $stderr != *$'\n'* ]]
	workload video 640 40 1 | ffmpeg -v error -f image2pipe -c:v pgm -i - -c:v mpeg4 long.mp4
	misused 'zzcube: these frames are pictures' zigzag bars --threshold 9 --connectivity 6 long.mp4
	refuses 'film.mov: cannot run ffmpeg: it is not installed' env PATH=/nowhere "$(command -v zigzag)" bars --threshold 9 film.mov
}

@test "it collapses a dense cloud and takes the regions of a film, unless it is told not to" {
	awk -v seed=1 -v points=70 -v frames=16 -f "$HELPERS/breathing.awk" >points
	chooses 'zzrips --radius 110 --max-dim 2 points | zz2cone' --radius 110 --max-dim 2 points
	zzrips --radius 110 --max-dim 2 --stream points | zz2cone | conereduce --pairs-only | zzbars >full
	run ! cmp -s table full
	zigzag bars --quiet --plain --radius 110 --max-dim 2 points | cmp - full
	zigzag cycles --quiet --dim 1 --at 1 "$EXAMPLES/film.pbm" | cut -f 7 | is cycle 1:hole_1_1_1
	zigzag cycles --quiet --dim 1 --at 1 --plain --vertices "$EXAMPLES/film.pbm" | cut -f 7 | grep -c '^[0-9]_[0-9] ' | is 1
	misused 'give --plain' zigzag cycles --format obj "$EXAMPLES/film.pbm"
}

@test "cycles takes the 20 longest of each dimension, measured to the end, and tightens and checks them" {
	flock
	set -- --radius 1 flock.csv
	zigzag cycles "$@" 2>said | cut -f 1-5 | sort -u >chosen
	tail -n 1 said | is 'ok: 40 bars keep the local rules over Z/2'
	zzrips "$@" | zz2cone | conereduce --pairs-only >pairs
	zzbars --top 20 --until end pairs | cut -f 1-5 | sort | cmp - chosen
	zigzag cycles --quiet --min-length 2 "$@" | cut -f 1 | sort -u | same_as eval 'zzbars --min-length 2 --until end pairs | cut -f 1 | sort'
	zigzag bars --quiet --dim 1 --top 1 "$@" | lives | is '1 co 5 16'
	zigzag bars --dim 1 --until 9 --clip --radius 1.6 flock.csv 2>said | lives | is '1 oo 1 9'
	says 'zigzag: read' said
	zigzag cycles --quiet --radius 1.6 --dim 1 --at 12 --vertices flock.csv | tail -n 1 | cut -f 7 | wc -w | is 11
	zigzag cycles --all --field 3 --radius 1.6 flock.csv 2>&1 >/dev/null | tail -n 1 |
		is 'ok: 994 bars keep the local rules over Z/3, and the barcode is proved'
}

@test "the last stages get their options, and the data to draw over" {
	cp "$EXAMPLES"/{contacts.csv,torus.off} .
	flock
	zigzag bars --quiet --window 20m --dim 1 --dates --format jsonl contacts.csv | grep -c '"birth":"2024-05-06 09:10:00"' | is 1
	zigzag bars --quiet --window 20m --clip --format gudhi --dim 1 contacts.csv | is '1 1714986600 1714987980'
	zigzag bars --quiet --space '[-inf,inf]' --degree 1 torus.off | tail -n +2 | cut -f 1 | sort | is 331 378
	zigzag cycles --quiet --dim 1 --at 0.3 --format obj torus.off | sed -n 's/^v .* //p' | sort -u | is 0.3
	zigzag cycles --quiet --radius 1.6 --dim 1 --at 1 --format obj flock.csv | grep -c '^v' | is 4
	zigzag bars --quiet --radius 1.6 --format svg flock.csv | grep -c 'bar 622' | is 1
	zigzag scan --quiet --radius 1,2 --format svg flock.csv | tail -n 1 | is '</svg>'
	zigzag page --quiet --window 20m contacts.csv >page.html
	grep -c '"dates":true' page.html | is 1
	grep -x '<h1>contacts.csv --window 20m</h1>' page.html
	zigzag page --quiet --threads 3 --window 20m contacts.csv | cmp - page.html
	zigzag page --quiet --radius 1.6 flock.csv | grep -c '"kind":"points"' | is 1
}

@test "without a scale it names the option and a range from the data, which a scan takes" {
	flock
	workload video 48 4 1 >film.pgm
	seq 0 99 | byte_array '1, 10, 10' >array.npy
	cp "$EXAMPLES/contacts.csv" .
	for command in bars cycles page scan 'bars --dry-run'; do
		# shellcheck disable=SC2086 # the words are arguments
		set -- zigzag $command
		misused 'flock.csv: read 25 frames of 110 points in 2 dimensions, times 0 to 24, but there is no scale: give --radius' "$@" flock.csv
		says 'try zigzag scan --radius 0.86:2.7' refused.err
		misused 'try zigzag scan --window 5m:20m' "$@" contacts.csv
		misused 'try zigzag scan --threshold 9:89' "$@" array.npy
		[ ! -s refused.out ]
	done
	misused 'give --threshold' zigzag bars film.pgm
	# shellcheck disable=SC2046 # the words are an option and its value
	zigzag scan $(grep -o -e '--threshold [0-9.]*:[0-9.]*' refused.err) film.pgm | cut -f 1 | uniq | wc -l | is 12
	ends_with 2 'stdin: read 25 frames' zigzag bars < <(gzip <flock.csv)
	ends_with 2 'try zigzag scan --threshold 9:89' zigzag bars < <(cat array.npy)
	ends_with 2 'try zigzag scan --threshold 9:89' zigzag page < <(gzip <array.npy)
	ends_with 2 'try zigzag scan --threshold 9:89' zigzag bars <array.npy
	cp "$WANTED/tri.off" .
	lines '1 2 3' '4 5 6' >frames.txt
	seq 3 | tee 1.txt >2.txt
	misused 'read 2 frames of a field on 3 vertices, but there is no scale: give --threshold' zigzag bars --values frames.txt tri.off
	misused 'try zigzag scan --threshold 1:5' zigzag bars --dry-run --values frames.txt tri.off
	ends_with 2 'try zigzag scan --threshold 1:5' zigzag bars --values - tri.off < <(cat frames.txt)
	ends_with 2 'try zigzag scan --threshold' zigzag bars --values <(cat "$WANTED/activity.npy") "$WANTED/patch.off"
	seq 3 | zigzag bars --quiet --values - tri.off | same_as zigzag bars --quiet --values 1.txt tri.off
	misused 'try zigzag scan --threshold 1:3' zigzag bars --values 1.txt 2.txt tri.off
	seq 4 >long.txt
	refuses 'zzlevel: long.txt' zigzag bars --values long.txt tri.off
	lines '9 1 2' '1 9 3' '2 3 9' >matrix
	misused 'try zigzag scan --at-least 1:3' zigzag bars --matrix matrix
	lines '# moved from here to there' '# id frame x y' '1 0 0 0' '2 0 3 4' >commented
	misused 'try zigzag scan --radius 5:10' zigzag bars commented
	lines 'hello world' >prose
	misused 'there is no scale: give --window' zigzag bars prose
}

@test "scan prints each value's bars behind it, in the order given, however many run at a time" {
	flock
	for radius in 2 1 1.20; do
		zigzag bars --quiet --radius $radius --top 3 flock.csv | sed "1d; s/^/$radius\t/"
	done >wanted
	zigzag scan --radius 2,1,1.20 --top 3 flock.csv >table 2>said
	says 'zigzag: read 25 frames' said
	head -n 1 table | is 'scale bar dim type birth death death_step'
	tail -n +2 table | cmp - wanted
	set -- zigzag scan --quiet --radius 2,1,1.20 --top 3
	"$@" --jobs 1 flock.csv | cmp - table
	gzip <flock.csv | "$@" --jobs 5 | cmp - table
	"$@" --min-score 0 flock.csv | cmp - table
	"$@" --dry-run flock.csv | sh | cmp - table
	"$@" --format jsonl flock.csv | wc -l | same_as eval 'wc -l <wanted'
}

@test "a range is eleven exact values, and a list is checked" {
	flock
	scales() {
		zigzag scan --quiet "$@" | tail -n +2 | cut -f 1 | uniq | xargs
	}
	scales --radius 0.1:1.1 --dim 0 --top 1 flock.csv | is '0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9 1 1.1'
	scales --window 10m:1h "$EXAMPLES/contacts.csv" | is '600s 900s 1200s 1500s 1800s 2100s 2400s 2700s 3000s 3300s 3600s'
	scales --window 1h:2h "$EXAMPLES/contacts.csv" | cut -d ' ' -f 1,2,11 | is '1h 1.1h 2h'
	scales --threshold -2:3 "$EXAMPLES/torus.off" | cut -d ' ' -f 1,2,11 | is '-2 -1.5 3'
	scales --balls 1 flock.csv | is 1
	scales --knn 2,4 flock.csv | is '2 4'
	for list in 1,,2 1,x 1:2:3 :2 '1,2,'; do
		misused '--radius needs a list such as' zigzag scan --radius $list flock.csv
	done
	refuses '(with --radius 2)' zigzag scan --quiet --plain --max-cells 900 --radius 1,2 flock.csv
	misused 'has the value 1.0 twice' zigzag scan --radius 1,1.0 flock.csv
	misused 'a range FROM:TO that rises' zigzag scan --radius 2:1 flock.csv
	misused 'a scan varies one' zigzag scan --radius 1,2 --window 3,4 flock.csv
	misused 'zigzag scan takes several' zigzag bars --radius 1,5 flock.csv
	misused 'scan needs values' zigzag scan "$EXAMPLES/torus.off"
}

@test "an option that fits neither the data nor the command is refused by name" {
	flock
	misused '--radius and --threshold are for different kinds of data' zigzag bars --radius 1 --dim 1 --threshold 2 flock.csv
	misused '--threshold does not apply to flock.csv, which is a table' zigzag bars --threshold 2 flock.csv
	misused '--at does not apply to zigzag bars' zigzag bars --radius 1 --at 2 flock.csv
	misused '--clip does not apply to zigzag cycles' zigzag cycles --radius 1 --clip flock.csv
	misused '--format does not go with a page' zigzag page --radius 1 --format jsonl flock.csv
	misused '--at needs a decimal number' zigzag cycles --radius 1 --at soon flock.csv
	misused 'zzrips: --radius needs a number' zigzag bars --radius -1 flock.csv
	misused "'barcode' is no command" zigzag barcode flock.csv
	misused 'too few operands' zigzag
	ends_with 2 'standard input can be read only once' zigzag bars --radius 1 - - <flock.csv
}

@test "it takes every option of the filters that it runs, but for those that it gives them itself" {
	options() {
		"$1" --help | sed -n 's/^  --\([a-z-]*\).*/\1/p'
	}
	options zigzag >own
	for program in zzgraph zzpoints zzrips zzcube zzlevel zzimport zz2cone conereduce zztighten zzslice zzbars; do
		options $program
	done | sort -u | grep -v -x -F -f own | is auto-collapse mesh pairs-only piece points scale spans suggest summary
}
