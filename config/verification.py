"""Checking a comparison's records against their hashes and against each other."""

import json
from collections.abc import Iterator

from analysis.editions.verification import later_corrections, verify_edition
from analysis.protocol.verification import verify_protocol
from comparisons.events import chained_hash
from comparisons.models import Comparison
from config.archive.uploads import fault_of
from participants.models import Submission
from participants.submissions.revision import submission_hash


def differences(comparison: Comparison) -> Iterator[str]:
    yield from _in_history(comparison)
    yield from _in_files(comparison)
    yield from verify_protocol(comparison, _logged(comparison, "protocol-issued"))
    yield from _in_submissions(comparison)
    yield from _in_editions(comparison)


def _in_history(comparison: Comparison) -> Iterator[str]:
    sequence, previous = 0, ""
    for event in comparison.events.order_by("sequence").iterator():
        if event.sequence != sequence + 1:
            yield f"The history lacks an event before event {event.sequence}."
        elif event.sha256 != chained_hash(event, previous):
            yield f"Event {event.sequence} of the history does not match its SHA-256."
        sequence, previous = event.sequence, event.sha256
    if not sequence:
        yield "The history is empty."


def _in_files(comparison: Comparison) -> Iterator[str]:
    for file in comparison.files.order_by("id"):
        if fault := fault_of(file.sha256):
            yield f"The stored file {file.name} ({file.sha256}) is {fault}."


def _logged(comparison: Comparison, action: str) -> set[str]:
    """The hashes that the history gives for records of one kind."""
    hashes = set()
    for data in comparison.events.filter(action=action).values_list("data", flat=True):
        try:
            hashes.add(str(json.loads(data)["sha256"]))
        except (ValueError, KeyError, TypeError):
            continue  # an altered event, which the chain reports
    return hashes


def _in_submissions(comparison: Comparison) -> Iterator[str]:
    logged, stored = _logged(comparison, "submitted"), set()
    submissions = Submission.objects.filter(participation__comparison=comparison)
    for submission in submissions.select_related("participation").order_by("id"):
        stored.add(submission.sha256)
        if submission_hash(submission) != submission.sha256:
            yield f"{submission} does not match its SHA-256."
        elif submission.sha256 not in logged:
            yield f"{submission} is not in the history."
    for sha256 in sorted(logged - stored):
        yield f"The history records a submission that is not stored ({sha256})."


def _in_editions(comparison: Comparison) -> Iterator[str]:
    stored = set()
    for edition in comparison.editions.all().iterator(chunk_size=1):
        stored.add(edition.sha256)
        try:
            yield from verify_edition(edition)
        except (ValueError, KeyError, TypeError) as error:
            yield f"Edition {edition.name} or its entry in the history cannot be read ({error!r})."
    for sha256 in sorted(_logged(comparison, "edition-issued") - stored):
        yield f"The history records an edition that is not stored ({sha256})."


def corrections_since(comparison: Comparison) -> Iterator[str]:
    """For a comparison with no differences. These are none: each edition follows from its own release."""
    for edition in comparison.editions.all().iterator(chunk_size=1):
        yield from later_corrections(edition)


def extent(comparison: Comparison) -> str:
    """What there was to check. The last hash, kept elsewhere, shows a later rewriting of the history."""
    last = comparison.events.order_by("sequence").last()
    counts = {
        "events": comparison.events.count(),
        "files": comparison.files.count(),
        "submissions": Submission.objects.filter(participation__comparison=comparison).count(),
        "editions": comparison.editions.count(),
        "last event": last.sha256 if last else "none",
    }
    return ", ".join(f"{name} {count}" for name, count in counts.items())
