# Rows of seeded whole numbers, each below its column's bound: awk -v seed=1 -v rows=9 -v bounds='5 5 20'

BEGIN {
	count = split(bounds, bound, " ")
	seed = seed * 7919 + 13
	for (row = 0; row < rows; row++)
		for (i = 1; i <= count; i++) {
			seed = seed * 16807 % 2147483647
			printf "%d%s", int(seed / 7) % bound[i], i < count ? " " : "\n"
		}
}
