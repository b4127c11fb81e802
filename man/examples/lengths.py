"""Reads a table of zzbars with pandas, and sums up the lengths of the bars in each dimension."""
import sys

import pandas as pd

bars = pd.read_csv(sys.argv[1], sep="\t")  # inf is read as a number
bars["length"] = bars["death"] - bars["birth"]
summary = bars.groupby("dim")["length"].agg(["count", "median", "max"])
summary.to_csv(sys.stdout, sep="\t")
