"""The forms for a comparison's laboratories and people."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.models import LaboratoryName
from comparisons.access import Access
from comparisons.actions.laboratories import NAMES
from comparisons.actions.members import may_manage
from comparisons.models import Comparison, Participation, Role

ROLE_EXPLANATIONS = {
    Role.PARTICIPANT: _("Participant: submits the laboratory's results, and confirms receipt and dispatch"),
    Role.COORDINATOR: _("Coordinator: plans and tracks the circulation, and sees no values"),
    Role.REVIEWER: _("Reviewer: reads and comments from Draft B on"),
    Role.PILOT: _("Pilot: runs the comparison and sees all results"),
}


class LaboratoryForm(forms.Form):
    """With `comparison`, also asks which artefacts the laboratory leaves out."""

    def __init__(self, *args: Any, comparison: Comparison | None = None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        named = forms.fields_for_model(
            LaboratoryName, NAMES, widgets={"address": forms.Textarea({"rows": 3})}
        )
        self.fields.update(named)
        self.fields["measures"] = forms.BooleanField(
            label=_("Reports results"),
            help_text=_("Turn it off for a body that only coordinates, reviews or monitors stability."),
            initial=True,
            required=False,
        )
        if comparison and comparison.artefacts.exists():
            self.fields["skipped_artefacts"] = forms.ModelMultipleChoiceField(
                comparison.artefacts.all(),
                label=_("Artefacts that it does not measure"),
                required=False,
                widget=forms.CheckboxSelectMultiple,
            )


class InvitationForm(forms.Form):
    email = forms.EmailField(label=_("E-mail address"), max_length=254)

    def __init__(self, *args: Any, access: Access, lab: Participation, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        offered = [
            (role.value, text)
            for role, text in ROLE_EXPLANATIONS.items()
            if may_manage(access, lab, role) and (lab.is_pilot or role != Role.PILOT)
        ]
        self.fields["roles"] = forms.MultipleChoiceField(
            label=_("Role"),
            choices=offered,
            # A participant reads Draft A, which a reviewer must not get by a tick left in place.
            initial=[Role.PARTICIPANT] if lab.measures else [],
            widget=forms.CheckboxSelectMultiple,
        )
        self.fields["is_contact"] = forms.BooleanField(
            label=_("The laboratory's contact"),
            help_text=_("A contact can invite and remove the laboratory's own participants."),
            initial=not lab.memberships.filter(removed_at=None).exists(),
            required=False,
        )
