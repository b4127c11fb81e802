# shellcheck shell=sh disable=SC2154 # bench.sh sets the variables
# The barcode against other programs.

# Runs a peer that leaves its bars in NAME_pers, until it is slower than an earlier one. Sets `peer` to its
# time, or to > and the time at which it was stopped. Keeps the least in `fastest`, with a > in `bound`.
run_peer() {
	status=0 limit=$PEER_SECONDS
	[ -z "$fastest" ] || [ -n "$bound" ] || limit=$(calc %d "$fastest + 1")
	rm -f "${name}_pers"
	measure "$limit" /dev/null "$1" >peer.run || status=$?
	read -r peer _ <peer.run
	[ "$status" -eq 0 ] || [ "$status" -eq 3 ] || exit 1
	if [ -z "$fastest" ] || [ "$(calc %d "$peer < $fastest")" = 1 ]; then
		fastest=$peer
		bound=$([ "$status" -eq 0 ] || echo '>')
	fi
	peer=$(calc %.3g "$peer")
	if [ "$status" -eq 3 ]; then
		peer=">$limit"
		return
	fi
	[ -f "${name}_pers" ] || coneimport --all --format phat-binary "$name.cone" pairs | zzbars --format fzz >"${name}_pers"
	sort "${name}_pers" | cmp -s - ours || {
		echo "bench: the bars of $1 differ from ours" >&2
		exit 1
	}
}

# A row for NAME.zz.
peer_row() {
	zz2cone --stream "$name.zz" | conereduce --pairs-only | zzbars --format fzz | sort >ours
	fastest='' bound='' fzz=- gudhi=- phat=-
	if [ -n "$FZZ" ]; then
		run_peer "$FZZ $name.zz"
		fzz=$peer
	fi
	if [ -n "$GUDHI" ]; then
		run_peer "$GUDHI $name.zz"
		gudhi=$peer
	fi
	if [ -z "$FZZ$GUDHI" ]; then
		zz2cone "$name.zz" >"$name.cone"
		coneexport --format phat-binary "$name.cone" >matrix
		run_peer "phat --binary matrix pairs"
		phat=$peer
	fi
	barcode "$name.zz"
	set -- "$(calc %.3f "$seconds")" "$memory"
	barcode "--stream $name.zz"
	calc '%f\n' "$fastest / $seconds" >>speedups
	row "$name" "$(grep -c '^[id]' "$name.zz")" "$fzz" "$gudhi" "$phat" "$(calc %.3f "$seconds")" "$memory" \
		"$bound$(calc %.1f "$fastest / $seconds")" "$@"
}

peer_heading() {
	heading "$1; each that finished has our bars" input steps 'FZZ, s' 'GUDHI, s' 'PHAT, s' '--stream, s' MiB speedup 'whole, s' MiB
	: >speedups
}

part_peers() {
	peer_heading 'Against the peers'
	for spec in $WORKLOADS; do
		make_zigzag "$spec"
		peer_row
	done
	awk '{ sum += log($1) } END { printf "geometric mean of the speedups: %.1f\n", exp(sum / NR) }' speedups
	[ -n "$REAL" ] || return 0
	peer_heading 'Real files against the peers'
	for file in "$REAL"/*.zz; do
		name=$(basename "$file" .zz)
		zzexport --quiet --format fzz "$file" >"$name.zz"
		peer_row
	done
}
