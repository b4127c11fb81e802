# Prints the records of a zigzag's piece without its opening, so that pieces can be put end to end.
NR == 1 { opening = match($0, / span [^:]/) ? substr($0, RSTART + 6) : ""; sub(/:.*/, "", opening) }
$1 == "t" { own = $2 "" != opening }
own && /^[tid]/
