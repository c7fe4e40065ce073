"""Telling the pilot what a new release's corrections change in a comparison and in its editions."""

import hashlib
import logging
from collections.abc import Iterable
from dataclasses import replace

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts.notices import notify
from accounts.wording import Wording
from analysis.editions.corrected import effects_on
from analysis.editions.models import CorrectedEdition, Edition
from analysis.engine.corrections import CORRECTIONS, Correction
from analysis.engine.effects import Effect, effects_of
from analysis.inputs import Inputs
from common.problems import InputError
from comparisons.access import people
from comparisons.models import Comparison, Role, Stage

logger = logging.getLogger(__name__)

_VERDICTS_MOVED = _(
    "This release of PilotLab corrects a method that your recipe uses. The evaluation has been computed "
    "again, and at least one verdict has changed. Please look through it.\n\n%(corrections)s"
)
_WHILE_SEALED = _(
    "This release of PilotLab corrects a method that your recipe may use, and the evaluation follows it. "
    "This notice goes by the recipe alone: it says nothing of any result.\n\n%(corrections)s"
)
_EDITIONS_DIFFER = _(
    "This release of PilotLab would give other figures than those of %(editions)s. What was issued stays "
    "as it is. Each edition's page says whether a verdict is among them. Please decide whether to issue a "
    "new edition.\n\n%(corrections)s"
)


def review(comparison: Comparison, inputs: Inputs, known: list[str]) -> None:
    """`known` names the corrections that it was last evaluated with. Safe to run twice."""
    new = [each for each in CORRECTIONS if each.name not in known]
    if not new:
        return
    if comparison.stage != Stage.FINAL:
        _review_work_in_progress(comparison, inputs, new)
    _review_editions(comparison, new)


def _review_work_in_progress(comparison: Comparison, inputs: Inputs, new: list[Correction]) -> None:
    if (
        not comparison.seal_opening
        and comparison.participations.filter(is_pilot=True, measures=True).exists()
    ):
        # That a verdict moved would tell a sealed pilot something of the others' results.
        body, page = _WHILE_SEALED, "recipe"
        named = [each for each in new if each.could_affect(inputs.recipe)]
    else:
        body, page = _VERDICTS_MOVED, "dashboard"
        try:
            effects = effects_of(new, inputs.recipe, lambda recipe: replace(inputs, recipe=recipe).evaluate())
        except InputError:
            return  # there were no verdicts before
        named = [each.correction for each in effects if each.moves_verdicts]
    if named:
        subject = _("A method has been corrected")
        wording = Wording(subject, body, about=comparison, corrections=_sentences(named))
        _tell(comparison, "corrected", new, wording, reverse(page, args=[comparison.pk]))


def _review_editions(comparison: Comparison, new: list[Correction]) -> None:
    affected: list[Edition] = []
    named: set[Correction] = set()
    for edition in comparison.editions.all().iterator(chunk_size=1):
        for effect in _effects(edition):
            CorrectedEdition.objects.update_or_create(
                edition=edition,
                correction=effect.correction.name,
                defaults={"moves_verdicts": effect.moves_verdicts},
            )
            if effect.correction in new:
                named.add(effect.correction)
                affected.append(edition)
    if affected:
        wording = Wording(
            _("A correction affects an issued edition"),
            _EDITIONS_DIFFER,
            about=comparison,
            editions=", ".join(dict.fromkeys(edition.name for edition in affected)),
            corrections=_sentences(each for each in new if each in named),
        )
        _tell(comparison, "corrected-editions", new, wording, affected[-1].get_absolute_url())


def _effects(edition: Edition) -> list[Effect]:
    try:
        return effects_on(edition.read(coded=False))
    except (InputError, ValueError, KeyError, TypeError):
        # A damaged edition must not hold up the evaluation. `pilotlab verify` reports it.
        logger.exception(
            "Edition %s of comparison %s cannot be computed again.", edition, edition.comparison_id
        )
        return []


def _sentences(corrections: Iterable[Correction]) -> str:
    return "\n\n".join(each.sentence for each in corrections)


def _tell(comparison: Comparison, kind: str, new: list[Correction], wording: Wording, link: str) -> None:
    release = hashlib.sha256(" ".join(each.name for each in new).encode()).hexdigest()[:12]
    key = f"{kind}:{release}:{comparison.pk}"
    notify(users=people(comparison, Role.PILOT), key=key, wording=wording, link=link)
