"""XML read within limits, with no entities and no outside references."""

from collections.abc import Callable
from typing import IO
from xml.parsers import expat

from common import limits
from common.problems import refusal
from common.translation import _


def walk(
    stream: IO[bytes],
    start: Callable[[str, dict[str, str]], object] | None = None,
    end: Callable[[str], object] | None = None,
    text: Callable[[str], object] | None = None,
    most_elements: int = 4 * limits.CELLS,  # a cell takes several: itself, its formula, its value or text
) -> None:
    """Call back for each part of a document. Element names come without their prefix."""
    depth = elements = 0

    def opened(name: str, attributes: dict[str, str]) -> None:
        nonlocal depth, elements
        depth += 1
        elements += 1
        if depth > limits.XML_DEPTH:
            raise limits.exceeded(
                _("The XML is nested deeper than the limit of %(limit)s."), limits.XML_DEPTH
            )
        if elements > most_elements:
            raise limits.exceeded(_("The XML has more than the limit of %(limit)s elements."), most_elements)
        if start:
            start(name.rpartition(":")[2], attributes)

    def closed(name: str) -> None:
        nonlocal depth
        depth -= 1
        if end:
            end(name.rpartition(":")[2])

    def forbid(*arguments: object) -> None:
        raise refusal(
            "",
            _("The XML declares a document type (DTD), which is not accepted."),
            _("Remove the DOCTYPE declaration."),
        )

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = opened, closed
    parser.CharacterDataHandler = text
    parser.StartDoctypeDeclHandler = forbid
    try:
        # Large pieces: expat scans an unfinished tag again from its start for each one.
        while piece := stream.read(4_000_000):
            parser.Parse(piece)
        parser.Parse(b"", True)
    except (expat.ExpatError, LookupError, ValueError) as error:
        raise refusal(
            _("line %(line)s") % {"line": parser.CurrentLineNumber},
            _("The XML is damaged (%(reason)s).") % {"reason": error},
            _("Save or export the file again."),
        ) from None
