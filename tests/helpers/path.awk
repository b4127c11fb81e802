# A path of `size` vertices that is built and then cut up from its oldest end. The zigzag on standard input, whose
# vertices are numbers, runs in between; the first `joins` of its vertices are tied to the path while they live.
function edge(tag, i) { print tag, "p" (i - 1), "p" i }
function tie(tag) { print tag, $2, "p" int((size - 1) * (joins - $2) / joins) }
BEGIN {
	print "i p0"
	for (i = 1; i < size; i++) {
		print "i p" i
		edge("i", i)
	}
}
/^#/ { next }
$1 == "d" && NF == 2 && $2 < joins { tie("d") }
{ print }
$1 == "i" && NF == 2 && $2 < joins { tie("i") }
END {
	for (i = 1; i < size; i++)
		edge("d", i)
}
