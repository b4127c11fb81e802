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
while IFS=$'\t' read -r _ _ command <&3; do
	sum=$(eval "$command" 2>/dev/null </dev/null | cksum)
	printf '%s\t%s\t%s\n' "$?" "$sum" "$command"
done
