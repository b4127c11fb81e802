#!/usr/bin/env bats

load helpers/common

# The table that printf makes of the first argument reads as two plain contacts do.
reads() {
	lines '1.5 a b' '20 b c' | zzgraph --frames >expected
	# shellcheck disable=SC2059 # the argument is the format
	printf "$1" | zzgraph --frames "${@:2}" | diff expected -
}

refuses_table() {
	# shellcheck disable=SC2059 # the argument is the format
	printf "$2" >t
	refuses "t:$1" zzgraph --frames "${@:3}" t
}

time_of() {
	lines "$1,a,b" | zzgraph --frames | sed -n 's/^t //p'
}

@test "any separator, with or without a header" {
	reads '1.5\ta\tb\n20\tb\tc\n'
	reads 't,u,v\n1.5, a ,b\n20,b,c\n'
	reads 'when;who;whom\n1.5;a;b\n20;b;c\n'
	reads '  1.5   a \t b\n20 b\tc'
	reads 'sep=|\n1.5|a|b\n20|b|c\n'
}

@test "titles, comments, empty rows and extra columns" {
	reads 'A study of 2 contacts\n\n# made up\nt,u,v,note\n,,,\n1.5,a,b,"x, y"\n\n20,b,c,\n'
	reads '%% sym\n%% 2 3 3\n1.5 a b 7\n# between\n20 b c 8 # last\n'
}

@test "CRLF, CR, a byte-order mark and UTF-16" {
	reads '\357\273\2771.5,a,b\r\n20,b,c\r\n'
	reads '1.5,a,b\r20,b,c\r'
	for encoding in UTF-16 UTF-16LE UTF-16BE; do
		lines '1 é 𝛼' | iconv -f UTF-8 -t $encoding | zzgraph --frames | tail -n 2 | is 'i é 𝛼' '#end'
	done
}

@test "columns by place, by name, and from a header in a comment" {
	reads 'x a b 1.5\ny b c 20\n' --columns _,u,v,t
	reads 'To,From who,T\nb,a,1.5\nc,b,20\n' --columns 't=t,u=From who,v=To'
	reads '# made up\n# i j when\na b 1.5\nb c 20\n' --columns t=when,u=i,v=j
	reads ',u,v,t\n0,a,b,1.5\n1,b,c,20\n'
	refuses_table "1: no header names the column 'k'" 't,i,j\n1,a,b\n' --columns t=t,u=i,v=k
}

@test "decimal commas, where they leave no doubt" {
	reads '1,5;a;b\n20;b;c\n'
	reads '1,5\ta\tb\n20\tb\tc\n'
	reads '"1,5",a,b\n20,b,c\n'
	lines '1,234;a;b' | zzgraph --frames | grep -x 't 1.234'
	refuses_table "1: column 1: '1,234' is ambiguous" '1,234\ta\tb\n'
	refuses_table "2: column 1: '1.234' is ambiguous" '0,5;a;b\n1.234;a;b\n'
	refuses_table "2: column 4 is past the header's last" 't,u,v\n1,5,a,b\n'
}

@test "ISO 8601 dates are Unix seconds in any time zone" {
	export TZ=XYZ-9
	time_of 1970-01-02 | is 86400
	time_of 2000-02-29T12:00:00Z | is 951825600
	time_of '2019-04-03 10:00:00.123456789+02:00' | is 1554278400.123456789
	time_of 19691231T235959.5Z | is -0.5
	time_of 2100-03-01T00:00-0130 | is 4107547800
	lines '2019-04-03 10:00 a b' | zzgraph --window 20m | bars | is '0 cc 1554285600 1554286800'
	refuses_table "1: column 1: '2100-02-29' is not" '2100-02-29,a,b\n'
}

@test "names are percent-encoded into labels, and come back in JSON" {
	lines '1,"Lee, ""A"" #1",50% a%20b' | zzgraph --frames >z
	tail -n 2 z | is 'i 50%%20a%2520b Lee%2C%20"A"%20%231' '#end'
	apex z --type co | zzslice --vertices --format jsonl | sed 's/.*"cycle"://' | is '["50% a%20b","Lee, \"A\" #1"]}'
	printf '1\tAnn Lee\t"two\nlines"\n' | zzgraph --frames | grep -x 'i Ann%20Lee two%0Alines'
}

@test "a name in another encoding is kept, with a note" {
	printf '1,a,caf\351\n' | zzgraph --frames 2>note | grep -x 'i a caf%E9'
	grep -q 'stdin:1: column 3: the name is not UTF-8' note
}

@test "what is ambiguous or no number gets its line, column and cause" {
	refuses_table "2: column 1: '03/04/2019' is ambiguous" 't,u,v\n03/04/2019,a,b\n'
	refuses_table "2: column 1: 'NaN' is not a number" '1,a,b\nNaN,a,b\n'
	refuses_table '2: column 2: the name is empty' '1,a,b\n2,,b\n'
	refuses_table '2: column 3 is missing' '1,a,b\n2,a\n'
	refuses_table '2: column 2: the quote is never closed' '1,a,b\n2,"a,b\n3,a,b\n'
	refuses_table '1: no input' 't,u,v\n'
}

@test "a bad first row is not taken for a header" {
	refuses_table "1: column 1: 'NaN'" 'NaN,a,b\n1,c,d\n'
	refuses_table "1: column 1: 'soon'" 'soon,a,b\n1,a,c\n'
	refuses_table '1: column 3 is missing' '1,a\n2,c,d\n3,c,d\n'
	refuses_table "2: column 1: 'b'" 'one,other,hour\nb,a,1\n'
}

@test "a row that opens with # is not taken for a comment" {
	refuses_table "2: column 1: '#DIV/0!' is not a number" '1,a,b\n#DIV/0!,c,d\n'
	refuses_table "1: column 1: '#tag' could be a name or a comment" '#tag,a,1\nb,c,2\n' --columns u,v,t
}

@test "a row that is wider than the first gets a note" {
	lines '1 a b' '2 Ann Lee b' | zzgraph --frames 2>&1 >/dev/null | grep 'stdin:2: this row has more columns'
}

@test "typographic blanks and minus signs, and a zone's name for UTC, are read" {
	first_time() { lines "$1,a,b" | zzgraph --frames | sed -n 's/^t //p'; }
	first_time $'\xc2\xa05\xc2\xa0' | is 5
	first_time $'\xe2\x88\x922.5' | is -2.5
	first_time $'1970-01-01 1:00\xe2\x80\xafPM' | is 46800
	first_time '1970-01-01 02:00 UTC' | is 7200
	first_time '1970-01-01 02:00 GMT+01:00' | is 3600
	for date in '1970-01-01 13:00 PM' '1970-01-01 0:30 AM' 1970-W00-1 1970-W01-8 1970-W01-0 1970-01-01T00:00:00.; do
		refuses "stdin:2: column 1: '$date'" zzgraph --frames < <(lines 0,a,b "$date,a,b")
	done
	misused '--window needs a length of time' zzgraph --window 5years
}

@test "a date against the given order is refused, with that order" {
	refuses 'does not have its month first' zzgraph --frames --date-order mdy <<<'13/01/2020 a b'
	refuses 'does not have its year first' zzgraph --frames --date-order ymd <<<'13/01/2020 a b'
}

@test "columns that may have shifted get a note, and a table of comments is no input" {
	lines 't kind u v w' '1 x a b 5' '2 b c 5' >t
	zzgraph --frames t 2>&1 >/dev/null | grep 't:3: this row has fewer columns than the first'
	sed '$d' t >whole
	noted "skipping 'kind'" zzgraph --frames --at-least 1 whole >z
	lines u,v,t 1,2,3 >t
	zzgraph --frames --columns t,u,v t 2>&1 >/dev/null | grep -F 'takes t from column 1, but the header has it in column 3'
	refuses 'no input: the table has no row' zzrips --radius 1 <<<'# nothing'
	refuses 'no input: the table has no row' zzgraph --matrix --at-most 1 <<<'# nothing'
}
