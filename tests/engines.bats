#!/usr/bin/env bats
# The examples that run pieces side by side.

load helpers/common

# A zzgraph that logs its span. For the span in the file `stall` it stops halfway, and names its process.
set_up_job() {
	cp "$EXAMPLES"/{piece.sh,pieces.mk,pieces-parallel.sh,pieces-slurm.sh} .
	awk -v people=100 -v ticks=1000 -v seed=1 -f "$TOP/tests/bench/classes.awk" >contacts.csv
	lines :3000 3000:9000 9000:15000 15000: >spans
	zzgraph --quiet --window 20m contacts.csv >whole.zz
	mkdir bin
	cat >bin/zzgraph <<-E
		#!/bin/sh
		echo "\$2" >>ran
		[ "\$2" = "\$(cat stall)" ] || exec '$(command -v zzgraph)' --quiet "\$@"
		'$(command -v zzgraph)' --quiet "\$@" | sed '\$d'
		echo \$\$ >stalled
		exec sleep 600
	E
	chmod +x bin/zzgraph
	echo 9000:15000 >stall
	PATH=$PWD/bin:$PATH
	export HOME=$PWD
}

is_the_single_run() {
	zz2cone whole.zz | conereduce --top 100 --until end | zzbars | sort -n >wanted
	[ "$(wc -l <wanted)" -gt 100 ]
	zzbars history.reduced | sort -n | cmp - wanted
	liftcycles history.reduced | zzcheck whole.zz
}

# survives_a_kill COMMAND...
survives_a_kill() {
	"$@" 2>errors 3>&- &
	appears . stalled
	kill -KILL "$(cat stalled)"
	if wait $!; then false; fi
	grep 'cut short' errors
	[ ! -e history.reduced ]
	lines ./*.piece | is ./1.piece ./2.piece ./4.piece
	: >stall
	: >ran
	"$@"
	is 9000:15000 <ran
	is_the_single_run
}

@test "make runs the pieces side by side, and after a kill only the missing one" {
	set_up_job
	survives_a_kill make -s -k -j 4 -f pieces.mk
}

@test "GNU parallel runs the pieces side by side, and after a kill only the missing one" {
	needs parallel parallel
	set_up_job
	survives_a_kill sh pieces-parallel.sh -j 4
}

@test "a new day of a feed is one more piece" {
	set_up_job
	: >stall
	mv contacts.csv all.csv
	lines :3000 3000:9000 >spans
	awk '$1 <= 9000' all.csv >contacts.csv
	make -s -f pieces.mk 2>note
	says 'cover only :9000, and the history goes on after that' note
	: >ran
	awk '$1 > 9000 - 1200' all.csv >contacts.csv
	echo 9000: >>spans
	make -s -f pieces.mk
	is 9000: <ran
	is_the_single_run
}

@test "the Slurm example submits the missing pieces, and a join that waits for them" {
	set_up_job
	lines '#!/bin/sh' 'echo "$*" >>submitted' 'echo "7;cluster"' >bin/sbatch
	chmod +x bin/sbatch
	: >2.piece
	sh pieces-slurm.sh --time=5
	sed 's/ --wrap.*//' submitted | is '--parsable --time=5 --array=1,3,4' \
		'--time=5 --dependency=afterok:7 --kill-on-invalid-dep=yes'
	: >stall
	for task in 1 2 3 4; do
		SLURM_ARRAY_TASK_ID=$task sh -c "$(sed -n '1s/.* --wrap //p' submitted)"
	done
	rm submitted
	sh pieces-slurm.sh
	sh -c "$(sed 's/^--wrap //' submitted)"
	is_the_single_run
}
