"""The recipe's pages. Every change can be tried before it is saved."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from analysis.actions import recipe_revision, save_recipe
from analysis.display.recipe import general_method, scope_of, substance_of
from analysis.forms import entries
from analysis.forms.link import LinkForm
from analysis.forms.recipe import MethodForm, RecipeForm, TextForm
from analysis.models import recipe_of
from analysis.recipes import KEY, PRESETS, Recipe, parse_recipe, recipe_toml
from analysis.studies import try_recipe
from common.web.form_pages import posted
from common.web.refusals import refusals_on
from comparisons.access import Access, Right
from comparisons.scoping import requires

ENTRY_FORMS: dict[str, type[entries.EntryForm]] = {
    form.table: form
    for form in (
        entries.ExcludeForm,
        entries.OverrideForm,
        entries.CorrelationForm,
        entries.LoopForm,
        LinkForm,
        entries.ClaimForm,
    )
}
MOST_FIGURES_SHOWN = 500


@requires(Right.PILOT)
def recipe(request: HttpRequest, access: Access) -> HttpResponse:
    current = recipe_of(access.comparison)
    data = current.to_data()
    tables = [
        {
            "name": name,
            "title": form.title,
            "adding": form.adding,
            "explanation": form.explanation,
            "entries": [(scope_of(entry), substance_of(name, entry)) for entry in data.get(name, [])],
        }
        for name, form in ENTRY_FORMS.items()
    ]
    context = {"method": general_method(current), "tables": tables, "section": "recipe"}
    return render(request, "analysis/recipe.html", context)


@requires(Right.PILOT)
def method(request: HttpRequest, access: Access) -> HttpResponse:
    preset = next((preset for preset in PRESETS if preset.name == request.GET.get("preset")), None)
    values = preset.values if preset else recipe_of(access.comparison).values
    initial = dict(Recipe(values=values).settings_for("", ""))
    return _change(
        request, access, MethodForm, initial, heading=_("General method"), presets=PRESETS, preset=preset
    )


@requires(Right.PILOT)
def text(request: HttpRequest, access: Access) -> HttpResponse:
    initial = {"toml": recipe_toml(recipe_of(access.comparison))}
    intro = _("The same text works as the recipe file of “pilotlab evaluate”.")
    return _change(request, access, TextForm, initial, heading=_("The recipe as text"), intro=intro)


@requires(Right.PILOT)
def entry(request: HttpRequest, access: Access, table: str, index: int | None = None) -> HttpResponse:
    if table not in ENTRY_FORMS:
        raise Http404
    form = ENTRY_FORMS[table]
    stored = recipe_of(access.comparison).to_data().get(table, [])
    if index is None:
        initial: dict[str, Any] = request.GET.dict() | {"points": request.GET.getlist("points")}
    elif index < len(stored):
        initial = form.initial_from(stored[index])
    elif request.method == "POST":
        initial = {}  # a colleague removed it; the form is shown again with what was typed
    else:
        raise Http404
    heading = form.adding if index is None else form.title
    return _change(request, access, form, initial, {"index": index}, heading=heading, intro=form.explanation)


def _change(
    request: HttpRequest,
    access: Access,
    form_class: type[RecipeForm],
    initial: dict[str, Any],
    options: dict[str, Any] | None = None,
    **context: Any,
) -> HttpResponse:
    comparison = access.comparison
    initial["based_on"] = recipe_revision(comparison)
    form = form_class(*posted(request), comparison=comparison, initial=initial, **options or {})
    if "remove" in request.POST and isinstance(form, entries.EntryForm) and form.index is not None:
        form.full_clean()
        with refusals_on(form):
            return _remove(request, access, form)
    elif form.is_valid():
        with refusals_on(form, field_at=form.field_at):
            changed = form.applied_to(recipe_of(comparison))
            if "try" not in request.POST:
                return _save(request, access, changed, form, form.describe())
            context["trial"] = _trial(access, changed)
    return render(request, "analysis/recipe_form.html", context | {"form": form, "section": "recipe"})


def _remove(request: HttpRequest, access: Access, form: entries.EntryForm) -> HttpResponse:
    data = recipe_of(access.comparison).to_data()
    kept = [entry for index, entry in enumerate(data.get(form.table, [])) if index != form.index]
    changed = parse_recipe(data | {form.table: kept})
    return _save(request, access, changed, form, f"Removed an entry “{form.table}” from the recipe.")


def _save(request: HttpRequest, access: Access, changed: Recipe, form: RecipeForm, what: str) -> HttpResponse:
    save_recipe(access=access, recipe=changed, based_on=form.cleaned_data.get("based_on", -1), what=what)
    messages.success(request, _("The recipe is saved."))
    return redirect("recipe", access.comparison.pk)


def _trial(access: Access, changed: Recipe) -> dict[str, Any]:
    differences = try_recipe(access=access, recipe=changed)
    figures = [each for each in differences or [] if not each["verdict"] and each["quantity"] not in KEY]
    return {
        "mends": differences is None,
        "verdicts": [each for each in differences or [] if each["verdict"]],
        "figures": figures[:MOST_FIGURES_SHOWN],
        "figure_count": len(figures),
    }
