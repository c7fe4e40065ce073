"""The pilot's texts for one document, as an edition or a version of the protocol freezes them."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypedDict

from analysis.writing.live import Code, LiveError
from analysis.writing.parser import from_markdown
from analysis.writing.tree import Node, from_plain, lines_of, walk, words_of
from common.translation import _

ReadPicture = Callable[[str], bytes]  # by its SHA-256
# Sections with these names, alone or after a hyphen as in "protocol-references", have a special form.
AUTHORS, REFERENCE_LIST, APPENDICES = "authors", "references", "appendices"


class PictureRecord(TypedDict):
    format: str  # "png" or "jpg"
    width: int  # in pixels
    height: int
    cleared: bool  # the pilot allows it in a version under codes


class Writing(TypedDict):
    """What goes with the texts if any is Markdown. Release 1.0.0 froze none: its texts are all plain."""

    markdown: list[str]  # the sections that are
    pictures: dict[str, PictureRecord]  # by the SHA-256 of the file
    shown: dict[str, str]  # what each live figure prints, by its code
    numbers: dict[str, list[str]]  # for each section, those of its headings, tables, pictures and equations


class Fault(NamedTuple):
    """Something in a text that stands for nothing. It blocks the issue."""

    section: str
    after: str  # the words before it
    code: str
    cause: str


def no_pictures(sha256: str) -> bytes:
    raise LookupError(f"The picture {sha256} is needed, and no way to read it was given.")


def role_of(section: str) -> str:
    return section.rpartition("-")[2]


def tree_of(section: str, text: str, *, is_markdown: bool) -> Node:
    if not is_markdown:
        return from_plain(text)
    return from_markdown(text, by_line=role_of(section) in (AUTHORS, REFERENCE_LIST))


@dataclass(frozen=True)
class Manuscript:
    texts: Mapping[str, str]
    writing: Writing | None = None
    read_picture: ReadPicture = no_pictures

    def is_markdown(self, section: str) -> bool:
        return self.writing is not None and section in self.writing["markdown"]

    def tree(self, section: str) -> Node:
        return tree_of(section, self.texts.get(section, ""), is_markdown=self.is_markdown(section))

    def has(self, section: str) -> bool:
        return bool(self.tree(section).parts)

    def nodes(self) -> Iterator[tuple[str, Node]]:
        """Of the sections in Markdown, each with its section."""
        for section in filter(self.is_markdown, self.texts):
            yield from ((section, node) for node in walk(self.tree(section)))

    def shown(self, code: str) -> str:
        printed = self.writing["shown"].get(code) if self.writing else None
        return f"[missing: {code}]" if printed is None else printed

    def picture(self, sha256: str) -> PictureRecord | None:
        return self.writing["pictures"].get(sha256) if self.writing else None

    def references(self) -> list[str]:
        """The words of each entry in the list of references."""
        sections = [name for name in self.texts if role_of(name) == REFERENCE_LIST]
        return [words_of(line) for name in sections for line in lines_of(self.tree(name))]

    def cited(self, code: Code) -> int:
        """A citation quotes words of its reference, so that it still finds it when the list is reordered."""
        entries, words = self.references(), _letters(", ".join(code.labels))
        if (position := "".join(code.labels).removeprefix("#")) != "".join(code.labels):
            found = [i for i in range(len(entries)) if str(i + 1) == position]
        else:
            found = [i for i, entry in enumerate(entries) if _letters(entry) == words]
            found = found or [i for i, entry in enumerate(entries) if words and words in _letters(entry)]
        if not found:
            raise LiveError(_("No reference has these words. Cite it again."))
        if len(found) > 1:
            raise LiveError(_("Several references have these words. Cite the right one again."))
        return found[0] + 1

    def citation(self, code: Code) -> str:
        """An entry that opens with its own label in square brackets keeps it."""
        number = self.cited(code)
        label, bracket, _ = self.references()[number - 1].partition("]")
        return f"{label}]" if label.startswith("[") and bracket else f"[{number}]"


def _letters(text: str) -> str:
    """So that correcting a reference's punctuation or spacing does not lose its citations."""
    return "".join(filter(str.isalnum, text.casefold()))
