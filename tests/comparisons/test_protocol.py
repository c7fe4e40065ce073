import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from comparisons.actions.protocol import remove_from_protocol, update_point
from comparisons.models import Comparison, Point
from comparisons.nominals import points_from_list


@pytest.mark.parametrize(
    ("line", "nominal", "nominal_unit"),
    [
        ("0.50", "0.50", "mm"),
        ("0,5", "0.5", "mm"),
        ("100 internal", "100", "mm"),
        ("5 kg", "5", "kg"),
        ("500mg", "500", "mg"),
        ("−20 °C", "-20", "°C"),
        ("1 000 Ω", "1000", "Ω"),
        ("1e-3", "1e-3", "mm"),
        ("R1", "", ""),
    ],
)
def test_a_pasted_line_gives_its_nominal_value(line, nominal, nominal_unit):
    assert points_from_list(line, "mm") == [
        {"label": line, "nominal": nominal, "nominal_unit": nominal_unit, "unit": "mm"}
    ]


@pytest.mark.parametrize("text", ["1\r\n2,5\r\n\r\n10\r\n", "1\t2,5\t10", "1; 2,5; 10", "1, 2,5, 10"])
def test_a_list_may_be_a_column_or_a_row(text):
    assert [point["nominal"] for point in points_from_list(text, "mm")] == ["1", "2.5", "10"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("5\n1,000", "Line 2: “1,000” could be 1.000 or 1000"),
        ("1,2,5", "several values"),
        ("1 2 5", "several"),
    ],
)
def test_an_ambiguous_list_is_refused(text, cause):
    with pytest.raises(ValidationError, match=cause):
        points_from_list(text, "mm")


def test_a_repeated_point_saves_nothing_and_keeps_what_was_typed(world):
    form = {"name": "Caliper", "nominals": "50\n100\n100", "unit": "mm"}
    response = world.client("pilot").post(reverse("new-artefact", args=[world.id]), form)
    assert "“100”: The artefact has this point already" in response.text
    assert "50\n100\n100" in response.text
    assert world.comparison.artefacts.count() == 1


def test_a_point_with_results_keeps_its_meaning(world):
    pilot, point = world.access("pilot"), world.points[0]
    for change in ({"unit": "µm"}, {"deviation": True}):
        with pytest.raises(ValidationError, match="would alter their meaning"):
            update_point(access=pilot, point=point, **change)
    for item in (point, world.artefact):
        with pytest.raises(ValidationError, match="cannot be removed"):
            remove_from_protocol(access=pilot, item=item)
    assert Point.objects.filter(artefact__comparison=world.id, unit="mm", deviation=False).count() == 2


def test_a_point_with_no_results_can_go(empty_world):
    empty_world.client("pilot").post(reverse("remove-point", args=[empty_world.id, empty_world.points[0].pk]))
    assert [point.label for point in empty_world.artefact.points.all()] == ["20"]


def test_a_pilot_cannot_reach_another_comparisons_objects_through_its_own(world):
    other = Comparison.objects.get(identifier="OTHER").pk
    client = world.client("outsider")
    client.post(reverse("break-seal", args=[other]), {"reason": "To open every page."})
    for name, pk in [
        ("edit-point", world.points[0].pk),
        ("edit-artefact", world.artefact.pk),
        ("point", world.points[0].pk),
        ("invite", world.labs["ALPHA"].pk),
        ("remove-member", world.users["rival"].memberships.get().pk),
    ]:
        assert client.get(reverse(name, args=[other, pk])).status_code == 404, name


def test_a_renamed_comparison_remembers_its_identifier(world):
    form = {"identifier": "TEST-K1.n01", "title": "Gauge blocks", "days_to_report": 42}
    world.client("pilot").post(reverse("settings", args=[world.id]), form)
    world.comparison.refresh_from_db()
    assert (world.comparison.identifier, world.comparison.former_identifiers) == ("TEST-K1.n01", "TEST-K1")


def test_an_identifier_in_use_is_refused(world):
    form = {"identifier": "other", "title": "Mine", "pilot_lab": "PILOT"}
    response = world.client("pilot").post(reverse("new-comparison"), form)
    assert "Another comparison has this identifier" in response.text
    assert 'value="Mine"' in response.text


def test_a_copy_takes_the_protocol_and_method_but_no_results_or_people(world):
    api = world.api("pilot")
    recipe = {"estimator": "paule-mandel", "exclude": [{"lab": "BETA", "reason": "A slip."}]}
    api.put(reverse("api-recipe", args=[world.id]), {"recipe": recipe}, "application/json")
    form = {"identifier": "TEST-K2", "title": "Again", "pilot_lab": "PILOT", "pilot_measures": "on"}
    world.client("pilot").post(reverse("new-comparison"), form | {"copy_of": world.id})
    copy = Comparison.objects.get(identifier="TEST-K2")
    assert copy.stage == "planning"
    assert [p["point"] for p in api.get(reverse("api-points", args=[copy.pk])).json()["results"]] == [
        "10",
        "20",
    ]
    assert [lab.acronym for lab in copy.participations.all()] == list(world.labs)
    assert not copy.participations.filter(submissions__isnull=False).exists()
    assert api.get(reverse("api-recipe", args=[copy.pk])).json()["recipe"] == {
        "format": 1,
        "estimator": "paule-mandel",
    }
    assert world.client("participant").get(copy.get_absolute_url()).status_code == 404
