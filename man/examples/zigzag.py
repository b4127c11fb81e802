"""Zigzag persistence from Python, through the command zigzag(1).

    bars = zigzag.bars("contacts.csv", window="20m")
    cycles = zigzag.cycles(positions, radius=1.6, dim=1, top=3)  # an array: frames, points, coordinates
    diagrams = zigzag.diagrams(simplices, times)                 # Dionysus's two lists

The data are a file, a NumPy array, or a list of those. Keywords are the command's options: max_dim=2 is --max-dim 2,
clip=True is --clip, dim=[0, 1] is --dim 0,1 and during=(3, 5) is --during 3:5. An array may stand for an option's file.
"""
from __future__ import annotations

import json
import math
import os
import subprocess
import sys
import tempfile
from typing import Any, Iterable, NamedTuple, Optional

COMMAND = "zigzag"  # or its path

Times = Optional[Iterable[Iterable[float]]]


class Error(Exception):
    """The command's message. Its status is 2 for bad usage, and 1 for bad input."""

    def __init__(self, message: str, status: int = 1) -> None:
        super().__init__(message)
        self.status = status


class Bar(NamedTuple):
    bar: int
    dim: int
    type: str
    birth: float
    death: float  # math.inf if it never dies


class Cycle(NamedTuple):
    bar: Bar
    at: float
    terms: list[tuple[int, tuple[str, ...]]]  # each cell's coefficient, and the names of its vertices


class Point(NamedTuple):
    birth: float
    death: float


def bars(data: Any, times: Times = None, **options: Any) -> list[Bar]:
    """The barcode, by dimension and then by name."""
    return sorted(map(_bar, _run("bars", data, times, options)), key=lambda bar: (bar.dim, bar.bar))


def cycles(data: Any, times: Times = None, **options: Any) -> list[Cycle]:
    """The cycles of the longest bars, whenever they are new, or at the times of the option `at`."""
    return [Cycle(_bar(row), row["at"], [(term["coef"], tuple(term["cell"])) for term in row["cycle"]])
            for row in _run("cycles", data, times, options)]


def diagrams(data: Any, times: Times = None, **options: Any) -> list[list[Point]]:
    """A list of points for each dimension, as GUDHI's distances take them. With clip=True they are finite."""
    found = bars(data, times, **options)
    highest = max([options.get("max_dim") or 1] + [bar.dim for bar in found])
    return [[Point(bar.birth, bar.death) for bar in found if bar.dim == dim] for dim in range(int(highest) + 1)]


def persistence(data: Any, times: Times = None, **options: Any) -> list[tuple[int, Point]]:
    """The same as one list, as GUDHI's persistence() returns it and its plots take it."""
    return [(bar.dim, Point(bar.birth, bar.death)) for bar in bars(data, times, **options)]


def _bar(row: dict[str, Any]) -> Bar:
    return Bar(row["bar"], row["dim"], row["type"], row["birth"], math.inf if row["death"] is None else row["death"])


def _is_array(value: Any) -> bool:
    return bool(getattr(value, "shape", ()))


def _save(data: Any, path: str) -> str:
    """The name of a file; an array is first written to this path."""
    if isinstance(data, (str, os.PathLike)):
        return os.fsdecode(data)
    if not hasattr(data, "dtype") or not hasattr(data, "tobytes") or hasattr(data, "mask"):
        raise TypeError(f"expected a file's name or a plain NumPy array, not {type(data).__name__}")
    header = repr({"descr": data.dtype.str, "fortran_order": False, "shape": tuple(data.shape)}).encode() + b"\n"
    with open(path, "wb") as file:
        file.write(b"\x93NUMPY\1\0" + len(header).to_bytes(2, "little") + header)
        file.write(data.tobytes())
    return path


def _save_lists(simplices: Iterable[Iterable[Any]], times: Iterable[Iterable[float]], path: str) -> str:
    """Line n of the file is simplex n, counted from 1."""
    simplices, times = list(simplices), list(times)
    if len(simplices) != len(times):
        raise ValueError(f"there are {len(simplices)} simplices and {len(times)} lists of times")
    with open(path, "w", encoding="utf-8") as file:
        for simplex, moments in zip(simplices, times):
            print(f"[{json.dumps(list(map(str, simplex)))}, [{', '.join(map(str, moments))}]]", file=file)
    return path


def _words(name: str, value: Any, folder: str) -> list[str]:
    option = "--" + name.replace("_", "-")
    if value is None or isinstance(value, bool):
        return [option] if value else []
    if name == "values":
        return [option, _save(value, os.path.join(folder, "values"))]
    values = list(map(str, value if isinstance(value, (list, tuple, range)) or _is_array(value) else [value]))
    if name in ("at", "step"):
        return [f"{option}={each}" for each in values]
    return [option, (":" if name in ("between", "during") else ",").join(values)]


def _run(action: str, data: Any, times: Times, options: dict[str, Any]) -> list[dict[str, Any]]:
    for name in {"format", "betti", "vertices", "space", "dry_run"} & options.keys():
        raise TypeError(f"{name} changes the kind of result, so give it to the command itself")
    with tempfile.TemporaryDirectory() as folder:
        words = [word for name, value in options.items() for word in _words(name, value, folder)]
        if times is not None:
            words += ["--import", "times", _save_lists(data, times, os.path.join(folder, "lists"))]
        else:
            items = data if isinstance(data, (list, tuple)) else [data]
            words += ["--"] + [_save(item, os.path.join(folder, f"array{i}")) for i, item in enumerate(items)]
        done = subprocess.run([COMMAND, action, "--format", "jsonl", *words], stdin=subprocess.DEVNULL,
                              capture_output=True, encoding="utf-8", errors="replace", check=False)
    said = done.stderr.replace(folder + os.sep, "")
    if done.returncode:
        raise Error(said.strip().rpartition("\n")[2] or f"{COMMAND} ended with status {done.returncode}",
                    done.returncode)
    sys.stderr.write(said)
    return [json.loads(line) for line in done.stdout.split("\n") if line]
