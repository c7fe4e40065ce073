"""Wide tables, in which each laboratory or each point has its own columns."""

import itertools
import re
from collections import Counter
from dataclasses import replace

from common import vocabulary as v
from common.quantities.units import is_known
from common.rows import EXTRA_NAMES
from common.sheets.cells import is_broken
from common.translation import _
from participants.readers.fields.measurements import has_uncertainty, looks_numeric
from participants.readers.layout.blocks import KEYS, Block, Line, meanings, text_above
from participants.readers.layout.doubts import IGNORE, Doubts
from participants.readers.layout.evidence import is_date, looks_like_result
from participants.readers.layout.headings import FIGURES, Heading, is_qualifier, join_headings, parse_heading
from participants.readers.layout.keywords import sample_of, with_names_restored
from participants.readers.layout.meanings import Column, left_out
from participants.readers.layout.remarks import Remarks, read_remarks
from participants.readers.layout.skipped import is_of_scores
from participants.readers.layout.summaries import column_verdict, kind_of, known_names
from participants.readers.options import ReadOptions

_OWN = (*FIGURES, "k", "unit", "uncertainty_unit", *EXTRA_NAMES, "date", "include")


def group_columns(block: Block, columns: list[Column], doubts: Doubts | None = None) -> list[Column] | None:
    """The columns with their groups, or None if this is not a wide table."""
    doubts = doubts or Doubts(ReadOptions())
    grouped = _two_rows(block, columns)
    if not grouped:
        own = Doubts(doubts.options)
        columns = with_names_restored(block, columns, own)
        grouped = _one_row(block, columns) or _one_quantity(block, columns)
        if not grouped:
            return None
        doubts.problems += own.problems
    return _without_summaries(block, grouped, doubts)


def _without_summaries(block: Block, columns: list[Column], doubts: Doubts) -> list[Column]:
    wanted = known_names(doubts.options)
    firsts = {column.group.text: column for column in reversed(columns) if column.group}
    ordinary = [first.index for label, first in firsts.items() if not kind_of(label)]
    summaries = set()
    for label, first in firsts.items():
        verdict = (
            "result"
            if label.casefold() in wanted
            else column_verdict(label, first.index, ordinary, block.rows)
        )
        if verdict == "doubt" and first.group:
            cause = _(
                "“%(label)s” could be a summary of other columns, or the name of a laboratory or a point."
            )
            answer = doubts.about_column(
                first.group, cause % {"label": label}, _("Say which, or remove the summary.")
            )
            verdict = "result" if answer != IGNORE else "summary"
        if verdict == "summary":
            summaries.add(label)
    return [left_out(c) if c.group and c.group.text in summaries else c for c in columns]


def _two_rows(block: Block, columns: list[Column]) -> list[Column] | None:
    """Labels over "x, U", or "Value" and "Uncertainty" over labels."""
    if len(block.band) < 2:
        return None
    top, *beneath = block.band
    if not any(meaning in FIGURES for meaning in meanings(top)) and not set(meanings(beneath[0])) & set(
        FIGURES
    ):
        return None
    under = meanings(beneath[0])
    names = {
        cell.column
        for cell, pair in zip(top, itertools.pairwise(under), strict=False)
        if cell.text
        and pair[0] in ("value", "deviation")
        and pair[1] == "uncertainty"
        and len(cell.text) <= 3
    }
    twice = _under_both(top, beneath[0])
    grouped, running = [], top[0]
    for column in columns:
        above, below = top[column.index], [row[column.index] for row in beneath]
        running = above if above.text else running
        upper, lower = parse_heading(running.text), join_headings([cell.text for cell in below])
        # Whatever stands over a value and an uncertainty of its own names them, be it NO, K or INM.
        if lower.meaning in _OWN and running.text and (not upper.meaning or running.column in names):
            column = Column(column.index, below[0], lower, running)
        elif (
            upper.meaning in FIGURES
            and below[0].text
            and (below[0].text in twice or (not lower.meaning and column.heading.meaning != "aside"))
        ):
            if below[0].text in twice or not (is_qualifier(below[0].text) and len(below[0].text) > 1):
                column = Column(column.index, running, upper, below[0])
        elif lower.meaning in KEYS:
            column = Column(column.index, below[0], lower)
        elif upper.meaning in KEYS and above.text and not column.heading.meaning:
            column = Column(column.index, above, upper)
        grouped.append(column)
    groups = {c.group.text for c in grouped if c.group and c.heading.meaning in ("value", "deviation")}
    return grouped if len(groups) > 1 else None


def _under_both(top: Line, beneath: Line) -> set[str]:
    """The labels that stand under "Value" and again under "Uncertainty", whatever else they could mean."""
    counts = Counter(cell.text for cell in beneath if cell.text)
    twice = {text for text, count in counts.items() if count == 2}
    is_spanned = sum(meaning in FIGURES for meaning in meanings(top)) == 2 and len(twice) > 1
    return twice if is_spanned else set()


def _without(text: str, label: str) -> Heading:
    return parse_heading(re.sub(rf"(?<![^\W_]){re.escape(label)}(?![^\W_])", " ", text, count=1).strip(" _"))


def _label_of(text: str, is_name: bool) -> tuple[str, Heading]:
    """ "NIS value / mm", "x NIS", "x (NIS)" or just "NIS"."""
    whole = parse_heading(text)
    if whole.meaning in ("value", "deviation") and whole.unit and not is_qualifier(whole.unit):
        return whole.unit, _without(text, whole.unit)
    if whole.meaning and not is_name:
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
        label, heading = _label_of(column.cell.text, column.is_name)
        if not label or grouped[column.index].group or column.mapped:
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
                if own.meaning in FIGURES or own.meaning not in _OWN or not repeated or further.is_name:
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
    summaries = [column.index for column in columns if kind_of(column.cell.text) and not column.mapped]
    columns = [replace(c, heading=Heading()) if c.index in summaries else c for c in columns]
    found = {column.heading.meaning for column in columns}
    if found & set(FIGURES) or not found & set(KEYS) or ("lab" in found and found & {"point", "nominal"}):
        return None
    title = text_above(block)
    words, stated = set(v.words(title)), read_remarks(block.title[-1:])
    # A table of scores or degrees of equivalence has the same shape, but holds no results.
    if is_of_scores(title):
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
        meaning = "deviation" if words & v.DEVIATION else "value"
        heading = Heading(meaning, stated.unit("value", ""))
    grouped = []
    for column in columns:
        label = block.band[0][column.index]
        if label.text and not column.heading.meaning and _holds_figures(block, column):
            below = join_headings(["x", *(row[column.index].text for row in block.band[1:])])
            name, unit = _name_and_unit(label.text)
            own = replace(heading, unit=below.unit or unit or heading.unit)
            column = Column(column.index, label, own, label._replace(text=name))
        grouped.append(column)
    count = sum(bool(column.group) and column.index not in summaries for column in grouped)
    return grouped if count > 1 else None


def _name_and_unit(text: str) -> tuple[str, str]:
    """ "Pb (mg/kg)" or "NIS / µm". In "10 mm" the unit belongs to the name."""
    match = re.fullmatch(r"(.*?[^\W\d].*?|.*\d) ?(?:\((.+)\)|\[(.+)\]| / ?(.+))", text[:200])
    unit = match and (match[2] or match[3] or match[4])
    if match and unit and is_known(unit) and not looks_numeric(match[1]):
        return match[1].strip(), unit
    return text, ""


def _holds_figures(block: Block, column: Column) -> bool:
    """A column of names or dates does not. An empty one is a laboratory's that has not measured."""
    cells = sample_of(block, column)
    return not cells or any(is_broken(c) or (looks_like_result(c.text) and not is_date(c)) for c in cells)
