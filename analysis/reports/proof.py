"""The report as it stands, for the writing page."""

from functools import partial

import orjson
from django.utils import translation
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from analysis import engine
from analysis.editions.content import Content
from analysis.editions.documents import Proof, WrittenDocument
from analysis.editions.sections import SECTIONS
from analysis.editions.snapshot import gather
from analysis.models import Evaluation
from analysis.recipes import Recipe
from analysis.reports.chapters.report import report
from analysis.reports.document.model import Document
from analysis.reports.subject import Subject
from analysis.writing.live import Code, Places
from analysis.writing.values import Values, place_of
from comparisons.access import Access, Right, locked


def report_proof(access: Access) -> Proof:
    """It has the dashboard's figures: computing them afresh could take a minute for each word saved."""
    with locked(access.comparison.pk) as comparison:
        gathered = gather(comparison, name="Preview", stage="preview", issued_by="")
        stored = Evaluation.objects.get(comparison=comparison)
    if not access.may(Right.SEE_ALL_RESULTS):
        stand_in = _("[sealed]")
    elif stored.is_stale:
        stand_in = _("[being computed]")
    elif not stored.figures:
        stand_in = _("[not evaluated]")
    else:
        subject = Subject({**gathered.content, "figures": orjson.loads(stored.figures)})
        return Proof(subject.manuscript, partial(_laid_out, subject), Values(subject))
    # Made without any result, so that not even the number of a table can depend on one.
    results = gathered.inputs.results
    figures = engine.evaluate([], Recipe(), points=results.points, labs=results.labs)
    empty: Content = {**gathered.content, "figures": figures, "rows": [], "recipe": ""}
    subject = Subject({**empty, "submissions": [], "checks": [], "amendments": []})
    value_of = partial(_standing_in, Values(subject).places, stand_in)
    is_computing = stored.is_stale and access.may(Right.SEE_ALL_RESULTS)
    return Proof(
        subject.manuscript,
        partial(_laid_out, subject),
        value_of,
        is_incomplete=True,
        is_computing=is_computing,
    )


def _laid_out(subject: Subject) -> Document:
    with translation.override(None):
        return report(subject)


def _standing_in(places: Places, stand_in: str, code: Code) -> str:
    place_of(code, places)
    return stand_in


REPORT = WrittenDocument(
    name="report",
    title=gettext_lazy("The report's text"),
    sections=SECTIONS,
    route="texts",
    template="editions/texts.html",
    proof=report_proof,
    has_figures=True,
)
