"""Who took part, what they measured, when, and how."""

import datetime

from analysis.editions.content import Lab
from analysis.engine.wording import amount, listed
from analysis.reports.chapters import cover
from analysis.reports.chapters.writing import NONE, counted, day, number, period, sentence, without_empty
from analysis.reports.document.model import Document
from analysis.reports.document.text import Name, Span, Target, Text, bold, joined
from analysis.reports.subject import Subject
from analysis.writing import printing

STOPS = {
    "opening": "Opening measurement.",
    "intermediate": "Stability check.",
    "closing": "Closing measurement.",
    "skipped": "Skipped.",
    "withdrawn": "Withdrew.",
}
_INCIDENTS = {"customs": "Customs hold"}
_PICTURE_WIDTH = 90.0  # mm, at which the table of points still fits on its page
_WITHHELD = "This version leaves out {}, which could identify the laboratories."


def participants(document: Document, subject: Subject) -> None:
    content = subject.content
    document.chapter("Participants")
    subject.write(document, "participants")
    pilot = f"The pilot laboratory is {content['comparison']['pilot']}. "
    opening = joined(pilot, document.table_below, " lists the participants.")
    if content["is_coded"]:
        opening = joined(opening, " The laboratories appear under codes, and each knows only its own.")
    document.say(opening)
    rows = []
    for lab in subject.labs:
        count = sum(result["lab"] == lab["acronym"] for _, result in subject.results)
        name = "" if lab["name"] == lab["acronym"] else lab["name"]
        code = lab["code"] if subject.shows_key else ""
        contacts = "" if content["is_coded"] else cover.contacts_of(subject, lab["acronym"])
        rows.append(
            [lab["acronym"], code, name, lab["country"], contacts, str(count), _standing(subject, lab)]
        )
    head = ["Laboratory", "Code", "Name", "Country", "Contact", "Results", "Remark"]
    document.table("The participants.", *without_empty("lllllrl", head, rows), name=Name("participants"))


def _standing(subject: Subject, lab: Lab) -> str:
    remarks = []
    if not subject.content["is_coded"] and lab["acronym"] == subject.content["comparison"]["pilot"]:
        remarks.append("Pilot.")
    if not lab["measures"]:
        remarks.append("Stability measurements only.")
    if lab["withdrawn"]:
        remarks.append(f"Withdrew. {sentence(lab['withdrawal_reason'])}".strip())
    return " ".join(remarks)


def artefacts(document: Document, subject: Subject) -> None:
    document.chapter("Artefacts")
    subject.write(document, "artefacts")
    each_artefact(document, subject)


def _shown_in(subject: Subject, artefact: str) -> Text:
    if all(each["artefact"] != artefact for each in subject.front["illustrations"]):
        return ""
    figure = Span("The figure", refers=Target("figure", Name("artefact", artefact)))
    return joined((figure,), " shows the artefact. ")


def _picture(document: Document, subject: Subject, artefact: str) -> None:
    for each in subject.front["illustrations"]:
        if each["artefact"] == artefact:
            number = document.numbered("figure", Name("artefact", artefact))
            caption = joined(sentence(each["caption"] or artefact))
            document.blocks.append(
                printing.picture_block(subject.manuscript, each["sha256"], _PICTURE_WIDTH, number, caption)
            )


def each_artefact(document: Document, subject: Subject) -> None:
    for artefact in subject.artefacts:
        serial = f" (serial number {artefact['serial_number']})" if artefact["serial_number"] else ""
        name = joined(bold(artefact["name"]), f"{serial}. ")
        if artefact["description"].strip():
            document.say(name, "lead")
            document.prose(artefact["description"])
            name = ()
        lists: Text = "The protocol gives no points for it."
        if artefact["points"]:
            lists = joined(document.table_below, " lists the measurement points.")
        document.say(joined(name, _shown_in(subject, artefact["name"]), lists))
        _picture(document, subject, artefact["name"])
        if not artefact["points"]:
            continue
        rows = [
            [
                point["point"],
                amount(number(point["nominal"]), point["nominal_unit"]) if point["nominal"] else NONE,
                "deviation from nominal" if point["deviation"] else "measured value",
                point["unit"],
                amount(point["resolution"], point["unit"]) if point["resolution"] else "",
            ]
            for point in artefact["points"]
        ]
        head = ["Point", "Nominal value", "Reported as", "Unit", "Resolution"]
        document.table(
            f"{artefact['name']}: the points.",
            *without_empty("lllll", head, rows),
            name=Name("points", artefact["name"]),
        )


def circulation(document: Document, subject: Subject) -> None:
    document.chapter("Circulation")
    subject.write(document, "circulation")
    record = subject.content["circulation"]
    if record is None:
        document.say(_WITHHELD.format("the schedule"))
        return
    packages = [each for each in record["packages"] if each["stops"] and subject.covers(*each["artefacts"])]
    if not packages:
        document.say(subject.not_on_record("schedule", "No schedule is on record."))
    for package in packages:
        last = package["stops"][-1]
        if last["received"] and last["planned_start"]:
            arrived, due = map(datetime.date.fromisoformat, (last["received"], last["planned_start"]))
            which = f" of “{package['name']}”" if len(packages) > 1 else ""
            document.say(
                f"The last laboratory in the circulation{which} took delivery on {day(last['received'])}, "
                f"{_timing((arrived - due).days)} planned."
            )
        rows: list[list[Text]] = [
            [
                stop["lab"],
                period(stop["planned_start"], stop["planned_end"]),
                day(stop["received"]),
                day(stop["dispatched"]),
                _remark(STOPS.get(stop["kind"], ""), STOPS.get(stop["status"], ""), stop["remark"]),
            ]
            for stop in package["stops"]
        ]
        actual = any(stop["received"] for stop in package["stops"])
        planned = any(stop["planned_start"] for stop in package["stops"])
        absent = [
            lab for lab in dict.fromkeys(s["lab"] for s in package["stops"]) if not subject.concerns(lab)
        ]
        lead = f" gives the {_what_is_known(planned=planned, actual=actual)}."
        if absent:
            lead += f" It includes {listed(absent)}, for which this report has no results."
        if not actual:
            lead += " " + subject.not_on_record("dates", "No actual dates are on record.")
        document.say(joined(document.table_below, lead), "lead")
        document.table(
            schedule_caption(package["name"]),
            *without_empty("lllll", ["Laboratory", "Planned", "Received", "Dispatched", "Remark"], rows),
            name=Name("circulation"),
        )
    packed = {package["name"] for package in packages}
    incidents: list[list[Text]] = [
        [
            period(each["date"], each["ended"]),
            _INCIDENTS.get(each["kind"], each["kind"].capitalize()),
            each["lab"],
            ", ".join(each["artefacts"]) or each["package"],
            each["description"],
        ]
        for each in record["incidents"]
        if (subject.covers(*each["artefacts"]) if each["artefacts"] else each["package"] in packed)
    ]
    if incidents:
        document.say(joined(document.table_below, " lists the incidents."), "lead")
        head = ["Date", "Incident", "Laboratory", "Affecting", "Description"]
        document.table(
            "Incidents during the circulation.",
            *without_empty("lllll", head, incidents),
            name=Name("incidents"),
        )


def schedule_caption(package: str) -> str:
    return sentence(package if "circulation" in package.casefold() else f"Circulation: {package}")


def _timing(days_late: int) -> str:
    if not days_late:
        return "as"
    return f"{counted(abs(days_late), 'day')} {'later' if days_late > 0 else 'earlier'} than"


def _what_is_known(*, planned: bool, actual: bool) -> str:
    if planned and actual:
        return "planned and actual dates"
    if planned:
        return "planned dates"
    if actual:
        return "actual dates"
    return "order of the stops"


def _remark(*texts: str) -> str:
    distinct = {sentence(text).casefold(): sentence(text) for text in reversed(texts) if text}
    return " ".join(reversed(distinct.values()))


def stated_methods(document: Document, subject: Subject) -> None:
    document.chapter("Methods and traceability")
    subject.write(document, "methods")
    if subject.content["is_coded"]:
        document.say(_WITHHELD.format("the methods, equipment, traceability, dates and uncertainty budgets"))
        return
    rows: list[list[Text]] = []
    for each in subject.content["submissions"]:
        stated = {
            "Measured": period(each["measured_from"], each["measured_to"]).strip(NONE),
            "Method": each["method"],
            "Equipment": each["equipment"],
            "Traceability": each["traceability"],
            "Conditions": each["conditions"],
        }
        facts = [(name, text) for name, text in stated.items() if text and subject.concerns(each["lab"])]
        rows += [[each["lab"] if i == 0 else "", name, text] for i, (name, text) in enumerate(facts)]
    if not rows:
        gap = "No statements of method, equipment or traceability are on record."
        document.say(subject.not_on_record("methods", gap))
        return
    lead = " gives what each laboratory stated."
    stating = {row[0] for row in rows}
    if silent := [lab for lab in subject.labs_at(subject.measured) if lab not in stating]:
        lead = f" gives what the laboratories stated. No statement is on record from {listed(silent)}."
    document.say(joined(document.table_below, lead))
    document.table(
        "Methods and traceability.", "lll", [["Laboratory", "Item", "As stated"]], rows, name=Name("methods")
    )
