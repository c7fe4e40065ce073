"""Markdown to a tree, with markdown-it. docs/writing.md gives the syntax.

Only the rules listed here are on, so HTML, links, code and pictures from elsewhere stay text.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, lru_cache

from markdown_it import MarkdownIt
from markdown_it.common.utils import unescapeAll
from markdown_it.rules_block import StateBlock
from markdown_it.rules_block.table import escapedSplit
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token
from markdown_it.tree import SyntaxTreeNode

from analysis.writing.tree import BREAK, NAME, WITHHELD, Node, tidied

# A zero-width space, written so, parts what Markdown would run together. It is no part of the text.
SEPARATOR = "&#8203;"
LIVE_CODE = r'[A-Za-z][\w.]{0,59} *(?::(?:"[^"\n]{0,300}"|[^"{}\n]){0,700})?'
_INLINES = {
    "live": re.compile(rf"\{{\{{ *({LIVE_CODE})\}}\}}"),
    "math": re.compile(r"\$(?=\S)((?:\\.|[^\\$])+)(?<=\S)\$(?!\d)", re.DOTALL),
    "sub": re.compile(r"~((?:\\\S|[^\s\\~])+)~"),
    "sup": re.compile(r"\^((?:\\\S|[^\s\\^])+)\^"),
}
_EQUATION = re.compile(rf"\$\$((?:\\.|[^\\$])+)\$\$ *(?:\{{#({NAME})\}})?", re.DOTALL)
_PICTURE = re.compile(
    rf"!\[(.*)\]\(picture:([0-9a-f]{{64}}|{WITHHELD})\)(?:\{{(?:#({NAME}))? ?(?:width=(\d{{1,3}})%)?\}})?"
)
_CAPTION = re.compile(rf"Table:(.*?)(?: \{{#({NAME})\}})?", re.DOTALL)
_MOST_EQUATION_LINES = 30  # so that a page of unclosed $$ is not searched again from each
_KINDS = {"tr": "table_row", "th": "table_cell", "td": "table_cell"}


def _inline_rule(state: StateInline, silent: bool) -> bool:
    for kind, pattern in _INLINES.items():
        if found := pattern.match(state.src, state.pos, state.posMax):
            if not silent:
                state.push(kind, "", 0).content = found[1]
            state.pos = found.end()
            return True
    return False


def _block_rule(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """An equation or a picture, on lines of its own."""
    opening = state.src[state.bMarks[start] + state.tShift[start] : state.eMarks[start]]
    if not opening.startswith(("$$", "![")):
        return False
    kind, pattern = ("equation", _EQUATION) if opening[0] == "$" else ("picture", _PICTURE)
    for stop in range(start + 1, min(end, start + _MOST_EQUATION_LINES) + 1):
        if found := pattern.fullmatch(state.getLines(start, stop, 0, False).strip()):
            if not silent:
                state.push(kind, "", 0).meta = {"found": found}
                state.line = stop
            return True
        if kind == "picture" or state.isEmpty(stop - 1):
            break
    return False


@cache
def _markdown() -> MarkdownIt:
    parser = MarkdownIt("zero", {"maxNesting": 60})
    parser.enable(["heading", "list", "table", "newline", "escape", "entity", "emphasis"])
    parser.disable("text_join")  # it would hide which characters were written as entities
    parser.inline.ruler.before("emphasis", "pilotlab", _inline_rule)
    parser.block.ruler.before("table", "pilotlab", _block_rule, {"alt": ["paragraph"]})
    return parser


@lru_cache(maxsize=64)  # a report reads each section several times
def from_markdown(text: str, *, by_line: bool = False) -> Node:
    """Any text has a tree. `by_line` is for a list of authors or references, whose line ends count."""
    tokens = _markdown().parse(text)
    for token in tokens:
        # The syntax tree would nest emphasis, as deeply as a text cares to.
        token.meta, token.children = token.meta | {"inlines": token.children}, None
    return tidied(Node("doc", _blocks(SyntaxTreeNode(tokens).children, by_line)))


def overfull_row(text: str) -> str:
    """The first row of a table that has more cells than its head. Markdown would drop them unseen."""
    lines, columns = re.split(r"\r\n?|\n", text), 0
    for token in _markdown().parse(text):
        if token.type == "table_open":
            columns = 0
        elif token.type == "th_open":
            columns += 1
        elif token.type == "tr_open" and token.map and columns:
            line = lines[token.map[0]].strip()
            if any(cell.strip() for cell in escapedSplit(line.removeprefix("|"))[columns:]):
                return line
    return ""


def _blocks(nodes: Sequence[SyntaxTreeNode], by_line: bool) -> tuple[Node, ...]:
    blocks: list[Node] = []
    for before, node in zip([None, *nodes], nodes, strict=False):
        if node.type != "table":
            blocks.append(_block(node, by_line))
            continue
        is_after_paragraph = before is not None and before.type == "paragraph"
        found = _CAPTION.fullmatch(before.children[0].content) if before and is_after_paragraph else None
        if found:
            blocks.pop()
        caption, name = (found[1], found[2] or "") if found else ("", "")
        rows = tuple(_block(row, by_line) for group in node.children for row in group.children)
        parts = Node("caption", _inlines_in(caption)), Node("table", rows)
        blocks.append(Node("captioned_table", parts, name=name))
    return tuple(blocks)


def _block(node: SyntaxTreeNode, by_line: bool) -> Node:
    kind = _KINDS.get(node.type, node.type)
    if kind in ("paragraph", "heading", "table_cell"):
        inlines = tuple(_inlines(node.children[0].meta["inlines"] or [], by_line))
        return Node(kind, inlines, number=int(node.tag[1]) if kind == "heading" else 0)
    if kind == "equation":
        source, name = node.meta["found"].groups("")
        return Node(kind, text=source, name=name)
    if kind == "picture":
        caption, sha256, name, width = node.meta["found"].groups("")
        return Node(
            kind, _inlines_in(caption), sha256, name=name, number=min(max(int(width or 100), 10), 100)
        )
    block = Node(kind, _blocks(node.children, by_line))
    if kind == "list_item" and (not block.parts or block.parts[0].kind != "paragraph"):
        return replace(block, parts=(Node("paragraph"), *block.parts))
    return replace(block, number=int(node.attrs.get("start", 1))) if kind == "ordered_list" else block


def _inlines_in(source: str) -> tuple[Node, ...]:
    return tuple(_inlines(_markdown().parseInline(source)[0].children or [], False))


def _inlines(tokens: Sequence[Token], by_line: bool) -> Iterator[Node]:
    open_marks: Counter[str] = Counter()
    for token in tokens:
        marks = frozenset(+open_marks)
        if token.nesting:
            open_marks[token.tag] += token.nesting
        elif token.type == "hardbreak" or (token.type == "softbreak" and by_line):
            yield BREAK
        elif token.type == "softbreak":
            yield Node("text", text=" ", marks=marks)
        elif token.type in ("sub", "sup"):
            yield Node("text", text=unescapeAll(token.content), marks=marks | {token.type})
        elif token.type in ("math", "live"):
            yield Node(token.type, text=token.content, marks=marks)
        elif token.markup != SEPARATOR:
            yield Node("text", text=token.content, marks=marks)
