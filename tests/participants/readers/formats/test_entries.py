import pytest

from common.problems import InputError
from participants.readers import Entry, ReadOptions, read_entries
from tests.participants.readers.support import CALIPER

OPTIONS = ReadOptions(lab="A", points=CALIPER, k="2")


def problems(*entries, options=OPTIONS):
    with pytest.raises(InputError) as caught:
        read_entries(entries, options)
    return caught.value.problems


def test_typed_cells_become_rows_and_are_kept_as_typed():
    entries = [
        Entry(point="0.5", value=" 0,500", uncertainty="2 µm", date="4 mars 2024", dof="∞"),
        Entry(point="100", value="100.010", uncertainty="Q[0,003; 0,00004·L]", k="1"),
        Entry(point="100 internal", value="junk", not_measured=True),
        Entry(point="100", role="repeat", uncertainty="0.002"),
    ]
    first, second = read_entries(entries[:3], OPTIONS).rows
    assert (first.value, first.uncertainty, first.k, first.unit) == ("0.500", "0.002", "2", "mm")
    assert (first.typed_value, first.typed_uncertainty, str(first.date)) == ("0,500", "2 µm", "2024-03-04")
    assert (second.value, second.uncertainty, second.k, second.lab) == ("100.010", "0.005", "1", "A")
    assert [(p.entry, p.field) for p in problems(*entries)] == [(3, "value")]


def test_problems_name_their_entry_and_field():
    found = problems(
        Entry(point="0.5", value="NaN", uncertainty="0", k="2"),
        Entry(point="100", value="100", uncertainty="1", date="soon", dof="-1"),
        Entry(point="7", value="7", uncertainty="1", k="2"),
        options=ReadOptions(points=CALIPER),
    )
    assert [(problem.entry, problem.field) for problem in found] == [
        *((0, "value"), (0, "uncertainty"), (1, "k"), (1, "date"), (1, "dof"), (2, "point"))
    ]


def test_a_comma_that_nothing_settles_is_asked_about():
    (problem,) = problems(Entry(point="100", value="100,002", uncertainty="2"))
    assert (problem.field, problem.question.option) == ("value", "decimal")
    assert (
        read_entries([Entry(point="100", value="100,002", uncertainty="0,2")], OPTIONS).rows[0].value
        == "100.002"
    )


def test_an_empty_grid_has_no_rows():
    assert read_entries([Entry(point="100", k="2")], OPTIONS).rows == []
