"""The page and the API route that import a schedule table."""

from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from common.problems import InputError
from common.web.form_pages import form_page, posted
from comparisons.access import Access, Right
from comparisons.api.base import valid
from comparisons.circulation.actions.planning import import_schedule
from comparisons.circulation.api.base import ManagedView, named_artefacts
from comparisons.circulation.api.planning import PackageDetailsSerializer
from comparisons.circulation.api.shapes import PackageSerializer
from comparisons.circulation.forms.planning import ContentsForm, PackageForm
from comparisons.circulation.models import Package
from comparisons.circulation.schedule_tables import read_schedule
from comparisons.circulation.views.overview import tab_url
from comparisons.identifiers import split_identifiers
from comparisons.scoping import requires

MOST_BYTES = 5 * 1024 * 1024
ORDERS = [("dmy", _("The day: 03/04 is 3 April")), ("mdy", _("The month: 03/04 is 4 March"))]


def import_table(
    access: Access,
    *,
    file: Any = None,
    text: str = "",
    date_order: str = "",
    encoding: str = "",
    **package: Any,
) -> Package:
    if file and file.size > MOST_BYTES:
        raise ValidationError(
            {"file": gettext("This file is larger than 5 MB. Save the schedule on its own.")}
        )
    comparison = access.comparison
    rows = read_schedule(
        file.read() if file else text.encode(),
        name=file.name if file else "schedule.txt",
        identifiers=[comparison.identifier, *split_identifiers(comparison.former_identifiers)],
        date_order=date_order,
        encoding=encoding if file else "utf-8",
    )
    return import_schedule(access=access, rows=rows, **package)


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


@requires(Right.MANAGE_CIRCULATION)
def import_page(request: HttpRequest, access: Access) -> HttpResponse:
    def read(data: dict[str, Any]) -> HttpResponse:
        try:
            import_table(access, **data)
        except InputError as error:
            for question in error.questions:
                if question.option == "encoding":
                    form.fields["encoding"].widget = forms.Select(
                        choices=[(c.value, c.label) for c in question.choices]
                    )
            raise ValidationError([str(problem) for problem in error.problems[:30]]) from error
        messages.success(request, _("The schedule is imported. Check its dates below."))
        return redirect(tab_url(access))

    form = ImportForm(*posted(request), comparison=access.comparison)
    return form_page(
        request,
        form,
        read,
        template="circulation/import_schedule.html",
        heading=_("Import a schedule"),
        button=_("Import"),
        back=tab_url(access),
    )


class ScheduleFileSerializer(PackageDetailsSerializer):
    file = serializers.FileField()
    date_order = serializers.RegexField(
        r"^(dmy|mdy)$", required=False, help_text="If the dates leave it open."
    )
    encoding = serializers.CharField(
        max_length=40, required=False, help_text="Of a text file, if it is unclear."
    )


class ImportView(ManagedView):
    parser_classes = [MultiPartParser]

    @extend_schema(request=ScheduleFileSerializer, responses={201: PackageSerializer})
    def post(self, request: Request, comparison_id: int) -> Response:
        """Makes a package from a schedule table."""
        data = named_artefacts(self.access, valid(ScheduleFileSerializer, request))
        return self.package(import_table(self.access, **data).pk, status=201)
