"""The forms for artefacts and points."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from comparisons.models import Comparison
from comparisons.nominals import points_from_list


class ArtefactForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=200, help_text=_("For example: Dial gauge 0-10 mm"))
    serial_number = forms.CharField(label=_("Serial number"), max_length=100, required=False)
    description = forms.CharField(
        label=_("Description"), max_length=5000, required=False, widget=forms.Textarea({"rows": 2})
    )

    def __init__(self, *args: Any, comparison: Comparison, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["monitor"] = forms.ModelChoiceField(
            comparison.participations.filter(is_pilot=False),
            label=_("Stability monitored by"),
            help_text=_(
                "This laboratory measures the artefact again, to show whether it changed on its travels."
            ),
            empty_label=_("The pilot laboratory"),
            required=False,
        )


class ReportingForm(forms.Form):
    unit = forms.CharField(
        label=_("Unit of the results"),
        max_length=50,
        help_text=_("For example mm. Write 1 for a pure number."),
    )
    deviation = forms.BooleanField(
        label=_("Results are deviations from the nominal value"),
        help_text=_("Leave it off if laboratories report the whole value, such as 100.002 at the point 100."),
        required=False,
    )
    resolution = forms.CharField(
        label=_("Resolution"),
        help_text=_("Of an indicating instrument, in the unit of the results. It helps to catch slips."),
        max_length=100,
        required=False,
    )


class PointListForm(ReportingForm):
    nominals = forms.CharField(
        label=_("Points"),
        help_text=_(
            "Paste the nominal values, one on each line. Add a word to tell two apart (100 internal), "
            "or a unit where it differs from that of the results (5 kg)."
        ),
        max_length=200_000,
        widget=forms.Textarea({"rows": 6}),
    )
    field_order = ["nominals"]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        shared = {name: data.pop(name, "") for name in ("deviation", "resolution")}
        try:
            listed = points_from_list(data.pop("nominals", ""), data.pop("unit", ""))
        except forms.ValidationError as error:
            raise forms.ValidationError({"nominals": error.messages}) from None
        return data | {"points": [point | shared for point in listed]}


class NewArtefactForm(PointListForm, ArtefactForm):
    field_order = ["name", "nominals", "unit", "deviation", "resolution"]


class PointForm(ReportingForm):
    label = forms.CharField(label=_("Name of the point"), max_length=200)
    nominal = forms.CharField(label=_("Nominal value"), max_length=100, required=False)
    nominal_unit = forms.CharField(label=_("Unit of the nominal value"), max_length=50, required=False)
    field_order = ["label", "nominal", "nominal_unit"]

    def __init__(self, *args: Any, has_results: bool = False, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if has_results:
            self.fields["reason"] = forms.CharField(
                label=_("Reason for the change"),
                help_text=_(
                    "Needed for another nominal value, as results rest on it. The laboratories are asked to "
                    "confirm theirs. They all read this, so give no result and name no laboratory."
                ),
                max_length=2000,
                required=False,
                widget=forms.Textarea({"rows": 2}),
            )
