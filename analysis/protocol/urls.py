from django.urls import include, path, register_converter

from analysis.editions.views.texts import texts
from analysis.protocol import api as api_views
from analysis.protocol import files, views
from analysis.reports.api import file_view
from analysis.reports.models import FILES, OF_PROTOCOL
from analysis.reports.urls import ReportName


class ProtocolName(ReportName):
    regex = r"protocol\.(?:pdf|docx)"


register_converter(ProtocolName, "protocol")

_VERSION = "protocol/versions/<int:number>/"

_pages = [
    path("protocol/text/", texts, {"document": "protocol"}, name="protocol-texts"),
    path("protocol/issue/", views.issue, name="issue-protocol"),
    path("protocol/preview/<protocol:kind>", views.preview_file, name="protocol-preview-file"),
    path(f"{_VERSION}<protocol:kind>", views.version_file, name="protocol-file"),
    path(f"{_VERSION}accept/", views.accept, name="accept-protocol"),
    path(f"{_VERSION}accept/<int:lab_id>/", views.record_acceptance, name="record-acceptance"),
]
_NEWEST = "The newest protocol that the caller may read. Before any is issued, the pilot gets a preview."
# Name, address, who checks the right, and description.
_FILES = (
    ("protocol", "", files.newest_file, _NEWEST),
    ("protocol-preview", "protocol/preview/", files.preview_file, "The work in progress, for the pilot."),
    ("protocol-version", _VERSION, files.version_file, "One version of the protocol."),
)
_api = [
    path("protocol/versions/", api_views.VersionsView.as_view(), name="api-protocol-versions"),
    path(f"{_VERSION}acceptances/", api_views.AcceptancesView.as_view(), name="api-protocol-acceptances"),
    *(
        path(address + FILES[kind][0], file_view(order, kind, about), name=f"api-{name}-{kind.split('-')[1]}")
        for name, address, order, about in _FILES
        for kind in OF_PROTOCOL
    ),
]
pages = [path("comparisons/<int:comparison_id>/", include(_pages))]
api = [path("comparisons/<int:comparison_id>/", include(_api))]
