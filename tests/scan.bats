#!/usr/bin/env bats
# zzplot scan.

load helpers/common

# elements TAG CLASS ATTRIBUTES, of the picture `p`
elements() {
	awk -v tag="$1" -v class="$2" -v show="$3" -f "$HELPERS/elements.awk" p
}

tiles() {
	elements title '' text
}

# The scale 1h has no loop, and the rows are in no order.
table() {
	lines 'scale bar dim type birth death death_step' '20m 7 1 cc 1 4 9' '1h 1 0 cc 0 inf inf' '90 7 1 cc 2 3 9' \
		'1200 8 1 co 2 3 11' '90 12 1 cc 4 inf inf' | tr ' ' '\t'
}

@test "a scan has the count and the longest bar at each time, for each scale in order of value" {
	table | silent zzplot scan >p
	elements g panel id | is dim0 dim1
	elements text ytick text | xargs | is '90 20m 1h 90 20m 1h 90 20m 1h 90 20m 1h'
	tiles | is 'scale 1h, from 0 on: 1 alive' 'scale 1h, from 0 on: bar 1, length 4' \
		'scale 90, from 2 to 3: 1 alive' 'scale 90, from 4 on: 1 alive' \
		'scale 20m, from 1 to 2: 1 alive' 'scale 20m, from 2 to 3: 2 alive' 'scale 20m, from 3 to 4: 1 alive' \
		'scale 90, from 2 to 3: bar 7, length 1' 'scale 90, from 4 on: bar 12, length 0' 'scale 20m, from 1 to 4: bar 7, length 3'
}

@test "a scale without bars has a row if it is listed, as zigzag lists them all" {
	table | zzplot scan >p
	tiles >wanted
	table | silent zzplot scan --scales 2h,1200,5m,90 >p
	elements text ytick text | head -n 5 | xargs | is '90 5m 20m 1h 2h'
	tiles | diff wanted -
	zigzag scan --quiet --window 10m,20m,30m --dim 1 --format svg "$EXAMPLES/contacts.csv" >p
	elements text ytick text | xargs | is '10m 20m 30m 10m 20m 30m'
	tiles | cut -d , -f 1 | sort -u | is 'scale 20m' 'scale 30m'
	misused '--scales needs a list such as' zzplot scan --scales 1,,2
	misused '--scales goes with zzplot scan' zzplot barcode --scales 1
}

@test "two ways to write one scale may follow each other" {
	lines 'scale bar dim type birth death' '1200 7 1 cc 1 4' '20m 8 1 cc 4 6' '1h 9 1 cc 1 2' '90 10 1 cc 1 3' | tr ' ' '\t' >rows
	for listed in 90 1h,3600,1200; do
		zzplot scan --scales $listed rows >p
		tiles | sed -n 's/,.*: bar \([0-9]*\).*/ \1/p' | is 'scale 90 10' 'scale 20m 7' 'scale 20m 8' 'scale 1h 9'
	done
}

@test "each frame is equally wide, the last too, and has the colour of its number in the key" {
	table | zzplot scan --dim 1 >p
	local colours
	elements rect swatch fill >key
	mapfile -t colours <key
	elements rect - 'x y width fill' | sed -n 2,6p | is "137.6 72 68.8 ${colours[1]}" "275.2 72 68.8 ${colours[1]}" \
		"68.8 36 68.8 ${colours[1]}" "137.6 36 68.8 ${colours[2]}" "206.4 36 68.8 ${colours[1]}"
	elements text small text | xargs | is '0 1 2 none 0 0.5 1 1.5 2 2.5 3'
	[ "$(sort -u key | wc -l)" -eq 10 ]
}

@test "a scan ends at --until, and selects in each scale" {
	table | silent zzplot scan --dim 1 --until 10 >p
	tiles | grep length | is 'scale 90, from 2 to 3: bar 7, length 1' 'scale 90, from 4 on: bar 12, length 6' 'scale 20m, from 1 to 4: bar 7, length 3'
	table | silent zzplot scan --dim 1 --until 2.5 >p
	tiles | grep length | is 'scale 90, from 2 on: bar 7, length 0.5' 'scale 20m, from 1 on: bar 7, length 1.5'
	table | silent zzplot scan --dim 1 --top 1 >p
	tiles | grep alive | is 'scale 90, from 2 to 3: 1 alive' 'scale 20m, from 1 to 4: 1 alive'
	table | zzplot scan --dim 1 --dates --until 1970-01-01T02:00:04Z >p
	tiles | grep 'bar 12' | is 'scale 90, from 1970-01-01 00:00:04 on: bar 12, length 2h'
	table | zzplot scan --dim 2 | grep -c '>no bars<' | is 1
	table | head -n 1 | zzplot scan | grep -c '>no bars<' | is 1
}

@test "a clipped table gives the end of the data, where its bars are still alive" {
	lines 't 0' 'i a' 't 9' | zz2cone | conereduce | zzbars --clip --until end --scale -1 | zzplot scan >p
	tiles | is 'scale -1, from 0 on: 1 alive' 'scale -1, from 0 on: bar 1, length 9'
}

@test "a scan's counts are the Betti curves of zzbars" {
	awk -f "$EXAMPLES/flock.awk" >flock
	local header=yes
	for radius in 2 1; do
		zzrips --radius $radius flock | zz2cone | conereduce --pairs-only --dim 1 >"pairs$radius"
		zzbars --scale $radius --header $header "pairs$radius"
		header=no
	done | zzplot scan >p
	for radius in 1 2; do
		zzbars --betti --scale $radius --header no "pairs$radius"
	done | awk '$4 { print $1 ",", $3, $4 }' >wanted
	tiles | awk '$NF == "alive" { print $2, $4, $(NF - 1) }' | same_as cat wanted
}

@test "a scan reads the table after pandas or R" {
	table | zzplot scan >p
	table | awk -v OFS=, '{ print (NR > 1 ? NR - 2 : ""), $7, $6, $5, $4, $3, $2, $1 }' | zzplot scan | cmp - p
	table | sed 's/inf/Inf/g' | awk '{ print (NR > 1 ? "\"" NR "\" " : "") "\"" $1 "\"", $2, $3, "\"" $4 "\"", $5, $6, $7 }' | zzplot scan | cmp - p
}

@test "a large scan is thinned, and keeps its peaks, its gaps and its last frame" {
	awk 'BEGIN { print "scale bar dim type birth death"; for (s = 1; s <= 100; s++) for (i = 0; i < 1000; i++) print s, i + 1, 1, "cc", 2 * i, 2 * i + 1
		print "1 2000 1 cc 1000 1000.5"; print "1 2001 1 cc 4000 inf" }' >t
	zzplot scan t >p
	elements text note text | tail -n 1 | is 'Lengths are measured up to 4000. Thinned to 64 of 100 scales. Close times are thinned to their greatest value.'
	[ "$(tiles | wc -l)" -lt 40000 ]
	zzplot scan --limit 2 t >p
	elements text ytick text | xargs | is '1 100 1 100'
	tiles | grep '^scale 1,.*alive' | is 'scale 1, from 0 to 984: 1 alive' 'scale 1, from 984 to 1008: 2 alive' \
		'scale 1, from 1008 to 1999: 1 alive' 'scale 1, from 4000 on: 1 alive'
	elements rect - 'x width' | tail -n +2 | grep -c '^340.0 4.0$' | is 2
}

@test "only a scan keeps scales apart, and it needs the column" {
	for picture in barcode diagram betti; do
		table >several
		noted 'several:3: drawing the rows of several scales together, such as 20m and 1h' zzplot "$picture" several |
			same_as eval "cut -f 2- several | zzplot $picture"
	done
	table | grep -v '^[19][h0]' >one
	cut -f 2- one | zzplot barcode | same_as zzplot barcode one
	sed 's/^20m/small/' one | zzplot barcode | same_as zzplot barcode one
	refuses "stdin:2: expected a scale such as 1.5 or 20m, not 'small'" zzplot scan < <(sed 's/^20m/small/' one)
	refuses "walk.bars:1: the table has no column 'scale'" zzplot scan "$V1/walk.bars"
	refuses 'this is a table of zzbars --betti, not of zzbars' zzplot scan < <(zzbars --betti --scale 1 "$V1/walk.pairs")
	refuses 'table of zzbars' zzgraph one
}
