"""From an id in an address to a package, stop or incident of the caller's comparison."""

from django.db.models import QuerySet
from django.http import Http404
from django.utils.translation import gettext as _

from comparisons.access import Access, Right
from comparisons.circulation.access import require_acts_for, sees_details
from comparisons.circulation.journeys import Journey, journeys_of
from comparisons.circulation.models import Incident, Photo, Stop, Unavailability


def find_package(access: Access, package_id: int) -> Journey:
    for journey in journeys_of([access.comparison]):
        if journey.package.pk == package_id:
            return journey
    raise Http404(_("There is no such package in this comparison."))


def find_stop(access: Access, stop_id: int) -> tuple[Journey, Stop]:
    for journey in journeys_of([access.comparison]):
        if stop := journey.stop(stop_id):
            return journey, stop
    raise Http404(_("There is no such stop in this comparison. The schedule may have changed."))


def find_own_stop(access: Access, stop_id: int) -> tuple[Journey, Stop]:
    journey, stop = find_stop(access, stop_id)
    require_acts_for(access, stop.lab)
    return journey, stop


def find_incident(access: Access, incident_id: int) -> Incident:
    standing = Incident.objects.filter(package__comparison=access.comparison, is_retracted=False)
    if incident := standing.filter(pk=incident_id).select_related("package", "lab").first():
        return incident
    raise Http404(_("There is no such incident in this comparison."))


def unavailabilities_for(access: Access) -> QuerySet[Unavailability]:
    """The pilot and the coordinator see every laboratory's, and a laboratory its own."""
    periods = Unavailability.objects.filter(lab__comparison=access.comparison).select_related("lab")
    return periods if access.may(Right.SEE_PROGRESS) else periods.filter(lab=access.participation)


def find_photo(access: Access, photo_id: int) -> Photo:
    photos = Photo.objects.filter(stop__package__comparison=access.comparison)
    photo = photos.filter(pk=photo_id).select_related("file", "stop__lab").first()
    if not photo or not sees_details(access, photo.stop.lab):
        raise Http404(_("There is no such photo in this comparison."))
    return photo
