"""What a document is made of. Everything is numbered here, so that the PDF and the Word file agree."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from analysis.reports.document.latex import leaves_of, read_latex
from analysis.reports.document.notation import Node, parse
from analysis.reports.document.text import Name, Rich, Span, Target, Text, joined, plain

_SHORT_OPENING = 500  # characters


@dataclass(frozen=True)
class Heading:
    text: Text
    level: int = 1  # 0 is a heading of the front matter; the contents list levels 1 and 2, and not 3
    number: str = ""


@dataclass(frozen=True)
class Paragraph:
    text: Text
    style: str = "body"  # or lead (kept with what follows), item, note, code, title, subtitle, centred


@dataclass(frozen=True)
class ListItem:
    """A paragraph in one of the pilot's lists."""

    text: Text
    depth: int  # from 0
    series: int  # the same for the items of one list
    ordinal: int | None = None  # None for a bullet
    continues: bool = False  # a further paragraph of its item, which has no marker


@dataclass(frozen=True)
class Equation:
    source: str  # see `notation`, or `latex` for the pilot's
    number: int
    is_latex: bool = False

    @property
    def formula(self) -> Node:
        return read_latex(self.source) if self.is_latex else parse(self.source)


@dataclass(frozen=True)
class Cell:
    text: Text
    mark: str = ""  # a sign that the table's note explains
    span: int = 1


Cells = Sequence[Cell | Text]


@dataclass(frozen=True, kw_only=True)
class Table:
    number: int | None
    caption: Text
    align: str  # "l" or "r" for each column
    head: list[list[Cell]]
    rows: list[list[Cell]]
    note: Text


@dataclass(frozen=True)
class Marker:
    place: str  # a laboratory, or an ISO date in a chart against time
    value: float
    bar: float | None
    filled: bool = True
    arms: tuple[float, float] | None = None  # below the value and above it, in place of ±bar
    label: str = ""  # beside it, in a chart against time


@dataclass(frozen=True, kw_only=True)
class Chart:
    axis: str
    symbol: str = ""  # in italics, before `axis`
    markers: Sequence[Marker]
    band: float | None = None  # about zero
    window: tuple[float, float] | None = None  # the ends of the axis, if something lies beyond them
    groups: Sequence[tuple[str, int]] = ()  # a title for each run of so many markers
    dated: bool = False
    line: Sequence[Marker] = ()  # a fitted line, whose bars make its band


@dataclass(frozen=True)
class Figure:
    number: int
    caption: Text
    chart: Chart


@dataclass(frozen=True, kw_only=True)
class Picture:
    """An upload. It is numbered with the figures; one with no number, such as a logo, has no caption."""

    number: int | None
    caption: Text
    file_name: str  # the same for the same picture, and ending in .png or .jpg
    width: float  # in mm
    read: Callable[[], bytes]


@dataclass(frozen=True)
class Contents:
    pass


@dataclass(frozen=True)
class PageBreak:
    pass


Block = Heading | Paragraph | ListItem | Equation | Table | Figure | Picture | Contents | PageBreak


def reference_text(kind: str, numbers: Sequence[int]) -> str:
    """ "Table 4", "Figures 2 and 3", or "Tables 4 to 7" for one that had to be split."""
    shown = [f"({number})" if kind == "equation" else str(number) for number in numbers]
    word = kind.capitalize()
    if len(shown) == 1:
        return f"{word}\u00a0{shown[0]}"
    if len(shown) > 2 and numbers[-1] - numbers[0] == len(numbers) - 1:
        return f"{word}s\u00a0{shown[0]} to {shown[-1]}"
    return f"{word}s\u00a0{', '.join(shown[:-1])} and {shown[-1]}"


@dataclass(kw_only=True)
class Document:
    title: str
    author: str
    date: str
    header: str
    marking: str  # on every page: "CONFIDENTIAL" for a draft
    footer: str
    one_page: bool = False  # the type shrinks to fit, as far as it stays legible
    blocks: list[Block] = field(default_factory=list)
    named: dict[Target, list[int]] = field(default_factory=dict)  # the numbers that go by each name
    pilots_numbers: dict[str, list[str]] = field(default_factory=dict)  # see `Writing.numbers`
    _verbatim: dict[int, Block] = field(default_factory=dict)  # by id, as equal blocks may differ in this
    _counts: Counter[str] = field(default_factory=Counter)
    _chapter: str = ""

    def _next(self, name: str) -> int:
        self._counts[name] += 1
        return self._counts[name]

    def numbered(self, kind: str, name: Name | None = None) -> int:
        """Takes the next number of a "table", "figure", "equation" or "list"."""
        number = self._next(kind)
        if name:
            self.named.setdefault(Target(kind, name), []).append(number)
        return number

    @property
    def next_table(self) -> int:
        return self._counts["table"] + 1

    def refer_to_tables(self, first: int, last: int) -> Rich:
        numbers = list(range(first, last + 1))
        target = Target("table", Name(f"{first} to {last}"))
        self.named[target] = numbers
        return (Span(reference_text("table", numbers), refers=target),)

    @property
    def table_below(self) -> Rich:
        """ "Table 4", for the one that is added next."""
        return self.refer_to_tables(self.next_table, self.next_table)

    @property
    def chapter_number(self) -> str:
        return self._chapter

    def chapter(self, title: Text, *, appendix: bool = False) -> None:
        if appendix:
            rounds, letter = divmod(self._next("appendix") - 1, 26)
            self._chapter = chr(65 + letter) * (rounds + 1)  # AA follows Z
            opening = f"Appendix {self._chapter}. "
            self.blocks.append(Heading(opening + title if isinstance(title, str) else joined(opening, title)))
        else:
            self._chapter = str(self._next("chapter"))
            self.blocks.append(Heading(title, 1, self._chapter))

    def section(self, title: Text) -> None:
        self.blocks.append(Heading(title, 2, f"{self._chapter}.{self._next(f'in {self._chapter}')}"))

    def say(self, text: Text, style: str = "body") -> None:
        if plain(text).strip():
            self.blocks.append(Paragraph(text, style))

    def prose(self, text: str) -> None:
        with self.verbatim():
            for paragraph in "\n".join(line.strip() for line in text.splitlines()).split("\n\n"):
                self.say(paragraph.strip())

    @contextmanager
    def verbatim(self) -> Iterator[None]:
        """What is added inside is a person's own words, which nothing may reword."""
        start = len(self.blocks)
        yield
        self._verbatim |= {id(block): block for block in self.blocks[start:]}

    def is_verbatim(self, block: Block) -> bool:
        return id(block) in self._verbatim

    def equation(self, source: str, *, name: Name | None = None) -> None:
        self.blocks.append(Equation(source, self.numbered("equation", name)))

    def table(
        self,
        caption: Text,
        align: str,
        head: Iterable[Cells],
        rows: Iterable[Cells],
        note: Text = "",
        *,
        name: Name | None = None,
    ) -> None:
        """One with no caption has no number. One with no rows says so, as the text may refer to it."""
        rows = list(rows)
        if not rows:
            align, head, rows = "l", [], [["There is nothing to list."]]
        number = self.numbered("table", name) if caption else None
        self.blocks.append(
            Table(
                number=number, caption=caption, align=align, head=_cells(head), rows=_cells(rows), note=note
            )
        )

    @contextmanager
    def announcing(self, what: Text) -> Iterator[None]:
        """Puts "Tables 4 to 7 give `what`" before the tables that are added inside, if there are any."""
        position, first = len(self.blocks), self.next_table
        yield
        if (last := self.next_table - 1) >= first:
            verb = " give " if last > first else " gives "
            self.blocks.insert(
                position, Paragraph(joined(self.refer_to_tables(first, last), verb, what), "lead")
            )

    def keeps_with_next(self, position: int) -> bool:
        """Whether a page must not end after this block."""
        match self.blocks[position : position + 3]:
            case [Paragraph(style="lead"), *_] | [Table(), Figure(), *_] | [Equation(), Equation(), *_]:
                return True
            case [Paragraph(style="body"), Equation(is_latex=True) | ListItem(), *_]:
                return True
            case [Paragraph(style=first), Paragraph(style="item"), *rest]:
                # A list stays with the sentence before it, and its last item is never alone.
                return first != "item" or not any(getattr(each, "style", "") == "item" for each in rest)
        return False

    def keep_openings_with_tables(self) -> None:
        """A heading and a few lines are not left at the foot of a page when their table starts the next."""
        opening: list[tuple[int, Paragraph]] | None = None
        for position, block in enumerate(self.blocks):
            if isinstance(block, Heading):
                opening = []
            elif isinstance(block, Paragraph) and block.style in ("body", "lead") and opening is not None:
                opening.append((position, block))
            else:
                is_short = opening and sum(len(plain(each.text)) for _, each in opening) < _SHORT_OPENING
                if opening and is_short and isinstance(block, Table):
                    for at, each in opening:
                        self.blocks[at] = replace(each, style="lead")
                opening = None

    def figure(self, caption: Text, chart: Chart, *, name: Name | None = None) -> None:
        self.blocks.append(Figure(self.numbered("figure", name), caption, chart))

    def settle_references(self) -> None:
        """Call it last. A reference to something that this document lacks keeps the text that it has."""

        def settled_span(span: Span) -> Span:
            if span.refers is None or span.refers not in self.named:
                return span._replace(refers=None)
            return span._replace(text=reference_text(span.refers.kind, self.named[span.refers]))

        def settled(text: Text) -> Text:
            if isinstance(text, str) or not any(span.refers for span in text):
                return text
            return tuple(map(settled_span, text))

        for position, block in enumerate(self.blocks):
            if isinstance(block, Heading | Paragraph | ListItem):
                self.blocks[position] = replace(block, text=settled(block.text))
            elif isinstance(block, Figure | Picture):
                self.blocks[position] = replace(block, caption=settled(block.caption))
            elif isinstance(block, Table):
                self.blocks[position] = replace(
                    block, caption=settled(block.caption), note=settled(block.note)
                )
                for row in block.head + block.rows:
                    row[:] = [c if isinstance(c.text, str) else replace(c, text=settled(c.text)) for c in row]

    def texts(self) -> Iterator[str]:
        yield from (self.header, self.marking, self.footer)
        for block in self.blocks:
            if isinstance(block, Heading | Paragraph | ListItem):
                yield plain(block.text)
            elif isinstance(block, Picture):
                yield plain(block.caption)
            elif isinstance(block, Equation) and block.is_latex:
                yield leaves_of(block.formula)
            elif isinstance(block, Table):
                yield from (plain(block.caption), plain(block.note))
                yield from (plain(cell.text) for row in block.head + block.rows for cell in row)
            elif isinstance(block, Figure):
                yield from (plain(block.caption), block.chart.axis)
                yield from (marker.place for marker in block.chart.markers)
                yield from (title for title, _count in block.chart.groups)


def _cells(rows: Iterable[Cells]) -> list[list[Cell]]:
    return [[each if isinstance(each, Cell) else Cell(each) for each in row] for row in rows]
