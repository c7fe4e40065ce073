"""The page of the report's options."""

from typing import Any
from urllib.parse import quote

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from analysis.editions.actions.options import LONGEST_STATEMENT, save_options
from analysis.editions.models import ReportOptions
from analysis.editions.options import GAPS, options_of, unit_choices, unlisted_labs
from common.web.form_pages import edit_page, posted
from comparisons.access import Access, Right
from comparisons.scoping import edits

_USUAL = "usual"


class OptionsForm(forms.Form):
    def __init__(self, *args: Any, options: ReportOptions) -> None:
        super().__init__(*args)
        comparison = options.comparison
        self.units = {unit: each for unit, each in unit_choices(comparison).items() if len(each) > 1}
        self.initial = {
            **{_field_of(unit): options.difference_units.get(unit, _USUAL) for unit in self.units},
            "unlisted": unlisted_labs(options),
            "unlisted_reason": options.unlisted_reason,
            **{f"gap:{name}": options.statements.get(name, "") for name in GAPS},
        }
        for unit, choices in self.units.items():
            self.fields[_field_of(unit)] = forms.ChoiceField(
                label=_("For results in %(unit)s") % {"unit": unit},
                choices=[(_USUAL, _("Automatic")), *((each, each) for each in choices)],
            )
        self.fields["unlisted"] = forms.ModelMultipleChoiceField(
            comparison.participations.filter(measures=True),
            label=_("Do not list"),
            widget=forms.CheckboxSelectMultiple,
            required=False,
        )
        self.fields["unlisted_reason"] = _sentence(_("Why they are not listed"))
        for name, label in GAPS.items():
            self.fields[f"gap:{name}"] = _sentence(label)

    def unit_fields(self) -> list[forms.BoundField]:
        return [self[_field_of(unit)] for unit in self.units]

    def gap_fields(self) -> list[forms.BoundField]:
        return [self[f"gap:{name}"] for name in GAPS]

    def arguments(self) -> dict[str, Any]:
        data = self.cleaned_data
        chosen = {unit: data[_field_of(unit)] for unit in self.units}
        return {
            "difference_units": {unit: each for unit, each in chosen.items() if each != _USUAL},
            "unlisted": list(data["unlisted"]),
            "unlisted_reason": data["unlisted_reason"],
            "statements": {name: data[f"gap:{name}"] for name in GAPS},
        }


def _field_of(unit: str) -> str:
    return f"unit:{quote(unit)}"


def _sentence(label: Any) -> forms.CharField:
    widget = forms.Textarea({"rows": 2, "lang": "en"})
    return forms.CharField(label=label, required=False, max_length=LONGEST_STATEMENT, widget=widget)


@edits(Right.PILOT)
def options(request: HttpRequest, access: Access) -> HttpResponse:
    form = OptionsForm(*posted(request), options=options_of(access.comparison))
    back = reverse("editions", args=[access.comparison.pk])

    def save(_fields: dict[str, Any]) -> HttpResponse:
        save_options(access=access, **form.arguments())
        messages.success(request, _("The options are saved. They will be in the next edition."))
        return redirect(back)

    return edit_page(request, form, save, template="editions/options.html", back=back)
