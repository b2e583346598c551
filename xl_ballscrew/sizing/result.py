"""What checking an axis gives."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any

from .axis import Axis


@dataclass(frozen=True, kw_only=True)
class Advice:
    """One change that would make a failed check pass: set `column` to `value`."""

    column: str
    value: float | str
    text: str


@dataclass(frozen=True, kw_only=True)
class Check:
    """`verdict` is "pass", "fail" or "not checked"; `missing` then names the inputs that it lacks."""

    verdict: str
    unit: str
    demand: float | None = None
    limit: float | None = None
    utilisation: float | None = None
    missing: tuple[str, ...] = ()
    advice: tuple[Advice, ...] = ()


@dataclass(frozen=True, kw_only=True)
class AxisResult:
    """`verdict` is "pass", "fail", "incomplete" or "error". The fields are those of the JSON report.

    `axis` is the axis as it was checked, with its model's figures filled in.
    """

    axis: Axis
    verdict: str
    checks: Mapping[str, Check]
    governing: str | None = None
    mean_load: float | None = None
    mean_speed: float | None = None
    life: float | None = None
    moving_life: float | None = None
    life_by_rule: Mapping[str, float | None] | None = None
    phases: tuple[Mapping[str, Any], ...] | None = None
    drive: Mapping[str, Any] | None = None
    precision: Mapping[str, Any] | None = None
    warnings: tuple[str, ...] = ()
    errors: tuple[str, ...] = ()

    def as_json(self) -> dict[str, Any]:
        sections = {name: getattr(self, name) for name in ("life_by_rule", "phases", "drive", "precision")}
        figures = ("verdict", "governing", "mean_load", "mean_speed", "life", "moving_life")
        return {
            "axis": self.axis.name,
            "source": self.axis.source,
            **{name: getattr(self, name) for name in figures},
            "checks": {name: _check_as_json(check) for name, check in self.checks.items()},
            **{name: _listed(section) for name, section in sections.items() if section is not None},
            "warnings": list(self.warnings),
            "errors": list(self.errors),
        }


def _listed(section: Any) -> Any:
    return list(section) if isinstance(section, tuple) else section


def _check_as_json(check: Check) -> dict[str, Any]:
    return vars(check) | {"missing": list(check.missing), "advice": list(map(asdict, check.advice))}
