# For each bar of an apex stream, its name and the cells of its cycle summed over its steps.

$1 == "#apex" { end = $4 + 1 }
$1 == "b" { order[++bars] = bar = $2 }
$1 == "h" { cost[bar] += (($3 == "inf" ? end : $3) - $2) * (NF - 3) }

END {
	for (i = 1; i <= bars; i++)
		print order[i], cost[order[i]]
}
