"""Working out what a manuscript's live figures print, and which of them stand for nothing."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from analysis.reports.document.model import Document, reference_text
from analysis.reports.document.text import Name, Target
from analysis.writing.live import CITATION, REFERENCES, Code, LiveError
from analysis.writing.manuscript import Fault, Manuscript, Writing
from analysis.writing.printing import target_of
from analysis.writing.tree import HOLDS_INLINES, NAME, REFERRED_AS, WITHHELD, words_of
from common.translation import _

ValueOf = Callable[[Code], str]  # raises LiveError
_WORDS_BEFORE = 8  # enough to find the place by


class Settled(NamedTuple):
    manuscript: Manuscript  # with `shown` and `numbers` filled in
    faults: list[Fault]
    document: Document  # for its names and captions; lay it out again to print it


def settle(manuscript: Manuscript, value_of: ValueOf, document: Document) -> Settled:
    """`value_of` gives whatever is neither a reference nor a citation. `document` is made from it."""
    if manuscript.writing is None:
        return Settled(manuscript, [], document)
    own = Counter(
        Target(REFERRED_AS[node.kind], Name(node.name)) for _section, node in manuscript.nodes() if node.name
    )
    named, shown, causes = lasting_names(document), {}, {}
    for text in {node.text for _section, node in manuscript.nodes() if node.kind == "live"}:
        code = Code.read(text)
        try:
            if code.quantity in REFERENCES:
                shown[text] = _reference(code, named, own)
            elif code.quantity == CITATION:
                shown[text] = manuscript.citation(code)
            else:
                shown[text] = value_of(code)
        except LiveError as error:
            causes[text] = str(error)
    writing: Writing = {**manuscript.writing, "shown": shown, "numbers": document.pilots_numbers}
    return Settled(replace(manuscript, writing=writing), list(_faults(manuscript, causes)), document)


def lasting_names(document: Document) -> dict[Target, list[int]]:
    """The report's own sentences refer to tables by position, as in "4 to 7", which no pilot may."""
    return {key: numbers for key, numbers in document.named.items() if re.fullmatch(NAME, key.name.what)}


def _reference(code: Code, named: dict[Target, list[int]], own: Counter[Target]) -> str:
    target = target_of(code)
    if target is None or target not in named:
        if target in own:
            raise LiveError(_("That table has no caption, and so no number. Give it a caption."))
        raise LiveError(_("There is no such table, figure or equation. Insert the reference again."))
    if own[target] and len(named[target]) > 1:
        raise LiveError(_("Several things have this name. Insert the copy afresh."))
    return reference_text(target.kind, named[target])


def _faults(manuscript: Manuscript, causes: dict[str, str]) -> Iterator[Fault]:
    for section, node in manuscript.nodes():
        if node.kind == "picture" and node.text != WITHHELD and not manuscript.picture(node.text):
            cause = _("It was not uploaded to this comparison. Insert it again.")
            yield Fault(section, "", f"picture: {words_of(node.parts) or node.text[:8]}", cause)
        for i, part in enumerate(node.parts if node.kind in HOLDS_INLINES else ()):
            if part.kind == "live" and part.text in causes:
                before = words_of(each for each in node.parts[:i] if each.kind != "live").split()
                yield Fault(section, " ".join(before[-_WORDS_BEFORE:]), part.text, causes[part.text])
