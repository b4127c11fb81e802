#!/usr/bin/env bats
# The module zigzag.py. The tutorial's test runs compare.py.

load helpers/common

# Runs standard input with the module, and with these others.
python_with() {
	python3 -c "import ${1:-sys}" || skip "Python's ${1:-} is not installed; see .ci/run for the packages"
	{ echo "import zigzag, ${1:-sys}" && cat; } | PYTHONUTF8=1 PYTHONDONTWRITEBYTECODE=1 PYTHONPATH=$EXAMPLES python3 - 2>said || { cat said && false; }
}

@test "files give plain records, with the standard library alone" {
	cp "$EXAMPLES/contacts.csv" ./-contacts.csv
	python_with pathlib >out <<-'END'
		import sys
		print(*zigzag.bars("-contacts.csv", window="20m"), sep="\n")
		for cycle in zigzag.cycles(pathlib.Path("-contacts.csv"), window=1200, dim=[1], at=[1714986600, 1714987000], field=3):
		    print(cycle.bar.bar, cycle.at, *sorted({name for _, cell in cycle.terms for name in cell}), sep="|")
		print(zigzag.persistence("-contacts.csv", window="20m", during=(1714986001, 1714986002), no_fill=False))
		print("numpy" in sys.modules)
	END
	is "Bar(bar=1, dim=0, type='cc', birth=1714986000, death=1714989180)" "Bar(bar=8, dim=1, type='co', birth=1714986600, death=1714987980)" \
		'8|1714986600|Ana|Ben|Chloé|Dev Rao' '8|1714987000|Ana|Chloé|Dev Rao|Eli' '[(0, Point(birth=1714986000, death=1714989180))]' False <out
	grep -c '^zigzag: read 10 contacts' said | is 3
}

@test "Dionysus's two lists give diagrams of points with a birth and a death" {
	python_with >out <<-'END'
		simplices = [[0], [1], [0, 1], [2], [0, 2], [1, 2]]
		times = [[.4, .6, .7], [.1], [.9], [.9], [.9], [.9, 1.5]]
		for dim, diagram in enumerate(zigzag.diagrams(simplices, times)):
		    print(dim, sorted((p.birth, p.death) for p in diagram))
		print(zigzag.cycles(simplices, times, dim=1)[0].terms)
	END
	is '0 [(0.1, inf), (0.4, 0.6), (0.7, 0.9)]' '1 [(0.9, 1.5)]' "[(1, ('0', '1')), (1, ('0', '2')), (1, ('1', '2'))]" <out
}

@test "arrays of any layout give the bars of their file, in the shape that GUDHI takes" {
	awk -f "$EXAMPLES/flock.awk" >flock.csv
	cp "$WANTED"/{activity.npy,patch.off} .
	python_with 'numpy, gudhi' >out <<-'END'
		frames = numpy.loadtxt("flock.csv", delimiter=",", skiprows=1)[:, 2:].reshape(25, 110, 2)
		wanted = zigzag.bars("flock.csv", radius=1.3)
		for data in frames, numpy.asfortranarray(frames), frames.astype(">f8"), list(frames), frames[::-1].copy()[::-1]:
		    print(zigzag.bars(data, radius=numpy.float64(1.3)) == wanted)
		print(zigzag.bars("patch.off", values=numpy.load("activity.npy"), threshold=0.5) == zigzag.bars("patch.off", values="activity.npy", threshold=0.5))
		first, second = (zigzag.diagrams(frames, radius=radius, clip=True) for radius in (1.6, 2))
		print(first, round(gudhi.bottleneck_distance(first[1], second[1]), 6))
	END
	is True True True True True True '[[Point(birth=0, death=24)], [Point(birth=1, death=24)]] 2.0' <out
}

@test "the command's message is the exception" {
	lines 't,u,v' '1,a,a' 'soon,a,b' >bad.csv
	python_with >out <<-'END'
		for data, times, options in (("bad.csv", None, {"window": 1}), ("bad.csv", None, {"widow": 1}), ([[0, 1]], [[1]], {}),
		                             ([[0]], [], {}), ([[0.5, 1]], None, {}), ("bad.csv", None, {"betti": True})):
		    try:
		        zigzag.bars(data, times, **options)
		    except zigzag.Error as error:
		        print(error.status, str(error)[:44])
		    except (TypeError, ValueError) as error:
		        print(type(error).__name__)
	END
	is "1 zzgraph: bad.csv:3: column 1: 'soon' is not " "2 zigzag: unknown option '--widow'; see zigzag" \
		'1 zzimport: lists:1: 0,1 is in the complex at ' ValueError TypeError TypeError <out
}
