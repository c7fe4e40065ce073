"""The form for the link to a parent comparison at one point."""

import re
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from analysis.forms.entries import EntryForm
from analysis.forms.fields import NumberField
from common.problems import TextError
from common.quantities.numbers import parse_number

SPARE_ROWS = 3
COLUMNS = {
    "d": _("Its D in the parent"),
    "u": _("Standard uncertainty of its result there"),
    "correlation": _("Correlation of its two results"),
    "weight": _("Its weight there"),
    "U_d": _("U(D) as published"),
}
NEEDED = ("lab", "d", "u", "correlation")


class LinkForm(EntryForm):
    table, title, adding = "link", _("Link to a parent comparison"), _("Link a point")
    explanation = _(
        "Gives every laboratory a degree of equivalence D with the parent's reference value, through those "
        "that took part in both. Enter the parent report's figures for one point, in that point's unit."
    )
    template_name = "analysis/link_form.html"

    parent = forms.CharField(label=_("Identifier of the parent comparison"), max_length=100)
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
    def initial_from(cls, entry: dict[str, Any]) -> dict[str, Any]:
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
