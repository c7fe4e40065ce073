"""An equation as typst's code. Each character of it is written as an escape, so none can act as code."""

from analysis.reports.document.glyphs import printable
from analysis.reports.document.notation import NOTHING, Node

_ACCENTS = {
    "\u0305": "overline",
    "\u0302": "hat",
    "\u0303": "tilde",
    "\u0307": "dot",
    "\u0308": "dot.double",
    "\u20d7": "arrow",
}
_EMPTY = '""'
_JOINT = "/**/"  # an empty comment: typst would print a space beside upright text


def _escaped(text: str) -> str:
    return "".join(f"\\u{{{ord(letter):x}}}" for letter in printable(text))


def as_typst(node: Node) -> str:
    parts = [as_typst(part) for part in node.parts]
    match node.kind:
        case "row":
            return _JOINT.join(filter(None, parts)) or _EMPTY
        case "space":
            return ""
        case "variable":
            return f"italic({_escaped(node.text) or _EMPTY})"
        case "word":
            return f'op("{_escaped(node.text)}")'
        case "sign":
            return _escaped(node.text.replace("*", "∗")) or _EMPTY
        case "number" | "text" | "unread" | "gap":
            return f'upright("{_escaped(node.text)}")'
        case "brackets":
            return f"lr(({parts[0]}))"
        case "fenced":
            opening, closing = (_escaped(sign.strip(".")) for sign in node.text)
            return f"lr({opening} {parts[0]} {closing})"
        case "accent":
            return f"{_ACCENTS[node.text]}({parts[0]})"
        case "sum":
            return f"sum_({parts[0]}) {parts[1]}"
        case "large":
            return f"{_attached(_escaped(node.text), node.parts[:2], parts[:2])} {parts[2]}"
        case "scripts":
            return _attached(parts[0], node.parts[1:], parts[1:])
        case "matrix":
            return f"mat(delim: #none, {'; '.join(parts)})"
        case "cells":
            return ", ".join(parts)
        case "frac" | "sqrt" | "root" | "abs" | "bold":
            return f"{node.kind}({', '.join(parts)})"
    raise ValueError(node.kind)


def _attached(base: str, scripts: tuple[Node, ...], written: list[str]) -> str:
    given = [
        f"{side}: {code}" for side, code, node in zip("bt", written, scripts, strict=True) if node != NOTHING
    ]
    return f"attach({', '.join([base, *given])})"
