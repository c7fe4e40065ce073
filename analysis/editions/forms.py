"""The forms of the Report tab. The rules are in the actions."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from analysis.editions.actions.guards import LONGEST_NOTE
from analysis.editions.models import Part
from common.web.form_renderer import DateInput
from comparisons.models import Comparison


def _note(label: Any, *, required: bool = False, help_text: Any = "") -> forms.CharField:
    widget = forms.Textarea({"rows": 4})
    return forms.CharField(
        label=label, required=required, help_text=help_text, max_length=LONGEST_NOTE, widget=widget
    )


class IssueForm(forms.Form):
    name = forms.CharField(widget=forms.HiddenInput)
    change = forms.IntegerField(required=False, widget=forms.HiddenInput)
    concerns = forms.CharField(required=False, widget=forms.HiddenInput)  # the keys of those on the page
    acknowledged = forms.BooleanField(
        label=_("I have read the list above, and issue the edition nonetheless")
    )
    reason = _note(_("Why it replaces the edition before"), help_text=_("It is printed in the report."))
    respond_by = forms.DateField(label=_("Participants answer by"), widget=DateInput)


class DeadlineForm(forms.Form):
    respond_by = forms.DateField(label=_("Participants answer by"), widget=DateInput)


class AnswerForm(forms.Form):
    answer = forms.ChoiceField(label=_("Your laboratory's answer"), widget=forms.RadioSelect)
    note = _note(_("Note"))

    def __init__(self, *args: Any, choices: Sequence[tuple[str, str]], outside: bool, hint: str) -> None:
        super().__init__(*args)
        answer, note = self.fields["answer"], self.fields["note"]
        answer.choices = choices  # type: ignore[attr-defined]
        note.help_text = hint
        if outside:
            answer.label = _("The laboratory's answer")
            note.label, note.required = _("How and when you received it, and what it said"), True
            note.help_text = _("The record will say that you received this answer outside the site.")


class CommentForm(forms.Form):
    subject = forms.ChoiceField(label=_("About"), required=False)
    text = _note(_("Comment"), required=True)

    def __init__(self, *args: Any, subjects: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["subject"].choices = subjects  # type: ignore[attr-defined]


class ReplyForm(forms.Form):
    text = _note(_("Your reply"), required=True)


class ProposalForm(forms.Form):
    lab: forms.Field = forms.ModelChoiceField(None, label=_("Laboratory"), empty_label=_("Choose…"))
    kind = forms.ChoiceField(
        label=_("Change"),
        widget=forms.RadioSelect,
        choices=[
            ("revision", _("Use the newest revision, as submitted on the Results page")),
            ("withdrawal", _("Withdraw all the laboratory's results")),
            ("reinstatement", _("Bring withdrawn results back")),
        ],
    )
    reason = _note(
        _("Reason"), required=True, help_text=_("All participants read it, and the report states it.")
    )
    respond_by = forms.DateField(label=_("Participants answer by"), widget=DateInput)


class DecisionForm(forms.Form):
    despite_silence = forms.BooleanField(
        label=_("Adopt it although some have not answered. The report will say so."), required=False
    )
    note = _note(_("Note"))


class TextForm(forms.Form):
    based_on = forms.IntegerField(widget=forms.HiddenInput)
    text = forms.CharField(label=_("Text"), required=False, widget=forms.Textarea({"rows": 16, "lang": "en"}))


class PartForm(forms.Form):
    def __init__(self, *args: Any, comparison: Comparison, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        widgets = {name: forms.Textarea({"rows": 5}) for name in ("abstract", "conclusions")}
        self.fields.update(
            forms.fields_for_model(
                Part,
                ["identifier", "former_identifiers", "title", "artefacts", "abstract", "conclusions"],
                widgets={"artefacts": forms.CheckboxSelectMultiple, **widgets},
            )
        )
        self.fields["artefacts"].queryset = comparison.artefacts.all()  # type: ignore[attr-defined]
