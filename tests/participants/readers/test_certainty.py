"""Inputs that release 1.0.0 misread. The right figures are read off the files, or worked by hand."""

from decimal import Decimal

import pytest

import pilotlab
from common.rows import ProtocolPoint
from config.cli import main
from tests.participants.readers.support import ROOT, brief, keys, read, refused

FOLDERS = ROOT / "tests/data/reading"


def points_of(name, **options):
    return pilotlab.evaluate(FOLDERS / name / "results.csv", **options)["points"]


def data(name):
    return next((FOLDERS / name).glob("[cr]e[rs]*")).read_bytes()


@pytest.mark.parametrize(
    ("name", "reference"),
    [
        # (0.010/12² − 0.004/14² + 0.012/13²) / (1/12² + 1/14² + 1/13²)
        ("u-of-d-read-as-uncertainty", 0.0066825),
        ("lab-heading-wrong-cause", 1.015),
        ("laboratory-called-total", 1.004),
    ],
)
def test_the_reference_value(name, reference, tmp_path):
    (tmp_path / "recipe.toml").write_text('exclusion = "none"')
    (point,) = points_of(name, recipe=tmp_path / "recipe.toml")
    assert point["reference"] == pytest.approx(reference, abs=1e-7)


def test_an_analyte_is_no_keyword():
    found = points_of("analyte-heading-taken-for-keyword", k=2)
    assert [(point["point"], point["results"][0]["value"]) for point in found] == [
        ("CO", 2.01),
        ("NO", 120),
        ("NO2", 60),
    ]


def test_the_command_asks_and_takes_the_answer(capsys):
    path = str(FOLDERS / "percent-uncertainty-guessed/results.csv")
    assert main(["evaluate", path]) == 2
    asked = capsys.readouterr().err
    assert all(part in asked for part in ("cell C2", '--answer "ratio:%=CHOICE"', "“absolute”", "“relative”"))
    assert main(["evaluate", path, "--answer", "ratio:%=perhaps"]) == 2
    assert "“perhaps” is not one of the choices" in capsys.readouterr().err
    assert main(["evaluate", path, "--answer", "ratio:%=absolute", "--answer", "row:9=ignore"]) == 0
    assert "Nothing was asked about: row:9" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("name", "answer", "u"),
    [
        ("percent-uncertainty-guessed", {"ratio:%": "absolute"}, 0.1),
        ("percent-uncertainty-guessed", {"ratio:%": "relative"}, 18.20 * 0.002 / 2),
        ("relative-uncertainty-of-wrong-thing", {"whole:dB": "power"}, 0.0434294 / 2),  # 10 / ln 10, of 1 %
        ("relative-uncertainty-of-wrong-thing", {"whole:dB": "amplitude"}, 0.0868589 / 2),
        ("relative-uncertainty-of-wrong-thing", {"whole:dB": "figure"}, 0.4002 / 2),
    ],
)
def test_a_script_answers_what_a_percentage_means(name, answer, u):
    with pytest.raises(pilotlab.InputError) as caught:
        points_of(name)
    assert f'answer={{"{next(iter(answer))}": "CHOICE"}}' in caught.value.__notes__[0]
    assert points_of(name, answer=answer)[0]["results"][0]["u"] == pytest.approx(u, rel=1e-5)


@pytest.mark.parametrize(
    ("name", "cell"), [("less-than-row-dropped", "B3"), ("less-than-sign-in-own-column", "C3")]
)
def test_a_limit_is_refused_with_place_cause_and_remedy(name, cell):
    (problem,) = refused(data(name)).problems
    assert (problem.place[-2:], "is a limit" in problem.cause, bool(problem.remedy)) == (cell, True, True)


def test_a_correction_is_minus_the_error():
    points = [ProtocolPoint(point=f"{n} °C", unit="°C", nominal=n, deviation=True) for n in ("20", "40")]
    content, options = data("correction-read-as-error"), {"lab": "A", "points": points}
    (key,) = keys(content, **options)
    assert [row.value for row in read(content, answers={key: "reverse"}, **options)] == ["-0.11", "-0.15"]
    assert [row.value for row in read(content, answers={key: "keep"}, **options)] == ["0.11", "0.15"]


def test_a_certificates_sizes_give_its_points_in_any_order():
    points = [ProtocolPoint(point=n, unit="µm", nominal=n, nominal_unit="mm", deviation=True) for n in "123"]
    content, options = data("dcc-points-by-position"), {"lab": "A", "points": points, "quantity": "Deviation"}
    assert keys(content, **options) == ["points:Deviation"]
    rows = read(content, answers={"points:Deviation": "Size"}, **options)
    assert {row.point: Decimal(row.value) for row in rows} == {
        "1": Decimal("0.02"),
        "2": Decimal("-0.04"),
        "3": Decimal("0.09"),
    }
    assert keys(content, answers={"points:Deviation": "none"}, **options) == [
        "point:#1",
        "point:#2",
        "point:#3",
    ]


def test_a_certificates_one_result_is_matched_by_the_person():
    points = [ProtocolPoint(point="1 kg", unit="g", nominal="1", nominal_unit="kg")]
    content, options = data("dcc-one-result-one-point"), {"lab": "A", "points": points}
    assert keys(content, **options) == ["point:Conventional mass"]
    assert brief(content, answers={"point:Conventional mass": "1 kg"}, **options) == [
        "1 kg A 1000.00012 0.00005 2 g"
    ]
