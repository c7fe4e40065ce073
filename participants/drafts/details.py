"""The fields of a draft other than the grid's: details, budgets (“b12-0-name”) and attachments (“file-…”)."""

import datetime
import json
import re
from collections import defaultdict
from dataclasses import asdict
from typing import Any

from django.utils.translation import gettext as _

from common.problems import Problem
from comparisons.events import sha256_of
from comparisons.models import Detail, Point
from participants.drafts.grid import Fields
from participants.readers.formats.budget import ComponentEntry
from participants.submissions.context import Reporting, key_of
from participants.submissions.statement import COMPONENT_FIELDS, DATES, TEXTS, BudgetEntry

MOST_COMPONENTS = 200
_OF_BUDGET = re.compile(r"b(\d+)-(\d+)-([a-z]+)")


def submitted_details(reporting: Reporting) -> dict[str, str]:
    statement = reporting.submitted
    fields = {name: str(value or "") for name, value in asdict(statement.details).items()}
    for budget in statement.budgets:
        point = reporting.points[budget.artefact, budget.point]
        fields[f"b{point.pk}-unit"] = budget.unit
        for number, component in enumerate(budget.components):
            fields |= {f"b{point.pk}-{number}-{name}": text for name, text in asdict(component).items()}
    for file in statement.attachments:
        fields[file_field(file.name)] = json.dumps([file.name, file.sha256])
    return fields


def read_details(fields: Fields) -> tuple[dict[str, Any], list[Problem]]:
    details: dict[str, Any] = {name: fields.get(name, "") for name in TEXTS}
    problems = []
    for name in DATES:
        try:
            details[name] = datetime.date.fromisoformat(fields[name]) if fields.get(name) else None
        except ValueError:
            cause, remedy = _("This is not a date."), _("Write it like 2025-03-31.")
            problems.append(Problem(str(Detail.DATES.label), cause, remedy, field=name))
    return details, problems


def budget_lines(fields: Fields) -> dict[int, dict[int, ComponentEntry]]:
    """By point id and line number, the lines that hold anything."""
    texts: dict[int, dict[int, dict[str, str]]] = defaultdict(lambda: defaultdict(dict))
    for name, text in fields.items():
        if text and (match := _OF_BUDGET.fullmatch(name)):
            texts[int(match[1])][int(match[2])][match[3]] = text
    return {pk: {n: ComponentEntry(**lines[n]) for n in sorted(lines)} for pk, lines in texts.items()}


def budget_entry(point: Point, fields: Fields, lines: dict[int, ComponentEntry]) -> BudgetEntry:
    artefact, label = key_of(point)
    unit = fields.get(f"b{point.pk}-unit") or point.unit
    return BudgetEntry(artefact=artefact, point=label, unit=unit, components=tuple(lines.values()))


def read_budgets(reporting: Reporting, fields: Fields) -> list[BudgetEntry]:
    lines = budget_lines(fields)
    return [budget_entry(p, fields, lines[p.pk]) for p in reporting.points.values() if p.pk in lines]


def budget_names(point: Point) -> set[str]:
    cells = {f"b{point.pk}-{n}-{name}" for n in range(MOST_COMPONENTS) for name in COMPONENT_FIELDS}
    return cells | {f"b{point.pk}-unit"}


def file_field(name: str) -> str:
    """One field for each name, so that a new file replaces its namesake."""
    return f"file-{sha256_of(name)[:16]}"


def attached(fields: Fields) -> list[tuple[str, str]]:
    """The name and hash of each attachment."""
    found = (json.loads(text) for name, text in fields.items() if name.startswith("file-") and text)
    return sorted((name, sha256) for name, sha256 in found)
