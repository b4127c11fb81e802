# Contacts with a weight, in order of time over about two days, with the times written in the given style.
#     awk -v style=NAME -v rows=N [-v stray=ROW -v back=SECONDS] -f timed_rows.awk
# The stray row is that many seconds earlier than the row before it.
function clock(seconds) {
	return sprintf("%02d:%02d:%02d", seconds / 3600 % 24, seconds / 60 % 60, seconds % 60)
}

function iso(seconds, joint) {
	return "2024-03-" 13 + int(seconds / 86400) joint clock(seconds)
}

function written(seconds,    hour, zone) {
	hour = int(seconds / 3600) % 24
	zone = int(seconds / 4000) % 3
	if (style == "decimal") return sprintf("%.10g", seconds / 8 - 5000)
	if (style == "comma") return int(seconds / 100) "," sprintf("%02d", seconds % 100)
	if (style == "iso" || style == "quoted" || style == "blanks") return iso(seconds, " ")
	if (style == "zones") return iso(seconds + 3600 * zone, "T") "+0" zone ":00"
	if (style == "bare") return seconds % 86400 < 3000 ? substr(iso(seconds, " "), 1, 10) : iso(seconds, " ")
	if (style == "twelve")
		return "3/" 13 + int(seconds / 86400) "/2024 " (hour + 11) % 12 + 1 substr(clock(seconds), 3) (hour < 12 ? " AM" : " PM")
	return seconds
}

BEGIN {
	OFS = style == "comma" ? ";" : style ~ /blanks|bare|decimal/ ? " " : style == "tabs" ? "\t" : ","
	ORS = style == "crlf" ? "\r\n" : style == "cr" ? "\r" : "\n"
	quote = style == "quoted" ? "\"" : ""
	if (style == "third" || style == "quoted") print "u", "v", "t", "w"
	else print "t", "u", "v", "w"
	for (row = 1; row <= rows; row++) {
		now += row % 3 || row == stray ? 0 : 1 + row * row % 157
		t = quote written(row == stray ? now - back : now) quote
		u = quote "a" (quote ? "," : "") row % 5 quote
		v = style == "lines" && row % 100 == 0 ? "\"b\n" (stray ? now : "c") ",d\n\"" : "b" row % 7
		if (style == "comments" && row % 50 == 0) print "# " t, u, v, 1
		if (style == "third" || style == "quoted") print u, v, t, 1
		else print t, u, v, 1
	}
}
