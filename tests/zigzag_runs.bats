#!/usr/bin/env bats
# How the command zigzag runs its stages: names, failures, signals, progress and pieces.

load helpers/common

start() {
	awk -f "$EXAMPLES/flock.awk" >flock.csv
	mkdir tmp
	export TMPDIR=$PWD/tmp
}

# stand_in PROGRAM LINE...: bin/zigzag then runs this script for that filter. It finds the real one in $real.
stand_in() {
	local folder
	folder=$(dirname "$(command -v zigzag)")
	[ -d bin ] || { mkdir bin && ln -s "$folder"/* bin && rm bin/zigzag && cp "$folder/zigzag" bin; }
	rm "bin/$1"
	lines '#!/bin/sh' "real='$folder/$1'" "${@:2}" >"bin/$1"
	chmod +x "bin/$1"
}

# The processes whose numbers are in the file `ids` have ended, and no temporary file is left.
nothing_is_left() {
	[ -s ids ]
	while read -r id; do
		[[ $(ps -o stat= -p "$id" || true) != [^Z]* ]]
	done <ids
	find tmp -mindepth 1 | is
}

@test "it finds the filters beside its own file, through a link, and with no PATH" {
	start
	zigzag bars --quiet --radius 2 flock.csv >wanted
	ln -s "$(command -v zigzag)" link
	PATH=/nowhere ./link bars --quiet --radius 2 flock.csv | cmp - wanted
	./link bars --radius 2 flock.csv <&- 2>&- | cmp - wanted
	stand_in zzbars 'echo mine'
	mv bin "it's: here"
	PATH=/usr/bin:/bin "./it's: here/zigzag" bars --quiet --dry-run --radius 2 flock.csv | sh | is mine
	mv "it's: here" "it's here"
	"./it's here/zigzag" bars --quiet --dry-run --radius 2 flock.csv | sh | is mine
	rm "it's here/conereduce"
	refuses 'conereduce: it is not installed' "./it's here/zigzag" bars --quiet --radius 2 flock.csv
}

@test "a dry run of bars is one line, and runs nothing" {
	start
	zigzag bars --dry-run --radius 2 --top 3 flock.csv |
		is 'zzrips --radius 2 flock.csv --auto-collapse --stream --sort --summary | zz2cone | conereduce --pairs-only --top 3 --until end | zzbars'
	zigzag bars --dry-run --pieces 2 --work run --radius 2 flock.csv >script
	[ ! -e run ]
	sh script | same_as zigzag bars --pieces 2 --work other --radius 2 flock.csv
	diff run/Makefile other/Makefile
}

@test "no name of a file, a folder or a column means anything to a shell" {
	start
	zigzag cycles --quiet --radius 1.6 flock.csv >wanted
	# shellcheck disable=SC2016 # nothing may expand
	for name in 'a b' "it's" '$(touch owned)' '`touch owned`;touch owned' '-x' $'two\nEND\nlines' '*' $'#%:=\\' '"é"'; do
		sed "1s/^id/\$(touch owned)/" flock.csv >"./$name"
		gzip <"./$name" >"./$name.gz"
		for file in "$name" "$name.gz"; do
			set -- zigzag cycles --quiet --radius 1.6 --columns 'id=$(touch owned),t=t,x=x,y=y'
			"$@" -- "$file" | cmp - wanted
			"$@" --dry-run -- "$file" | sh | cmp - wanted
		done
		"$@" --pieces 2 --work "$name.d" -- "$name" | cut -f 1-5 | uniq | same_as eval 'cut -f 1-5 wanted | uniq'
		"$@" --dry-run --pieces 3 --work "$name.d" -- "$name.gz" | sh | cut -f 1-5 | uniq | same_as eval 'cut -f 1-5 wanted | uniq'
	done
	find . -name owned | is
	find tmp -mindepth 1 | is
}

@test "a fault in the data is one line with the user's file and line, and no part of a result" {
	start
	sed '2000s/$/,,x/; 2000s/,[^,]*,,/,/' flock.csv >bad.csv
	gzip -k bad.csv
	for arguments in 'bars bad.csv' 'cycles bad.csv.gz' 'page bad.csv.gz' 'bars --min-score 0 bad.csv.gz' 'scan bad.csv' \
		'bars --pieces 2 --work run bad.csv.gz'; do
		# shellcheck disable=SC2086 # the words are arguments
		refuses ": ${arguments##* }:2000: column 4: 'x' is not a number" zigzag $arguments --quiet --radius 1
		[ ! -s refused.out ]
	done
	refuses 'zigzag: missing: cannot open' zigzag bars --radius 1 missing
	: >empty
	refuses 'zigzag: empty:1: no input' zigzag bars --radius 1 empty
	refuses 'zigzag: stdin:1: no input' zigzag bars --radius 1 </dev/null
	refuses 'cannot make a temporary file' env TMPDIR=nowhere zigzag bars --radius 1 flock.csv
	find tmp -mindepth 1 | is
}

@test "a packed file that is cut short is refused, even where its rows are whole" {
	start
	gzip <flock.csv >whole.gz
	head -c $(($(wc -c <whole.gz) - 4)) whole.gz >cut.gz
	for command in bars page; do
		refuses 'zigzag: cut.gz: gzip: stdin: unexpected end of file' zigzag $command --quiet --radius 1 cut.gz
		[ ! -s refused.out ]
	done
	zigzag bars --dry-run --radius 1 cut.gz >script
	run ! bash script
	head -c 12 whole.gz >stub.gz
	refuses 'stub.gz: gzip cannot unpack it' zigzag bars --radius 1 stub.gz
	refuses 'whole.gz: unpacking it needs gzip, which is not installed' env PATH=/nowhere "$(command -v zigzag)" bars --radius 1 whole.gz
}

@test "a stage that is killed is named, and the others are stopped" {
	start
	stand_in zzrips 'echo $$ >>ids' 'exec sleep 100'
	stand_in conereduce 'until [ -s ids ]; do sleep 0.1; done' 'kill -KILL $$'
	refuses 'zigzag: conereduce was stopped by signal 9, as happens when memory runs out' bin/zigzag cycles --radius 1 flock.csv
	nothing_is_left
}

@test "cycles that fail their check are not written" {
	start
	# shellcheck disable=SC2016 # the script expands it
	stand_in zztighten '"$real" "$@" | awk "/^h/ && !dropped++ { next } 1"'
	refuses 'zzcheck: ' bin/zigzag cycles --quiet --radius 1.6 --dim 1 flock.csv
	[ ! -s refused.out ]
}

@test "after a signal it dies of that signal, and leaves no stage and no temporary file" {
	start
	stand_in conereduce "echo \$\$ >>'$PWD/ids'" 'exec sleep 100'
	for signal in INT TERM HUP; do
		for arguments in page scan 'cycles --pieces 3 --work run'; do
			rm -f ids
			# shellcheck disable=SC2086 # the words are arguments
			env --default-signal bin/zigzag $arguments --quiet --radius 1 flock.csv >out 2>said 3>&- &
			appears . ids
			kill -$signal $!
			status=0
			wait $! || status=$?
			kill -l "$status" | is $signal
			cat out said | is
			nothing_is_left
		done
		find run -name '*.part' -o -name '*.piece' | is
	done
}

@test "a closed pipe ends it quietly" {
	start
	{ zigzag cycles --quiet --all --radius 1 flock.csv 2>said || true; } | head -n 1 | cut -f 1 | is bar
	{ seq 100000 | sed 's/.*/& a& b&/' | zigzag bars --quiet --every 1 --window 1 2>>said || true; } | head -n 1 | cut -f 1 | is bar
	is <said
	find tmp -mindepth 1 | is
}

@test "a live feed's bars come while it is open, and stay if it goes wrong" {
	mkfifo feed
	zigzag bars --every 10 --window 2 --columns t,u,v <feed >out 2>said 3>&- &
	exec 8>feed
	lines '1 a b' '25 c d' >&8
	appears '^1	0	cc	1	3' out
	lines '3 e f' >&8
	exec 8>&-
	status=0
	wait $! || status=$?
	[ "$status" -eq 1 ]
	says 'zzgraph: stdin:3: column 1' said
}

@test "a note comes once, --quiet hides all, and --stats reaches every stage" {
	lines '1 a a' '2 a b' >rows
	zigzag scan --window 1,2,3 rows 2>&1 >/dev/null | cut -d : -f 1,2 | sort | is 'zigzag: read 2 contacts among 2 names, times 1 to 2' 'zzgraph: rows'
	silent zigzag cycles --quiet --window 1 rows >/dev/null
	zigzag bars --quiet --stats --window 1 rows 2>&1 >/dev/null | cut -d : -f 1 | sort | is conereduce zigzag zz2cone zzbars zzgraph
}

@test "long work has one line of progress on a terminal, and none in a file" {
	start
	stand_in zzrips "printf '\\036Pzzrips: 7 frames\\n' >&2" 'sleep 3' "printf '\\036Fzzrips: enough\\n' >&2" 'exit 1'
	onterminal -- bin/zigzag bars --radius 1 flock.csv >shown
	grep -x 'zigzag: 2 s; zzrips: 7 frames.*  zzrips: enough' shown
	refuses 'zzrips: enough' bin/zigzag bars --radius 1 flock.csv
}

# in_pieces ARGUMENT...: the bars are those of the single run, with their names, and their cycles pass the check.
in_pieces() {
	echo "$*"
	rm -rf run
	zigzag bars --quiet "$@" </dev/null | sort >wanted
	zigzag bars --pieces 3 --work run "$@" 2>said | sort | diff wanted -
	grep -c '^zigzag: read ' said | is 1
	ls run/{1,2,3}.piece
	zigzag page --pieces 3 --work run "$@" 2>said | tail -n 1 | is '</html>'
	grep '^ok: ' said
}

@test "every kind of data runs in pieces" {
	start
	cp "$EXAMPLES"/{contacts.csv,film.pbm,torus.off,lists.txt,walk.zz} "$WANTED"/{wide.csv,activity.npy,patch.off,field.npy,distance-stack.npy} .
	{ head -n 1 contacts.csv && tail -n +2 contacts.csv | tac; } | gzip >backward.gz
	{ head -n 1 flock.csv && tail -n +2 flock.csv | sort -t , -s -n -k 1,1; } >by-id.csv
	lines 'i 0' 'i 1' 'i 2 0 1' 'r 3 2' >gudhi.txt
	zzexport walk.zz >fzz.txt
	in_pieces --window 20m contacts.csv
	in_pieces --window 20m --midpoints backward.gz
	in_pieces --matrix --at-least 0.6 distance-stack.npy
	in_pieces --radius 1.2 by-id.csv
	in_pieces --balls 0.7 flock.csv
	in_pieces --wide 2 --radius 1.1 wide.csv
	in_pieces --oscillating 2,3 torus.off
	in_pieces film.pbm
	in_pieces torus.off
	in_pieces --levels field.npy
	in_pieces --values activity.npy --threshold 0.5 patch.off
	for file in lists.txt gudhi.txt walk.zz fzz.txt; do
		in_pieces $file
	done
	gzip <by-id.csv | zigzag bars --quiet --pieces 40 --work many --radius 1.2 | sort | same_as eval 'zigzag bars --quiet --radius 1.2 flock.csv | sort'
	zigzag scan --quiet --pieces 2 --work scan --radius 1,1.5 flock.csv | sort | same_as eval 'zigzag scan --quiet --radius 1,1.5 flock.csv | sort'
}

@test "collapsed pieces keep the bars' times, and have the same names in bars and cycles" {
	awk -v seed=2 -v points=70 -v frames=16 -f "$HELPERS/breathing.awk" >points
	set -- --quiet --radius 110 --max-dim 2 points
	zigzag bars --pieces 4 --work run "$@" >table
	cut -f 2-5 table | sort | same_as eval "zigzag bars $* | cut -f 2-5 | sort"
	zigzag cycles --top 999 --pieces 4 --work run "$@" | cut -f 1-5 | sort -u | same_as eval 'cut -f 1-5 table | sort'
}

@test "a second run makes only what is missing or out of date, and the launcher goes before each piece" {
	start
	lines '#!/bin/sh' "echo \"\$3\" >>'$PWD/made'" 'exec "$@"' >launch
	chmod +x launch
	made() {
		: >made
		zigzag bars --quiet --pieces 3 --work run "$@" flock.csv | sort | same_as eval "zigzag bars --quiet $* flock.csv | sort"
		sort made | xargs
	}
	LAUNCHER=$PWD/launch made --radius 1 | is '1.piece 2.piece 3.piece'
	sed -i "s|^LAUNCHER.*|LAUNCHER = $PWD/launch|" run/Makefile
	made --radius 1 | is ''
	made --radius 1 --format jsonl | is ''
	made --radius 1 --threads 1 | is ''
	zigzag bars --stats --pieces 3 --work run --radius 1 flock.csv >/dev/null
	is <made
	rm run/2.piece
	made --radius 1 | is 2.piece
	touch stamp
	made --radius 1 --dim 1 | is '1.piece 2.piece 3.piece'
	find run/spans run/points.tsv -newer stamp | is
	made --radius 1.5 --dim 1 | is '1.piece 2.piece 3.piece'
	sed -i '/^5,/d' flock.csv
	touch -t 200001010000 flock.csv
	made --radius 1.5 --dim 1 | is '1.piece 2.piece 3.piece'
	rm run/3.piece run/history.reduced
	PATH=/usr/bin:/bin make -s -C run
	zzbars run/history.reduced | same_as zigzag bars --quiet --pieces 3 --work run --radius 1.5 --dim 1 flock.csv
	zigzag bars --quiet --pieces 2 --work run --radius 2 flock.csv >/dev/null
	echo run/*.piece | is 'run/1.piece run/2.piece'
}

@test "--threads reaches the stages of each piece" {
	start
	# shellcheck disable=SC2016 # the script expands it
	stand_in conereduce "echo \"\$*\" >>'$PWD/given'" 'exec "$real" "$@"'
	bin/zigzag bars --quiet --threads 3 --pieces 2 --work run --radius 1 flock.csv >/dev/null
	bin/zigzag bars --quiet --pieces 1 --work run --radius 1 flock.csv >/dev/null
	is '--threads 3 --pairs-only' '--threads 3 --pairs-only' --pairs-only <given
}

# in_state LETTER ID: waits up to ten seconds for a process to be in this state.
in_state() {
	for _ in $(seq 200); do
		[[ $(ps -o stat= -p "$2") != $1* ]] || return 0
		sleep 0.05
	done
	return 1
}

@test "a folder takes one run at a time, and Ctrl-Z stops and resumes its pieces" {
	start
	stand_in conereduce "echo \$\$ >>'$PWD/ids'" 'exec sleep 100'
	set -m # a group of its own, as at a terminal
	env --default-signal bin/zigzag bars --quiet --pieces 1 --work run --radius 1 flock.csv 3>&- &
	set +m
	appears . ids
	cp run/piece.sh before
	for command in bars scan; do
		refuses 'zigzag: run: another zigzag is at work in this folder' zigzag $command --pieces 2 --work run --radius 2 flock.csv
	done
	cmp before run/piece.sh
	for _ in 1 2; do
		kill -TSTP $!
		in_state T $!
		in_state T "$(cat ids)"
		kill -CONT $!
		in_state S "$(cat ids)"
	done
	kill $!
	wait $! || true
	nothing_is_left
	zigzag bars --quiet --pieces 1 --work run --radius 1 flock.csv | same_as zigzag bars --quiet --radius 1 flock.csv
}

@test "a piece that fails gives one message, and keeps the pieces that were made" {
	start
	# shellcheck disable=SC2016 # the script expands it
	stand_in zzrips 'case $* in *16:*) set -- "$@" --max-cells 9 ;; esac' 'exec "$real" "$@"'
	refuses 'zzrips: at time 16 the complex would pass the limit' bin/zigzag bars --quiet --jobs 1 --pieces 3 --work run --radius 1 flock.csv
	echo run/*.piece* | is 'run/1.piece run/2.piece'
	# The script is killed as srun does it, or a stage as when memory runs out. The next stage may complain first.
	# shellcheck disable=SC2016 # the script expands it
	for death in 'kill -KILL $PPID' 'exec >&-; sleep 1; kill -KILL $PPID' 'kill -KILL $$' '"$real" "$@" | head -n 9; kill -KILL $$'; do
		stand_in zzrips "$death"
		refuses 'Killed' bin/zigzag bars --quiet --pieces 3 --work run --radius 1 flock.csv
		echo run/*.piece* | is 'run/1.piece run/2.piece'
	done
	stand_in zzrips 'ulimit -c 0' 'kill -SEGV $$'
	refuses 'Segmentation fault' bin/zigzag bars --quiet --pieces 3 --work run --radius 1 flock.csv
	misused 'zzrips: --radius needs a number' zigzag bars --pieces 3 --work run --radius -1 flock.csv
	misused 'holds files that zigzag did not write' zigzag bars --pieces 3 --work . --radius 1 flock.csv
	misused '--pieces N and --work DIR go together' zigzag bars --pieces 3 --radius 1 flock.csv
}
