"""Every app's to-dos together, the most urgent first."""

import datetime
from collections.abc import Sequence

from analysis.editions import todo as editions
from analysis.protocol import todo as protocol
from comparisons import todo as comparisons
from comparisons.access import Access
from comparisons.circulation import todo as circulation
from participants import todo as participants


def all_todos(accesses: Sequence[Access]) -> list[comparisons.ToDo]:
    found = [
        todo
        for app in (comparisons, protocol, circulation, participants, editions)
        for todo in app.todos(accesses)
    ]
    return sorted(found, key=lambda todo: todo.due or datetime.date.max)
