"""Which characters can be printed. No font of the machine is used, so the answer is the same everywhere."""

import re
import unicodedata
from collections.abc import Iterable
from functools import cache
from pathlib import Path

REPLACEMENT = "\ufffd"
RIGHT_TO_LEFT = re.compile(
    "([\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]+(?: +[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]+)*)"
)
_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
# These would reverse the figures that follow them.
_OVERRIDES = re.compile("[\u202a-\u202e\u2066-\u2069\r\ufeff]")
MOST_WARNINGS = 20


def font_folder() -> Path:
    import matplotlib

    return Path(matplotlib.get_data_path()) / "fonts" / "ttf"


@cache
def _covered() -> frozenset[str]:
    from matplotlib.ft2font import FT2Font

    regular, heavy = (
        FT2Font(str(font_folder() / name)).get_charmap() for name in ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf")
    )
    return frozenset(map(chr, regular.keys() & heavy.keys())) | {"\n"}


def storable(text: str) -> str:
    """Fit for XML. A right-to-left name in an English sentence does not take the next figure with it."""
    text = _OVERRIDES.sub("", unicodedata.normalize("NFC", text)).replace("\t", " ")
    text = _NOT_XML.sub(REPLACEMENT, text)
    if RIGHT_TO_LEFT.search(text) and re.search("[A-Za-z]|[,:] ", text):
        return RIGHT_TO_LEFT.sub("\\1\u200e", text)
    return text


def printable(text: str) -> str:
    covered = _covered()
    return "".join(letter if letter in covered else REPLACEMENT for letter in storable(text))


def glyph_warnings(texts: Iterable[str]) -> list[str]:
    found: dict[str, str] = {}
    for text in texts:
        text = _OVERRIDES.sub("", unicodedata.normalize("NFC", text))
        for letter in sorted(set(text) - _covered() - {"\t"} - found.keys(), key=text.index):
            at = text.index(letter)
            found[letter] = _NOT_XML.sub(REPLACEMENT, text[max(0, at - 20) : at + 20])
    warnings = [
        f"“{storable(letter)}” (U+{ord(letter):04X}) in “{context}” cannot be printed in the PDF or in a "
        f"chart, where it appears as {REPLACEMENT}. Write it in other letters."
        for letter, context in found.items()
    ]
    if len(warnings) > MOST_WARNINGS:
        warnings[MOST_WARNINGS:] = [f"Other characters that cannot be printed: {len(found) - MOST_WARNINGS}."]
    return warnings
