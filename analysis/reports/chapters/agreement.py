"""Whether the method used is the one that the protocol agreed, and who approved the report."""

from analysis.editions.front_records import Departure, DraftAnswers, ProtocolRecord
from analysis.engine.wording import listed
from analysis.reports.chapters.writing import counted, day, sentence, without_empty
from analysis.reports.document.model import Document, Heading
from analysis.reports.document.text import Name, Span, Target, Text, joined
from analysis.reports.subject import Subject


def with_protocol(document: Document, subject: Subject) -> None:
    """The last section of the evaluation's chapter."""
    protocol = subject.content.get("protocol")
    if protocol is None:
        if "front" in subject.content:  # an edition of release 1.0.0 could have none
            gap = "No technical protocol is on record against which to check this method."
            document.say(subject.not_on_record("protocol", gap))
        return
    document.section("Agreement with the protocol")
    document.say(_issue(protocol))
    if departures := _concerning(subject, protocol["departures"]):
        document.say(
            joined("The method used departs from the one agreed, as ", document.table_below, " lists."),
            "lead",
        )
        _table(document, subject, departures, "Departures from the protocol's method.", "departures")
    else:
        document.say("The method used is the one that this version states.")
    if changes := _concerning(subject, protocol["late_changes"]):
        opening = "The protocol's method was changed after results had been submitted, as "
        document.say(joined(opening, document.table_below, " lists."), "lead")
        _table(document, subject, changes, "Changes to the method after the first results.", "late changes")


def in_brief(subject: Subject) -> Text:
    """For the conclusions, where it must not go unsaid."""
    protocol = subject.content.get("protocol")
    if protocol and _concerning(subject, protocol["departures"]):
        table = Span("the report's table of departures", refers=Target("table", Name("departures")))
        return joined("The method departs from the one agreed in the protocol: see ", (table,), ".")
    if protocol and _concerning(subject, protocol["late_changes"]):
        return "The protocol's method was changed after results had been submitted."
    return ""


def _issue(protocol: ProtocolRecord) -> str:
    newest, asked, accepted = protocol["versions"][-1], protocol["asked"], protocol["accepted"]
    said = f"Version {newest['number']} of the technical protocol was issued on {day(newest['date'])}"
    if all(each["after_results"] for each in protocol["versions"]):
        said += ", after the first results were submitted."
        if len(protocol["versions"]) > 1:
            said += " So was every earlier version."
    elif newest["after_results"]:
        said += ", after the first results were submitted."
    else:
        said += ", before any result was submitted."
    if not asked:
        return said
    others = counted(asked, "participant")
    it = "It" if len(protocol["versions"]) == 1 else f"Version {newest['number']}"
    if accepted == asked:
        return f"{said} {it} was accepted by {'the' if asked == 1 else 'all'} {others} other than the pilot."
    said += f" {it} was accepted by {accepted or 'none'} of the {others} other than the pilot."
    if accepted and protocol["outstanding"]:
        said += f" No acceptance is on record from {listed(protocol['outstanding'])}."
    return said


def _concerning(subject: Subject, departures: list[Departure]) -> list[Departure]:
    own: list[Departure] = [
        {**each, "points": [place for place in each["points"] if subject.covers(place[0])]}
        for each in departures
    ]
    return [each for each in own if each["points"]]


def _table(
    document: Document, subject: Subject, departures: list[Departure], caption: str, name: str
) -> None:
    rows = [
        [each["what"], each["agreed"], each["used"], subject.where(each["points"])] for each in departures
    ]
    head = ["Choice", "Agreed", "Used" if name == "departures" else "Changed to", "Applies to"]
    document.table(caption, "llll", [head], rows, name=Name(name))


def approved_by(subject: Subject) -> str:
    """For the document control."""
    approval, answers = subject.content.get("approval"), subject.content.get("draft_answers")
    lines = []
    if approval:
        lines.append(f"{_title(approval['edition'])} by {approval['by']}, on {day(approval['date'])}")
    if answers and answers["approved"]:
        lines.append(f"{_title(answers['edition'])} by {_share(answers)}")
    return "\n".join(lines)


def _title(edition: str) -> str:
    return edition if edition.startswith("Final") else f"Draft {edition}"


def _share(answers: DraftAnswers) -> str:
    asked = answers["approved"] + answers["objected"] + answers["silent"]
    return f"{answers['approved'] or 'none'} of the {counted(asked, 'participant')} asked"


def approvals(document: Document, subject: Subject) -> None:
    approval, answers = subject.content.get("approval"), subject.content.get("draft_answers")
    if not approval and not (answers and (answers["approved"] or answers["objected"])):
        return
    document.blocks.append(Heading("Approval"))
    if approval:
        said = f"{_title(approval['edition'])} was approved on {day(approval['date'])} by {approval['by']}"
        document.say(sentence(said))
    if not answers:
        return
    if not answers["approved"] and not answers["objected"]:
        document.say(f"No participant approved {_title(answers['edition'])} or objected to it.")
        return
    rest = [
        f"{count} {what}"
        for what, count in (("objected", answers["objected"]), ("did not answer", answers["silent"]))
        if count
    ]
    said = f"{_title(answers['edition'])} was approved by {_share(answers)}"
    document.say(
        f"{said}; {listed(rest)}." if rest else f"{said}.", "lead" if answers["approvals"] else "body"
    )
    rows = [
        [
            each["lab"],
            each["by"],
            day(each["date"]),
            "Recorded by the pilot." if each["recorded_by_pilot"] else "",
        ]
        for each in answers["approvals"]
    ]
    if rows:
        head = ["Laboratory", "Approved by", "Date", "Remark"]
        document.table(
            "The participants' approvals.", *without_empty("llll", head, rows), name=Name("approvals")
        )
