"""What the pages that edit a draft share: saving, by button or script, and telling of others."""

import json
import secrets
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from common.problems import Problem
from common.web.refusals import refusals_into
from participants.drafts.actions import save_draft
from participants.drafts.basis import basis_on_page
from participants.drafts.state import DraftState
from participants.submissions.context import Reporting
from participants.views.scoping import whole_number

STEPS = ("enter-results", "upload-results", "result-details", "review-results")


@dataclass
class Editing:
    """One request to a page of the draft. `names` are the fields that belong to the page."""

    request: HttpRequest
    state: DraftState
    names: Collection[str]
    typed: dict[str, str] = field(default_factory=dict)
    unsaved: list[str] = field(default_factory=list)  # shown as typed, and not as stored
    conflicts: list[str] = field(default_factory=list)
    other: str = ""
    refusals: list[Problem] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.protocol = self.reporting.protocol_version  # of the points that this request will show

    @property
    def reporting(self) -> Reporting:
        return self.state.reporting

    @property
    def fields(self) -> dict[str, str]:
        return self.state.fields | {name: self.typed[name] for name in self.unsaved}

    @property
    def is_saved(self) -> bool:
        return self.request.method == "POST" and not self.conflicts and not self.refusals

    @property
    def is_by_script(self) -> bool:
        return "autosave" in self.request.POST

    @property
    def protocol_on_page(self) -> int:
        """A page of release 1.0.0 does not say, so any change may have come after it."""
        return whole_number(self.request.POST.get("protocol")) or 0

    def save(self, more: Mapping[str, str] | None = None) -> None:
        """Saves a POST's fields, and then `more` in place of some of them."""
        if self.request.method != "POST":
            return
        posted, seen = self.request.POST, _seen(self.request)
        self.typed = {n: tidy(posted.get(n, "")) for n in self.names if n in posted or n in seen}
        self.typed |= more or {}
        access, lab, editor = self.reporting.access, self.reporting.lab, tidy(posted.get("editor", ""))[:40]
        self.unsaved = list(self.typed)
        with refusals_into(self.refusals):
            saved = save_draft(
                access=access,
                lab=lab,
                typed=self.typed,
                seen=seen,
                editor=editor,
                protocol=self.protocol_on_page,
            )
            self.state, self.other = saved.state, saved.other
            self.unsaved = self.conflicts = saved.conflicts

    @property
    def theirs(self) -> dict[str, str]:
        """What somebody else has put into the page's fields."""
        stored = self.state.fields
        return {n: stored.get(n, "") for n in self.names if stored.get(n, "") != self.typed.get(n, "")}

    def answer(self, panels: Mapping[str, str] | None = None, invalid: Collection[str] = ()) -> JsonResponse:
        """For the page's script. `panels` is HTML by element id, and `invalid` names the fields at fault."""
        if self.refusals:
            return JsonResponse({"refusal": " ".join(map(str, self.refusals))}, status=409)
        outcome = {"theirs": self.theirs, "conflicts": self.conflicts, "other": self.other}
        is_outdated = bool(basis_on_page(self.reporting, self.protocol_on_page))
        context = {"state": self.state, "reporting": self.reporting, "is_outdated": is_outdated}
        news = {"protocol-news": render_to_string("participants/protocol_news.html", context).strip()}
        return JsonResponse(outcome | {"panels": {**(panels or {}), **news}, "invalid": list(invalid)})

    def onward(self) -> HttpResponse | None:
        """To the step whose button was pressed, once everything is saved."""
        step = self.request.POST.get("next")
        if not self.is_saved or step not in STEPS:
            return None
        self.tell_of_others()
        return redirect(self.reporting.url(step))

    def tell_of_others(self) -> None:
        if self.is_saved and self.theirs:
            text = _("Somebody else has changed other parts of the draft. Their changes are included.")
            messages.info(self.request, text)

    def page(self, template: str, labels: Mapping[str, str], **context: Any) -> HttpResponse:
        """`labels` name the fields in conflict."""
        self.tell_of_others()
        stored = self.state.fields
        context |= {
            "reporting": self.reporting,
            "state": self.state,
            "editing": self,
            "fields": self.fields,
            "seen": json.dumps({name: stored[name] for name in self.names if stored.get(name)}),
            "editor": secrets.token_hex(4),
            "conflicts": [(labels[n], stored.get(n, ""), self.typed[n]) for n in self.conflicts],
        }
        return render(self.request, template, context)


def tidy(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\x00", "\ufffd").strip()


def _seen(request: HttpRequest) -> dict[str, str]:
    """The fields as the page was given them. If that is lost, any difference is taken for a conflict."""
    try:
        return {name: tidy(text) for name, text in json.loads(request.POST.get("seen", "")).items()}
    except (ValueError, AttributeError, RecursionError):
        return {}
