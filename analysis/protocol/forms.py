"""The forms that issue and accept the protocol."""

from django import forms
from django.utils.translation import gettext_lazy as _

from analysis.editions.actions.guards import LONGEST_NOTE
from common.web.form_renderer import DateInput


class IssueForm(forms.Form):
    reason = forms.CharField(
        label=_("What has changed, and why"),
        help_text=_("It is printed in the protocol."),
        max_length=LONGEST_NOTE,
        widget=forms.Textarea({"rows": 3}),
    )
    respond_by = forms.DateField(label=_("To be accepted by"), widget=DateInput)


class AcceptForm(forms.Form):
    note = forms.CharField(
        label=_("Note"),
        help_text=_("For the pilot. If you cannot accept the protocol, write to the pilot instead."),
        max_length=LONGEST_NOTE,
        required=False,
        widget=forms.Textarea({"rows": 3}),
    )
