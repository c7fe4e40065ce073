"""Choosing how the report shows things. Changes reach the next edition only."""

from collections.abc import Mapping, Sequence

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from analysis.editions.actions.guards import tidy
from analysis.editions.models import ReportOptions
from analysis.editions.options import GAPS, options_of, unit_choices, unlisted_labs
from common.web.edits import Edit
from comparisons.access import Access, Right, changing
from comparisons.events import record_edit
from comparisons.models import Audience, Comparison, Participation

LONGEST_STATEMENT = 1000  # a few sentences: a longer account belongs in the chapter's own text


def save_options(
    *,
    access: Access,
    difference_units: Mapping[str, str],
    unlisted: Sequence[Participation],
    unlisted_reason: str,
    statements: Mapping[str, str],
    based_on: int | None = None,
) -> ReportOptions:
    """Replaces them all. `based_on` is the revision that the person started from."""
    with changing(access, Right.PILOT) as access:
        comparison, options = access.comparison, options_of(access.comparison)
        _check_units(comparison, difference_units)
        _check_unlisted(comparison, unlisted)
        needed = _("Say why these laboratories are not listed. The report prints it.") if unlisted else ""
        values = {
            "difference_units": dict(difference_units),
            "unlisted_reason": tidy(
                unlisted_reason, "unlisted_reason", longest=LONGEST_STATEMENT, needed=needed
            ),
            "statements": _statements(statements),
        }
        edit = Edit(options, values, values)
        edit.note("unlisted", *(sorted(map(str, labs)) for labs in (unlisted_labs(options), set(unlisted))))
        if not edit.changes:
            return options
        if based_on not in (None, options.revision):
            raise ValidationError(
                _("A colleague has changed these options since you opened them, so nothing was saved."),
                code="changed",
            )
        options.revision += 1
        edit.save()
        options.unlisted.set(unlisted)
        summary = f"Changed the report's options: {edit.names}."
        record_edit(comparison, access.user, edit, "report-options", summary, audience=Audience.PILOT)
        return options


def _check_units(comparison: Comparison, chosen: Mapping[str, str]) -> None:
    choices = unit_choices(comparison)
    for unit, shown_in in chosen.items():
        if unit not in choices:
            refusal = _("No point is reported in “%(unit)s”.") % {"unit": unit}
            raise ValidationError({"difference_units": refusal})
        if shown_in not in choices[unit]:
            refusal = _("Differences in “%(unit)s” can be shown in: %(choices)s.")
            fields = {"unit": unit, "choices": ", ".join(choices[unit])}
            raise ValidationError({"difference_units": refusal % fields})


def _check_unlisted(comparison: Comparison, unlisted: Sequence[Participation]) -> None:
    measuring = set(comparison.participations.filter(measures=True))
    if not measuring.issuperset(unlisted):
        raise ValidationError({"unlisted": _("Choose among the laboratories that report results.")})
    if unlisted and measuring == set(unlisted):
        raise ValidationError({"unlisted": _("The tables must list at least one laboratory.")})


def _statements(given: Mapping[str, str]) -> dict[str, str]:
    if unknown := [name for name in given if name not in GAPS]:
        refusal = _("“%(name)s” is no sentence that can be replaced. These are: %(names)s.")
        raise ValidationError({"statements": refusal % {"name": unknown[0], "names": ", ".join(GAPS)}})
    texts = {name: " ".join(text.split()) for name, text in given.items()}
    return {name: tidy(text, "statements", longest=LONGEST_STATEMENT) for name, text in texts.items() if text}
