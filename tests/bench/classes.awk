# Contacts `t u v` in a school: awk -v people=N -v ticks=T -v seed=S -f classes.awk
# Every 20 seconds one in twenty starts or goes on with a talk, mostly within a class of 25.

function random(bound) {
	seed = (seed * 48271) % 2147483647
	return seed % bound
}

BEGIN {
	for (tick = 0; tick < ticks; tick++)
		for (talk = 0; talk < people / 20; talk++) {
			if (!tick || random(3) == 0) {
				u[talk] = random(people)
				do v[talk] = random(10) ? u[talk] - u[talk] % 25 + random(25) : random(people)
				while (v[talk] == u[talk])
			}
			print 20 * tick, u[talk], v[talk]
		}
}
