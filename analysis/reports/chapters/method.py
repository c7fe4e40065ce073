"""The evaluation's equations: only those that were used, and at which points if not at all of them."""

from collections.abc import Callable, Sequence

from analysis.engine.corrections import made_since
from analysis.engine.figures import Point
from analysis.reports.chapters import adjustments, estimators, scoring
from analysis.reports.chapters.statements import Case, Formula, Statement
from analysis.reports.document.model import Document
from analysis.reports.document.text import Text, bold, joined, rich
from analysis.reports.subject import Subject

Topic = Callable[[Case], Statement]

SECTIONS: dict[str, Sequence[Topic]] = {
    "Adjustments": (
        adjustments.corrections,
        adjustments.relative,
        adjustments.drift,
        adjustments.adjusted,
        adjustments.stability_term,
        adjustments.added_term,
        adjustments.covariances,
    ),
    "Reference value": (estimators.reference_value, estimators.reference_uncertainty),
    "Checks and exclusion": (
        adjustments.chi_squared,
        adjustments.significance,
        adjustments.birge,
        adjustments.exclusion,
        adjustments.stability_limit,
        adjustments.stability_test,
    ),
    "Degrees of equivalence": (
        scoring.difference,
        scoring.difference_uncertainty,
        scoring.coverage,
        scoring.over_a_loop,
        scoring.en,
        scoring.proficiency,
    ),
}
_ONLY_WITH_REPEATS = (adjustments.stability_limit, adjustments.stability_test)


def cases_of(subject: Subject) -> list[Case]:
    points = [point for point in subject.measured if point["reference_text"] is not None or point["link"]]
    ranged = {p["artefact"] for p in points if p["stability"] and p["settings"]["stability"] == "range"}
    adjusts = ranged or any(p["drift"] or p["settings"]["added_uncertainty"] for p in points)
    adjusts = adjusts or any(each.get("pilot_correction_reason") for p in points for each in p["results"])
    warnings = subject.content["figures"]["warnings"]
    ignored = {
        (each["artefact"], each["point"]) for each in warnings if each["code"] == "correlation-ignored"
    }
    return [
        Case(
            point=point,
            a="a" if adjusts else "u",
            has_range=bool(ranged) and point["settings"]["stability"] == "range",
            uncorrected=frozenset(each.name for each in made_since(subject.content["figures"])),
            covariance=bool(point["correlations"] or point["drift"])
            and (point["artefact"], point["point"]) not in ignored,
        )
        for point in points
    ]


def method(document: Document, subject: Subject) -> None:
    document.chapter("Evaluation")
    subject.write(document, "evaluation")
    cases = cases_of(subject)
    if not cases:
        document.say("No point has a reference value, so no method has been applied.")
        return
    equations(document, subject, cases)


def equations(document: Document, subject: Subject, cases: list[Case]) -> None:
    """The protocol prints these too."""
    document.say(
        rich(
            "Each point is evaluated as follows. Laboratory $i$ has the result $x_i$ and the standard "
            "uncertainty $u_i$, which is its reported uncertainty divided by its coverage factor. A "
            "result that is left out of the reference value is still scored. One without an uncertainty "
            "gets no weight and no score. The expanded uncertainty of the reference value is "
            '$U_"ref" = 2u_"ref"${unless}.',
            unless=", except where Student's t is taken below"
            if any(case.k != "2" for case in cases)
            else "",
        )
    )
    for title, topics in SECTIONS.items():
        if any(list(topic(case)) for topic in topics for case in cases):
            document.section(title)
        for topic in topics:
            state(document, subject, cases, topic)


def state(document: Document, subject: Subject, cases: list[Case], topic: Topic) -> None:
    """Points that are treated alike share one statement."""
    groups: dict[tuple[Text | Formula, ...], list[Point]] = {}
    for case in cases:
        groups.setdefault(tuple(topic(case)), []).append(case.point)
    ordered = sorted(groups.items(), key=lambda group: len(group[1]))
    stated = [statement for statement in groups if statement]
    for statement, points in ordered:
        if len(groups) == 1 or (topic in _ONLY_WITH_REPEATS and len(stated) == 1):
            scope = ""
        elif points is ordered[-1][1] and len(points) > 2 and () not in groups:
            scope = "At the other points. "
        else:
            scope = f"At {subject.names(points)}. "
        for i, item in enumerate(statement):
            if isinstance(item, Formula):
                document.equation(item.source)
            else:
                leads = i + 1 < len(statement) and isinstance(statement[i + 1], Formula)
                document.say(joined(bold(scope if i == 0 else ""), item), "lead" if leads else "body")
