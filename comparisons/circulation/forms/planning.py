"""Packages, their plans, and the dates on which a laboratory is unavailable."""

from typing import Any

from django import forms
from django.db.models import Q
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from comparisons.circulation.forms.fields import DateField, DaysField, NoteField, OneOf
from comparisons.circulation.models import Omission, Package, StopKind
from comparisons.circulation.patterns import Pattern
from comparisons.circulation.schedules import MOST_STOPS, ScheduleRow
from comparisons.models import Artefact, Comparison, Participation


class ContentsForm(forms.Form):
    name = forms.CharField(label=_("Name of the package"), max_length=100)
    artefacts = forms.ModelMultipleChoiceField(
        Artefact.objects.none(),
        label=_("Artefacts in it"),
        widget=forms.CheckboxSelectMultiple,
        help_text=_("They travel together. To run several routes at once, make one package for each."),
        error_messages={
            "invalid_choice": _(
                "An artefact that you chose is already in a package. See the Circulation page."
            )
        },
    )

    def __init__(self, *args: Any, comparison: Comparison, package: Package | None = None, **kw: Any) -> None:
        super().__init__(*args, **kw)
        free = comparison.artefacts.filter(Q(packages=None) | Q(packages=package))
        self.fields["artefacts"].queryset = free  # type: ignore[attr-defined]
        self.initial.setdefault("artefacts", free)
        self.initial.setdefault(
            "name", gettext("Package %(number)d") % {"number": comparison.packages.count() + 1}
        )


class PackageForm(ContentsForm):
    accessories = NoteField(
        label=_("Also in the package"),
        required=False,
        help_text=_(
            "One item a line, such as gloves or a data logger. They are printed on the packing list."
        ),
    )
    papers = forms.CharField(
        label=_("Customs papers"),
        max_length=200,
        required=False,
        help_text=_("For example the number of the ATA carnet, which lets goods cross borders free of duty."),
    )
    papers_expire = DateField(
        label=_("Customs papers expire on"),
        required=False,
        help_text=_("You are warned if the package is forecast to reach its last stop after this date."),
    )
    is_archived = forms.BooleanField(
        label=_("This circulation is over"),
        required=False,
        help_text=_("Its dates are kept as they are. There is no forecast, no due date and no reminder."),
    )


class PlanForm(ContentsForm):
    labs = forms.CharField(
        label=_("Laboratories, in order"),
        max_length=40_000,
        widget=forms.Textarea({"rows": 8}),
        help_text=_("One acronym a line. Move the lines into the order that you want."),
    )
    pattern = forms.ChoiceField(
        label=_("Route"), choices=Pattern.choices, widget=forms.RadioSelect, initial=Pattern.ROUND_ROBIN
    )
    labs_per_loop = forms.IntegerField(
        label=_("Laboratories in each loop"), min_value=1, required=False, help_text=_("Only for loops.")
    )
    opening = forms.BooleanField(label=_("Begin with an opening measurement"), required=False, initial=True)
    closing = forms.BooleanField(
        label=_("End with a closing measurement"),
        required=False,
        initial=True,
        help_text=_(
            "These show whether the artefacts stayed stable. They are made by the pilot, or by the "
            "laboratory that the protocol names to check the stability."
        ),
    )
    start = DateField(label=_("The first stop begins on"))
    measuring_days = DaysField(label=_("Days for measuring at each stop"), initial=14)
    transport_days = DaysField(
        label=_("Days for transport between stops"), initial=14, help_text=_("Include the time for customs.")
    )

    def clean_labs(self) -> list[str]:
        return [line.strip() for line in self.cleaned_data["labs"].splitlines() if line.strip()]


class RowForm(forms.Form):
    kind = forms.ChoiceField(label=_("Purpose"), choices=StopKind.choices, initial=StopKind.MEASUREMENT)
    planned_start = DateField(label=_("From"), required=False)
    planned_end = DateField(label=_("To"), required=False)
    remark = forms.CharField(label=_("Remark"), max_length=500, required=False)
    omission = forms.CharField(required=False, widget=forms.HiddenInput)

    def __init__(self, *args: Any, labs: list[Participation], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        choices = [(lab, lab.acronym) for lab in labs]
        self.fields["lab"] = OneOf(choices, blank=gettext("(no stop)"), label=_("Laboratory"), required=False)
        self.order_fields(["lab"])
        for field in self.fields.values():
            field.widget.attrs["aria-label"] = field.label

    def clean(self) -> None:
        lab, omitted = self.cleaned_data.get("lab"), self.cleaned_data.get("omission")
        if lab and not omitted and not self.cleaned_data.get("planned_start") and not self.errors:
            self.add_error("planned_start", _("Give the date on which this stop begins."))

    def row(self, number: int) -> ScheduleRow | None:
        data = dict(self.cleaned_data)
        if not (lab := data.pop("lab", None)):
            return None
        data["omission"] = Omission.SKIPPED if data["omission"] == Omission.SKIPPED else ""
        return ScheduleRow(lab=lab.acronym, place=gettext("Row %(number)d") % {"number": number}, **data)


RowFormSet = forms.formset_factory(RowForm, extra=3, max_num=MOST_STOPS)


class UnavailabilityForm(forms.Form):
    start = DateField(label=_("First day"))
    end = DateField(label=_("Last day"))
    reason = forms.CharField(label=_("Reason"), max_length=200, required=False)

    def __init__(self, *args: Any, labs: list[Participation], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        only = labs[0].pk if len(labs) == 1 else None
        self.fields["lab"] = OneOf([(lab, lab.acronym) for lab in labs], label=_("Laboratory"), initial=only)
        self.order_fields(["lab"])
