"""What the Protocol tab shows of the document."""

from typing import Any

from django import template

from analysis.editions.front_matter import visible_illustrations
from analysis.protocol.access import visible_versions
from analysis.protocol.actions import is_open
from analysis.protocol.display import shown_acceptances
from analysis.protocol.models import Version
from analysis.protocol.snapshot import finished, gather
from common.problems import InputError
from comparisons.access import Access, Right
from comparisons.models import Comparison

register = template.Library()


@register.simple_tag
def protocol_state(access: Access) -> dict[str, Any]:
    comparison, versions = access.comparison, list(visible_versions(access))
    state: dict[str, Any] = {"is_open": is_open(comparison), "pictures": visible_illustrations(access)}
    if not versions:
        return state
    *earlier, newest = versions
    answers = shown_acceptances(access, newest)
    return state | {
        "newest": newest,
        "is_closed": not state["is_open"],
        "earlier": earlier,
        "answers": answers,
        "accepted": sum(bool(each.answer) for each in answers),
        "has_changed": state["is_open"] and access.may(Right.PILOT) and _has_changed(comparison, newest),
    }


def _has_changed(comparison: Comparison, version: Version) -> bool:
    try:
        return finished(comparison, gather(comparison)).content["terms"] != version.read()["terms"]
    except InputError:
        return True  # the recipe no longer fits the points, which it did when the version was issued
