#!/usr/bin/env bats

load helpers/common

@test "uninstall takes back all that install put under DESTDIR" {
	thorough
	build=$(dirname "$(dirname "$(command -v zz2cone)")")
	make -s -C "$TOP" BUILD="$build" -o all install DESTDIR="$PWD/a stage" PREFIX=/opt >/dev/null
	[ -x 'a stage/opt/bin/zzplot' ]
	[ -f 'a stage/opt/share/bash-completion/completions/zzplot' ]
	make -s -C "$TOP" uninstall DESTDIR="$PWD/a stage" PREFIX=/opt
	find 'a stage' -type f | is
}

@test "bash completes options and their choices" {
	# shellcheck source=man/completion.bash
	. "$TOP/man/completion.bash"
	offered() {
		COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
		_zigzag_complete
		echo "${COMPREPLY[*]}"
	}
	offered conereduce --m | is '--method --min-length --max-length'
	offered conereduce --method s | is sweep
	offered zzplot b | is 'barcode betti'
	offered zz2cone walk | is ''
	offered zigzag '' | is 'bars cycles page scan'
	offered zigzag bars --ra | is --radius
	offered zigzag bars --import g | is gudhi
	offered zzpoints --earth w | is wgs84
	for program in "$TOP"/filters/*; do
		complete -p "$(basename "$program" .c)"
	done
}
