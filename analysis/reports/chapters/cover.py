"""The logo, title, authors and contacts, as the protocol and the report print them."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from analysis.editions.front_records import Contact
from analysis.reports.chapters.terms import terms_of
from analysis.reports.document.model import Document
from analysis.reports.document.text import Rich, Span, joined, plain
from analysis.reports.subject import Subject, with_acronym
from analysis.writing import printing

LOGO_BOX = (60.0, 24.0)  # mm wide and high
_MOST_ON_OWN_LINES = 6  # more authors would push the document control off the title page
_LAST_PART = re.compile(r"(?P<name>.+?)\s*(?:,\s*(?P<listed>[^,]+)|\((?P<bracketed>[^()]+)\))")

Labs = Sequence[Mapping[str, Any]]  # each with its acronym, name and country


def title(document: Document, subject: Subject) -> None:
    logo = subject.front["logo"]
    if record := subject.manuscript.picture(logo):
        width = min(LOGO_BOX[0], LOGO_BOX[1] * record["width"] / record["height"])
        document.blocks.append(printing.picture_block(subject.manuscript, logo, width))
    with document.verbatim():
        document.say(subject.identifier, "title")
        document.say(subject.title, "subtitle")
    document.say(terms_of(subject).name, "subtitle")


def authors(document: Document, subject: Subject, section: str, labs: Labs) -> None:
    """Affiliations are numbered if every author has one. Otherwise the lines are printed as they are."""
    lines = printing.lines(subject.manuscript, section)
    known = [found for line in lines if (found := _with_affiliations(line, labs))]
    with document.verbatim():
        if len(known) < len(lines) or not subject.manuscript.is_markdown(section):
            _centred(document, lines, "\n" if len(lines) <= _MOST_ON_OWN_LINES else "; ")
            return
        places = list(dict.fromkeys(place for _name, own in known for place in own))
        marked = [joined(name, _mark([places.index(place) + 1 for place in own])) for name, own in known]
        _centred(document, marked, ", ")
        _centred(document, [joined(_mark([i]), "\u202f", place) for i, place in enumerate(places, 1)], "\n")


def _centred(document: Document, pieces: list[Rich], between: str) -> None:
    document.say(joined(*(part for piece in pieces for part in (between, piece)))[1:], "centred")


def _mark(numbers: list[int]) -> Rich:
    return (Span(",".join(map(str, numbers)), script="super"),)


def _with_affiliations(line: Rich, labs: Labs) -> tuple[str, list[str]] | None:
    """ "Name; affiliation; another", or a name followed by the acronym of one of the laboratories."""
    if any(span != Span(span.text) for span in line):
        return None  # the pilot has laid it out
    written = {lab["acronym"]: _in_full(lab) for lab in labs}
    name, *places = (part.strip() for part in plain(line).split(";"))
    if places := [written.get(place, place) for place in places if place]:
        return name, places
    if (parts := _LAST_PART.fullmatch(name)) and (
        place := written.get(parts["listed"] or parts["bracketed"])
    ):
        return parts["name"], [place]
    return None


def _in_full(lab: Mapping[str, Any]) -> str:
    name = with_acronym(lab["name"], lab["acronym"])
    return f"{name}, {lab['country']}" if lab["country"] else name


def contacts_of(subject: Subject, lab: str) -> str:
    pilot = subject.content["comparison"]["pilot"]
    return "\n".join(_contact(each) for each in subject.front["contacts"] if (each["lab"] or pilot) == lab)


def pilots_contacts(subject: Subject) -> str:
    return contacts_of(subject, subject.content["comparison"]["pilot"])


def _contact(contact: Contact) -> str:
    name = contact["name"]
    if contact["coordinates"]:
        name = f"{name} (coordinator)".strip()
    return ", ".join(filter(None, [name, contact["email"]]))
