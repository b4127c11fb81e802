#!/bin/sh
# Lifts a cone's bars in shards with GNU parallel: sh shards.sh CONE COUNT [OPTION]...
# The pairs are found once, unless the cone is in chapters. Each shard builds only its own chains, into shard-I.apex.
# The options go to parallel; with --sshloginfile HOSTS --workdir . and a shared folder it uses other hosts.
set -eu
cone=$1
count=$2
shift 2

input=$cone
if ! sed 1q "$cone" | grep -q '^#cone 2'; then
	input=shards.pairs
	conereduce --pairs-only "$cone" >"$input"
fi
awk -v count="$count" 'BEGIN { for (i = 0; i < count; i++) print i }' |
	parallel --halt now,fail=1 "$@" "conereduce --shard {}/$count $(printf '%s\n' "$input" | parallel --shellquote) | liftcycles >shard-{}.apex"
