"""An equation as Office Math, which Word can edit."""

from xml.sax.saxutils import escape

from analysis.reports.document.glyphs import storable
from analysis.reports.document.notation import NOTHING, Node


def as_office_math(node: Node) -> str:
    return f"<m:oMath>{_math(node, heavy=False)}</m:oMath>"


def _element(name: str, settings: str = "", **children: str) -> str:
    inside = "".join(f"<m:{tag}>{child}</m:{tag}>" for tag, child in children.items())
    return f"<m:{name}><m:{name}Pr>{settings}</m:{name}Pr>{inside}</m:{name}>"


def _math(node: Node, *, heavy: bool) -> str:
    parts = [_math(part, heavy=heavy or node.kind == "bold") for part in node.parts]
    match node.kind:
        case "row" | "bold":
            return "".join(parts)
        case "space":
            return ""
        case "frac":
            return _element("f", num=parts[0], den=parts[1])
        case "sqrt":
            return _element("rad", '<m:degHide m:val="1"/>', deg="", e=parts[0])
        case "root":
            return _element("rad", deg=parts[0], e=parts[1])
        case "brackets":
            return _element("d", e=parts[0])
        case "abs" | "fenced":
            opening, closing = (sign.strip(".") for sign in node.text or "||")
            return _element("d", f'<m:begChr m:val="{opening}"/><m:endChr m:val="{closing}"/>', e=parts[0])
        case "accent":
            return _element("acc", f'<m:chr m:val="{node.text}"/>', e=parts[0])
        case "sum":
            return _large("∑", parts[0], "", parts[1])
        case "large":
            return _large(node.text, *parts)
        case "matrix":
            return f"<m:m>{''.join(parts)}</m:m>"
        case "cells":
            return "<m:mr>" + "".join(f"<m:e>{part}</m:e>" for part in parts) + "</m:mr>"
        case "scripts":
            base = parts[0] or _run(Node("gap", "\u200b"), heavy=False)  # Word shows an empty one as a box
            if node.parts[1] == NOTHING:
                return _element("sSup", e=base, sup=parts[2])
            if node.parts[2] == NOTHING:
                return _element("sSub", e=base, sub=parts[1])
            return _element("sSubSup", e=base, sub=parts[1], sup=parts[2])
    return _run(node, heavy=heavy)


def _large(sign: str, below: str, above: str, term: str) -> str:
    settings = f'<m:chr m:val="{sign}"/><m:limLoc m:val="{"subSup" if sign == "∫" else "undOvr"}"/>'
    if not below:
        settings += '<m:subHide m:val="1"/>'
    if not above:
        settings += '<m:supHide m:val="1"/>'
    return _element("nary", settings, sub=below, sup=above, e=term)


def _run(node: Node, *, heavy: bool) -> str:
    # Word would set a capital Greek letter in italics, unlike the PDF.
    is_upright = node.kind in ("word", "text", "unread", "gap") or (
        node.kind == "sign" and node.text.isalpha()
    )
    look = ""
    if is_upright:
        look = "<m:rPr><m:nor/></m:rPr>"
    elif heavy:
        look = '<m:rPr><m:sty m:val="bi"/></m:rPr>'
    weight = "<w:b/>" if heavy else ""
    font = f'<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/>{weight}</w:rPr>'
    return f'<m:r>{look}{font}<m:t xml:space="preserve">{escape(storable(node.text))}</m:t></m:r>'
