"""From an edition's content to the bytes of a file. No Django."""

from collections.abc import Callable
from typing import NamedTuple

from analysis.reports.bundle import as_bundle
from analysis.reports.chapters.report import report
from analysis.reports.chapters.summary import summary
from analysis.reports.document.charts import draw
from analysis.reports.document.glyphs import glyph_warnings
from analysis.reports.document.model import Figure
from analysis.reports.document.pdf import as_pdf
from analysis.reports.document.word import as_word
from analysis.reports.subject import Subject
from analysis.reports.workbook.book import as_workbook

Progress = Callable[[float], None]  # told the share that is done, from 0 to 1


class Made(NamedTuple):
    data: bytes
    warnings: tuple[str, ...] = ()


def make(subject: Subject, kind: str, progress: Progress = lambda share: None) -> Made:
    """`kind` is "pdf", "docx", "xlsx" or "bundle"."""
    if kind == "bundle":
        return Made(as_bundle(subject.content, subject.read_picture))
    if kind == "xlsx":
        return Made(as_workbook(subject, lambda share: progress(0.1 + 0.6 * share)))
    document = report(subject)
    figures = [block for block in document.blocks if isinstance(block, Figure)]
    charts = {}
    for figure in figures:
        charts[figure.number] = draw(figure.chart, "svg" if kind == "pdf" else "png")
        progress(0.1 + 0.7 * len(charts) / len(figures))
    data = as_pdf(document, charts) if kind == "pdf" else as_word(document, charts)
    return Made(data, tuple(glyph_warnings(document.texts())))


def make_summary(subject: Subject, lab: str, full_name: str) -> Made:
    document = summary(subject, lab, full_name)
    return Made(as_pdf(document, {}), tuple(glyph_warnings(document.texts())))
