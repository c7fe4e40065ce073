"""Live figures follow a laboratory, an artefact or a point to its new name."""

from dataclasses import replace
from functools import partial

from analysis.editions.manuscripts import places_of
from analysis.editions.models.texts import Markup
from analysis.writing.live import Code, LiveError, Place, Places, trimmed
from analysis.writing.manuscript import tree_of
from analysis.writing.printing import target_of
from analysis.writing.tree import Node, changed
from analysis.writing.values import at_place, place_of
from analysis.writing.writer import as_markdown
from comparisons.events import record
from comparisons.models import Audience, Comparison
from comparisons.signals import Renamed


def follow_renaming(*, comparison: Comparison, renamed: Renamed | None, **kwargs: object) -> None:
    """Called under the lock, once the new name is stored."""
    if renamed is None:
        return
    now, back = places_of(comparison), renamed._replace(old=renamed.new, new=renamed.old)
    before = Places(
        [_moved(Place(*point), back)[:2] for point in now.points],
        [_moved(Place(lab=lab), back).lab for lab in now.labs],
    )
    for text in comparison.texts.filter(markup=Markup.MARKDOWN, text__contains="{{"):
        doc = tree_of(text.section, text.text, is_markdown=True)
        if (followed := changed(doc, partial(_followed, before, renamed))) != doc:
            text.text, text.revision = as_markdown(followed), text.revision + 1
            text.save()
            summary = f"The live figures in “{text.section}” followed {renamed.old} to {renamed.new}."
            record(comparison, None, "report-text", summary, audience=Audience.PILOT, text=text.text)


def _moved(place: Place, renamed: Renamed) -> Place:
    is_elsewhere = renamed.kind == "point" and place.artefact != renamed.artefact
    if is_elsewhere or getattr(place, renamed.kind) != renamed.old:
        return place
    return Place(**place._asdict() | {renamed.kind: renamed.new})


def _followed(before: Places, renamed: Renamed, node: Node) -> Node:
    if node.kind != "live":
        return node
    code = Code.read(node.text)
    target = target_of(code)
    try:
        place = Place(*target.name[1:]) if target else place_of(code, before)
    except LiveError:  # a citation, or a figure that stood for nothing already
        return node
    if (moved := _moved(place, renamed)) == place:
        return node
    code = Code(code.quantity, trimmed((target.name.what, *moved))) if target else at_place(code, moved)
    return replace(node, text=str(code))
