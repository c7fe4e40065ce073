r"""The notation in which equations are written once, for both PDF and Word. Never for users' text.

A letter is a variable, "quoted" text is upright, `_` and `^` take the next item, braces group, and round
brackets grow with their contents. The commands are \frac{a}{b}, \sqrt{a}, \abs{a} and \sum{index}{term}.
"""

import re
from collections import deque
from typing import NamedTuple

_TOKEN = re.compile(r'\\[a-z]+|"[^"]*"|\d+(?:\.\d+)?|.')
_ARGUMENTS = {"frac": 2, "sqrt": 1, "abs": 1, "sum": 2}


class Node(NamedTuple):
    """`kind` is variable, number, word, sign, space, row, brackets, scripts or a command's name."""

    kind: str
    text: str = ""
    parts: tuple["Node", ...] = ()  # for scripts: the base, the subscript and the superscript


NOTHING = Node("row")


def parse(source: str) -> Node:
    return _row(deque(_TOKEN.findall(source)), end=None)


def _row(tokens: deque[str], end: str | None) -> Node:
    items: list[Node] = []
    while (token := tokens.popleft() if tokens or end else None) != end:
        assert token
        if token in "_^":
            last = items.pop()
            base, below, above = last.parts if last.kind == "scripts" else (last, NOTHING, NOTHING)
            script = _item(tokens.popleft(), tokens)
            items.append(
                Node("scripts", parts=(base, script, above) if token == "_" else (base, below, script))
            )
        else:
            items.append(_item(token, tokens))
    return Node("row", parts=tuple(items))


def _item(token: str, tokens: deque[str]) -> Node:
    if token == "{":
        return _row(tokens, "}")
    if token == "(":
        return Node("brackets", parts=(_row(tokens, ")"),))
    if token.startswith("\\"):
        arguments = [_item(tokens.popleft(), tokens) for _ in range(_ARGUMENTS[token[1:]])]
        return Node(token[1:], parts=tuple(arguments))
    if token.startswith('"'):
        return Node("word", token[1:-1])
    if token == " ":
        return Node("space", token)
    if token[0].isdigit():
        return Node("number", token)
    return Node("variable" if token.isalpha() else "sign", token)
