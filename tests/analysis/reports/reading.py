"""Reading made files back, with other programs than those that wrote them."""

import io
import re
import subprocess

import docx
import pypdfium2
from docx.table import Table

from tests.support.services import program


def tidy(text):
    return re.sub(r"[^\S\n]+", " ", re.sub("[\u202f\u200b\u200e\u2060\r]", "", text)).replace("−", "-")


def pdf_pages(data):
    with pypdfium2.PdfDocument(data) as pdf:
        return [tidy(page.get_textpage().get_text_range()) for page in pdf]


def pdf_text(data):
    return " ".join(" ".join(pdf_pages(data)).split())


def pdf_tables(data):
    """The lines after each caption, as far as the next caption."""
    text = re.sub(r"(?<=: En)\n ?", " ", "\n".join(pdf_pages(data)))  # PDFium ends a line at a subscript
    pieces = re.split(r"^Table \d+\. ", text, flags=re.MULTILINE)[1:]
    return [[line.strip() for line in piece.split("\n")] for piece in pieces]


def word_tables(data):
    """Each numbered table as its caption and its rows, a line each."""
    tables, caption = [], ""
    for item in docx.Document(io.BytesIO(data)).iter_inner_content():
        if not isinstance(item, Table):
            caption = tidy(item.text)
        elif found := re.match(r"Table \d+\. (.*)", caption):
            rows = [tidy(" ".join(cell.text for cell in row.cells)).strip() for row in item.rows]
            tables.append([found[1], *rows])
            caption = ""
    return tables


def word_text(data):
    body = docx.Document(io.BytesIO(data)).element.body
    return tidy(" ".join("".join(p.xpath(".//w:t/text()")) for p in body.xpath(".//w:p")))


def libreoffice(files, form, folder):
    """Converts the files, with a profile of its own."""
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [program("soffice"), profile, "--headless", "--convert-to", form, "--outdir", folder / "out"]
    subprocess.run([*command, *files], check=True, capture_output=True, timeout=300)
    return [folder / "out" / f"{file.stem}.{form}" for file in files]
