"""The import of a whole table of results, collected elsewhere, as a new comparison."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from accounts.models import User
from common.problems import InputError, Problem
from common.row_limits import figure_faults, label_faults
from common.rows import Row
from comparisons.access import Access, access_to
from comparisons.actions.comparison import create_comparison, require_may_pilot, start_measuring
from comparisons.actions.laboratories import enrol, update_laboratory
from comparisons.actions.protocol import add_points, save_artefact
from comparisons.actions.seal import open_seal
from comparisons.models import Artefact, Participation, Point, SealOpening
from comparisons.nominals import point_from_label
from participants.submissions.revision import store_revision
from participants.submissions.statement import Details, Statement


@transaction.atomic
def import_results(
    *,
    user: User,
    rows: Sequence[Row],
    identifier: str,
    title: str,
    pilot_lab: str,
    names: Mapping[str, Mapping[str, Any]] | None = None,
    details: Mapping[str, Details] | None = None,
    deviations: bool = False,
    **settings: Any,
) -> Access:
    """The pilot's laboratory comes first; the others and the points keep the table's order.

    By acronym, `names` gives a laboratory's `name`, `country`, `also_written` and `address`, and `details`
    its method, dates and so on. Rows with no artefact go to one named after the title.
    `settings` are those of `create_comparison`.
    """
    require_may_pilot(user)
    if problems := table_problems(rows):
        raise InputError(problems)
    by_lab: dict[str, list[Row]] = {acronym: [] for acronym in labs_in_order(rows)}
    for row in rows:
        by_lab[row.lab].append(row)
    measuring = {row.lab for row in rows if row.role == "result"}
    pilot_lab = next((lab for lab in by_lab if lab.casefold() == pilot_lab.strip().casefold()), pilot_lab)
    access = create_comparison(
        user=user,
        identifier=identifier,
        title=title,
        pilot_lab=pilot_lab,
        pilot_measures=pilot_lab in measuring,
        **settings,
    )
    names, details = names or {}, details or {}
    labs = {pilot_lab: update_laboratory(access=access, lab=access.participation, **names.get(pilot_lab, {}))}
    for acronym in by_lab:
        if acronym != pilot_lab:
            given: dict[str, Any] = {**names.get(acronym, {}), "acronym": acronym}
            labs[acronym] = enrol(access.comparison, user, measures=acronym in measuring, **given)
    artefacts = _add_artefacts(access, rows, labs)
    points = _add_points(access, rows, artefacts, deviations)
    for acronym in measuring:
        measured = {row.artefact for row in by_lab[acronym] if row.role == "result"}
        labs[acronym].skipped_artefacts.set(each for name, each in artefacts.items() if name not in measured)
    start_measuring(access=access)
    open_seal(access.comparison, user, SealOpening.IMPORTED)
    for acronym, own in by_lab.items():
        statement = Statement(rows=own, details=details.get(acronym, Details()))
        lab = labs[acronym]
        store_revision(
            user=user, lab=lab, statement=statement, points=points, revision=1, on_behalf=not lab.is_pilot
        )
    return access_to(user, access.comparison.pk)


def table_problems(rows: Sequence[Row]) -> list[Problem]:
    """Why a table that could be read still cannot be a comparison."""
    if not any(row.role == "result" for row in rows):
        return [Problem("", _("The table holds no results."))]
    if not any(row.lab for row in rows):
        return [Problem("", _("The table does not say whose results these are."), _("Add a column “lab”."))]
    problems, seen = [], set()
    units: dict[tuple[str, str], str] = {}
    monitors: dict[str, str] = {}
    for row in rows:
        key = row.artefact, row.point
        problems += [error.at(row.place) for _field, error in (*label_faults(row), *figure_faults(row))]
        if not row.lab:
            problems.append(Problem(row.place, _("No laboratory is named."), _("Fill in its acronym.")))
        if (unit := units.setdefault(key, row.unit)) != row.unit:
            cause = _("Other results for this point are in “%(unit)s”.") % {"unit": unit}
            problems.append(Problem(row.place, cause, _("Give them all in one unit.")))
        if row.role == "result":
            if (row.lab, *key) in seen:
                cause = _("This laboratory already has a result for this point.")
                problems.append(Problem(row.place, cause, _("Remove one, or mark it as a repeat.")))
            seen.add((row.lab, *key))
        elif (monitor := monitors.setdefault(row.artefact, row.lab)) != row.lab:
            cause = _("%(lab)s already has stability measurements of this artefact.") % {"lab": monitor}
            problems.append(Problem(row.place, cause, _("Keep the repeats of one monitoring laboratory.")))
    return problems


def labs_in_order(rows: Sequence[Row]) -> list[str]:
    """A laboratory that missed the first point still goes where the later points have it."""
    at_point = defaultdict(list)
    for row in rows:
        if row.role == "result":
            at_point[row.artefact, row.point].append(row.lab)
    order: list[str] = []
    for labs in at_point.values():
        if set(labs) <= set(order):
            continue
        place = len(order)
        for lab in reversed(labs):
            if lab in order:
                place = order.index(lab)
            else:
                order.insert(place, lab)
    return list(dict.fromkeys([*order, *(row.lab for row in rows)]))


def _add_artefacts(
    access: Access, rows: Sequence[Row], labs: Mapping[str, Participation]
) -> dict[str, Artefact]:
    monitors = {row.artefact: labs[row.lab] for row in rows if row.role == "repeat"}
    return {
        name: save_artefact(
            access=access, name=name or access.comparison.title[:200].strip(), monitor=monitors.get(name)
        )
        for name in dict.fromkeys(row.artefact for row in rows)
    }


def _add_points(
    access: Access, rows: Sequence[Row], artefacts: Mapping[str, Artefact], deviations: bool
) -> dict[tuple[str, str], Point]:
    fields: dict[tuple[str, str], dict[str, Any]] = {}
    for row in rows:
        if (key := (row.artefact, row.point)) not in fields:
            fields[key] = _from_label(row) | {"deviation": deviations}
        if row.nominal:
            fields[key] |= {"nominal": row.nominal, "nominal_unit": fields[key]["nominal_unit"] or row.unit}
    points: dict[tuple[str, str], Point] = {}
    for name, run in groupby(fields, key=lambda key: key[0]):
        keys = list(run)
        added = add_points(access=access, artefact=artefacts[name], points=[fields[key] for key in keys])
        points.update(zip(keys, added, strict=True))
    return points


def _from_label(row: Row) -> dict[str, str]:
    try:
        return point_from_label(row.point, row.unit)
    except ValueError:  # "1,000" is a sound label, though it gives no sure nominal value
        return {"label": row.point, "nominal": "", "nominal_unit": "", "unit": row.unit}
