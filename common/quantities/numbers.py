"""Numbers as people write them, to text that `Decimal` reads, with every digit kept."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from common import limits
from common.problems import Choice, InputError, Question, TextError
from common.sheets.cells import Cell, check_intact, shorten
from common.translation import _
from common.vocabulary import is_missing

# Typographic dashes and apostrophes, the Arabic decimal mark, and the full-width forms of ASCII.
_SIGNS = str.maketrans("−–—‐‑‒﹣’‘ʼ′٫", "-------''''.") | {c: c - 0xFEE0 for c in range(0xFF01, 0xFF5F)}
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
MANTISSA = r"(?:\d+(?:[.,' ]\d+)*[.,]?|[.,]\d+(?: \d+)*)"
EXPONENT = (
    r"(?: ?[eE] ?[+-]?\d+|[dD][+-]\d+| ?[x×*·⋅∙] ?10 ?(?:\^|\*\*) ?(?:[+-]?\d+|\([+-]?\d+\))| ?[x×] ?10-\d+)"
)
NUMBER = re.compile(rf"(?P<sign>[+-]?) ?(?P<mantissa>{MANTISSA})(?P<exponent>{EXPONENT})?")
# The usual number, which needs no further work. These lengths keep it within `limits.EXPONENT`.
_PLAIN = re.compile(r"-?(?:0|[1-9][0-9]{0,30})(?:\.[0-9]{1,40})?")
# Only this shape, as in 1,002, can be either a decimal fraction or a number of thousands.
_AMBIGUOUS = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
# Groups of three with one mark throughout, or the Indian 12,34,567.
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:([., '])\d{3})(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3}")
# A figure with each sign, and between them no more than a unit and a separator. An exponent's sign is none.
_ASYMMETRIC = re.compile(
    r"(?<![\d.][eE])(?:(\+)|-) ?[.,]?\d[\d.,]*(?:[eE][+-]?\d+)?[^\d+^-]{0,12}"
    r"(?<![\d.][eE])(?(1)(?<![^\W\d_])-|\+) ?[.,]?\d"
)
_FRACTION = re.compile(r"\d*|(?:\d{3}[ '])+\d{1,4}")


@dataclass(frozen=True, slots=True)
class Notation:
    """What a mark means in a number such as 1,002. A mark in neither set is asked about."""

    decimal: str = "."
    grouping: str = ""


POINT, EITHER = Notation(".", ","), Notation(".,")


def normalise(text: str) -> str:
    """One spelling for minus signs, spaces, digits and raised exponents."""
    if not text.isascii():
        text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda raised: "^" + raised[0].translate(_RAISED), text)
        text = re.sub(r"\d", lambda digit: str(unicodedata.decimal(digit[0])), text.translate(_SIGNS))
    return " ".join(text.split())


def notation_of(texts: Iterable[str], decimal: str = "", *, point_is_usual: bool = True) -> Notation:
    """Let the numbers that can be read only one way, and then the person's answer, decide the others."""
    if decimal not in ("", ".", ","):
        raise InputError([TextError(_("The decimal mark must be a point or a comma.")).at("")])
    decimals: set[str] = set()
    groupings: set[str] = set()
    for text in texts:
        if len(text) > limits.NUMBER_LENGTH or ("," not in text and "." not in text):
            continue
        for match in NUMBER.finditer(normalise(text)):
            mantissa = match["mantissa"]
            # A mark at either end may be punctuation, so it is no evidence.
            if mantissa[0] in ".," or mantissa[-1] in ".,":
                continue
            if (match["exponent"] or not _AMBIGUOUS.fullmatch(mantissa)) and (parts := _parts(mantissa)):
                decimals.add(parts[1])
                groupings.update(parts[0])
    as_decimal = as_grouping = ""
    for mark, other in (".,", ",."):
        # First how the mark is used elsewhere. Then the answer, or that the other mark groups thousands. Last
        # the habit of a decimal point, if nothing speaks against it. A comma is never presumed.
        if (mark in decimals) != (mark in groupings):
            is_decimal = mark in decimals
        elif decimal or other in groupings:
            is_decimal = mark == (decimal or mark)
        elif mark == "." and point_is_usual and other not in decimals:
            is_decimal = True
        else:
            continue
        if is_decimal:
            as_decimal += mark
        else:
            as_grouping += mark
    return Notation(as_decimal, as_grouping)


def is_asymmetric(text: str) -> bool:
    """As in +0.05/-0.03, -0.03 … +0.05, 0.52 (+0.05, -0.03) and 0.52^{+0.05}_{-0.03}."""
    return bool(_ASYMMETRIC.search(normalise(text[: limits.NUMBER_LENGTH])))


def _parts(mantissa: str) -> tuple[str, str, str] | None:
    """The whole part with its grouping marks, the decimal mark and the fraction; None if it is malformed."""
    last = max(mantissa.rfind("."), mantissa.rfind(","))
    if last < 0 or mantissa.count(mantissa[last]) > 1:
        whole, mark, fraction = mantissa, "", ""
    else:
        whole, mark, fraction = mantissa[:last], mantissa[last], mantissa[last + 1 :]
    if (not whole or whole.isdigit() or _GROUPED.fullmatch(whole)) and _FRACTION.fullmatch(fraction):
        return whole, mark, fraction
    return None


def not_a_number(text: str) -> TextError:
    if is_asymmetric(text):
        return TextError(
            _("“%(text)s” is an asymmetric uncertainty, and only a symmetric one can be evaluated.")
            % {"text": shorten(text)},
            _("Give one figure, such as the larger side, and state both sides with your method."),
        )
    return TextError(
        _("“%(text)s” is not a number.") % {"text": shorten(text)},
        _("Write one number, such as 10.002, with no remark or footnote mark."),
    )


def read_number(text: str, notation: Notation) -> str:
    if "." in notation.decimal and _PLAIN.fullmatch(text):
        return text
    plain = normalise(text).removeprefix("'") if len(text) <= limits.NUMBER_LENGTH else ""
    match = NUMBER.fullmatch(re.sub(r"^([+-]?)10 ?\^", r"\g<1>1×10^", plain))
    parts = match and _parts(match["mantissa"])
    if not match or not parts:
        raise not_a_number(text)
    whole, mark, fraction = parts
    if not match["exponent"] and _AMBIGUOUS.fullmatch(match["mantissa"]) and mark not in notation.decimal:
        if mark not in notation.grouping:
            raise _ambiguous(whole, mark, fraction)
        whole, fraction = whole + fraction, ""
    whole, fraction = re.sub(r"\D", "", whole).lstrip("0") or "0", re.sub(r"\D", "", fraction)
    number = match["sign"].strip("+") + whole + (f".{fraction}" if fraction else "")
    power = exponent_of(match["exponent"] or "")
    # Leading zeros or many digits can offset the written exponent, so that has a looser limit.
    if abs(power) > 2 * limits.EXPONENT or abs(Decimal(number).adjusted() + power) > limits.EXPONENT:
        raise TextError(
            _("“%(text)s” is too large or too small to be a result.") % {"text": shorten(text)},
            _("Check its exponent."),
        )
    if not match["exponent"]:
        return number
    return number + (match["exponent"] if re.fullmatch(r"[eE]\S+", match["exponent"]) else f"e{power}")


def exponent_of(text: str) -> int:
    match = re.search(r"([+-]?\d+)\)?$", text)
    return int(match[1]) if match else 0


def _ambiguous(whole: str, mark: str, fraction: str) -> TextError:
    choices = (Choice(".", _("A point: 1,002.5")), Choice(",", _("A comma: 1.002,5")))
    return TextError(
        _("“%(text)s” is ambiguous: it could be %(small)s or %(large)s, and nothing else decides.")
        % {"text": whole + mark + fraction, "small": f"{whole}.{fraction}", "large": whole + fraction},
        _("Say whether the decimal mark is a point or a comma."),
        Question("decimal", _("Which is the decimal mark?"), choices),
    )


def check_numeric(cell: Cell) -> None:
    check_intact(cell)
    if cell.kind == "date":
        raise TextError(
            _("The spreadsheet has turned this cell into a date or time (%(text)s).") % {"text": cell.text},
            _("Format the cell as text and type it again."),
        )
    if cell.kind == "disguised":
        raise TextError(
            _("The cell holds %(text)s, but its number format shows another figure.") % {"text": cell.text},
            _("Format the cell as text and type it again."),
        )


def parse_number(text: str, decimal: str = "") -> str:
    """One number. Raises `TextError`, with a question if it is 1,002 and `decimal` is not given."""
    return read_number(text.strip(), notation_of([], decimal))


def read_numbers(cells: Sequence[Cell], decimal: str = "") -> list[str]:
    """A column of numbers, which settle each other's decimal mark; "" for an empty cell, a dash or N/A."""
    notation = notation_of((cell.text for cell in cells if cell.kind == "text"), decimal)
    numbers, problems = [], []
    for cell in cells:
        try:
            check_numeric(cell)
            own = POINT if cell.kind == "number" else notation
            numbers.append("" if is_missing(cell.text) else read_number(cell.text, own))
        except TextError as error:
            problems.append(error.at(cell.place))
    if problems:
        raise InputError(problems)
    return numbers


def shift(number: Decimal, places: int) -> Decimal:
    """Times a power of ten. Unlike multiplication, this keeps the digits as they are."""
    sign, digits, exponent = number.as_tuple()
    return Decimal((sign, digits, int(exponent) + places))


def as_text(number: Decimal) -> str:
    # Beyond twenty places nobody can count the zeros, so an exponent is written.
    return f"{number:f}" if -20 < number.adjusted() < 20 else f"{number:e}"
