#!/usr/bin/env bats
# What released versions wrote and did. Never make these records again with a later build: add new ones.

load helpers/common

@test "the recorded commands of each release keep their output and exit status" {
	for record in "$TOP"/tests/data/v*/commands; do
		bash "$HELPERS/record.sh" "$record" | diff "$record" -
	done
}

@test "every program is in some record" {
	for page in "$TOP"/man/*.1; do
		cut -f 3 "$TOP"/tests/data/v*/commands | grep -w "$(basename "$page" .1)" >/dev/null
	done
}

@test "the samples of version 1 still read" {
	zz2cone "$V1/walk.zz" | cmp - "$V1/walk.cone"
	conereduce --all --pairs-only "$V1/walk.cone" | cmp - "$V1/walk.pairs"
	liftcycles "$V1/walk.reduced" | zzcheck --all "$V1/walk.zz"
	conereduce --all "$V1/walk.pairs" | liftcycles | zzcheck --all "$V1/walk.cone"
	zzcheck --all "$V1/walk.zz" "$V1/walk.apex"
	zzslice --changes "$V1/walk.apex" | cmp - "$V1/walk.cycles"
}

@test "the samples of version 2 still read" {
	cp "$TOP"/tests/data/v2/walk.* .
	conereduce --all --pairs-only walk.cone | cmp - walk.pairs
	zzbars "$V1/walk.pairs" | sort -n >wanted
	zzbars walk.pairs | sort -n | cmp - wanted
	liftcycles walk.reduced | zzcheck --all walk.cone
	zzcheck --all "$V1/walk.zz" walk.apex
}

# They are of `workload contacts 14 70 1 | zzgraph --keep-vertices --window 2`, without and with --every 2.
@test "each kind of stream that release 1.1 wrote still reads, whole and in chapters" {
	cp -R "$TOP"/tests/data/v2/{whole,chapters} .
	workload contacts 14 70 1 | zzgraph --quiet --keep-vertices --window 2 >z
	zz2cone z | conereduce --all --pairs-only | zzbars | sort -n >wanted
	zz2cone z | conereduce --pairs-only | zzbars --top 2 | sort -n >longest
	zzcube --regions "$EXAMPLES/film.pbm" | cone_bars >film
	for kind in whole chapters; do
		zz2cone $kind/contacts.zz | conereduce --all | liftcycles | zzcheck --all z
		conereduce --all $kind/contacts.cone | liftcycles | zzcheck --all z
		liftcycles $kind/contacts.reduced | zzcheck --all $kind/contacts.cone
		for file in pairs reduced apex tight; do
			zzbars $kind/contacts.$file | sort -n | cmp - wanted
		done
		for file in apex tight; do
			zzcheck --all $kind/contacts.zz $kind/contacts.$file
		done
		zztighten z $kind/shard{0,1}.apex | zzcheck --all z
		liftcycles $kind/top.reduced | zzbars | sort -n | cmp - longest
		cone_bars <$kind/film.cone | cmp - film
	done
}

# Old pieces must join with new ones, so the numbers and the fingerprints of the cells at a cut may never change.
@test "the samples of pieces still read, and join with pieces made today" {
	cp "$TOP"/tests/data/v2-pieces/* .
	conejoin ./?.piece | liftcycles | zzcheck --all history.zz
	zz2cone --piece 12:17 history.zz | conereduce --all --field 3 | conejoin 1.piece - 3.piece | liftcycles | zzcheck --all history.zz
	zz2cone history.zz | conereduce --pairs-only --top 3 --until end | zzbars | sort -n >wanted
	conejoin ./?.pairs | zzbars | sort -n | cmp - wanted
	conejoin ./?.top | liftcycles | tee apex | zzcheck history.zz
	zzbars apex | sort -n | cmp - wanted
	zz2cone contacts.zz | conereduce --all | conejoin --quiet | liftcycles | zzcheck --all contacts.cone
	conereduce --all contacts.cone | conejoin --quiet | liftcycles | zzcheck --all contacts.zz
}

@test "output does not depend on the locale or the time zone" {
	thorough
	needs localedef locales
	[ -f /usr/share/i18n/locales/de_DE ] || skip 'there is no German locale to build; it is in the package locales'
	localedef -i de_DE -f ISO-8859-1 "$PWD/de_DE"
	abroad() { env LOCPATH="$PWD" LC_ALL=de_DE TZ=XYZ+11 "$@"; }
	[ "$(abroad printf %.1f 2)" = 2,0 ]
	for record in "$TOP"/tests/data/v*/commands; do
		abroad bash "$HELPERS/record.sh" "$record" | diff "$record" -
	done
}
