"""What one report is about: a whole edition, or one of its parts."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from analysis.editions.content import (
    ArtefactRecord,
    Content,
    Lab,
    PartRecord,
    PointRecord,
    Presentation,
    Prose,
    digest,
    manuscript_of,
    presentation_of,
)
from analysis.editions.front_records import FrontMatter
from analysis.editions.typed import points_with_typed
from analysis.engine.figures import Point, Result
from analysis.engine.wording import listed
from analysis.reports.document.model import Document
from analysis.writing import printing
from analysis.writing.live import Code
from analysis.writing.manuscript import Manuscript, ReadPicture, no_pictures


def with_acronym(name: str, acronym: str) -> str:
    """The name alone if the acronym is one of its words."""
    if acronym in name.replace("(", " ").replace(")", " ").split():
        return name
    return f"{name} ({acronym})" if name not in ("", acronym) else acronym


@dataclass(frozen=True)
class Subject:
    """A part shows the edition's own figures for its artefacts. Nothing is evaluated again."""

    content: Content
    part: PartRecord | None = None
    read_picture: ReadPicture = no_pictures

    @property
    def identifier(self) -> str:
        return (self.part or self.content["comparison"])["identifier"]

    @property
    def title(self) -> str:
        return (self.part and self.part["title"]) or self.content["comparison"]["title"]

    @property
    def edition(self) -> str:
        name, stage = self.content["edition"]["name"], self.content["edition"]["stage"]
        return {"final": name, "preview": "Preview, not issued"}.get(stage, f"Draft {name}")

    @property
    def pilot(self) -> str:
        return with_acronym(self.content["comparison"]["pilot_name"], self.content["comparison"]["pilot"])

    @property
    def is_issued(self) -> bool:
        return self.content["edition"]["stage"] != "preview"

    @property
    def marking(self) -> str:
        if self.content["edition"]["stage"] != "final":
            return "CONFIDENTIAL" if self.is_issued else "CONFIDENTIAL: NOT ISSUED"
        # It holds the key to the codes, so it stays with the pilot for good.
        return "CONFIDENTIAL" if self.shows_key else ""

    @property
    def shows_key(self) -> bool:
        return self.content["comparison"]["uses_codes"] and not self.content["is_coded"]

    @cached_property
    def sha256(self) -> str:
        """The edition's, also in its public version."""
        return self.content.get("whole_sha256") or digest(self.content)

    @cached_property
    def public_sha256(self) -> str:
        """Empty unless this is a version from which CMC claims are left out."""
        return digest(self.content) if "whole_sha256" in self.content else ""

    def prose(self, section: str) -> str:
        """The pilot's own words. An edition has none for a section that a later release brought in."""
        if section not in Prose.__annotations__:
            raise KeyError(section)
        return str(self.content["prose"].get(section, ""))

    @cached_property
    def manuscript(self) -> Manuscript:
        whole = manuscript_of(self.content, self.read_picture)
        if self.part is None:
            return whole
        own = {"abstract": self.part["abstract"], "conclusions": self.part["conclusions"]}
        own = {section: text for section, text in own.items() if text}
        writing = whole.writing
        if writing:
            # These stand only where the part lacks the table. Otherwise the part's own number replaces them.
            of_whole = f" of {self.content['comparison']['identifier']}"
            elsewhere = {
                code: text + of_whole
                for code, text in writing["shown"].items()
                if printing.target_of(Code.read(code)) and not text.startswith("[")
            }
            markdown = [section for section in writing["markdown"] if section not in own]
            writing = {**writing, "markdown": markdown, "shown": writing["shown"] | elsewhere}
        return replace(whole, texts={**whole.texts, **own}, writing=writing)

    def write(self, document: Document, section: str, *, in_chapter: bool = True) -> None:
        """Adds a section of the pilot's text."""
        if section not in Prose.__annotations__:
            raise KeyError(section)
        printing.write(document, self.manuscript, section, in_chapter=in_chapter)

    @cached_property
    def presentation(self) -> Presentation:
        return presentation_of(self.content)

    @cached_property
    def front(self) -> FrontMatter:
        """An edition of release 1.0.0 has none."""
        return self.content.get("front") or FrontMatter(
            kind="",
            measurand="",
            instructions="",
            required_details=[],
            contacts=[],
            logo="",
            illustrations=[],
        )

    def not_on_record(self, gap: str, sentence: str) -> str:
        """Where the record has a gap, the pilot may say something else. No finding comes this way."""
        return self.presentation["statements"].get(gap) or sentence

    def is_listed(self, lab: str) -> bool:
        """In the tables of equivalence."""
        return lab not in self.presentation["unlisted"]

    def covers(self, *artefacts: str) -> bool:
        return self.part is None or any(name in self.part["artefacts"] for name in artefacts)

    @cached_property
    def artefacts(self) -> list[ArtefactRecord]:
        return [each for each in self.content["artefacts"] if self.covers(each["name"])]

    @cached_property
    def points(self) -> list[Point]:
        return [each for each in points_with_typed(self.content) if self.covers(each["artefact"])]

    @cached_property
    def by_artefact(self) -> dict[str, list[Point]]:
        """Only the points that have results."""
        found: dict[str, list[Point]] = {}
        for point in self.points:
            if point["results"]:
                found.setdefault(point["artefact"], []).append(point)
        return found

    @cached_property
    def measured(self) -> list[Point]:
        return [point for points in self.by_artefact.values() for point in points]

    @cached_property
    def results(self) -> list[tuple[Point, Result]]:
        return [(point, result) for point in self.measured for result in point["results"]]

    @cached_property
    def labs(self) -> list[Lab]:
        """Those that measured or were meant to. For a part, those that its artefacts concern."""
        concerned = {row["lab"] for row in self.content["rows"] if self.covers(row["artefact"])}
        if self.part is None:
            concerned |= {lab["acronym"] for lab in self.content["labs"] if lab["measures"]}
        elif circulation := self.content["circulation"]:
            packages = [each for each in circulation["packages"] if self.covers(*each["artefacts"])]
            concerned |= {stop["lab"] for package in packages for stop in package["stops"]}
        return [lab for lab in self.content["labs"] if lab["acronym"] in concerned]

    def concerns(self, lab: str) -> bool:
        return any(each["acronym"] == lab for each in self.labs)

    def labs_at(self, points: list[Point]) -> list[str]:
        present = {result["lab"] for point in points for result in point["results"]}
        return [lab["acronym"] for lab in self.labs if lab["acronym"] in present]

    @cached_property
    def _protocol(self) -> dict[tuple[str, str], PointRecord]:
        return {(each["name"], point["point"]): point for each in self.artefacts for point in each["points"]}

    def protocol(self, point: Point) -> PointRecord:
        return self._protocol[point["artefact"], point["point"]]

    def label(self, point: Point) -> str:
        """A nominal value without its unit gets it: "100 mm" and "100 mm internal"."""
        record, label = self.protocol(point), point["point"]
        unit = record["nominal_unit"] or ("" if record["deviation"] else record["unit"])
        first, *words = label.split(" ")
        # A short word may be a unit that is spelled another way: "100 um".
        if first != record["nominal"] or unit in ("", "1", *words) or (words and len(words[0]) < 4):
            return label
        return " ".join([first, unit, *words])

    def labels(self, points: list[Point]) -> str:
        """For a sentence, in which no line may end between a number and its unit."""
        return listed([re.sub(r"(?<=\d) ", "\u00a0", self.label(point)) for point in points])

    def name(self, point: Point) -> str:
        several = len(self.artefacts) > 1
        return f"{point['artefact']}, {self.label(point)}" if several else self.label(point)

    def names(self, points: list[Point]) -> str:
        """To follow "at": "0 mm and 50 mm", or "0 mm (Caliper) and at 5 mm (Gauge)"."""
        groups: dict[str, list[Point]] = {}
        for point in points:
            groups.setdefault(point["artefact"], []).append(point)
        if len(self.artefacts) == 1:
            return "".join(map(self.labels, groups.values()))
        places = [f"{self.within_artefact(own)} ({name})" for name, own in groups.items()]
        return listed([*places[:1], *(f"at {place}" for place in places[1:])])

    def where(self, places: Sequence[Sequence[str]]) -> str:
        """For a table's cell. Each place is an artefact and a point, which may since have been renamed."""
        wanted = set(map(tuple, places))
        points = [point for point in self.points if (point["artefact"], point["point"]) in wanted]
        if len(points) < len(wanted):
            return "; ".join(", ".join(place) for place in places)
        return "every point" if len(points) == len(self.points) else self.names(points)

    def within_artefact(self, points: list[Point]) -> str:
        """For points of one artefact."""
        if len(points) == len(self.by_artefact.get(points[0]["artefact"], ())) > 1:
            return "every point"
        return self.labels(points)

    def is_deviation(self, point: Point) -> bool:
        return self.protocol(point)["deviation"]
