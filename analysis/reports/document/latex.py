r"""A pilot's equation, in the part of LaTeX that metrology needs, as the nodes of `notation`.

Any text can be read: a command that is not listed here is printed as it was typed. There are no macros, and
nothing that was typed reaches typst as code. A general converter would bring both, and Word could not show
most of what it accepts.

Beyond the kinds of `notation` there are: text and unread (both upright), bold, gap, root, accent (`text`
is the combining sign), fenced (`text` is the two brackets, with "." for none), large (∑, ∏ or ∫ with its
lower limit, upper limit and term) and matrix (rows of cells).
"""

import re
import unicodedata
from collections import deque
from collections.abc import Iterator

from analysis.reports.document.notation import NOTHING, Node

LONGEST = 2000  # characters
_DEEPEST = 24  # typst stops at 64 levels, and no equation of the field has a dozen
_TOKEN = re.compile(r"\\(?:begin|end) ?\{\w+\}|\\[A-Za-z]+|\\.|[0-9]+(?:[.,][0-9]+)*|.", re.DOTALL)


def _table(text: str) -> dict[str, str]:
    words = text.split()
    return {f"\\{name}": sign for name, sign in zip(words[::2], words[1::2], strict=True)}


_LETTERS = _table(
    "alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι kappa κ "
    "lambda λ mu μ nu ν xi ξ pi π rho ρ varrho ϱ sigma σ tau τ upsilon υ phi ϕ varphi φ chi χ psi ψ omega ω "
    "ell ℓ hbar ħ"
)
_SIGNS = _table(
    "Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω pm ± mp ∓ times × "
    "cdot ⋅ div ÷ le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ approx ≈ sim ∼ simeq ≃ equiv ≡ propto ∝ ll ≪ gg ≫ lt < "
    "gt > infty ∞ partial ∂ nabla ∇ to → rightarrow → leftarrow ← Rightarrow ⇒ in ∈ circ ∘ degree ° prime ′ "
    "dots … ldots … cdots ⋯ langle ⟨ rangle ⟩ lvert | rvert | vert | mid | | ‖ ast ∗ backslash \\ "
    "{ { } } % % $ $ & & # # _ _"
) | {"-": "−", "'": "′", "*": "∗"}
_GAPS = {r"\,": "\u2009", r"\;": "\u2005", r"\:": "\u2005", "\\ ": " ", "~": " "}
_GAPS |= {r"\quad": "\u2003", r"\qquad": "\u2003\u2003"}
_LARGE = _table("sum ∑ prod ∏ int ∫") | {sign: sign for sign in "∑∏∫"}
_ACCENTS = _table("bar \u0305 overline \u0305 hat \u0302 tilde \u0303 dot \u0307 ddot \u0308 vec \u20d7")
_FUNCTIONS = re.compile(r"\\((?:arc)?(?:sin|cos|tan)h?|exp|ln|lg|log|min|max|lim|det|arg)")
_UPRIGHT = (r"\mathrm", r"\operatorname")
_WITHOUT_EFFECT = (" ", r"\!", r"\displaystyle", r"\textstyle", r"\limits", r"\nolimits")
_MATRICES = {"matrix": "..", "pmatrix": "()", "bmatrix": "[]", "vmatrix": "||", "cases": "{."}
_BRACKETS = "()[]{}|‖⟨⟩."
_ENDS_A_TERM = tuple("+−±∓=≈≠<>≤≥,")


class _UnreadableError(Exception):
    pass


def read_latex(source: str) -> Node:
    """One whose braces do not match, or that is too long or too deep, is text as a whole."""
    try:
        if len(source) > LONGEST:
            raise _UnreadableError
        return _row(deque(_TOKEN.findall(source)), (), 0)
    except _UnreadableError:
        return Node("unread", source)


def unread_in(node: Node) -> Iterator[str]:
    """What will be printed as it was typed."""
    if node.kind == "unread":
        yield node.text
    for part in node.parts:
        yield from unread_in(part)


def leaves_of(node: Node) -> str:
    return "".join(map(leaves_of, node.parts)) if node.parts else node.text


def _next(tokens: deque[str]) -> str:
    while tokens and tokens[0] in _WITHOUT_EFFECT:
        tokens.popleft()
    return tokens[0] if tokens else ""


def _take(tokens: deque[str]) -> str:
    if not _next(tokens):
        raise _UnreadableError
    return tokens.popleft()


def _row(tokens: deque[str], ends: tuple[str, ...], depth: int) -> Node:
    """Up to one of `ends`, which is left to be taken; or, with none, to the end of the equation."""
    items: list[Node] = []
    while (token := _next(tokens)) not in (ends or ("",)):
        if token in ("_", "^"):
            last = items.pop() if items else NOTHING
            items.append(_scripted(last, _take(tokens), _argument(tokens, depth)))
        else:
            items.append(_item(tokens, depth))
    return Node("row", parts=tuple(_with_terms(items, depth)))


def _scripted(last: Node, sign: str, script: Node) -> Node:
    if last.kind not in ("scripts", "large"):
        last = Node("scripts", parts=(last, NOTHING, NOTHING))
    parts = list(last.parts)
    position = (sign == "^") + (last.kind == "scripts")
    if parts[position] != NOTHING:
        raise _UnreadableError
    parts[position] = script
    return last._replace(parts=tuple(parts))


def _with_terms(items: list[Node], depth: int) -> list[Node]:
    """Word wants to know what a sum runs over: all that follows, up to the next term."""
    found: deque[Node] = deque()
    if depth + sum(item.kind == "large" for item in items) > _DEEPEST:
        raise _UnreadableError
    for item in reversed(items):
        if item.kind == "large":
            term = []
            while found and not (found[0].kind == "sign" and found[0].text in _ENDS_A_TERM):
                term.append(found.popleft())
            item = item._replace(parts=(*item.parts[:2], Node("row", parts=tuple(term))))
        found.appendleft(item)
    return list(found)


def _argument(tokens: deque[str], depth: int) -> Node:
    return _item(tokens, depth + 1)


def _enclosed(tokens: deque[str], end: str, depth: int) -> Node:
    row = _row(tokens, (end,), depth + 1)
    tokens.popleft()
    return row


def _is_closed(tokens: deque[str]) -> bool:
    """Whether a round bracket closes within its own group. If not, as in (0, 1], it is just a sign."""
    brackets, braces = 1, 0
    for token in tokens:
        braces += (token in ("{", r"\left")) - (token in ("}", r"\right"))
        brackets += (token == "(") - (token == ")") if not braces else 0
        if braces < 0 or not brackets or token in ("&", "\\\\", r"\right") or token.startswith(r"\end"):
            break
    return not brackets


def _item(tokens: deque[str], depth: int) -> Node:
    token = _take(tokens)
    if depth > _DEEPEST or token in ("}", "_", "^", r"\right"):
        raise _UnreadableError
    if token == "{":
        return _enclosed(tokens, "}", depth)
    if token == "(" and _is_closed(tokens):
        return Node("brackets", parts=(_enclosed(tokens, ")", depth),))
    if token in _LARGE:
        return Node("large", _LARGE[token], (NOTHING, NOTHING, NOTHING))
    if token in _GAPS:
        return Node("gap", _GAPS[token])
    if token in _SIGNS:
        return Node("sign", _SIGNS[token])
    if token.startswith("\\"):
        return _command(token, tokens, depth)
    if token[0] in "0123456789":
        return Node("number", token)
    # Capital Greek is upright, as in LaTeX. Other scripts have no italics in the fonts for mathematics.
    if (token.isascii() and token.isalpha()) or "α" <= token <= "ω":
        return Node("variable", token)
    is_sign = unicodedata.category(token)[0] in "PS"
    return Node("sign" if is_sign else "text", token)


def _command(token: str, tokens: deque[str], depth: int) -> Node:
    if token in _LETTERS:
        return Node("variable", _LETTERS[token])
    if _FUNCTIONS.fullmatch(token):
        return Node("word", token[1:])
    if token in (r"\frac", r"\dfrac", r"\tfrac"):
        return Node("frac", parts=(_argument(tokens, depth), _argument(tokens, depth)))
    if token == r"\sqrt" and _next(tokens) == "[":
        tokens.popleft()
        return Node("root", parts=(_enclosed(tokens, "]", depth), _argument(tokens, depth)))
    if token in (r"\sqrt", r"\abs"):
        return Node(token[1:], parts=(_argument(tokens, depth),))
    if token in _ACCENTS:
        return Node("accent", _ACCENTS[token], (_argument(tokens, depth),))
    if token in (r"\mathbf", r"\boldsymbol"):
        return Node("bold", parts=(_argument(tokens, depth),))
    if token in _UPRIGHT:
        return _upright(_argument(tokens, depth))
    if token in (r"\text", r"\textrm"):
        return Node("text", _verbatim(tokens))
    if token == r"\left":
        opening, inside = _bracket(tokens), _enclosed(tokens, r"\right", depth)
        return Node("fenced", opening + _bracket(tokens), (inside,))
    if (name := token.replace(" ", "").removeprefix("\\begin{").removesuffix("}")) in _MATRICES:
        return Node("fenced", _MATRICES[name], (_matrix(tokens, rf"\end{{{name}}}", depth),))
    return Node("unread", token + (f"{{{_verbatim(tokens)}}}" if tokens and tokens[0] == "{" else ""))


def _upright(node: Node) -> Node:
    if node.parts and node.kind == "row" and all(part.kind == "variable" for part in node.parts):
        return Node("text", leaves_of(node))
    kind = "text" if node.kind == "variable" else node.kind
    return Node(kind, node.text, tuple(map(_upright, node.parts)))


def _verbatim(tokens: deque[str]) -> str:
    if _take(tokens) != "{":
        raise _UnreadableError
    text, braces = "", 1
    while tokens:
        token = tokens.popleft()
        if not (braces := braces + (token == "{") - (token == "}")):
            return text
        text += token[1] if len(token) == 2 and token[0] == "\\" and not token[1].isalpha() else token
    raise _UnreadableError


def _bracket(tokens: deque[str]) -> str:
    token = _take(tokens)
    if (sign := _SIGNS.get(token, token)) not in tuple(_BRACKETS):
        raise _UnreadableError
    return sign


def _matrix(tokens: deque[str], end: str, depth: int) -> Node:
    rows: list[list[Node]] = [[]]
    while True:
        rows[-1].append(_row(tokens, ("&", "\\\\", end), depth + 2))
        if (token := tokens.popleft()) == end:
            break
        if token != "&":
            rows.append([])
    if len(rows) > 1 and rows[-1] == [NOTHING]:
        rows.pop()
    width = max(map(len, rows))
    if width * len(rows) > LONGEST:
        raise _UnreadableError
    filled = [Node("cells", parts=(*row, *[NOTHING] * (width - len(row)))) for row in rows]
    return Node("matrix", parts=tuple(filled))
