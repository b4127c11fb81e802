#!/usr/bin/env bats

load helpers/common

# The examples of a page, or of the README, print what they show.
runs_as_shown() {
	rm -rf here
	cp -R "$EXAMPLES" here
	awk -v want=commands -f "$HELPERS/transcript.awk" "$1" >commands
	awk -f "$HELPERS/transcript.awk" "$1" | awk '{ $1 = $1; print }' >expected
	(cd here && bash -e -o pipefail ../commands) | awk '{ $1 = $1; print }' | diff expected -
}

@test "every example in the README and the manual prints what it shows" {
	needs phat phat-utils
	needs python3 python3
	needs parallel parallel
	export HOME=$PWD
	for page in "$TOP/README.md" "$TOP"/man/*.[157]; do
		[[ $page != *tutorial* ]] || continue
		echo "$page"
		runs_as_shown "$page"
		[[ $page != *.1 ]] || [ -s expected ]
	done
}

@test "the tutorial prints what it shows" {
	python3 -c 'import pandas' || skip 'pandas is not installed; it is in the package python3-pandas'
	python3 -c 'import gudhi, sklearn' || skip 'GUDHI is not installed; it is in the packages python3-gudhi and python3-sklearn'
	runs_as_shown "$TOP/man/zigzag-tutorial.7"
	grep -q '<svg' here/scan.svg
	grep -q '</html>' here/flock.html
}

@test "the README's line for each kind of data gives a result" {
	needs ffmpeg ffmpeg
	cp "$WANTED/sensors.csv" .
	gzip <"$EXAMPLES/contacts.csv" >contacts.csv.gz
	awk -f "$EXAMPLES/flock.awk" >flock.csv
	lines '1 a b' '2 b c' >contacts
	sed 's/^[A-Z][a-z]* /O /' "$WANTED/square.xyz" >water.xyz
	workload video 48 4 1 | ffmpeg -v error -f image2pipe -c:v pgm -i - -c:v mpeg4 film.mp4
	for pair in distance-stack.npy:stack.npy distance-stack.npy:layer1.npy latlon.csv:buses.csv tri.ply:scan.ply; do
		cp "$WANTED/${pair%:*}" "${pair#*:}"
	done
	sed -n '/^## From your data/,/^## The pipeline/s/  *# .*//p' "$TOP/README.md" | sed 's/tail -f/cat/; s/ >.*//' >commands
	[ "$(wc -l <commands)" -gt 10 ]
	while read -r command; do
		echo "$command"
		eval "$command" </dev/null >result
		[ "$(wc -l <result)" -gt 1 ]
	done <commands
}

@test "--help and the manual list the same options" {
	for page in "$TOP"/man/*.1; do
		program=$(basename "$page" .1)
		echo "$program"
		"$program" --help | sed -n 's/^  --\([a-z-]*\).*/\1/p' | sort >helped
		{
			cat "$page"
			[ "$program" != zigzag ] || sed -n '/^.Sh OPTIONS/,/^.Sh [^O]/s/^\.\(It \)*Fl //p' "$page" | grep -o -e '-[a-z-]*' | sed 's/^/.It Fl /'
			! grep -q 'overview options' "$page" || sed -n '/^.Ss Overview/,/^.S[hs] [^O]/p' "$TOP/man/zigzag.7"
			sed -n '/^.Ss General options/,/^.S[hs] [^G]/p' "$TOP/man/zigzag.7"
			! grep -q '^.Fl -threads' "$page" || echo '.It Fl -threads'
			! grep -q 'frame options' "$page" || sed -n '/^.Ss Frames/,/^.S[hs] [^F]/p' "$TOP/man/zigzag.7"
			! grep -q 'table options' "$page" || sed -n '/^.Sh OPTIONS/,/^.Sh [^O]/p' "$TOP/man/zigzag-table.5"
			! grep -q 'chapter options' "$page" || sed -n '/^.Ss Chapters/,/^.S[hs] [^C]/p' "$TOP/man/zigzag.7"
			! grep -q 'selection options' "$page" || sed -n '/^.Ss Selection/,/^.S[hs] [^S]/p' "$TOP/man/zigzag.7"
		} | sed -n 's/^\.It Fl -\([a-z-]*\).*/\1/p' | if [ "$program" = zigzag ]; then sort -u; else sort; fi | diff helped -
		"$program" --help | grep -A 1 '^example:' | grep "$program"
		"$program" --version | grep -x "$program [0-9.]*"
		grep -q '^.Sh MEMORY' "$page"
	done
	programs=("$TOP"/filters/*) pages=("$TOP"/man/*.1)
	[ "${#programs[@]}" -eq "${#pages[@]}" ]
}

@test "--help has a program's own options first, then each shared group once, in lines that fit a terminal" {
	zzrips --help | sed -n '/^example:/q; s/^  --\([a-z-]*\).*/\1/p; /:$/p' | is radius balls knn oscillating box \
		collapse auto-collapse max-dim late sort separate as-given first-frame 'table options:' columns header date-order 'frame options:' join midpoints max-cells \
		'chapter options:' stream chapter every piece 'overview options:' summary spans suggest \
		'general options:' threads quiet stats help version
	zzplot -h | grep -A 2 -e '--columns' | is \
		"  --columns ROLES         each column's role in order, with _ to skip one, or" \
		'                          ROLE=NAME,... The roles are id, t, coordinates and box' \
		'                          (default: by the header)'
}

@test "the demo draws the README's picture" {
	sh "$EXAMPLES/demo.sh" out 2>&1 | grep '^ok: 1 bar'
	cmp out/flock.svg "$TOP/man/flock.svg"
	grep -m 1 '^zigzag ' "$TOP/README.md" | same_as tail -n 1 "$EXAMPLES/demo.sh"
}

@test "the experiment ends in a table, and a new query reruns only zzslice" {
	cp "$EXAMPLES"/{experiment.mk,contacts.csv,queries.txt} .
	make -s -j 2 -f experiment.mk
	sed -n '1p; 4,5p' summary.tsv | is 'window field loops answers' '20m 2 1 2' '20m 3 1 2'
	touch -t 200001010000 contacts.csv runs/* summary.tsv
	make -f experiment.mk | grep -Eo '^(zz|cone|lift)[a-z0-9]*' | sort -u | is zzslice
}

@test "the experiment leaves no half-made file" {
	cp "$EXAMPLES"/{experiment.mk,queries.txt} .
	lines '1,a,b' 'NaN,a,b' >contacts.csv
	run ! make -s -f experiment.mk
	find runs -mindepth 1 | is
}

@test "an awk script serves as a stage" {
	awk -v vertex=c -f "$EXAMPLES/through.awk" "$V1/walk.apex" >kept
	zzcheck "$V1/walk.zz" kept
	zzbars --min-length 1 kept | cut -f 1 | is bar 8
}

@test "shards that GNU parallel lifts equal the whole" {
	thorough
	needs parallel parallel
	workload swarm 60 40 1 timed | zz2cone >cone
	conereduce cone | liftcycles >whole
	HOME=$PWD sh "$EXAMPLES/shards.sh" cone 3 -j 2
	zzslice --changes shard-?.apex | same_as zzslice --changes whole
	zzbars --top 4 shard-?.apex | same_as zzbars --top 4 whole
	zztighten cone shard-?.apex | same_as zztighten cone whole
	cat shard-?.apex | zzcheck cone | same_as zzcheck cone whole
}

@test "shards are made of a cone that is cut by time, too" {
	needs parallel parallel
	zz2cone --every 2 "$EXAMPLES/walk.zz" >cone
	HOME=$PWD sh "$EXAMPLES/shards.sh" cone 2
	zzcheck cone shard-0.apex shard-1.apex | is 'ok: 2 bars keep the local rules over Z/2'
}

@test "a Slurm array's tasks make the shards" {
	for task in 0 1; do
		SLURM_ARRAY_TASK_ID=$task SLURM_ARRAY_TASK_COUNT=2 sh "$EXAMPLES/slurm.sh" "$V1/walk.pairs" 2
	done
	zzbars shard-0.apex shard-1.apex | same_as zzbars --min-length 1 "$V1/walk.apex"
}

@test "a rerun of some of a Slurm array's tasks makes the same shards" {
	cp "$V1/walk.pairs" pairs
	task() {
		SLURM_ARRAY_TASK_ID=$1 SLURM_ARRAY_TASK_COUNT=$2 SLURM_ARRAY_TASK_MAX=$3 sh "$EXAMPLES/slurm.sh" pairs "${@:4}"
	}
	ends_with 2 'only some of the shards' task 2 1 2
	task 2 1 2 3
	mv shard-2.apex rerun
	task 2 3 2
	cmp shard-2.apex rerun
	task 2 1 2
	cmp shard-2.apex rerun
	grep ' shard 2/3$' rerun
}

@test "streams that do not belong together are not merged" {
	refuses 'ends two bars' zzbars "$V1/walk.apex" "$V1/walk.apex"
	refuses 'over Z/2, and the first over Z/3' zzbars "$V1/walk.apex" <(apex "$V1/walk.zz")
	refuses 'differ from the first' zzslice "$V1/walk.apex" <(apex "$CASES/four-types.zz" --field 3)
}
