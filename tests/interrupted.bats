#!/usr/bin/env bats
# A stage in chapters writes the whole bars or steps that it has, and then fails.

load helpers/common

CUT='the stream is cut short'

# The files z, cone, reduced and apex of a short history in several chapters.
make_streams() {
	echo '#zigzag 2 max-dim 1 chapter 40' >z
	workload swarm 16 30 1 timed >>z
	echo '#end' >>z
	zz2cone z >cone
	conereduce cone >reduced
	liftcycles reduced >apex
	[ "$(grep -c '^e' apex)" -gt 3 ]
}

# cuts FILE: lengths to cut the file at, from its second line to inside its #end.
cuts() {
	local first size
	first=$(head -n 2 "$1" | wc -c)
	size=$(wc -c <"$1")
	for seed in $(seeds 100); do
		echo $((first + seed * 7919 % (size - first - 1)))
	done
	seq $((size - 9)) $((size - 2))
}

# whole_lines FILE: all but a last line that has no end.
whole_lines() {
	head -n "$(wc -l <"$1")" "$1"
}

# has_rows COUNT TABLE: refused.out is the table's heading and that many of its rows, or is empty if there are none.
has_rows() {
	head -n $(($1 ? $1 + 1 : 0)) "$2" | cmp - refused.out
}

# A loop at every tenth time, as contacts in order of time.
bursts() {
	echo t,u,v
	for time in $(seq 0 10 990); do
		lines "$time",{a\,b,b\,c,c\,d,d\,a}
	done
}

@test "zz2cone writes every step before a cut" {
	make_streams
	for length in $(cuts z); do
		head -c "$length" z >part
		refuses "$CUT" zz2cone part
		head -n "$(wc -l <part)" cone | cmp - refused.out
	done
}

@test "zz2cone writes every step before one that it refuses" {
	lines 't 1' 'i a' 't 2' 'i b' 't 3' 'i a c' 't 4' 'i c' >z
	refuses 'z:6: cannot insert a,c' zz2cone --stream z
	is '#cone 2 chapter auto' 't 1' 'i 0 0 a' 't 2' 'i 1 0 b' 't 3' <refused.out
}

@test "conereduce writes every bar that has died before a cut, with its chain" {
	make_streams
	zzbars reduced >table
	for length in $(cuts cone); do
		head -c "$length" cone >part
		steps=$(whole_lines part | awk '/^[id]/ { count++ } END { print count + 0 }')
		count=$(awk -v steps="$steps" 'NR > 1 && $6 != "inf" && $6 <= steps { count++ } END { print count + 0 }' table)
		refuses "$CUT" conereduce --threads $((1 + length % 2)) part
		((count)) || continue
		mv refused.out found
		refuses "$CUT" liftcycles found
		cat refused.out - <<<$'n 100000@100000\n#end' >closed
		zzbars closed >refused.out
		has_rows "$count" table
	done
}

@test "conereduce writes the bars that die before a step that it refuses" {
	lines '#cone 2 chapter auto' 'i 0 0 a' 'i 1 0 b' 'i 2 1 e 1 -0' 'i 3 0 c' 'd 0' 'i 4 1 f 3 -1' '#end' >cone
	refuses 'cone:6: cannot delete this cell' conereduce --pairs-only cone
	tail -n +2 refused.out | is 'p 2 3 0 co' e
	lines '#cone 2 chapter auto' 'i 0 0 a' 'i 1 0 b' 'd 1' 'i 2 1 e 1 -0' 'i 1 0 c' 'd 1' 'i 3 1 f 0 -0' '#end' >cone
	refuses 'cone:5: no cell in the complex has the number 1' conereduce --pairs-only cone
	tail -n +2 refused.out | is 'p 2 3 0 cc' e
}

@test "zzbars and liftcycles write every bar of a reduced stream before a cut" {
	make_streams
	zzbars reduced >table
	zzslice apex >cycles
	for length in $(cuts reduced); do
		head -c "$length" reduced >part
		count=$(whole_lines part | awk '$1 == "p" { count++ } END { print count + 0 }')
		refuses "$CUT" zzbars part
		has_rows "$count" table
		refuses "$CUT" liftcycles part
		((count)) || continue
		mv refused.out lifted
		refuses "$CUT" zzslice lifted
		has_rows "$count" cycles
	done
}

@test "an apex stream's bar is whole as soon as the first byte of another record follows it" {
	make_streams
	zzbars apex >table
	zzslice apex >cycles
	for length in $(cuts apex); do
		head -c "$length" apex >part
		count=$(awk '/^[bten]/ { count += open; open = /^b/ } END { print count + 0 }' part)
		refuses "$CUT" zzbars part
		has_rows "$count" table
		refuses "$CUT" zzslice part
		has_rows "$count" cycles
		refuses "$CUT" zztighten z part
		((count)) || continue
		mv refused.out tight
		refuses "$CUT" zzbars tight
		has_rows "$count" table
	done
}

@test "zztighten writes the bars that a cut reference covers" {
	make_streams
	zztighten z apex | zzslice >cycles
	for reference in z cone; do
		head -c $(($(wc -c <$reference) / 2)) $reference >part
		steps=$(whole_lines part | grep -c '^[id]')
		count=$(zzbars apex | awk -v steps="$steps" 'NR > 1 && $6 != "inf" && $6 <= steps' | wc -l)
		[ "$count" -ge 10 ]
		refuses "$CUT" zztighten part apex
		says 'zztighten: part:' refused.err
		mv refused.out tight
		refuses "$CUT" zzslice tight
		head -n $((count + 1)) cycles >wanted
		cut -f 1-5 refused.out | same_as cut -f 1-5 wanted
		refuses "$CUT" zztighten --min-length 1000 part apex
		run -1 grep '^[nb]' refused.out
		refuses "part:" zzcheck part apex
		[ ! -s refused.out ]
	done
}

@test "a bar with a foreign line in its chain is not whole" {
	lines '#apex 2 field 2 chapter auto' 'b 2 3 0 co' 'h 2 3 1:a 1:b' 'v 3 1:a,b' 'b 5 6 0 co' 'h 5 6 1:a' >start
	for line in 'error: no space' 'x 1' 'be careful'; do
		lines "$line" 'h 5 6 1:d' 'v 6 1:a,d' e 'n 6' '#end' | cat start - >apex
		refuses 'apex:7: unexpected record' zzslice apex
		cut -f 1 refused.out | is bar 2
	done
}

@test "the longest bars so far are written before a failure, with no last step that was never read" {
	make_streams
	for file in reduced apex; do
		sed '/^n/,$d' "$file" >"$file.part"
	done
	sed '/^n/q' reduced >ended
	echo '#end' >>ended
	zzbars --top 2 ended >table
	count=$(($(wc -l <table) - 1))
	[ "$count" -ge 2 ]
	for file in reduced.part apex.part; do
		refuses "$CUT" zzbars --top 2 "$file"
		cmp table refused.out
	done
	refuses "$CUT" zzslice --top 2 apex.part
	[ "$(wc -l <refused.out)" -eq $((count + 1)) ]
	sed '$d' cone >cone.part
	for command in 'conereduce --top 2 cone.part' 'liftcycles --top 2 reduced.part' 'zztighten --top 2 z apex.part'; do
		# shellcheck disable=SC2086 # the words are the arguments
		refuses "$CUT" $command
		mv refused.out longest
		run -1 grep '^n' longest
		refuses "$CUT" zzbars longest
		cmp table refused.out
	done
}

@test "a faulty bar ends the output after the bars before it, and is the one failure that is told" {
	lines '#reduced 2 field 2 chapter auto' 'c 1 0 a' 'c 2 0 b' 'c 3 1 a,b 2 -1' 'p 2 3 0 co 3' \
		'c 4 0 c' 'c 5 0 d' 'c 6 1 a,c 4 -1' 'p 5 6 0 co 6' junk >reduced
	refuses 'reduced:9: the last cell of the first cycle is 4, not 5' liftcycles reduced
	is '#apex 2 field 2 chapter auto' 'b 2 3 0 co' 'h 2 3 1:a 1:b' 'v 3 1:a,b' e <refused.out
	lines 'i a' 'i b' 'i a b' 'i c' 'i d' 'i a c' >z
	cat refused.out - >apex <<<$'b 5 6 0 co\nh 5 6 1:d\ne\nn 6\n#end'
	refuses 'bar 5' zztighten z apex
	grep '^[be]' refused.out | is 'b 2 3 0 co' e
	sed '/^h 5/s/1:d/d/' apex >faulty
	refuses 'faulty:7: bar 5: expected a term' zzslice --step 99 faulty
	refuses 'faulty:7: bar 5: expected a term' zzbars --format jsonl faulty
	is '{"bar":2,"dim":0,"type":"co","birth":2,"death":3,"death_step":3}' <refused.out
}

@test "what is true only of all the bars is not written from some" {
	make_streams
	sed '/^n/,$d' apex >part
	sed '$d' z >z.part
	for command in 'zzbars --betti part' 'zzcheck z part' 'zzexport z.part'; do
		# shellcheck disable=SC2086 # the words are the arguments
		refuses "$CUT" $command
		[ ! -s refused.out ]
	done
	echo 20 >queries
	refuses "$CUT" zzslice --queries - part <queries
	[ ! -s refused.out ]
	refuses "$CUT" zzslice --at 20 part
	sort refused.out >rows
	[ "$(wc -l <rows)" -gt 1 ]
	refuses "$CUT" zzslice --queries queries part
	sort refused.out | cmp - rows
}

@test "a feed that fails leaves the bars of its closed chapters at the end of the pipeline" {
	bursts >late.csv
	echo 989,a,b >>late.csv
	run -1 --separate-stderr bash -o pipefail -c \
		'zzgraph --every 10 --window 5 late.csv | zz2cone | conereduce --dim 1 | liftcycles | zzbars'
	[ "${#lines[@]}" -eq 100 ]
	[[ ${lines[99]} == *$'\t1\tcc\t980\t985\t'* ]]
}

@test "each front end in chapters writes its finished steps before it fails" {
	lines 'P1 1 1 1' 'P1 1 1 0' 'P1 1 1' >film.pbm
	refuses film.pbm zzcube --stream film.pbm
	[ "$(grep -c '^[id]' refused.out)" -eq 18 ]
	lines t,id,x 0,a,0 0,b,5 1,a,0 1,b,1 2,a,0 2,b,5 3,a,0 3,b,junk >points.csv
	refuses points.csv:9 zzrips --stream --radius 2 points.csv
	grep '^[id]' refused.out | is 'i a' 'i b' 'i a b' 'd a b'
	lines '0 a b' '1 a' '2 a' 'junk' >frames.txt
	refuses frames.txt:4 zzimport --format frames --stream frames.txt
	grep '^[id]' refused.out | sort | is 'd a b' 'd b' 'i a' 'i a b' 'i b'
}

@test "the failure is told though the rows cannot be written" {
	[ -w /dev/full ] || skip 'there is no /dev/full'
	make_streams
	sed '/^n/,$d' apex >part
	run -1 bash -c 'zzbars part >/dev/full'
	[[ $output == *"$CUT"* ]]
}
