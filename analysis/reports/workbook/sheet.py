"""Writing rows, in such a way that text is never taken for a formula, a number or a link."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from analysis.engine import rounding
from analysis.reports.document.glyphs import storable


class Number(NamedTuple):
    """Stored in full, and shown to match an uncertainty."""

    value: float | None
    match: float | None = None
    places: int | None = None


class Formula(NamedTuple):
    source: str
    places: int | None = None
    is_array: bool = False


Entry = str | bool | float | Number | Formula | None


def places_of(uncertainty: float | None) -> int | None:
    return max(0, rounding.places_for(uncertainty)) if uncertainty else None


class Sheet:
    """Filled from the top down, so that a finished row leaves memory."""

    def __init__(self, book: Any, name: str, marking: str, widths: Sequence[float]) -> None:
        self.book, self.name, self.cells = book, name, book.add_worksheet(name)
        self.written = 0
        self._formats: dict[object, Any] = {}
        self.cells.set_landscape()
        self.cells.set_paper(9)  # A4
        self.cells.fit_to_pages(1, 0)
        self.cells.set_header(f"&L&A&R{marking}")
        self.cells.set_footer("&RPage &P of &N")
        for column, width in enumerate(widths):
            self.cells.set_column(column, column, width)
        self.cells.set_column(len(widths), 500, 13)

    def _format(self, **settings: object) -> Any:
        key = tuple(settings.items())
        if key not in self._formats:
            self._formats[key] = self.book.add_format(settings)
        return self._formats[key]

    def _shown(self, places: int | None, look: dict[str, object]) -> Any:
        digits = "General" if places is None or places > 15 else f"0.{'0' * places}".rstrip(".")
        return self._format(num_format=digits, **look)

    def row(self, *entries: Entry, **look: object) -> int:
        """Returns the row's number as a formula would give it."""
        for column, entry in enumerate(entries):
            at = self.written, column
            if isinstance(entry, bool):
                entry = "yes" if entry else "no"
            if isinstance(entry, str):
                # An indent keeps words clear of the figure on their left.
                self.cells.write_string(*at, storable(entry), self._format(indent=min(column, 1), **look))
            elif isinstance(entry, Formula):
                # With no stored value, whatever the reader sees was computed by their own spreadsheet.
                source = f"{{={entry.source}}}" if entry.is_array else f"={entry.source}"
                scientific = self._format(num_format="0.000E+00", **look)
                shown = scientific if entry.places is None else self._shown(entry.places, look)
                self.cells.write_formula(*at, source, shown, "")
            elif entry is not None:
                number = entry if isinstance(entry, Number) else Number(entry)
                if number.value is not None:
                    places = places_of(number.match) if number.places is None else number.places
                    self.cells.write_number(*at, number.value, self._shown(places, look))
        self.written += 1
        return self.written

    def head(self, *titles: str) -> int:
        self.cells.set_row(self.written, 32)
        return self.row(*titles, bold=True, bg_color="#EEEEEE", text_wrap=True, valign="top", bottom=1)

    def table(self, rows: Sequence[dict[str, Entry]]) -> None:
        """Leaves out the columns in which there is nothing."""

        def is_empty(entry: Entry) -> bool:
            return entry is None or entry == "" or (isinstance(entry, Number) and entry.value is None)

        titles = [
            title for title in (rows[0] if rows else ()) if not all(is_empty(row[title]) for row in rows)
        ]
        if titles:
            self.head(*titles)
            self.cells.freeze_panes(self.written, 0)
            self.cells.repeat_rows(self.written - 1)
            self.cells.autofilter(self.written - 1, 0, self.written - 1 + len(rows), len(titles) - 1)
        for row in rows:
            self.row(*(row[title] for title in titles))
