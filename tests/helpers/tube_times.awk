# awk -v field=P -f tube_times.awk ZIGZAG ROWS: rewrites the tubes of `zzslice --space --by-step` in times, and
# prints each term as `SPACE BAR TERM`. ROWS has each space's interval on a line before its table.
# Times must be whole quarters, and B finite.
NR == FNR {
	if ($1 == "t")
		now = $2
	else
		time[++steps] = now
	next
}

/^[[(]/ {
	space = $0
	split(substr(space, 2, length(space) - 2), ends, ",")
	time["start"] = ends[1]
	time["end"] = ends[2]
}

/@/ {
	split("", lasting)
	split("", labels)
	split("", instant)
	for (i = 7; i < NF; i++) {
		split($i, parts, "@")
		label = substr(parts[1], index(parts[1], ":") + 1)
		coef = substr(parts[1], 1, index(parts[1], ":") - 1)
		if (gsub(/[][]/, "", parts[2])) {
			split(parts[2], range, ",")
			labels[label]
			for (quarter = 4 * time[range[1]]; quarter < 4 * time[range[2]]; quarter++)
				lasting[label, quarter] += coef
		} else {
			instant[label "@" time[parts[2]]] += coef
		}
	}
	for (cell in instant)
		if (instant[cell] % field)
			print space, $1, instant[cell] % field ":" cell
	for (label in labels) {
		held = 0
		for (quarter = 4 * ends[1]; quarter <= 4 * ends[2]; quarter++) {
			coef = lasting[label, quarter] % field
			if (coef == held)
				continue
			if (held)
				print space, $1, held ":" label "@[" since / 4 "," quarter / 4 "]"
			held = coef
			since = quarter
		}
	}
}
