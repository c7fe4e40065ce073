"""The form that takes a schedule table."""

from django import forms
from django.utils.translation import gettext_lazy as _

from comparisons.circulation.forms.planning import ContentsForm, PackageForm

ORDERS = [("dmy", _("The day: 03/04 is 3 April")), ("mdy", _("The month: 03/04 is 4 March"))]


class ImportForm(ContentsForm):
    file = forms.FileField(label=_("File"), required=False, help_text=_("Excel, OpenDocument or CSV."))
    text = forms.CharField(
        label=_("Or paste the table"),
        required=False,
        strip=False,
        max_length=200_000,
        widget=forms.Textarea({"rows": 6}),
    )
    date_order = forms.ChoiceField(
        label=_("Which comes first in the dates?"),
        required=False,
        choices=[("", _("Tell from the dates, and ask if they leave it open")), *ORDERS],
    )
    # Shown only once the file has turned out to need it.
    encoding = forms.CharField(
        label=_("Text encoding"), required=False, max_length=40, widget=forms.HiddenInput
    )
    is_archived = PackageForm.base_fields["is_archived"]
    field_order = ["file", "text", "date_order", "encoding"]

    def clean(self) -> None:
        if bool(self.cleaned_data.get("file")) == bool(self.cleaned_data.get("text", "").strip()):
            self.add_error("file", _("Choose a file or paste the table, but not both."))
