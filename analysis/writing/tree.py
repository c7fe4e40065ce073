"""A text as a tree. The editor, the page, the PDF and the Word file are all made from it.

| Kind | Holds |
|---|---|
| doc | Blocks |
| paragraph, heading | Inlines. A heading's `number` is its level |
| bullet_list, ordered_list | Items, each a paragraph and then any blocks. `number` is the first item's |
| equation | LaTeX as `text` |
| picture | Its SHA-256 as `text`, its width in per cent as `number`, and its caption's inlines |
| captioned_table | A caption, then a table of rows of cells. The first row is the head |
| text, hard_break, math, live | These are the inlines. `math` holds LaTeX, and `live` a live figure's code |

An equation, a picture and a table may have a `name`, by which a text refers to it.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import groupby

MARKS = ("strong", "em", "sub", "sup")
SCRIPTS = frozenset({"sub", "sup"})
LISTS = ("bullet_list", "ordered_list")
HOLDS_INLINES = ("paragraph", "heading", "picture", "caption", "table_cell")
# The word by which a text refers to each kind of numbered block.
REFERRED_AS = {"captioned_table": "table", "picture": "figure", "equation": "equation"}
NAME = r"[A-Za-z0-9][\w-]{0,39}"
WITHHELD = "withheld"  # in place of the SHA-256 of a picture that is left out under codes
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]")


@dataclass(frozen=True)
class Node:
    kind: str
    parts: tuple["Node", ...] = ()
    text: str = ""
    marks: frozenset[str] = frozenset()
    name: str = ""
    number: int = 0


BREAK = Node("hard_break")


def walk(node: Node) -> Iterator[Node]:
    yield node
    for part in node.parts:
        yield from walk(part)


def changed(node: Node, change: Callable[[Node], Node]) -> Node:
    """With `change` applied to every node, from the leaves up."""
    return change(replace(node, parts=tuple(changed(part, change) for part in node.parts)))


def from_plain(text: str) -> Node:
    """A blank line starts a paragraph, and nothing else has any meaning."""
    paragraphs = "\n".join(line.strip() for line in text.splitlines()).split("\n\n")
    return tidied(Node("doc", tuple(Node("paragraph", (Node("text", text=each),)) for each in paragraphs)))


def lines_of(doc: Node) -> list[tuple[Node, ...]]:
    """The inlines of each line, for a section that lists authors or references."""
    lines: list[tuple[Node, ...]] = []
    for node in walk(doc):
        if node.kind in HOLDS_INLINES:
            groups = groupby(node.parts, lambda each: each == BREAK)
            lines += [tuple(group) for is_break, group in groups if not is_break]
    return lines


def words_of(inlines: Iterable[Node]) -> str:
    return "".join(" " if each == BREAK else each.text for each in inlines)


def tidied(node: Node) -> Node:
    """The one form of a tree, without differences that nobody could see."""
    if node.kind in HOLDS_INLINES:
        return replace(node, parts=_tidy_inlines(node.parts))
    if node.kind == "equation":
        return replace(node, text=_tidy_latex(node.text))
    parts = [tidied(part) for part in node.parts]
    kept = 1 if node.kind == "list_item" else 0  # an item opens with a paragraph, even an empty one
    return replace(node, parts=(*parts[:kept], *(part for part in parts[kept:] if not _is_blank(part))))


def _is_blank(node: Node) -> bool:
    return node.kind in ("paragraph", "heading", "equation", *LISTS) and not node.parts and not node.text


def _tidy_latex(source: str) -> str:
    """On one line, and with nothing that would end the equation early in Markdown."""
    source = " ".join(_CONTROL.sub(" ", source).split())
    lone = {"$": r"\$", "\\": r"\backslash"}
    return re.sub(r"\\.|[$\\]", lambda found: lone.get(found[0], found[0]), source)


def _tidy_inlines(inlines: Iterable[Node]) -> tuple[Node, ...]:
    pieces = [piece for node in inlines for piece in _pieces(node)]
    lines = [list(group) for _, group in groupby(pieces, lambda each: each == BREAK)]
    found = [piece for line in lines for piece in _plain_edges(_stripped(line))]
    found = _stripped(found, lambda each: each == BREAK)
    joined: list[Node] = []
    for (kind, marks), group in groupby(found, lambda each: (each.kind, each.marks)):
        if kind == "text":
            joined.append(Node(kind, text="".join(each.text for each in group), marks=marks))
        else:
            joined += group
    return tuple(joined)


def _pieces(node: Node) -> Iterator[Node]:
    """Words, runs of spaces and line breaks, each on its own."""
    if node.kind == "text":
        marks = node.marks - {"sup"} if node.marks >= SCRIPTS else node.marks
        text = _CONTROL.sub(" ", node.text.replace("\r", ""))
        for piece in re.findall(r"\n|[^\S\n]+|\S+", text):
            yield BREAK if piece == "\n" else Node("text", text=piece, marks=marks)
    elif node.kind == "hard_break":
        yield BREAK
    elif text := _tidy_latex(node.text) if node.kind == "math" else node.text.strip():
        yield Node(node.kind, text=text, marks=node.marks - SCRIPTS)


def _is_space(node: Node) -> bool:
    return node.kind == "text" and node.text.isspace()


def _stripped(nodes: list[Node], is_spare: Callable[[Node], bool] = _is_space) -> list[Node]:
    kept = [i for i, each in enumerate(nodes) if not is_spare(each)]
    return nodes[kept[0] : kept[-1] + 1] if kept else []


def _plain_edges(line: list[Node]) -> Iterator[Node]:
    """Markdown cannot emphasise a space at either end of a phrase."""
    for _, group in groupby(line, lambda each: each.marks - SCRIPTS):
        phrase = list(group)
        words = [i for i, each in enumerate(phrase) if not _is_space(each)]
        for i, each in enumerate(phrase):
            is_inside = words and words[0] <= i <= words[-1]
            yield each if is_inside else replace(each, marks=each.marks & SCRIPTS)
