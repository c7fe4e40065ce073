"""A tree to Markdown, which `parser.from_markdown` reads back as the same tree."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from analysis.writing.parser import SEPARATOR
from analysis.writing.tree import BREAK, LISTS, SCRIPTS, Node, tidied

# An underscore inside a word, as in U_ref, is no emphasis, and an ampersand before a space no entity.
_SPECIAL = re.compile(r"[\\*~^${]|&(?! )|(?<![^\W_])_|_(?![^\W_])")
# What would make the start of a line a heading, a list, a picture, a table's rule or its caption.
_OPENING = re.compile(r"^(\d+(?=[.)](?:\s|$))|Table(?=:)|(?=[-+#!|:]))", re.MULTILINE)


def as_markdown(doc: Node) -> str:
    return "\n\n".join(_blocks(tidied(doc).parts))


def _blocks(blocks: Sequence[Node]) -> Iterator[str]:
    for _, group in groupby(blocks, lambda each: each.kind):
        for i, block in enumerate(group):
            # Two lists in a row would be read as one if they had the same marker.
            yield _list(block, other_marker=bool(i % 2)) if block.kind in LISTS else _block(block)


def _block(block: Node) -> str:
    name = f"#{block.name}" if block.name else ""
    named = f" {{{name}}}" if name else ""
    match block.kind:
        case "paragraph":
            return _OPENING.sub(r"\1\\", _inlines(block.parts, "\\\n")) or SEPARATOR
        case "heading":
            return "#" * block.number + " " + re.sub("#$", r"\\#", _inlines(block.parts))
        case "equation":
            return f"$$ {block.text} $${named}"
        case "picture":
            settings = f"{name} width={block.number}%".strip()
            return f"![{_inlines(block.parts)}](picture:{block.text}){{{settings}}}"
        case "captioned_table":
            caption, table = block.parts
            rows = [[_inlines(cell.parts).replace("|", r"\|") for cell in row.parts] for row in table.parts]
            rows.insert(1, ["---"] * len(rows[0]))
            lines = "\n".join(f"| {' | '.join(row)} |" for row in rows)
            return f"Table: {_inlines(caption.parts)}{named}\n\n{lines}" if caption.parts or name else lines
    raise ValueError(block.kind)


def _list(block: Node, *, other_marker: bool) -> str:
    bullet, stop = ("+", ")") if other_marker else ("-", ".")
    items = []
    for number, item in enumerate(block.parts, block.number):
        marker = f"{bullet} " if block.kind == "bullet_list" else f"{number}{stop} "
        first, *rest = "\n\n".join(_blocks(item.parts)).split("\n")
        items.append("\n".join([marker + first, *(line and " " * len(marker) + line for line in rest)]))
    return ("\n\n" if any("\n" in item for item in items) else "\n").join(items)


def _inlines(inlines: Sequence[Node], line_break: str = "&#10;") -> str:
    written, closed = "", False
    for marks, group in groupby(inlines, lambda each: each.marks - SCRIPTS):
        phrase = ""
        for node in group:
            phrase = _after(phrase, line_break if node == BREAK else _inline(node))
        stars = "".join(sign for mark, sign in (("strong", "**"), ("em", "*")) if mark in marks)
        if _would_stick(written, phrase, opens=bool(stars), closed=closed):
            written += SEPARATOR
        written, closed = _after(written, stars + phrase + stars), bool(stars)
    return written


def _would_stick(before: str, phrase: str, *, opens: bool, closed: bool) -> bool:
    """Stars count only beside a space, or between letters: see "flanking" in CommonMark."""
    if not before or before[-1].isspace():
        return False
    if opens:
        return closed or not phrase[0].isalnum()
    return closed and not before.rstrip("*")[-1].isalnum() and phrase[0] not in " .,;:)"


def _after(before: str, piece: str) -> str:
    """A dollar sign before a digit does not end an equation."""
    is_at_risk = before.endswith("$") and (piece[0].isdigit() or piece[0] == "$")
    return before + SEPARATOR + piece if is_at_risk else before + piece


def _inline(node: Node) -> str:
    if node.kind == "math":
        return f"${node.text}$"
    if node.kind == "live":
        return f"{{{{{node.text}}}}}"
    text = _SPECIAL.sub(r"\\\g<0>", node.text)
    if not node.marks & SCRIPTS:
        return text
    sign = "~" if "sub" in node.marks else "^"
    return sign + re.sub(r"\s", lambda space: f"&#{ord(space[0])};", text) + sign
