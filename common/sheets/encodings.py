"""The encoding of a text file.

Statistical guessers misread short files. So a legacy code page is assumed only when it turns every unusual
byte into something that a results table in a western European language would hold.
"""

import codecs
import re
from typing import NamedTuple

from common.problems import Choice, InputError, Question, refusal
from common.translation import _

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Windows, the older Macs and DOS.
_WESTERN = ("cp1252", "mac_roman", "cp850")
_OFFERED = (*_WESTERN, "cp1250", "cp1251", "cp1253", "cp1254", "cp1256", "cp932", "gbk", "cp949")
_SMALL, _CAPITAL = "àáâãäçèéêëíîïñóôõöùúûüßœ", "ÀÁÂÃÄÇÈÉÊÍÑÓÔÕÖÚÜ"
# What a wrong code page leaves: a character outside these alphabets, three accented letters in a row, a
# capital or a symbol inside a word, UTF-8 read byte by byte (Ã©), or Á or Ê where the µ of a unit belongs.
_ODD = re.compile(
    rf"[^\x00-\x7f{_SMALL}{_CAPITAL}µ°±²³·×º©«»–—‘’“”…€‰Ø\xa0]"
    rf"|[{_SMALL}{_CAPITAL}]{{3}}|[a-z][{_CAPITAL}]|[ÂÃ][^\x00-\x7f]|[a-zA-Z][²³±°×©«Ø][a-z{_SMALL}]"
    rf"|[a-z][‘“…–—€‰][a-z]|(?<![a-zA-Z])[ÁÊ][mgVAC]\b"
)
# Without tabs, line and page breaks, the end-of-file mark of DOS and the ASCII separators, which text may
# hold.
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b]")


class Decoded(NamedTuple):
    text: str
    assumed: str = ""  # the code page, if the file does not say
    doubt: InputError | None = None  # to be raised if an unusual letter turns out to matter


def decode(data: bytes, encoding: str = "") -> Decoded:
    known = next((name for mark, name in _MARKS if data.startswith(mark)), "") or encoding or _wide(data)
    decoded = Decoded(_strictly(data, known)) if known else _undeclared(data)
    text = decoded.text.rstrip("\x00\x1a")
    if control := _CONTROL.search(text):
        raise refusal(
            _line(text.count("\n", 0, control.start())),
            _("The file holds binary data or control characters, so it is not a table of text."),
            _("Save it as CSV, xlsx, xls or ods."),
        )
    return decoded._replace(text=text)


def _line(breaks: int) -> str:
    return _("line %(line)s") % {"line": breaks + 1}


def _wide(data: bytes) -> str:
    """UTF-16 with no byte-order mark shows in its zero bytes."""
    # A table is mostly ASCII, of which every other byte is zero. Its first 200 characters tell.
    even, odd = data[:400:2], data[1:400:2]
    if odd.count(0) > len(odd) / 2 > even.count(0):
        return "utf-16-le"
    return "utf-16-be" if even.count(0) > len(even) / 2 > odd.count(0) else ""


def _strictly(data: bytes, encoding: str) -> str:
    try:
        # Python has these among its codecs, but they are escapes and not character sets.
        if codecs.lookup(encoding).name in ("punycode", "idna", "unicode-escape", "raw-unicode-escape"):
            raise LookupError
        text = data.decode(encoding)
        text.encode()
    except (LookupError, ValueError) as error:
        start = getattr(error, "start", None)
        raise refusal(
            "" if start is None else _line(data.count(b"\n", 0, start)),
            _("The file cannot be read in the encoding “%(encoding)s”.") % {"encoding": encoding},
            _("Choose its encoding, or save it as “CSV UTF-8”."),
            _question(data),
        ) from None
    return text


def _undeclared(data: bytes) -> Decoded:
    try:
        return Decoded(data.decode("utf-8"))
    except UnicodeDecodeError as error:
        place = _line(data.count(b"\n", 0, error.start))
    fitting = [name for name in _WESTERN if not _ODD.search(data.decode(name, "replace"))]
    # Windows is by far the commonest source, so it wins if it fits. Another must be the only one that does.
    if fitting and (fitting[0] == "cp1252" or len(fitting) == 1):
        return Decoded(data.decode(fitting[0]), fitting[0])
    doubt = refusal(
        place,
        _("The file is not in UTF-8, and its letters depend on which encoding it is in."),
        _("Choose the encoding, or save the file as “CSV UTF-8”."),
        _question(data),
    )
    return Decoded(data.decode("cp1252", "replace"), "cp1252", doubt)


def _question(data: bytes) -> Question:
    """Each choice shows the same words of the file, so that the person can pick the ones that read well."""
    # Three words, short enough for the label of a choice. Only the start of a large file is searched.
    sample = b" ".join([word for word in re.split(rb"[\s,;]", data[:200_000]) if not word.isascii()][:3])[:40]
    shown = {sample.decode(name, "replace"): name for name in reversed(_OFFERED)}
    choices = [Choice(name, f"{name}: {text}") for text, name in shown.items() if "\ufffd" not in text]
    choices.sort(key=lambda choice: _OFFERED.index(choice.value))
    return Question("encoding", _("Which of these reads correctly?"), tuple(choices), free=True)
