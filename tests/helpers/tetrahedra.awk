# A block of cubes as OFF, each split into the six tetrahedra round its main diagonal: awk -v depth=3 -v height=4 -v width=4

BEGIN {
	step[0] = 1; step[1] = width; step[2] = width * height
	print "OFF\n" depth * step[2], 6 * (depth - 1) * (height - 1) * (width - 1), 0
	for (i = 0; i < depth * step[2]; i++)
		print i % width, int(i / width) % height, int(i / step[2])
	for (i = 0; i < (depth - 1) * step[2]; i++)
		for (a = 0; a < 3 && i % width < width - 1 && int(i / width) % height < height - 1; a++)
			for (b = 0; b < 3; b++)
				if (a != b)
					print 4, i + step[a], i, i + step[0] + step[1] + step[2], i + step[a] + step[b]
}
