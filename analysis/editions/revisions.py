"""Which results differ between two sets of one laboratory's, or of two editions."""

from collections import Counter
from collections.abc import Iterable, Iterator

from analysis.editions.content import ChangedResult
from analysis.engine.wording import amount
from common.rows import Row
from participants.models import Submission


def changed_rows(
    before: Iterable[Row], after: Iterable[Row], *, dated: bool
) -> Iterator[tuple[str, ChangedResult]]:
    """Each with its laboratory."""
    old, new = _described(before, dated), _described(after, dated)
    for key in new | old:
        if old.get(key) != new.get(key):
            lab, artefact, point, repeat = key
            label = f"{point} (repeat {repeat})" if repeat else point
            yield (
                lab,
                ChangedResult(
                    artefact=artefact, point=label, before=old.get(key, ""), after=new.get(key, "")
                ),
            )


def changed_results(before: Submission | None, after: Submission, *, dated: bool) -> list[ChangedResult]:
    return [change for _lab, change in changed_rows(_rows(before), _rows(after), dated=dated)]


def _rows(submission: Submission | None) -> Iterator[Row]:
    if submission is None:
        return
    for each in submission.results.select_related("point__artefact").order_by(
        "point__position", "point", "repeat"
    ):
        yield Row(
            artefact=each.point.artefact.name,
            point=each.point.label,
            value=each.value,
            uncertainty=each.uncertainty,
            k=each.k,
            unit=each.point.unit,
            role="repeat" if each.repeat else "result",
            date=each.date,
            dof=each.dof,
            include=each.include,
        )


def _described(rows: Iterable[Row], dated: bool) -> dict[tuple[str, str, str, int], str]:
    repeats: Counter[tuple[str, str, str]] = Counter()
    described = {}
    for row in rows:
        key = row.lab, row.artefact, row.point
        repeats[key] += row.role == "repeat"
        text = amount(row.value, row.unit)
        text += f" ± {amount(row.uncertainty, row.unit)} (k = {row.k})" if row.uncertainty else ""
        text += f", ν = {row.dof}" if row.dof else ""
        text += f", {row.date.isoformat()}" if dated and row.date else ""
        described[*key, repeats[key] if row.role == "repeat" else 0] = text + (
            "" if row.include else ", left out"
        )
    return described
