import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from analysis.actions import recipe_revision
from analysis.models import recipe_of
from analysis.recipes import PRESETS, read_recipe
from comparisons.actions.protocol import add_points, save_artefact
from comparisons.nominals import points_from_list
from config.paths import RESOURCES
from tests.support.world import World

CASES = RESOURCES / "examples/cases"


def send(world, name, *arguments, **fields):
    fields.setdefault("based_on", recipe_revision(world.comparison))
    return world.client("pilot").post(reverse(name, args=[world.id, *arguments]), fields)


def shown(world, name, *arguments, **query):
    """The form's fields as a browser would send them back untouched."""
    form = world.client("pilot").get(reverse(name, args=[world.id, *arguments]), query).context["form"]
    return {field.name: field.value() for field in form if field.value() is not None}


def test_the_stability_preset_is_the_caliper_reports_method(world):
    send(world, "recipe-method", **shown(world, "recipe-method", preset=PRESETS[2].name))
    published = read_recipe((CASES / "caliper/recipe.toml").read_bytes())
    assert recipe_of(world.comparison).settings_for("", "") == published.settings_for("", "")


ENTRIES = {
    "exclude": ({"lab": "BETA", "points": ["10"], "reason": "Dropped."}, None),
    "correct": (
        {"lab": "BETA", "points": ["10"], "value": "−0,02", "u": "0.01", "reason": "Too warm."},
        {"lab": "BETA", "points": ["10"], "value": -0.02, "u": 0.01, "reason": "Too warm."},
    ),
    "override": (
        {"points": ["20"], "added_uncertainty": "0,002"},
        {"points": ["20"], "added_uncertainty": 0.002},
    ),
    "correlation": (
        {"labs": ["ALPHA", "BETA"], "shared_uncertainty": "0.01"},
        {"labs": ["ALPHA", "BETA"], "shared_uncertainty": 0.01},
    ),
    "cmc": (
        {"lab": "BETA", "claim": "Q[0.05, 0.001 L]", "k": "2"},
        {"lab": "BETA", "claim": "Q[0.05, 0.001 L]"},
    ),
    "link": (
        {"points": ["10"], "parent": "K0", "u_reference": "0.01", "others": "Larch\t0,01\t0.03"}
        | {"lab_1": "ALPHA", "d_1": "−0.02", "u_1": "0.03", "correlation_1": "0"},
        {"points": ["10"], "parent": "K0", "u_reference": 0.01}
        | {
            "labs": [{"lab": "ALPHA", "d": -0.02, "u": 0.03}],
            "others": [{"lab": "Larch", "d": 0.01, "U_d": 0.03}],
        },
    ),
}


@pytest.mark.parametrize("table", ENTRIES)
def test_an_entry_is_added_shown_and_removed(world, table):
    typed, meant = ENTRIES[table]
    assert send(world, "recipe-new-entry", table, **typed).status_code == 302
    assert send(world, "recipe-entry", table, 0, **shown(world, "recipe-entry", table, 0)).status_code == 302
    assert recipe_of(world.comparison).to_data()[table] == [meant or typed]
    world.evaluate()
    assert (
        "Up to date" in world.client("pilot").get(reverse("point", args=[world.id, world.points[0].pk])).text
    )
    assert "Edit<" in world.client("pilot").get(reverse("recipe", args=[world.id])).text
    send(world, "recipe-entry", table, 0, remove="")
    assert table not in recipe_of(world.comparison).to_data()


def test_a_correction_needs_a_size_and_can_be_tried(world):
    fields = {"lab": "BETA", "points": ["10"], "reason": "Too warm."}
    assert list(send(world, "recipe-new-entry", "correct", **fields).context["form"].errors) == ["value"]
    trial = send(world, "recipe-new-entry", "correct", value="1", **fields, **{"try": ""}).context["trial"]
    assert ("BETA", "satisfactory") in [(each["lab"], each["quantity"]) for each in trial["verdicts"]]


def test_a_laboratory_gets_and_loses_its_own_correlation_in_a_loop(world):
    pilot = world.access("pilot")
    second = save_artefact(access=pilot, name="Second")
    add_points(access=pilot, artefact=second, points=points_from_list("10", "mm"))
    own = f"own_{world.labs['BETA'].pk}"
    fields = {"artefacts": [world.artefact.name, "Second"], "correlation": "0.5", own: "0"}
    send(world, "recipe-new-entry", "loop", **fields)
    send(world, "recipe-entry", "loop", 0, **shown(world, "recipe-entry", "loop", 0))
    assert recipe_of(world.comparison).loop[0].correlations == {"BETA": 0}
    send(world, "recipe-entry", "loop", 0, **shown(world, "recipe-entry", "loop", 0) | {own: ""})
    assert recipe_of(world.comparison).loop[0].correlations == {}


def test_a_relative_link_is_typed_in_a_named_unit_and_keeps_its_meaning(world):
    typed = ENTRIES["link"][0]
    assert list(send(world, "recipe-new-entry", "link", unit="2", **typed).context["form"].errors) == ["unit"]
    send(world, "recipe-method", relative="True")
    assert list(send(world, "recipe-new-entry", "link", **typed).context["form"].errors) == ["unit"]
    send(world, "recipe-new-entry", "link", unit="6", **typed)
    again = shown(world, "recipe-entry", "link", 0)
    assert (again["unit"], again["d_0"], again["others"]) == ("6", "-0.02", "Larch; 0.01; 0.03")
    assert send(world, "recipe-entry", "link", 0, **again).status_code == 302
    [link] = recipe_of(world.comparison).link
    assert (link.u_reference, link.labs[0].d, link.labs[0].u, link.others[0].U_d) == (1e-8, -2e-8, 3e-8, 3e-8)
    assert "would change what they mean" in send(world, "recipe-method", relative="False").text
    assert recipe_of(world.comparison).values["relative"] is True


def test_an_exclusion_needs_a_reason(world):
    response = send(world, "recipe-new-entry", "exclude", lab="BETA", reason=" ")
    assert list(response.context["form"].errors) == ["reason"]


def test_a_senseless_combination_is_refused_beside_its_field(world):
    response = send(
        world, "recipe-method", exclusion="chi-squared", added_uncertainty="minimal", alpha="0.01"
    )
    assert list(response.context["form"].errors) == ["added_uncertainty"]
    assert 'value="0.01"' in response.text
    assert recipe_revision(world.comparison) == 0


def test_a_colleagues_change_is_not_overwritten(world):
    send(world, "recipe-method", estimator="mean")
    response = send(world, "recipe-text", toml='estimator = "median"', based_on=0)
    assert "The recipe has changed since you opened this page" in response.text
    assert "median" in response.text
    assert recipe_of(world.comparison).values == {"estimator": "mean"}


def test_trying_a_recipe_shows_the_changed_verdicts_and_saves_nothing(world):
    fields = {"estimator": "assigned", "assigned_value": "9.99", "assigned_uncertainty": "0", "try": ""}
    trial = send(world, "recipe-new-entry", "override", points=["10"], **fields).context["trial"]
    # Only GAMMA is more than its U of 0.09 from 9.99.
    assert {each["lab"] for each in trial["verdicts"] if each["quantity"] == "satisfactory"} == {"GAMMA"}
    assert recipe_revision(world.comparison) == 0


def upload(path):
    return SimpleUploadedFile(path.name, path.read_bytes())


def test_the_check_page_finds_the_marked_departure(world):
    case = CASES / "feeler-gauges"
    fields = {"results": upload(case / "results.csv"), "printed": upload(case / "expected.csv")}
    fields["recipe"] = (case / "recipe.toml").read_text(encoding="utf-8")
    check = world.client("reviewer").post(reverse("check"), fields).context["check"]
    assert [(each["point"], each["lab"], each["printed"]) for each in check["differences"]] == [
        ("0.8", "TBS", "|0.3|")
    ]


def test_the_check_page_names_the_file_at_fault(world):
    bad = SimpleUploadedFile("mine.csv", b"point,lab,value,uncertainty,k\n1,A,abc,1,2\n")
    fields = {"results": bad, "printed": upload(CASES / "mass/expected.csv"), "recipe": "estimator = 'moon'"}
    errors = world.client("reviewer").post(reverse("check"), fields).context["form"].non_field_errors()
    assert [error.split(",")[0] for error in errors] == ["mine.csv", "Recipe"]


@pytest.mark.browser
def test_choosing_an_estimator_sets_its_own_exclusion_rule(live_server, open_page):
    world = World.measuring()
    page = open_page(live_server.url, "pilot@example.org")
    page.goto(reverse("recipe-method", args=[world.id]))
    for estimator, rule in (("median", "none"), ("weighted-mean", "chi-squared")):
        page.check(f"[name=estimator][value={estimator}]")
        assert page.locator("[name=exclusion]:checked").input_value() == rule
