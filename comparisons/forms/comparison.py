"""The forms that start a comparison and change its settings."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from common.web.form_renderer import DateInput
from comparisons.models import Comparison, ComparisonKind, Detail


class NamingForm(forms.Form):
    identifier = forms.CharField(
        label=_("Identifier"), max_length=100, help_text=_("The registered name. You can change it later.")
    )
    title = forms.CharField(label=_("Title"), max_length=250)
    kind = forms.ChoiceField(
        label=_("Kind of comparison"),
        help_text=_("The protocol and the report use its terms, such as KCRV."),
        choices=[("", _("Not stated")), *ComparisonKind.choices],
        required=False,
    )


class NewComparisonForm(NamingForm):
    pilot_lab = forms.CharField(label=_("Acronym of your laboratory, the pilot"), max_length=60)
    pilot_measures = forms.BooleanField(
        label=_("The pilot laboratory reports results too"),
        help_text=_("If so, the others' values are sealed from you until you have submitted your own."),
        initial=True,
        required=False,
    )
    copy_of = forms.TypedChoiceField(
        label=_("Start from"),
        help_text=_(
            "A copy takes the settings, artefacts, points, laboratories and method, but no results or people."
        ),
        coerce=int,
        empty_value=None,
        required=False,
    )

    def __init__(self, *args: Any, earlier: list[Comparison], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        copies = [(c.pk, _("A copy of %s") % c.identifier) for c in earlier]
        self.fields["copy_of"].choices = [("", _("An empty comparison")), *copies]  # type: ignore[attr-defined]
        if not earlier:
            del self.fields["copy_of"]


class SettingsForm(NamingForm):
    former_identifiers = forms.CharField(
        label=_("Former identifiers"),
        help_text=_(
            "Separated by semicolons. Once measuring has begun, a replaced identifier is added here."
        ),
        max_length=400,
        required=False,
    )
    measurand = forms.CharField(
        label=_("Measurand"),
        help_text=_("The quantity and its reference conditions, in a sentence."),
        max_length=2000,
        required=False,
        widget=forms.Textarea({"rows": 2}),
    )
    instructions = forms.CharField(
        label=_("Instructions to participants"),
        max_length=50_000,
        required=False,
        widget=forms.Textarea({"rows": 6}),
    )
    required_details = forms.MultipleChoiceField(
        label=_("Required with the results"),
        choices=Detail,
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )
    days_to_report = forms.IntegerField(
        label=_("Days to report after measuring"),
        help_text=_("Gives each laboratory its own deadline, once the circulation is planned."),
        min_value=0,
        max_value=1000,
    )
    results_due = forms.DateField(
        label=_("All results due by"),
        help_text=_(
            "For laboratories with no deadline of their own. A late result is accepted and marked late."
        ),
        required=False,
        widget=DateInput,
    )
    uses_codes = forms.BooleanField(
        label=_("Laboratories appear under codes"),
        help_text=_("For proficiency tests: each laboratory knows only its own code."),
        required=False,
    )
    requires_second_factor = forms.BooleanField(
        label=_("Members must use two-step sign-in"),
        help_text=_("A code from an authenticator app, as well as the password."),
        required=False,
    )


class ReasonForm(forms.Form):
    reason = forms.CharField(label=_("Reason"), max_length=2000, widget=forms.Textarea({"rows": 3}))
