"""What the writing page shows beside the texts: the figures, the numbers, and what can be inserted."""

from collections.abc import Iterator
from typing import Any

from analysis.editions.documents import Proof
from analysis.editions.manuscripts import fault_text
from analysis.reports.document.latex import leaves_of
from analysis.reports.document.model import Document, Equation, Figure, Picture, Table, reference_text
from analysis.reports.document.text import plain
from analysis.writing.live import CITATION, Code, LiveError, trimmed
from analysis.writing.manuscript import Manuscript
from analysis.writing.printing import target_of
from analysis.writing.settling import Settled, lasting_names, settle

_LONGEST_LABEL = 110  # characters
_FEWEST_CITED_WORDS = 6  # with fewer, the next paper by the same author would match too


def settled_proof(proof: Proof) -> Settled:
    manuscript, faults, document = settle(proof.manuscript, proof.value_of, proof.lay_out())
    if not proof.is_incomplete or not manuscript.writing:
        return Settled(manuscript, faults, document)
    # The table may well exist once the results are in.
    unknown = {fault.code: target for fault in faults if (target := target_of(Code.read(fault.code)))}
    manuscript.writing["shown"] |= {
        code: f"{each.kind.capitalize()}\u00a0…" for code, each in unknown.items()
    }
    return Settled(manuscript, [fault for fault in faults if fault.code not in unknown], document)


def for_page(proof: Proof) -> dict[str, Any]:
    manuscript, faults, document = settled_proof(proof)
    writing = manuscript.writing
    return {
        "shown": writing["shown"] if writing else {},
        "numbers": writing["numbers"] if writing else {},
        "faults": [{**fault._asdict(), "text": fault_text(fault)} for fault in faults],
        "targets": list(_targets(document)),
        "references": list(_references(manuscript)),
        "is_computing": proof.is_computing,
    }


def _choice(code: Code, shown: str, words: str) -> dict[str, str]:
    cut = words if len(words) <= _LONGEST_LABEL else f"{words[:_LONGEST_LABEL]}…"
    return {"code": str(code), "shown": shown, "label": f"{shown}\u2003{cut}"}


def _targets(document: Document) -> Iterator[dict[str, str]]:
    words: dict[tuple[str, int | None], str] = {}
    for block in document.blocks:
        if isinstance(block, Table):
            words["table", block.number] = plain(block.caption)
        elif isinstance(block, Figure | Picture):
            words["figure", block.number] = plain(block.caption)
        elif isinstance(block, Equation):
            words["equation", block.number] = leaves_of(block.formula)
    named = lasting_names(document)
    for (kind, name), numbers in sorted(named.items(), key=lambda item: item[0].kind, reverse=True):
        code = Code(kind, trimmed(name))
        yield _choice(code, reference_text(kind, numbers), words.get((kind, numbers[0]), ""))


def _references(manuscript: Manuscript) -> Iterator[dict[str, str]]:
    """Each with as many of its first words as tell it from the others."""
    for number, entry in enumerate(manuscript.references(), 1):
        words = "".join(letter if letter.isalnum() else " " for letter in entry[:280]).split()
        for count in range(min(_FEWEST_CITED_WORDS, len(words)), len(words) + 1):
            code = Code(CITATION, (" ".join(words[:count]),))
            try:
                if manuscript.cited(code) == number:
                    shown = manuscript.citation(code)
                    yield _choice(code, shown, entry.removeprefix(shown))
                    break
            except LiveError:
                continue
