"""The form for the link to a parent comparison at one point."""

import math
import re
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from analysis.engine.rounding import relative_unit
from analysis.forms.entries import EntryForm
from analysis.forms.fields import NumberField
from analysis.models import recipe_of
from analysis.recipes import Recipe
from analysis.recipes.tables import Scoped
from common.problems import TextError
from common.quantities.numbers import parse_number
from comparisons.models import Comparison
from participants.protocol import points_of

SPARE_ROWS = 3
COLUMNS = {
    "d": _("Its D in the parent"),
    "u": _("Standard uncertainty of its result there"),
    "correlation": _("Correlation of its two results"),
    "weight": _("Its weight there"),
    "U_d": _("U(D) as published"),
}
NEEDED = ("lab", "d", "u", "correlation")
# The units of a link's figures, by the power of ten that turns them into the recipe's pure numbers.
UNITS = {
    "": _("The point's unit"),
    "2": _("Relative, in per cent"),
    "6": _("Relative, in parts in 10⁶"),
    "9": _("Relative, in parts in 10⁹"),
    "0": _("Relative, as pure numbers (0.002 for 0.2 per cent)"),
}


def _rescaled(link: Mapping[str, Any], power: int) -> dict[str, Any]:
    """With every figure that has a unit times 10 to this power."""

    def scaled(figures: Mapping[str, Any]) -> dict[str, Any]:
        names = (name for name in ("u_reference", "d", "u", "U_d") if figures.get(name) is not None)
        return {**figures, **{name: f"{Decimal(str(figures[name])).scaleb(power):f}" for name in names}}

    return scaled(link) | {part: [scaled(lab) for lab in link.get(part, [])] for part in ("labs", "others")}


def _relative_at(recipe: Recipe, link: Scoped, comparison: Comparison) -> set[bool]:
    """Whether the points that a link covers are evaluated relatively."""
    points = ((point.artefact.name, point.label) for point in points_of(comparison))
    return {recipe.settings_for(*point)["relative"] for point in points if link.covers(*point)}


def keep_meaning_of_links(before: Recipe, after: Recipe, comparison: Comparison) -> None:
    """A link's figures are relative where its point is, so that choice cannot change under them."""
    for link in after.link:
        if link in before.link and _relative_at(before, link, comparison) != _relative_at(
            after, link, comparison
        ):
            text = _(
                "The figures of the link to %(parent)s are relative only in a relative evaluation, so this "
                "would change what they mean. Remove the link first, and enter it again afterwards. "
                "Or change both at once under “Edit as text”."
            )
            raise forms.ValidationError(text % {"parent": link.parent})


def _scope(entry: Mapping[str, Any]) -> Scoped:
    return Scoped(artefact=entry.get("artefact", ""), points=tuple(entry.get("points", ())))


class LinkForm(EntryForm):
    table, title, adding = "link", _("Link to a parent comparison"), _("Link a point")
    explanation = _(
        "Gives every laboratory a degree of equivalence D with the parent's reference value, through those "
        "that took part in both. Enter the parent report's figures for one point. To link a whole "
        "loop, choose all artefacts."
    )
    template_name = "analysis/link_form.html"

    parent = forms.CharField(label=_("Identifier of the parent comparison"), max_length=100)
    unit = forms.ChoiceField(
        label=_("Unit of every D and uncertainty below"),
        help_text=_("They are relative where the recipe has a relative evaluation, and only there."),
        choices=list(UNITS.items()),
        required=False,
    )
    u_reference = NumberField(
        label=_("Standard uncertainty of the parent's reference value"), help_text=_("At k = 1.")
    )
    others = forms.CharField(
        label=_("The parent's other laboratories"),
        help_text=_("For the chart. One on each line: name; D; U(D). Or paste three spreadsheet columns."),
        required=False,
        widget=forms.Textarea({"rows": 4}),
    )

    @classmethod
    def initial_from(cls, entry: dict[str, Any], comparison: Comparison) -> dict[str, Any]:
        if _relative_at(recipe_of(comparison), _scope(entry), comparison) == {True}:
            power = round(math.log10(relative_unit(min(2 * lab["u"] for lab in entry["labs"])).factor))
            entry = _rescaled(entry, power) | {"unit": str(power)}
        rows = [{"correlation": 0} | lab for lab in entry["labs"]]
        cells = {f"{name}_{row}": value for row, lab in enumerate(rows) for name, value in lab.items()}
        others = "\n".join("{lab}; {d}; {U_d}".format(**other) for other in entry.get("others", []))
        return entry | cells | {"others": others}

    def add_fields(self) -> None:
        super().add_fields()
        self.fields["points"].required, self.fields["points"].help_text = True, ""
        self.row_count = len(self.initial.get("labs", [])) + SPARE_ROWS
        while f"d_{self.row_count}" in self.data:  # typed while the entry had more rows
            self.row_count += 1
        for row in range(self.row_count):
            self.fields[f"lab_{row}"] = self.lab_field(required=False)
            for name, label in COLUMNS.items():
                self.fields[f"{name}_{row}"] = NumberField(label=label, required=False)
        for field in (field for row in self.rows() for field in row):
            field.field.widget.attrs["aria-label"] = field.label

    def rows(self) -> list[list[forms.BoundField]]:
        return [[self[f"{name}_{row}"] for name in ("lab", *COLUMNS)] for row in range(self.row_count)]

    def clean_others(self) -> list[dict[str, str]]:
        others, problems = [], []
        for number, line in enumerate(self.cleaned_data["others"].splitlines(), 1):
            cells = [cell.strip() for cell in re.split(r"[\t;]", line.strip())]
            try:
                if len(cells) == 3:
                    others.append(
                        {"lab": cells[0], "d": parse_number(cells[1]), "U_d": parse_number(cells[2])}
                    )
                elif any(cells):
                    raise TextError(str(_("Give the name, D and U(D), separated by semicolons.")))
            except TextError as error:
                problems.append(_("Line %(line)d: %(problem)s") % {"line": number, "problem": error})
        if problems:
            raise forms.ValidationError(problems)
        return others

    def clean(self) -> None:
        labs = []
        for row in range(self.row_count):
            cells = {name: self.cleaned_data.pop(f"{name}_{row}", None) for name in ("lab", *COLUMNS)}
            if any(cells.values()):
                labs.append(cells)
                for name in NEEDED:
                    if not cells[name] and f"{name}_{row}" not in self.errors:
                        self.add_error(f"{name}_{row}", _("This is needed."))
        if not labs:
            self.add_error("lab_0", _("Give at least one link laboratory."))
        self.cleaned_data["labs"] = labs
        if not self.errors:
            self._check_unit()

    def _check_unit(self) -> None:
        relative = _relative_at(recipe_of(self.comparison), _scope(self.cleaned_data), self.comparison)
        if True in relative and not self.cleaned_data["unit"]:
            self.add_error(
                "unit", _("This point is evaluated relatively. Choose the relative unit of your figures.")
            )
        if False in relative and self.cleaned_data["unit"]:
            text = _(
                "This point is not evaluated relatively. Give the figures in its unit, or first choose a "
                "relative evaluation in the method."
            )
            self.add_error("unit", text)

    def given(self) -> dict[str, Any]:
        given = super().given()
        power = given.pop("unit", None)
        return _rescaled(given, -int(power)) if power else given
