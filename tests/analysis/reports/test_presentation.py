"""What a committee notices: wording, references to tables, page breaks and charts."""

import re
import sys
from dataclasses import replace

import pytest

from analysis.reports.chapters.report import report
from analysis.reports.chapters.summary import summary
from analysis.reports.document.glyphs import font_folder
from analysis.reports.document.model import Cell, Heading, PageBreak, Paragraph, Table
from analysis.reports.document.pdf import as_pdf
from analysis.reports.document.text import plain
from analysis.reports.document.typesetting import typeset
from analysis.reports.document.widths import shortfall
from analysis.reports.subject import Subject
from tests.analysis.reports.contents import content_of, eventful, example, invented_rows
from tests.analysis.reports.reading import pdf_pages
from tests.analysis.reports.test_documents import words
from tests.analysis.reports.test_equations import LINK


@pytest.mark.parametrize(
    ("label", "shown"),
    [
        ("100", "100 mm"),
        ("100 internal", "100 mm internal"),
        ("100 mm depth", "100 mm depth"),
        ("100 um", "100 um"),
        ("Jaw 100", "Jaw 100"),
    ],
)
def test_a_nominal_value_has_its_unit_once_and_stays_on_its_line(label, shown):
    content = content_of([replace(row, point=label) for row in invented_rows(3, 1)])
    content["artefacts"][0]["points"][0] |= {"nominal": "100", "nominal_unit": "mm"}
    subject = Subject(content)
    assert subject.label(subject.points[0]) == shown
    assert subject.names(subject.points) == shown.replace("100 ", "100\u00a0")


@pytest.mark.parametrize("name", ["caliper", "micrometers", "link"])
def test_the_text_refers_to_every_table_and_to_no_other(name):
    blocks = report(Subject(example(name))).blocks
    text = " ".join(plain(block.text) for block in blocks if isinstance(block, Paragraph))
    spans = re.findall(r"Tables?\s(\d+)(?: (?:to|and) (\d+))?", text)
    named = [number for first, last in spans for number in range(int(first), int(last or first) + 1)]
    assert named == [block.number for block in blocks if isinstance(block, Table) and block.number]


def test_the_abstract_does_not_hide_what_went_wrong():
    """C3 and K1 of the published cases: the rule leaves out three caliper results, and the recipe four."""
    caliper, mass = (words(example(name)).partition("Contents")[0] for name in ("caliper", "mass"))
    assert "The stability limit is exceeded at 3 of the 13 points. The pilot left 4 results out" in caliper
    assert "The results initially fail the χ2 check of consistency at 3 of the 13 points, with" in caliper
    assert "At 10 g, the results fail the χ2 check of consistency." in mass
    assert "stability" not in mass
    assert "The reference value at 10 g is therefore to be used with caution." in words(example("mass"))


def test_the_adjusted_uncertainty_is_explained_only_where_it_is_tabulated():
    explained = ["a its adjusted standard uncertainty" in words(example(n)) for n in ("caliper", "mass")]
    assert explained == [True, False]


def test_laboratories_with_the_same_finding_share_a_sentence():
    rows = [replace(row, value="10.5" if row.lab > "Lab 03" else "10") for row in invented_rows(5, 1)]
    content = content_of(rows, LINK)
    content["edition"]["acknowledged"] = [
        {"kind": "missing-budget", "lab": lab, "text": "Unused."} for lab in ("Lab 01", "Lab 02")
    ]
    text = words(content)
    assert "Against the reference value of TEST-K0, |En| > 1 for Lab 04 and Lab 05 at 10." in text
    assert "No uncertainty budget is on record for Lab 01 and Lab 02." in text


def test_a_stop_without_results_is_explained_and_an_import_is_stated_once():
    content = eventful(labs=("One", "Two", "Three"), points=1)
    stops = content["circulation"]["packages"][0]["stops"]
    stops.append({**stops[0], "lab": "Four"})
    content["comparison"]["seal"]["opening"] = "imported"
    content["submissions"][2]["on_behalf"] = True  # a later revision, unlike that of Two
    text = words(content)
    assert "the planned and actual dates. It includes Four, for which this report has no results." in text
    assert "The pilot entered the results of Three on their behalf." in text


def test_a_summary_says_what_was_measured_and_when():
    text = " ".join(summary(Subject(eventful(labs=("One", "Two", "Three"))), "Two", "Two").texts())
    assert "Artefact Blocks Measured 1 Feb 2024 to 9 Feb 2024" in text.replace("\u00a0", " ")


def test_a_dash_stands_under_the_figures_of_its_column():
    assert 0 < shortfall(Cell("–"), 5.5) <= shortfall(Cell("0"), 5.5)


def test_no_page_ends_between_a_heading_and_its_table_or_inside_a_pair():
    """Each group is tried at the very foot of a page, where only its first block could fit."""
    document = report(Subject(example("mass")))
    blocks = document.blocks
    heading = blocks.index(Heading("Reference values", 1, "10"))
    birge = next(
        i for i, block in enumerate(blocks) if plain(getattr(block, "text", "")).startswith("The Birge")
    )
    item = next(i for i, block in enumerate(blocks) if getattr(block, "style", "") == "item")
    groups = {
        ("10 Reference values", "Table 6."): blocks[heading : heading + 3],
        ("Birge ratio", "(6)"): blocks[birge : birge + 3],
        ("results scored", "KEBS has"): blocks[item - 1 : item + 2],
    }
    document.blocks = [
        block
        for lines in range(36, 43)
        for group in groups.values()
        for block in [*[Paragraph("Filler.")] * lines, *group, PageBreak()]
    ]
    pages = pdf_pages(as_pdf(document, {}))
    assert 21 < len(pages) < 42  # some fitted, and some did not
    for first, last in groups:
        assert any(first in page for page in pages)
        assert all((first in page) == (last in page) for page in pages)


def test_a_fault_in_typesetting_gives_its_cause(tmp_path):
    (tmp_path / "layout.typ").write_text("#nonsense")
    with pytest.raises(RuntimeError, match="unknown variable: nonsense"):
        typeset(tmp_path / "layout.typ", font_folder(), "2025-03-04")


def test_typst_and_the_memory_that_it_keeps_stay_out_of_the_server():
    document = report(Subject(example("mass")))
    document.blocks = document.blocks[:1]
    assert as_pdf(document, {}) == as_pdf(document, {})
    assert "typst" not in sys.modules


def test_an_edition_that_is_older_than_a_section_still_has_its_report():
    content, older = example("link"), example("link")
    older["prose"] = {}
    before, after = (report(Subject(each)).blocks for each in (older, content))
    # The table of document control has the edition's hash, which differs.
    assert [type(block) for block in before] == [type(block) for block in after]
    with pytest.raises(KeyError):
        Subject(content).prose("misspelt")
