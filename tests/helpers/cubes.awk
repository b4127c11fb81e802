# The cubical complex of each frame of a run of volumes, from its definition, as lines of `TIME LABEL`.
# The input has a 0 or 1 for each voxel: awk -v width=4 -v height=3 -v depth=2 -v dual=0 [-v wrap=x,z]
# A voxel is a closed cube, or with dual=1 a vertex.

$1 { foreground[int((NR - 1) / (width * height * depth)), (NR - 1) % width, int((NR - 1) / width) % height, int((NR - 1) / (width * height)) % depth] = 1 }

function wrapped(place, axis, size) {
	return index(wrap, axis) ? (place + size) % size : place
}

function corner(x, y, z, mark) {
	return wrapped(x, "x", width) mark wrapped(y, "y", height) mark wrapped(z, "z", depth)
}

# Whether the cell that reaches from a corner a, b and c along the axes is in the complex.
function present(t, x, y, z, a, b, c,    i, j, k) {
	for (i = dual ? 0 : a - 1; i <= (dual ? a : 0); i++)
		for (j = dual ? 0 : b - 1; j <= (dual ? b : 0); j++)
			for (k = dual ? 0 : c - 1; k <= (dual ? c : 0); k++)
				if (((t, corner(x + i, y + j, z + k, SUBSEP)) in foreground) != dual)
					return !dual
	return dual
}

function label(x, y, z, a, b, c,    i, j, k, text) {
	for (k = 0; k <= c; k++)
		for (j = 0; j <= b; j++)
			for (i = 0; i <= a; i++)
				text = text "," corner(x + i, y + j, z + k, "_")
	return substr(text, 2)
}

END {
	for (t = 0; t < NR / (width * height * depth); t++)
		for (x = 0; x <= width - (wrap ~ /x/); x++)
			for (y = 0; y <= height - (wrap ~ /y/); y++)
				for (z = 0; z <= depth - (wrap ~ /z/); z++)
					for (shape = 0; shape < 8; shape++)
						if (present(t, x, y, z, shape % 2, int(shape / 2) % 2, int(shape / 4)))
							print t, label(x, y, z, shape % 2, int(shape / 2) % 2, int(shape / 4))
}
