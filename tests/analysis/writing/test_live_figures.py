import json
import re

import pytest

from analysis.editions.actions.writing import save_part, text_of
from analysis.editions.changes import changes_between
from analysis.editions.live_figures import settled
from analysis.reports.chapters.report import report
from analysis.reports.document.model import Table
from analysis.reports.document.text import Name, Target, plain
from analysis.reports.subject import Subject
from analysis.writing.live import Code, LiveError, Place, Places
from analysis.writing.values import Values, place_of
from comparisons.actions.laboratories import update_laboratory
from comparisons.actions.protocol import save_artefact, update_point
from tests.analysis.editions.steps import issue, page, refused, set_recipe, submit, url
from tests.analysis.reports.contents import CASES, example
from tests.analysis.writing.steps import write
from tests.support.world import World

PLACES = Places([("A", "0,5 mm"), ("A", "5 kg"), ("B, spare", "5 kg"), ("A", 'x, "y"')], ["NIS", "UME, TR"])


@pytest.mark.parametrize(
    ("code", "place"),
    [
        ("reference: 0,5 mm", ("A", "0,5 mm", "")),
        ("En: 0,5 mm, UME, TR", ("A", "0,5 mm", "UME, TR")),
        ("En: A, 5 kg, NIS", ("A", "5 kg", "NIS")),
        ('reference: "B, spare", 5 kg', ("B, spare", "5 kg", "")),
        ("reference: B, spare, 5 kg", ("B, spare", "5 kg", "")),
        ('reference: "x, ""y"""', ("A", 'x, "y"', "")),
        ("count: unsatisfactory, NIS", ("", "", "NIS")),
    ],
)
def test_labels_name_one_place(code, place):
    assert place_of(Code.read(code), PLACES) == Place(*place)
    assert Code.read(str(Code("d", place))) == Code("d", place)


@pytest.mark.parametrize(
    ("code", "said"),
    [
        ("reference: 5 kg", "several"),
        ("En: A, 5 kg", "no such"),
        ("Enn: 5 kg", "no quantity"),
    ],
)
def test_a_place_is_never_guessed(code, said):
    with pytest.raises(LiveError, match=said):
        place_of(Code.read(code), PLACES)


def cells(document, name, heading):
    """A column of the report's table, by the first cell of each row."""
    numbers, found = document.named.get(Target("table", name), []), {}
    for table in (each for each in document.blocks if isinstance(each, Table) and each.number in numbers):
        column = [plain(cell.text).split("\u00a0")[0] for cell in table.head[0]].index(heading)
        found |= {plain(row[0].text): plain(row[column].text).replace("\u202f", "") for row in table.rows}
    return found


@pytest.mark.parametrize("case", CASES)
def test_each_figure_has_the_digits_of_its_table(case):
    subject = Subject(example(case))
    document, values = report(subject), Values(subject)

    def shown(quantity, *labels):
        return values(Code(quantity, labels)).replace("\u202f", "")

    for point in subject.measured:
        here = point["artefact"], point["point"]
        for quantity, heading in {"reference": "xref", "u_reference": "uref", "U_reference": "Uref"}.items():
            column = cells(document, Name("reference-values", here[0]), heading)
            assert shown(quantity, *here) == column[subject.label(point)]
        for quantity, heading in {"d": "d", "U_d": "U(d)", "U": "U", "En": "En"}.items():
            column = cells(document, Name("equivalence", *here), heading)
            for result in (each for each in point["results"] if each[quantity] is not None):
                assert shown(quantity, *here, result["lab"]) == column[result["lab"]]


def test_any_quantity_of_the_json_is_printed_or_refused():
    subject = Subject(example("link"))
    values, point = Values(subject), subject.measured[0]
    here, result = (point["artefact"], point["point"]), point["results"][0]
    for record, labels in ((point, here), (result, (*here, result["lab"]))):
        for key, value in record.items():
            if isinstance(value, float | int) or (isinstance(value, str) and value):
                assert values(Code(key, labels)) or pytest.fail(key)
    assert values(Code("link.U_delta", here))
    for key in ("results", "link", "link.nothing", "unit.with_unit", "n.x.y"):
        with pytest.raises(LiveError):
            values(Code(key, here))


def test_a_converted_value_is_rounded_as_in_the_table_of_results():
    content = example("caliper")
    point = content["figures"]["points"][0]
    result = point["results"][0]
    result |= {"value_text": "1.333333333333333333", "uncertainty_text": "0.012", "typed_value": "4/3 mm"}
    subject = Subject(content)
    shown = Values(subject)(Code("value", (point["artefact"], point["point"], result["lab"])))
    document = report(subject)
    numbers = document.named[Target("table", Name("results", point["artefact"]))]
    table = next(each for each in document.blocks if isinstance(each, Table) and each.number == numbers[0])
    assert [result["lab"], shown] in [[plain(cell.text) for cell in row[:2]] for row in table.rows]
    assert len(shown) < 10


def shown_in(content):
    return content["writing"]["shown"]


def test_a_figure_follows_the_results_and_shows_in_what_changed(world):
    # Four results with u = 0.045 mm: their mean is 10.05725 and U = 0.045. ALPHA's d is 0.01585, and
    # U(d) = 0.09·√(3/4) = 0.0779, so En = 0.20. Without GAMMA the mean is 10.0469 and U = 0.052.
    write(world, "It is {{reference: 10}}, {{En: 10, ALPHA}} and {{count: results}}.")
    first = issue(world)
    assert "It is 10.057, 0.20 and 8." in page(world, "participant", "edition", "A.1")
    set_recipe(world, exclude=[{"lab": "GAMMA", "reason": "Late."}])
    second = issue(world, reason="GAMMA was late.")
    (change,) = changes_between(first.read(coded=False), second.read(coded=False))["texts"]
    assert "10.047," in "".join(each["text"] for each in change["pieces"] if each["change"] == "added")
    assert "It is 10.057," in page(world, "participant", "edition", "A.1")


def test_a_unit_for_differences_never_makes_a_sentence_wrong():
    content = example("caliper")
    point = content["figures"]["points"][0]
    here = point["artefact"], point["point"]
    in_mm = Values(Subject(content))(Code("U_reference", here))
    content["presentation"] = Subject(content).presentation | {"difference_units": {"mm": "µm"}}
    values = Values(Subject(content))
    assert values(Code("U_reference", here)) == in_mm
    figure, unit = values(Code("U_reference.with_unit", here)).split("\u00a0")
    assert (float(figure), unit) == (pytest.approx(1000 * float(in_mm.replace("\u202f", ""))), "µm")


@pytest.mark.parametrize(
    "code",
    [
        "reference: 30",
        "En: 10, BOARD",
        "tau: 10",
        "table: gone",
        "table: 1 to 1",
        "cite: Nobody 1900",
        "cite: e",
        "cmc.claim: 10, BETA",
    ],
)
def test_one_that_stands_for_nothing_blocks_the_issue(world, code):
    write(world, f"First.\n\n| a | The value is {{{{{code}}}}} |\n|-|-|")
    with refused(f"Discussion, after “The value is”: {{{{{code}}}}}."):
        issue(world)
    assert not world.comparison.editions.exists()


def test_a_picture_that_was_never_uploaded_blocks_the_issue(world):
    write(world, f"![The rig](picture:{'0' * 64})")
    with refused("The rig"):
        issue(world)


def test_renamings_are_followed(world):
    write(
        world,
        "{{En: 10, ALPHA}} {{reference: 20}} {{figure: equivalence, Gauge blocks, 10}} ALPHA {{cite: Cox}}",
    )
    pilot = world.access("pilot")
    update_laboratory(access=pilot, lab=world.labs["ALPHA"], acronym="A, 1")
    update_point(access=pilot, point=world.points[0], label="20, inner")
    save_artefact(access=pilot, artefact=world.artefact, name="Set")
    assert text_of(world.comparison, "discussion").text == (
        '{{En: Set, "20, inner", "A, 1"}} {{reference: Set, 20}} {{figure: equivalence, Set, "20, inner"}} '
        "ALPHA {{cite: Cox}}"
    )
    shown = shown_in(issue(world).read(coded=False))
    assert sorted(shown.values()) == ["0.20", "20.057", "Figure\u00a01", "[2]"]


def test_a_citation_follows_its_reference(world):
    write(world, "{{cite: Brown 2001}} {{cite: guide}}")
    write(world, "Adams, 1999\n*Brown*, 2001.\n[GUM] The guide", "references")
    assert shown_in(issue(world).read(coded=False)) == {"cite: Brown 2001": "[2]", "cite: guide": "[GUM]"}


def test_a_separate_report_points_to_the_whole_for_a_table_that_it_lacks(world):
    other = save_artefact(access=world.access("pilot"), name="Spare")
    save_part(access=world.access("pilot"), identifier="P", title="P", artefacts=[other], abstract="2*a*b")
    write(world, "See {{table: participants}} and {{table: points, Gauge blocks}}.")
    write(world, "*Whole*", "abstract")
    content = issue(world).read(coded=False)
    texts = [text.replace("\u00a0", " ") for text in report(Subject(content, content["parts"][0])).texts()]
    assert {"See Table 1 and Table 2 of TEST-K1.", "2*a*b"} <= set(texts)
    assert settled(content).faults == []


@pytest.mark.django_db
def test_a_sealed_pilot_learns_nothing():
    world = World.measuring(sealed=True)
    write(
        world,
        "{{value: 10, ALPHA}} {{En: 10, GAMMA}} {{count: unsatisfactory}} {{table: left-out, Gauge blocks}}",
    )

    def seen():
        client, query = world.client("pilot"), {"quantity": "reference", "point": "10"}
        return [
            client.get(url(world, "editor-proof", "report")).json(),
            client.get(url(world, "editor-figure", "report"), query).json(),
            re.findall(r'<div class="written".*', client.get(url(world, "texts") + "?preview").text),
        ]

    before = seen()
    submit(world, "participant", "ALPHA", "11.5")
    assert seen() == before
    world.evaluate()
    assert seen() == before
    assert json.dumps(before).count("[sealed]") == 7
