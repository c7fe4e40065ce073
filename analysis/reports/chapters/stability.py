"""The repeated measurements, and what they say about the artefacts."""

from analysis.engine import rounding
from analysis.engine.figures import Drift, Measurement, Point
from analysis.engine.wording import listed
from analysis.reports.chapters import findings
from analysis.reports.chapters.differences import (
    across_points,
    by_units,
    difference_scale,
    scale_of,
    shared_places,
)
from analysis.reports.chapters.writing import (
    NONE,
    day,
    number,
    over,
    rows_of,
    sentences,
    verdict,
    without_empty,
)
from analysis.reports.document.model import Chart, Document, Marker
from analysis.reports.document.text import Name, Text, plain, rich
from analysis.reports.subject import Subject


def stability(document: Document, subject: Subject) -> None:
    document.chapter("Stability of the artefacts")
    subject.write(document, "stability")
    document.say(sentences(findings.stability(subject)))
    what = "the repeated measurements."
    if any(point["drift"] for point in subject.measured):
        what = "the repeated measurements and the fitted drift."
    with document.announcing(what):
        for name, points in subject.by_artefact.items():
            for checked in by_units(subject, [point for point in points if point["stability"]]):
                _changes(document, subject, name, checked)
            for drifting in by_units(subject, [point for point in points if point["drift"]]):
                _drifts(document, subject, name, drifting)
            for point in points:
                _chart(document, subject, point)


def _changes(document: Document, subject: Subject, name: str, points: list[Point]) -> None:
    scales, checks = (
        [scale_of(subject, p) for p in points],
        [p["stability"] for p in points if p["stability"]],
    )
    places = shared_places(scales, [found["limit"] or found["change"] for found in checks])
    terms = across_points(scales, [c["u_added"] if c["method"] == "range" else None for c in checks])
    rows: list[list[Text]] = []
    for point, found, scale, own, term in zip(points, checks, scales, places, terms, strict=True):
        change, limit = rounding.against(
            scale.plotted(found["change"]), scale.plotted(found["limit"]), own or 0
        )
        series = found["series"]
        rows.append(
            [
                subject.label(point),
                "\n".join(each["lab"] for each in series),
                "\n".join(day(each["date"]) for each in series) if any(m["date"] for m in series) else "",
                "\n".join(map(_as_measured, series)),
                number(change),
                number(limit),
                term,
                verdict(found["stable"]),
                *_test(point),
            ]
        )
    monitors = sorted({each["lab"] for p in points if p["stability"] for each in p["stability"]["series"]})
    if len(monitors) == 1:
        for row in rows:
            row[1] = ""
            row[3] = row[3] if row[2] else plain(row[3]).replace("\n", "; ")
    measured = "Deviations" if all(map(subject.is_deviation, points)) else "Measurements"
    quantities = [over(measured, points[0]["unit"]), *map(scales[0].head, ("$Δ$", '$Δ_"lim"$', '$u_"stab"$'))]
    head = ["Point", "Laboratory", "Date", *quantities, "Stable", rich("$p$"), "Significant"]
    limited, ranged = (any(row[i] != NONE for row in rows) for i in (5, 6))
    document.table(
        f"{name}: repeated measurements by {listed(monitors)}.",
        *without_empty("lllrrrrlrl", head, rows),
        _changes_note(limited=limited, ranged=ranged, tested=any(row[-1] != NONE for row in rows)),
        name=Name("stability", name),
    )


def _as_measured(each: Measurement) -> str:
    value, correction = number(each["value_text"]), each.get("pilot_correction")
    return f"{value} (corrected by {number(rounding.value(correction, None))})" if correction else value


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


def _drifts(document: Document, subject: Subject, name: str, points: list[Point]) -> None:
    scales, drifts = (
        [difference_scale(subject, p) for p in points],
        [p["drift"] for p in points if p["drift"]],
    )
    rate = f"{scales[0].unit} per year" if scales[0].unit not in ("", "1") else "per year"
    expanded = [drift["U_slope_per_year"] for drift in drifts]
    document.table(
        rich("{name}: the fitted drift $β$, with its expanded uncertainty ($k = 2$).", name=name),
        "lrrll",
        [["Point", over("$β$", rate), over("$U(β)$", rate), "Exceeds its uncertainty", rich("Date $t_0$")]],
        rows_of(
            [subject.label(point) for point in points],
            across_points(scales, [drift["slope_per_year"] for drift in drifts], expanded),
            across_points(scales, expanded),
            ["yes" if drift["significant"] else "no" for drift in drifts],
            [day(drift["reference_date"]) for drift in drifts],
        ),
        name=Name("drift", name),
    )


def _axis(subject: Subject, point: Point) -> str:
    quantity = "Deviation" if subject.is_deviation(point) else "Value"
    if point["offset"] != "0":
        quantity = f"({quantity} − {number(point['offset'])})"
    return quantity + plain(over("", point["unit"]))


def _drift_chart(document: Document, subject: Subject, point: Point, drift: Drift) -> None:
    """Every laboratory against date."""
    markers = [
        Marker(
            each["date"], each["value_from_offset"], each["U"], each["role"] == "result", label=each["lab"]
        )
        for each in drift["measurements"]
    ]
    corrected = any(each.get("pilot_correction") for each in point["results"])
    document.figure(
        rich(
            "Every measurement at {name} on its own date{corrected}, with its expanded uncertainty ($k = "
            "2$). Open circles are repeated measurements. The line is {line}, and the band its expanded "
            "uncertainty ($k = 2$).",
            name=subject.names([point]),
            corrected=", after the pilot's corrections" if corrected else "",
            line="the reference value as it drifts" if drift["reference_line"] else "the fitted drift",
        ),
        Chart(
            axis=_axis(subject, point),
            markers=markers,
            dated=True,
            line=[
                Marker(p["date"], p["value_from_offset"], p["U"])
                for p in drift["reference_line"] or drift["line"]
            ],
        ),
        name=Name("stability", point["artefact"], point["point"]),
    )


def _chart(document: Document, subject: Subject, point: Point) -> None:
    if point["drift"] and "measurements" in point["drift"]:  # an edition of release 1.0.0 has only the series
        _drift_chart(document, subject, point, point["drift"])
        return
    series = point["stability"]["series"] if point["stability"] else []
    markers = [
        Marker(each["date"], each["value_from_offset"], each["U"], each["role"] == "result")
        for each in series
        if each["date"]
    ]
    line = point["drift"]["line"] if point["drift"] else []
    if not line and not len(markers) == len(series) > 2:
        return
    document.figure(
        rich(
            "The monitoring measurements at {name}, with their expanded uncertainties ($k = 2$). Open "
            "circles are repeated measurements.{line}",
            name=subject.names([point]),
            line=" The band is the expanded uncertainty of the fitted line." if line else "",
        ),
        Chart(
            axis=_axis(subject, point),
            markers=markers,
            dated=True,
            line=[Marker(each["date"], each["value_from_offset"], each["U"]) for each in line],
        ),
        name=Name("stability", point["artefact"], point["point"]),
    )
