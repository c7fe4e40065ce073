"""The 95 % interval of d, where it is not centred on d and so must be shown beside it."""

from collections.abc import Callable, Sequence

from analysis.engine import rounding
from analysis.engine.figures import Point, Result


def interval_of(point: Point, result: Result) -> list[float] | None:
    return result["d_interval"] if point.get("en_from_interval") else None


def interval_text(point: Point, result: Result, factor: float = 1.0) -> str:
    """Rounded like d. `factor` is that of the unit in which a relative d is shown."""
    interval = interval_of(point, result)
    if interval is None:
        return ""
    U = result["U_d"] or point.get("U_reference_relative") or point["U_reference"]
    return ends_text([end * factor for end in interval], lambda end: rounding.value(end, U and U * factor))


def ends_text(interval: Sequence[float], rounded: Callable[[float], str]) -> str:
    """An end that is not 0 never reads as 0: the verdict hangs on its sign."""
    ends = [rounded(end) if float(rounded(end)) else rounding.significant(end, 1) for end in interval]
    return f"[{ends[0]}, {ends[1]}]"


def arms_of(point: Point, result: Result) -> tuple[float, float] | None:
    """How far a chart's bar reaches below d and above it."""
    interval, d = interval_of(point, result), result["d"]
    if interval is None or d is None:
        return None
    return max(0.0, d - interval[0]), max(0.0, interval[1] - d)
