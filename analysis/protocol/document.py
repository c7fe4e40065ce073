"""The protocol, chapter by chapter. No Django."""

from dataclasses import dataclass
from functools import cached_property

from analysis.editions.content import digest
from analysis.engine.wording import listed
from analysis.protocol.content import PREVIEW, ProtocolContent, Terms
from analysis.protocol.method import NONE, aspects
from analysis.protocol.rehearsal import rehearsed
from analysis.recipes import KEY, read_recipe
from analysis.reports.chapters import closing, cover, measurand, method, scoring, setting
from analysis.reports.chapters.terms import in_terms_of_kind
from analysis.reports.chapters.writing import counted, day, period, sentence, without_empty
from analysis.reports.document.model import Contents, Document, Heading, PageBreak
from analysis.reports.document.text import Name, Text, bold, joined
from analysis.reports.subject import Subject
from analysis.writing import printing
from analysis.writing.manuscript import ReadPicture, no_pictures
from common.rows import ProtocolPoint

# The equations refer to these, and the report lists them with its figures.
_AMOUNTS = (KEY["added_uncertainty"].label, KEY["sigma_pt"].label)


@dataclass(frozen=True)
class Protocol:
    content: ProtocolContent
    read_picture: ReadPicture = no_pictures

    @property
    def terms(self) -> Terms:
        return self.content["terms"]

    @property
    def is_issued(self) -> bool:
        return self.content["issue"]["number"] != PREVIEW

    @property
    def version(self) -> str:
        return f"Version {self.content['issue']['number']}" if self.is_issued else "Preview, not issued"

    @cached_property
    def subject(self) -> Subject:
        return Subject(rehearsed(self.content), read_picture=self.read_picture)

    def write(self, document: Document, section: str) -> None:
        printing.write(document, self.subject.manuscript, f"protocol-{section}")


def protocol_document(protocol: Protocol) -> Document:
    terms, subject = protocol.terms, protocol.subject
    document = Document(
        title=f"{terms['identifier']}: {terms['title']} (technical protocol, {protocol.version})",
        author=subject.content["comparison"]["pilot"],
        date=protocol.content["issue"]["date"],
        header=f"{terms['identifier']} · Technical protocol · {protocol.version}",
        marking="" if protocol.is_issued else "NOT ISSUED",
        footer=f"Protocol SHA-256 {digest(protocol.content)[:16]}…"
        if protocol.is_issued
        else "Work in progress",
    )
    for write in CHAPTERS:
        write(document, protocol)
    in_terms_of_kind(document, subject)
    document.settle_references()
    document.keep_openings_with_tables()
    return document


def _title_page(document: Document, protocol: Protocol) -> None:
    terms, issue, subject = protocol.terms, protocol.content["issue"], protocol.subject
    cover.title(document, subject)
    document.say(bold(f"Technical protocol: {protocol.version.lower()}"), "subtitle")
    document.say(day(issue["date"]), "centred")
    cover.authors(document, subject, "protocol-authors", terms["labs"])
    document.blocks.append(Heading("Document control", 0))
    facts = {
        "Identifier": terms["identifier"],
        "Formerly": "; ".join(terms["former_identifiers"]),
        "Issued by": issue["issued_by"],
        "Pilot laboratory": subject.pilot,
        "Contact": cover.pilots_contacts(subject),
        "Reason for this version": issue["reason"],
        "Software": f"PilotLab {protocol.content['software']}",
        "Protocol SHA-256": digest(protocol.content) if protocol.is_issued else "",
    }
    document.table("", "ll", [], [(name, fact) for name, fact in facts.items() if fact])
    if earlier := [[str(each["number"]), day(each["date"]), each["reason"]] for each in issue["earlier"]]:
        document.table("", *without_empty("lll", ["Earlier version", "Issued", "Reason"], earlier))
    document.blocks += [PageBreak(), Heading("Contents", 0), Contents()]


def _introduction(document: Document, protocol: Protocol) -> None:
    document.chapter("Introduction")
    protocol.write(document, "introduction")


def _participants(document: Document, protocol: Protocol) -> None:
    terms = protocol.terms
    document.chapter("Participants and contacts")
    protocol.write(document, "participants")
    document.say(f"The pilot laboratory is {protocol.subject.pilot}.")
    if terms["uses_codes"]:
        document.say("The laboratories take part under codes, so this protocol does not name the others.")
    rows: list[list[Text]] = []
    for lab in terms["labs"]:
        remarks = []
        if lab["is_pilot"]:
            remarks.append("Pilot.")
        if not lab["measures"]:
            remarks.append("Reports no results.")
        elif lab["skipped_artefacts"]:
            remarks.append(f"Does not measure {listed(lab['skipped_artefacts'])}.")
        name = "" if lab["name"] == lab["acronym"] else lab["name"]
        # A shipping address often starts with the name.
        lines = [line for line in lab["address"].splitlines() if line.strip()] or [lab["country"]]
        if name.casefold().startswith(lines[0].strip().casefold()):
            del lines[0]
        where = "\n".join(filter(None, [name, *lines]))
        contacts = cover.contacts_of(protocol.subject, lab["acronym"])
        rows.append([lab["acronym"], where, contacts, " ".join(remarks)])
    head = ["Laboratory", "Name and address", "Contact", "Remark"]
    document.table(
        "Participants and contacts.", *without_empty("llll", head, rows), name=Name("participants")
    )


def _artefacts(document: Document, protocol: Protocol) -> None:
    document.chapter("Artefacts and measurement points")
    protocol.write(document, "artefacts")
    setting.each_artefact(document, protocol.subject)
    monitored: dict[str, list[str]] = {}
    for artefact in protocol.terms["artefacts"]:
        monitored.setdefault(artefact["monitor"], []).append(artefact["name"])
    for lab, names in monitored.items():
        if lab:
            document.say(f"{lab} monitors the stability of {listed(names)}.")


def _handling(document: Document, protocol: Protocol) -> None:
    if protocol.subject.manuscript.has("protocol-handling"):
        document.chapter("Handling and transport")
        protocol.write(document, "handling")


def _schedule(document: Document, protocol: Protocol) -> None:
    document.chapter("Schedule")
    protocol.write(document, "schedule")
    packages = [each for each in protocol.terms["schedule"] if each["stops"]]
    if protocol.terms["uses_codes"]:
        document.say("Each laboratory finds its own dates on the comparison's site.")
    elif not packages:
        document.say("The schedule has not been fixed yet. It will be shown on the comparison's site.")
    for package in packages:
        rows = [
            [
                stop["lab"],
                period(stop["planned_start"], stop["planned_end"]),
                setting.STOPS.get(stop["kind"], ""),
            ]
            for stop in package["stops"]
        ]
        lead = f" gives the planned circulation of {listed(package['artefacts']) or package['name']}."
        document.say(joined(document.table_below, lead), "lead")
        document.table(
            setting.schedule_caption(package["name"]),
            *without_empty("lll", ["Laboratory", "Planned", "Remark"], rows),
            name=Name("circulation"),
        )


def _measurement(document: Document, protocol: Protocol) -> None:
    if measurand.is_stated(protocol.subject) or protocol.subject.manuscript.has("protocol-measurement"):
        document.chapter("Measurand and measurement")
        measurand.statement(document, protocol.subject)
        protocol.write(document, "measurement")


def _reporting(document: Document, protocol: Protocol) -> None:
    terms = protocol.terms
    document.chapter("Reporting")
    document.say(
        "Each laboratory enters its results on the comparison's site. For each point it gives the value, as "
        "the table of points asks for it, and its uncertainty with the coverage factor."
    )
    if required := terms["front"]["required_details"]:
        document.say("The following are required with the results:", "lead")
        for detail in required:
            document.say(sentence(detail), "item")
    if terms["schedule"] or terms["uses_codes"]:
        days = counted(terms["days_to_report"], "day")
        document.say(f"A laboratory with a place in the schedule reports within {days} after measuring.")
    if terms["results_due"]:
        document.say(f"Results with no deadline of their own are due by {day(terms['results_due'])}.")
    protocol.write(document, "reporting")


def _evaluation(document: Document, protocol: Protocol) -> None:
    document.chapter("Evaluation")
    protocol.write(document, "evaluation")
    if cases := method.cases_of(protocol.subject):
        method.equations(document, protocol.subject, cases)
        if linked := [case for case in cases if case.point["link"]]:
            document.section("Link to the parent comparison")
            method.state(document, protocol.subject, linked, scoring.link)
        _further_choices(document, protocol)
        if protocol.terms["uses_codes"]:
            document.say("Any choice that names a laboratory, such as a correlation or a link, is withheld.")
        document.say(
            "The report will state whether this method was used, and will list any departure from it."
        )


def _further_choices(document: Document, protocol: Protocol) -> None:
    """What the method fixes beside its equations."""
    subject, recipe = protocol.subject, read_recipe(protocol.terms["method"].encode())
    found: dict[tuple[str, str], list[tuple[str, str]]] = {}
    for point in subject.points:
        place = point["artefact"], point["point"]
        said = aspects(recipe, ProtocolPoint(artefact=place[0], point=place[1], unit=point["unit"]))
        for what in (*_AMOUNTS, "Left out by decision", "Loop", "Link"):
            if said[what] != NONE and said[what].split()[0] != "0":
                found.setdefault((what, said[what]), []).append(place)
    if found:
        document.section("Further choices")
        rows = [[what, words, subject.where(places)] for (what, words), places in found.items()]
        document.table("Further choices of the method.", "lll", [["Choice", "Agreed", "Applies to"]], rows)


def _references(document: Document, protocol: Protocol) -> None:
    closing.reference_list(document, protocol.subject, "protocol-references")
    protocol.write(document, "appendices")


CHAPTERS = (
    _title_page,
    _introduction,
    _participants,
    _artefacts,
    _handling,
    _schedule,
    _measurement,
    _reporting,
    _evaluation,
    _references,
)
