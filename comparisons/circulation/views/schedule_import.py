"""The page that imports a schedule table."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _

from common.problems import InputError
from common.web.form_pages import form_page, posted
from comparisons.access import Access, Right
from comparisons.circulation.actions.schedule_import import import_table
from comparisons.circulation.forms.schedule_import import ImportForm
from comparisons.circulation.views.overview import tab_url
from comparisons.scoping import requires

MOST_PROBLEMS_SHOWN = 30  # a wrong column spoils every row, and the form must stay in sight


@requires(Right.MANAGE_CIRCULATION)
def import_page(request: HttpRequest, access: Access) -> HttpResponse:
    def read(data: dict[str, Any]) -> HttpResponse:
        try:
            import_table(access=access, **data)
        except InputError as error:
            for question in error.questions:
                if question.option == "encoding":
                    form.fields["encoding"].widget = forms.Select(
                        choices=[(c.value, c.label) for c in question.choices]
                    )
            raise InputError(error.problems[:MOST_PROBLEMS_SHOWN]) from error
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
