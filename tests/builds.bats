#!/usr/bin/env bats
# Tests that compile the programs again.

load helpers/common

@test "the tarball of a checkout installs programs that run without either" {
	thorough
	tree=$TOP
	if git -C "$TOP" rev-parse --verify -q HEAD:Makefile >/dev/null; then # only what a clone would get
		mkdir checkout
		git -C "$TOP" ls-files -z | tar -c -f - -C "$TOP" --null -T - | tar -x -f - -C checkout
		tree=checkout
	fi
	make -s -C "$tree" BUILD="$PWD/dist" dist
	tar xzf dist/zigzag-*.tar.gz
	make -s -j 2 -C zigzag-* BUILD=build CC=cc CFLAGS=-O0 CPPFLAGS= LDFLAGS= install PREFIX="$PWD/usr" >/dev/null
	rm -rf checkout dist zigzag-*
	PATH=$PWD/usr/bin:/usr/bin:/bin sh usr/share/doc/zigzag/examples/demo.sh out 2>&1 | grep '^ok: 1 bar'
	[ -f usr/share/man/man1/zzslice.1 ]
	[ -f usr/share/man/man5/zigzag-apex.5 ]
	[ -f usr/share/man/man7/zigzag.7 ]
}

@test "zzcheck notices a wrong face, sign or lifetime in the code that makes the cone" {
	thorough
	cp -R "$TOP"/{Makefile,common,formats,filters} .
	mkdir -p tests/fuzz
	cp "$TOP/tests/fuzz/fuzz.mk" tests/fuzz
	lines 'i a' 'i b' 'i c' 'i a b' 'i b c' 'i a c' 'd a b' 'd b c' >z
	plant() {
		sed "$2" "$TOP/$1" >"$1"
		run -1 cmp -s "$TOP/$1" "$1"
		make -s -j 2 BUILD=b CC=cc CFLAGS=-O0 CPPFLAGS= LDFLAGS= b/bin/zz2cone b/bin/zzcheck >/dev/null
		b/bin/zz2cone z | conereduce --all --field 3 | liftcycles >a
		refuses "$3" b/bin/zzcheck --all z a
		cp "$TOP/$1" "$1"
	}
	plant formats/streams/zigzag.c 's/+ j % 2;/+ !(j % 2);/' 'rule 2'
	plant common/topology/live_simplices.c 's/size - 1, j, found\[1 + j\])/size - 1, size - 1, found[size])/' 'rule 1'
	plant formats/streams/zigzag.c 's/++], now)/++], 15 - now)/' 'rule'
}
