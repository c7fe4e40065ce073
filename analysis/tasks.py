"""Recomputing a comparison whenever its inputs change."""

import logging
from datetime import timedelta

from celery import shared_task
from django.db.models import F, Q, QuerySet
from django.utils import timezone

from analysis.inputs import Inputs, read_inputs
from analysis.models import ALL_CORRECTIONS, Evaluation, recipe_of
from analysis.upgrade import review
from common.problems import InputError
from common.web.jobs import queue_after_commit
from comparisons.access import locked
from comparisons.models import Comparison

logger = logging.getLogger(__name__)

# It doubles with each attempt, so that a run that is merely long does finish.
FIRST_LEASE = timedelta(seconds=15)
MOST_ATTEMPTS = 8


def request_evaluation(comparison: Comparison) -> None:
    """Call it in the transaction of the change, so that the two are stored together or not at all."""
    queue = "simulation" if recipe_of(comparison).is_slow else "evaluation"
    if not Evaluation.objects.filter(comparison=comparison).update(requested=F("requested") + 1, queue=queue):
        Evaluation.objects.create(comparison=comparison, queue=queue, corrections=ALL_CORRECTIONS)
    queue_after_commit(recompute, comparison.pk, queue=queue)


def _waiting() -> QuerySet[Evaluation]:
    unclaimed = Q(claimed__lt=F("requested")) | Q(claimed_until__lt=timezone.now())
    return Evaluation.objects.filter(unclaimed, computed__lt=F("requested")).defer("figures")


@shared_task
def recompute(comparison_id: int) -> None:
    """Evaluates the latest inputs. The other messages of a burst find nothing left to claim."""
    if claimed := claim(comparison_id):
        finish(comparison_id, *claimed)


def claim(comparison_id: int) -> tuple[int, Inputs | None] | None:
    """The number of the change and its inputs; no inputs if workers keep dying on them."""
    waiting = _waiting().filter(comparison=comparison_id)
    if not waiting.exists():
        return None
    with locked(comparison_id) as comparison:
        job = waiting.first()
        if job is None:
            return None
        attempts = job.attempts + 1 if job.claimed == job.requested else 1
        until = timezone.now() + FIRST_LEASE * 2 ** (attempts - 1)
        Evaluation.objects.filter(pk=job.pk).update(
            claimed=job.requested, attempts=attempts, claimed_until=until
        )
        if attempts > MOST_ATTEMPTS:
            return job.requested, None
        return job.requested, read_inputs(comparison)


def finish(comparison_id: int, change: int, inputs: Inputs | None) -> None:
    figures, error = "", ""
    try:
        if inputs is None:
            error = "The worker stopped every time before it had finished. It may be short of memory."
        else:
            _after_an_upgrade(comparison_id, inputs)
            figures = inputs.as_json()
    except InputError as refusal:
        error = str(refusal)
    except Exception as fault:
        logger.exception("The evaluation of comparison %s failed.", comparison_id)
        error = f"A fault in PilotLab ({type(fault).__name__}: {fault}). Please tell the administrator."
    # An older run that ends after a newer one matches no row.
    Evaluation.objects.filter(comparison=comparison_id, computed__lt=change).update(
        computed=change, computed_at=timezone.now(), figures=figures, error=error, corrections=ALL_CORRECTIONS
    )


def _after_an_upgrade(comparison_id: int, inputs: Inputs) -> None:
    behind = Evaluation.objects.filter(comparison=comparison_id).exclude(corrections=ALL_CORRECTIONS)
    for known in behind.values_list("corrections", flat=True):
        review(Comparison.objects.get(pk=comparison_id), inputs, known.split())


@shared_task
def sweep_evaluations() -> None:
    """Queues again what a lost message or a dead worker left undone, and what another release computed."""
    behind = Evaluation.objects.filter(computed=F("requested")).exclude(corrections=ALL_CORRECTIONS)
    if behind.exists():  # asked first, since on SQLite even an update of no row takes the one write lock
        behind.update(requested=F("requested") + 1)
    for comparison_id, queue in _waiting().values_list("comparison", "queue"):
        queue_after_commit(recompute, comparison_id, queue=queue)
