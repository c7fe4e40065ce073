"""The label of a point, such as "100 mm internal"."""

from decimal import Decimal

from common.problems import TextError
from common.quantities.numbers import NUMBER, Notation, normalise, read_number
from common.quantities.units import canonical, is_known
from common.vocabulary import fold


def words_key(text: str) -> str:
    """Capitals matter only in units: mΩ is not MΩ."""
    return " ".join(canonical(word) if is_known(word) else fold(word) for word in normalise(text).split())


def split_label(label: str, notation: Notation) -> tuple[Decimal, str, str] | None:
    """ "100 mm internal" to its number, unit and remaining words. None if it does not start with a number."""
    label = normalise(label)
    match = NUMBER.match(label)
    if not match:
        return None
    rest = label[match.end() :].strip()
    first, _gap, others = rest.partition(" ")
    unit, rest = (first, others) if is_known(first) and first != "1" else ("", rest)
    try:
        return Decimal(read_number(match[0], notation)), canonical(unit), words_key(rest.strip("(), "))
    except TextError:
        return None
