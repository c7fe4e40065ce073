"""One stop: its receipt, its dispatch and its packing slip. These pages stay light, for phones."""

from typing import Any

import qrcode
from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from qrcode.image.svg import SvgPathImage

from common.web.form_pages import edit_page, form_page, posted
from common.web.refusals import refusals_as_messages
from comparisons.access import Access, Right, people
from comparisons.circulation.access import acts_for
from comparisons.circulation.actions import custody
from comparisons.circulation.display import ShownStop, shown_stops
from comparisons.circulation.forms.custody import CorrectionForm, DispatchForm, FinishForm, ReceiptForm
from comparisons.circulation.models import Stop
from comparisons.circulation.selectors import find_own_stop, find_package, find_photo, find_stop
from comparisons.circulation.views.overview import tab_url
from comparisons.files import download
from comparisons.models import Role
from comparisons.scoping import edits, requires


def _stop_url(access: Access, stop: Stop) -> str:
    return reverse("stop", args=[access.comparison.pk, stop.pk])


@requires(Right.SEE_CIRCULATION)
def stop_page(request: HttpRequest, access: Access, stop_id: int) -> HttpResponse:
    _journey, stop = find_stop(access, stop_id)
    context = {
        "line": next(line for line in shown_stops(access) if line.stop == stop),
        "conditions": stop.conditions.select_related("artefact"),
        "photos": stop.photos.select_related("file"),
    }
    return render(request, "circulation/stop.html", context)


@requires(Right.SEE_CIRCULATION)
def receive(request: HttpRequest, access: Access, package_id: int) -> HttpResponse:
    """Where a slip's QR code leads. It names no stop, so it still holds if the route changes on the way."""
    journey = find_package(access, package_id)
    stops = [stop for stop in (journey.awaited_at, journey.holder, *journey.ahead) if stop]
    own = [stop for stop in stops if acts_for(access, stop.lab)]
    if not own:
        messages.error(request, _("This package is not expected at your laboratory. Tell the coordinator."))
        return redirect(tab_url(access))
    return redirect("stop" if own[0].received else "confirm-receipt", access.comparison.pk, own[0].pk)


@requires(Right.SEE_CIRCULATION)
def receipt(request: HttpRequest, access: Access, stop_id: int) -> HttpResponse:
    def confirm(data: dict[str, Any]) -> HttpResponse:
        custody.confirm_receipt(access=access, stop=stop, **data)
        messages.success(request, _("Thank you. The receipt is on record."))
        return redirect(_stop_url(access, stop))

    journey, stop = find_own_stop(access, stop_id)
    with refusals_as_messages(request):
        if request.method != "POST" or stop.received:
            custody.check_may_receive(access, journey, stop)
        return form_page(
            request,
            ReceiptForm(*posted(request), package=journey.package),
            confirm,
            template="circulation/entry.html",
            heading=_("Confirm receipt of %(package)s at %(lab)s")
            % {"package": stop.package, "lab": stop.lab},
            button=_("Confirm receipt"),
            back=_stop_url(access, stop),
        )
    return redirect(_stop_url(access, stop))


@requires(Right.SEE_CIRCULATION)
def dispatch(request: HttpRequest, access: Access, stop_id: int) -> HttpResponse:
    def confirm(data: dict[str, Any]) -> HttpResponse:
        custody.confirm_dispatch(access=access, stop=stop, **data)
        messages.success(request, _("Thank you. The dispatch is on record.") if goes_on else _("Saved."))
        return redirect(_stop_url(access, stop))

    journey, stop = find_own_stop(access, stop_id)
    goes_on = journey.after(stop) is not None
    heading = _("Record the dispatch of %(package)s from %(lab)s") if goes_on else _("Finish at %(lab)s")
    with refusals_as_messages(request):
        if request.method != "POST" or stop.dispatched:
            custody.check_may_dispatch(journey, stop)
        return form_page(
            request,
            (DispatchForm if goes_on else FinishForm)(*posted(request)),
            confirm,
            template="circulation/entry.html",
            heading=heading % {"package": stop.package, "lab": stop.lab},
            button=_("Confirm dispatch") if goes_on else _("Save"),
            slip=reverse("packing-slip", args=[access.comparison.pk, stop.pk]) if goes_on else "",
            back=_stop_url(access, stop),
        )
    return redirect(_stop_url(access, stop))


@edits(Right.SEE_CIRCULATION)
def correct(request: HttpRequest, access: Access, stop_id: int) -> HttpResponse:
    def save(data: dict[str, Any]) -> HttpResponse:
        custody.correct_custody(access=access, stop=stop, **data)
        messages.success(request, _("The entry is corrected."))
        return redirect(_stop_url(access, stop))

    _journey, stop = find_own_stop(access, stop_id)
    return edit_page(
        request,
        CorrectionForm(*posted(request), stop=stop),
        save,
        template="circulation/entry.html",
        heading=_("Correct the entry of %(lab)s") % {"lab": stop.lab},
        intro=_("The old entry, the new one and your reason are kept in the comparison's history."),
        back=_stop_url(access, stop),
    )


@requires(Right.SEE_CIRCULATION)
def packing_slip(request: HttpRequest, access: Access, stop_id: int) -> HttpResponse:
    journey, stop = find_own_stop(access, stop_id)
    following = journey.after(stop)
    # Under codes this is the one place where a laboratory learns another's name, and only while it needs to.
    addressed = following and (access.knows_all_labs or following.lab.is_pilot or stop == journey.holder)
    address = settings.SITE_URL + reverse("receive-package", args=[access.comparison.pk, journey.package.pk])
    contacts = following.lab.memberships.active().filter(is_contact=True) if following and addressed else None
    context = {
        "line": ShownStop(access, journey, stop),
        "following": following,
        "recipient": following.lab if following and addressed else None,
        "contacts": contacts and contacts.select_related("user"),
        "coordinators": people(access.comparison, Role.COORDINATOR),
        "address": address,
        "qr_code": qrcode.make(address, image_factory=SvgPathImage).to_string(encoding="unicode"),
    }
    return render(request, "circulation/slip.html", context)


@requires(Right.SEE_CIRCULATION)
def photo(request: HttpRequest, access: Access, photo_id: int) -> HttpResponseBase:
    found = find_photo(access, photo_id)
    return download(found.file, found.content_type)
