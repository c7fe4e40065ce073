"""The rounding rules as template filters. A figure that does not exist prints as a dash."""

from django import template

from analysis.display.text import typeset
from analysis.engine import rounding
from analysis.engine.figures import LoopResult, Notice, Point, Result
from analysis.engine.intervals import interval_text
from analysis.engine.rounding import Number
from analysis.engine.typed import reported

register = template.Library()


# These tend to repeat at every point, and would push a graver warning out of sight.
_ROUTINE = ("result-not-used", "dominant-lab")


@register.filter
def gravest_first(warnings: list[Notice]) -> list[Notice]:
    return sorted(warnings, key=lambda warning: warning["code"] in _ROUTINE)


register.filter("reported", reported)


@register.filter
def unc(u: Number | None) -> str:
    return typeset(rounding.uncertainty(u))


@register.filter
def to(number: Number | None, u: Number | None) -> str:
    """`{{ d|to:U_d }}`: to the last place of its uncertainty."""
    return typeset(rounding.value(number, u))


@register.filter
def en(number: float | None) -> str:
    return typeset(rounding.en(number))


@register.filter
def interval(result: Result, point: Point) -> str:
    return typeset(interval_text(point, result))


@register.filter
def score(number: float | None) -> str:
    return typeset(rounding.score(number))


@register.filter
def factor(k: float | None) -> str:
    """A coverage factor."""
    return typeset(rounding.fixed(k, 2))


@register.filter
def shares(result: LoopResult) -> list[tuple[str, float]]:
    return list(zip(result["artefacts"], result["weights"], strict=True))


@register.filter
def percent(weight: float | None) -> str:
    return typeset(rounding.percent(weight))
