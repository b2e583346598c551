"""One UDF call through xlwings' CallUDF, over an empty UDF with the same arguments. Needs its own process."""

from __future__ import annotations

import importlib
import sys
from functools import partial
from pathlib import Path
from timeit import timeit
from typing import Any

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests"))
windows: Any = importlib.import_module("support.windows")
windows.load()
xw: Any = importlib.import_module("xlwings")
udfs: Any = importlib.import_module(windows.UDFS)

CALLS = {
    "BS_BUCKLING": (17.5, 1100.0, "fixed-supported", *[windows.OMITTED] * 3),
    "BS_LIFE": (5400.0, 225.0, 400.0, 1.5, windows.OMITTED),
}


def empty_like(name: str, raw: bool) -> str:
    """Adds an empty UDF with the same parameters to the module, and returns its name."""

    def empty(*_: object) -> float:
        return 1.0

    empty.__annotations__ = {}
    empty.__signature__ = signature = getattr(udfs, name).__signature__  # type: ignore[attr-defined]
    for parameter in signature.parameters if raw else ():
        xw.arg(parameter, "raw")(empty)
    setattr(udfs, "EMPTY", xw.func(empty))  # noqa: B010
    return "EMPTY"


for name, values in CALLS.items():
    cells = tuple(value if value == windows.OMITTED else windows.Range(value) for value in values)
    ratios = []
    for arguments, raw in (cells, False), (cells, True), (values, True):
        jobs = [partial(windows.call_udf, windows.UDFS, called, arguments) for called in (name, empty_like(name, raw))]
        ours, empty = map(min, zip(*([timeit(job, number=300) for job in jobs] for _ in range(30)), strict=True))
        ratios.append(f"{ours / empty:.2f}")
    print(
        f"{name} over an empty UDF (plain; raw; raw and typed values): {'; '.join(ratios)} ({ours / 300 * 1e6:.0f} µs)"
    )
