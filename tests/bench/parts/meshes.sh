# shellcheck shell=sh
# shellcheck disable=SC2154 # timed sets seconds and memory
# Each mesh reader on a torus of 50,176 vertices and on one ten times as large, and zzimport at two lengths.

part_meshes() {
	heading 'Mesh readers; the larger mesh has 501,264 vertices' format MB 'read, s' MB/s '10x size' 'zzlevel, s'
	for format in off obj ply ply-little ply-big stl stl-binary pgm npy; do
		meshfile $format 224 >mesh
		timed 'meshread mesh'
		small=$seconds
		meshfile $format 708 >mesh
		bytes=$(wc -c <mesh)
		timed 'meshread mesh'
		set -- "$(calc %.1f "$bytes / 1e6")" "$(calc %.3f "$seconds")" "$(calc %.0f "$bytes / 1e6 / $seconds")" "$(calc %.1f "$seconds / $small")"
		measure 900 /dev/null 'zzlevel --stream mesh' >whole
		read -r seconds memory _ <whole
		row $format "$@" "$(calc %.2f "$seconds")"
	done
	heading 'zzimport --stream' format rows s MB/s MiB
	for format in frames gudhi; do
		for rows in 100000 1000000; do
			awk -v rows=$rows -v format=$format 'BEGIN {
				for (i = 0; i < rows; i++)
					if (format == "frames") print i, i, i + 1, i + 7
					else print i % 2 ? "r " i " " i - 1 : "i " i
			}' >input
			timed "zzimport --stream --format $format $([ $format = gudhi ] || echo --window 100) input"
			row $format $rows "$(calc %.3f "$seconds")" "$(calc %.0f "$(wc -c <input) / 1e6 / $seconds")" "$memory"
		done
	done
	rm mesh input whole
}
