"""The repeated measurements, and what they say about the artefacts."""

from analysis.engine import rounding
from analysis.engine.figures import Point
from analysis.engine.wording import listed
from analysis.reports.chapters import findings
from analysis.reports.chapters.writing import (
    NONE,
    by_unit,
    day,
    number,
    over,
    pair,
    sentences,
    uncertainty,
    verdict,
    without_empty,
)
from analysis.reports.document.model import Chart, Document, Marker
from analysis.reports.document.text import Text, plain, rich
from analysis.reports.subject import Subject


def stability(document: Document, subject: Subject) -> None:
    document.chapter("Stability of the artefacts")
    document.prose(subject.prose("stability"))
    document.say(sentences(findings.stability(subject)))
    what = "the repeated measurements."
    if any(point["drift"] for point in subject.measured):
        what = "the repeated measurements and the fitted drift."
    with document.announcing(what):
        for name, points in subject.by_artefact.items():
            for unit, checked in by_unit([point for point in points if point["stability"]]).items():
                _changes(document, subject, name, unit, checked)
            for unit, drifting in by_unit([point for point in points if point["drift"]]).items():
                _drifts(document, subject, name, unit, drifting)
            for point in points:
                _chart(document, subject, point)


def _changes(document: Document, subject: Subject, name: str, unit: str, points: list[Point]) -> None:
    rows: list[list[Text]] = []
    for point in points:
        found = point["stability"]
        assert found
        change, limit = rounding.change(found["change"], found["limit"])
        series = found["series"]
        rows.append(
            [
                subject.label(point),
                "\n".join(each["lab"] for each in series),
                "\n".join(day(each["date"]) for each in series) if any(m["date"] for m in series) else "",
                "\n".join(number(each["value_text"]) for each in series),
                number(change),
                number(limit),
                uncertainty(found["u_added"]) if found["method"] == "range" else NONE,
                verdict(found["stable"]),
                *_test(point),
            ]
        )
    monitors = sorted({each["lab"] for p in points if p["stability"] for each in p["stability"]["series"]})
    if len(monitors) == 1:
        for row in rows:
            row[1] = ""
            row[3] = row[3] if row[2] else plain(row[3]).replace("\n", "; ")
    quantities = [over(each, unit) for each in ("Measurements", "$Δ$", '$Δ_"lim"$', '$u_"stab"$')]
    head = ["Point", "Laboratory", "Date", *quantities, "Stable", rich("$p$"), "Significant"]
    limited, ranged = (any(row[i] != NONE for row in rows) for i in (5, 6))
    document.table(
        f"{name}: repeated measurements by {listed(monitors)}.",
        *without_empty("lllrrrrlrl", head, rows),
        _changes_note(limited=limited, ranged=ranged, tested=any(row[-1] != NONE for row in rows)),
    )


def _test(point: Point) -> list[Text]:
    test = point["stability"].get("test") if point["stability"] else None
    if not test:
        return [NONE, NONE]
    p = number(rounding.p_value(test["p_value"], point["settings"]["alpha"]))
    return [p, "yes" if test["significant"] else "no"]


def _changes_note(*, limited: bool, ranged: bool, tested: bool) -> Text:
    note = "The change $Δ$ is the largest of one laboratory's measurements minus the smallest. "
    if limited:
        note += 'Its limit is $Δ_"lim"$. '
    if ranged:
        note += 'The stability term $u_"stab"$ is the standard uncertainty added for the change. '
    if tested:
        note += "$p$ is that of a $χ^2$ test of the measurements against a constant. "
    if limited or ranged:
        note += "The next section gives the equations. "
    return rich(note + "Repeated measurements do not count as results.")


def _drifts(document: Document, subject: Subject, name: str, unit: str, points: list[Point]) -> None:
    rate = f"{unit} per year" if unit not in ("", "1") else "per year"
    document.table(
        rich("{name}: the fitted drift $β$, with its expanded uncertainty ($k = 2$).", name=name),
        "lrrll",
        [["Point", over("$β$", rate), over("$U(β)$", rate), "Exceeds its uncertainty", rich("Date $t_0$")]],
        [
            [
                subject.label(point),
                *pair(drift["slope_per_year"], drift["U_slope_per_year"]),
                "yes" if drift["significant"] else "no",
                day(drift["reference_date"]),
            ]
            for point in points
            if (drift := point["drift"])
        ],
    )


def _chart(document: Document, subject: Subject, point: Point) -> None:
    series = point["stability"]["series"] if point["stability"] else []
    markers = [
        Marker(each["date"], each["value_from_offset"], each["U"], each["role"] == "result")
        for each in series
        if each["date"]
    ]
    line = point["drift"]["line"] if point["drift"] else []
    if not line and not len(markers) == len(series) > 2:
        return
    quantity = "Value" if point["offset"] == "0" else f"(Value − {number(point['offset'])})"
    document.figure(
        rich(
            "The monitoring measurements at {name}, with their expanded uncertainties ($k = 2$). Open "
            "circles are repeats.{line}",
            name=subject.name(point),
            line=" The band is the expanded uncertainty of the fitted line." if line else "",
        ),
        Chart(
            axis=quantity + plain(over("", point["unit"])),
            markers=markers,
            dated=True,
            line=[Marker(each["date"], each["value_from_offset"], each["U"]) for each in line],
        ),
    )
