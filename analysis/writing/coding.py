"""A manuscript under codes: no name in any node, and no picture that the pilot has not cleared."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from analysis.writing.live import CITATION, Code, Places, trimmed
from analysis.writing.manuscript import Manuscript, Writing
from analysis.writing.masking import masked
from analysis.writing.printing import target_of
from analysis.writing.tree import WITHHELD, Node, changed
from analysis.writing.values import at_place, place_of
from analysis.writing.writer import as_markdown


def coded(
    manuscript: Manuscript,
    *,
    mask: Callable[[str], str],
    stand_in: str,
    places: Places,
    codes: Mapping[str, str],
) -> Manuscript:
    """It must have been settled, and the result must be settled again with the coded figures."""
    writing = manuscript.writing
    if writing is None:
        return Manuscript({section: mask(text) for section, text in manuscript.texts.items()})
    cleared = {sha256: record for sha256, record in writing["pictures"].items() if record["cleared"]}
    # The name of a table is the pilot's own word, which might be a laboratory's.
    own = dict.fromkeys(node.name for _, node in manuscript.nodes() if node.name)
    names = {name: f"n{i}" for i, name in enumerate(own, 1)}

    def translated(code: Code) -> Code:
        if code.quantity == CITATION:
            return Code(CITATION, (f"#{manuscript.cited(code)}",))
        if target := target_of(code):
            name = target.name
            what = name.what if any(name[1:]) else names.get(name.what, name.what)
            return Code(code.quantity, trimmed(name._replace(what=what, lab=codes.get(name.lab, ""))))
        place = place_of(code, places)
        return at_place(code, place._replace(lab=codes[place.lab] if place.lab else ""))

    def change(node: Node) -> Node:
        if node.kind == "live" and node.text not in writing["shown"]:
            return replace(node, kind="text", text="[missing]")
        if node.kind == "live":
            return replace(node, text=str(translated(Code.read(node.text))))
        if node.kind == "picture" and node.text not in cleared:
            node = replace(node, text=WITHHELD)
        return replace(node, name=names.get(node.name, ""))

    def text_of(section: str) -> str:
        if not manuscript.is_markdown(section):
            return mask(manuscript.texts[section])
        return as_markdown(masked(changed(manuscript.tree(section), change), mask, stand_in))

    unsettled = Writing(markdown=writing["markdown"], pictures=cleared, shown={}, numbers={})
    return Manuscript({section: text_of(section) for section in manuscript.texts}, unsettled)
