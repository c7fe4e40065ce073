"""The tabs, the stage and the next step, shown above the pages of a comparison."""

from typing import Any, NamedTuple

from django.http import HttpRequest
from django.urls import reverse
from django.utils.functional import SimpleLazyObject
from django.utils.translation import gettext_lazy as _

from comparisons.access import Right
from comparisons.models import Stage
from comparisons.todo import ToDo
from config.site.todo import all_todos

TABS = (
    (_("Overview"), "overview", Right.SEE_PROTOCOL),
    (_("Protocol"), "protocol", Right.SEE_PROTOCOL),
    (_("Laboratories"), "laboratories", Right.SEE_PROTOCOL),
    (_("Circulation"), "circulation", Right.SEE_CIRCULATION),
    (_("Results"), "results", Right.SEE_CIRCULATION),
    (_("Evaluation"), "dashboard", Right.PILOT),
    (_("Report"), "editions", Right.SEE_PROTOCOL),
    (_("History"), "history", Right.SEE_PROTOCOL),
)


class Tab(NamedTuple):
    label: str
    url: str
    is_current: bool


def navigation(request: HttpRequest) -> dict[str, Any]:
    access = getattr(request, "access", None)
    if access is None:
        return {}
    pk = access.comparison.pk
    links = [(str(label), reverse(name, args=[pk])) for label, name, right in TABS if access.may(right)]
    # A page belongs to the tab under whose address it lies.
    current = max((url for _label, url in links if request.path.startswith(url)), key=len, default="")
    # The overview lists every step, and a page below a tab is itself a step.
    shows_next_step = request.path == current != links[0][1]

    def next_steps() -> list[ToDo]:
        return [todo for todo in all_todos([access]) if todo.url != request.path] if shows_next_step else []

    return {
        "next_steps": SimpleLazyObject(next_steps),
        "access": access,
        "comparison": access.comparison,
        "stages": Stage,
        "tabs": [Tab(label, url, url == current) for label, url in links],
    }
