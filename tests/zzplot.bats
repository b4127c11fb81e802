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
	elements text toptick 'text x' | grep . | cmp - <(elements text xtick 'text x')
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
	paste <(elements text name text) <(elements circle vertex 'cx cy') | sort -u | cut -f 1 | xargs | is 'a b c d e'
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
	refuses 'this is a table of zzslice, not of zzbars' zzplot barcode "$V1/walk.cycles"
	refuses 'stdin:3: bar 2 dies before it is born' zzplot barcode < <(table | sed 's/40/4/')
	refuses "stdin:3: expected a bar's birth step" zzplot barcode < <(table | sed 's|^2|#N/A|')
	misused 'is no picture' zzplot pie
}
