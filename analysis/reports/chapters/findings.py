"""The sentences that state findings. They are generated, so that they cannot depart from the tables."""

from collections.abc import Iterator

from analysis.engine.figures import Point, is_significant
from analysis.engine.wording import listed
from analysis.recipes import estimator_of
from analysis.reports.chapters.writing import counted
from analysis.reports.document.text import Text, joined, rich
from analysis.reports.subject import Subject


def in_brief(subject: Subject) -> Iterator[Text]:
    if not subject.results:
        yield "No results have been reported."
        return
    labs = counted(len(subject.labs_at(subject.measured)), "laboratory", "laboratories")
    artefacts = list(subject.by_artefact)
    of = listed(artefacts) if len(artefacts) < 4 else f"{len(artefacts)} artefacts"
    points = counted(len(subject.measured), "point")
    yield f"In all, {labs} reported {counted(len(subject.results), 'result')} at {points} ({of})."
    used = dict.fromkeys(estimator_of(p["settings"]).name for p in subject.measured if p["reference_text"])
    if used:
        yield f"The reference value at each point is {' or '.join(used)}."
    if unstable := [p for p in subject.measured if p["stability"] and p["stability"]["stable"] is False]:
        yield f"The stability limit is exceeded at {counted(len(unstable), 'point')}."
    if left_out := sum(r["left_out"] not in (None, "assigned", "no-reference") for _, r in subject.results):
        yield f"The reference values leave out {counted(left_out, 'result')}."
    if failing := [point for point in subject.measured if point["consistent"] is False]:
        yield rich("The $χ^2$ check of consistency fails at {at}.", at=counted(len(failing), "point"))
    yield scores(subject)
    if parents := list(dict.fromkeys(p["link"]["parent"] for p in subject.measured if p["link"])):
        yield f"The comparison is linked to {listed(parents)}."


def cannot_fail(subject: Subject, points: list[Point]) -> list[Point]:
    warnings = subject.content["figures"]["warnings"]
    warned = {(each["artefact"], each["point"]) for each in warnings if each["code"] == "cannot-fail"}
    return [point for point in points if (point["artefact"], point["point"]) in warned]


def scores(subject: Subject) -> Text:
    if lenient := cannot_fail(subject, subject.measured):
        caution = (
            f" At {where(subject, lenient)} the method would pass the largest outlier however far out it lay."
        )
        return joined(_count_of_scores(subject), caution)
    return _count_of_scores(subject)


def _count_of_scores(subject: Subject) -> Text:
    verdicts = [result["satisfactory"] for _, result in subject.results if result["En"] is not None]
    if not verdicts:
        return "No result could be scored."
    failed = verdicts.count(False)
    if not failed:
        return rich(r'Every result that was scored ({n}) has $\abs{E_"n"} ≤ 1$.', n=len(verdicts))
    return rich(
        r'Of the {all} scored, {passed} $\abs{E_"n"} ≤ 1$ and {failed} $\abs{E_"n"} > 1$.',
        all=counted(len(verdicts), "result"),
        passed=counted(len(verdicts) - failed, "has", "have"),
        failed=counted(failed, "has", "have"),
    )


def where(subject: Subject, points: list[Point]) -> str:
    return "every point" if len(points) == len(subject.measured) > 1 else subject.names(points)


def stability(subject: Subject) -> Iterator[Text]:
    for name, points in subject.by_artefact.items():
        stable, unstable = (
            [p for p in points if p["stability"] and p["stability"]["stable"] is verdict]
            for verdict in (True, False)
        )
        drifting = [point for point in points if point["drift"]]
        clauses = []
        if unstable:
            clauses.append(f"the change exceeds the stability limit at {subject.labels(unstable)}")
        if stable:
            whole = "every other point" if unstable else "every point"
            at = (
                whole if len(stable) > 1 and len(stable + unstable) == len(points) else subject.labels(stable)
            )
            clauses.append(
                f"{'it is within the' if unstable else 'the change is within the stability'} limit at {at}"
            )
        if chance := [point for point in unstable if is_significant(point) is False]:
            clauses.append(f"the change is not statistically significant at {subject.labels(chance)}")
        if real := [point for point in unstable + stable if is_significant(point)]:
            clauses.append(f"it is statistically significant at {subject.labels(real)}")
        if drifting:
            clauses.append(f"the results are corrected for linear drift at {subject.labels(drifting)}")
        if not any(point["stability"] for point in points):
            clauses.append("no repeated measurements are on record, so stability was not assessed")
        elif unchecked := [point for point in points if not point["stability"]]:
            clauses.append(f"stability was not assessed at {subject.labels(unchecked)}")
        if clauses:
            yield f"{name}: {'; '.join(clauses)}."


def consistency(subject: Subject) -> Iterator[Text]:
    ruled = [point for point in subject.measured if point["excluded_by_rule"]]
    if ruled:
        count = counted(sum(len(point["excluded_by_rule"]) for point in ruled), "result")
        yield (
            f"The exclusion rule left {count} out of the reference values, at {counted(len(ruled), 'point')}."
        )
    if decided := sum(result["left_out"] in ("decision", "not-included") for _, result in subject.results):
        yield f"By decision, {counted(decided, 'result was', 'results were')} left out."
    checked = [point for point in subject.measured if point["consistent"] is not None]
    which = "the remaining results" if ruled or decided else "the results"
    if failing := [point for point in checked if not point["consistent"]]:
        others = " They pass at the other points checked." if len(failing) < len(checked) else ""
        yield rich(
            "At {at}, {which} fail the $χ^2$ check.{others}",
            at=where(subject, failing),
            which=which,
            others=others,
        )
        if spread := [point for point in failing if point["tau"]]:
            yield rich("The spread $τ$ allows for this at {at}.", at=where(subject, spread))
        if bare := [point for point in failing if _suffers_from_disagreement(point)]:
            yield f"The reference value at {where(subject, bare)} is therefore to be used with caution."
    elif checked:
        at = "every point" if len(checked) == len(subject.measured) else "every point where it can be made"
        yield rich("{which} pass the $χ^2$ check at {at}.", which=which.capitalize(), at=at)
    if lacking := [point for point in subject.measured if point["reference_text"] is None]:
        yield f"There is no reference value at {where(subject, lacking)}."


def _suffers_from_disagreement(point: Point) -> bool:
    """A discrepant result pulls a mean by its weight, whereas a median resists it."""
    estimator = estimator_of(point["settings"])
    return estimator.assumes_consistency and estimator.weights != "none"


def unsatisfactory(subject: Subject) -> Iterator[Text]:
    failed: dict[str, list[Point]] = {}
    for point, result in subject.results:
        if result["satisfactory"] is False:
            failed.setdefault(result["lab"], []).append(point)
    for lab in subject.labs_at(subject.measured):
        if lab in failed:
            yield rich(r'{lab} has $\abs{E_"n"} > 1$ at {at}.', lab=lab, at=where(subject, failed[lab]))


def links(subject: Subject) -> Iterator[Text]:
    linked = [(point, point["link"]) for point in subject.measured if point["link"]]
    for parent in dict.fromkeys(link["parent"] for _, link in linked):
        own = [(point, link) for point, link in linked if link["parent"] == parent]
        yield f"The results are linked to {parent} at {where(subject, [point for point, _ in own])}."
        if apart := [point for point, link in own if link["consistent"] is False]:
            yield f"The link laboratories disagree on the link at {subject.names(apart)}."
        failed: dict[str, list[Point]] = {}
        for point, link in own:
            for each in link["results"]:
                if each["source"] == "this" and each["satisfactory"] is False:
                    failed.setdefault(each["lab"], []).append(point)
        if failed:
            template = r'Against the reference value of {parent}, $\abs{E_"n"} > 1$ for {who}.'
            yield rich(template, parent=parent, who=_who_and_where(subject, failed))


def _who_and_where(subject: Subject, points_of: dict[str, list[Point]]) -> str:
    """Laboratories with the same points are named together."""
    labs_at: dict[str, list[str]] = {}
    for lab, points in points_of.items():
        labs_at.setdefault(where(subject, points), []).append(lab)
    return "; for ".join(f"{listed(labs)} at {at}" for at, labs in labs_at.items())


def claims(subject: Subject) -> Iterator[Text]:
    checked = [(point, result["lab"], result["cmc"]) for point, result in subject.results if result["cmc"]]
    if checked:
        supported = counted(sum(bool(cmc["supported"]) for _, _, cmc in checked), "is", "are")
        yield f"Of the {counted(len(checked), 'CMC claim')} checked, {supported} supported by the results."
    unsupported = {
        lab: points
        for lab in subject.labs_at(subject.measured)
        if (points := [point for point, owner, cmc in checked if owner == lab and not cmc["supported"]])
    }
    if unsupported:
        yield f"The claim is not supported for {_who_and_where(subject, unsupported)}."
