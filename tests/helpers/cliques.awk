# The flag complex of each time's graph, built directly: awk -v top=DIMENSION
# Reads lines of `TIME U` and `TIME U V`, and prints lines of `TIME LABEL`.

function before(a, b) {
	return length(a) != length(b) ? length(a) < length(b) : a "" < b ""
}

function extend(t, label, last, dim,    i, j, count, members, all) {
	print t, label
	count = split(label, members, ",")
	for (i = 1; dim < top && i <= size[t]; i++) {
		all = before(last, vertex[t, i])
		for (j = 1; all && j <= count; j++)
			all = (t, members[j], vertex[t, i]) in edge
		if (all)
			extend(t, label "," vertex[t, i], vertex[t, i], dim + 1)
	}
}

{
	for (i = 2; i <= NF; i++)
		if (!(($1, $i) in seen)) {
			seen[$1, $i]
			vertex[$1, ++size[$1]] = $i
		}
	edge[$1, $2, $3]
	edge[$1, $3, $2]
}

END {
	for (t in size)
		for (i = 1; i <= size[t]; i++)
			extend(t, vertex[t, i], vertex[t, i], 0)
}
