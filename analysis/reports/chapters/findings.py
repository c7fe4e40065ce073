"""The sentences that state findings. They are generated, so that they cannot depart from the tables."""

from collections.abc import Callable, Iterator

from analysis.engine import rounding
from analysis.engine.figures import Point, is_significant
from analysis.engine.wording import listed
from analysis.recipes import estimator_of
from analysis.reports.chapters.timing import when
from analysis.reports.chapters.writing import counted, number
from analysis.reports.document.text import Text, joined, rich
from analysis.reports.subject import Subject, with_acronym

Place = Callable[[Subject, list[Point]], str]

MOST_QUOTED = 6  # more figures than this are for a table, not for a sentence
LONGEST_QUOTED = 8  # characters: a longer χ² tells of a slip, and its digits tell nothing


def in_brief(subject: Subject) -> Iterator[Text]:
    yield f"The pilot laboratory was {_pilot(subject)}."
    yield when(subject)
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
        each = " at each point" if len(subject.measured) > 1 else ""
        yield f"The reference value{each} is {' or '.join(used)}."
    if relative := [point for point in subject.measured if point.get("relative")]:
        yield f"The evaluation is relative at {how_many(subject, relative)}."
    if unstable := [p for p in subject.measured if p["stability"] and p["stability"]["stable"] is False]:
        yield f"The stability limit is exceeded at {how_many(subject, unstable)}."
    yield from consistency(subject, how_many)
    yield scores(subject)
    if parents := list(dict.fromkeys(p["link"]["parent"] for p in subject.measured if p["link"])):
        yield f"The comparison is linked to {listed(parents)}."


def _pilot(subject: Subject) -> str:
    """The acronym comes first, as there is no telling whether a name takes "the"."""
    name, acronym = subject.content["comparison"]["pilot_name"], subject.content["comparison"]["pilot"]
    if with_acronym(name, acronym) == name:
        return name
    return f"{acronym} ({name})" if name else acronym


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
    failed, unscored = verdicts.count(False), len(subject.results) - len(verdicts)
    if failed:
        template = r'Of the {all} scored, {passed} $\abs{E_"n"} ≤ 1$ and {failed} $\abs{E_"n"} > 1$.'
    elif len(verdicts) > 1:
        template = r'All {all} scored have $\abs{E_"n"} ≤ 1$.'
    else:
        template = r'The one result scored has $\abs{E_"n"} ≤ 1$.'
    if unscored:
        template += " The other {unscored} no score."
    return rich(
        template,
        all=counted(len(verdicts), "result"),
        passed=counted(len(verdicts) - failed, "has", "have"),
        failed=counted(failed, "has", "have"),
        unscored=f"{unscored} results have" if unscored > 1 else "result has",
    )


def where(subject: Subject, points: list[Point]) -> str:
    return "every point" if len(points) == len(subject.measured) > 1 else subject.names(points)


def how_many(subject: Subject, points: list[Point]) -> str:
    """In place of `where`, for the abstract, which has no room for a list."""
    if len(points) in (1, len(subject.measured)):
        return where(subject, points)
    return f"{len(points)} of the {len(subject.measured)} points"


def stability(subject: Subject) -> Iterator[Text]:
    monitored = [(point, point["stability"]) for point in subject.measured if point["stability"]]
    stable, unstable, unjudged = (
        [point for point, found in monitored if found["stable"] is verdict] for verdict in (True, False, None)
    )
    if unstable:
        yield f"The change of the artefact exceeds the stability limit at {where(subject, unstable)}."
    if stable and unstable:
        is_rest = len(stable) > 1 and len(stable + unstable) == len(subject.measured)
        yield f"It is within the limit at {'every other point' if is_rest else where(subject, stable)}."
    elif stable:
        yield f"The change of the artefact is within the stability limit at {where(subject, stable)}."
    if chance := [point for point in unstable if is_significant(point) is False]:
        yield f"The change is not statistically significant at {where(subject, chance)}."
    if real := [point for point, found in monitored if found["stable"] is not None and is_significant(point)]:
        yield f"The change is statistically significant at {where(subject, real)}."
    if drifting := [point for point in subject.measured if point["drift"]]:
        yield f"The results are corrected for linear drift at {where(subject, drifting)}."
    if unjudged := [point for point in unjudged if not point["drift"]]:
        yield f"The change of the artefact is not set against a limit at {where(subject, unjudged)}."
    if unmonitored := [point for point in subject.measured if not point["stability"]]:
        at, there = (f" at {subject.names(unmonitored)}", " there") if monitored else ("", "")
        yield subject.not_on_record(
            "stability",
            f"No repeated measurements are on record{at}, so stability{there} is not assessed in this "
            "evaluation.",
        )


def consistency(subject: Subject, place: Place = where) -> Iterator[Text]:
    """In the order in which things were done, so that a pass never hides the failure that came before it."""
    checked = [point for point in subject.measured if point["consistent"] is not None]
    widened = [point for point in subject.measured if point["added_uncertainty"]]
    decided = sum(result["left_out"] in ("decision", "not-included") for _, result in subject.results)
    ruled = [point for point in subject.measured if point["excluded_by_rule"]]
    if corrected := sum(bool(result.get("pilot_correction_reason")) for _, result in subject.results):
        yield f"The pilot corrected {counted(corrected, 'result')}, in value or in uncertainty."
    if decided:
        yield f"The pilot left {counted(decided, 'result')} out of the reference values."
    yield from _at_first(subject, [p for p in checked if p["added_uncertainty"] or p["steps"]], place)
    if widened:
        yield f"An additional uncertainty was combined with that of each result at {place(subject, widened)}."
    if any("chi2_before_added" not in point for point in widened):  # an edition of release 1.0.0
        yield rich("This edition does not record $χ^2$ without it, which is larger and may fail the check.")
    if ruled:
        count = counted(sum(len(point["excluded_by_rule"]) for point in ruled), "result")
        total = f"{count} in all" if len(ruled) > 1 else count
        yield f"The exclusion rule left out {total}, at {place(subject, ruled)}."
    which = "the remaining results" if ruled or decided else "the results"
    given = ", with the added uncertainty" if widened else ""
    if failing := [point for point in checked if not point["consistent"]]:
        others = " They pass at the other points checked." if len(failing) < len(checked) else ""
        template = "At {at}, {which} fail the $χ^2$ check of consistency{given}.{others}"
        yield rich(template, at=place(subject, failing), which=which, given=given, others=others)
        if spread := [point for point in failing if point["tau"]]:
            yield rich("The spread $τ$ allows for this at {at}.", at=place(subject, spread))
        if bare := [point for point in failing if _suffers_from_disagreement(point)]:
            yield f"The reference value at {place(subject, bare)} is therefore to be used with caution."
    elif checked:
        at = where(subject, checked) if checked == subject.measured else "every point where it can be made"
        start = f"With the added uncertainty, {which}" if widened else which.capitalize()
        yield rich("{start} pass the $χ^2$ check of consistency at {at}.", start=start, at=at)
    if lacking := [point for point in subject.measured if point["reference_text"] is None]:
        yield f"There is no reference value at {place(subject, lacking)}."


def _at_first(subject: Subject, treated: list[Point], place: Place) -> Iterator[Text]:
    """The failures that an added uncertainty or the exclusion rule then dealt with."""
    failed, figures = [], []
    for point in treated:
        # Adding an uncertainty only lowers χ², so a failure with it is also one without.
        chi2, limit = point.get("chi2_before_added", point["chi2_initial"]), point["chi2_critical_initial"]
        if chi2 is not None and limit is not None and chi2 > limit:
            failed.append(point)
            figures.append(number(rounding.against(chi2, limit, 1)[0]))
    if failed:
        is_known = all("chi2_before_added" in point or not point["added_uncertainty"] for point in failed)
        template = "The results initially fail the $χ^2$ check of consistency at {at}"
        is_short = len(failed) <= MOST_QUOTED and max(map(len, figures)) <= LONGEST_QUOTED
        template += ", with $χ^2$ = {figures}." if is_known and is_short else "."
        yield rich(template, at=place(subject, failed), figures=listed(figures))


def _suffers_from_disagreement(point: Point) -> bool:
    """A discrepant result pulls a mean by its weight, whereas a median resists it."""
    estimator = estimator_of(point["settings"])
    return estimator.assumes_consistency and estimator.weights != "none"


def unsatisfactory(subject: Subject) -> Iterator[Text]:
    failed: dict[str, list[Point]] = {lab: [] for lab in subject.labs_at(subject.measured)}
    for point, result in subject.results:
        if result["satisfactory"] is False:
            failed[result["lab"]].append(point)
    for at, labs in _labs_by_place(subject, failed).items():
        verb = "has" if len(labs) == 1 else "have"
        yield rich(r'{labs} {verb} $\abs{E_"n"} > 1$ at {at}.', labs=listed(labs), verb=verb, at=at)


def links(subject: Subject) -> Iterator[Text]:
    linked = [(point, point["link"]) for point in subject.measured if point["link"]]
    for parent in dict.fromkeys(link["parent"] for _, link in linked):
        own = [(point, link) for point, link in linked if link["parent"] == parent]
        yield f"The results are linked to {parent} at {where(subject, [point for point, _ in own])}."
        if apart := [point for point, link in own if link["consistent"] is False]:
            yield f"The link laboratories disagree on the link at {subject.names(apart)}."
        failed: dict[str, list[Point]] = {}
        for point, link in own:
            here = {each["lab"] for each in point["results"]}  # a link over a loop lists all its laboratories
            for each in link["results"]:
                if each["source"] == "this" and each["satisfactory"] is False and each["lab"] in here:
                    failed.setdefault(each["lab"], []).append(point)
        if failed:
            template = r'Against the reference value of {parent}, $\abs{E_"n"} > 1$ for {who}.'
            yield rich(template, parent=parent, who=_who_and_where(subject, failed))


def _labs_by_place(subject: Subject, points_of: dict[str, list[Point]]) -> dict[str, list[str]]:
    """Laboratories with the same points are named together."""
    labs_at: dict[str, list[str]] = {}
    for lab, points in points_of.items():
        if points:
            labs_at.setdefault(where(subject, points), []).append(lab)
    return labs_at


def _who_and_where(subject: Subject, points_of: dict[str, list[Point]]) -> str:
    return "; for ".join(f"{listed(labs)} at {at}" for at, labs in _labs_by_place(subject, points_of).items())


def claims(subject: Subject) -> Iterator[Text]:
    """For the executive report alone."""
    checked = [(point, result["lab"], result["cmc"]) for point, result in subject.results if result["cmc"]]
    if checked:
        supported = counted(sum(bool(cmc["supported"]) for _, _, cmc in checked), "is", "are")
        yield f"Of the {counted(len(checked), 'CMC claim')} checked, {supported} supported by the results."
    outcomes = {False: "The claim is not supported", None: "The claim cannot be judged, for lack of a score,"}
    for verdict, outcome in outcomes.items():
        points_of: dict[str, list[Point]] = {}
        for point, lab, cmc in checked:
            if cmc["supported"] is verdict:
                points_of.setdefault(lab, []).append(point)
        if points_of:
            yield f"{outcome} for {_who_and_where(subject, points_of)}."
