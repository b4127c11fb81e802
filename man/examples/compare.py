"""Compares the loops of several runs of moving points, with GUDHI: python3 compare.py RADIUS FILE FILE..."""
import itertools
import sys

import gudhi
import numpy as np
from gudhi.representations import Landscape

import zigzag

radius, *runs = sys.argv[1:]
loops = {run: zigzag.diagrams(run, radius=radius, clip=True, quiet=True)[1] for run in runs}

# A landscape is a vector, as a classifier needs. All the runs share one grid of times.
diagrams = [np.array(loops[run], dtype=float).reshape(-1, 2) for run in runs]
times = np.concatenate([diagram.ravel() for diagram in diagrams])
grid = [times.min(), times.max()] if times.size else [0, 1]
vectors = Landscape(num_landscapes=3, resolution=200, sample_range=grid).fit_transform(diagrams)
landscapes = dict(zip(runs, vectors))

print("first", "second", "bottleneck", "landscape", sep="\t")
for first, second in itertools.combinations(runs, 2):
    bottleneck = gudhi.bottleneck_distance(loops[first], loops[second])
    landscape = np.linalg.norm(landscapes[first] - landscapes[second])
    print(first, second, f"{bottleneck:.1f}", f"{landscape:.1f}", sep="\t")
