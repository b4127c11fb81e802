#!/usr/bin/env bats

load helpers/common

# elements TAG CLASS ATTRIBUTES, of the picture `p`
elements() {
	awk -v tag="$1" -v class="$2" -v show="$3" -f "$HELPERS/elements.awk" p
}

table() {
	lines 'bar dim type birth death death_step' '1 0 cc 0 inf inf' '2 0 co 20 40 5' '7 1 oc 40 100 9' '8 1 oo 60 80 11' | tr ' ' '\t'
}

# The place of a tick, by its class and label.
tick() {
	elements text "$1" "text ${1%tick}" | awk -v label="$2" -v shift="$([ "$1" = ytick ] && echo 4)" '$1 == label { printf "%.1f\n", $2 - shift; exit }'
}

@test "bars run between the ticks of their times, in a panel for each dimension" {
	table | zzplot barcode >p
	elements g panel id | is dim0 dim1
	elements line life 'x1 x2' | tail -n 3 |
		is "$(tick xtick 20) $(tick xtick 40)" "$(tick xtick 40) $(tick xtick 100)" "$(tick xtick 60) $(tick xtick 80)"
	elements title '' text | sed -n 2p | is 'bar 2: dimension 0, co, from 20 to 40'
}

@test "open ends are rings, closed ones dots, and no end an arrow" {
	table | zzplot barcode >p
	elements circle '' class | tail -n 7 | xargs | is 'closed closed open open closed open open'
	elements path arrow class | wc -l | grep -x ' *2'
	elements text key text | wc -l | grep -x ' *5'
}

@test "a diagram puts each bar at its birth and death, and one that never dies on a line" {
	table | zzplot diagram --dim 0 >p
	elements use '' 'xlink:href x y' | tail -n 2 |
		is "#co $(tick xtick 20) $(tick ytick 40)" "#cc $(tick xtick 0) $(elements line guide y1 | tail -n 1)"
	table | zzplot diagram --dim 1 --lengths >p
	elements use '' y | tail -n 2 | is "$(tick ytick 20)" "$(tick ytick 60)"
}

@test "a Betti curve steps at its times, from bars or from counts" {
	table | zzplot betti --dim 1 >p
	elements path 'curve cc' d | grep -F "H$(tick xtick 60)V$(tick ytick 2)H$(tick xtick 80)V$(tick ytick 1)"
	lines 'dim time betti' '1 40 1' '1 60 2' '1 80 1' '1 100 0' | zzplot betti | cmp - p
}

@test "a hundred thousand bars make a small picture that says what it thinned" {
	awk -v seed=1 -v rows=100000 -v bounds='3 100000 50000 4' -f "$HELPERS/numbers.awk" |
		awk 'BEGIN { print "bar dim type birth death death_step" } { print NR, $1, substr("cccoocoo", 2 * $4 + 1, 2), $2, $2 + $3, 1 }' >t
	for picture in barcode diagram betti; do
		zzplot $picture t >p
		[ "$(wc -c <p)" -lt 2000000 ]
		elements tspan note text | grep -c thinned | is 3
	done
}

@test "times too close for a double are drawn from the first, and seconds as dates" {
	zzplot barcode "$CASES/unix-nanoseconds.tsv" >p
	elements text note text | is 'time since 1700000000000000001'
	elements line life x1 | tail -n 2 | is "$(tick xtick 0.0)" "$(tick xtick 1.0)"
	zzgraph --window 20m "$EXAMPLES/contacts.csv" | zz2cone | conereduce | zzbars | zzplot barcode --dates >p
	elements text xtick text | sed -n 1p | is '2024-05-06 09:00'
}

@test "each panel of lengths has its own scale" {
	table | sed '3s/40/9020/' | zzplot diagram --lengths >p
	elements text ytick text | grep -x 8000
	elements use '' y | tail -n 2 | is "$(tick ytick 20)" "$(tick ytick 60)"
}

@test "a short axis of dates has several ticks, and a tall panel has ticks above it too" {
	table | sed '2,$s/\t100\t/\t100000\t/' | zzplot diagram --dim 1 --dates >p
	elements text xtick text | is '01-01 12:00' '01-02 00:00'
	table | zzplot barcode >p
	elements text toptick text | is
	workload graph 200 300 1 | zz2cone | conereduce --dim 0 | zzbars | zzplot barcode >p
	elements text toptick 'text x' | grep . | same_as elements text xtick 'text x'
}

@test "a cycle is drawn on the points of its frame" {
	lines 'a 0 0 0' 'b 0 1 0' 'c 0 1 1' 'd 0 0 1' 'a 5 1 1' 'b 5 2 1' 'c 5 2 2' 'd 5 1 2' >points
	zzrips --columns id,t,x,y --radius 1 points | zz2cone | conereduce --dim 1 | liftcycles | zzslice --at 0 --at 5 >t
	zzplot cycles --points points --columns id,t,x,y t >p
	elements circle vertex 'cx cy' | sed -n '1p; 5p' | is '16.0 191.0' '103.5 103.5'
	elements path cycle d | sed -n 1p | grep '^M16.0 191.0L103.5 191.0M'
	elements path cloud d | sed -n 2p | grep '^M103.5 103.5h0'
	refuses "t:2: the points have no 'a'" zzplot cycles --points points --columns _,t,x,y t
}

@test "without points a vertex keeps its place from moment to moment" {
	zzplot cycles --dim 1 "$V1/walk.cycles" >p
	elements text name text >names
	elements circle vertex 'cx cy' | paste names - | sort -u | cut -f 1 | xargs | is 'a b c d e'
	elements path cycle d | awk -F L '{ print NF - 1 }' | is 4 4
}

@test "cubes are drawn on the pixel grid" {
	lines 'bar dim type birth death at cycle' '1 1 cc 0 inf 0 1:2_2,3_2 1:2_2,2_3' | zzplot cycles >p
	elements path cycle d | is 'M84.4 84.4L122.6 84.4M84.4 84.4L84.4 122.6'
	elements path grid d | tail -n 1 | grep 'M84.4 8.0V199.0M122.6'
}

@test "a level curve is level over its mesh" {
	zzlevel "$EXAMPLES/torus.off" | zz2cone | conereduce --dim 1 --type oo | liftcycles | zzslice --at 0 |
		zzplot cycles --mesh "$EXAMPLES/torus.off" --axis z --view 20,0 >p
	elements path cycle d | tr ML '[\n*]' | awk 'NF { print $2 }' | sort -u | wc -l | grep -x ' *1'
	elements path wire d | awk -F L '{ print NF - 1 }' | is 48
}

@test "--animate shows one moment at a time" {
	zzplot cycles --dim 1 --animate "$V1/walk.cycles" >p
	elements g panel visibility | is - hidden
	elements animate '' keyTimes | tail -n 2 | is '0;0.00000;0.50000' '0;0.50000;1.00000'
}

@test "a label stays text, whatever it holds" {
	lines 'bar dim type birth death at cycle' '1 0 cc 0 inf 0 1:<b>&%20%01%FF 1:%3Cscript%3Ealert(1)%3C/script%3E' | zzplot cycles >p
	elements text name text | is '&lt;b&gt;&amp; %01%FF' '&lt;script&gt;alert(&#8230;'
	elements script '' text | is
}

@test "an empty table is a picture that says so, and a wrong one is refused" {
	table | zzplot barcode --dim 5 >p
	elements text head text | is 'no bars'
	echo "$(elements text head y) $(elements svg '' height)" | awk '{ exit !(15 < $1 && $1 < $2) }' # it is on the page
	refuses 'stdin:3: the row has more columns than the header' zzplot barcode < <(table | sed '3s/$/\t6/')
	refuses 'stdin:3: the row has fewer columns than the header' zzplot barcode < <(table | sed '3s/\t40.*//')
	refuses 'this is a table of zzslice, not of zzbars' zzplot barcode "$V1/walk.cycles"
	refuses 'stdin:3: bar 2 dies before it is born' zzplot barcode < <(table | sed 's/40/4/')
	refuses "stdin:3: expected a bar's birth step" zzplot barcode < <(table | sed 's|^2|#N/A|')
	misused 'is no picture' zzplot pie
}

@test "many bars share rows without overlap, and the longest are named at the top" {
	awk 'BEGIN { print "bar dim type birth death"; for (i = 1; i <= 1000; i++) print i, 0, "cc", i, i + (i == 700 ? 250 : 1 + i % 9) }' >t
	zzplot barcode t >p
	elements tspan note text | is '1000 bars; bars share rows, with the longest at the top'
	elements line life 'y1 x1 x2' | tail -n +6 >drawn
	sort -k 1,1n -k 2,2n drawn | awk '$1 == y && $2 <= right { print "overlap" } { rows += $1 != y; y = $1; right = $3 } END { print NR, (rows < 30) }' | is '1000 1'
	awk 'NR == 1 { top = $1; print $2 } $1 < top' drawn | is "$(tick xtick 700)"
	elements text name text | sed -n 1p | is 'bar 700'
	head -n 81 t | zzplot barcode >p
	elements line life y1 | tail -n +6 | sort -u | wc -l | grep -x ' *80'
}

@test "the tables of a run in chapters give the same pictures, and names may pass 32 bits" {
	workload graph 20 150 1 >z
	for run in whole chapters; do
		if [ $run = whole ]; then zz2cone z; else zz2cone --chapter 7 z; fi | conereduce | liftcycles >$run.apex
		for picture in barcode diagram betti; do zzbars $run.apex | zzplot $picture; done >$run.svg
	done
	cmp whole.svg chapters.svg
	zzslice --changes chapters.apex | awk -F '\t' -v OFS='\t' 'NR > 1 { $1 = sprintf("9000000%04d", $1) } 1' >t
	name=$(tail -n 1 t | cut -f 1)
	zzplot cycles --bar "$name" t >p
	elements tspan head text | grep "^bar $name:"
	tail -n +2 t | cut -f 1 | sort -u >wanted
	zzplot explore t | sed -n 's/^{"name":"\([0-9]*\)".*/\1/p' | sort | cmp - wanted
}

@test "a region is outlined over its frame, with its holes left open" {
	lines P2 '4 3 9' '9 9 9 0' '9 0 9 0' '9 9 9 0' P2 '4 3 9' '0 0 0 9' '0 0 9 0' '0 0 0 0' >film
	lines 'bar dim type birth death at cycle' '1 0 cc 0 inf 0 1:object_0_0_0' '1 0 cc 0 inf 0.5 1:object_0.5_0_0' \
		'1 0 cc 0 inf 1 1:object_1_3_0' '2 1 cc 0 1 0 1:hole_0_1_1' >t
	zzplot cycles --frames film t >p
	elements path cells d | is 'M0 1v-1h3v3h-3zM2 2v-1h-1v1h1z' 'M0 1v-1h4v1h-1v2h-3zM2 2v-1h-1v1h1z' \
		'M3 1v-1h1v1h-1zM2 2v-1h1v1h-1z' 'M1 2v-1h1v1h-1z'
	elements use '' xlink:href | is '#frame0' '#frame0' '#frame1' '#frame0'
	refuses "t:2: the frames have no 'object_0_0_0'" zzplot cycles --frames film --invert t
	refuses "t:4: this row needs frame 1, and the last of --frames is 0" zzplot cycles --frames <(head -n 5 film) t
	for label in a ring_0_1_1 hole_0.7_1_1 hole_x_1_1 hole_0_x_1 hole_0_1_x; do
		refuses "'$label' is no pixel corner" edited t "s/hole_0_1_1/$label/" zzplot cycles --frames film
	done
	refuses "'9_1' lies outside the frames, which are 4 by 3" zzplot cycles --frames film < <(sed 's/hole_0_1_1/9_1/' t)
	misused 'goes with zzplot cycles or explore' zzplot barcode --frames film
	misused 'goes with zzplot cycles or explore' zzplot cycles --invert
}

@test "a pixel cycle lies over its frames, and a frame's PNG holds its pixels" {
	zzcube "$EXAMPLES/film.pbm" | conereduce --dim 1 | liftcycles | zzslice --at 1 --at 2 | zzplot cycles --frames "$EXAMPLES/film.pbm" >p
	elements image '' id | is frame1 frame2
	elements path cycle d | grep -c L | is 2
	needs convert imagemagick
	awk 'BEGIN { print "P2 600 40 63"; for (i = 0; i < 24000; i++) print i < 9000 ? int(i / (1 + i % 4000 / 9)) % 2 : i < 12000 ? 7 : i * i % 1009 % 64 }' >film
	lines 'bar dim type birth death at cycle' '1 0 cc 0 inf 0 1:0_0' | zzplot cycles --frames film >p
	elements image '' xlink:href | cut -d , -f 2 | base64 -d | convert png:- -depth 8 gray:- | od -A n -v -t u1 |
		awk '{ for (i = 1; i <= NF; i++) print ($i - 63) / 3 }' | same_as tail -n +2 film
}

@test "the loops of a space are closed lines on the mesh, and its surface is faces" {
	zzlevel "$EXAMPLES/torus.off" | zz2cone | conereduce --all | liftcycles | zzslice --space '[-inf,inf]' >t
	zzplot cycles --mesh "$EXAMPLES/torus.off" --axis z t >p
	elements text head text | is '2 loops'
	elements text '' text | grep degree | sort | is 'degree 0' 'degree 1' 'degree 1' 'degree 2'
	elements path cycle d | head -n 2 | while read -r line; do
		tr ML '[\n*]' <<<"$line" | sort | uniq -c | awk 'NF > 1 { odd += $1 % 2; points++ } END { print odd, (points > 2) }'
	done | is '0 1' '0 1'
	elements path cells d | grep -c 'z$'
	zzplot explore --mesh "$EXAMPLES/torus.off" --axis z t | grep -o '"degree":.' | sort | cut -d : -f 2 | is 0 1 1 2
}

@test "a tube's cell is split at its last @, and drawn where its points are at its times" {
	lines 'a@b 0 0 0' 'a@b 5 1 1' >points
	lines 'bar dim type birth death at cycle degree' '1 0 oo 0 inf 0 1:a@b@[0,inf] 1' | tr ' ' , | sed 's/1:a[^]]*]/"&"/' >t
	zzplot cycles --points points --columns id,t,x,y t >p
	elements path cycle d | is 'M16.0 262.7L262.7 16.0'
	refuses "expected a time after a tube's '@', not 'end'" zzplot cycles < <(sed 's/inf]/end]/' t)
	refuses 'a bar of dimension 0 gives no class of degree 2' zzplot cycles < <(sed 's/,1$/,2/' t)
}

@test "every region of zzcube is found again, under each join and connectivity" {
	awk -v seed=3 -v rows=600 -v bounds=5 -f "$HELPERS/numbers.awk" | awk 'NR % 120 == 1 { print "P2 12 10 4" } 1' >film
	for given in '--threshold 2' '--threshold 3 --join intersection' '--invert --connectivity 4' '--join intersection --connectivity 4'; do
		read -ra options <<<"$given"
		zzcube --regions --midpoints "${options[@]}" film | conereduce | liftcycles | zzslice --changes >t
		grep -q '\.5_' t
		tail -n +2 t | cut -f 7 | tr ' ' '\n' | cut -d : -f 2 | sort -u >wanted
		zzplot explore --frames film "${options[@]}" t | sed -n 's/^"names":\[\(.*\)\],$/\1/p' | tr , '\n' | tr -d '"' | sort |
			cmp - wanted
	done
}

@test "a picture of cycles says what it leaves out" {
	for bar in {1..25}; do lines "$bar 0 cc 0 inf 0 1:0"; done >rows
	cycles() { { lines 'bar dim type birth death at cycle' && head -n "$1" rows; } | zzplot cycles "${@:2}" >p; }
	cycles 25
	elements text head text | is 'Thinned to the first 24 of 25 bars: choose with --top or --bar.'
	cycles 24
	elements text head text | is
	cycles 0
	elements text head text | is 'no cycles'
	seq -f '%g 0 0' 2001 >points
	cycles 1 --points points
	grep -q '>points thinned<' p
	grep -q 'The first two of 3 coordinates' p
	awk 'BEGIN { print "P2 100 100 9"; for (i = 0; i < 10000; i++) print i % 10 }' >grid
	cycles 1 --mesh grid
	grep -q '>mesh thinned<' p
}

@test "a cycle's moment may be a date, a square keeps its shape, and a time must fit the axis" {
	header='bar dim type birth death at cycle'
	lines "$header" '1 0 cc 0 inf 86400 1:a' | zzplot cycles --dates >p
	elements text '' text | grep '^at 1970-01-02'
	lines "$header" '1 2 cc 0 inf 0 1:0_0,0_1,1_0,1_1' | zzplot cycles >p
	elements path cells d | tr MLz '[\n*]' | awk 'NF { n++; turns += n > 1 && $1 != x && $2 != y; x = $1; y = $2 } END { print n, turns }' | is '4 0'
	refuses 'the time 1e301 is too large to draw' zzplot barcode < <(table | sed 's/100/1e301/')
	refuses 'too large to draw as a date' zzplot barcode --dates < <(table | sed 's/100/1e12/')
	refuses 'a quote is out of place' zzplot barcode < <(table | sed 's/100/"1"0/')
	refuses 'Betti curves have no bars to select' zzplot betti --top 1 < <(lines 'dim time betti' '1 40 1')
	lines "$header degree" '1 0 cc 0 inf 0 1:a 0' >t
	misused '--animate does not go with the classes' zzplot cycles --animate t
}

@test "an array is drawn from its least value to its greatest, and frames must fit the table" {
	row() { lines 'bar dim type birth death at cycle' "$1" | zzplot cycles "${@:2}"; }
	lines P2 '3 1 2' '0 1 2' >film.pgm
	npy '|i1' False '1, 3' '\xfb\0\5' >film.npy
	row '1 0 cc 0 inf 0 1:0_0' --frames film.npy | same_as row '1 0 cc 0 inf 0 1:0_0' --frames film.pgm
	row '1 0 cc 0 inf 0 1:0_0' --frames film.pgm --connectivity 4 >p
	centre=$(elements circle vertex 'cx cy')
	row '1 0 cc 0 inf 0 1:0_0' --frames film.pgm >p
	moved=$(elements circle vertex 'cx cy')
	[[ -n $centre && -n $moved && $moved != "$centre" ]]
	refuses '-1 is not the time of a frame' row '1 0 cc -1 inf -1 1:0_0' --frames film.pgm
	refuses 'the bar is not alive at 9' row '1 0 cc 0 1 9 1:0_0' --frames film.pgm
	refuses 'frame 1 is 1 by 1 pixels, and the first is 3 by 1' row '1 0 cc 0 inf 1 1:0_0' --frames <(cat film.pgm && lines 'P2 1 1 2 0')
}

@test "a title stays text, in as many lines as it needs, above the same picture" {
	table | zzplot barcode >p
	local height
	height=$(elements svg '' height)
	table | zzplot barcode --title $'</text>&%41\xff é '"$(printf '%090d' 7)" >p
	elements text head text | is '&lt;/text&gt;&amp;%41%FF é ' "$(printf '%090d' 7)"
	elements svg '' height | is $((height + 44))
	elements g - transform | is 'translate(0 44)'
	zzplot cycles --title walk "$V1/walk.cycles" | grep -c '>walk</text>' | is 1
	table >t
	noted '--until has no effect' zzplot barcode --until 3 t >p
}

@test "--frames counts from --first-frame, and --guess-dates goes by the times" {
	for first in 0 7; do
		zzcube --regions --first-frame $first "$EXAMPLES/film.pbm" | conereduce --dim 1 | liftcycles | zzslice --changes >table
		silent zzplot cycles --frames "$EXAMPLES/film.pbm" --first-frame $first table | grep -o 'base64,[^"]*' >"$first.pictures"
	done
	cmp 0.pictures 7.pictures
	refuses 'is not the time of a frame' zzplot cycles --frames "$EXAMPLES/film.pbm" --first-frame 9 table
	zzgraph --window 20m "$EXAMPLES/contacts.csv" | zz2cone | conereduce --pairs-only | zzbars >dated
	zzplot barcode --guess-dates dated | same_as zzplot barcode --dates dated
	zzbars "$V1/walk.pairs" >undated
	zzplot barcode --guess-dates undated | same_as zzplot barcode undated
}
