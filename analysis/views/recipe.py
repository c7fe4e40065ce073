"""The recipe's pages. Every change can be tried before it is saved."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import NON_FIELD_ERRORS
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from analysis.actions import recipe_revision, save_recipe
from analysis.display.recipe import general_method, scope_of, substance_of
from analysis.forms import entries
from analysis.forms.link import LinkForm, keep_meaning_of_links
from analysis.forms.recipe import MethodForm, RecipeForm, TextForm
from analysis.models import recipe_of
from analysis.recipes import KEY, PRESETS, Recipe, parse_recipe, recipe_toml
from analysis.studies import try_recipe
from common.web.form_pages import posted
from common.web.refusals import refusals_on
from common.web.versions import OVERTAKEN, carry_version, digest, tell_of_changes
from comparisons.access import Access, Right
from comparisons.scoping import edits, requires

ENTRY_FORMS: dict[str, type[entries.EntryForm]] = {
    form.table: form
    for form in (
        entries.ExcludeForm,
        entries.CorrectForm,
        entries.OverrideForm,
        entries.CorrelationForm,
        entries.LoopForm,
        LinkForm,
        entries.ClaimForm,
    )
}
MOST_FIGURES_SHOWN = 500
MOST_CHANGES_SHOWN = 10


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


@edits(Right.PILOT)
def method(request: HttpRequest, access: Access) -> HttpResponse:
    preset = next((preset for preset in PRESETS if preset.name == request.GET.get("preset")), None)
    stored = dict(Recipe(values=recipe_of(access.comparison).values).settings_for("", ""))
    initial = dict(Recipe(values=preset.values).settings_for("", "")) if preset else stored
    form = _form(request, access, MethodForm, initial)
    carry_version(request, form, stored=stored)
    return _change(request, access, form, heading=_("General method"), presets=PRESETS, preset=preset)


@edits(Right.PILOT)
def text(request: HttpRequest, access: Access) -> HttpResponse:
    initial = {"toml": recipe_toml(recipe_of(access.comparison))}
    intro = _("The same text works as the recipe file of “pilotlab evaluate”.")
    form = _form(request, access, TextForm, initial)
    carry_version(request, form)
    return _change(request, access, form, heading=_("The recipe as text"), intro=intro)


@edits(Right.PILOT)
def entry(request: HttpRequest, access: Access, table: str, index: int | None = None) -> HttpResponse:
    if table not in ENTRY_FORMS:
        raise Http404
    kind = ENTRY_FORMS[table]
    stored = recipe_of(access.comparison).to_data().get(table, [])
    is_edit = index is not None and request.POST.get("entry") != ""
    if index is not None and request.method == "POST":
        index = _place_now(stored, index, request.POST.get("entry"))
    if index is None:
        initial: dict[str, Any] = request.GET.dict() | {"points": request.GET.getlist("points")}
    elif index < len(stored):
        initial = kind.initial_from(stored[index], access.comparison)
    else:
        raise Http404
    form = _form(request, access, kind, initial, index=index)
    carry_version(request, form, merge=index is not None)
    if is_edit and index is None:
        gone = _(
            "This entry has been removed, or now concerns something else. Saving adds yours as a new one."
        )
        tell_of_changes(form, [gone])
    mark = "" if index is None else " ".join(_marks(stored[index]))
    heading = kind.adding if index is None else kind.title
    return _change(request, access, form, heading=heading, intro=kind.explanation, entry=mark)


def _marks(entry: dict[str, Any]) -> tuple[str, str]:
    """Of the whole entry, and of what it concerns."""
    return digest(entry), digest([entry.get(name) for name in ("artefact", "artefacts", "points", "lab")])


def _place_now(stored: list[dict[str, Any]], index: int, mark: str | None) -> int | None:
    """Entries have no ids, and move up when one is removed. So the page tells which one it showed."""
    if mark is None:
        return index if index < len(stored) else None
    for which, wanted in enumerate(mark.split()[:2]):
        places = [place for place, entry in enumerate(stored) if _marks(entry)[which] == wanted]
        if index in places:
            return index
        if len(places) == 1:
            return places[0]
    return None


def _form(
    request: HttpRequest, access: Access, kind: type[RecipeForm], initial: dict[str, Any], **options: Any
) -> RecipeForm:
    initial = initial | {"based_on": recipe_revision(access.comparison)}
    return kind(*posted(request), comparison=access.comparison, initial=initial, **options)


def _tell_of_other_changes(access: Access, form: RecipeForm) -> None:
    """The parts of a recipe work together, so a change outside this form is told of too."""
    revision = recipe_revision(access.comparison)
    seen = form.cleaned_data.get("based_on", revision)
    if seen == revision:
        return
    # A renaming makes a revision with no entry of its own, so the entries are the latest, not the missed.
    count = min(abs(revision - seen), MOST_CHANGES_SHOWN)
    latest = access.events().filter(action="recipe").reverse()[:count]
    news = [_("The recipe has changed since you opened this page. The latest changes:")]
    tell_of_changes(form, news + [event.summary for event in latest])
    form.data["based_on"] = str(revision)  # type: ignore[index]


def _change(request: HttpRequest, access: Access, form: RecipeForm, **context: Any) -> HttpResponse:
    comparison = access.comparison
    if form.is_bound:
        _tell_of_other_changes(access, form)
    if "remove" in request.POST and isinstance(form, entries.EntryForm) and form.index is not None:
        if not form.has_error(NON_FIELD_ERRORS, OVERTAKEN):
            with refusals_on(form):
                return _remove(request, access, form)
    elif form.is_valid():
        with refusals_on(form, field_at=form.field_at):
            changed = form.applied_to(recipe_of(comparison))
            if not isinstance(form, TextForm):
                keep_meaning_of_links(recipe_of(comparison), changed, comparison)
            if "try" not in request.POST:
                return _save(request, access, changed, form, form.describe())
            context["trial"] = _trial(access, changed)
    return render(request, "analysis/recipe_form.html", context | {"form": form, "section": "recipe"})


def _remove(request: HttpRequest, access: Access, form: entries.EntryForm) -> HttpResponse:
    data = recipe_of(access.comparison).to_data()
    kept = [entry for index, entry in enumerate(data.get(form.table, [])) if index != form.index]
    changed = parse_recipe(data | {form.table: kept})
    keep_meaning_of_links(recipe_of(access.comparison), changed, access.comparison)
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
