"""The sheet that an engineer signs: the `sizing` and `motion` templates, and each axis of a report."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

from ..calc import duty
from ..calc.expr import Term, Value, node, symbol, terms_in
from ..calc.move import PHASES
from ..calc.ops import one_of, text, where
from ..fields import (
    AXIS_COLUMNS,
    COLUMNS,
    DRIVE,
    MOVE,
    PHASE_COLUMNS,
    REQUIREMENTS,
    SCREW,
    SCREW_FIGURES,
    SPEED,
    SUPPORTS,
    TIME_UNIT,
)
from ..formats import DUTY_NAMES
from ..kinds import Field
from ..notation.formula import first_match, quoted
from ..sizing.axis import Axis, is_move
from ..sizing.checks import CHECKS, ERROR, FAIL, NOT_CHECKED, Criterion, axis_verdict
from ..sizing.drive_steps import AxisSteps
from ..sizing.evaluate import DRIVE_FIGURES, PRECISION_FIGURES
from ..sizing.move_steps import MoveSteps
from ..sizing.prepare import ROW_COLUMNS, STEEL
from ..sizing.rules import bullets, errors_for, warnings_for
from . import screw_list
from .diagrams import limit_diagrams, move_diagrams
from .live_sheet import LiveSheet, Pending, filled_count
from .page import LINE, Live
from .sheet_formula import NO_VALUE, in_symbols
from .styles import PERCENT, TEXT, number_format

DUTY_ROWS, MOST_DUTY_ROWS = 30, 2000
DUTY_LETTERS = dict(zip(DUTY_NAMES, "ABCDE", strict=True))
_TABLE_COLUMNS = {name: PHASE_COLUMNS[name] for name in ROW_COLUMNS} | {"time": replace(PHASE_COLUMNS["time"], unit="s or %")}
_MOVE_COLUMNS = {
    "direction": Term("direction", "dir", "", "Direction"),
    "ramp": Term("ramp", "ramp", "", "Ramp"),
}


class Layout(NamedTuple):
    """The ways in which one calculation sheet differs from another, before it is filled in."""

    move: bool = False
    rows: int = DUTY_ROWS
    drive_shown: bool = False
    in_report: bool = False  # it has its source in place of a list of screws
    has_errors: bool = False


def layout_for(axis: Axis, in_report: bool = True) -> Layout:
    rows = DUTY_ROWS
    while rows < len(axis.phases):
        rows *= 2  # few sizes, so that a batch has few layouts
    drive = any(
        column.name in axis.columns
        for column in (*DRIVE, COLUMNS["stroke"])
        if column.name != "nut_stiffness"
    )
    return Layout(is_move(axis), rows, drive or is_move(axis), in_report, bool(axis.errors))


def input_values(axis: Axis, sheet: LiveSheet) -> dict[str, Any]:
    """What to put in a calculation sheet's cells for a validated axis, by address."""
    notes = {
        "source": axis.source,
        "input_notes": " ".join(axis.warnings),
        "unsolved_errors": "\n".join(axis.errors),
    }
    named = {"axis": axis.name, **axis.columns, **notes}
    values = {
        sheet.names[name]: value for name, value in named.items() if name in sheet.names and value != ""
    }
    for row, phase in zip(sheet.table_rows, axis.phases, strict=False):
        cells = {name: getattr(phase, name) for name in ROW_COLUMNS} | {"phase": phase.name or None}
        values |= {f"{DUTY_LETTERS[name]}{row}": value for name, value in cells.items() if value is not None}
    return values


def _symbolic_steps(move: bool) -> AxisSteps:
    kind = MoveSteps if move else AxisSteps
    # A column with a step of its own name is that step's input, and the step is the value used.
    inputs = {
        name: symbol(replace(column, name=f"{name}_given" if hasattr(kind, name) else f"{name}_used"))
        for name, column in AXIS_COLUMNS.items()
    }
    rows = _MOVE_COLUMNS if move else _TABLE_COLUMNS
    inputs |= {term.name: node("term", term, value) for term, value in STEEL.items()}
    if move:
        inputs["time_unit"] = "s"  # type: ignore[assignment]
    return kind(inputs | {name: symbol(term, series=True) for name, term in rows.items()})


@cache
def calculation_sheet(layout: Layout) -> LiveSheet:
    return _Builder(layout).build()


class _Builder:
    def __init__(self, layout: Layout) -> None:
        self.layout, self.sheet, self.steps = layout, LiveSheet(), _symbolic_steps(layout.move)
        self.verdicts = {check: check.verdict(self.steps) for check in CHECKS}

    def build(self) -> LiveSheet:
        sheet, s, layout = self.sheet, self.steps, self.layout
        lives = s.moving_life, s.life_by_magnitude, s.life_by_direction, s.life_by_iso
        screw = terms_in(*(side for check in CHECKS if not check.optional for side in check.sides(s)), *lives)
        sheet.named = terms_in(*screw, *(getattr(s, name) for name in (*DRIVE_FIGURES, *PRECISION_FIGURES)))

        self.headline()
        sheet.section("Inputs: type in the yellow cells")
        self.inputs("Screw", SCREW)
        self.inputs("Supports", SUPPORTS)
        self.inputs("Requirements", REQUIREMENTS)
        move_charts = self.move() if layout.move else self.duty_table()
        sheet.breaks.append(sheet.row - 1)

        sheet.section("Checks")
        self.checks(check for check in CHECKS if not check.optional)
        self.warnings()
        limit_charts = self.chart_row(230 if layout.move else 260)
        sheet.section("Working")
        sheet.working(screw)
        self.drive_and_precision()

        sheet.start_helpers()
        if not layout.in_report:
            screw_list.model_cells(sheet)
        limit_diagrams(sheet, s, limit_charts)
        if move_charts:
            move_diagrams(sheet, s, move_charts)
        sheet.finish()
        return sheet

    def headline(self) -> None:
        sheet, layout = self.sheet, self.layout
        sheet.title(
            Live('"Ball screw sizing"&IFERROR(IF(TRIM(axis)="","",": "&axis),"")'),
            "motion" if layout.move else "sizing",
        )
        verdict = Pending(axis_verdict(list(self.verdicts.values())), f'IF(input_errors>0,"{ERROR}",{{}})')
        sheet.verdicts.append(sheet.put("A", verdict, "verdict", name="verdict"))
        sheet.put("B", "Governing", "small indent")
        used = [f"{check.name}_utilisation" for check in CHECKS]
        worst = first_match(
            ((f"{name}=utilisation", quoted(check.label)) for name, check in zip(used, CHECKS, strict=True)),
            NO_VALUE,
        )
        sheet.put("C", Live(f"IF(ISNUMBER(utilisation),{worst},{NO_VALUE})"), "bold shrink", name="governing")
        sheet.put(
            "D",
            Live(f"IF(COUNT({','.join(used)})>0,MAX({','.join(used)}),{NO_VALUE})"),
            "bold right",
            PERCENT,
            "utilisation",
        )
        unchecked = bullets(
            {check.label: one_of(verdict, NOT_CHECKED) for check, verdict in self.verdicts.items()}
        )
        status = (
            'IF(input_errors>0,input_errors&" to correct: see the notes in red.",'
            'IF(verdict="INCOMPLETE","Not checked:"&{}&". ","")&IF(warnings="None.","","See the warnings under the checks."))'
        )
        sheet.put("E:I", Pending(unchecked, status), "indent wrap small alert")
        sheet.end_row(26)
        if layout.in_report:
            sheet.put("A:I", None, "small shrink", TEXT, "source")
            sheet.end_row()
        if layout.has_errors:
            sheet.put(
                "A",
                "Errors in the source. Put the right values below, then clear the yellow cell.",
                "alert wrap top",
            )
            sheet.faults.append(sheet.put("B:I", None, "input small alert wrap top", TEXT, "unsolved_errors"))
            sheet.end_row(6 * LINE)

    def inputs(self, title: str, columns: Iterable[Field]) -> None:
        self.sheet.headings(
            {"A": title, "B": "Symbol", "C": ">Input", "D": "Unit", "E": ">Used", "F:I": "Help"}
        )
        for column in columns:
            self.input(column)

    def input(self, column: Field) -> None:
        s, name, listed = self.steps, column.name, not self.layout.in_report
        rules = [(rule.applies(s), rule.words(s)) for rule in errors_for(s) if rule.column == name]
        fallback = screw_list.listed(name) if listed and name in SCREW_FIGURES else ""
        help = screw_list.help_beside(name) if listed and name in ("model", *SCREW_FIGURES) else ""
        if name == "model" and listed:
            rules = [(True, symbol(Term("model_fault", "", "", "")))]
            self.sheet.validations.append(
                (f"C{self.sheet.row}", {"type": "list", "formula1": "screw_model", "allow_blank": True})
            )
        elif name == "model":
            help = quoted("A label here: its figures are entered below.")
        self.sheet.input(column, fallback, getattr(s, name) if hasattr(type(s), name) else None, rules, help)

    def duty_table(self) -> int:
        sheet, s = self.sheet, self.steps
        sheet.section("Duty cycle: a load, a speed or a feed, and a time for each phase")
        self.input(TIME_UNIT)
        cells = [f"{letter}{{row}}" for letter in "BCDE"]
        load, speed, feed, time = cells
        numbers = f"COUNT({load}:{time})=3,COUNT({speed}:{feed})=1,NOT(OR({','.join(f'ISLOGICAL({cell})' for cell in cells)}))"
        in_range = f"AND(ABS({load})<=1E+12,ABS(SUM({speed}:{feed}))<={SPEED:.0f},{time}>=0,{time}<=1E+12)"
        whole = f'IF(AND(J{{row}}=3,{numbers}),IF({in_range},"ok","out of range"),"needs 3 numbers")'
        shown = {"F": s.phase_speed, "G": duty.turns(s.phase_speed, s.phase_time)}
        shown |= {"H": s.phase_torque} if self.layout.drive_shown else {}
        inputs = {DUTY_LETTERS[name]: s.given[name] for name in ROW_COLUMNS}
        sheet.table(self.layout.rows, inputs, shown, "Phase", f'IF(J{{row}}=0,"",{whole})')
        rows, below = sheet.table_rows, sheet.row
        for sheet.row in rows:
            sheet.put("A", None, "input left shrink", TEXT)
            sheet.put("J", Live(filled_count(cells).replace("{row}", str(sheet.row))), "small")
        sheet.row = below
        sheet.names |= {
            DUTY_NAMES[name]: f"{letter}{rows[0]}:{letter}{rows[-1]}" for name, letter in DUTY_LETTERS.items()
        }
        sheet.names["duty_table"] = f"A{rows[0] - 1}:E{rows.stop}"
        self.means()
        return 0

    def move(self) -> int:
        sheet, s = self.sheet, self.steps
        self.inputs("Move", MOVE)
        sheet.section("Duty cycle of the move")
        steps = s.phase_accel, s.phase_load, s.phase_time, s.phase_speed, s.phase_top_speed, s.phase_torque
        sheet.table(
            len(PHASES), {"B": s.direction, "I": s.ramp}, dict(zip("DCEFGH", steps, strict=True)), "Phase", ""
        )
        below = sheet.row
        for row, (name, direction, ramp) in zip(sheet.table_rows, PHASES, strict=True):
            sheet.row = row
            sheet.put("A", name)
            sheet.put("B", direction, "right")
            sheet.put("I", ramp, "right")
        sheet.row = below
        self.means()
        return self.chart_row(190)

    def means(self) -> None:
        for step in self.steps.mean_load, self.steps.mean_speed:
            self.sheet.result(step, "bold")

    def chart_row(self, height: float) -> int:
        self.sheet.end_row(5)
        self.sheet.end_row(height)
        return self.sheet.row - 1

    def checks(self, checks: Iterable[Criterion]) -> None:
        sheet, s = self.sheet, self.steps
        sheet.headings(
            {
                "A": "Check",
                "B": ">Utilisation",
                "C": ">Demand",
                "D": "Unit",
                "E": ">Limit",
                "F": "^Verdict",
                "G:I": "Source",
            }
        )
        for check in checks:
            demand, limit = check.sides(s)
            sheet.put("A", check.label, "bold")
            sheet.step(
                "B", check.utilisation(s), shown_as=PERCENT, frame=f"IF(input_errors>0,{NO_VALUE},{{}})"
            )
            sheet.put("D", check.unit, "small indent")
            for column, side in ("C", demand), ("E", limit):
                if side is self.worked_out(check) and side.args[0].name not in sheet.names:
                    sheet.step(column, side)
                else:
                    sheet.put(column, Live(side.args[0].name), "right", number_format(check.unit))
            frame = f'IF(input_errors>0,"{NOT_CHECKED}",{{}})'
            sheet.verdicts.append(
                sheet.step("F", self.verdicts[check], "bold centre shrink", "General", frame)
            )
            sheet.put("G:I", self.worked_out(check).args[0].source, "small indent shrink")
            sheet.end_row(14)
            sheet.put("A:C", self.condition(check), "small shrink ruled")
            sheet.put(
                "D:I",
                Pending(self.remark(check), 'IF(input_errors>0,"",{})', strict=True),
                "small alert indent shrink ruled",
                name=f"{check.name}_remark",
            )
            sheet.end_row(14)

    def worked_out(self, check: Criterion) -> Value:
        """The side of a check whose formula it prints: its limit, unless that is simply an input."""
        demand, limit = check.sides(self.steps)
        return demand if check.limit in AXIS_COLUMNS else limit

    def condition(self, check: Criterion) -> str:
        demand, limit = (side.args[0].symbol for side in check.sides(self.steps))
        step = self.worked_out(check)
        return in_symbols(
            step.args[1], self.sheet.legible, f"{demand} ≤ {limit}, where {step.args[0].symbol} = "
        )[0]

    def remark(self, check: Criterion) -> Value:
        """What would pass, or what is missing."""
        remedies = [
            remedy._replace(
                value=Term(f"{check.name}_advice_{remedy.column}", "", "", f"{check.label}: {remedy.column}")(
                    remedy.value
                )
            )
            for remedy in check.remedies(self.steps)
            if not isinstance(remedy.value, float)
        ]
        offers = [where(remedy.possible, text(" • ", remedy.words), "") for remedy in remedies]
        needs = text("Needs", bullets(check.needs(self.steps)))
        possible: Value = False
        for remedy in remedies:
            possible = remedy.possible if possible is False else possible | remedy.possible
        failed = where(possible, text("Would pass with one of", *offers), needs)
        return where(
            one_of(self.verdicts[check], FAIL),
            failed,
            where(one_of(self.verdicts[check], NOT_CHECKED), needs, ""),
        )

    def warnings(self) -> None:
        sheet, s = self.sheet, self.steps
        lines = [where(rule.applies(s), text("• ", rule.words(s), "  "), "") for rule in warnings_for(s)]
        named = [
            Term(f"warning_{number}_text", "", "", "Warning")(line)
            for number, line in enumerate(lines, 1)
            if not isinstance(line, str)
        ]
        joined = "&".join(line.args[0].name for line in named)
        if self.layout.in_report:
            joined += '&IF(input_notes="","","• "&input_notes)'
        else:
            joined += '&IF(model_overridden,"• A typed figure differs from the model\'s, and wins.","")'
        sheet.named += [step for step in terms_in(*named) if step not in sheet.named]
        sheet.put("A", "Warnings", "bold top")
        sheet.put("J", Live(joined), "small shrink")
        sheet.put("B:I", Live(f'IF(J{sheet.row}="","None.",J{sheet.row})'), "small wrap top", name="warnings")
        if self.layout.in_report:
            sheet.put("K", None, "small shrink", TEXT, "input_notes")
        sheet.end_row(64)

    def drive_and_precision(self) -> None:
        sheet, s, shown = self.sheet, self.steps, self.layout.drive_shown
        if shown:
            sheet.breaks.append(sheet.row - 1)
        sheet.section(
            "Drive and precision"
            + ("" if shown else " (optional): click + at the left for the motor, preload and accuracy")
        )
        first = sheet.row
        self.inputs("Optional inputs", DRIVE if self.layout.move else (*DRIVE, COLUMNS["stroke"]))
        sheet.end_row(5)
        self.checks(check for check in CHECKS if check.optional)
        if not self.layout.move:
            sheet.paragraph(
                "A duty table has no accelerations, so its torques are a lower bound: they can fail a motor but not pass one. Use the motion template for that.",
                "small",
            )
        sheet.end_row(5)
        sheet.working(terms_in(*(getattr(s, name) for name in (*DRIVE_FIGURES, *PRECISION_FIGURES))))
        sheet.folded |= dict.fromkeys(range(first, sheet.row), not shown)
