# The complex of a cone stream at each of some times, as lines of `TIME LABEL`: awk -v times='0 1 2.5'

$1 == "t" { first[++ticks] = $2; time[ticks] = $3 }
$1 == "c" { born[++cells] = $2; gone[cells] = $3; label[cells] = $5 }

END {
	count = split(times, asked, " ")
	for (i = 1; i <= count; i++) {
		step = 1e18
		for (k = ticks; k > 0 && time[k] + 0 > asked[i] + 0; k--)
			step = first[k] - 1
		for (c = 1; c <= cells; c++)
			if (born[c] <= step && (gone[c] == "inf" || gone[c] > step))
				print asked[i], label[c]
	}
}
