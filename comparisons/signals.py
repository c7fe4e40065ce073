"""What the lower apps announce to the higher ones. Each is sent inside the transaction of the change."""

from typing import Literal, NamedTuple

from django.dispatch import Signal

from comparisons.models import Comparison

# Something that the evaluation reads has changed. Sent with `comparison` and `renamed`.
inputs_changed = Signal()

# Submitted results at a point may now mean something else. Sent with `point`, its meaning `before`, the
# `reason`, and a `key` for the notices.
meaning_changed = Signal()

# A laboratory has withdrawn or is back. Sent with `participation` and `actor`.
participation_changed = Signal()

# A comparison was started as a copy. Sent with `source` and the pilot's `access` to the new one.
comparison_copied = Signal()


class Renamed(NamedTuple):
    kind: Literal["lab", "artefact", "point"]
    old: str
    new: str
    artefact: str = ""


def announce_change(comparison: Comparison, renamed: Renamed | None = None) -> None:
    inputs_changed.send(Comparison, comparison=comparison, renamed=renamed)
