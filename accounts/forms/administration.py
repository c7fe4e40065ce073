"""The forms of the administration pages."""

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.administration.directory import NAMES
from accounts.models import Laboratory


class RightsForm(forms.Form):
    laboratory = forms.ModelChoiceField(
        Laboratory.objects.all(),
        label=_("Laboratory"),
        required=False,
        empty_label=_("None"),
        help_text=_("It gives no role. Each comparison's pilot gives out the roles in it."),
    )
    may_pilot = forms.BooleanField(label=_("May start comparisons"), required=False)
    is_administrator = forms.BooleanField(
        label=_("Administrator"),
        required=False,
        help_text=_("Manages accounts and laboratories. That gives no view of results."),
    )


class InviteForm(RightsForm):
    email = forms.EmailField(label=_("E-mail address"), max_length=254)
    field_order = ["email"]


class PersonForm(RightsForm):
    name = forms.CharField(label=_("Name"), max_length=150)
    field_order = ["name"]


class LaboratoryForm(forms.ModelForm):
    class Meta:
        model = Laboratory
        fields = NAMES
        widgets = {"address": forms.Textarea({"rows": 3})}
