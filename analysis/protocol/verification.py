"""Showing that each stored version of the protocol is the one that was issued."""

from collections.abc import Iterator, Set

from analysis.editions.content import sha256_of_text
from comparisons.models import Comparison


def verify_protocol(comparison: Comparison, logged: Set[str]) -> Iterator[str]:
    """`logged` are the hashes that the history gives."""
    stored = set()
    for version in comparison.protocol_versions.all():
        stored.add(version.sha256)
        if sha256_of_text(version.content) != version.sha256:
            yield f"Version {version.number} of the protocol does not match its SHA-256."
        elif version.sha256 not in logged:
            yield f"Version {version.number} of the protocol is not in the history."
    for sha256 in sorted(logged - stored):
        yield f"The history records a version of the protocol that is not stored ({sha256})."
