"""The figures that a report prints, and whether a computed one agrees."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from analysis.engine import rounding
from analysis.engine.figures import Point
from analysis.recipes.names import match
from analysis.recipes.values import suggestion
from common.problems import InputError, Problem
from common.quantities.numbers import read_numbers
from common.sheets.cells import Cell, Sheet
from common.sheets.files import read_cells

# fmt: off
POINT_QUANTITIES = (
    "reference", "u_reference", "U_reference", "tau", "robust_sd", "added_uncertainty", "n", "chi2_initial",
    "chi2_critical_initial", "chi2", "chi2_dof", "chi2_critical", "p_value", "consistent", "birge_ratio",
    "chi2_before_added",
    "birge_limit", "birge_passed", "stability_change", "stability_limit", "excluded_by_rule",
    "u_reference_relative", "U_reference_relative", "k_reference", "dof_reference", "cutoff",
    "drift.slope_per_day", "drift.u_slope_per_day", "drift.slope_per_year", "drift.u_slope_per_year",
    "drift.U_slope_per_year", "loop.chi2", "link.delta", "link.u_delta", "link.U_delta",
    "link.shift", "link.chi2",
)
RESULT_QUANTITIES = (
    "value", "u", "U", "u_adjusted", "U_adjusted", "correction", "in_reference", "weight", "chi2_term",
    "d", "u_d", "U_d", "En", "satisfactory", "z", "z_prime", "zeta",
    "pilot_correction", "series_correction", "corrected", "dof_d", "k_d",
    "loop.d", "loop.u_d", "loop.U_d", "loop.En", "loop.satisfactory",
    "link.d", "link.u_d", "link.U_d", "link.En", "link.satisfactory",
)
# fmt: on
_VERDICTS = (
    "consistent",
    "birge_passed",
    "in_reference",
    "satisfactory",
    "loop.satisfactory",
    "link.satisfactory",
)
_WORDS = {"yes": True, "true": True, "no": False, "false": False}
_COLUMNS = ("artefact", "point", "lab", "quantity", "printed")


@dataclass(frozen=True, kw_only=True)
class Printed:
    artefact: str = ""
    point: str
    lab: str = ""
    quantity: str
    text: str  # as in the table
    figure: Decimal | bool | tuple[str, ...]  # a number with its printed digits, a verdict, or labs
    absolute: bool = False
    place: str = ""

    def computed(self, point: Point) -> Any:
        """The figure that follows from the results, as exact text where there is any."""
        part, _, name = self.quantity.rpartition(".")
        source: Mapping[str, Any] = point
        if part:
            source = source[part] or {}
        if self.lab:
            source = next((result for result in source.get("results", []) if result["lab"] == self.lab), {})
        return source.get(f"{name}_text", source.get(name))

    def agrees(self, point: Point) -> bool:
        """Within one unit of the last printed digit."""
        computed = self.computed(point)
        if computed is None:
            return False
        if isinstance(self.figure, tuple):
            labs = [result["lab"] for result in point["results"]]
            return {match(lab, labs) for lab in self.figure} == set(computed)
        if isinstance(self.figure, bool):
            return self.figure is computed
        number = Decimal(computed).copy_abs() if self.absolute else Decimal(computed)
        if self.quantity in ("n", "chi2_dof"):  # counts are not rounded
            return number == self.figure
        # The margin is for a float that should lie exactly one unit away.
        return abs(number - self.figure) <= Decimal("1.000000001").scaleb(-self._places(self.figure))

    def computed_text(self, point: Point) -> str:
        """To one place more than was printed."""
        computed = self.computed(point)
        if computed is None or isinstance(self.figure, tuple):
            return "; ".join(computed or []) or "none"
        if isinstance(self.figure, bool):
            return "yes" if computed else "no"
        show = rounding.en if self.quantity.endswith("En") else rounding.fixed
        return show(computed, 0 if isinstance(computed, int) else self._places(self.figure) + 1)

    @staticmethod
    def _places(figure: Decimal) -> int:
        return -int(figure.as_tuple().exponent)


def read_printed(data: bytes, *, name: str, encoding: str = "", decimal: str = "") -> list[Printed]:
    """A table with the columns artefact (optional), point, lab, quantity and printed. Raises InputError."""
    columns, rows = _table(read_cells(data, name=name, encoding=encoding))
    entries = [
        {name: row[i] for name, i in columns.items()}
        for row in rows
        if row[columns["printed"]].text.strip("-–—")
    ]
    if not any(cell.text for row in rows for cell in row):
        raise InputError([Problem("", "The table has headings but no rows.", "Add the printed figures.")])
    problems = [problem for entry in entries if (problem := _problem(entry))]
    words = (*_VERDICTS, "excluded_by_rule")
    numeric = [entry["printed"] for entry in entries if entry["quantity"].text not in words]
    try:
        read = read_numbers([cell._replace(text=_without_bars(cell.text)) for cell in numeric], decimal)
    except InputError as error:
        raise InputError(problems + error.problems) from None
    numbers = {cell: Decimal(text or "NaN") for cell, text in zip(numeric, read, strict=True)}
    for cell, number in numbers.items():
        if not number.is_finite() or abs(number.adjusted()) > 100 or len(number.as_tuple().digits) > 100:
            problems.append(Problem(cell.place, f"“{cell.text}” is not a usable number.", "Correct it."))
    if problems:
        raise InputError(problems)
    return [_printed(entry, numbers.get(entry["printed"])) for entry in entries]


def _table(sheets: list[Sheet]) -> tuple[dict[str, int], list[list[Cell]]]:
    for sheet in sheets:
        for start, row in enumerate(sheet.rows, 1):
            headings = [cell.text.casefold() for cell in row]
            if {"point", "quantity", "printed"} <= set(headings):
                for name in _COLUMNS:
                    if headings.count(name) > 1:
                        cause = f"Two columns are headed “{name}”."
                        raise InputError([Problem(row[0].row_place, cause, "Rename one of them.")])
                columns = {name: headings.index(name) for name in _COLUMNS if name in headings}
                return columns, sheet.rows[start:]
    cause = "No row has the headings “point”, “quantity” and “printed”."
    raise InputError([Problem("", cause, "Head the columns artefact, point, lab, quantity and printed.")])


def _without_bars(text: str) -> str:
    return text[1:-1].strip() if len(text) > 2 and text[0] == text[-1] == "|" else text


def _problem(entry: dict[str, Cell]) -> Problem | None:
    quantity, printed = entry["quantity"], entry["printed"]
    has_lab = "lab" in entry and entry["lab"].text
    if quantity.text not in POINT_QUANTITIES + RESULT_QUANTITIES:
        known = list(RESULT_QUANTITIES if has_lab else POINT_QUANTITIES)
        return Problem(
            quantity.place, f"“{quantity.text}” is not a quantity.", suggestion(quantity.text, known)
        )
    if has_lab and quantity.text in POINT_QUANTITIES:
        return Problem(quantity.place, f"{quantity.text} belongs to the whole point.", "Leave “lab” empty.")
    if not has_lab and quantity.text in RESULT_QUANTITIES:
        return Problem(quantity.place, f"{quantity.text} belongs to one result.", "Name its laboratory.")
    if quantity.text in _VERDICTS and printed.text.casefold() not in _WORDS:
        return Problem(printed.place, f"“{printed.text}” is not a verdict.", "Write yes or no.")
    return None


def _printed(entry: dict[str, Cell], number: Decimal | None) -> Printed:
    text = {name: cell.text for name, cell in entry.items()}
    shown = text.pop("printed")
    figure: Decimal | bool | tuple[str, ...]
    if number is not None:
        figure = number
    elif text["quantity"] in _VERDICTS:
        figure = _WORDS[shown.casefold()]
    else:
        figure = (
            ()
            if shown.casefold() == "none"
            else tuple(lab.strip() for lab in shown.split(";") if lab.strip())
        )
    absolute = shown != _without_bars(shown)
    return Printed(**text, text=shown, figure=figure, absolute=absolute, place=entry["printed"].row_place)
