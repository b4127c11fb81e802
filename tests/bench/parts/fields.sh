# shellcheck shell=sh disable=SC2154 # bench.sh sets the variables
# Periodic grids, fields on a mesh, and level sets in three dimensions, each from its raw file to the barcode.

# field_row NAME COMMAND STAGE...: the command is given the file `input`, and then `larger`.
field_row() {
	name=$1 front=$2
	shift 2
	timed "$front input" "$@" 'conereduce --pairs-only' zzbars
	short=$seconds short_memory=$memory
	timed "$front larger" "$@" 'conereduce --pairs-only' zzbars
	row "$name" "$(calc %.2f "$short")" "$short_memory" "$(calc %.1f "$seconds / $short")" "$memory"
}

part_fields() {
	heading 'Grids and meshes, with --stream' input seconds MiB 'time at 10x' 'MiB at 10x'
	waves 50 180 360 60 "$SEED" >input
	waves 500 180 360 60 "$SEED" >larger
	field_row globe 'zzcube --stream --wrap x --between 0.5:1.5'
	meshfile off 224 >mesh
	waves 50 224 224 60 "$SEED" rows >input
	waves 500 224 224 60 "$SEED" rows >larger
	field_row field 'zzlevel --stream --threshold 0.5 mesh --values' zz2cone
	awk -v depth=16 -v height=16 -v width=16 -f "$helpers/tetrahedra.awk" >input
	awk -v depth=35 -v height=35 -v width=34 -f "$helpers/tetrahedra.awk" >larger
	field_row solid 'zzlevel --stream --max-dim 2 --solid --direction 1,0.31,0.17' zz2cone
	waves 24 24 24 40 "$SEED" >input
	waves 52 52 51 86 "$SEED" >larger
	field_row volume 'zzlevel --stream --max-dim 2' zz2cone
	for length in 64 32; do
		waves 128 128 128 $length "$SEED" >input
		measure 900 /dev/null 'zzlevel --stream --max-dim 2 input' zz2cone 'conereduce --pairs-only' zzbars >once
		read -r seconds memory _ <once
		echo "A volume of 128 by 128 by 128 with waves of length $length, once: $(calc %.0f "$seconds") s and $memory MiB"
	done
	rm input larger mesh once
}
