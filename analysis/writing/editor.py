"""A tree as the editor's JSON (ProseMirror's, with the schema of static/js/writing/schema.js), and back."""

import re
from typing import Any

from analysis.writing.parser import LIVE_CODE
from analysis.writing.tree import HOLDS_INLINES, LISTS, MARKS, NAME, REFERRED_AS, WITHHELD, Node, tidied

_BLOCKS = ("paragraph", "heading", *LISTS, *REFERRED_AS)
_INLINES = ("text", "hard_break", "math", "live")
_HOLDS: dict[str, tuple[str, ...]] = {
    "doc": _BLOCKS,
    "list_item": _BLOCKS,
    "captioned_table": ("caption", "table"),
    "table": ("table_row",),
    "table_row": ("table_cell",),
    **dict.fromkeys(LISTS, ("list_item",)),
    **dict.fromkeys(HOLDS_INLINES, _INLINES),
}
# The attribute that holds a node's `text`, and what it must match.
_TEXTS = {
    "math": ("latex", ".*"),
    "equation": ("latex", ".*"),
    "live": ("code", LIVE_CODE),
    "picture": ("sha256", f"[0-9a-f]{{64}}|{WITHHELD}"),
}
# The attribute that holds its `number`, and its range.
_NUMBERS = {
    "heading": ("level", 1, 6),
    "ordered_list": ("order", 0, 999_000_000),
    "picture": ("width", 10, 100),
}
_DEEPEST = 40


class NotATreeError(Exception):
    """The editor never sends this, so there is nothing to explain to the pilot."""


def for_editor(node: Node) -> dict[str, Any]:
    attributes: dict[str, object] = {}
    if node.kind in _TEXTS:
        attributes[_TEXTS[node.kind][0]] = node.text
    if node.kind in _NUMBERS:
        attributes[_NUMBERS[node.kind][0]] = node.number
    if node.kind in REFERRED_AS:
        attributes["name"] = node.name
    data = {
        "type": node.kind,
        "text": node.text if node.kind == "text" else "",
        "attrs": attributes,
        "marks": [{"type": mark} for mark in MARKS if mark in node.marks],
        "content": list(map(for_editor, node.parts)),
    }
    return {key: value for key, value in data.items() if value}


def from_editor(data: object) -> Node:
    try:
        return tidied(_node(data, ("doc",), 0))
    except (AttributeError, KeyError, TypeError):
        raise NotATreeError from None


def _node(data: Any, allowed: tuple[str, ...], depth: int) -> Node:
    kind, attributes = data["type"], data.get("attrs", {})
    _require(kind in allowed and depth < _DEEPEST)
    parts = tuple(_node(each, _HOLDS.get(kind, ()), depth + 1) for each in data.get("content", ()))
    text, number = data["text"] if kind == "text" else "", 0
    if kind in _TEXTS:
        text = attributes[_TEXTS[kind][0]]
        _require(re.fullmatch(_TEXTS[kind][1], text, re.DOTALL))
    if kind in _NUMBERS:
        key, least, most = _NUMBERS[kind]
        number = attributes[key]
        _require(type(number) is int and least <= number <= most)
    name = attributes.get("name", "") if kind in REFERRED_AS else ""
    _require(isinstance(text, str) and (name == "" or re.fullmatch(NAME, name)))
    _require(_is_well_formed(kind, parts))
    marks = frozenset(each["type"] for each in data.get("marks", ())) & set(MARKS)
    return Node(kind, parts, text, marks if kind in _INLINES else frozenset(), name, number)


def _is_well_formed(kind: str, parts: tuple[Node, ...]) -> bool:
    kinds = tuple(part.kind for part in parts)
    if kind == "captioned_table":
        return kinds == _HOLDS[kind]
    if kind == "table":
        return len({len(row.parts) for row in parts}) == 1 and bool(parts[0].parts)
    return kind != "list_item" or kinds[:1] == ("paragraph",)


def _require(condition: object) -> None:
    if not condition:
        raise NotATreeError
