"""Taking names out of a tree, wherever they stand and however they are set."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from analysis.reports.document.latex import leaves_of, read_latex
from analysis.reports.document.notation import Node as MathNode
from analysis.writing.tree import BREAK, HOLDS_INLINES, SCRIPTS, Node, changed

Mask = Callable[[str], str]
_OBJECT = "\ufffc"  # stands for a live figure among the words


def masked(doc: Node, mask: Mask, stand_in: str) -> Node:
    """`mask` puts `stand_in` in the place of each name in a string."""

    def change(node: Node) -> Node:
        if node.kind in ("math", "equation"):
            return replace(node, text=_equation(node.text, mask, stand_in))
        if node.kind not in HOLDS_INLINES:
            return node
        # A name may span several runs. But one that is a run of its own, as a subscript is, touches its
        # neighbours and is no word until it is looked at alone. The longest go first.
        inlines: Sequence[Node] = _across(node.parts, mask, stand_in)
        for key in (lambda each: (each.kind, each.marks & SCRIPTS), lambda each: (each.kind, each.marks)):
            runs = [list(group) for _, group in groupby(inlines, key)]
            inlines = [each for run in runs for each in _across(run, mask, stand_in)]
        return replace(node, parts=tuple(inlines))

    return changed(doc, change)


def _equation(source: str, mask: Mask, stand_in: str) -> str:
    withheld = rf"\text{{{stand_in}}}"
    pieces = re.split(r"(\\text(?:rm)?\{[^{}]*\})", mask(source))  # every other one is upright already
    source = "".join(
        each if i % 2 else each.replace(stand_in, f"{{{withheld}}}") for i, each in enumerate(pieces)
    )
    # What remains is a name that commands or braces split, which cannot be taken out on its own.
    texts = _readings(read_latex(source))
    return withheld if any(mask(text) != unicodedata.normalize("NFC", text) for text in texts) else source


def _readings(node: MathNode) -> Iterator[str]:
    yield leaves_of(node)
    if node.kind == "row":
        yield "".join(leaves_of(part.parts[0] if part.kind == "scripts" else part) for part in node.parts)
    for part in node.parts:
        yield from _readings(part)


def _across(inlines: Sequence[Node], mask: Mask, stand_in: str) -> list[Node]:
    texts = [unicodedata.normalize("NFC", _words(node)) for node in inlines]
    whole = "".join(texts)
    result = mask(whole)
    if result == unicodedata.normalize("NFC", whole):
        return list(inlines)
    if not unicodedata.is_normalized("NFC", whole):  # an accent set apart from its letter
        return [Node("text", text=result.replace(_OBJECT, ""))]
    hidden = _hidden(whole, result.split(stand_in))
    found, end = [], 0
    for node, text in zip(inlines, texts, strict=True):
        start, end = end, end + len(text)
        if node == BREAK or not hidden.keys() & range(start, end):
            found.append(node)
            continue
        letters = [stand_in if hidden.get(i) else whole[i] for i in range(start, end) if hidden.get(i, True)]
        found.append(Node("text", text="".join(letters), marks=node.marks))
    return found


def _words(node: Node) -> str:
    if node.kind == "math":
        return leaves_of(read_latex(node.text))
    if node.kind == "live":
        return _OBJECT
    return "\n" if node == BREAK else node.text


def _hidden(whole: str, kept: list[str]) -> dict[int, bool]:
    """The positions that lie between the kept pieces, with True for the first of each gap."""
    hidden: dict[int, bool] = {}
    position = len(kept[0])
    for i, piece in enumerate(kept[1:], 2):
        start = len(whole) - len(piece) if i == len(kept) else whole.index(piece, position + 1)
        hidden |= {at: at == position for at in range(position, start)}
        position = start + len(piece)
    return hidden
