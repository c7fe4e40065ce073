"""What differs between two editions in any part that has no comparison of its own. No Django.

It walks whatever it is given, so a key that an edition gains later is covered from its first day.
"""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, TypedDict

# Keys that tell the records of a list apart. Records with none of them are compared in order.
IDENTITY = ("acronym", "identifier", "lab", "artefact", "point", "name", "kind")
# Keys that do not explain themselves. Any other is shown with spaces for its underscores.
NAMES = {
    "acknowledged": "open when issued",
    "aliases": "also written",
    "deviation": "results are deviations from the nominal value",
    "difference_units": "unit of differences, for results in",
    "dof": "degrees of freedom",
    "draft_answers": "answers to the last draft",
    "front": "front matter",
    "earlier": "earlier editions",
    "labs": "laboratories",
    "measures": "reports results",
    "monitor": "stability monitored by",
    "nominal": "nominal value",
    "nominal_unit": "unit of the nominal value",
    "presentation": "the report's options",
    "sha256": "SHA-256",
    "statements": "in place of “not on record”",
    "unlisted": "not listed in the tables of equivalence",
    "unlisted_reason": "why they are not listed",
}
LONGEST_SUMMARY = 400  # of a record that was added or removed whole; the edition itself has the rest


class Detail(TypedDict):
    part: str  # a key of the content
    what: str  # the way to the value within it, in words; empty for the part itself
    before: str  # empty if there was none
    after: str


def details_between(part: str, before: object, after: object) -> list[Detail]:
    return [
        Detail(part=part, what=" › ".join(path), before=old, after=new)
        for path, old, new in _differences((), before, after)
    ]


def in_words(key: str) -> str:
    return NAMES.get(key, key.replace("_", " "))


def differing_keys(before: Mapping[str, Any], after: Mapping[str, Any]) -> list[str]:
    return [key for key in {**after, **before} if any(_differences((), before.get(key), after.get(key)))]


_Found = tuple[tuple[str, ...], str, str]


def _differences(path: tuple[str, ...], old: Any, new: Any) -> Iterator[_Found]:
    if old == new or _is_rounding_noise(old, new):
        return
    # An older edition lacks the later keys, which is no change while they are empty.
    if (old is None and _is_empty(new)) or (new is None and _is_empty(old)):
        return
    if isinstance(old or {}, dict) and isinstance(new or {}, dict) and (old or new):
        old, new = old or {}, new or {}
        for key in new | old:
            yield from _differences((*path, in_words(key)), old.get(key), new.get(key))
    elif _are_records(old or []) and _are_records(new or []) and (old or new):
        yield from _of_records(path, old or [], new or [])
    else:
        yield path, _as_text(old), _as_text(new)


def _of_records(path: tuple[str, ...], before: list[Any], after: list[Any]) -> Iterator[_Found]:
    old, new = _by_identity(before), _by_identity(after)
    gone, come = [name for name in old if name not in new], [name for name in new if name not in old]
    # A record that stands where another stood has been renamed, and is compared with it.
    renamed = {now: was for was, now in zip(old, new, strict=False) if was in gone and now in come}
    for name, record in new.items():
        if name in old or name in renamed:
            yield from _differences((*path, name), old[renamed.get(name, name)], record)
        else:
            yield (*path, name), "", _summary(record)
    for name in gone:
        if name not in renamed.values():
            yield (*path, name), _summary(old[name]), ""
    was, now = [name for name in old if name in new], [name for name in new if name in old]
    if was != now:
        yield (*path, "order"), "; ".join(was), "; ".join(now)


def _by_identity(records: Sequence[Mapping[str, Any]]) -> dict[str, Mapping[str, Any]]:
    found, counts = {}, Counter[str]()
    for record in records:
        keys = [key for key in IDENTITY if record.get(key)]
        if keys[:1] in (["acronym"], ["identifier"]):
            keys = keys[:1]
        name = ", ".join(str(record[key]) for key in keys)
        counts[name] += 1
        if counts[name] > 1 or not name:
            name = f"{name} ({counts[name]})".strip()
        found[name] = record
    return found


def _are_records(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(each, dict) for each in value)


def _is_empty(value: object) -> bool:
    if isinstance(value, dict):
        return all(map(_is_empty, value.values()))
    return value is None or value is False or value in ("", [])


def _is_rounding_noise(old: object, new: object) -> bool:
    """The tolerance with which an edition is verified on another machine."""
    return isinstance(old, float) and isinstance(new, float) and math.isclose(old, new, rel_tol=1e-9)


def _as_text(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, dict):
        filled = [(key, each) for key, each in value.items() if not _is_empty(each)]
        return ", ".join(f"{in_words(key)}: {_as_text(each)}" for key, each in filled)
    if isinstance(value, list):
        return "; ".join(map(_as_text, value))
    return "" if value is None else str(value)


def _summary(record: Mapping[str, Any]) -> str:
    text = _as_text(record) or "empty"
    return text if len(text) <= LONGEST_SUMMARY else text[:LONGEST_SUMMARY] + "…"
