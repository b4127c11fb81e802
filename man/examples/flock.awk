# A flock that parts around a passing hawk, as rows of id, t, x and y.
BEGIN {
	print "id,t,x,y"
	for (t = 0; t <= 24; t++)
		for (row = 0; row < 11; row++)
			for (column = 0; column < 10; column++) {
				id = 10 * row + column
				x = column + row % 2 / 2 + (id * 37 % 11 - 5) / 50
				y = 0.866 * row + (id * 53 % 13 - 6) / 60
				dx = x - (1.5 + 0.27 * t)
				dy = y - (2.3 + 0.17 * t)
				near = dx * dx + dy * dy
				fear = 2.4 * (1 - (t - 12) * (t - 12) / 144)
				push = sqrt(1 + fear / (1 + near / 6) / (near + 0.001)) - 1
				printf "%d,%d,%.2f,%.2f\n", id, t, x + push * dx, y + push * dy
			}
}
