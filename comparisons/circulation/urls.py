from django.urls import include, path

from comparisons.circulation.api import custody as api_custody
from comparisons.circulation.api import incidents as api_incidents
from comparisons.circulation.api import planning as api_planning
from comparisons.circulation.api import replanning as api_replanning
from comparisons.circulation.api import schedule_import as api_import
from comparisons.circulation.views import custody, incidents, overview, planning, replanning, schedule_import

PACKAGE, STOP = "packages/<int:package_id>/", "stops/<int:stop_id>/"
INCIDENT, PHOTO = "incidents/<int:incident_id>/", "photos/<int:photo_id>/"
PERIOD = "unavailable/<int:period_id>/"

_pages = [
    path("", overview.circulation, name="circulation"),
    path("calendar.ics", overview.calendar, name="circulation-calendar"),
    path("plan/", planning.plan, name="plan-circulation"),
    path("import/", schedule_import.import_page, name="import-schedule"),
    path("unavailable/new/", planning.add_unavailability, name="add-unavailability"),
    path(f"{PERIOD}remove/", planning.remove_unavailability, name="remove-unavailability"),
    path(PACKAGE, planning.edit_package, name="edit-package"),
    path(f"{PACKAGE}baseline/", planning.edit_schedule, name="edit-schedule"),
    path(f"{PACKAGE}remove/", planning.remove_package, name="remove-package"),
    path(f"{PACKAGE}replan/", replanning.choose, name="replan"),
    path(f"{PACKAGE}replan/<slug:change>/", replanning.replan, name="replan-change"),
    path(f"{PACKAGE}receive/", custody.receive, name="receive-package"),
    path(f"{PACKAGE}incident/", incidents.report, name="report-incident"),
    path(INCIDENT, incidents.update, name="update-incident"),
    path(f"{INCIDENT}retract/", incidents.retract, name="retract-incident"),
    path(STOP, custody.stop_page, name="stop"),
    path(f"{STOP}receipt/", custody.receipt, name="confirm-receipt"),
    path(f"{STOP}dispatch/", custody.dispatch, name="confirm-dispatch"),
    path(f"{STOP}correct/", custody.correct, name="correct-custody"),
    path(f"{STOP}slip/", custody.packing_slip, name="packing-slip"),
    path(PHOTO, custody.photo, name="receipt-photo"),
]
_api = [
    path("", api_custody.StopsView.as_view(), name="api-circulation"),
    path("import/", api_import.ImportView.as_view(), name="api-import-schedule"),
    path("packages/", api_planning.PackagesView.as_view(), name="api-packages"),
    path(PACKAGE, api_planning.PackageView.as_view(), name="api-package"),
    path(f"{PACKAGE}baseline/", api_planning.BaselineView.as_view(), name="api-baseline"),
    path(f"{PACKAGE}replan/", api_replanning.ReplanView.as_view(), name="api-replan"),
    path(f"{PACKAGE}incidents/", api_incidents.NewIncidentView.as_view(), name="api-report-incident"),
    path("incidents/", api_incidents.IncidentsView.as_view(), name="api-incidents"),
    path(INCIDENT, api_incidents.IncidentView.as_view(), name="api-incident"),
    path(f"{INCIDENT}retract/", api_incidents.RetractionView.as_view(), name="api-retract-incident"),
    path(STOP, api_custody.StopView.as_view(), name="api-stop"),
    path(f"{STOP}receipt/", api_custody.ReceiptView.as_view(), name="api-confirm-receipt"),
    path(f"{STOP}dispatch/", api_custody.DispatchView.as_view(), name="api-confirm-dispatch"),
    path(f"{STOP}correct/", api_custody.CorrectionView.as_view(), name="api-correct-custody"),
    path(f"{STOP}photos/", api_custody.PhotosView.as_view(), name="api-add-photos"),
    path(PHOTO, api_custody.PhotoView.as_view(), name="api-receipt-photo"),
    path("unavailable/", api_planning.UnavailabilitiesView.as_view(), name="api-unavailabilities"),
    path(PERIOD, api_planning.UnavailabilityView.as_view(), name="api-unavailability"),
]
pages = [
    path("comparisons/<int:comparison_id>/circulation/", include(_pages)),
    path("overdue/", overview.overdue, name="overdue"),
]
api = [
    path("comparisons/<int:comparison_id>/circulation/", include(_api)),
    path(
        "comparisons/<int:comparison_id>/circulation.ics",
        api_custody.CalendarView.as_view(),
        name="api-circulation-calendar",
    ),
    path("overdue/", api_custody.OverdueView.as_view(), name="api-overdue"),
]
