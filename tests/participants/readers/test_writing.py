"""What is written reads back exactly, and no table makes the reader crash."""

import csv
import io
from dataclasses import replace
from datetime import date
from decimal import Decimal

import openpyxl
from hypothesis import given, settings
from hypothesis import strategies as st

from common.problems import InputError
from common.rows import Row
from common.sheets.plain_table import results_csv
from participants.readers import preview
from participants.readers.formats.template import make_template
from tests.participants.readers.support import CALIPER, brief, read, refused

seeded = settings(derandomize=True, deadline=None, max_examples=120, database=None, phases=["generate"])
numbers = st.builds(
    lambda n, places: f"{Decimal(n).scaleb(-places):f}", st.integers(1, 10**18), st.integers(0, 9)
)
NAMES = ["NIS", "=1+1", "'=x", "-A", "@x", 'a "b", c; d', "Métro", "ВНИИМ", "value", "K", "NA", "Note:"]
POINTS = ["0.5", "100 internal", "-20", "+5 V", "Max", "Total", "Na", "1,5", "#1", "point", "1 kg: top", "*"]


@st.composite
def tables(draw):
    keys = draw(
        st.lists(
            st.tuples(st.sampled_from(POINTS), st.sampled_from(NAMES)), min_size=1, max_size=6, unique=True
        )
    )
    unit = draw(st.sampled_from(["mm", "nm", "°C", "1", "%", "mg/kg", "Shore A", ""]))
    rows = []
    for point, lab in keys:
        uncertainty = draw(numbers | st.just(""))
        rows.append(
            Row(
                artefact=draw(st.sampled_from(["", "=Caliper"])),
                point=point,
                lab=lab,
                value=draw(st.sampled_from(["", "-"])) + draw(numbers),
                uncertainty=uncertainty,
                k=uncertainty and draw(st.sampled_from(["1", "2", "2.000"])),
                unit=unit,
                role=draw(st.sampled_from(["result", "repeat"])),
                date=draw(st.sampled_from([None, date(2024, 3, 4)])),
                dof=draw(st.sampled_from(["", "12.5"])),
                include=draw(st.booleans()),
                nominal=draw(st.sampled_from(["", "1.500"])),
            )
        )
    return rows


def stored(rows):
    return [replace(row, typed_value="", typed_uncertainty="", place="") for row in rows]


@seeded
@given(tables())
def test_the_plain_table_reads_back_exactly(rows):
    assert stored(read(results_csv(rows))) == rows


@seeded
@given(
    st.lists(st.tuples(numbers, numbers), min_size=1, max_size=4),
    st.permutations(range(5)),
    st.sampled_from(",;\t|"),
    st.sampled_from(".,"),
    st.sampled_from(["utf-8-sig", "utf-16", "cp1252"]),
    st.sampled_from([[], [["Résultats, 2024"], []]]),
)
def test_a_table_saved_in_any_way_keeps_its_figures(pairs, order, separator, mark, encoding, title):
    lines = [["Lab", "Point", "Value / µm", "U", "k"]]
    lines += [
        [f"L{n}", "P", x.replace(".", mark), u.replace(".", mark), "2"] for n, (x, u) in enumerate(pairs)
    ]
    output = io.StringIO()
    csv.writer(output, delimiter=separator).writerows(
        title + [[line[i] for i in order] for line in lines] + title
    )
    data = output.getvalue().encode(encoding)
    try:
        rows = read(data)
    except InputError as error:
        assert [question.option for question in error.questions] == ["decimal"]
        rows = read(data, decimal=mark)
    assert [(row.value, row.uncertainty) for row in rows] == pairs


WORDS = "lab point nominal value x U u k unit role date Mean Lab: "
WORDS += "A B mm nm % °C 1 0 1.5 1,002 - N/A #N/A k=2 1±2 2L"


@settings(seeded, max_examples=300)
@given(st.lists(st.lists(st.sampled_from([*WORDS.split(), "", ""]), max_size=6), max_size=6), st.booleans())
def test_any_table_gives_rows_or_problems(lines, with_protocol):
    text = "\n".join(map(";".join, lines))
    try:
        preview(text.encode(), name="")
        assert read(text, k="2", lab="A", points=CALIPER if with_protocol else ())
    except InputError as error:
        assert error.problems


def template(**changes):
    return make_template(**{"identifier": "L-S1 (k=1)", "lab": "=A", "points": CALIPER} | changes)


def test_a_prefilled_template_reads_back_exactly():
    common = {"artefact": "Caliper", "point": "100", "lab": "=A", "unit": "mm", "nominal": "100"}
    rows = [
        Row(
            value="100.000000000000010", uncertainty="0.0020", k="2", date=date(2024, 3, 4), dof="9", **common
        ),
        Row(value="100.010", role="repeat", **common),
    ]
    assert stored(read(template(rows=rows, repeats=2), points=CALIPER, lab="=A")) == rows


def test_a_template_is_filled_in_as_text():
    book = openpyxl.load_workbook(io.BytesIO(template()))
    sheet = book.active
    assert (sheet["B3"].data_type, sheet["C8"].number_format) == ("s", "@")
    sheet["C8"], sheet["D8"], sheet["E8"] = "0,500", "0,010", "2"
    output = io.BytesIO()
    book.save(output)
    assert brief(output.getvalue()) == ["0.5 =A 0.500 0.010 2 mm"]


def test_the_wrong_template_is_refused_by_name():
    assert "laboratory PTB, not for NIS" in str(refused(template(lab="PTB"), lab="NIS"))
    assert "comparison L-S1, not for L-S2" in str(refused(template(identifier="L-S1"), identifiers=["L-S2"]))
    assert "no results" in str(refused(template(identifier="L-S1"), identifiers=["L-S2", "L-S1"]))
