"""What each kind of comparison is called, and what it calls its reference value."""

import re
import tomllib
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from analysis.reports.document.model import Block, Document, Figure, Heading, Paragraph, Table
from analysis.reports.document.text import Text
from analysis.reports.subject import Subject


class Terms(NamedTuple):
    name: str
    reference_value: str = ""  # empty if it has no term of its own
    short: str = ""  # once that has been introduced
    article: str = "a"  # before `short`


KINDS = {
    "": Terms(""),
    "key": Terms("Key comparison", "key comparison reference value", "KCRV"),
    "supplementary": Terms(
        "Supplementary comparison", "supplementary comparison reference value", "SCRV", "an"
    ),
    "pilot-study": Terms("Pilot study"),
    "proficiency-test": Terms("Proficiency test", "assigned value", "assigned value", "an"),
}
_PHRASE = re.compile(r"(?P<article>\b[Aa] )?\b(?P<first>[Rr])eference value(?P<plural>s?)\b")


def terms_of(subject: Subject) -> Terms:
    terms = KINDS[subject.front["kind"]]
    if any(point["link"] for point in subject.content["figures"]["points"]):
        # The key comparison reference value is then the parent's, and this one's is only internal.
        return Terms(terms.name)
    return terms


def in_terms_of_kind(document: Document, subject: Subject) -> None:
    """Rewords what the chapters wrote. Whatever a person typed stays as it is."""
    terms = terms_of(subject)
    if terms.reference_value:
        rewording = _Rewording(terms, _typed_lines(subject))
        document.blocks = [
            block if document.is_verbatim(block) else rewording.block(block) for block in document.blocks
        ]


def _typed_lines(subject: Subject) -> list[str]:
    """Those with the phrase, which a generated sentence or table may quote. The longest come first."""
    quoted = {
        key: part for key, part in subject.content.items() if key not in ("figures", "prose", "protocol")
    }
    quoted["recipe"] = tomllib.loads(subject.content["recipe"])
    quoted["versions"] = subject.content["protocol"]["versions"] if "protocol" in subject.content else []
    lines = {line.strip() for text in _strings(quoted) for line in text.splitlines() if _PHRASE.search(line)}
    return sorted(lines, key=len, reverse=True)


def _strings(data: object) -> Iterator[str]:
    if isinstance(data, str):
        yield data
    elif isinstance(data, dict | list):
        for each in data.values() if isinstance(data, dict) else data:
            yield from _strings(each)


class _Rewording:
    def __init__(self, terms: Terms, typed: list[str]) -> None:
        self.terms = terms
        self.typed = re.compile(f"({'|'.join(map(re.escape, typed))})") if typed else None
        self.is_introduced = terms.short == terms.reference_value
        self.spells_out = False

    def block(self, block: Block) -> Block:
        self.spells_out = isinstance(block, Heading)
        if isinstance(block, Heading | Paragraph):
            return replace(block, text=self.text(block.text))
        if isinstance(block, Figure):
            chart = replace(block.chart, axis=self.words(block.chart.axis))
            return replace(block, caption=self.text(block.caption), chart=chart)
        if isinstance(block, Table):
            caption = self.text(block.caption)
            for row in block.head + block.rows:
                row[:] = [replace(cell, text=self.text(cell.text)) for cell in row]
            return replace(block, caption=caption, note=self.text(block.note))
        return block

    def text(self, text: Text) -> Text:
        if isinstance(text, str):
            return self.words(text)
        return tuple(span._replace(text=self.words(span.text)) for span in text)

    def words(self, words: str) -> str:
        if "eference value" not in words:
            return words
        pieces = self.typed.split(words) if self.typed else [words]
        return "".join(piece if i % 2 else _PHRASE.sub(self.term, piece) for i, piece in enumerate(pieces))

    def term(self, found: re.Match[str]) -> str:
        terms, plural = self.terms, found["plural"]
        in_full, article = (
            terms.reference_value + plural,
            "an" if terms.reference_value[0] in "aeiou" else "a",
        )
        if self.spells_out:
            term = in_full
        elif self.is_introduced:
            term, article = terms.short + plural, terms.article
        else:
            term, self.is_introduced = f"{in_full} ({terms.short}{plural})", True
        if found["article"]:
            term = f"{article} {term}"
        return term[0].upper() + term[1:] if found[0][0].isupper() else term
