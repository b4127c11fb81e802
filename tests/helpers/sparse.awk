# A sparse network of about n vertices, as intervals for zzgraph: awk -v shape=NAME -v n=SIZE -f sparse.awk

# The same numbers in every awk.
function below(bound) {
	state = state * 16807 % 2147483647
	return state % bound
}

function edge(u, v, start, end) {
	if (u "" != v "")
		print u "," v "," start "," end
}

# Edges between random vertices, which live for 3 each.
function passing(vertices,    i) {
	for (i = 1; i < n; i++)
		edge(below(vertices), below(vertices), i, i + 3)
}

function grid(diagonals,    side, i) {
	side = int(sqrt(n))
	for (i = 0; i < side * side; i++) {
		if (i % side)
			edge(i - 1, i, 0, "inf")
		if (i >= side)
			edge(i - side, i, 0, "inf")
		if (diagonals && i % side && i >= side)
			edge(i - side - 1, i, 0, "inf")
	}
	return side
}

# Every one of the hubs meets every other vertex.
function bipartite(hubs, start, end,    i, hub) {
	for (i = 0; i < n; i++)
		for (hub = 0; hub < hubs; hub++)
			edge("h" hub, i, start, end)
}

# Each vertex meets two of the hubs.
function many_hubs(hubs,    i) {
	for (i = 0; i < 2 * n; i++)
		edge("h" below(hubs), int(i / 2), 0, "inf")
	passing(n)
}

function ring(start, end,    i) {
	for (i = 0; i < n; i++)
		edge(i, (i + 1) % n, start, end)
}

# Each new vertex meets two that are chosen by their degrees.
function attach(life,    i, j, ends, count) {
	ends[count++] = 0
	for (i = 1; i < n; i++)
		for (j = 0; j < 2; j++) {
			ends[count] = ends[below(count)]
			edge(i, ends[count++], i, life ? i + life : "inf")
			ends[count++] = i
		}
}

BEGIN {
	state = 20261
	print "u,v,start,end"
	if (shape == "tree") { # a random tree, with passing edges
		for (i = 1; i < n; i++)
			edge(below(i), i, 0, "inf")
		passing(n)
	} else if (shape == "grid") { # a square grid, with passing edges
		side = grid(0)
		passing(side * side)
	} else if (shape == "mesh") { # triangles, with passing edges across three rows
		side = grid(1)
		for (i = 1; i < n; i++) {
			u = below(side * (side - 3))
			edge(u, u + 3 * side, i, i + 3)
		}
	} else if (shape == "star") {
		bipartite(1, 0, 1)
	} else if (shape == "busy-star") { # with passing edges
		bipartite(1, 0, "inf")
		passing(n)
	} else if (shape == "server") { # one hub meets the others in turn
		for (i = 0; i < n; i++)
			edge("h", i, i, i + 2)
	} else if (shape == "servers") { # five hubs do
		for (i = 0; i < n; i++)
			for (j = 0; j < 2; j++)
				edge("h" below(5), i, i, i + 20)
	} else if (shape == "backbone") { # a ring of eight stars, with passing edges
		for (i = 0; i < 8; i++)
			edge("h" i, "h" (i + 1) % 8, 0, "inf")
		for (i = 0; i < n; i++)
			edge("h" below(8), i, 0, "inf")
		passing(n)
	} else if (shape == "many-hubs") { # of about 200 edges each
		many_hubs(int(n / 100) + 2)
	} else if (shape == "big-hubs") { # they grow in number and in size
		many_hubs(int(sqrt(n) / 2))
	} else if (shape == "core") { # hubs that all meet, and vertices that each visit two
		side = int(sqrt(n) / 4)
		for (i = 0; i < side * side; i++)
			if (i % side < int(i / side))
				edge("h" i % side, "h" int(i / side), 0, "inf")
		for (i = 0; i < 2 * n; i++)
			edge("h" below(side), int(i / 2), i, i + n)
	} else if (shape == "still-grid") {
		grid(0)
	} else if (shape == "grid-diagonals") { # a diagonal passes in one square after another
		side = grid(0)
		for (i = 1; i < n; i++) {
			u = below(side - 1) * side + below(side - 1)
			edge(u, u + side + 1, i, i + 3)
		}
	} else if (shape == "path-chords") { # short chords pass
		for (i = 1; i < n; i++)
			edge(i - 1, i, 0, "inf")
		for (i = 1; i < n; i++) {
			u = below(n - 50)
			edge(u, u + 1 + below(50), i, i + 3)
		}
	} else if (shape == "rungs") { # a ladder whose rungs pass
		for (i = 0; i < n; i++)
			edge(i, i + 2, 0, "inf")
		for (i = 0; i < n; i += 2)
			edge(i, i + 1, i, i + 5)
	} else if (shape == "two-hubs") {
		bipartite(2, 0, 3)
	} else if (shape == "three-hubs") {
		bipartite(3, 0, 3)
	} else if (shape == "joined-hubs") { # two hubs share their neighbours, and then meet
		bipartite(2, 0, 3)
		edge("h0", "h1", 1, 4)
	} else if (shape == "joined-three") {
		bipartite(3, 0, 5)
		edge("h0", "h1", 1, 3)
		edge("h1", "h2", 2, 4)
	} else if (shape == "book") { # triangles on one edge, which goes first
		bipartite(2, 1, 3)
		edge("h0", "h1", 0, 2)
	} else if (shape == "passing-book") { # triangles on one edge, in turn
		edge("h0", "h1", 0, "inf")
		for (i = 0; i < n; i++) {
			edge("h0", i, i, i + 5)
			edge("h1", i, i + 1, i + 7)
		}
	} else if (shape == "wheel") { # the hub comes and goes
		ring(0, 3)
		bipartite(1, 1, 2)
	} else if (shape == "spokes") { # the rim comes and goes
		ring(1, 2)
		bipartite(1, 0, 3)
	} else if (shape == "attach") { # degrees follow a power law
		attach(0)
	} else if (shape == "fading") { # the same, and edges go
		attach(int(n / 4))
	} else if (shape == "classes") { # groups of 25, with few edges between them
		for (i = 0; i < 4 * n; i++) {
			u = below(n)
			edge(u, below(20) ? u - u % 25 + below(25) : below(n), i, i + n)
		}
	} else if (shape == "flicker") { # two chords of a ring flicker beside its hubs
		for (i = 0; i < 8; i++)
			edge("h" i, "h" (i + 1) % 8, 0, "inf")
		for (i = 0; i < n; i++) {
			edge("h0", "h2", 2 * i + 1, 2 * i + 2)
			edge("h3", "h5", 2 * i + 1, 2 * i + 2)
			edge("h1", i, 0, 2 * n + 1)
			edge("h4", i, 0, 2 * n + 1)
		}
	} else if (shape == "islands") { # two former hubs meet again and again
		for (i = 0; i < n; i++) {
			edge("h0", "h1", 2 * i + 1, 2 * i + 2)
			edge("h0", "g", 2 * i + 1, 2 * i + 2)
			edge("h" i % 2, i, 0, 1)
			edge(i, "m" i, 0, "inf")
		}
		edge("h0", "g0", 0, "inf")
		edge("h1", "g1", 0, "inf")
	} else if (shape == "porous") { # a mesh whose edges come and go at random
		side = int(sqrt(n))
		for (i = side; i < side * side; i++)
			for (j = 0; i % side && j < 3; j++)
				edge(i - (j > 0) * side - (j < 2), i, below(100), 100 + below(100))
	} else if (shape == "mesh-chords") { # triangles, with passing edges
		side = grid(1)
		passing(side * side)
	} else if (shape == "random") { # random edges, which go at random
		for (i = 0; i < 2 * n; i++)
			edge(below(n), below(n), 0, 1 + below(n))
	} else if (shape == "path") {
		for (i = 1; i < n; i++)
			edge(i - 1, i, i, n + i)
	} else if (shape == "ring") {
		ring(0, 2)
	} else if (shape == "ladder") {
		for (i = 0; i < n; i++) {
			edge(i, i + 2, 0, 1 + below(1000))
			if (i % 2)
				edge(i - 1, i, 0, 1 + below(1000))
		}
	} else {
		print "sparse.awk: no shape " shape >"/dev/stderr"
		exit 2
	}
}
