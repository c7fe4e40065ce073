"""The pilot's prose, and the reports on chosen artefacts. Changes reach the next edition only."""

import datetime
from collections.abc import Sequence

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _

from analysis.editions.actions.guards import chosen, tidy
from analysis.editions.models import Part, Text
from analysis.editions.models.texts import LONGEST_TEXT, Markup
from analysis.editions.sections import ALL_SECTIONS, SECTIONS
from analysis.writing.limits import excess
from analysis.writing.tree import Node
from analysis.writing.writer import as_markdown
from common.web.edits import Edit
from comparisons.access import Access, Right, changing
from comparisons.events import record, record_edit
from comparisons.identifiers import with_identifier
from comparisons.models import Artefact, Audience, Comparison, Stage

PART_FIELDS = ("identifier", "former_identifiers", "title", "abstract", "conclusions")
# The editor saves every few seconds. One person's typing in one section gets one entry in this time.
ONE_SPELL = datetime.timedelta(minutes=10)


def text_of(comparison: Comparison, section: str) -> Text:
    """Unsaved, at revision 0, while the section has its default."""
    stored = comparison.texts.filter(section=section).first()
    return stored or Text(
        comparison=comparison, section=section, text=ALL_SECTIONS[section].default, revision=0
    )


def save_text(
    *, access: Access, section: str, text: str, based_on: int | None = None, markup: str = Markup.PLAIN
) -> Text:
    """`based_on` is the revision that the person started from."""
    with changing(access, Right.PILOT) as access:
        return _save(access, text_of(access.comparison, section), text, markup, based_on, is_typing=False)


def save_tree(*, access: Access, section: str, tree: Node, based_on: int) -> Text:
    """From the editor. A text that says the same stays as it is stored, and a plain one stays plain."""
    text = as_markdown(tree)
    with changing(access, Right.PILOT) as access:
        stored = text_of(access.comparison, section)
        if tree == stored.tree:
            return stored
        return _save(access, stored, text, Markup.MARKDOWN, based_on, is_typing=True)


def _save(
    access: Access, stored: Text, text: str, markup: str, based_on: int | None, *, is_typing: bool
) -> Text:
    section, before = stored.section, stored.text
    text, markup = tidy(text, "text", longest=LONGEST_TEXT), chosen(markup, Markup, "markup")
    if (text, markup) == (stored.text, stored.markup):
        return stored
    if markup == Markup.MARKDOWN and (too_much := excess(section, text)):
        raise ValidationError({"text": too_much})
    if based_on not in (None, stored.revision):
        raise ValidationError(
            _("This section has changed since you opened it, so nothing was saved."), code="changed"
        )
    edit = Edit(stored, {"text": text, "markup": markup}, ["text", "markup"])
    stored.revision += 1
    edit.save()
    summary = f"Edited the report's {section}." if section in SECTIONS else f"Edited the text “{section}”."
    if not (is_typing and _has_just_recorded(access, summary)):
        # With what it replaces, as the last words of a spell of typing are in no entry of their own.
        data = {"text": text, "markup": markup, "before": before}
        record_edit(
            access.comparison, access.user, edit, "report-text", summary, audience=Audience.PILOT, data=data
        )
    return stored


def _has_just_recorded(access: Access, summary: str) -> bool:
    last = access.comparison.events.last()
    if last is None or last.summary != summary or f"<{access.user.email}>" not in last.actor:
        return False
    return timezone.now() - last.at < ONE_SPELL


def save_part(
    *, access: Access, artefacts: Sequence[Artefact], part: Part | None = None, **fields: str
) -> Part:
    with changing(access, Right.PILOT) as access:
        comparison = access.comparison
        part = comparison.parts.get(pk=part.pk) if part else Part(comparison=comparison)
        fields = {name: tidy(text, name, longest=LONGEST_TEXT) for name, text in fields.items()}
        identifier = fields.get("identifier", part.identifier)
        taken = [comparison.identifier, *(each.identifier for each in comparison.parts.all() if each != part)]
        if identifier.casefold() in map(str.casefold, taken):
            raise ValidationError({"identifier": _("Another report of this comparison has this identifier.")})
        if not artefacts or any(each.comparison_id != comparison.pk for each in artefacts):
            raise ValidationError({"artefacts": _("Choose at least one of this comparison's artefacts.")})
        if part.identifier not in ("", identifier) and comparison.has_reached(Stage.DRAFT_A):
            former = fields.get("former_identifiers", part.former_identifiers)
            fields["former_identifiers"] = with_identifier(former, part.identifier)
        edit = Edit(part, fields, PART_FIELDS)
        edit.save()
        data = {"changes": dict(edit.changes)}  # the summary names the artefacts
        edit.set_related("artefacts", artefacts)
        if edit.changes:
            summary = f"Saved the separate report {part}, on {', '.join(map(str, artefacts))}."
            record_edit(
                comparison, access.user, edit, "report-part", summary, audience=Audience.PILOT, data=data
            )
        return part


def remove_part(*, access: Access, part: Part) -> None:
    with changing(access, Right.PILOT) as access:
        if access.comparison.parts.filter(pk=part.pk).delete()[0]:
            texts = {name: getattr(part, name) for name in PART_FIELDS}
            summary = f"Removed the separate report {part}."
            record(
                access.comparison, access.user, "report-part", summary, audience=Audience.PILOT, part=texts
            )
