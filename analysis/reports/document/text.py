"""Running text with symbols in it."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from analysis.reports.document.notation import Node, parse


class Name(NamedTuple):
    """What a text calls a table, a figure or an equation, whatever its number becomes."""

    what: str
    artefact: str = ""
    point: str = ""
    lab: str = ""


class Target(NamedTuple):
    kind: str  # "table", "figure" or "equation"
    name: Name


class Span(NamedTuple):
    text: str
    italic: bool = False
    bold: bool = False
    script: str = ""  # "sub" or "super"
    latex: str = ""  # an equation within the line, of which `text` has the bare letters
    refers: Target | None = None  # `Document.settle_references` fills in the text


Rich = tuple[Span, ...]
Text = str | Rich  # a str is printed as it stands, whatever it holds


def spans(text: Text) -> Rich:
    return (Span(text),) if isinstance(text, str) else text


def plain(text: Text) -> str:
    return "".join(span.text for span in spans(text))


def bold(text: Text) -> Rich:
    return tuple(span._replace(bold=True) for span in spans(text))


def joined(*texts: Text) -> Rich:
    return tuple(span for text in texts for span in spans(text) if span.text)


def rich(template: str, **values: object) -> Rich:
    """Reads $notation$ and {names} in the template. Users' text goes in `values`, which are never read."""
    found: list[Span] = []
    for i, piece in enumerate(template.split("$")):
        found += _flat(parse(piece), "") if i % 2 else [Span(piece.format(**values))]
    return joined(tuple(found))


def with_symbols(sentence: str) -> Rich:
    """One of the evaluation's sentences, with its χ², En and minus signs set as in the rest of the report."""
    symbols = {"χ²": "$χ^2$", "En": '$E_"n"$', "σ_pt": '$σ_"pt"$'}
    sentence = re.sub(r"(?<=[ (])-(?=\d)", "−", sentence)
    pieces = re.split(r"(χ²|σ_pt|(?<=\|)En(?=\|)|\bEn(?= =)|(?<=no )En\b)", sentence)
    return joined(*(rich(symbols[piece]) if i % 2 else piece for i, piece in enumerate(pieces)))


def _flat(node: Node, script: str) -> Iterator[Span]:
    if node.kind == "scripts":
        for part, position in zip(node.parts, (script, "sub", "super"), strict=True):
            yield from _flat(part, position)
    elif node.parts:
        opening, closing = {"row": ("", ""), "brackets": ("(", ")"), "abs": ("|", "|")}[node.kind]
        yield Span(opening, script=script)
        for part in node.parts:
            yield from _flat(part, script)
        yield Span(closing, script=script)
    else:
        yield Span(node.text.replace(" ", "\u00a0"), italic=node.kind == "variable", script=script)
