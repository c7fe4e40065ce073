"""Time and memory for making the caliper comparison's files. The target is under 10 s for each.

Run from the project's root: python -m benchmarks.report_speed

Each kind of file gets a new process. Its first file is "cold": that includes loading the libraries, as a
worker does after a start. "Warm" is the median of the next ones. Memory is what the process has gained
after all of them, and the peak of typst's own short-lived process. It reads /proc, so it needs Linux.
"""

import multiprocessing
import os
import re
import statistics
import time
from contextlib import suppress
from pathlib import Path
from threading import Event, Thread

from analysis.reports.subject import Subject
from tests.analysis.reports.contents import example

KINDS = {"pdf": "PDF", "docx": "Word", "xlsx": "Workbook"}
WARM_RUNS = 5
TARGET = 10  # seconds


def megabytes(field: str, process: str = "self") -> float:
    found = re.search(rf"{field}:\s+(\d+)", Path(f"/proc/{process}/status").read_text())
    return int(found[1]) * 1024 / 1e6 if found else 0


def watch_children(peaks: list[float], done: Event) -> None:
    """getrusage would not do: it starts a child's peak at its parent's."""
    children = Path(f"/proc/self/task/{os.getpid()}/children")
    while not done.wait(0.01):
        for child in children.read_text().split():
            with suppress(OSError):
                if b"typst" in Path(f"/proc/{child}/cmdline").read_bytes():
                    peaks.append(megabytes("VmHWM", child))


def seconds_to_make(subject: Subject, kind: str) -> float:
    start = time.perf_counter()
    from analysis.reports.render import make

    make(subject, kind)
    return time.perf_counter() - start


def measure(kind: str) -> str:
    content = example("caliper")
    before = megabytes("VmRSS")
    cold, *warm = (seconds_to_make(Subject(content), kind) for _ in range(1 + WARM_RUNS))
    peaks, done = [0.0], Event()
    Thread(target=watch_children, args=(peaks, done), daemon=True).start()
    seconds_to_make(Subject(content), kind)  # apart from the timed runs, which the watching would slow
    done.set()
    return (
        f"{KINDS[kind]:9} cold {cold:5.2f} s  warm {statistics.median(warm):5.2f} s  "
        f"process +{megabytes('VmRSS') - before:3.0f} MB  typst {max(peaks):3.0f} MB  "
        f"{'within' if max(cold, *warm) < TARGET else 'OVER'} the target"
    )


if __name__ == "__main__":
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        for line in pool.imap(measure, KINDS):
            print(line, flush=True)
