# Each time's graph of points, by comparing all pairs: awk -v radius=R, or -v k=K
# Reads lines of `NAME TIME COORDINATE...`, in order of name within a time. Prints what cliques.awk reads.
# With -v boxes='BOX0 BOX1 ...', time T is periodic by the edge vectors of BOXT, and images up to two boxes away count.

function square(a, b,    i, j, sum, gap, least, image, rest, dims) {
	dims = NF - 2
	for (image = 0; image < (boxes ? 5 ^ dims : 1); image++) {
		for (sum = i = 0; i < dims; i++) {
			gap = at[a, i + 3] - at[b, i + 3]
			rest = image
			for (j = 0; boxes && j < dims; j++) {
				gap += (rest % 5 - 2) * edges[time[a], j * dims + i + 1]
				rest = int(rest / 5)
			}
			sum += gap ^ 2
		}
		least = image && least < sum ? least : sum
	}
	return least
}

BEGIN {
	for (frame = split(boxes, box, " "); frame; frame--)
		for (i = split(box[frame], numbers, ":"); i; i--)
			edges[frame - 1, i] = numbers[i]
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
