# The Cech complex of each time's points, from its definition and in whole numbers, as lines of `TIME LABEL`.
# Reads rows of id, t and coordinates, with rising ids: awk -v radius=2.5 -v top=DIMENSION [-v box=SIDE]

{
	k = ++size[$2]
	id[$2, k] = $1
	dims = NF - 2
	for (axis = 1; axis <= dims; axis++)
		at[$2, k, axis] = $(axis + 2)
}

# From the simplex's first point to the nearest image of another.
function offset(k, axis,    gap) {
	gap = at[t, member[k], axis] - at[t, member[0], axis]
	while (box && 2 * gap > box) gap -= box
	while (box && 2 * gap < -box) gap += box
	return gap
}

# Of the Gram matrix of the face's sides, from this row on and in the unused columns. One column may be its diagonal.
function determinant(n, row, replaced,    column, sum, sign) {
	if (row > n)
		return 1
	sign = 1
	for (column = 1; column <= n; column++)
		if (!used[column]) {
			used[column] = 1
			sum += sign * gram[row, column == replaced ? row : column] * determinant(n, row + 1, replaced)
			used[column] = 0
			sign = -sign
		}
	return sum
}

# Whether the circumcentre of face[0] to face[n] lies within them, and further than the radius from them.
function too_wide(n,    i, j, axis, whole, weight, weights, square) {
	for (i = 1; i <= n; i++)
		for (j = 1; j <= n; j++) {
			gram[i, j] = 0
			for (axis = 1; axis <= dims; axis++)
				gram[i, j] += (offset(face[i], axis) - offset(face[0], axis)) * (offset(face[j], axis) - offset(face[0], axis))
		}
	whole = determinant(n, 1, 0)
	for (i = 1; i <= n; i++) {
		if ((weight = determinant(n, 1, i)) < 0)
			return 0
		weights += weight
		square += weight * gram[i, i]
	}
	return whole > 0 && weights <= 2 * whole && square > 4 * whole * radius * radius
}

# Tries each face that has the last point.
function fits(last,    subset, i, n) {
	for (subset = 1; subset < 2 ^ last; subset++) {
		face[n = 0] = last
		for (i = 0; i < last; i++)
			if (int(subset / 2 ^ i) % 2)
				face[++n] = i
		if (too_wide(n))
			return 0
	}
	return 1
}

function extend(label, dim,    k) {
	print t, label
	for (k = member[dim] + 1; dim < top && k <= size[t]; k++) {
		member[dim + 1] = k
		if (fits(dim + 1))
			extend(label "," id[t, k], dim + 1)
	}
}

END {
	for (t in size)
		for (first = 1; first <= size[t]; first++) {
			member[0] = first
			extend(id[t, first], 0)
		}
}
