#!/bin/bash
# record.sh FILE: runs each command of a record again, in order, in a fresh copy of the examples and old streams.
# A line of a record is an exit status, a checksum of the output, and the command, separated by tabs.
# It prints the same lines with today's statuses and checksums.
set -u
top=$(cd "$(dirname "$0")/../.." && pwd)
exec 3<"$1"
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cp -R "$top"/man/examples/* "$top"/tests/data/* "$folder"
cd "$folder" || exit
set -o pipefail
# A stream may have gained the one line that gives the last time of the data.
without_last_time() {
	awk 'NR == 1 { zigzag = $1 == "#zigzag" }
	     held != "" && $0 != "#end" { print held }
	     { held = zigzag && $1 == "t" ? $0 : "" }
	     held == "" && $1 != "#until"'
}
while IFS=$'\t' read -r _ recorded command <&3; do
	(eval "$command") 2>/dev/null </dev/null >record.out
	status=$?
	sum=$(cksum <record.out)
	[ "$sum" = "$recorded" ] || [ "$(without_last_time <record.out | cksum)" != "$recorded" ] || sum=$recorded
	printf '%s\t%s\t%s\n' "$status" "$sum" "$command"
done
