"""What differs between two editions, as one reader has them."""

import difflib
import re
from collections.abc import Collection, Iterator, Mapping
from typing import Any, Literal, TypedDict

from analysis import engine
from analysis.editions.content import ChangedResult, Content, Lab, PointRecord, manuscript_of, rows_of
from analysis.editions.other_changes import Detail, details_between, differing_keys, in_words
from analysis.editions.revisions import changed_rows
from analysis.engine.figures import Difference
from analysis.writing.words import as_words

# Beyond this a comparison word by word takes seconds, so the passage is shown as replaced whole.
MOST_WORDS = 1500


class ResultChange(ChangedResult):
    lab: str


class Piece(TypedDict):
    change: Literal["same", "removed", "added"]
    text: str


class TextChange(TypedDict):
    name: str  # a section of the prose, or a key of `_texts`
    pieces: list[Piece]


class Changes(TypedDict):
    before: str
    after: str
    results: list[ResultChange]
    recipe: list[Piece]
    texts: list[TextChange]
    records: list[str]  # the keys of the content's other parts that differ
    figures: list[Difference]
    details: list[Detail]  # everything that `results`, `recipe`, the prose in `texts` and `figures` leave out


def changes_between(before: Content, after: Content) -> Changes:
    old, new = _texts(before), _texts(after)
    # An edition has no text for a section that a later release brought in.
    old, new = dict.fromkeys(new, "") | old, new | {name: "" for name in old if name not in new}
    records: tuple[Mapping[str, Any], Mapping[str, Any]] = before, after
    found = Changes(
        before=before["edition"]["name"],
        after=after["edition"]["name"],
        results=[
            {"lab": lab, **each} for lab, each in changed_rows(rows_of(before), rows_of(after), dated=True)
        ],
        recipe=pieces_between(before["recipe"], after["recipe"], by_word=False),
        texts=[
            TextChange(name=name, pieces=pieces_between(old[name], new[name]))
            for name in new
            if old[name] != new[name]
        ],
        records=[
            key for key in ("submissions", "circulation", "software") if records[0][key] != records[1][key]
        ],
        figures=engine.differences(before["figures"], after["figures"]),
        details=[],
    )
    found["details"] = list(_details(*records, found))
    return found


def _details(before: Mapping[str, Any], after: Mapping[str, Any], found: Changes) -> Iterator[Detail]:
    """Every part is compared here unless it is named as having been compared already."""
    compared = {"figures", "prose"}
    # A row repeats its point's nominal value, so the protocol's line stands for all of them.
    if found["results"] or before["artefacts"] != after["artefacts"]:
        compared.add("rows")
    if found["recipe"]:
        compared.add("recipe")
    if any(each["name"] in after["prose"] for each in found["texts"]):
        compared.add("writing")  # the texts show its pictures and what its live figures print
    known, changes = (each.get("protocol_changes", []) for each in (before, after))
    if changes[: len(known)] == known:  # as always between two editions of one comparison
        compared.add("protocol_changes")
        for each in changes[len(known) :]:
            what = f"{each['artefact']}, {each['point']} › reason, as results rested on it"
            yield Detail(part="protocol_changes", what=what, before="", after=each["reason"] or "none given")
    for part in {**after, **before}:
        if part not in compared:
            yield from details_between(part, before.get(part), after.get(part))
    repeated = PointRecord.__annotations__ if before["artefacts"] != after["artefacts"] else ()
    yield from _further_figures(before["figures"], after["figures"], found["figures"], repeated)


def _further_figures(
    before: Mapping[str, Any], after: Mapping[str, Any], listed: list[Difference], repeated: Collection[str]
) -> Iterator[Detail]:
    """Where no main figure has moved, the names of the others that have. In full they could be thousands."""
    moved = {(each["artefact"], each["point"]) for each in listed}
    old, new = ({(p["artefact"], p["point"]): p for p in each["points"]} for each in (before, after))
    for (artefact, label), point in new.items():
        if (artefact, label) in moved:
            continue
        if keys := [key for key in differing_keys(old[artefact, label], point) if key not in repeated]:
            names = ", ".join(map(in_words, keys))
            yield Detail(part="figures", what=f"{artefact}, {label}", before="", after=f"other {names}")
    left_out = ("points", "labs") if listed else ("points",)  # the laboratories' totals follow the points
    rest = ({key: each[key] for key in each if key not in left_out} for each in (before, after))
    yield from details_between("figures", *rest)
    if set(old) == set(new) and list(old) != list(new):
        was, now = ("; ".join(map(", ".join, each)) for each in (old, new))
        yield Detail(part="figures", what="order of the points", before=was, after=now)


def _texts(content: Content) -> dict[str, str]:
    def lines(*rows: list[str]) -> str:
        return "\n".join(", ".join(filter(None, row)) for row in rows)

    comparison = content["comparison"]
    return {
        "title": f"{comparison['identifier']}: {comparison['title']}",
        "laboratory-list": lines(*map(_lab_line, content["labs"])),
        "artefact-list": lines(
            *([e["name"], e["serial_number"], e["description"], e["monitor"]] for e in content["artefacts"])
        ),
        **_prose(content),
        "parts": lines(
            *(
                [e["identifier"], e["title"], *e["artefacts"], e["abstract"], e["conclusions"]]
                for e in content["parts"]
            )
        ),
    }


def _prose(content: Content) -> dict[str, str]:
    """A live figure is what it prints, so that a new value shows as a change of the text."""
    manuscript = manuscript_of(content)
    return {
        name: as_words(manuscript.tree(name), manuscript.shown) if manuscript.is_markdown(name) else text
        for name, text in manuscript.texts.items()
    }


def _lab_line(lab: Lab) -> list[str]:
    line = [lab["acronym"], lab["name"], lab["country"]]
    if lab["withdrawn"]:
        line.append("withdrawn")
    return line


def pieces_between(before: str, after: str, *, by_word: bool = True) -> list[Piece]:
    if before == after:
        return []
    old, new = (f"{text.rstrip()}\n".splitlines(keepends=True) if text else [] for text in (before, after))
    return list(_compared(old, new, by_word))


def _compared(old: list[str], new: list[str], go_finer: bool) -> Iterator[Piece]:
    for tag, i, j, k, m in difflib.SequenceMatcher(None, old, new).get_opcodes():
        removed, added = "".join(old[i:j]), "".join(new[k:m])
        if tag == "equal":
            yield Piece(change="same", text=added)
            continue
        words = [re.findall(r"\S+\s*|\s+", text) for text in (removed, added)]
        if tag == "replace" and go_finer and max(map(len, words)) <= MOST_WORDS:
            yield from _compared(words[0], words[1], False)
            continue
        if removed:
            yield Piece(change="removed", text=removed)
        if added:
            yield Piece(change="added", text=added)
