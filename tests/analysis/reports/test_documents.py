import io
import re
import zipfile
from collections import defaultdict
from dataclasses import replace

import docx
import pdfplumber
import pypdfium2
import pytest

from analysis.editions.content import digest
from analysis.reports.chapters.report import report
from analysis.reports.document.model import Equation, Figure
from analysis.reports.document.pdf import as_pdf
from analysis.reports.render import make, make_summary
from analysis.reports.subject import Subject
from tests.analysis.reports.contents import NAMES, content_of, eventful, example, invented_rows
from tests.analysis.reports.reading import libreoffice, pdf_pages, pdf_text, tidy, word_text
from tests.analysis.reports.test_equations import RECIPES, ROWS

MARKUP = '#panic("x") $a_b$ {c} *d* <w:p/> &amp; \\e @f'


def words(content, part=None):
    return " ".join(report(Subject(content, part)).texts()).replace("\u00a0", " ")


@pytest.fixture(scope="module")
def busy():
    content = eventful(MARKUP, labs=(*NAMES, "$x^$ <b>"), points=1)
    return content, make(Subject(content), "pdf"), make(Subject(content), "docx")


@pytest.mark.xdist_group("busy")
def test_markup_in_anybodys_text_stays_text(busy):
    content, pdf, word = busy
    written = words(content).count(MARKUP)
    assert written > 40
    assert word_text(word.data).count(MARKUP) == written
    assert pdf_text(pdf.data).replace(" ", "").count(MARKUP.replace(" ", "")) == written


@pytest.mark.xdist_group("busy")
def test_names_in_four_scripts_are_printed_in_bundled_fonts(busy):
    _, pdf, word = busy
    assert pdf.warnings == ()
    assert all(name in word_text(word.data) for name in NAMES)
    assert all(name in pdf_text(pdf.data) for name in NAMES[:3])
    with pdfplumber.open(io.BytesIO(pdf.data)) as opened:
        letters = opened.pages[2].chars
    assert {re.sub(r".*\+|-.*", "", each["fontname"]) for each in letters} == {
        "LibertinusSerif",
        "DejaVuSans",
    }
    # Right to left: the name's first letter lies furthest right.
    lines = defaultdict(str)
    for each in sorted(letters, key=lambda letter: -letter["x0"]):
        if each["text"] in NAMES[3].replace(" ", ""):
            lines[round(each["top"])] += each["text"]
    assert set(lines.values()) == {NAMES[3].replace(" ", "")}


@pytest.mark.xdist_group("busy")
def test_a_draft_is_confidential_on_every_page_and_carries_its_hash(busy):
    content, pdf, word = busy
    pages = pdf_pages(pdf.data)
    assert all(
        "CONFIDENTIAL" in page and f"Page {i} of {len(pages)}" in page for i, page in enumerate(pages, 1)
    )
    assert digest(content) in pages[0]
    assert "CONFIDENTIAL" in docx.Document(io.BytesIO(word.data)).sections[0].header.paragraphs[0].text
    assert "confidential" not in words(content_of(ROWS, stage="final")).lower()


@pytest.mark.xdist_group("busy")
def test_the_word_file_is_built_of_words_own_parts(busy, tmp_path):
    content, _, word = busy
    file, blocks = docx.Document(io.BytesIO(word.data)), report(Subject(content)).blocks
    assert "8\tEvaluation" in [each.text for each in file.paragraphs if each.style.name == "Heading 1"]
    assert len(file.element.xpath("//m:oMath")) == sum(isinstance(each, Equation) for each in blocks) > 8
    assert len(file.inline_shapes) == sum(isinstance(each, Figure) for each in blocks) == 1
    assert len(file.element.xpath("//w:tblHeader")) > 10
    (tmp_path / "report.docx").write_bytes(word.data)
    [converted] = libreoffice([tmp_path / "report.docx"], "pdf", tmp_path)
    pages = pdf_pages(converted.read_bytes())
    listed = int(re.search(r"Conclusions[. ]+(\d+)", pages[1])[1])
    assert "13 Conclusions" in pages[listed - 1]
    assert "√" in "".join(pages) or "∑" in "".join(pages), "Equations need the package libreoffice-math."
    assert "¿" not in "".join(pages)  # LibreOffice's sign for an equation that it cannot read


def test_how_the_results_came_in_is_stated():
    text = words(eventful("Because.", labs=("One", "Two", "Three")))
    for statement in (
        "before it had submitted its own. It did so on 2 May 2024, and gave this reason: Because.",
        "The pilot revised its own results after it could see the others.",
        "The results of Three were submitted after the deadline.",
        "The pilot entered the results of Two on their behalf.",
        "It confirmed them on 9 Jul 2024, as recorded by the pilot.",
        "with the agreement of 3 laboratories; 1 did not answer in time.",
        "took delivery on 29 Jan 2024, 21 days later than planned.",
        "which does not agree with the reported uncertainty",
    ):
        assert statement in text


def test_findings_follow_the_figures():
    """K1 and K2 of the published cases. In the link example Elm claims less than it reported."""
    mass, link = words(example("mass")), words(example("link"))
    assert "At 10 g, the results fail the χ2 check of consistency." in mass
    assert "NMISA has |En| > 1 at 500 mg." in mass
    assert "so stability is not assessed in this evaluation" in mass
    assert "Link to the parent" not in mass and "CMC" not in mass
    assert "The results are linked to INVENTED-K1 at every point." in link
    assert "The results are corrected for linear drift at 1 kg" in link


def test_a_character_that_cannot_be_printed_gives_a_warning():
    content = content_of(invented_rows(["Lab 計", "Bell\x07"], 1))
    pdf, word = (make(Subject(content), kind) for kind in ("pdf", "docx"))
    assert [re.search(r"U\+\w+", warning)[0] for warning in pdf.warnings] == ["U+8A08", "U+0007"]
    assert "Lab \ufffd" in pdf_text(pdf.data)
    assert "Lab 計" in word_text(word.data)


def test_nothing_leaves_the_page_or_overlaps_with_25_labs_and_long_figures():
    labs = ["W" * 60, *(f"Laboratory number {i}" for i in range(24))]
    rows = [replace(row, value=f"4292280042298{row.value}") for row in invented_rows(labs, 2)]
    document = report(Subject(content_of(rows, "sigma_pt = 0.01")))
    document.blocks = [block for block in document.blocks if not isinstance(block, Figure)]
    data = as_pdf(document, {})
    with pypdfium2.PdfDocument(data) as pdf:
        pages = [page.get_textpage() for page in pdf]
        right = max(page.get_rect(i)[2] for page in pages for i in range(page.count_rects()))
        results = next(i for i, page in enumerate(pages) if "reported results, in" in page.get_text_range())
    assert right < 192 / 25.4 * 72
    with pdfplumber.open(io.BytesIO(data)) as pdf:  # slow, so only where the results are
        found = [
            word
            for page in pdf.pages[results:][:2]
            for word in page.extract_words(x_tolerance=1.5, keep_blank_chars=True)
        ]
    # A figure that ran into its neighbour would not be read as a word of its own.
    assert {row.value for row in rows if row.role == "result"} <= {tidy(word["text"]) for word in found}


def test_a_long_table_repeats_its_head():
    document = report(Subject(eventful(labs=[f"Lab {i}" for i in range(70)], points=1)))
    document.blocks = [
        block for block in document.blocks if getattr(block, "caption", "") == "The participants."
    ]
    pages = pdf_pages(as_pdf(document, {}))
    assert len(pages) == 2 and all("Laboratory Results Remark" in page for page in pages)


def test_every_methods_equations_can_be_typeset():
    more = ['reference_uncertainty = "bootstrap"', 'en = "leave-one-out"', 'exclusion = "largest-subset"']
    documents = [report(Subject(content_of(ROWS, recipe))) for recipe in RECIPES + more]
    sources = {block.source for each in documents for block in each.blocks if isinstance(block, Equation)}
    document = replace(documents[0], blocks=[Equation(source, i) for i, source in enumerate(sources, 1)])
    assert f"({len(sources)})" in pdf_text(as_pdf(document, {}))


def test_a_part_has_its_own_identifier_and_only_its_artefacts():
    content = example("micrometers")
    first, *others = [artefact["name"] for artefact in content["artefacts"]]
    part = {"identifier": "TEST-S1.1", "former_identifiers": ["OLD-1"], "title": "", "artefacts": [first]}
    text = words(content, part | {"abstract": "Only this.", "conclusions": ""})
    assert all(each in text for each in ("TEST-S1.1 · Draft A.1", "OLD-1", "Only this.", first))
    assert others and not any(name in text for name in others)
    assert f"reported {sum(r['artefact'] == first for r in content['rows'])} results" in text


@pytest.mark.parametrize("kind", ["pdf", "docx", "xlsx", "bundle"])
def test_points_without_a_reference_value_or_any_result_are_reported(kind):
    content = content_of([replace(ROWS[0], uncertainty="", k=""), replace(ROWS[-1], point="20")])
    data = make(Subject(content), kind).data
    if kind in ("pdf", "docx"):
        assert "There is no reference value at 10." in (pdf_text if kind == "pdf" else word_text)(data)
    else:
        assert zipfile.ZipFile(io.BytesIO(data)).testzip() is None


@pytest.mark.parametrize("points", [3, 44, 120])
def test_a_summary_is_one_page_about_one_laboratory(points):
    name = "A long gauge block of steel, grade K, in its case"
    rows = invented_rows(["Mine", "Pilot", "Other"], points)
    rows = [replace(row, artefact=name if row.point != "10" else "Second") for row in rows]
    content = content_of(rows)
    content["comparison"]["pilot"] = "Pilot"
    content["submissions"] = [{"lab": "Mine", "measured_from": "2024-02-01", "measured_to": "2024-02-09"}]
    [page] = pdf_pages(make_summary(Subject(content), "Mine", "My laboratory").data)
    own = [point["results"][0] for point in content["figures"]["points"]]
    failed = sum(not result["satisfactory"] for result in own)
    assert f"reported {points} results" in page and f"Not satisfactory: {failed}." in page
    assert len(re.findall(r"\d\*", page)) == failed
    assert "My laboratory" in page and "Other" not in page
