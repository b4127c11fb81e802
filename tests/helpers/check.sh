#!/bin/sh
# Runs Bats and ends with the counts: check.sh BUILD TESTS...
# If Bats is missing, it gets the package of that name into the build folder.
set -eu
build=$1
shift

get_bats() {
	mkdir -p "$build/bats"
	cd "$build/bats"
	if command -v apt-get >/dev/null && apt-get download bats; then
		dpkg-deb -x bats_*.deb .
	elif command -v npm >/dev/null && npm install --prefix . bats; then
		return
	elif command -v apt-get >/dev/null; then # with package lists of its own, which needs no root
		mkdir -p lists/partial
		apt-get -o Dir::State::Lists="$PWD/lists" -o Dir::Cache="$PWD" update
		apt-get -o Dir::State::Lists="$PWD/lists" -o Dir::Cache="$PWD" download bats
		dpkg-deb -x bats_*.deb .
	else
		echo "make check needs Bats 1.5 or later: install the package bats" >&2
		exit 1
	fi
}

own=$(cd "$build" && pwd)/bats
PATH=$PATH:$own/usr/bin:$own/node_modules/.bin
command -v bats >/dev/null || (get_bats)

unset MAKEFLAGS MAKELEVEL MFLAGS
# With GNU parallel, the files run side by side.
if [ $# -gt 1 ] || [ -d "$1" ] && parallel --version 2>/dev/null | grep -q '^GNU'; then
	set -- --jobs "$(getconf _NPROCESSORS_ONLN)" --no-parallelize-within-files "$@"
fi
{ bats --tap --print-output-on-failure "$@" || echo "# bats exited with $?"; } | awk '
	{ print; fflush() }
	/^ok .* # skip/ { skipped++; next }
	/^ok / { passed++ }
	/^not ok / { failed++ }
	/^# bats exited/ { broken = 1 }
	END {
		if (broken && !failed)
			failed = 1
		printf "%d passed, %d failed%s\n", passed, failed, skipped ? ", " skipped " skipped" : ""
		exit failed || !passed
	}'
