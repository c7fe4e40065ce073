"""Receipt, dispatch and incidents: forms that are filled in on a phone."""

from typing import Any

from django import forms
from django.utils import timezone
from django.utils.text import format_lazy
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from comparisons.circulation.actions.custody import Finding
from comparisons.circulation.forms.fields import DateField, NoteField, PhotosField
from comparisons.circulation.models import IncidentKind, Package, State, Stop, Transport
from comparisons.circulation.photos import MOST_MEGABYTES, MOST_PHOTOS
from comparisons.models import Artefact


class ReceiptForm(forms.Form):
    received = DateField(label=_("Date of receipt"), initial=timezone.localdate)
    packing_complete = forms.TypedChoiceField(
        label=_("Is everything on the packing list there?"),
        choices=[("True", _("Yes")), ("False", _("No"))],
        coerce=lambda text: text == "True",
        empty_value=None,
        widget=forms.RadioSelect,
    )
    receipt_note = NoteField(label=_("Remarks"), required=False)
    photos = PhotosField(
        label=_("Photos"),
        required=False,
        help_text=format_lazy(
            _("Up to {count}, of {size} MB each. If the form comes back with an error, choose them again."),
            count=MOST_PHOTOS,
            size=MOST_MEGABYTES,
        ),
    )

    def __init__(self, *args: Any, package: Package, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.artefacts = list(package.artefacts.all())
        order = ["received"]
        for artefact in self.artefacts:
            state, note = f"state_{artefact.pk}", f"note_{artefact.pk}"
            name = {"artefact": artefact.name}
            self.fields[state] = forms.ChoiceField(
                label=gettext("Condition of %(artefact)s") % name,
                choices=State.choices,
                widget=forms.RadioSelect,
            )
            self.fields[note] = forms.CharField(
                label=gettext("What you see on %(artefact)s") % name, max_length=500, required=False
            )
            order += [state, note]
        self.order_fields(order)
        listed = [*map(str, self.artefacts), *package.accessories.splitlines(), package.papers]
        self.fields["packing_complete"].help_text = "; ".join(filter(None, listed))

    def clean(self) -> None:
        data, findings = self.cleaned_data, []
        for artefact in self.artefacts:
            state, note = data.pop(f"state_{artefact.pk}", ""), data.pop(f"note_{artefact.pk}", "")
            if state == State.DAMAGED and not note:
                self.add_error(f"note_{artefact.pk}", _("Describe the damage."))
            if state:
                findings.append(Finding(artefact.name, state, note))
        data["conditions"] = findings


class DispatchForm(forms.Form):
    dispatched = DateField(label=_("Date of dispatch"), initial=timezone.localdate)
    transport = forms.ChoiceField(
        label=_("How does it travel?"),
        choices=Transport.choices,
        widget=forms.RadioSelect,
        initial=Transport.COURIER,
    )
    carrier = forms.CharField(
        label=_("Carrier"),
        max_length=100,
        required=False,
        help_text=_("The company, or the person carrying it."),
    )
    tracking_number = forms.CharField(label=_("Tracking number"), max_length=100, required=False)


class FinishForm(forms.Form):
    dispatched = DateField(label=_("Last day of measuring"), initial=timezone.localdate)


class CorrectionForm(DispatchForm, ReceiptForm):
    reason = forms.CharField(label=_("Reason for the correction"), max_length=500)

    def __init__(self, *args: Any, stop: Stop, **kwargs: Any) -> None:
        super().__init__(*args, package=stop.package, **kwargs)
        self.initial = forms.model_to_dict(stop)
        for found in stop.conditions.all():
            self.initial |= {
                f"state_{found.artefact_id}": found.state,
                f"note_{found.artefact_id}": found.note,
            }
        for name, field in self.fields.items():
            field.required = name == "reason"
        for name in ("received", "dispatched"):
            self.fields[name].help_text = _("Clear the date to take this entry back.")
        self.fields["photos"].label = _("More photos")


class IncidentForm(forms.Form):
    kind = forms.ChoiceField(
        label=_("What happened?"), choices=IncidentKind.choices, widget=forms.RadioSelect
    )
    date = DateField(label=_("Date"), initial=timezone.localdate)
    artefacts = forms.ModelMultipleChoiceField(
        Artefact.objects.none(),
        label=_("Artefacts concerned"),
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text=_("Needed for damage and loss. The pilot is told of both."),
    )
    description = NoteField(label=_("Description"), help_text=_("Give no measured values here."))
    expected_end = DateField(
        label=_("Expected to end on"),
        required=False,
        help_text=_(
            "For a customs hold. Without it, the forecast assumes that the package is released today."
        ),
    )

    def __init__(self, *args: Any, package: Package, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["artefacts"].queryset = package.artefacts.all()  # type: ignore[attr-defined]


class IncidentUpdateForm(forms.Form):
    date = IncidentForm.base_fields["date"]
    description = IncidentForm.base_fields["description"]
    expected_end = IncidentForm.base_fields["expected_end"]
    ended = DateField(
        label=_("Ended on"), required=False, help_text=_("When it was released, repaired, found or replaced.")
    )
