"""Time and memory for reading results, to show that ten times the rows cost about ten times as much.

Run from the project's root: python -m benchmarks.reading_speed
"""

import io
import time
import tracemalloc
from collections.abc import Callable

import xlsxwriter

from participants.readers import read_results

LABS = 20
SIZES = (900, 9_000, 90_000)


def long_table(count: int) -> list[list[str]]:
    lines = [[str(n // LABS), f"Lab {n % LABS}", f"{n // LABS}.{n % 97:04}", "2.5"] for n in range(count)]
    return [["point", "lab", "value / mm", "U (k=2) / µm"], *lines]


def long_csv(count: int) -> bytes:
    return "\n".join(map(",".join, long_table(count))).encode()


def wide_csv(count: int) -> bytes:
    lines = ["Results (k=2)", ";".join(["Point", *(f"Lab {lab}" for lab in range(LABS))])]
    for point in range(count // LABS):
        lines.append(";".join([str(point), *(f"({point},{lab:04} ± 0,0025) mm" for lab in range(LABS))]))
    return "\n".join(lines).encode()


def workbook(count: int) -> bytes:
    output = io.BytesIO()
    with xlsxwriter.Workbook(output) as book:
        sheet = book.add_worksheet()
        for number, line in enumerate(long_table(count)):
            sheet.write_row(number, 0, [float(text) if text[0].isdigit() else text for text in line])
    return output.getvalue()


def measure(make: Callable[[int], bytes], count: int) -> str:
    data = make(count)
    start = time.process_time()
    rows = read_results(data, name="results").rows
    seconds = time.process_time() - start
    assert len(rows) == count
    tracemalloc.start()
    read_results(data, name="results")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return f"{make.__name__:9} {count:6} results {seconds:6.2f} s {peak / 1e6:6.1f} MB"


if __name__ == "__main__":
    for make in (long_csv, wide_csv, workbook):
        read_results(make(LABS), name="results")  # imports are not part of the measurement
        for count in SIZES:
            print(measure(make, count), flush=True)
