#!/bin/sh
# For each radius, the number of loops and the lengths of the two longest: sh radii.sh POINTS RADIUS...
set -eu
points=$1
shift
printf 'radius\tloops\tlongest\tsecond\n'
for radius; do
	zzrips --radius "$radius" "$points" | zz2cone | conereduce --dim 1 --pairs-only | zzbars >radii.tsv
	awk -v radius="$radius" -v OFS='\t' '
		NR > 1 && $5 == "inf" { forever++ }
		NR > 1 && $5 != "inf" && $5 - $4 > second { second = $5 - $4 }
		second > first { kept = first; first = second; second = kept }
		END { print radius, NR - 1, forever ? "inf" : first + 0, (forever > 1 ? "inf" : forever ? first + 0 : second + 0) }' radii.tsv
done
rm radii.tsv
