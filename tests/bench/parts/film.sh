# zzcube on a film, and the speed of its readers. FILM may name a PGM file to use beside the generated film.
# shellcheck shell=sh disable=SC2154 # bench.sh sets the variables

# film_rows NAME FILE [SECONDS FROM PIXELS]
film_rows() {
	for stream in '' --stream; do
		timed "zzcube --regions $stream $2" 'conereduce --pairs-only' zzbars
		base=$seconds base_memory=$memory speedup=-
		[ -z "${3:-}" ] || speedup=$(calc %.0f "$3 / $base")
		timed "zzcube --regions $stream $2" 'conereduce --top 100' liftcycles zzslice
		row "$1" "${stream:--}" "$(calc %.2f "$base")" "$base_memory" "$(calc %.2f "$seconds / $base")" "$memory" "$speedup"
	done
}

# Without --regions, 280 frames of 720p take many seconds and several GB, so that runs once.
film_of_user() {
	case $FILM in /*) ln -sf "$FILM" user.pgm ;; *) ln -sf "$OLDPWD/$FILM" user.pgm ;; esac
	measure 900 film.plain 'zzcube user.pgm' 'conereduce --pairs-only' zzbars >film.run
	read -r plain_seconds plain_memory _ <film.run
	cut -f 2-5 film.plain | sort >film.bars
	zzcube --regions user.pgm | conereduce --pairs-only | zzbars | cut -f 2-5 | sort | cmp -s - film.bars || {
		echo "bench: the bars of FILM differ with --regions" >&2
		exit 1
	}
	film_rows FILM user.pgm "$plain_seconds"
	echo "Without --regions, the same bars take $(calc %.1f "$plain_seconds") s and $plain_memory MiB"
}

part_film() {
	heading "A film of 280 frames of 1280 by 720, with zzcube --regions" film option 'barcode, s' MiB 'top 100, x' MiB speedup
	film pgm 1280 280 "$SEED" >input
	film_rows generated input
	[ -z "${FILM:-}" ] || film_of_user

	heading "Readers, through all of zzcube --regions --stream; the last three are .npy" format MB MB/s 'time at 10x'
	for spec in pbm:200 pgm:50 ppm:20 plain:5 npy-u1:50 npy-f4:20 npy-fortran:20; do
		format=${spec%:*} threshold=--threshold=128
		[ "$format" != pbm ] || threshold=
		film "$format" 640 "${spec#*:}" "$SEED" >input
		timed "zzcube --regions --stream $threshold input"
		base=$seconds
		film "$format" 640 "$((10 * ${spec#*:}))" "$SEED" >input
		timed "zzcube --regions --stream $threshold input"
		megabytes=$(calc %f "$(wc -c <input) / 1e6")
		row "${format#npy-}" "$(calc %.0f "$megabytes")" "$(calc %.0f "$megabytes / $seconds")" "$(calc %.1f "$seconds / $base")"
	done
	rm input
}
