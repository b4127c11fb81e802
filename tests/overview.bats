#!/usr/bin/env bats
# --summary, --spans and --suggest, and zzgraph --sort.

load helpers/common

# reads TEXT COMMAND...: with --summary it says that it read this, and writes what it writes without.
reads() {
	"${@:2}" --quiet --summary 2>said | same_as "${@:2}" --quiet
	is "$2: read $1" <said
}

@test "--summary counts a network's rows and names, in any order, and shows dates as dates" {
	reads '10 contacts among 5 names, 2024-05-06 09:00 to 2024-05-06 09:33' zzgraph --window 20m "$EXAMPLES/contacts.csv"
	lines '1457262355 a b' '1254192988 c c' '1300000000 a d' >unix
	reads '3 contacts among 4 names, 2009-09-29 to 2016-03-06' zzgraph --window 1d unix
	seq 1234567 | sed 's/.*/& a b/' >long
	reads '1,234,567 contacts among 2 names, times 1 to 1234567' zzgraph --window 2 --stream long
	lines 'u v start end' 'a b 1950-01-01 1960-01-01' >old
	reads '1 interval among 2 names, 1950-01-01 00:00:00' zzgraph old
	lines 'u v' 'a b' | tee 1.txt >2.txt
	reads '2 edges among 2 names, frames 0 to 1' zzgraph --frames 1.txt 2.txt
	lines '0 1' '1 0' >matrix
	reads '2 matrices among 2 names' zzgraph --matrix --at-least 1 matrix matrix
	reads '10 contacts among 5 names, 2024-05-06 09:00 to 2024-05-06 09:33' \
		zzgraph --window 20m --stream --keep-vertices "$EXAMPLES/contacts.csv"
}

@test "--summary stops counting names at its limit" {
	thorough
	seq 2000001 | sed 's/.*/& a& b&/' | zzgraph --window 1 --spans 1 | head -n 1 |
		is '# read 2,000,001 contacts among over 4,000,000 names, times 1 to 2000001'
}

@test "--summary describes points, pictures, meshes and steps" {
	lines 't id x y' '5 a 0 0' '2 a 0 0' '2 b 1 1' >points
	reads '2 frames of 1 to 2 points in 2 dimensions, times 2 to 5' zzrips --radius 1 points
	lines 'x box' '0 5' >boxed
	reads '1 frame of 1 point in 1 dimension with a periodic box' zzrips --radius 1 --stream boxed
	reads '4 frames of 6 by 3 pixels' zzcube "$EXAMPLES/film.pbm"
	reads '1 volume of 6 by 3 by 4 voxels' zzcube --volume "$EXAMPLES/film.pbm"
	reads 'a mesh of 24 vertices and 24 faces, values -3.0 to 3.0' zzlevel "$EXAMPLES/torus.off"
	seq 3 14 | byte_array '2, 2, 3' >volume.npy
	reads 'a volume of 3 by 2 by 2 samples, values 3 to 14' zzlevel volume.npy
	echo P2 3 2 9 1 2 3 4 5 6 >grid.pgm
	reads 'a grid of 3 by 2 samples, values 1 to 6' zzlevel grid.pgm
	reads '1 frame of a field on 24 vertices' zzlevel --threshold 1 "$EXAMPLES/torus.off"
	reads '7 steps of 6 simplices, times 0.1 to 0.95' zzimport --format times "$EXAMPLES/lists.txt"
	lines '3 a' '1 a b' '2 b' >frames
	reads '3 rows of simplices, times 1 to 3' zzimport --format frames --window 1 frames
	lines 'i 5' 'i 5' 'i 2 0 1' >falling
	reads '3 steps, times -5 to -2' zzimport --format gudhi falling
	reads '21 steps, times 0 to 4' zz2cone "$EXAMPLES/walk.zz"
	reads '21 steps, times 0 to 4' zz2cone --stream "$EXAMPLES/walk.zz"
	lines 'i a' 'd a' >untimed
	reads '2 steps' zz2cone --stream untimed
}

@test "--spans shares out the rows, not the time, and asks for --sort if they need it" {
	{ seq 6 && seq 1000 1000 6000; } | sed 's/.*/& a b/' >rows
	silent zzgraph --window 1 --spans 4 rows |
		is '# read 12 contacts among 2 names, times 1 to 6000' '--piece :3' '--piece 3:6' '--piece 6:3000' '--piece 3000:'
	tac rows >backward
	zzgraph --quiet --window 1 --spans 2 backward | tail -n +2 | is '--piece :6 --sort' '--piece 6: --sort'
	refuses 'needs the rows in order of time' zzgraph --quiet --window 1 --spans 2 --stream backward
	[ ! -s refused.out ]
	zzcube --spans 6 "$EXAMPLES/film.pbm" | tail -n +2 | cut -d ' ' -f 2 | is :0 0:1 1:1 1:2 2:3 3:
	seq 8 | sed 's/^/i /' | zz2cone --spans 2 | tail -n +2 | is '--piece :4' '--piece 4:'
	misused 'a whole number from 1' zzcube --spans 0
}

@test "--spans stays even on more rows than its sample holds" {
	thorough
	seq 1000000 | sed 's/.*/& a b/' | zzgraph --window 1 --spans 4 | sed -n '2,4s/.*://p' >cuts
	awk '{ off = $1 - 250000 * NR; print (off * off < 100) }' cuts | is 1 1 1
}

@test "--suggest goes by the distances, the gaps or the samples" {
	seq 0 3 300 | silent zzrips --suggest | tail -n 1 | is '--radius 3:30'
	seq 0 3 9 | zzrips --suggest --box 12 | tail -n 1 | is '--radius 3:6'
	lines 1 1 | zzrips --suggest | is '# read 1 frame of 2 points in 1 dimension'
	seq 100 | awk '{ print 1700000000 + 600 * $1, "hub", "n" $1 }' | zzgraph --quiet --suggest | tail -n 1 | is '--window 10m:40m'
	seq 100 | awk '{ print 600 * $1, "hub", "n" $1 }' | zzgraph --quiet --suggest | tail -n 1 | is '--window 600:2400'
	seq 0 100 | byte_array '1, 101' | zzcube --suggest | tail -n 1 | is '--threshold 10:90'
	{ echo P2 11 1 65535 && seq 60000 60010; } | zzcube --suggest | tail -n 1 | is '--threshold 60001:60009'
	lines '9 1 2' '1 9 3' '2 3 9' | zzgraph --matrix --header no --suggest | tail -n 1 | is '--at-least 1:3'
}

# The order of an opening's cells depends on how many rows came before it.
steps_by_time() {
	awk '$1 == "t" { time = $2; next } { print time, $0 }' | sort
}

@test "zzgraph --sort writes the pieces of the sorted table" {
	for seed in $(seeds 8); do
		awk -v seed="$seed" -v rows=200 -v bounds='60 9 9 20' -f "$HELPERS/numbers.awk" |
			awk '{ print $1, $2, $3, $1 + 1 + $4 }' >rows
		sort -s -n rows >sorted
		for mode in '--window 3' '--window 0.5 --midpoints' '--frames --midpoints' '--window 4 --collapse' intervals; do
			# shellcheck disable=SC2086 # the words are options
			set -- zzgraph --quiet --columns t,u,v $mode
			[ "$mode" != intervals ] || set -- zzgraph --quiet --columns start,u,v,end
			for span in :10 10:10 20.7:41 59: 99:; do
				"$@" --sort --piece $span rows | steps_by_time | same_as eval "$* --piece $span sorted | steps_by_time"
			done
		done
	done
	misused 'does not go with --late' zzgraph --window 1 --sort --late 1
	noted 'always sorted without --stream' zzgraph --window 1 --sort "$EXAMPLES/contacts.csv" >/dev/null
}
