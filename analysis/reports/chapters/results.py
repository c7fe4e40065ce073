"""The results as reported, and how they came in."""

from collections.abc import Iterator, Sequence

from analysis.editions.content import AmendmentRecord, CheckRecord, ProtocolChange
from analysis.editions.seal import seal_statement
from analysis.engine.figures import Point, Result
from analysis.engine.typed import reported
from analysis.engine.wording import listed
from analysis.reports.chapters.equivalence import room_beside
from analysis.reports.chapters.writing import (
    NONE,
    by_unit,
    counted,
    day,
    in_unit,
    numbers,
    one_of,
    rows_of,
    sentence,
    sentences,
)
from analysis.reports.document.model import Cell, Document
from analysis.reports.document.text import Name, Text, rich
from analysis.reports.document.widths import PADDING, evenly, width_of
from analysis.reports.subject import Subject

_AMENDED = {"revision": "revised", "withdrawal": "withdrawn", "reinstatement": "reinstated"}


def results(document: Document, subject: Subject) -> None:
    document.chapter("Reported results")
    subject.write(document, "results")
    document.say(sentences(_provenance(subject)))
    for check in subject.content["checks"]:
        if subject.concerns(check["lab"]):
            document.say(_check(check))
    for each in subject.content.get("protocol_changes", []):
        if subject.covers(each["artefact"]):
            document.say(_protocol_change(each))
    for amendment in subject.content["amendments"]:
        _amendment(document, subject, amendment)
    what = rich(
        "each value and its uncertainty in the unit of the protocol, and the coverage factor $k$ that the "
        "laboratory stated."
    )
    with document.announcing(what):
        for name, points in subject.by_artefact.items():
            for unit, group in by_unit(points).items():
                _tables(document, subject, name, unit, group)
    _as_typed(document, subject)


def _provenance(subject: Subject) -> Iterator[str]:
    seal = subject.content["comparison"]["seal"]
    has_results = subject.content["comparison"]["pilot"] in subject.labs_at(subject.measured)
    yield from seal_statement(subject.content, day=day, has_results=has_results)
    submissions = [each for each in subject.content["submissions"] if subject.concerns(each["lab"])]
    if late := [each["lab"] for each in submissions if each["late"]]:
        yield f"The results of {listed(late)} were submitted after the deadline."
    imported = 1 if seal["opening"] == "imported" else 0  # the statement has covered that revision
    if entered := [each["lab"] for each in submissions if each["on_behalf"] and each["revision"] > imported]:
        yield f"The pilot entered the results of {listed(entered)} on their behalf."
    for each in submissions:
        if each["revision"] > 1:
            reason = f" The reason given was: {sentence(each['reason'])}" if each["reason"] else ""
            times = "once, on" if each["revision"] == 2 else f"{each['revision'] - 1} times, last on"
            yield f"The submission of {each['lab']} was revised {times} {day(each['submitted_at'])}.{reason}"


def _protocol_change(change: ProtocolChange) -> str:
    reason = (
        f"The reason given was: {sentence(change['reason'])}" if change["reason"] else "It gave no reason."
    )
    return (
        f"On {day(change['date'])}, after results had been submitted, the pilot changed the point "
        f"{change['point']} of {change['artefact']}: {change['change']}. {reason}"
    )


def _check(check: CheckRecord) -> str:
    asked, answered = (f" on {day(date)}" if date else "" for date in (check["asked"], check["answered"]))
    answer = f"It {check['answer']} them{answered}" if check["answer"] else "It has not answered"
    recorded = ", as recorded by the pilot" if check["recorded_by_pilot"] else ""
    return (
        f"{check['lab']} was invited{asked} to check its results for numerical errors, and was told "
        f"neither the size nor the sign of any anomaly. {answer}{recorded}. {sentence(check['note'])}"
    ).strip()


def _amendment(document: Document, subject: Subject, amendment: AmendmentRecord) -> None:
    changes = [each for each in amendment["changes"] if subject.covers(each["artefact"])]
    if amendment["changes"] and not changes:
        return
    adopted = f", on {day(amendment['adopted'])}" if amendment["adopted"] else ""
    silent = f"; {amendment['silent']} did not answer in time" if amendment["silent"] else ""
    document.say(
        f"The results of {amendment['lab']} were {_AMENDED[amendment['kind']]} after Draft A{adopted}, with "
        f"the agreement of {counted(amendment['agreed'], 'laboratory', 'laboratories')}{silent}. The "
        f"reason given was: {sentence(amendment['reason'])}"
    )
    if changes:
        document.table(
            f"The change to the results of {amendment['lab']}.",
            "llll",
            [["Artefact", "Point", "Before", "After"]],
            [[c["artefact"], c["point"], c["before"] or NONE, c["after"] or NONE] for c in changes],
        )


def _tables(document: Document, subject: Subject, name: str, unit: str, points: Sequence[Point]) -> None:
    """Laboratories run down the page, so that their number never makes a table wider."""
    labs = subject.labs_at(list(points))
    factors = {r["k_text"] for point in points for r in point["results"] if r["k_text"]}
    one_k = factors.pop() if len(factors) == 1 else ""
    head: list[Text] = ["Value", "Uncertainty", rich("$k$")]
    caption = "{name}: reported {what}{unit}{extent}."
    if one_k:
        head = ["Value", rich("$u$" if one_k == "1" else "$U$")]
        caption = "{name}: reported {what}{unit}, with uncertainties at $k$ = {k}{extent}."

    def cells(result: Result | None) -> list[str]:
        texts = [*reported(result)[:2], result["k_text"]] if result else [""] * 3
        return texts[: len(head)]

    columns = zip(head, *(numbers(cells(r)) for point in points for r in point["results"]), strict=True)
    width = sum(max(map(width_of, column)) + PADDING for column in columns)
    groups = evenly(points, int(room_beside(labs) / width))
    for index, group in enumerate(groups, 1):
        found = [{result["lab"]: result for result in point["results"]} for point in group]
        figures = [[text for each in found for text in cells(each.get(lab))] for lab in labs]
        rows = rows_of(labs, *map(numbers, zip(*figures, strict=True)))
        deviations = all(map(subject.is_deviation, group))
        labels = [subject.label(point) if deviations else _with_kind(subject, point) for point in group]
        document.table(
            rich(
                caption,
                name=name,
                what="deviations from nominal" if deviations else "results",
                extent=one_of(index, len(groups)),
                unit=in_unit(unit),
                k=one_k,
            ),
            "l" + "r" * len(head) * len(group),
            [["", *(Cell(label, span=len(head)) for label in labels)], ["Laboratory", *head * len(group)]],
            rows,
            "A dash: not reported." if any(NONE in row for row in rows) else "",
            name=Name("results", name),
        )


def _as_typed(document: Document, subject: Subject) -> None:
    """One line for each form that a laboratory used, as one formula often serves all its points."""
    points_by_form: dict[tuple[str, str, str, str], list[Point]] = {}
    is_rounded = False
    for point, result in subject.results:
        shown = reported(result)
        is_rounded |= shown[:2] != (result["value_text"], result["uncertainty_text"])
        if shown.typed_value or shown.typed_uncertainty:
            key = result["lab"], point["artefact"], shown.typed_value, shown.typed_uncertainty
            points_by_form.setdefault(key, []).append(point)
    if is_rounded or points_by_form:
        document.say(
            "Some figures were worked out from a formula or a relative uncertainty, or converted from "
            "another unit. They are rounded for print, and the evaluation uses all their digits."
        )
    if not points_by_form:
        return
    order = {lab: position for position, lab in enumerate(subject.labs_at(subject.points))}
    rows = []
    for key in sorted(points_by_form, key=lambda key: order[key[0]]):
        lab, artefact, value, uncertainty = key
        points = points_by_form[key]
        is_all = len(points) > 1 and len(points) == len(subject.by_artefact[artefact])
        where = "all points" if is_all else "; ".join(map(subject.label, points))
        where = f"{artefact}: {where}" if len(subject.by_artefact) > 1 else where
        rows.append([lab, where, value or NONE, uncertainty or NONE])
    with document.announcing("what the laboratories wrote in those cases."):
        document.table(
            "Results as the laboratories wrote them, where a figure was worked out or converted.",
            "llll",
            [["Laboratory", "Points", "Value", "Uncertainty"]],
            rows,
            "A dash: as in the tables above." if any(NONE in row for row in rows) else "",
        )


def _with_kind(subject: Subject, point: Point) -> str:
    return f"{subject.label(point)} (deviation)" if subject.is_deviation(point) else subject.label(point)
