"""The details of what changed between two editions, grouped for the page."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from analysis.editions.changes import pieces_between
from analysis.editions.other_changes import Detail, in_words

# These decide what the results mean, so they stand before the results.
PROTOCOL = ("artefacts", "protocol_changes")
LONGEST_CELL = 120  # two longer texts are hard to compare side by side, so their words are marked


def change_tables(details: Iterable[Detail]) -> dict[str, Any]:
    headings = {
        "comparison": _("About this comparison"),
        "labs": _("Laboratories"),
        "submissions": _("The laboratories' methods, budgets or revisions"),
        "circulation": _("Circulation"),
        "checks": _("Invitations to check results"),
        "amendments": _("Agreed amendments"),
        "parts": _("Separate reports"),
        "figures": _("Further figures and warnings"),
        "software": _("The version of PilotLab"),
    }
    protocol, issue, others = [], [], defaultdict(list)
    for each in details:
        line = {**each, "what": capfirst(each["what"]), "pieces": _pieces(each)}
        if each["part"] in PROTOCOL:
            protocol.append(line)
        elif each["part"] == "edition":
            issue.append(line)
        else:
            others[headings.get(each["part"]) or capfirst(in_words(each["part"]))].append(line)
    return {"protocol": protocol, "issue": issue, "other_parts": list(others.items())}


def _pieces(detail: Detail) -> list[Any]:
    if max(len(detail["before"]), len(detail["after"])) <= LONGEST_CELL:
        return []
    return pieces_between(detail["before"], detail["after"])
