"""Checking an uploaded report's figures, for the page and the API. Nothing is stored."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from analysis.engine import check_printed, read_printed
from analysis.engine.figures import Check
from analysis.recipes import read_recipe
from common.problems import InputError, Problem, refusal
from participants.readers import ReadOptions, read_results

# Explanations are searched for while the person waits. The command line has no such limit.
MOST_RESULTS = 2000

T = TypeVar("T")


def check_report(
    *,
    results: UploadedFile,
    printed: UploadedFile,
    recipe: str = "",
    k: str = "",
    unit: str = "",
    decimal: str = "",
    sheet: str = "",
) -> Check:
    problems: list[Problem] = []

    def attempt(name: str | None, read: Callable[[], T]) -> T | None:
        try:
            return read()
        except InputError as error:
            problems.extend(
                replace(p, place=", ".join(filter(None, [name, p.place]))) for p in error.problems
            )
            return None

    options = ReadOptions(k=k, unit=unit, decimal=decimal, sheet=sheet)
    reading = attempt(
        results.name, lambda: read_results(results.read(), name=results.name or "", options=options)
    )
    figures = attempt(
        printed.name, lambda: read_printed(printed.read(), name=printed.name or "", decimal=decimal)
    )
    method = attempt(_("Recipe"), lambda: read_recipe(recipe.encode()))
    if reading is None or figures is None or method is None:
        raise InputError(problems)
    if len(reading.rows) > MOST_RESULTS:
        cause = _("The site checks up to %d results.") % MOST_RESULTS
        raise refusal(results.name or "", cause, _("Use the command “pilotlab check”."))
    return check_printed(reading.rows, method, figures)
