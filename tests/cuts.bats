#!/usr/bin/env bats
# What a cut may cost. The costs are judged by limits on memory and by the counts of --stats, never by time.

load helpers/common

NOTE='the cuts of --chapter or --every are very expensive'

# shape NAME SIZE [FILLED]: a zigzag of cuts.awk.
shape() {
	awk -v shape="$1" -v n="$2" -v filled="${3:-1}" -f "$HELPERS/cuts.awk" | zzgraph
}

untimed() {
	grep -v '^t'
}

# counted WHAT: the count in the file `stats`.
counted() {
	awk -v what="$1" 'match($0, "[0-9]+ " what) { count = substr($0, RSTART) + 0 } END { print count + 0 }' stats
}

# within KIB OPTION...: the bars of the file `cone`, by name, under a limit on conereduce's memory.
within() {
	(limit_memory "$1" && conereduce --threads 1 --stats "${@:2}" cone 2>stats) | zzbars --quiet | sort -n
}

whole_bars() {
	zz2cone z | conereduce --pairs-only "$@" | zzbars --quiet | sort -n
}

@test "a large flash is not cut while it goes, with times or without" {
	for shade in '\377' '\377' '\0'; do
		echo 'P5 320 180 255'
		head -c $((320 * 180)) /dev/zero | tr '\0' "$shade"
	done >flash.pgm
	zzcube --quiet --stream flash.pgm >cone
	within 200000 --pairs-only | tail -n 1 | cut -f 2-5 | is '0 cc 0 2'
	[ "$(counted chapters)" -eq 1 ]
	zzcube --quiet flash.pgm | untimed | conereduce --pairs-only | zzbars | sort -n >wanted
	zzcube --quiet --stream flash.pgm | untimed >cone
	within 200000 | cmp - wanted
}

@test "a long ring needs no more than the whole run, with times or without" {
	shape ring 40000 0 >timed
	for filter in cat untimed; do
		$filter <timed >z
		zz2cone --stream z >cone
		within 150000 | same_as whole_bars
	done
}

@test "--stream cuts between two times" {
	awk 'BEGIN { for (t = 0; t < 3; t++) { print "t", t; for (i = 0; i < 25000; i++) print "i a\nd a" } }' |
		zz2cone --stream | conereduce --all --pairs-only >reduced
	grep -B 1 -m 1 '^e' reduced | is 'p 99999@1 100000@1 0 cc' e
}

@test "a history that is all at one time is still cut" {
	awk 'BEGIN { print "t 0"; for (i = 0; i < 200000; i++) print "i a\nd a" }' | zz2cone --stream >cone
	within 100000 --pairs-only >/dev/null
	[ "$(counted chapters)" -ge 3 ]
}

@test "a cut through a ladder's long loops is dropped" {
	shape ladder 5000 >z
	zz2cone --stream z >cone
	for chains in --pairs-only --all; do
		within 400000 $chains --min-length 0.1 | same_as whole_bars --min-length 0.1
		[ "$(counted 'cuts dropped')" -ge 1 ]
	done
}

@test "a long path keeps its cuts, with chains too" {
	shape path 5000 >z
	zz2cone --stream z >cone
	within 200000 | same_as whole_bars
	[ "$(counted chapters)" -ge 4 ]
}

@test "a cut whose plugs make the next chapter expensive is undone, and no bar is written twice" {
	shape merge 1500 >z
	zz2cone --stream z >cone
	within 300000 --all --pairs-only --method lazy | same_as whole_bars --all
	[ "$(counted 'cuts undone')" -ge 1 ]
	conereduce --all --field 3 --method lazy cone | liftcycles | zzcheck --all z
	conereduce --all --field 3 cone | liftcycles | zzcheck --all z
}

@test "components that cross a cut and are then joined in a row keep their short chains" {
	shape merge 3000 >z
	zz2cone --stream z | conereduce --stats --type co 2>stats >reduced
	[ "$(counted chapters)" -ge 2 ]
	awk '$1 == "p" { bars++; terms += NF - 5 } END { exit !(bars == 2999 && terms < 4 * bars) }' reduced
	liftcycles reduced | zzcheck z
}

@test "every hard shape has the whole run's bars and proved cycles, and the same bytes on any threads" {
	set -- '--field 2' '--field 3' '--method sweep' '--method lazy'
	for name in ladder rungs grid hub bypass; do
		for filled in 0 1; do
			echo "$name $filled $1"
			read -ra options <<<"$1"
			set -- "${@:2}" "$1"
			shape $name 2000 $filled | if ((filled)); then cat; else untimed; fi >z
			zz2cone --stream z >cone
			conereduce "${options[@]}" --all --pairs-only cone | zzbars | sort -n | same_as whole_bars --all
			conereduce "${options[@]}" --top 20 --until end --threads 1 cone >reduced
			conereduce "${options[@]}" --top 20 --until end --threads 3 cone | cmp - reduced
			zzbars reduced | sort -n | same_as whole_bars --top 20 --until end
			liftcycles reduced | zzcheck z
		done
	done
}

@test "the cuts of ordinary histories are all kept" {
	for kind in 'graph 500 150000' 'swarm 200 600'; do
		# shellcheck disable=SC2086 # the words are the arguments
		workload $kind 3 | zz2cone --stream >cone
		for options in --pairs-only '--top 100 --until end'; do
			# shellcheck disable=SC2086 # the same
			within 150000 $options >/dev/null
			[ "$(counted chapters)" -ge 4 ]
			[ "$(counted 'cuts dropped')" -eq 0 ]
		done
	done
}

@test "long cycles under --top share their cells, and follow the winners of earlier chapters" {
	shape bypass 2000 0 >z
	zz2cone --stream z >cone
	conereduce --dim 1 --top 300 cone >reduced
	[ "$(grep -c '^p' reduced)" -eq 300 ]
	[ "$(grep -c '^c' reduced)" -lt 20000 ]
	workload swarm 200 400 3 timed >z
	zz2cone --stream z >cone
	for choice in '--top 30 --until end' '--top 9 --shard 1/2' '--top 40 --max-length 3'; do
		read -ra words <<<"$choice"
		conereduce "${words[@]}" cone | liftcycles >apex
		zzbars --quiet apex | sort -n | same_as whole_bars "${words[@]}"
		zzcheck z apex
	done
}

@test "memory with chains stays flat while no cycle moves" {
	awk -v shape=still -v n=12000 -f "$HELPERS/cuts.awk" | zzgraph --every 1 | zz2cone >cone
	within 30000 --quiet --top 3 --until end | cut -f 2-5 | is 'dim type birth death' '0 cc 0 inf' '0 cc 0 inf' '0 cc 0 inf'
}

@test "a forced cut that is very expensive gets one note, and is made all the same" {
	shape ladder 3500 | awk '$1 == "t" { time = $2 } NR > 1 && time < 3000' >z
	for cut in '--chapter 24000' '--every 2000'; do
		# shellcheck disable=SC2086 # the words are the arguments
		zz2cone $cut z >cone
		conereduce --pairs-only cone 2>note >reduced
		says "$NOTE" note
		[ "$(grep -c '^e' reduced)" -ge 2 ]
		zzbars reduced | sort -n | same_as whole_bars
	done
}

@test "so do very many cheap cuts, while a few get none" {
	workload graph 1000 5000 1 >z
	zz2cone --chapter 5 z >cone
	noted "$NOTE" conereduce --pairs-only cone | zzbars | sort -n | same_as whole_bars
	zz2cone --chapter 500 z | silent conereduce >/dev/null
}
