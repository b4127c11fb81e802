# Checks that includes point one way: awk -f includes.awk SOURCE...
# A module is a source file with its header. zigzag-method(7) has the order of the folders.

function module(path) {
	sub(/\.[ch]$/, "", path)
	return path
}

function folder(path,    parts) {
	split(module(path), parts, "/")
	return parts[1] "/" parts[2]
}

function complain(message) {
	print "includes: " message
	failed = 1
}

function rank(path) {
	if (path ~ /^filters\//)
		return layers + 2
	if (path ~ /^formats\//)
		return layers + 1
	if (!(folder(path) in layer))
		complain(path " is in no known folder")
	return layer[folder(path)]
}

# Depth first. A module that is met again while it is open lies on a cycle.
function visit(from, trail,    i) {
	if (state[from] == "open")
		complain("these modules include each other:" trail " " from)
	if (state[from])
		return
	state[from] = "open"
	for (i = 1; i <= count[from]; i++)
		visit(included[from, i], trail " " from)
	state[from] = "done"
}

BEGIN {
	layers = split("base text time topology command frames", names, " ")
	for (i = 1; i <= layers; i++)
		layer["common/" names[i]] = i
}

/^#include "(common|formats|filters)\// {
	target = $2
	gsub(/"/, "", target)
	if (rank(target) > rank(FILENAME) || (target ~ /^filters\// && folder(target) != folder(FILENAME)))
		complain(FILENAME " may not include " target)
	if (module(target) != module(FILENAME)) {
		included[module(FILENAME), ++count[module(FILENAME)]] = module(target)
		modules[++total] = module(FILENAME)
	}
}

END {
	for (i = 1; i <= total; i++)
		visit(modules[i], "")
	exit failed
}
