# Nearest neighbours in many dimensions. PYTHON may name a Python that has NumPy.
# shellcheck shell=sh disable=SC2154 # bench.sh sets the variables

# The median seconds that NumPy takes to load a cloud and find each point's five nearest, without Python's start.
numpy_seconds() {
	"${PYTHON:-python3}" - "$1" "$RUNS" <<-'END'
		import sys, timeit, numpy
		def search():
		    cloud = numpy.load(sys.argv[1])
		    squares = (cloud * cloud).sum(1)
		    numpy.argpartition(squares[:, None] + squares - 2 * (cloud @ cloud.T), 5)
		print("%.2f" % numpy.median(timeit.repeat(search, number=1, repeat=int(sys.argv[2]))))
	END
}

part_wide() {
	heading "2,000 normal points, from zzrips --knn 5 to the barcode" dimensions seconds MiB 'NumPy, s'
	for dims in 64 512 4096; do
		widecloud 2000 "$dims" "$SEED" >input
		timed 'zzrips --knn 5 input' zz2cone 'conereduce --pairs-only' zzbars
		numpy=-
		! "${PYTHON:-python3}" -c 'import numpy' 2>/dev/null || numpy=$(numpy_seconds input)
		row "$dims" "$(calc %.2f "$seconds")" "$memory" "$numpy"
	done
}
