# Loaded by the tests of pieces, after common.

# spans CUT...: the spans of the pieces between these times, with the two outer ends left out.
spans() {
	local last='' cut
	for cut in "$@" ''; do
		echo "$last:$cut"
		last=$cut
	done
}

# make_pieces 'CUT...' FUNCTION [OPTION]...: writes 1.piece and so on. The function is given --piece A:B and writes a
# cone. The options go to conereduce.
make_pieces() {
	local span count=0
	rm -f ./*.piece
	# shellcheck disable=SC2086 # the words are the cuts
	for span in $(spans $1); do
		count=$((count + 1))
		"$2" --piece "$span" | conereduce "${@:3}" >"$count.piece" || return
	done
}

# The rows of zzbars, by name.
named_bars() {
	zzbars "$@" | sort -n
}

# The same without names and steps.
timed_bars() {
	zzbars "$@" | cut -f 2-5 | LC_ALL=C sort
}
