"""Taking the names of laboratories and people out of free text. No Django."""

import re
import unicodedata
from collections.abc import Callable, Iterable

from analysis.editions.content import Content

MASK = "[name withheld]"


def masker(names: Iterable[str]) -> Callable[[str], str]:
    """A name becomes MASK and not a code: the rest of its sentence may tell which laboratory is meant."""
    patterns = []
    for name in sorted({unicodedata.normalize("NFC", name.strip()) for name in names}, key=len, reverse=True):
        words = r"[\s-]+".join(map(re.escape, name.replace("-", " ").split()))
        if words:
            # In any case a short acronym such as "IS" or "AS" would match an ordinary word.
            patterns.append(f"(?i:{words})" if len(name) > 2 else words)
    if not patterns:
        return lambda text: text
    # Only a Latin letter continues a word: Arabic joins particles to a name, and Chinese has no spaces.
    pattern = re.compile(rf"(?<![A-Za-z])(?:{'|'.join(patterns)})(?![A-Za-z])")
    return lambda text: pattern.sub(MASK, unicodedata.normalize("NFC", text))


def names_in(content: Content) -> list[str]:
    """Of every laboratory but the pilot, whom all know."""
    pilot = next(lab for lab in content["labs"] if lab["acronym"] == content["comparison"]["pilot"])
    return [
        name
        for lab in content["labs"]
        if lab is not pilot
        for name in (lab["acronym"], lab["name"], lab["country"], *lab["aliases"])
        if name != pilot["country"]
    ]
