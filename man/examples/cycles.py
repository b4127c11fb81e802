"""Reads `zzslice --format jsonl`, and prints who is on each cycle."""
import json
import sys

for line in sys.stdin:
    row = json.loads(line)
    names = sorted({vertex for term in row["cycle"] for vertex in term["cell"]})
    print(row["bar"], row["at"], ", ".join(names))
