# Points that crowd together and part again, twice, as rows of t, id, x and y. Now and then one is missing.
# awk -v seed=SEED -v points=N -v frames=N -f breathing.awk
function draw(bound) {
	seed = seed * 48271 % 2147483647
	return seed % bound
}

BEGIN {
	print "t,id,x,y"
	for (i = 0; i < points; i++) {
		x[i] = draw(1000)
		y[i] = draw(1000)
	}
	for (t = 0; t < frames; t++) {
		phase = 4 * t / frames % 2
		size = 0.2 + 0.8 * (phase < 1 ? 1 - phase : phase - 1)
		for (i = 0; i < points; i++)
			if (draw(30))
				print t "," i "," int((x[i] + draw(80)) * size) "," int((y[i] + draw(80)) * size)
	}
}
