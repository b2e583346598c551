"""What the user states about one axis."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import TYPE_CHECKING

from ..fields import MOVE

if TYPE_CHECKING:
    from .catalog import Catalog

# A stroke also serves a duty table, for the accuracy budget.
MOVE_ONLY = tuple(column.name for column in MOVE if column.name != "stroke")


@dataclass(frozen=True, kw_only=True)
class Phase:
    """One row of a duty cycle: a signed load in N, a speed in rpm or a feed in mm/s, and a time."""

    load: float
    time: float
    speed: float | None = None
    feed: float | None = None
    name: str = ""


@dataclass(frozen=True)
class Axis:
    """An axis: `columns` by the names of the axis table, and either `phases` or a move among the columns.

    The readers fill in the rest: where the axis came from, and what was wrong or notable there.
    """

    name: str
    columns: Mapping[str, float | str] = field(default_factory=dict)
    phases: Sequence[Phase] = ()
    _: KW_ONLY
    source: str = ""
    errors: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    _places: Mapping[str, str] = field(default_factory=dict, repr=False, compare=False)
    _own_list: Catalog | None = field(default=None, repr=False, compare=False)  # a template's Screws sheet


def is_move(axis: Axis) -> bool:
    return not axis.phases and any(name in axis.columns for name in MOVE_ONLY)


def place_of(axis: Axis, column: str) -> str:
    """Where a column's value stands, to begin a message with."""
    return axis._places.get(column) or f"{axis.source or axis.name}, {column}"
