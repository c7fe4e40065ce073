import io

import docx
import pytest
from PIL import Image

from analysis.reports.document.model import Document
from analysis.reports.document.pdf import as_pdf
from analysis.reports.document.word import as_word
from analysis.writing.manuscript import Manuscript
from analysis.writing.printing import write
from analysis.writing.writer import as_markdown
from tests.analysis.reports.reading import pdf_text, word_tables, word_text
from tests.analysis.writing.trees import LATEX, SHA256, noise, tree

pytestmark = pytest.mark.once

TEXT = rf"""
See {{{{table: own}}}}, {{{{figure: rig}}}} and {{{{equation: e}}}}, where $u_c$ is small.

## Cleaning

3. First
   - Inner
4. Second

Table: Ours {{#own}}

| Day | Mass |
|---|---|
| Monday | 1.25 |

![The rig](picture:{SHA256}){{#rig width=50%}}

$$ u_c = \sqrt{{\sum_{{i=1}}^n \frac{{a_i^2}}{{3}}}} $$ {{#e}}
"""


def png(sha256):
    file = io.BytesIO()
    Image.new("RGB", (40, 30), "red").save(file, "PNG")
    return file.getvalue()


def document_of(*texts):
    document = Document(title="T", author="A", date="2025-01-01", header="H", marking="", footer="F")
    document.chapter("Chapter")
    document.table("Generated.", "l", [], [["x"]])
    document.equation("x=1")
    pictures = {SHA256: {"format": "png", "width": 40, "height": 30, "cleared": False}}
    for text in texts:
        writing = {"markdown": ["discussion"], "pictures": pictures, "shown": {}, "numbers": {}}
        write(document, Manuscript({"discussion": text}, writing, png), "discussion")
    document.settle_references()
    return document


def test_the_pilots_tables_pictures_and_equations_are_numbered_with_the_generated_ones():
    document = document_of(TEXT)
    assert document.pilots_numbers == {"discussion": ["1.1", "2", "1", "2"]}
    printed, word = pdf_text(as_pdf(document, {})), as_word(document, {})
    for text in (printed, word_text(word)):
        assert "See Table 2, Figure 1 and Equation (2), where" in text
        assert "Figure 1. The rig" in text
    assert "1.1 Cleaning 3. First – Inner 4. Second Table 2. Ours. Day Mass Monday 1.25" in printed
    assert word_tables(word)[1] == ["Ours.", "Day Mass", "Monday 1.25"]


def test_word_gets_its_own_headings_lists_and_equations():
    file = docx.Document(io.BytesIO(as_word(document_of(TEXT), {})))
    body, numbering = file.element.body, file.part.numbering_part.element
    assert [each.text for each in file.paragraphs if each.style.name == "Heading 2"] == ["1.1\tCleaning"]
    outer, inner, again = body.xpath(".//w:numPr/w:numId/@w:val")
    assert outer == again != inner
    assert numbering.xpath(f"w:abstractNum[@w:abstractNumId={outer}]/w:lvl/w:start/@w:val") == ["3"]
    assert body.xpath(".//m:oMathPara//m:rad//m:nary/m:e/m:f")
    assert body.xpath("w:p/m:oMath/m:sSub")
    assert round(file.inline_shapes[0].width.mm) == 85


def test_code_is_printed_and_not_run():
    code = '#read("layout.typ")'
    printed = pdf_text(as_pdf(document_of(rf"{code} <b>a</b> $\text{{{code}}} \input{{secret}}$"), {}))
    assert printed.count(code) == 2
    assert "<b>a</b>" in printed
    assert r"\input{secret}" in printed


def test_no_text_stops_typst_or_word():
    deep = [r"\frac{1}{" * n + "x" + "}" * n for n in (10, 11, 12, 200)]
    deep += ["(" * n + ")" * n for n in (23, 900)] + [
        r"\sum" * 23,
        "x^{" * 11 + "}" * 11,
        r"\bar " * 23 + "x",
    ]
    texts = [
        *(as_markdown(tree(seed)) for seed in range(60)),
        *(noise(seed) for seed in range(60)),
        *(f"$$ {noise(seed, LATEX, 8)} $$\n\n${noise(-seed, LATEX, 4)}$" for seed in range(300)),
        *(f"$$ {each} $$\n\n| ${each}$ |\n|-|" for each in deep),
        "| " + "tall " * 3000 + "|\n|-|\n| a |",
        "*" * 2000 + "a" + "*" * 2000,
    ]
    document = document_of(*texts, "The end.")
    assert "The end." in pdf_text(as_pdf(document, {}))
    assert word_text(as_word(document, {})).endswith("The end.")
