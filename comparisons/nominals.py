"""Points from a pasted list of nominal values."""

import re
from decimal import Decimal

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from common import limits

_NUMBER = r"[-+−]?(?:\d{1,3}(?:[ \u00a0\u202f]\d{3})+|\d+)(?:[.,]\d+)?(?:[eE][-+]?\d{1,2})?"
_LEADING_NUMBER = re.compile(rf"({_NUMBER})(?![\d.,])\s*(.*)", re.ASCII)
_THOUSANDS_OR_DECIMAL = re.compile(r"[-+−]?[1-9]\d{0,2},\d{3}")
_UNIT = re.compile(
    r"[TGMkhdcmµμunpf]?(?:m|g|s|A|K|V|W|N|J|Pa|Hz|Ω|Ω|ohm|F|H|L|l|mol|Bq|Gy|Sv|bar|rad)(?:/\S+)?|°[CF]?|%|t|in"
)


def plain_number(text: str, *, positive: bool = False) -> str:
    """The number as text that Decimal reads. Raises ValueError with the cause and the remedy."""
    if not re.fullmatch(_NUMBER, text, re.ASCII):
        raise ValueError(_("“%s” is not a number. Write it like 0.01, with no unit.") % text)
    if _THOUSANDS_OR_DECIMAL.fullmatch(text):
        raise ValueError(
            _("“%(text)s” could be %(decimal)s or %(whole)s. Write the one that you mean.")
            % {"text": text, "decimal": text.replace(",", "."), "whole": text.replace(",", "")}
        )
    plain = re.sub(r"\s", "", text).replace(",", ".").replace("−", "-").removeprefix("+")
    if positive and Decimal(plain) <= 0:
        raise ValueError(_("This must be greater than zero."))
    limits.check_figure(plain)
    return plain


def point_from_label(label: str, unit: str) -> dict[str, str]:
    """“5 kg” has the nominal value 5 in kg, “100 internal” has 100 in `unit`, and “R1” has none."""
    label = " ".join(label.split())
    point = {"label": label, "nominal": "", "nominal_unit": "", "unit": unit}
    if match := _LEADING_NUMBER.fullmatch(label):
        word = match[2].partition(" ")[0]
        point["nominal"] = plain_number(match[1])
        point["nominal_unit"] = word if _UNIT.fullmatch(word) else unit
    return point


def points_from_list(text: str, unit: str) -> list[dict[str, str]]:
    """One point a line, or a row of them separated by tabs, semicolons, or a comma and a space."""
    points, problems = [], []
    for number, line in enumerate(text.splitlines(), 1):
        for label in filter(None, map(str.strip, re.split(r"[\t;]|,\s|,$", line))):
            try:
                if re.fullmatch(r"[-\d.,\s]+", label) and not re.fullmatch(_NUMBER, label):
                    raise ValueError(_("“%s” looks like several values. Put each on its own line.") % label)
                points.append(point_from_label(label, unit))
            except ValueError as error:
                problems.append(_("Line %(line)d: %(problem)s") % {"line": number, "problem": error})
    if problems:
        raise ValidationError(problems)
    return points
