# shellcheck shell=sh disable=SC2154 # bench.sh sets the variables
# The barcode against other programs.

# run_peer PEER COMMAND: runs a peer that leaves its bars in NAME_pers, until it is slower than an earlier one.
# Writes its time to PEER.time, or > and the time at which it was stopped. Keeps the least in `fastest`, with a > in
# `bound`, and the arguments that gave it in `winner` and `winner_command`.
run_peer() {
	status=0 limit=$PEER_SECONDS
	[ -z "$fastest" ] || [ -n "$bound" ] || limit=$(calc %d "$fastest + 1")
	rm -f "${name}_pers"
	measure "$limit" /dev/null "$2" >peer.run || status=$?
	read -r peer _ <peer.run
	[ "$status" -eq 0 ] || [ "$status" -eq 3 ] || exit 1
	if [ -z "$fastest" ] || [ "$(calc %d "$peer < $fastest")" = 1 ]; then
		fastest=$peer winner=$1 winner_command=$2
		bound=$([ "$status" -eq 0 ] || echo '>')
	fi
	calc %.3g "$peer" >"$1.time"
	if [ "$status" -eq 3 ]; then
		echo ">$limit" >"$1.time"
		return
	fi
	[ -f "${name}_pers" ] || coneimport --all --format phat-binary "$name.cone" pairs | zzbars --format fzz >"${name}_pers"
	sort "${name}_pers" | cmp -s - ours || {
		echo "bench: the bars of $2 differ from ours" >&2
		exit 1
	}
}

# streamed FOLDER: one run of the pipeline, with the programs of a folder that ends in a slash, or of the PATH.
streamed() {
	measure 900 /dev/null "${1}zz2cone --stream $name.zz" "${1}conereduce --pairs-only" "${1}zzbars"
}

# Runs ours, the baseline and a peer that is quick enough by turns, so that a change in the machine's speed falls on all.
race() {
	again=$([ -n "$bound" ] || calc %d "$fastest < 10")
	: >peer_runs
	: >base_runs
	: >runs
	while [ "$(wc -l <runs)" -lt "$RUNS" ]; do
		[ "$again" != 1 ] || measure 900 /dev/null "$winner_command" >>peer_runs
		[ -z "$BASELINE" ] || streamed "$BASELINE/" >>base_runs
		streamed '' >>runs
	done
	[ "$again" = 1 ] || return 0
	take_median peer_runs
	fastest=$seconds
	calc %.3g "$seconds" >"$winner.time"
}

# A row for NAME.zz.
peer_row() {
	zz2cone --stream "$name.zz" | conereduce --pairs-only | zzbars --format fzz | sort >ours
	fastest='' bound=''
	echo - | tee fzz.time gudhi.time >phat.time
	[ -z "$FZZ" ] || run_peer fzz "$FZZ $name.zz"
	[ -z "$GUDHI" ] || run_peer gudhi "$GUDHI $name.zz"
	if [ -z "$FZZ$GUDHI" ]; then
		zz2cone "$name.zz" >"$name.cone"
		coneexport --format phat-binary "$name.cone" >matrix
		run_peer phat "phat --binary matrix pairs"
	fi
	barcode "$name.zz"
	set -- "$(calc %.3f "$seconds")" "$memory"
	race
	if [ -n "$BASELINE" ]; then
		take_median base_runs
		set -- "$@" "$(calc %.3f "$seconds")" "$memory"
	fi
	take_median runs
	calc '%f\n' "$fastest / $seconds" >>speedups
	row "$name" "$(grep -c '^[id]' "$name.zz")" "$(cat fzz.time)" "$(cat gudhi.time)" "$(cat phat.time)" \
		"$(calc %.3f "$seconds")" "$memory" "$bound$(calc %.1f "$fastest / $seconds")" "$@"
}

# peer_group TITLE ZIGZAG...
peer_group() {
	heading "The $1 against the peers; each that finished has our bars" input steps 'FZZ, s' 'GUDHI, s' 'PHAT, s' \
		'--stream, s' MiB speedup 'whole, s' MiB ${BASELINE:+'BASELINE, s' MiB}
	shift
	: >speedups
	for spec; do
		make_zigzag "$spec"
		peer_row
	done
	sort -n speedups | awk 'NR == 1 { least = $1 } { sum += log($1) }
		END { printf "geometric mean of the speedups: %.1f; the least: %.1f\n", exp(sum / NR), least }'
}

part_peers() {
	for_each_group peer_group
}
