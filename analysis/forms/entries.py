"""The forms for a recipe's entries, but for the link."""

from decimal import Decimal
from typing import Any, ClassVar

from django import forms
from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _

from analysis.forms.fields import NumberField, key_field
from analysis.forms.recipe import RecipeForm
from analysis.recipes import KEYS, Recipe, parse_recipe
from analysis.recipes.tables import Scoped
from comparisons.models import Comparison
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
    def initial_from(cls, entry: dict[str, Any], comparison: Comparison) -> dict[str, Any]:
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


class CorrectForm(EntryForm):
    table, title, adding = "correct", _("Corrections by the pilot"), _("Correct a result")
    explanation = _(
        "For a known effect, such as temperature or a jump of the artefact, or for one laboratory's transfer "
        "uncertainty. What the laboratory reported stays on record, beside your correction and its reason."
    )
    value = NumberField(
        label=_("Correction"),
        help_text=_("It is added to the result. In the point's unit, even in a relative evaluation."),
        required=False,
    )
    u = NumberField(
        label=_("Standard uncertainty to add"),
        help_text=_("At k = 1, in the point's unit. It is added in quadrature."),
        required=False,
    )
    reason = forms.CharField(label=_("Reason"), max_length=2000, widget=forms.Textarea({"rows": 3}))

    def leading_fields(self) -> dict[str, forms.Field]:
        return {"lab": self.lab_field()}

    def clean(self) -> None:
        if self.errors:
            return
        if not any(Decimal(self.cleaned_data[name] or 0) for name in ("value", "u")):
            self.add_error("value", _("Give a correction, an uncertainty to add, or both."))
        scope = Scoped(artefact=self.cleaned_data["artefact"], points=tuple(self.cleaned_data["points"]))
        units = {p.unit for p in points_of(self.comparison) if scope.covers(p.artefact.name, p.label)}
        if len(units) > 1:
            text = _("These points have different units (%(units)s). Make one correction for each unit.")
            self.add_error("points", text % {"units": ", ".join(sorted(units))})

    def describe(self) -> str:
        return "Corrected a result of {lab}. Reason: {reason}".format(**self.cleaned_data)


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
    template_name = "analysis/loop_form.html"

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
        stored = self.initial.get("correlations", {}) if self.index is not None else {}
        self.own = {f"own_{lab.pk}": lab.acronym for lab in self.comparison.participations.all()}
        for name, lab in self.own.items():
            self.fields[name] = NumberField(label=lab, required=False, initial=stored.get(lab))

    def own_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.own]

    def has_own(self) -> bool:
        return any(field.value() not in (None, "") for field in self.own_fields())

    def given(self) -> dict[str, Any]:
        given = super().given()
        own = {lab: given.pop(name) for name, lab in self.own.items() if name in given}
        return given | {"correlations": own or None}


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
