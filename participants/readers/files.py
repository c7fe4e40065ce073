"""Any table file to sheets of cells."""

import csv
import io

from .cells import Cell, Sheet


def read_cells(data: bytes, *, name: str, encoding: str = "") -> list[Sheet]:
    text = data.decode(encoding or "utf-8-sig", "replace")
    separator = max("\t;,", key=text.partition("\n")[0].count)
    lines = list(csv.reader(io.StringIO(text, newline=""), delimiter=separator))
    width = max(map(len, lines), default=0)
    rows = [
        [Cell(text.strip(), r, c) for c, text in enumerate(line + [""] * (width - len(line)), 1)]
        for r, line in enumerate(lines, 1)
        if any(line)
    ]
    return [Sheet(name, rows, separator=separator)]
