"""What a person must do next."""

from collections.abc import Iterable, Sequence

from comparisons.access import Access
from comparisons.todo import ToDo


def todos(accesses: Sequence[Access]) -> Iterable[ToDo]:
    return []
