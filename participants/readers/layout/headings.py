"""What a column heading says: its meaning, and any unit and coverage factor."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from common import vocabulary as v
from common.quantities.units import is_known

FIGURES = ("value", "deviation", "uncertainty")
# The equals sign is required: CCL-K1 is a comparison. In "k=2,95 %" the comma is no decimal mark.
COVERAGE = re.compile(r"(?<![^\W_])(?:k\s*[=≈:]|(?<!/)K\s*=)\s*(\d+(?:[.,]\d+(?![\d.]*\s*%))?)")
_SHORT_COVERAGE = re.compile(r"(?:_|(?<=[ (]))(?:k ?([123])|([123]) ?(?:σ|sigma))(?=\)|$| )")
# What says nothing of the meaning: a level of confidence, a reference temperature, a plural (s), a footnote
# mark.
_ASIDES = re.compile(
    r"(?:\b[pP]\s*=\s*)?[~≈]?\s*(?:95|99|68)(?:[.,]\d+)?\s*%(?:\s*(?:CL|confidence(?: level)?))?"
    r"|(?:\b(?:at|à|a|bei)|@)\s*\d+\s*[°º]\s*C|(?<=[^\W\d]{3})\(s\)|[*†‡:]+\s*$"
)
_BRACKETS = re.compile(r"\(((?:[^()]|\([^()]*\))*)\)|\[([^][]*)\]")
# U(d), u_ref, U(DoE): the uncertainty of something other than the value. In "U d'étalonnage" d is a word.
_OF_OTHER = re.compile(
    r"^(\W*(?:[uU](?:_?c|_?95)?"
    r"|(?i:(?:[a-zé]+\.? )?(?:unc|incert|\w*unsich)\w*\.?(?: of| de| von)?(?= ?\(| [dD]\b))))"
    r"[ _]?(?:[({\[] ?)?(?:(?P<difference>[dDΔ](?:_?\{?i\}?)?|En|(?i:doe|xi? ?[-−–] ?x_?\w+))"
    r"|(?i:(?:x[_ ]?)?(?:ref|k?crv|rv|pt)))"
    r"(?: ?[)}\]]|(?=$|[ ,;/(\[]))"
)
_MINUS = re.compile(r"\s(?:-|minus|moins|menos)\s|[−–]|(?<=[^\W\d])-(?=[^\W\d])")
_UNIT_STARTS = re.compile(r"\s*[/,;]\s*|\s+(?:in|en|em)\s+|[\s_]+")


@dataclass(frozen=True, slots=True)
class Heading:
    meaning: str = ""  # empty if it is not recognised
    unit: str = ""
    k: str = ""
    standard: bool = False  # it says in words, or as u(x) or u_c, that this is a standard uncertainty
    small_u: bool = False  # a bare u, which by convention is one, but is often typed for U
    expanded: bool = False  # in words, or as a capital U
    relative: bool = False
    of: str = ""  # "difference" or "reference", for an uncertainty that is not the value's
    correction: bool = False  # the opposite of an error


@lru_cache(maxsize=4096)
def parse_heading(text: str) -> Heading:
    # That is a sentence and no heading, and the patterns would be slow on it.
    if len(text) > 200:
        return Heading()
    text = " ".join(text.lstrip("#").split())
    of = ""
    if other := _OF_OTHER.match(text):
        of, text = "difference" if other["difference"] else "reference", f"{other[1]} {text[other.end() :]}"
    text = _SHORT_COVERAGE.sub(lambda match: f" k={match[1] or match[2]}", text)
    factors = {k.replace(",", ".") for k in COVERAGE.findall(text)}
    name, unit = _split_unit(_ASIDES.sub(" ", COVERAGE.sub(" ", text)))
    words = v.words(re.sub(r"(?<=[A-Za-z][a-z])(?=[A-Z])", " ", name))
    words = [part for word in words for part in _parts_of(word)]
    meaning = _meaning(words) or ("uncertainty" if name.strip() in ("±", "+/-") else "")
    if unit and meaning in ("lab", "role", "artefact") and name.strip() != text:
        meaning = meaning if _meaning(v.words(unit)) in (meaning, "aside") else ""
    if meaning in ("k", "dof", "aside") and unit != "1" and is_known(unit) and len(name.strip()) < 3:
        meaning = ""  # "K / (mg/kg)" and "NO (ppm)" are measurands
    present = set(words)
    small = bool(re.match(r"\W*u(?![a-z]{2})|\W*urel", name)) and not present & (v.EXPANDED | {"u95", "95"})
    symbol = small and bool(present & {"uc", "c", "x", "xi", "ui", "ux", "y"})
    return Heading(
        meaning,
        unit,
        factors.pop() if len(factors) == 1 else "",
        standard=symbol or bool(present & v.STANDARD and not present & v.EXPANDED),
        small_u=small,
        expanded=bool(present & v.EXPANDED or re.search(r"\bU\b", name)),
        relative=bool(present & (v.RELATIVE | {"urel"})),
        of=of if meaning == "uncertainty" else "",
        correction=names_a_correction(text),
    )


def names_a_correction(text: str) -> bool:
    """By that word, or as "nominal − measured"."""
    if v.CORRECTION.intersection(v.words(text)):
        return True
    sides = [set(v.words(side)) for side in _MINUS.split(text)]
    standard, measured = v.NOMINAL | v.REFERENCE | {"soll"}, v.VALUE | {"ist", "indicated"}
    return len(sides) == 2 and bool(sides[0] & standard and sides[1] & measured and not sides[1] & standard)


def _parts_of(word: str) -> list[str]:
    """ "labcode" and "Labornummer" as their two words."""
    keys, further = v.WORDS["lab"]
    if word not in keys:
        for end in further - v.LINKS - {"n", "di"}:
            if word.endswith(end) and word.removesuffix(end) in keys:
                return [word.removesuffix(end), end]
    return [word]


def _meaning(words: list[str]) -> str:
    phrase = " ".join(word for word in words if word not in v.LINKS)
    for meaning, phrases in v.PHRASES.items():
        if phrase in phrases or (
            meaning in ("k", "dof")
            and phrase.rpartition(" ")[0] in phrases
            and words[-1] in ("k", "ν", "veff", "νeff")
        ):
            return meaning
    present = set(words)
    for meaning, (keys, further) in v.WORDS.items():
        if present & keys and present <= keys | further:
            return meaning
    return ""


def _is_wording(text: str) -> bool:
    """Whether text in brackets goes on with the heading, as in "Uncertainty (expanded)" or "u(x)"."""
    words = set(v.words(text))
    keys, further = v.WORDS["uncertainty"]
    return words <= keys | further | v.VALUE | v.DEVIATION | {
        "k",
        "ν",
        "dof",
        "with",
        "at",
        "mit",
        "avec",
        "con",
    }


def _split_unit(text: str) -> tuple[str, str]:
    """Anything in brackets that is not wording counts as the unit: it must not be dropped unseen."""
    units: list[str] = []

    def bracket(match: re.Match[str]) -> str:
        kept = []
        for part in re.split(r"[,;]", match[1] or match[2] or ""):
            part = re.sub(r"^(?:in|en|em) ", "", part.strip(" ±"))
            if part.lower().startswith(("rel ", "rel. ")) or part.lower().endswith((" rel", " rel.")):
                kept.append("rel")
                part = re.sub(r"(?i)\brel\b\.?", "", part).strip()
            (units if is_known(part) or not _is_wording(part) else kept).append(part)
        return f" {' '.join(kept)} "

    # In "J/(kg K)" the brackets belong to the unit.
    name = (
        text
        if re.search(r"\w/\([^()]*\)\s*$", text) and text.count("/") > 1
        else _BRACKETS.sub(bracket, text)
    )
    name = re.sub(r"\s+(?:at|with|à|avec|con|com|mit|bei)\s*$", "", name).strip(" ,;/")
    if units:
        return name, " ".join(units)
    starts = [(name[: m.start()], name[m.end() :], m[0].strip()) for m in _UNIT_STARTS.finditer(name)]
    for before, after, mark in starts:
        # After a mere space, 1 may number the column and K may be the coverage factor.
        if is_known(after) and (after not in ("1", "K") or mark.strip("_")) and (mark or before):
            return before, after
    for before, after, mark in starts:
        if mark.strip("_") and _meaning(v.words(before)) in (*FIGURES, "nominal") and not _is_wording(after):
            return before, after
    return (name[:-1], "%") if name.endswith("%") else (name, "")


def is_qualifier(text: str) -> bool:
    """Whether the text is only a unit or a coverage factor, as on a second line of headings."""
    # As for a heading, longer text is a sentence.
    rest = _ASIDES.sub("", COVERAGE.sub("", text[:200])).strip(" ,;/()[]")
    rest = re.sub(r"^(?:in|en|em) ", "", rest)
    return not rest or rest == "-" or is_known(rest)


def join_headings(texts: list[str]) -> Heading:
    """A heading written over several rows."""
    texts = list(dict.fromkeys(text for text in texts if text and text != "-"))
    if len(texts) < 2:
        return parse_heading("".join(texts))
    parts = [f"({t.strip('/()[] ')})" if is_known(t.strip("/()[] ")) else t for t in texts]
    whole, last = parse_heading(" ".join(parts)), parse_heading(" ".join(parts[1:]))
    if whole.meaning or not last.meaning:
        return whole
    return replace(last, k=last.k or whole.k)
