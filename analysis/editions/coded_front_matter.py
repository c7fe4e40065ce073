"""The front matter and the record of the protocol, under codes. No Django."""

from collections.abc import Callable

from analysis.editions.content import Content
from analysis.editions.front_records import Departure, FrontMatter, ProtocolRecord
from analysis.writing.manuscript import Manuscript

Mask = Callable[[str], str]


def coded_front_matter(front: FrontMatter, pilot: str, mask: Mask, manuscript: Manuscript) -> FrontMatter:
    """`manuscript` is the coded one, which has only the pictures that the pilot cleared."""
    return FrontMatter(
        kind=front["kind"],
        measurand=mask(front["measurand"]),
        instructions=mask(front["instructions"]),
        required_details=front["required_details"],
        contacts=[{**each, "lab": ""} for each in front["contacts"] if each["lab"] == pilot],
        logo=front["logo"] if manuscript.picture(front["logo"]) else "",
        illustrations=[
            {**each, "caption": mask(each["caption"])}
            for each in front["illustrations"]
            if manuscript.picture(each["sha256"])
        ],
    )


def add_front_matter(coded: Content, named: Content, mask: Mask, manuscript: Manuscript) -> None:
    """Of who answered, only the counts are kept."""
    if front := named.get("front"):
        coded["front"] = coded_front_matter(front, named["comparison"]["pilot"], mask, manuscript)
    if approval := named.get("approval"):
        coded["approval"] = {**approval, "by": mask(approval["by"])}
    if answers := named.get("draft_answers"):
        coded["draft_answers"] = {**answers, "approvals": []}
    if protocol := named.get("protocol"):
        coded["protocol"] = ProtocolRecord(
            versions=[{**each, "reason": mask(each["reason"])} for each in protocol["versions"]],
            asked=protocol["asked"],
            accepted=protocol["accepted"],
            outstanding=[],
            late_changes=[_departure(each) for each in protocol["late_changes"]],
            departures=[_departure(each) for each in protocol["departures"]],
        )


def _departure(departure: Departure) -> Departure:
    """No mask would do: the pilot's own name beside a point could tell its code."""
    if not departure["names_labs"]:
        return departure
    return {**departure, "agreed": "as in the protocol", "used": "changed; the laboratories are withheld"}
