"""An editor can add a table to the Word file, and the references follow."""

import io
import re

import docx
from docx.oxml.ns import qn

from analysis.reports.chapters.report import report
from analysis.reports.document.model import Figure
from analysis.reports.document.word import as_word
from analysis.reports.subject import Subject
from tests.analysis.reports.contents import eventful


def opened():
    document = report(Subject(eventful()))
    document.blocks = [block for block in document.blocks if not isinstance(block, Figure)]
    return docx.Document(io.BytesIO(as_word(document, {})))


def test_every_reference_to_a_table_is_a_field_that_points_at_its_captions_number():
    file = opened()
    numbers = {
        mark.get(qn("w:name")): re.match(r"Table (\d+)\.", paragraph.text)[1]
        for paragraph in file.paragraphs
        if paragraph.style.name == "Caption"
        for mark in paragraph._p.xpath("w:bookmarkStart")
    }
    found = 0
    for paragraph in (each for each in file.paragraphs if each.style.name == "Normal"):
        spans = re.findall(r"Tables?\s(\d+)(?: (?:to|and) (\d+))?", paragraph.text)
        targets = [numbers[code.split()[1]] for code in paragraph._p.xpath(".//w:instrText/text()")]
        assert targets == [number for span in spans for number in span if number]
        found += len(targets)
    assert found > 10
    ids = file.element.xpath("//w:bookmarkStart/@w:id")
    assert len(ids) == len(set(ids))
    assert any("SEQ Equation" in code for code in file.element.xpath("//w:instrText/text()"))


def test_every_page_says_that_edits_are_outside_the_hash():
    assert "Edits to this Word file are outside the SHA-256" in opened().sections[0].footer.paragraphs[0].text
