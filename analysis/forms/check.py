"""The form for checking a report that was made elsewhere."""

from django import forms
from django.utils.translation import gettext_lazy as _


class CheckForm(forms.Form):
    results = forms.FileField(
        label=_("The laboratories' results"),
        help_text=_(
            "A table with the columns point, lab, value, uncertainty, k and unit, or a spreadsheet like it."
        ),
    )
    printed = forms.FileField(
        label=_("The figures that the report prints"),
        help_text=_(
            "A table with the columns artefact, point, lab, quantity and printed. Quantities include "
            "reference, U_reference, chi2, birge_ratio, d, U_d and En. Write |0.81| for an absolute value."
        ),
    )
    recipe = forms.CharField(
        label=_("The method that the report states"),
        help_text=_("As a recipe in TOML. This one is the weighted mean with χ² exclusion."),
        initial='estimator = "weighted-mean"\nexclusion = "chi-squared"\n',
        required=False,
        widget=forms.Textarea({"rows": 6, "class": "font-monospace", "spellcheck": "false"}),
    )
    k = forms.CharField(
        label=_("Coverage factor k, where the results state none"), max_length=20, required=False
    )
    unit = forms.CharField(label=_("Unit, where the results state none"), max_length=50, required=False)
    decimal = forms.ChoiceField(
        label=_("Decimal mark"),
        choices=[("", _("As the files show")), (".", _("Point")), (",", _("Comma"))],
        required=False,
    )
    sheet = forms.CharField(
        label=_("Sheet with the results, if there are several"), max_length=100, required=False
    )
