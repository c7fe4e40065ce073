import pytest

from common.rows import ProtocolPoint
from tests.participants.readers.support import CALIPER, PLAIN, asked, read, refused

MASSES = [
    ProtocolPoint(point=f"5 {unit}", unit="mg", nominal="5", nominal_unit=unit, deviation=True)
    for unit in ("g", "kg")
]


def one(label, heading="point"):
    return f"{heading};lab;value;U;k\n{label};A;1;1;2"


@pytest.mark.parametrize(
    ("text", "points", "label"),
    [
        (one("0,50"), CALIPER, "0.5"),
        (one("100"), CALIPER, "100"),
        (one("100.0 mm Internal"), CALIPER, "100 internal"),
        (one("10", "Nominal / cm"), CALIPER, "100"),
        (one("5000 g"), MASSES, "5 kg"),
        (one("5", "Nominal (kg)"), MASSES, "5 kg"),
    ],
)
def test_a_point_takes_the_protocols_label(text, points, label):
    (row,) = read(text, points=points)
    assert (row.artefact, row.point, row.unit) == (points[0].artefact, label, points[0].unit)


@pytest.mark.parametrize(
    ("text", "points", "cause"),
    [
        (one("100"), CALIPER[2:], "not in the protocol"),
        (one("100 depth"), CALIPER, "not in the protocol"),
        (one("100", "Nominal / in"), CALIPER, "not in the protocol"),
        (one("5"), MASSES, "could be any of"),
        (one("100"), [*CALIPER, ProtocolPoint(artefact="Rule", point="100")], "could be any of"),
        (one("Rule;100", "artefact;point"), CALIPER, "no artefact “Rule”"),
        (one("100;20", "point;nominal"), CALIPER, "not 20"),
    ],
)
def test_a_point_that_is_not_surely_in_the_protocol_is_refused(text, points, cause):
    assert cause in str(refused(text, points=points))


def test_without_a_protocol_spellings_of_one_point_are_joined_but_units_keep_their_case():
    labels = ["0.5,A", "0.50,B", "1 mΩ,A", "1 MΩ,A", "1.1,A", "1.10,A"]
    rows = read(PLAIN + "\n".join(f"{label},1,1,2,V" for label in labels))
    assert [row.point for row in rows] == ["0.5", "0.5", "1 mΩ", "1 MΩ", "1.1", "1.10"]


def test_a_labs_other_acronyms_are_known():
    text = PLAIN + "1,son,1,1,2,V\n2,NMI-SON,1,1,2,V\n2,New,1,1,2,V"
    assert [row.lab for row in read(text, labs={"NMI/SON": ["SON"]})] == ["NMI/SON", "NMI/SON", "New"]


def test_an_own_upload_needs_no_lab_column_and_takes_no_other_labs_rows():
    assert read("point,value,U,k\n1,1,1,2", lab="NIS")[0].lab == "NIS"
    assert asked("point,value,U,k\n1,1,1,2") == ["lab"]
    (problem,) = refused(PLAIN + "1,NIS,1,1,2,V\n1,PTB,1,1,2,V", lab="NIS").problems
    assert ("B3" in problem.place, "“PTB”" in problem.cause) == (True, True)
    titled = "Laboratory: PTB\npoint,value,U,k\n1,1,1,2"
    assert "“PTB”" in str(refused(titled, lab="NIS", labs={"NIS": [], "PTB": []}))
