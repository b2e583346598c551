"""Speed, as ratios within one run. `python run.py benchmark [name ...]`; docs/performance.md has the results."""

from __future__ import annotations

import csv
import io
import os
import random
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from math import pi
from pathlib import Path
from typing import Any

import numpy as np
import openpyxl

import xl_ballscrew as bs

PROJECT = Path(__file__).resolve().parent.parent
TABLES = bs.read_axes(PROJECT / "examples" / "axes.csv")
MOVES = bs.read_axes(PROJECT / "examples" / "moves.csv")
SAMPLE = 60  # axes, where a slow baseline is timed on a sample and scaled up


def seconds(job: Callable[[], object], repeats: int = 1) -> float:
    """The best of `repeats`."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        job()
        times.append(time.perf_counter() - start)
    return min(times)


def megabytes(usage: resource.struct_rusage) -> float:
    return usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def run(*arguments: object) -> tuple[float, float]:
    """A command's seconds, and its peak memory in MB."""
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{arguments} failed")
    return time.perf_counter() - start, megabytes(usage)


def varied(examples: list[bs.Axis], count: int) -> list[bs.Axis]:
    rng = random.Random(1)
    chosen = (examples[number % len(examples)] for number in range(count))
    return [
        replace(axis, name=f"Axis {number}", columns={**axis.columns, "span": rng.randint(1000, 1600)})
        for number, axis in enumerate(chosen)
    ]


def report(folder: Path, count: int, *options: str) -> tuple[float, float]:
    rows = [
        ({} if index else {"axis": axis.name, **axis.columns}) | {"load": p.load, "speed": p.speed, "time": p.time}
        for axis in varied(TABLES, count)
        for index, p in enumerate(axis.phases)
    ]
    text = io.StringIO()
    writer = csv.DictWriter(text, dict.fromkeys(name for row in rows for name in row))
    writer.writeheader()
    writer.writerows(rows)
    (table := folder / "axes.csv").write_text(text.getvalue(), newline="")
    return run(
        "-m",
        "xl_ballscrew",
        "report",
        table,
        *options,
        "-o",
        folder / f"{count}{'' if '--split' in options else '.xlsx'}",
    )


def a_users_script(axis: bs.Axis, output: Path) -> None:
    book = openpyxl.load_workbook(PROJECT / "workbook_templates" / "sizing.xlsx")

    def cells(name: str) -> Any:
        return book["Sizing"][book.defined_names[name].attr_text.partition("!")[2].replace("$", "")]

    for name, value in axis.columns.items():
        cells(name).value = value
    for name in "load", "speed", "time":
        for (cell,), phase in zip(cells(f"{name}s"), axis.phases, strict=False):
            cell.value = getattr(phase, name)
    book.save(output)


def split(folder: Path) -> Iterator[str]:
    ours, _ = report(folder, 1000, "--split")
    sample = varied(TABLES, SAMPLE)
    script = sum(seconds(partial(a_users_script, axis, folder / "a.xlsx")) for axis in sample) * 1000 / SAMPLE
    yield f"1,000 axes with --split over a user's script: {ours / script:.2f} ({ours:.1f} s, {script:.0f} s)"


def scaling(folder: Path) -> Iterator[str]:
    for count, options in (100, ()), (100, ("--split",)), (1000, ("--summary-only",)):
        (few, _), (many, memory) = report(folder, count, *options), report(folder, 10 * count, *options)
        form = options[0] if options else "one workbook"
        yield f"{10 * count:,} axes over {count:,}, {form}: {many / few:.1f} ({many:.1f} s, {memory:.0f} MB)"


def arrays(_: Path) -> Iterator[str]:
    rng = np.random.default_rng(1)
    d, span, rating, load, speed = (rng.uniform(low, 8 * low, 1_000_000) for low in (8, 300, 4000, 100, 300))

    def euler() -> Any:
        return 0.5 * 2 * pi**3 * 206_000 / 64 * d**4 / span**2

    def with_tetmajer() -> Any:
        return np.minimum(euler(), 0.5 * pi / 4 * d**2 * (335 - 0.62 * np.minimum(4 / 2**0.5 * span / d, 90)))

    pairs: dict[str, tuple[Callable[[], Any], Callable[[], Any]]] = {
        "buckling_load": (lambda: bs.buckling_load(d, span, "fixed-supported"), with_tetmajer),
        "buckling_load, euler": (lambda: bs.buckling_load(d, span, "fixed-supported", method="euler"), euler),
        "life_hours": (
            lambda: bs.life_hours(rating, load, speed),
            lambda: 1e6 / 60 * (rating / (1.2 * load)) ** 3 / speed,
        ),
    }
    for name, (ours, bare) in pairs.items():
        np.testing.assert_allclose(ours(), bare(), rtol=1e-12)
        yield f"{name} over bare NumPy, a million elements: {seconds(ours, 20) / seconds(bare, 20):.2f}"


def udf(_: Path) -> Iterator[str]:
    yield subprocess.check_output([sys.executable, Path(__file__).with_name("udf_call.py")], text=True).strip()


def select_once() -> None:
    rng, listed = random.Random(1), list(bs.read_catalog())
    with tempfile.TemporaryDirectory() as folder:
        with open(path := Path(folder, "screws.csv"), "w", newline="") as file:
            writer = csv.DictWriter(file, ["model", *{name: 0 for screw in listed for name in screw.figures}])
            writer.writeheader()
            writer.writerows({"model": f"S{number}", **rng.choice(listed).figures} for number in range(1000))
        catalog = bs.read_catalog(path)
    axes, screws = varied(MOVES, 1000), list(catalog)
    selections: list[bs.Selection] = []
    together = seconds(lambda: selections.extend(bs.select_screws(axes, catalog)))
    pairs = [(rng.choice(selections), rng.choice(screws)) for _ in range(2000)]
    singly = seconds(lambda: [selection.check(screw) for selection, screw in pairs]) * 1e6 / len(pairs)
    memory = megabytes(resource.getrusage(resource.RUSAGE_SELF))
    ratio = f"{singly / together:.0f} ({singly:.0f} s, {together:.1f} s, {memory:.0f} MB)"
    print(f"1,000 axes on 1,000 screws, one by one over together: {ratio}")


def selection(_: Path) -> Iterator[str]:
    yield subprocess.check_output([sys.executable, __file__, "--select-once"], text=True).strip()


# A child's peak memory starts at this process's, so those that measure it come first.
BENCHMARKS = {job.__name__: job for job in (selection, scaling, split, arrays, udf)}

if __name__ == "__main__":
    if sys.argv[1:] == ["--select-once"]:  # in a process of its own, to measure its memory
        select_once()
    else:
        for name in sys.argv[1:] or BENCHMARKS:
            with tempfile.TemporaryDirectory() as scratch:
                for line in BENCHMARKS[name](Path(scratch)):
                    print(line, flush=True)
