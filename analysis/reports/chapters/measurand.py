"""What was to be measured, and the instructions that the participants had."""

from analysis.engine.wording import listed
from analysis.reports.chapters.writing import sentence
from analysis.reports.document.model import Document
from analysis.reports.document.text import bold, joined
from analysis.reports.subject import Subject


def is_stated(subject: Subject) -> bool:
    return bool(subject.front["measurand"] or subject.front["instructions"])


def statement(document: Document, subject: Subject) -> None:
    front = subject.front
    if front["measurand"]:
        document.say(joined(bold("Measurand. "), sentence(front["measurand"])))
    if front["instructions"]:
        document.say(bold("Instructions to the participants."), "lead")
        document.prose(front["instructions"])


def measurand(document: Document, subject: Subject) -> None:
    if not is_stated(subject):
        return
    document.chapter("Measurand and instructions")
    statement(document, subject)
    if required := [detail[0].lower() + detail[1:] for detail in subject.front["required_details"]]:
        document.say(f"The following were required with the results: {listed(required)}.")
