"""A pilot's equation as MathML, which browsers set without a script or a font of ours."""

from html import escape

from analysis.reports.document.notation import NOTHING, Node

_ACCENTS = {"\u0305": "‾", "\u0302": "^", "\u0303": "~", "\u0307": "˙", "\u0308": "¨", "\u20d7": "→"}
_TAGS = {"row": "mrow", "frac": "mfrac", "sqrt": "msqrt", "matrix": "mtable"}
_LEAVES = {"variable": "mi", "word": "mo", "number": "mn", "text": "mtext", "unread": "mtext", "gap": "mtext"}


def as_mathml(node: Node, *, block: bool = False) -> str:
    return f'<math display="{"block" if block else "inline"}">{_math(node)}</math>'


def _math(node: Node) -> str:
    parts = [_math(part) for part in node.parts]
    if tag := _TAGS.get(node.kind):
        return f"<{tag}>{''.join(parts)}</{tag}>"
    if tag := _LEAVES.get(node.kind):
        text = escape(node.text).replace(" ", "\u00a0")
        return f"<{tag}>{text}</{tag}>"
    match node.kind:
        case "sign" if node.text.isalpha():
            return f'<mi mathvariant="normal">{escape(node.text)}</mi>'
        case "sign":
            return f'<mo stretchy="false">{escape(node.text)}</mo>'
        case "root":
            return f"<mroot>{parts[1]}{parts[0]}</mroot>"
        case "bold":
            return f'<mrow class="fw-bold">{parts[0]}</mrow>'
        case "brackets" | "abs" | "fenced":
            signs = {"brackets": "()", "abs": "||"}.get(node.kind, node.text)
            opening, closing = (f"<mo>{sign}</mo>" if sign != "." else "" for sign in signs)
            return f"<mrow>{opening}{parts[0]}{closing}</mrow>"
        case "accent":
            return f'<mover accent="true">{parts[0]}<mo>{_ACCENTS[node.text]}</mo></mover>'
        case "large":
            tag = "msubsup" if node.text == "∫" else "munderover"
            return f"<mrow><{tag}><mo>{node.text}</mo>{parts[0]}{parts[1]}</{tag}>{parts[2]}</mrow>"
        case "cells":
            return "<mtr>" + "".join(f"<mtd>{part}</mtd>" for part in parts) + "</mtr>"
        case "scripts":
            if node.parts[1] == NOTHING:
                return f"<msup>{parts[0]}{parts[2]}</msup>"
            if node.parts[2] == NOTHING:
                return f"<msub>{parts[0]}{parts[1]}</msub>"
            return f"<msubsup>{''.join(parts)}</msubsup>"
    raise ValueError(node.kind)
