"""Any table file to sheets of cells. The content decides the format, whatever the file is called."""

import io
from zipfile import ZipFile

from common import limits
from common.problems import InputError, refusal
from common.sheets.cells import Sheet
from common.sheets.delimited import read_delimited
from common.sheets.encodings import Decoded, decode
from common.sheets.ods import read_ods
from common.sheets.xls import read_xls
from common.sheets.xlsx import read_xlsx
from common.translation import _

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_OTHERS = {b"%PDF": "PDF", b"\x89PNG": "PNG", b"\xff\xd8\xff": "JPEG", b"\x1f\x8b": "gzip", b"{\\rtf": "RTF"}


def read_cells(data: bytes, *, name: str, encoding: str = "") -> list[Sheet]:
    """The sheets that hold anything; there is at least one. Raises `InputError`."""
    content = open_file(data, encoding)
    if isinstance(content, Decoded) and content.doubt:
        raise content.doubt
    return sheets_of(content, name)


def open_file(data: bytes, encoding: str) -> Decoded | list[Sheet]:
    """A workbook's sheets, or the text of any other file."""
    limits.check_file_size(data)
    for mark, kind in _OTHERS.items():
        if data.startswith(mark):
            raise _wrong_kind(kind)
    if not data.startswith((_ZIP, _OLE)):
        return decode(data, encoding)
    try:
        return read_xls(data) if data.startswith(_OLE) else _unpack(data)
    except InputError:
        raise
    except Exception as error:  # the workbook libraries answer damage with errors of every class
        raise refusal(
            "",
            _("The workbook cannot be opened: it is damaged, incomplete or protected by a password."),
            _("Open it in a spreadsheet program and save it again as xlsx, without a password."),
        ) from error


def sheets_of(content: Decoded | list[Sheet], name: str) -> list[Sheet]:
    if isinstance(content, Decoded):
        if is_markup(content.text):
            raise _wrong_kind("HTML/XML")
        sheet = read_delimited(content.text, name)
        sheet.encoding = content.assumed
        content = [sheet] if sheet.rows else []
    if not content:
        raise refusal("", _("The file is empty."), _("Check that the right file was chosen and saved."))
    return content


def is_markup(text: str) -> bool:
    # Only the start is stripped, to spare a copy of the whole file.
    return text[:1000].lstrip("\ufeff \t\r\n").startswith("<")


def _wrong_kind(kind: str) -> InputError:
    return refusal(
        "",
        _("This is a %(kind)s file, not a table.") % {"kind": kind},
        _("Save the table as CSV, xlsx, xls or ods, or paste it."),
    )


def _unpack(data: bytes) -> list[Sheet]:
    with ZipFile(io.BytesIO(data)) as archive:
        members = archive.infolist()
        if len(members) > limits.ARCHIVE_MEMBERS:
            raise limits.exceeded(
                _("The file has more than the limit of %(limit)s parts."), limits.ARCHIVE_MEMBERS
            )
        # ZipFile never gives more than a member's declared size, so the declaration can be trusted.
        if sum(member.file_size for member in members) > limits.UNPACKED_BYTES:
            raise limits.exceeded(
                _("Unpacked, the file is larger than the limit of %(limit)s MB."),
                limits.UNPACKED_BYTES // 10**6,
            )
        names = archive.namelist()
        if "xl/workbook.xml" in names:
            return read_xlsx(data, archive)
        if "mimetype" in names and b"opendocument.spreadsheet" in archive.read("mimetype"):
            styles = io.BytesIO(archive.read("styles.xml")) if "styles.xml" in names else None
            with archive.open("content.xml") as content:
                return read_ods(content, styles)
    kinds = {"word/document.xml": "Word", "xl/workbook.bin": "xlsb", "content.xml": "OpenDocument"}
    raise _wrong_kind(next((kind for member, kind in kinds.items() if member in names), "ZIP"))
