"""The laboratories' degrees of equivalence over whole loops. Editions of release 1.0.0 have none."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from analysis.engine.figures import Loop, Point


@dataclass
class LoopCount:
    scored: int = 0
    unsatisfactory: int = 0


def loops_in(points: Sequence[Point]) -> Iterator[tuple[int, Loop]]:
    """Each loop once, with the index of its first point."""
    seen = set()
    for index, point in enumerate(points):
        loop = point["loop"]
        if loop and loop.get("results") and (key := (point["point"], *loop["artefacts"])) not in seen:
            seen.add(key)
            yield index, loop


def loop_counts(points: Sequence[Point]) -> dict[str, LoopCount]:
    """A laboratory can fail over a loop and pass on each of its artefacts, so these stand beside those."""
    counts: dict[str, LoopCount] = {}
    for _index, loop in loops_in(points):
        for result in loop["results"]:
            if result["En"] is not None:
                count = counts.setdefault(result["lab"], LoopCount())
                count.scored += 1
                count.unsatisfactory += not result["satisfactory"]
    return counts
