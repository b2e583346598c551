"""Checking axes and choosing screws, as Python calls."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from .errors import BallScrewError
from .fields import COLUMNS
from .functions.arguments import like
from .inputs.axis_files import read_axis_file
from .inputs.catalogues import built_in_catalog
from .inputs.headers import MAKER
from .kinds import Field, Number
from .sizing.axis import Axis
from .sizing.catalog import Catalog, with_model
from .sizing.evaluate import evaluate
from .sizing.prepare import validated
from .sizing.result import AxisResult
from .sizing.selection import Filters, Selection, rank

_TOP = Number("top", "", "", "Top", low=1, help="How many screws to list.")


def read_axes(file: str | PathLike[str]) -> list[Axis]:
    """The axes in a table, a filled template or a report. A bad axis comes back with its `errors`.

    Raises `BallScrewError` if the file cannot be read at all, and warns of columns that were not used.
    """
    reading = read_axis_file(Path(file))
    if reading.errors:
        raise BallScrewError(reading.errors[0])
    for notice in reading.notices:
        warnings.warn(notice, stacklevel=2)
    return reading.axes


def check_axis(axis: Axis, catalog: Catalog | None = None) -> AxisResult:
    """Run every check on one axis. Bad input gives the verdict "error", never an exception."""
    axis = validated(axis)
    if "model" in axis.columns:
        axis = with_model(axis, built_in_catalog() if catalog is None else catalog)
    return evaluate(axis)


def select_screws(
    axes: Iterable[Axis],
    catalog: Catalog | None = None,
    *,
    top: int | None = None,
    maker: str | Sequence[str] | None = None,
    finish: str | Sequence[str] | None = None,
    lead: float | Sequence[float] | None = None,
    min_dia: float | None = None,
    max_dia: float | None = None,
) -> list[Selection]:
    """For each axis, the screws that pass every check: smallest first, then by dynamic rating."""
    catalog = built_in_catalog() if catalog is None else catalog
    bounds = {"min_dia": min_dia, "max_dia": max_dia}
    filters = Filters(
        _each(MAKER, maker),
        _each(COLUMNS["finish"], finish),
        _each(COLUMNS["lead"], lead),
        *(None if dia is None else like(COLUMNS["nominal_dia"], name=name).read(dia) for name, dia in bounds.items()),
    )
    wanted, most = filters.admit(catalog), None if top is None else int(_TOP.read(top))
    return [rank(validated(axis), catalog, wanted, most) for axis in axes]


def _each(field: Field, given: Any) -> list[Any]:
    values = () if given is None else given if isinstance(given, list | tuple) else [given]
    return [field.read(value) for value in values]
