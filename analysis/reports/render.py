"""From an edition's content to the bytes of a file. No Django."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from analysis.editions.public import public_version
from analysis.protocol.document import Protocol, protocol_document
from analysis.reports.bundle import as_bundle
from analysis.reports.chapters.executive import executive_report
from analysis.reports.chapters.report import abstract, report
from analysis.reports.chapters.summary import summary
from analysis.reports.document.charts import draw
from analysis.reports.document.glyphs import glyph_warnings
from analysis.reports.document.model import Document, Figure
from analysis.reports.document.pdf import as_pdf
from analysis.reports.document.word import as_word
from analysis.reports.subject import Subject
from analysis.reports.workbook.book import as_workbook

Progress = Callable[[float], None]  # told the share that is done, from 0 to 1

DOCUMENTS = {
    "pdf": (report, "pdf"),
    "docx": (report, "docx"),
    "abstract": (abstract, "docx"),
    "executive": (executive_report, "pdf"),
    "exec-docx": (executive_report, "docx"),
}
_WITH_CLAIMS = ("executive", "exec-docx")


class Made(NamedTuple):
    data: bytes
    warnings: tuple[str, ...] = ()


def make(subject: Subject, kind: str, progress: Progress = lambda share: None) -> Made:
    """`kind` is "xlsx", "bundle" or a key of `DOCUMENTS`."""
    if kind == "bundle":
        return Made(as_bundle(subject.content, subject.read_picture))
    if kind not in _WITH_CLAIMS:
        # Whoever gets such a file may one day publish it.
        subject = replace(subject, content=public_version(subject.content))
    if kind == "xlsx":
        return Made(as_workbook(subject, lambda share: progress(0.1 + 0.6 * share)))
    write, form = DOCUMENTS[kind]
    return printed(write(subject), form, progress)


def make_protocol(protocol: Protocol, kind: str) -> Made:
    return printed(protocol_document(protocol), "pdf" if kind == "prot-pdf" else "docx")


def printed(document: Document, form: str, progress: Progress = lambda share: None) -> Made:
    figures = [block for block in document.blocks if isinstance(block, Figure)]
    charts = {}
    for figure in figures:
        charts[figure.number] = draw(figure.chart, "svg" if form == "pdf" else "png")
        progress(0.1 + 0.7 * len(charts) / len(figures))
    data = as_pdf(document, charts) if form == "pdf" else as_word(document, charts)
    return Made(data, tuple(glyph_warnings(document.texts())))


def make_summary(subject: Subject, lab: str, full_name: str) -> Made:
    document = summary(subject, lab, full_name)
    return Made(as_pdf(document, {}), tuple(glyph_warnings(document.texts())))
