"""A figure of the evaluation, as running text prints it."""

from collections.abc import Mapping
from typing import Any

from analysis.engine.figures import EvaluationFigures, LabSummary, Point, Result
from analysis.reports.chapters.printed import printed
from analysis.reports.subject import Subject
from analysis.writing.live import Code, LiveError, Place, Places
from common.translation import _

COUNT = "count"
WITH_UNIT = ".with_unit"  # after a quantity
COUNTS = (
    "laboratories",
    "artefacts",
    "points",
    "results",
    "scored",
    "satisfactory",
    "unsatisfactory",
    "excluded",
)
# For each kind of record, whether its labels name a point and a laboratory.
_SHAPES = ((Point, True, False), (Result, True, True), (LabSummary, False, True))
_ALL_SHAPES = ((False, False), (True, False), (False, True))


def place_of(code: Code, places: Places) -> Place:
    """Needs no figures, so it tells a sealed pilot nothing. For a count, the first label says of what."""
    key, labels = code.quantity.partition(".")[0], code.labels
    shapes = [(point, lab) for record, point, lab in _SHAPES if key in record.__annotations__]
    if code.quantity == COUNT:
        if not labels or labels[0] not in COUNTS:
            raise LiveError(_("Say what to count: %s.") % ", ".join(COUNTS))
        shapes, labels = list(_ALL_SHAPES), labels[1:]
    if not shapes:
        raise LiveError(_("The evaluation has no quantity “%s”. Choose one from the menu.") % code.quantity)
    found = [place for point, lab in shapes for place in places.find(labels, point=point, lab=lab)]
    if len(found) > 1:
        raise LiveError(_("This could mean several places. Name the artefact before the point."))
    if not found:
        raise LiveError(_("It names no such point or laboratory as this quantity needs. Insert it again."))
    return found[0]


def at_place(code: Code, place: Place) -> Code:
    """The same figure at another place, named in full."""
    opening = code.labels[:1] if code.quantity == COUNT else ()
    return Code(code.quantity, (*opening, *filter(None, place)))


def places_in(figures: EvaluationFigures) -> Places:
    points = [(point["artefact"], point["point"]) for point in figures["points"]]
    return Places(points, [each["lab"] for each in figures["labs"]])


class Values:
    def __init__(self, subject: Subject) -> None:
        self.subject, self.figures = subject, subject.content["figures"]
        self.points = {(point["artefact"], point["point"]): point for point in subject.points}
        self.places = places_in(self.figures)

    def __call__(self, code: Code) -> str:
        place = place_of(code, self.places)
        if code.quantity == COUNT:
            return str(self._count(code.labels[0], place))
        point = self.points.get((place.artefact, place.point))
        record: Mapping[str, Any] | None = point
        if place.lab:
            candidates: list[Any] = point["results"] if point else self.figures["labs"]
            record = next((each for each in candidates if each["lab"] == place.lab), None)
        if record is None:
            raise LiveError(_("That laboratory has no result at this point. Remove the figure."))
        *path, key = code.quantity.removesuffix(WITH_UNIT).split(".")
        for step in path:
            record = record.get(step) if isinstance(record, Mapping) else None
        text = None
        if isinstance(record, Mapping) and key in record:
            text = printed(self.subject, key, record, point, with_unit=code.quantity.endswith(WITH_UNIT))
        if text is None:
            raise LiveError(_("The evaluation gives no such figure here. Remove it, or choose another."))
        return text

    def _count(self, what: str, place: Place) -> int:
        found = [
            (point, result)
            for here, point in self.points.items()
            for result in point["results"]
            if place.lab in ("", result["lab"]) and (not place.point or here == place[:2])
        ]
        results = [result for _, result in found]
        return {
            "laboratories": len({result["lab"] for result in results}),
            "artefacts": len({point["artefact"] for point, _ in found}),
            "points": len({(point["artefact"], point["point"]) for point, _ in found}),
            "results": len(results),
            "scored": sum(result["En"] is not None for result in results),
            "satisfactory": sum(result["satisfactory"] is True for result in results),
            "unsatisfactory": sum(result["satisfactory"] is False for result in results),
            "excluded": sum(
                result["left_out"] not in (None, "assigned", "no-reference") for result in results
            ),
        }[what]
