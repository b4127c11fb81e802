# Intervals for zzgraph on which a cut can be very expensive: awk -v shape=SHAPE -v n=SIZE -f cuts.awk
# With -v filled=1 a triangle stands by, so that loops need plugs.
#   ring     a ring that comes and goes, each within one time
#   path     a path whose edges go, in random order, while its vertices stay
#   ladder   a ladder that stands while a far edge blinks, and then falls apart in random order
#   rungs    the same, but it is the ladder's diagonals that blink
#   grid     a square grid that stands while its diagonals blink
#   hub      two hubs that share their neighbours, between which edges blink
#   bypass   a ring that stands while a way round its last edge blinks
#   merge    separate edges, which a strip of triangles joins halfway and then lets go
#   still    edges that never change, beside a path whose middle blinks across the whole times
function random(below) {
	state = state * 48271 % 2147483647
	return state % below
}

function row(u, v, start, end) {
	print u "," v "," start "," end
}

function standing(u, v) {
	row(u, v, 0, span + 1 + random(1000))
}

function blink(u, v, t) {
	row(u, v, t, t ".5")
}

function ladder(    i) {
	for (i = 0; i < n; i++) {
		standing(2 * i, 2 * i + 2)
		standing(2 * i + 1, 2 * i + 3)
	}
	for (i = 0; i <= n; i++)
		standing(2 * i, 2 * i + 1)
}

function grid(side,    i) {
	for (i = 0; i < side * side; i++)
		if (i + side < side * side)
			standing(i, i + side)
	for (i = 0; i < side * side; i++)
		if ((i + 1) % side)
			standing(i, i + 1)
}

BEGIN {
	state = 1
	span = 18 * n
	side = int(sqrt(n))
	print "u,v,start,end"
	if (filled)
		print "x,y,0,inf\ny,z,0,inf\nx,z,0,inf"
	if (shape == "ring") {
		for (i = 0; i < n; i++)
			row(i, (i + 1) % n, 0, 2)
		row("p", "q", 1, 2)
	} else if (shape == "path") {
		for (i = 0; i < n; i++) {
			row(i, "a" i, 0, "inf")
			row(i, i + 1, 0, 1 + random(span))
		}
		for (t = 0; t < span; t++)
			blink("p", "q", t)
	} else if (shape == "ladder" || shape == "rungs") {
		ladder()
		for (t = 0; t < span; t++)
			if (shape == "ladder")
				blink("p", "q", t)
			else
				blink(2 * (i = random(n - 1)), 2 * i + 5, t)
	} else if (shape == "grid") {
		grid(side)
		for (t = 0; t < span; t++)
			blink(i = random(side - 2) * side + random(side - 1), i + 2 * side + 1, t)
	} else if (shape == "hub") {
		for (i = 0; i < n; i++) {
			standing("A", i)
			standing("B", i)
		}
		for (t = 0; t < span; t++)
			blink(i = random(n - 1), i + 1, t)
	} else if (shape == "bypass") {
		for (i = 0; i < n; i++)
			standing(i, (i + 1) % n)
		for (t = 0; t < span; t++)
			blink(n - 2, 1, t)
	} else if (shape == "merge") {
		for (i = 0; i < n; i++) {
			row(i, "a" i, 0, "inf")
			row(i, i + 1, span / 2, span - i)
			row(i, i + 2, span / 2, span - n - i)
		}
		for (t = 0; t < span; t++)
			blink("p", "q", t)
	} else if (shape == "still") {
		for (i = 0; i < 100; i++)
			row("a" i, "b" i, 0, "inf")
		print "p,q,0,inf\nr,s,0,inf"
		for (t = 1; t <= n; t++)
			row("q", "r", t ".25", t ".75")
	} else {
		exit 2
	}
}
