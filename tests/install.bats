#!/usr/bin/env bats

load helpers/common

# Builds and installs a source tree, removes it, and runs the main job.
works_without_its_source() {
	make -s -j 2 -C "$1" BUILD=build CC=cc CFLAGS=-O0 CPPFLAGS= LDFLAGS= install PREFIX="$PWD/usr" >/dev/null
	rm -rf "$1"
	PATH=$PWD/usr/bin:/usr/bin:/bin sh usr/share/doc/zigzag/examples/demo.sh out | grep '^ok: 1 bar'
	[ -f usr/share/man/man1/zzslice.1 ]
	[ -f usr/share/man/man5/zigzag-apex.5 ]
	[ -f usr/share/man/man7/zigzag.7 ]
}

@test "the tarball installs programs that run without it" {
	make -s -C "$TOP" BUILD="$PWD/dist" dist
	tar xzf dist/zigzag-*.tar.gz
	works_without_its_source zigzag-*
}

@test "a clone installs programs that run without it" {
	git -C "$TOP" rev-parse --verify -q HEAD:Makefile >/dev/null || skip 'this tree is not a git checkout'
	git clone -q "file://$TOP" clone
	works_without_its_source clone
}

@test "uninstall takes back all that install put under DESTDIR" {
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
	offered zzpoints --earth w | is wgs84
	for program in "$TOP"/filters/*; do
		complete -p "$(basename "$program" .c)"
	done
}
