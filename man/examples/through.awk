# A stage between liftcycles and zzslice: keeps the bars whose cycles pass through a vertex.
#	awk -v vertex=e -f through.awk
# All other lines pass on, #end among them, so a cut stream stays cut.

function flush() {
	if (wanted)
		printf "%s", held
	held = ""
	wanted = 0
}

$1 == "h" {
	for (i = 4; i <= NF; i++)
		wanted += index("," substr($i, index($i, ":") + 1) ",", "," vertex ",")
}
$1 == "b" { flush() }
$1 == "b" || $1 == "h" || $1 == "v" { held = held $0 "\n"; next }
{ flush(); print }
