#!/usr/bin/env bats

load helpers/common
load helpers/pieces

of_z() {
	zz2cone "$@" z
}

in_chapters() {
	zz2cone --chapter "$chapter" "$@" z
}

# random_cuts SEED MOST LAST: up to so many rising times, some of them equal, and some outside the data.
random_cuts() {
	awk -v seed="$1" -v most="$2" -v last="$3" 'BEGIN {
		for (i = 0; i <= seed * 7 % most; i++) {
			seed = (seed * 1103 + 12345) % 65537
			print seed % (2 * last + 8) / 2 - 1
		}
	}' | sort -n | xargs
}

@test "random zigzags with random cuts join to the single run's bars, and their cycles pass the rank test" {
	for seed in $(seeds 48); do
		# shellcheck disable=SC2046 # a third have no times
		randomzz "$seed" 120 $( ((seed % 3 == 0)) || echo timed) >z
		fields=(2 3 2 7 2147483647) methods=(auto lazy sweep) chapters=(1000 1 9 30)
		field=${fields[seed % 5]} chapter=${chapters[seed % 4]}
		cuts=$(random_cuts "$seed" 12 $((seed % 3 ? 50 : 120)))
		echo "seed $seed, cuts $cuts"
		zz2cone z | conereduce --all --field "$field" | named_bars >wanted
		make_pieces "$cuts" in_chapters --all --field "$field" --method "${methods[seed / 3 % 3]}" --pairs-only
		silent conejoin ./*.piece | named_bars | cmp - wanted
		make_pieces "$cuts" in_chapters --all --field "$field" --method "${methods[seed / 3 % 3]}"
		silent conejoin ./*.piece | liftcycles >apex
		named_bars apex | cmp - wanted
		zzcheck --all z apex
		ranks z apex
		zz2cone z | conereduce --pairs-only --top 4 --until end --field "$field" | named_bars >wanted
		make_pieces "$cuts" in_chapters --top 4 --until end --field "$field"
		silent conejoin ./*.piece | liftcycles >apex
		named_bars apex | cmp - wanted
		zzcheck z apex
	done
}

@test "every kind of workload is joined and proved" {
	for kind in 'graph 60 3000' 'swarm 90 40' 'layers 200 8' 'oscrips 40 0' 'volume 8 5' 'updown 20 2'; do
		# shellcheck disable=SC2086 # the words are the arguments
		workload $kind 7 >z
		cuts=$(grep -c '^[id]' z | awk '{ for (i = 1; i < 7; i++) print int($1 * i / 7) }' | xargs)
		for field in 2 3; do
			echo "$kind $field"
			zz2cone z | conereduce --pairs-only --field $field | named_bars >wanted
			chapter=400
			make_pieces "$cuts" in_chapters --pairs-only --field $field
			conejoin ./*.piece | named_bars | cmp - wanted
			make_pieces "$cuts" of_z --all --field $field
			conejoin ./*.piece | liftcycles | zzcheck --all z
		done
	done
}

# Three pieces of a swarm, whose times run from 0 to 80.
swarm_pieces() {
	workload swarm 50 40 2 timed >z
	make_pieces '12 25' of_z "$@"
}

@test "the join finishes every selection that the pieces began, and then applies its own" {
	swarm_pieces
	mkdir all && mv ./*.piece all
	zz2cone z >whole
	names=$(conereduce --pairs-only whole | zzbars --top 3 --until end | awk 'NR > 1 { print $1 }' | paste -sd ,)
	for selection in '--dim 1' '--type co,oc' '--min-length 4' '--max-length 2 --dim 0' '--during 11:13' '--top 5' \
		'--top 7 --until end' '--top 4 --until 20 --type cc,oo' '--shard 1/3' '--top 9 --shard 0/2' "--bar $names" \
		"--bar $names --top 1" '--min-length 9 --until end'; do
		echo "$selection"
		read -ra selection <<<"$selection"
		conereduce --pairs-only "${selection[@]}" whole | named_bars --quiet >wanted
		[ "$(wc -l <wanted)" -gt 1 ]
		conejoin "${selection[@]}" all/* | named_bars --quiet | cmp - wanted
		make_pieces '12 25' of_z --quiet --pairs-only "${selection[@]}"
		conejoin ./*.piece | named_bars --quiet | cmp - wanted
		chapter=150
		make_pieces '12 25' in_chapters --quiet "${selection[@]}"
		conejoin ./*.piece | liftcycles >apex
		named_bars --quiet apex | cmp - wanted
		zzcheck --quiet z apex
	done
	make_pieces '12 25' of_z --top 6 --until end
	conereduce --top 6 --until end whole | named_bars --type cc --top 2 >wanted
	conejoin --type cc --top 2 ./*.piece | liftcycles | named_bars | cmp - wanted
	make_pieces '12 25' of_z --shard 1/3
	conejoin ./*.piece | sed -n 1p | is '#reduced 2 field 2 chapter auto shard 1/3'
	zz2cone --piece 12:25 z >cone
	noted 'with --bar a piece keeps them all' conereduce --bar 5 cone >/dev/null
}

@test "under --top a chapter's bars come longest first and share their cells, and the join may choose any of them" {
	workload swarm 120 60 3 timed >z
	zz2cone z | conereduce --pairs-only --top 25 --until end >longest
	for chapter in 100000 700; do
		make_pieces 50 in_chapters --top 25 --until end --field 3
		awk '$1 == "e" { split("", declared); span = "" } $1 == "c" && declared[$2]++ { exit 1 }
			$1 == "p" && $3 != "inf" { split($2 "@" $3, at, "@")
				if (span != "" && (at[4] - at[2] > span || $4 != dim)) exit 1
				shared += span != ""; span = at[4] - at[2]; dim = $4 }
			END { if (shared < 10) exit 1 }' 1.piece
		for selection in '--dim 0,1' '--type oo,cc' '--max-length 8' '--shard 1/2' '--top 3'; do
			echo "$chapter $selection"
			read -ra selection <<<"$selection"
			conejoin "${selection[@]}" ./*.piece | liftcycles >apex
			named_bars --quiet "${selection[@]}" longest | same_as named_bars --quiet apex
			zzcheck --quiet z apex
		done
	done
	refuses 'this bar dies at the same step as the one in line' edited 1.piece '/^p [^ ]* [0-9]/p' conejoin - 2.piece
}

@test "pieces come in any order, from files or pipes, with any line ends, and the bytes are the same at any thread count" {
	swarm_pieces --all --field 3
	conejoin 1.piece 2.piece 3.piece >wanted
	sed '' 2.piece | conejoin 3.piece - 1.piece | cmp - wanted
	for piece in 1 2 3; do sed 's/ /  /; s/$/\r/; 5s/^/# a comment\n/' $piece.piece >$piece.dos; done
	conejoin 2.dos 3.dos 1.dos | cmp - wanted
	workload swarm 400 120 1 timed | zz2cone --piece 20: >cone
	for how in --all --pairs-only; do
		conereduce $how --threads 1 cone | same_as conereduce $how --threads 4 cone
	done
}

@test "jumps save reading, and the join is the same where they are missing or lead astray" {
	workload swarm 400 30 1 timed >z
	for selection in '--top 30 --until end' '--min-length 3 --field 3'; do
		# shellcheck disable=SC2086 # the words are the options
		make_pieces '15 30' of_z $selection
		grep -c '^j .* f' 2.piece | awk '{ exit $1 < 3 }'
		awk '$1 == "j" { tag[NR + $3 + 1] = $4; name[NR + $3 + 1] = $5; at[NR + $3 + 1] = bytes + length + 1 + $2 }
			NR in tag && ($1 != tag[NR] || $2 + 0 != name[NR] || bytes != at[NR]) { wrong = 1 }
			{ bytes += length + 1 } END { exit wrong }' 2.piece
		[[ $selection != --top* ]] || grep -q '^j .* p' 2.piece
		conejoin ./*.piece >wanted
		liftcycles wanted | zzcheck z
		# shellcheck disable=SC2016 # the dollars are for sed
		for script in '/^j/d' 's/^j /j 1/' 's/^j [0-9]* /j 7 /' 's/$/\r/' '3000,$s/$/\r/' 's/^[cf] /& /' '/^[cf] .*7$/s/^/#\n/'; do
			echo "$script"
			sed "$script" 2.piece >other
			conejoin 1.piece other 3.piece | cmp - wanted
		done
		iconv -t UTF-16 2.piece | conejoin 1.piece - 3.piece | cmp - wanted
		refuses "stdin:$(grep -n '^b' 2.piece | cut -d : -f 1): " edited 2.piece 's/^b/b x/' conejoin 1.piece -
		refuses 'no f record has given cell' edited 2.piece '/^f/d' conejoin 1.piece -
		head -c 20000 2.piece | refuses "stdin:$(($(head -c 20000 2.piece | wc -l) + 1)): the stream is cut short" conejoin 1.piece -
	done
}

@test "pieces that cover a span give the bars of that span, with a note" {
	swarm_pieces --all
	zz2cone --piece 12: z >span
	noted 'these pieces cover only 12:, and the history has begun by then' conejoin 2.piece 3.piece | liftcycles >apex
	zzcheck --all span apex
	noted 'cover only 12:25, and the history goes on at both ends' conejoin 2.piece | liftcycles >apex
	zz2cone --piece 12:25 z | zzcheck --all - apex
	noted 'cover only :25, and the history goes on after that' conejoin 1.piece 2.piece | liftcycles >apex
	awk '$1 == "t" && $2 > 25 { exit } !/^#/' z | zzcheck --all - apex
	for span in 0:12 12:80; do zz2cone --piece $span z | conereduce >"$span"; done
	zz2cone z | conereduce >whole
	silent conejoin 0:12 12:80 | named_bars | same_as named_bars whole
	zz2cone --piece 12:25.5 z | conereduce | conejoin --quiet | grep -x '#until 25.5'
	grep -v '^t' z >untimed
	for span in :300 200:700; do
		zz2cone --piece $span untimed >cone
		conereduce --all cone | conejoin --quiet | liftcycles | zzcheck --all cone
	done
}

@test "a piece may have no steps, and the history none" {
	lines 't 1' 'i a' 't 9' >z
	make_pieces '0 0.5 2 3 3 20' of_z
	conejoin ./*.piece | is '#reduced 2 field 2 chapter auto' '#until 9' 'n 1@1' 'c 1@1 0 a' 'p 1@1 inf 0 cc 1' e '#end'
	lines '#zigzag 1' '#end' >z
	make_pieces 5 of_z
	zz2cone --stream z | conereduce | same_as conejoin 1.piece 2.piece
}

@test "a gap, an overlap, and pieces that do not belong together are refused, with the file and the cause" {
	swarm_pieces
	other() { zz2cone --piece "$1" "${input:-z}" | conereduce "${@:2}" >other; }
	refuses '3.piece:1: there is a gap after 1.piece: the piece 12:25 is missing' conejoin 3.piece 1.piece
	refuses '2.piece:1: this piece, 12:25, overlaps 2.piece, which is 12:25' conejoin 1.piece 2.piece 2.piece
	other 11:25
	refuses 'other:1: this piece, 11:25, overlaps 1.piece, which is :12' conejoin 1.piece other
	other :25
	refuses 'other:1: this piece, :25, overlaps 1.piece' conejoin 1.piece other
	other 30:35
	refuses 'other:1: this piece, 30:35, overlaps 3.piece, which is 25:' conejoin other 3.piece
	other 12:25 --field 3
	refuses 'other:1: this piece is over Z/3, and 1.piece is over Z/2' conejoin 1.piece other 3.piece
	for option in --top=5 --all --pairs-only; do
		other 12:25 $option
		refuses "other:2: this piece has another selection than 1.piece: conereduce had '${option/=/ }' here, and '' there" \
			conejoin 1.piece other
	done
	refuses 'stdin:1: this piece has the max-dim 3, and 1.piece has none' edited 2.piece '1s/span/max-dim 3 &/' conejoin 1.piece -
	refuses 'only one of this piece and 1.piece is of a history with times' edited 2.piece '1s/$/ clock steps/' conejoin 1.piece -
	workload swarm 50 40 3 timed >z3
	input=z3 other 12:25
	refuses 'the complex at time 12 is not the one in 1.piece: it has ' conejoin 1.piece other
	grep '^conejoin: other:[0-9]*: ' refused.err
	sed 's/\<7\>/x/g; s/^t x/t 7/' z >renamed
	input=renamed other 12:25
	refuses 'others there' conejoin 1.piece other
	sed '$d' 2.piece >short
	refuses 'short:' conejoin 1.piece short 3.piece
	says 'the stream is cut short' refused.err
	[ ! -s refused.out ]
	: >empty
	refuses 'empty:1: no input: the file is empty' conejoin 1.piece empty
	refuses 'version 2 of the piece format, and this release reads version 1' edited 1.piece '1s/ 1 / 2 /' conejoin
}

@test "cones whose cells have the same labels and other boundaries are refused" {
	cone() { lines "#cone 2 span $1" "t $2" 'i 0 0 a' 'i 1 0 b' "i 2 1 e $3" '#end' | conereduce --field 3; }
	cone :1 0 '0 -1' >first
	cone 1: 1 '-0 1' | refuses 'it has 3 cells here, and 3 others there' conejoin first -
	cone 1: 1 '-1 0' | conejoin first - | zzbars | cut -f 1,2,5 | is 'bar dim death' '1 0 inf'
}

@test "a damaged piece is refused" {
	zz2cone --piece :1 "$EXAMPLES/walk.zz" | conereduce >1.piece
	zz2cone --piece 1: "$EXAMPLES/walk.zz" | conereduce >2.piece
	while IFS='|' read -r script cause; do
		echo "$script"
		refuses "$cause" edited 2.piece "$script" conejoin 1.piece -
	done <<-'E'
		1s/ span.*//|the header lacks 'span A:B'
		1s/1:/x/|span 'x' is not two times
		/^s/d|expected s here
		/^o/d|expected o here
		/^n/d|expected c, p, e or n here
		/^a/d|expected a here
		/^b/d|expected m, d or b here
		s/^o 8/o 7/|this complex has 8 cells, and the opening 7 steps
		s/^\(a 8\) .*/\1 x/|expected a fingerprint
		/^m 1/d|not numbered as in the piece before
		/^m 1/s/ 5/ 9/|expected IN, a step of the opening, not '9'
		/^d 1 inf/s/2$/1/|the cycles of dimension 1 at the start of this piece do not fit
		/^d 1 inf/s/inf/16/|expected OUT, a later step than those before
		/^k 6/p|the cycles of dimension 0 at the start of this piece do not fit
		/^k 6/s/4$/5/|of a cell of this dimension
		/^t 9/s/2$/3/|stdin:49: the records from line 31 on do not add up to this sum
		/^x/d|expected l, r or x here
		/^x/p|expected #end here
		/^o/s/$/\nj 5 x/|expected a count of lines
		/^l 8/d|the cycles of dimension 1 at the start of this piece do not fit
		/^l 8/s/ [0-9]*$//|the records from line 31 on do not add up to this sum
		/^l 8/s/cc.*/cc/|the cycles of dimension 1 at the start of this piece do not fit
		/^l 8/s/^l 8@1/l 9@2/|bar 9 is not alive at this end of the piece
		/^l 8/s/@1//|step 8 has no time
		/^r 1@/d|the cycles of dimension 0 at the start of this piece do not fit
		/^p 8/d|a bar at an end of the piece has no p record
		/^p 8/s/cc.*/cc/|this bar has no chain
		/^c 13/d|no c record has given cell 13
		s/^c 13@2/c 13/|expected IN, a step of the piece with its time
		s/^c 13@2/&x/|the time '2x' is not a decimal number
		/^i 1/s/12/22/|expected IN, a step of the piece, not '22'
	E
	refuses 'stdin:18: the cells of this complex have no times' edited 1.piece '/^t/d' conejoin - 2.piece
	refuses '--top needs a whole number' edited 2.piece 's/^s/s --top x/' conejoin
	refuses 'do not add up to this sum, so the piece is damaged' edited 1.piece '/^r 8/s/ [0-9]*$//' conejoin - 2.piece
}

@test "a cone that is no piece, though its header says so, is refused" {
	refuses 'the opening of the piece, which ends here, deletes a cell' conereduce <(lines '#cone 2 span 1:2' 't 1' 'i 0 0 a' 'd 0' '#end')
	refuses 'time 3 is past the end of the piece 1:2' conereduce <(lines '#cone 2 span 1:2' 't 3' 'i 0 0 a' '#end')
	refuses 'this is a piece, so it needs times' conereduce <(lines '#cone 2 span 1:2' 'i 0 0 a' '#end')
}

@test "no program passes a piece off as a whole history" {
	zzgraph --window 20m --piece 2024-05-06T09:10:00Z: "$EXAMPLES/contacts.csv" >z
	zz2cone z >cone
	conereduce cone >piece
	refuses 'z:1: this is only the piece 1714986600: of a history' zzexport --format fzz z
	refuses 'cone:1: this is only the piece 1714986600: of a history' coneexport --format phat cone
	refuses 'cone:1: this is only the piece' coneimport --format phat cone /dev/null
	for program in zz2cone conereduce liftcycles zzbars zzslice 'zzcheck z' 'zztighten z' 'zzplot barcode' 'zzplot explore' \
		'zzgraph --frames'; do
		# shellcheck disable=SC2086 # the words are the command
		refuses 'piece:1: this is a piece of a history, not ' $program piece
		says 'give it to conejoin' refused.err
	done
	refuses 'this is a cone stream, not a piece: conereduce writes one if' conejoin cone
	refuses 'this is a reduced stream, not a piece' conejoin "$V1/walk.reduced"
}

@test "zz2cone cuts a piece from a piece, and only from within it" {
	workload swarm 50 40 2 timed >z
	awk '$1 == "t" && $2 > 30 { exit } NR == 1 { print "#zigzag 2 span :30" } !/^#/' z >part
	lines '#more' '#end' >>part
	zz2cone --piece 12:25 part | same_as zz2cone --piece 12:25 z
	zz2cone --piece 12: part | same_as zz2cone --piece 12:30 z
	refuses 'part:1: this is only the piece :30 of a history, and --piece 12:31 goes outside it' zz2cone --piece 12:31 part
	refuses 'and --piece 31: goes outside it' zz2cone --piece 31: part
}

@test "a piece streams in flat memory, however long it is and whatever lies before it" {
	workload graph 300 1500000 1 >z
	(
		limit_memory 60000
		zz2cone --threads 1 --piece 1200000: z | conereduce --threads 1 --pairs-only --min-length 2000 >2.piece
	)
	zz2cone --piece :1200000 z | conereduce --pairs-only --min-length 2000 >1.piece
	zz2cone --stream z | conereduce --pairs-only --min-length 2000 >whole
	conejoin ./*.piece | named_bars | same_as named_bars whole
}

@test "very long cycles at the ends of a piece get a note" {
	thorough
	awk -v shape=ladder -v n=2500 -f "$HELPERS/cuts.awk" >rows
	zzgraph --piece :100 rows | zz2cone >cone
	noted 'the cycles at the ends of this piece are very long' conereduce --pairs-only cone >/dev/null
}

@test "the join takes 10,000 files, with few open and in little memory" {
	lines 't 0' 'i a' 'i b' 't 1' 'i a b' 't 1.5' 'd a b' 't 2' 'i a b' 't 2.5' 'd a b' 't 3' 'i a b' 't 3.5' 'd a b' >z
	zz2cone --piece :1.5 z | conereduce >first
	zz2cone --piece 1.5:2.5 z | conereduce | awk '
	function times(text, i) {
		gsub(/2\.5/, "END", text); gsub(/1\.5/, "START", text); gsub(/@2/, "@" i + 1, text)
		gsub(/START/, i ".5", text); gsub(/END/, i + 1 ".5", text)
		return text
	}
	BEGIN { for (i = 1; i < 128; i++) code[sprintf("%c", i)] = i }
	$1 == "a" || $1 == "x" { part++ }
	{ parts[part + 0] = parts[part + 0] $0 "\n" }
	END {
		for (i = 1; i < 10000; i++) {
			ends = times(parts[1], i)
			for (sum = j = 0; j < length(ends); j++) sum += code[substr(ends, j + 1, 1)]
			printf "%s%sx %d\n#end\n", times(parts[0], i), ends, sum >i; close(i "")
		} }'
	awk 'BEGIN { print "t 0\ni a\ni b"; for (i = 1; i <= 10000; i++) print "t " i "\ni a b\nt " i ".5\nd a b" }' >z
	(
		ulimit -n 20
		limit_memory 60000
		conejoin --quiet first [0-9]* >joined
	)
	liftcycles joined | zzcheck --all z
}
