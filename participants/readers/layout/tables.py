"""A sheet to records, whether its table is long, wide or on its side."""

from collections import defaultdict
from dataclasses import dataclass, field, replace

from common import limits
from common.problems import Problem
from common.sheets.cells import Cell, Sheet
from common.translation import _
from common.vocabulary import is_missing
from participants.readers.fields.censored import is_not_detected
from participants.readers.fields.measurements import has_uncertainty
from participants.readers.layout.blocks import (
    KEYS,
    Block,
    Line,
    filled,
    has_figures,
    is_plain,
    split_blocks,
    text_above,
)
from participants.readers.layout.columns import Column, LayoutError, apply_mapping, choose, columns_of
from participants.readers.layout.doubts import Doubts
from participants.readers.layout.headings import FIGURES
from participants.readers.layout.lines import Lines, is_literal, sort_lines
from participants.readers.layout.paired_blocks import pair_blocks, with_sure_columns
from participants.readers.layout.qualifiers import check_remarks
from participants.readers.layout.remarks import Remarks, for_each_table, read_remarks
from participants.readers.layout.skipped import seems_results
from participants.readers.layout.stated import stated_for
from participants.readers.layout.unused import account_for
from participants.readers.layout.wide import group_columns
from participants.readers.options import ReadOptions
from participants.readers.records import Record, Stated


@dataclass(slots=True)
class Table:
    records: list[Record] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    labelled: bool = False  # it names points or laboratories, as a budget or a log of readings does not
    results: int = 0  # the records that hold a value
    blanks: int = 0  # the places of a wide table that hold nothing, and so have no record


@dataclass(slots=True)
class _Layout:
    block: Block
    groups: list[tuple[Cell | None, dict[str, Column]]]
    unused: list[Column]
    lines: Lines
    literal: bool

    @property
    def labelled(self) -> bool:
        return any(key in self.groups[0][1] for key in KEYS)


def read_table(sheet: Sheet, options: ReadOptions) -> Table:
    """Raises `LayoutError` if the columns are not recognised."""
    try:
        return _read(sheet, blocks_of(sheet, options), [], options)
    except LayoutError as error:
        rows = [row for row in sheet.rows if len(filled(row)) > 1]
        # Try it on its side, where each row becomes a column, unless the person has said how it lies.
        if options.columns or options.header_row is not None or not 0 < len(rows) <= limits.COLUMNS:
            raise
        aside = [row for row in sheet.rows if len(filled(row)) == 1]
        turned = [list(column) for column in zip(*rows, strict=True) if filled(list(column))]
        try:
            return _read(replace(sheet, separator=""), split_blocks(turned), aside, options, turned=True)
        except LayoutError:
            raise error from None


def blocks_of(sheet: Sheet, options: ReadOptions) -> list[Block]:
    blocks = split_blocks(sheet.rows, options.header_row)
    if not blocks and options.header_row:
        raise LayoutError("", _("Row %(row)s holds no headings.") % {"row": options.header_row})
    if options.columns and options.header_row is None:
        return split_blocks(sheet.rows, likely_header_row(sheet, blocks))
    return blocks


def likely_header_row(sheet: Sheet, blocks: list[Block]) -> int:
    """The headings of the largest block, or else the row over the first figures; 0 if there is none."""
    if blocks:
        found = [block for block in blocks if any(c.heading.meaning in FIGURES for c in columns_of(block))]
        return (found[0] if found else max(blocks, key=lambda block: len(block.rows))).band[0][0].row
    # Titles fill a cell or two, and the table most of its width, though a few cells may be empty. The first
    # hundred rows show that width.
    widest = max(len(filled(row)) for row in sheet.rows[:100])
    first = next(row for row in sheet.rows if len(filled(row)) > widest * 0.6)
    return 0 if has_figures(first) else first[0].row


def _read(
    sheet: Sheet, blocks: list[Block], aside: list[Line], options: ReadOptions, turned: bool = False
) -> Table:
    layouts, failures = [], []
    for block in blocks:
        try:
            layouts.append(_layout(block, sheet, options))
        except LayoutError as error:
            failures.append((block, error))
    if not layouts:
        if failures:
            raise max(failures, key=lambda pair: len(pair[0].rows))[1]
        raise LayoutError(sheet.rows[0][0].row_place, _("No row of headings was recognised."))
    table = Table(labelled=any(layout.labelled for layout in layouts))
    skipped = [layout.block for layout in layouts if table.labelled and not layout.labelled]
    layouts = [layout for layout in layouts if layout.labelled or not table.labelled]
    for block, failure in failures:
        found = {column.heading.meaning for column in columns_of(block)}
        if found & set(KEYS) and found & set(FIGURES) and any(has_figures(row) for row in block.rows):
            raise failure
        skipped.append(block)
    doubts = Doubts(options, table.problems)
    for block in skipped:
        if seems_results(block.band + block.rows, text_above(block)):
            doubts.about_table(block.band[0])
        # Rows of a cell or two in a skipped table may be footnotes, such as “k: | 2”.
        aside += block.title + [row for row in block.band + block.rows if len(filled(row)) < 3]
        table.notes.append(_("The table at %(place)s was skipped.") % {"place": block.band[0][0].row_place})
    around = aside + [row for layout in layouts for row in layout.block.title + layout.lines.remarks]
    remarks = read_remarks(around, sheet.separator)
    if len(around) > len(aside):
        # Cut short, here and for the unused columns, so that a note stays a line or two.
        numbers = ", ".join(str(row[0].row) for row in around[len(aside) :][:30])
        table.notes.append(_("Rows read as titles or remarks: %(rows)s.") % {"rows": numbers})
    for layout, own in zip(layouts, _remarks_of_each(layouts, remarks, sheet), strict=True):
        _collect(layout, own, table, turned, options)
        if not turned:
            check_remarks(layout.block.title, layout.lines, layout.groups[0][1], layout is layouts[0], doubts)
    table.records = with_sure_columns(pair_blocks(table.records, table.problems), doubts)
    given = any("uncertainty" in r.cells or has_uncertainty(r["value"].text) for r in table.records)
    if table.records and not given and not options.columns:
        raise LayoutError(
            layouts[0].block.band[0][0].row_place, _("No column of uncertainties was recognised.")
        )
    labs = [record["lab"].text for record in table.records if "point" not in record.cells]
    place = layouts[0].block.band[0][0].row_place
    if len(labs) > 1 and not any(labs) and not options.lab and layouts[0].unused:
        raise LayoutError(place, _("No column of laboratories or of points was recognised."))
    # Once the person has said what the columns hold, each row can be matched to its point.
    may_hold_points = layouts[0].unused and not (options.points and options.columns)
    if may_hold_points and ((labs and len(options.points) > 1) or len(set(labs)) < len(labs)):
        raise LayoutError(place, _("No column of points was recognised."))
    return table


def _remarks_of_each(layouts: list[_Layout], remarks: Remarks, sheet: Sheet) -> list[Remarks]:
    if len(layouts) == 1:
        return [remarks]
    if all("value" in layout.groups[0][1] for layout in layouts):
        return for_each_table([layout.block.title for layout in layouts], remarks, sheet.separator)
    # A block of values and the block of their uncertainties are one table.
    return [replace(remarks, labelled=read_remarks(layout.block.title).labelled) for layout in layouts]


def _layout(block: Block, sheet: Sheet, options: ReadOptions) -> _Layout:
    columns, doubts = columns_of(block), Doubts(options)
    if options.columns:
        columns = apply_mapping(columns, options.columns)
    if set(options.columns.values()) <= {"ignore"}:
        columns = group_columns(block, columns, doubts) or columns
    asked = {point.deviation for point in options.points}
    deviations = asked.pop() if len(asked) == 1 else None
    members: dict[str, list[Column]] = defaultdict(list)
    for column in columns:
        members[column.group.text if column.group else ""].append(column)
    shared = members.pop("", [])
    groups = [(own[0].group, choose(shared + own, block, deviations)) for own in members.values()]
    groups = groups or [(None, choose(shared, block, deviations))]
    place = block.band[0][0].row_place
    for group, chosen in groups:
        if "value" not in chosen and not (group and "uncertainty" in chosen):
            raise LayoutError(place, _("No column of values was recognised."))
        if group and ("lab" in chosen) == bool({"point", "nominal"} & set(chosen)):
            raise LayoutError(place, _("It is not clear whether the columns are laboratories or points."))
    used = {column.index: column for group, chosen in groups for column in chosen.values()}
    lines = sort_lines(block, list(used.values()), sheet, options)
    unused = [column for column in columns if column.index not in used]
    account_for(unused, list(used.values()), lines.results, doubts)
    lines.problems[:0] = doubts.problems
    unused = [c for c in unused if c.cell.text or any(row[c.index].text for row in lines.results)]
    return _Layout(block, groups, unused, lines, is_literal(block, sheet))


def _collect(layout: _Layout, remarks: Remarks, table: Table, turned: bool, options: ReadOptions) -> None:
    table.notes += layout.lines.notes
    table.problems += layout.lines.problems
    rows, (first_group, first) = layout.lines.results, layout.groups[0]
    if first_group is None and not turned:
        table.notes += [
            text % {"name": first[meaning].name}
            for meaning, text in (
                ("value", _("The values were read from column %(name)s.")),
                ("uncertainty", _("The uncertainties were read from column %(name)s.")),
            )
            if meaning in first and first[meaning].cell.text != meaning
        ]
    if layout.unused and turned:
        numbers = ", ".join(str(column.cell.row) for column in layout.unused[:20])
        table.notes.append(_("Rows not used: %(rows)s.") % {"rows": numbers})
    elif layout.unused:
        names = ", ".join(column.name for column in layout.unused[:20])
        table.notes.append(_("Columns not used: %(names)s.") % {"names": names})
    labs = {row[first["lab"].index].text for row in rows} - {""} if "lab" in first else set()
    labs |= {group.text for group, chosen in layout.groups if group and "lab" not in first}
    plans: list[tuple[dict[str, int], dict[str, Cell], Stated]] = []
    for group, chosen in layout.groups:
        indices = {meaning: column.index for meaning, column in chosen.items()}
        if "point" not in indices and "nominal" in indices:
            indices["point"] = indices.pop("nominal")
            if "nominal_unit" in indices:
                indices["point_unit"] = indices.pop("nominal_unit")
        fixed = {f"titled_{meaning}": cell for meaning, cell in remarks.labelled.items()}
        if group:
            key, other = ("lab", "point") if "lab" in indices else ("point", "lab")
            # On its side, the corner's heading names what runs along the top.
            if turned and chosen.get(key, chosen.get("nominal")).cell.column == group.column:  # type: ignore[union-attr]
                indices[other], other = indices.pop(key), key
            fixed[other] = group
            # Under a heading of its own a column surely holds values, though its uncertainties may be unread.
            is_headed = "value" in chosen and chosen["value"].cell.row != group.row and not turned
            if not is_headed or any(
                has_figures([rows[0][c.index]])
                for c in layout.unused
                if rows and c.index > chosen["value"].index
            ):
                fixed["group"] = group
        stated = stated_for(chosen, remarks, labs, table.notes, {point.unit for point in options.points})
        plans.append((indices, fixed, replace(stated, plain=is_plain(layout.block), literal=layout.literal)))
    for row in rows:
        for indices, fixed, stated in plans:
            cells = {meaning: row[index] for meaning, index in indices.items()} | fixed
            figure = cells.get("value") or cells["uncertainty"]
            # Most of a large wide table may be blank, and only what is there counts towards the limit.
            if first_group and _is_blank(cells):
                table.blanks += "value" in cells
                continue
            table.results += not is_missing(cells["value"].text) if "value" in cells else 0
            limits.check_results(table.results)
            table.records.append(
                Record(cells, stated, figure.place if first_group or turned else figure.row_place)
            )


def _is_blank(cells: dict[str, Cell]) -> bool:
    """A dash for a value is kept where the uncertainty stands in another block, to be paired with it."""
    if "uncertainty" not in cells or ("value" in cells and is_not_detected(cells["value"].text)):
        return not cells["value"].text
    return all(is_missing(cells[meaning].text) for meaning in ("value", "uncertainty") if meaning in cells)
