#!/bin/sh
# Writes a page, with its style sheet and scripts put in place, as the bytes of a C array: sh embed.sh PAGE
# A string literal would not do, since C11 promises only 4095 characters in one.
set -eu

page=$(awk -F '"' -v folder="$(dirname "$1")" '
	function insert(tag, name,    line, status) {
		print "<" tag ">"
		while ((status = (getline line <(folder "/" name))) > 0)
			print line
		if (status < 0) {
			print "embed.sh: cannot read " name | "cat >&2"
			exit 1
		}
		print "</" tag ">"
	}
	/^<link rel="stylesheet"/ { insert("style", $4); next }
	/^<script src=/ { insert("script", $2); next }
	{ print }' "$1")
printf '%s\n' "$page" | od -A n -v -t u1 | awk '{ for (i = 1; i <= NF; i++) printf "%s,", $i; print "" }'
