"""The number styles of an OpenDocument spreadsheet, written as the format codes that other workbooks use."""

import math
import re

_KINDS = ("number-style", "percentage-style", "currency-style")
# Styles inherit from one another. Real chains are a few long, and a damaged file may hold a circle.
_LONGEST_CHAIN = 20
_MOST_PLACES = 30


class Formats:
    """Give it every element of styles.xml and content.xml, and ask it for a cell style's format."""

    def __init__(self) -> None:
        self.codes: dict[str, str] = {}
        self.conditions: dict[str, list[tuple[str, str]]] = {}  # each with the number style that then applies
        self.cell_styles: dict[str, tuple[str, str]] = {}  # its number style, and its parent
        self.current = self.kind = ""
        self.words: str | None = None
        self.found: dict[str, str] = {}

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if name in _KINDS:
            self.current, self.kind = attributes.get("style:name", ""), name
            self.codes[self.current], self.conditions[self.current] = "", []
        elif name == "style" and attributes.get("style:family") == "table-cell":
            own, parent = (attributes.get(f"style:{key}-style-name", "") for key in ("data", "parent"))
            self.cell_styles[attributes.get("style:name", "")] = own, parent
        elif self.current:
            self._part(name, attributes)

    def _part(self, name: str, attributes: dict[str, str]) -> None:
        if name == "number":
            self.codes[self.current] += _digits(attributes)
        elif name == "scientific-number":
            self.codes[self.current] += "0.0E+00"
        elif name == "fraction":
            self.codes[self.current] += "# ?/?"
        elif name in ("text", "currency-symbol", "embedded-text"):
            self.words = ""
        elif name == "map":
            condition = attributes.get("style:condition", "").removeprefix("value()").replace("!=", "<>")
            self.conditions[self.current].append((condition, attributes.get("style:apply-style-name", "")))

    def text(self, text: str) -> None:
        if self.words is not None:
            self.words += text

    def end(self, name: str) -> None:
        if name in _KINDS:
            self.current = ""
        elif self.words is not None and name in ("text", "currency-symbol", "embedded-text"):
            # Only in a percentage style does the sign multiply by a hundred.
            bare = "%" if self.kind == "percentage-style" else ""
            code = "".join(sign if sign in bare else f"\\{sign}" for sign in self.words)
            if name == "embedded-text":  # it stands among the digits, so one must follow it
                digits = self.codes[self.current]
                commas = re.search(r",*$", digits)
                assert commas
                self.codes[self.current] = f"{digits[: commas.start()]}{code}#{commas[0]}"
            else:
                self.codes[self.current] += code
            self.words = None

    def of(self, cell_style: str) -> str:
        """Empty if the style has no number format."""
        if cell_style not in self.found:
            own, parent = "", cell_style
            for _step in range(_LONGEST_CHAIN):
                if not own:
                    own, parent = self.cell_styles.get(parent, ("", ""))
            sections = [f"[{test}]{self.codes.get(name, '')}" for test, name in self.conditions.get(own, [])]
            self.found[cell_style] = ";".join([*sections[:2], self.codes.get(own, "")])
        return self.found[cell_style]


def _digits(attributes: dict[str, str]) -> str:
    places = attributes.get("number:decimal-places", "0")
    for name in ("number:min-decimal-places", "loext:min-decimal-places"):
        places = attributes.get(name, places)
    thousands = round(math.log10(float(attributes.get("number:display-factor", 1))) / 3)
    return "0." + "0" * min(int(places), _MOST_PLACES) + "," * thousands
