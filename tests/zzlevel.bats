#!/usr/bin/env bats

load helpers/common

# A torus of N by N quadrilaterals, with all coordinates 0.
flat_torus() {
	awk -v n="$1" 'BEGIN {
		print "OFF\n" n * n, n * n, 0
		for (i = 0; i < n * n; i++) print 0, 0, 0
		for (i = 0; i < n; i++) for (j = 0; j < n; j++) print 4, i * n + j, (i + 1) % n * n + j, (i + 1) % n * n + (j + 1) % n, i * n + (j + 1) % n
	}'
}

@test "a standing torus has the four bars of its four critical points" {
	zzlevel --axis z "$EXAMPLES/torus.off" >levels
	bars <levels | is '0 cc -3.0 3.0' '0 oo -1.0 1.0' '1 cc -1.0 1.0' '1 oo -3.0 3.0'
	proves levels --field 3
}

@test "a surface of genus g has g open-open bars in dimension 0, whatever the ties" {
	flat_torus 5 >torus
	for seed in $(seeds 5); do
		awk -v seed="$seed" -v rows=25 -v bounds=$((seed * seed)) -f "$HELPERS/numbers.awk" >values
		zzlevel --values values torus | bars --all --dim 0 --type oo | wc -l | grep -x ' *1'
	done
	awk 'BEGIN { for (i = 0; i < 49; i++) print "v", i * 17 % 49, 0, 0 }' >double
	flat_torus 5 | awk 'NF == 5 && NR > 28 { print "f", $2 + 1, $3 + 1, $4 + 1, $5 + 1; for (i = 2; i <= 5; i++) $i += $i ~ /^[0156]$/ ? 1 : 25; print "f", $2, $3, $4, $5 }' >>double
	zzlevel --axis x double | bars --dim 0 --type oo | wc -l | grep -x ' *2'
}

@test "the complex at each value is the level set just above it" {
	for seed in 1 2 3; do
		awk -v seed=$seed -v rows=12 -v bounds='1 1 6' -f "$HELPERS/numbers.awk" | sed 's/^/v /' >mesh
		awk -v seed=$seed -v rows=25 -v bounds='4 4 4' -f "$HELPERS/numbers.awk" | awk '{ print "f", $1 + 1, $2 + 5, $3 + 9 }' >>mesh
		awk 'function cross(a, b) { return (z[a] <= t) != (z[b] <= t) ? " " a "-" b : "" }
			$1 == "v" { z[NR] = $4 }
			$1 == "f" { for (t = 0; t < 6; t++) if ((ends = cross($2, $3) cross($2, $4) cross($3, $4)) != "") print t ends }' mesh |
			awk -v top=1 -f "$HELPERS/cliques.awk" | sort >expected
		zzlevel mesh >z
		zz2cone z | awk -v times='0 1 2 3 4 5' -f "$HELPERS/complexes.awk" | sort | diff expected -
		proves z
	done
}

@test "boundaries and several components give their own bars" {
	lines 'v 0 0 0' 'v 1 0 4' 'v 2 0 1' 'v 1 1 3' 'v 5 0 2' 'v 5 0 7' 'f 1 2 4' 'f 3 2 4' 'l 5 6' | zzlevel | bars |
		is '0 cc 0 4' '0 cc 2 7' '0 co 1 3'
}

@test "a diagonal that falls on an edge does not change the surface" {
	lines OFF '4 3' '0 0 0' '0 0 1' '0 0 3' '0 0 2' '4 0 1 2 3' '3 0 1 2' '3 0 2 3' | zzlevel >z
	grep -q 0f0 z
	bars <z | is '0 cc 0 3' '1 oo 0 3'
}

@test "a direction gives exact values" {
	lines 'v 0.1 0.1 0' 'v 0.3 0 0' 'v 1 1 1e-2' 'f 1 2 3' | zzlevel --direction 1,2,-3 | grep '^t' | is 't 0.3' 't 2.97'
}

@test "OFF and OBJ read in all their forms" {
	lines 'v 0 0 0' 'v 0 0 1' 'v 0 0 2' 'f 1 2 3' | zzlevel >expected
	lines 'mtllib a' 'f 1/1/1 2//1 3/2' 'v 0 0 0 1' 'v 0 0 1 .5 .5 .5' "v 0 0 \\" '2' 'vn 1 0 0' 'f -1 -3 -2' | zzlevel | cmp - expected
	for head in 'OFF\n3 1 0' 'OFF3 1 3' 'COFF\n# c\n\n3 1' '3 1 0' 'nOFF 3\n3 1 0'; do
		# shellcheck disable=SC2059 # the head is the format
		printf "$head\n0 0 0\n0 0 1 9 9 9\n0 0\n2\n3 0 1 2 255 0 0\n" | zzlevel | bars | is '0 cc 0 2'
	done
}

@test "a bad mesh is refused" {
	refuses 'stdin:2: there is no vertex 9' zzlevel < <(lines 'v 0 0 0' 'f 1 1 9')
	refuses "stdin:1: the coordinate 'nan' is not" zzlevel <<<'v 0 nan 0'
	refuses "stdin:2: 'surf' is no part" zzlevel < <(lines 'v 0 0 0' 'surf 0 1')
	refuses 'stdin:3: the mesh is cut short' zzlevel < <(lines OFF '999999999 1 0' '0 0 0')
	refuses 'stdin:4: expected a vertex from 0 to 0' zzlevel < <(lines OFF '1 1 0' '0 0 0' '3 0 0 1')
	refuses "there are 2 values for the mesh's 24" zzlevel --values <(seq 2) "$EXAMPLES/torus.off"
}

@test "chapters hold the same steps, and give the same bars" {
	zzlevel "$EXAMPLES/torus.off" >whole
	for cut in --stream --chapter=7 --every=0.5; do
		zzlevel $cut "$EXAMPLES/torus.off" >chapters
		head -n 1 chapters | grep -q '^#zigzag 2'
		tail -n +2 chapters | same_as tail -n +2 whole
		bars --all <whole >wanted
		bars --all <chapters | cmp - wanted
	done
}
