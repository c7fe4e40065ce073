"""The live figures in an edition's text, worked out from its own figures and its own report. No Django."""

from analysis.editions.content import Content
from analysis.reports.chapters.report import report
from analysis.reports.subject import Subject
from analysis.writing.settling import Settled, settle
from analysis.writing.values import Values

LEFT_OUT = "[left out under codes]"


def settled(content: Content) -> Settled:
    subject = Subject(content)
    return settle(subject.manuscript, Values(subject), report(subject))


def with_live_figures(content: Content) -> Content:
    """What they print is frozen with the rest, so that no later way of rounding can change an edition."""
    if "writing" not in content:
        return content
    manuscript, faults, _ = settled(content)
    assert manuscript.writing
    if content["is_coded"]:
        # These exist in the version with names, such as a date or the table of the circulation.
        manuscript.writing["shown"] |= {fault.code: LEFT_OUT for fault in faults}
    return {**content, "writing": manuscript.writing}
