# The textbook reduction of a Matrix Market boundary matrix over Z/p, for a small p. Writes V.
# With a seed it then scrambles V into another valid one: awk -v p=3 -v seed=7 -f textbook.awk

function random(n) {
	seed = seed * 16807 % 2147483647
	return seed % n
}

function low(j,    i) {
	for (i = j; i > 0 && !R[i, j]; i--)
		continue
	return i
}

function add(j, k, factor,    i) {
	for (i = 1; i <= k; i++) {
		R[i, j] = (R[i, j] + factor * R[i, k]) % p
		V[i, j] = (V[i, j] + factor * V[i, k]) % p
	}
}

/^%/ { next }
!n { n = $1; next }
{ R[$1, $2] = ($3 % p + p) % p; face[$2] = $1 }

END {
	for (j = 1; j <= n; j++) {
		dim[j] = j in face ? dim[face[j]] + 1 : 0
		V[j, j] = 1
		while ((lows[j] = low(j)) && lows[j] in owner)
			add(j, owner[lows[j]], 1)
		if (lows[j])
			owner[lows[j]] = j
	}
	for (j = n; seed && j > 0; j--) {
		for (k = 1; k < j; k++)
			if (dim[k] == dim[j] && (!lows[k] || lows[k] < lows[j]) && !random(3))
				add(j, k, random(p))
		add(j, j, random(p - 1))
	}
	for (j = 1; j <= n; j++)
		for (i = 1; i <= j; i++)
			if (V[i, j])
				entries[++count] = i " " j " " V[i, j]
	print "%%MatrixMarket matrix coordinate integer general"
	print n, n, count
	for (i = 1; i <= count; i++)
		print entries[i]
}
