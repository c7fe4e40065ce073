import re

from django.urls import path, register_converter

from analysis.reports import actions, views
from analysis.reports.api import file_view
from analysis.reports.models import FILES, NEVER_PUBLIC, Kind

PUBLISHED = (Kind.PDF, Kind.DOCX, Kind.XLSX, Kind.ABSTRACT)
REPORTS = (*PUBLISHED, *NEVER_PUBLIC)


class ReportName:
    """The name that ends a file's address, as its kind."""

    regex = "(?:{})".format("|".join(re.escape(FILES[kind][0]) for kind in REPORTS))

    def to_python(self, value: str) -> str:
        return next(str(kind) for kind, (name, _type) in FILES.items() if name == value)

    def to_url(self, value: str) -> str:
        return FILES[value][0]


class ReportOrBundleName(ReportName):
    regex = rf"(?:{ReportName.regex}|bundle\.zip)"


register_converter(ReportName, "report")
register_converter(ReportOrBundleName, "report_or_bundle")

_COMPARISON = "comparisons/<int:comparison_id>/"
_PUBLIC = "public/<int:comparison_id>/"
_EDITION = "editions/<str:name>/"
_PART = "parts/<int:part>/"
_SUMMARY = "laboratories/<int:lab_id>/summary.pdf"

pages = [
    path(f"{_COMPARISON}report/{_EDITION}<report_or_bundle:kind>", views.edition_file, name="edition-file"),
    path(f"{_COMPARISON}report/{_EDITION}{_PART}<report:kind>", views.edition_file, name="edition-part-file"),
    path(f"{_COMPARISON}report/{_EDITION}{_SUMMARY}", views.summary_file, name="summary-file"),
    path(f"{_COMPARISON}report/preview/<report:kind>", views.preview_file, name="preview-file"),
    path(f"{_COMPARISON}report/preview/{_PART}<report:kind>", views.preview_file, name="preview-part-file"),
    path(f"{_PUBLIC}<report_or_bundle:kind>", views.public_file, name="public-file"),
    path(f"{_PUBLIC}{_PART}<report:kind>", views.public_file, name="public-part-file"),
]

_NEWEST = "Of the newest edition that the caller may see. Before Draft A, the pilot gets a preview."
_OF_PART = "Of chosen artefacts. Parts are numbered from 1, in the order of the edition's `parts`."
# Name, address, who checks the right, kinds and description.
_API = (
    ("report", "", actions.newest_file, REPORTS, _NEWEST),
    ("preview", "preview/", actions.preview_file, REPORTS, "The work in progress, for the pilot."),
    ("edition", _EDITION, actions.edition_file, (*REPORTS, Kind.BUNDLE), "Of one edition."),
    ("part", _EDITION + _PART, actions.edition_file, REPORTS, _OF_PART),
)
api = [
    path(f"{_COMPARISON}{address}{FILES[kind][0]}", file_view(order, kind, about), name=f"api-{name}-{kind}")
    for name, address, order, kinds, about in _API
    for kind in kinds
] + [
    path(
        f"{_COMPARISON}{_EDITION}{_SUMMARY}",
        file_view(
            actions.summary_file, Kind.SUMMARY, "A laboratory's one-page summary, for it and the pilot."
        ),
        name="api-summary-pdf",
    )
]
