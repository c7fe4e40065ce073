"""The forms for a recipe's entries: exclusions, overrides, correlations, loops and CMC claims."""

from typing import Any, ClassVar

from django import forms
from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _

from analysis.forms.fields import NumberField, key_field
from analysis.forms.recipe import RecipeForm
from analysis.recipes import KEYS, Recipe, parse_recipe
from participants.protocol import points_of


def _choices(names: list[str]) -> list[tuple[str, str]]:
    return [(name, name) for name in dict.fromkeys(names)]


def ticks(label: str | Promise, names: list[str], **options: Any) -> forms.MultipleChoiceField:
    widget = forms.CheckboxSelectMultiple({"class": "ticks"})
    return forms.MultipleChoiceField(label=label, choices=_choices(names), widget=widget, **options)  # type: ignore[arg-type]


class EntryForm(RecipeForm):
    """Adds an entry to the recipe's table `table`, or replaces the one at `index`."""

    table: ClassVar[str]
    title: ClassVar[Promise]  # of the list
    adding: ClassVar[Promise]
    explanation: ClassVar[Promise]

    def __init__(self, *args: Any, index: int | None = None, **kwargs: Any) -> None:
        self.index = index
        super().__init__(*args, **kwargs)

    @classmethod
    def initial_from(cls, entry: dict[str, Any]) -> dict[str, Any]:
        return entry

    def add_fields(self) -> None:
        points = list(points_of(self.comparison))
        self.artefacts = [point.artefact.name for point in points]
        choices = [("", _("All artefacts")), *_choices(self.artefacts)]
        scope = {
            "artefact": forms.ChoiceField(label=_("Artefact"), choices=choices, required=False),
            "points": ticks(
                _("Points"),
                [p.label for p in points],
                required=False,
                help_text=_("Tick none for all points."),
            ),
        }
        self.fields = self.leading_fields() | scope | self.fields

    def leading_fields(self) -> dict[str, forms.Field]:
        return {}

    def lab_field(self, **options: Any) -> forms.ChoiceField:
        return forms.ChoiceField(label=_("Laboratory"), choices=[("", "–"), *_choices(self.labs)], **options)

    def applied_to(self, recipe: Recipe) -> Recipe:
        data = recipe.to_data()
        entries = data.setdefault(self.table, [])
        place = len(entries) if self.index is None else self.index
        entries[place : place + 1] = [self.given()]
        self.prefix_of_places = f"{self.table} {place + 1}, "
        return parse_recipe(data)

    def field_at(self, place: str) -> str | None:
        return super().field_at(place.removeprefix(self.prefix_of_places))

    def describe(self) -> str:
        return f"{'Added an' if self.index is None else 'Changed an'} entry “{self.table}” in the recipe."


class ExcludeForm(EntryForm):
    table, title, adding = "exclude", _("Results left out by decision"), _("Exclude a result")
    explanation = _(
        "The result stays out of the reference value and is still scored. The report gives your reason."
    )
    reason = forms.CharField(label=_("Reason"), max_length=2000, widget=forms.Textarea({"rows": 3}))

    def leading_fields(self) -> dict[str, forms.Field]:
        return {"lab": self.lab_field()}

    def describe(self) -> str:
        return "Left {lab} out of the reference value. Reason: {reason}".format(**self.cleaned_data)


class OverrideForm(EntryForm):
    table, title, adding = "override", _("Another method for some points"), _("Override the method")
    explanation = _(
        "Fill in only what differs from the general recipe. Where overrides overlap, the later wins."
    )

    def add_fields(self) -> None:
        self.fields.update({key.name: key_field(key, labs=self.labs, inherited=True) for key in KEYS})
        super().add_fields()

    def clean(self) -> None:
        if not self.errors and not set(self.given()) - {"artefact", "points"}:
            raise forms.ValidationError(_("Nothing differs from the general recipe. Choose what should."))


class CorrelationForm(EntryForm):
    table, title, adding = "correlation", _("Correlations"), _("Add a correlation")
    explanation = _(
        "For laboratories that share part of their uncertainty, as when they trace to one source."
    )
    shared_uncertainty = NumberField(
        label=_("Shared standard uncertainty"),
        help_text=_("At k = 1, in the point's unit. Give this or the coefficient."),
        required=False,
    )
    coefficient = NumberField(label=_("Correlation coefficient"), required=False)
    reason = forms.CharField(label=_("Source of the correlation"), max_length=2000, required=False)

    def leading_fields(self) -> dict[str, forms.Field]:
        return {"labs": ticks(_("Laboratories"), self.labs)}


class LoopForm(EntryForm):
    table, title, adding = "loop", _("Loops"), _("Join loops")
    explanation = _(
        "For artefacts of one nominal value that travelled separately. Points with the same name are solved "
        "together, through the laboratories that measured more than one."
    )
    correlation = NumberField(
        label=_("Correlation coefficient"),
        help_text=_(
            "Between one laboratory's results for two of the artefacts. With 0 the loops stay independent."
        ),
    )

    def leading_fields(self) -> dict[str, forms.Field]:
        return {"artefacts": ticks(_("Artefacts"), self.artefacts)}

    def add_fields(self) -> None:
        super().add_fields()
        del self.fields["artefact"]

    def given(self) -> dict[str, Any]:
        """The laboratories' own correlations have no field, and stay as they are."""
        return super().given() | {
            "correlations": self.initial.get("correlations") if self.index is not None else None
        }


class ClaimForm(EntryForm):
    table, title, adding = "cmc", _("CMC claims"), _("Add a CMC claim")
    explanation = _(
        "A laboratory's calibration and measurement capability, to be checked against its results."
    )
    claim = forms.CharField(
        label=_("Claimed uncertainty"),
        help_text=_(
            "In the point's unit, L being the nominal value: 0.002, 0.01 %, 0.001 + 2e-5 L, Q[0.001, 2e-5 L]"
        ),
        max_length=200,
    )
    k = NumberField(label=_("Coverage factor k of the claim"), initial="2")

    def leading_fields(self) -> dict[str, forms.Field]:
        return {"lab": self.lab_field()}
