"""Wide tables, in which each laboratory or each point has its own columns."""

import itertools
import re
from collections import Counter
from dataclasses import replace

from common import vocabulary as v
from common.rows import EXTRA_NAMES
from participants.readers.fields.measurements import has_uncertainty
from participants.readers.layout.blocks import KEYS, Block, meanings, text_above
from participants.readers.layout.columns import Column
from participants.readers.layout.headings import FIGURES, Heading, is_qualifier, join_headings, parse_heading
from participants.readers.layout.remarks import Remarks, read_remarks

_OWN = (*FIGURES, "k", "unit", "uncertainty_unit", *EXTRA_NAMES, "date", "include")


def group_columns(block: Block, columns: list[Column]) -> list[Column] | None:
    """The columns with their groups, or None if this is not a wide table."""
    for attempt in (_two_rows, _one_row, _one_quantity):
        grouped = attempt(block, columns)
        if grouped:
            return [
                Column(c.index, c.cell, Heading()) if c.group and v.phrase(c.group.text) in v.SUMMARY else c
                for c in grouped
            ]
    return None


def _two_rows(block: Block, columns: list[Column]) -> list[Column] | None:
    """Labels over "x, U", or "Value" and "Uncertainty" over labels."""
    if len(block.band) < 2:
        return None
    top, *beneath = block.band
    if not any(meaning in FIGURES for meaning in meanings(top)) and not set(meanings(beneath[0])) & set(
        FIGURES
    ):
        return None
    grouped, running = [], top[0]
    for column in columns:
        above, below = top[column.index], [row[column.index] for row in beneath]
        running = above if above.text else running
        upper, lower = parse_heading(running.text), join_headings([cell.text for cell in below])
        if lower.meaning in _OWN and running.text and not upper.meaning:
            column = Column(column.index, below[0], lower, running)
        elif (
            upper.meaning in FIGURES
            and not lower.meaning
            and below[0].text
            and column.heading.meaning != "aside"
        ):
            if not (is_qualifier(below[0].text) and len(below[0].text) > 1):
                column = Column(column.index, running, upper, below[0])
        elif lower.meaning in KEYS:
            column = Column(column.index, below[0], lower)
        elif upper.meaning in KEYS and above.text and not column.heading.meaning:
            column = Column(column.index, above, upper)
        grouped.append(column)
    groups = {c.group.text for c in grouped if c.group and c.heading.meaning in ("value", "deviation")}
    return grouped if len(groups) > 1 else None


def _without(text: str, label: str) -> Heading:
    return parse_heading(re.sub(rf"(?<![^\W_]){re.escape(label)}(?![^\W_])", " ", text, count=1).strip(" _"))


def _label_of(text: str) -> tuple[str, Heading]:
    """ "NIS value / mm", "x NIS", "x (NIS)" or just "NIS"."""
    whole = parse_heading(text)
    if whole.meaning in ("value", "deviation") and whole.unit and not is_qualifier(whole.unit):
        return whole.unit, _without(text, whole.unit)
    if whole.meaning:
        return "", whole
    # The label is short, and each gap that is tried costs two parsings.
    for gap in re.finditer(r"[ _]+", text[:100]):
        before, after = text[: gap.start()], text[gap.end() :]
        for label, rest in ((before, after), (after, before)):
            heading = parse_heading(rest)
            if heading.meaning in FIGURES and is_qualifier(heading.unit):
                return (label, heading) if heading.meaning != "uncertainty" else ("", heading)
    label = re.sub(rf"\s*[(\[/,]\s*{re.escape(whole.unit)}[)\]]?$", "", text) if whole.unit else text
    return label, Heading("value", whole.unit if label != text else "")


def _one_row(block: Block, columns: list[Column]) -> list[Column] | None:
    """ "NIS, U, PTB, U" or "NIS value, NIS U, PTB value, PTB U"."""
    grouped = list(columns)
    for column, following in itertools.pairwise(columns):
        label, heading = _label_of(column.cell.text)
        if not label or grouped[column.index].group:
            continue
        uncertainty = _without(following.cell.text, label)
        if uncertainty.meaning == "uncertainty":
            group = column.cell._replace(text=label)
            grouped[column.index] = replace(column, heading=heading, group=group)
            grouped[following.index] = replace(following, heading=uncertainty, group=group)
            # Up to two more columns, such as k and the unit, may be the group's own. One that comes only once
            # in the table is shared by all.
            for further in columns[following.index + 1 : following.index + 3]:
                own = _without(further.cell.text, label)
                repeated = Counter(c.heading.meaning for c in columns)[own.meaning] != 1
                if own.meaning in FIGURES or own.meaning not in _OWN or not repeated:
                    break
                grouped[further.index] = replace(further, heading=own, group=group)
    left_over = any(c.heading.meaning in FIGURES and not c.group for c in grouped)
    return grouped if len({c.group for c in grouped if c.group}) > 1 and not left_over else None


def _only_factor(title: Remarks) -> str:
    if len(title.k) == 1:
        return next(iter(title.k))
    if title.standard and not title.k:
        return "1"
    return ""


def _one_quantity(block: Block, columns: list[Column]) -> list[Column] | None:
    """A block of values, of uncertainties or of x ± U, with only its title to say which."""
    summaries = [column.index for column in columns if v.phrase(column.cell.text) in v.SUMMARY]
    columns = [replace(c, heading=Heading("aside")) if c.index in summaries else c for c in columns]
    found = {column.heading.meaning for column in columns}
    if found & set(FIGURES) or not found & set(KEYS) or ("lab" in found and found & {"point", "nominal"}):
        return None
    title = text_above(block)
    words, stated = set(v.words(title)), read_remarks(block.title[-1:])
    # A table of scores or degrees of equivalence has the same shape, but holds no results.
    if re.search(r"\bE_?n\b", title) or words & {"equivalence", "scores"}:
        return None
    # The first rows show which columns hold x ± U.
    together = {i for row in block.rows[:20] for i, cell in enumerate(row) if has_uncertainty(cell.text)}
    if together and together <= set(summaries):
        return None  # readings, and their mean with its uncertainty
    if not together and (words & v.UNCERTAINTY or re.search(r"\b[uU]\b", title)):
        heading = Heading(
            "uncertainty",
            stated.unit("uncertainty", "value", ""),
            _only_factor(stated),
            relative=bool(words & v.RELATIVE),
        )
    else:
        heading = Heading("deviation" if words & v.DEVIATION else "value", stated.unit("value", ""))
    grouped = []
    for column in columns:
        label = block.band[0][column.index]
        # "K" among "J" and "L" is a laboratory's code, not a coverage factor.
        if label.text and (not column.heading.meaning or label.text in ("K", "N")):
            below = join_headings(["x", *(row[column.index].text for row in block.band[1:])])
            column = Column(column.index, label, replace(heading, unit=below.unit or heading.unit), label)
        grouped.append(column)
    return grouped if sum(bool(column.group) for column in grouped) > 1 else None
