"""Angles written in degrees, minutes and seconds."""

import re
from decimal import Decimal

from common.problems import TextError
from common.quantities.numbers import normalise
from common.sheets.cells import shorten
from common.translation import _

_PART = r"(\d+(?:[.,]\d+)?)"
# The last mark may be left out, or stand before the decimals, as astronomers write it: 30°00′01″.2
_ANGLE = re.compile(
    rf"([+-]?) ?(?:{_PART} ?(?:°|deg|d) ?)?(?:{_PART} ?(?:'(?!')|arcmin|min|m) ?)?"
    rf"(?:{_PART} ?(\"|''|arcsec|sec|s)?([.,]\d+)?)?"
)
_MARKS = str.maketrans({"º": "°", "˚": "°", "″": '"', "”": '"', "“": '"', "´": "'", "`": "'"})


def read_angle(text: str) -> tuple[str, str] | None:
    """The number and its unit, which is that of the last part, so that it is exact: 1°30′ is 90 arcmin.

    None unless the text is an angle in two or three parts. Raises `TextError` if a part is out of range.
    """
    plain = normalise(text.translate(_MARKS))
    match = _ANGLE.fullmatch(plain)
    # Without a degree or a prime, 5 min 3 s is a time.
    if not match or not re.search(r"[°']|deg|arc|\dd", plain):
        return None
    sign, degrees, minutes, seconds, mark, decimals = match.groups("")
    if seconds and not mark and not minutes:  # 30°15 ends in minutes
        minutes, seconds = seconds, ""
    parts = [part.replace(",", ".") for part in (degrees, minutes, seconds) if part]
    if len(parts) < 2 or (decimals and "." in parts[-1]):
        return None
    if any("." in part for part in parts[:-1]) or any(Decimal(part) >= 60 for part in parts[1:]):
        raise TextError(
            _("“%(text)s” is not an angle.") % {"text": shorten(text)},
            _("Minutes and seconds are below 60, and only the last part may have decimals."),
        )
    whole, point, fraction = (parts[-1] + decimals.replace(",", ".")).partition(".")
    if seconds:
        total, unit = 3600 * int(degrees or 0) + 60 * int(minutes or 0) + int(whole), "arcsec"
    else:
        total, unit = 60 * int(degrees) + int(whole), "arcmin"
    # The sign is that of the whole angle, also where the degrees are 0.
    return f"{sign.strip('+')}{total}{point}{fraction}", unit
