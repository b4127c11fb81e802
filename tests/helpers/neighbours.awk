# Each time's graph of points, by comparing all pairs: awk -v radius=R, or -v k=K
# Reads lines of `NAME TIME COORDINATE...`, in order of name within a time. Prints what cliques.awk reads.

function square(a, b,    i, sum) {
	for (i = 3; i <= NF; i++)
		sum += (at[a, i] - at[b, i]) ^ 2
	return sum
}

{
	name[NR] = $1
	time[NR] = $2
	for (i = 3; i <= NF; i++)
		at[NR, i] = $i
	print $2, $1
}

END {
	for (a = 1; a <= NR; a++) {
		split("", far)
		for (b = 1; b <= NR; b++)
			if (a != b && time[a] == time[b])
				far[b] = square(a, b)
		for (b in far) {
			nearer = 0
			if (k)
				for (c in far)
					nearer += far[c] < far[b] || (far[c] == far[b] && c + 0 < b + 0)
			if (k ? nearer < k : far[b] <= radius * radius)
				print time[a], name[a], name[b]
		}
	}
}
