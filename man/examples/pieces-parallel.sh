#!/bin/sh
# One history in pieces, with GNU parallel: sh pieces-parallel.sh [OPTION]...
# Run again, it makes only the pieces that failed or never ran.
# The options go to parallel; with --sshloginfile HOSTS --workdir . and a shared folder it uses other hosts.
set -eu
awk '{ print NR }' spans | parallel --joblog pieces.log --resume-failed "$@" sh piece.sh
conejoin [0-9]*.piece >history.unfinished
mv history.unfinished history.reduced
