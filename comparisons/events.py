"""The append-only, hash-chained log of every change to a comparison."""

import hashlib
import json
from collections.abc import Mapping
from datetime import UTC

from django.utils import timezone

from accounts.models import User
from common.web.edits import Edit
from comparisons.models import Audience, Comparison, Event, Participation


def canonical_json(data: object) -> str:
    """The one spelling of a value that is hashed. Dates and decimals become text."""
    return json.dumps(data, sort_keys=True, separators=(",", ":"), allow_nan=False, default=str)


def sha256_of(data: object) -> str:
    return hashlib.sha256(canonical_json(data).encode()).hexdigest()


def chained_hash(event: Event, previous: str) -> str:
    """Holds no database id, so that it survives an export to another site."""
    at = event.at.astimezone(UTC).isoformat(timespec="microseconds")
    return sha256_of(
        [previous, event.sequence, at, event.actor, event.action, event.summary, event.data, event.audience]
    )


def record(
    comparison: Comparison,
    actor: User | None,
    action: str,
    summary: str,
    *,
    audience: Audience,
    participation: Participation | None = None,
    **data: object,
) -> Event:
    """Call it with the comparison locked. `summary` is in English, the language of the record.

    An event whose text names a laboratory must give it as `participation`, or codes could not hide it.
    """
    last = comparison.events.order_by("sequence").values_list("sequence", "sha256").last()
    sequence, previous = last or (0, "")
    event = Event(
        comparison=comparison,
        sequence=sequence + 1,
        at=timezone.now(),
        actor=f"{actor.name} <{actor.email}>" if actor else "",
        action=action,
        summary=summary,
        data=canonical_json(data),
        audience=audience,
        participation=participation,
    )
    event.sha256 = chained_hash(event, previous)
    event.save()
    return event


def record_edit(
    comparison: Comparison,
    actor: User,
    edit: Edit,
    action: str,
    summary: str,
    *,
    audience: Audience,
    participation: Participation | None = None,
    data: Mapping[str, object] | None = None,
) -> Event:
    """The entry of every edit. It keeps the old and new values, or else `data`."""
    if data is None:
        data = {"changes": edit.changes}
    return record(comparison, actor, action, summary, audience=audience, participation=participation, **data)
