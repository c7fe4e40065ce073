"""Simulated comparisons put through the engine, and what became of their verdicts."""

import datetime
import zlib
from collections import defaultdict
from dataclasses import dataclass, field
from math import sqrt

import numpy as np

from analysis.engine import evaluate
from analysis.engine.corrections import without
from analysis.recipes import parse_recipe
from tests.support.simulation.effects import START, Laboratories, Trial, links

POINTS_AT_ONCE = 25  # each has a link table of its own, and the engine looks through them all for each point
# Warnings that tell the pilot that a sound laboratory may fail.
DOUBTS = {
    "few-results",
    "few-degrees-of-freedom",
    "inconsistent",
    "excess-scatter",
    "correlation-ignored",
    "unstable",
    "loops-inconsistent",
    "link-inconsistent",
}
# Those that say that a faulty one may not.
BLIND = {"cannot-fail", "no-score"}


@dataclass
class Tally:
    """A mean over results, whose error is found from whole points, as those of one point go together."""

    sums: list = field(default_factory=list)
    counts: list = field(default_factory=list)

    def add(self, figures):
        if figures:
            self.sums.append(sum(figures))
            self.counts.append(len(figures))

    def merge(self, other):
        self.sums += other.sums
        self.counts += other.counts

    def __bool__(self):
        return bool(self.counts)

    @property
    def mean(self):
        return sum(self.sums) / sum(self.counts)

    @property
    def error(self):
        residuals = np.array(self.sums) - self.mean * np.array(self.counts)
        return sqrt(residuals @ residuals) / sum(self.counts)


@dataclass
class Coverage:
    """Of sound laboratories. The dictionaries go by kind of figure and role, so that no one lab can hide."""

    d: Tally = field(default_factory=Tally)
    reference: Tally = field(default_factory=Tally)
    warned: Tally = field(default_factory=Tally)
    unwarned: dict = field(default_factory=lambda: defaultdict(Tally))  # d, at points with no warning
    squares: dict = field(default_factory=lambda: defaultdict(Tally))  # of d/u(d), and the same for x_ref


@dataclass
class Detection:
    caught: Tally = field(default_factory=Tally)
    silent: Tally = field(default_factory=Tally)  # it passed, and nothing said that it might


def pooled(outcomes):
    """Several of `Coverage`, or of `Detection`, as one."""
    total = type(outcomes[0])()
    for each in outcomes:
        for name, part in vars(each).items():
            if isinstance(part, Tally):
                getattr(total, name).merge(part)
            else:
                for group, tally in part.items():
                    getattr(total, name)[group].merge(tally)
    return total


def evaluated(combination, n, count, *, gross=0.0, seed=0, uncorrected=()):
    """Each trial with its points, one for each artefact, and the codes of their warnings."""
    rng = np.random.default_rng([zlib.crc32(str(combination).encode()), n, int(gross), seed])
    labs = Laboratories(n, combination.design)
    recipe = combination.recipe(labs)
    victims = range(1 if "reference_lab" in recipe else 0, n)
    for first in range(0, count, POINTS_AT_ONCE):
        numbers = range(first, min(count, first + POINTS_AT_ONCE))
        trials = [Trial(labs, str(i), rng, victim=rng.choice(victims), gross=gross) for i in numbers]
        tables = {"link": links(labs, trials)} if labs.design.link else {}
        rows = [row for trial in trials for row in trial.rows]
        figures = evaluate(rows, without(parse_recipe(recipe | tables), uncorrected))
        for trial in trials:
            points = [point for point in figures["points"] if point["point"] == trial.label]
            yield (
                trial,
                points,
                {each["code"] for each in figures["warnings"] if each["point"] == trial.label},
            )


def scores(points):
    """Every En of a trial, and whether it is against a reference value, over the loops, or linked."""
    found = {}
    for point in points:
        found |= {("d", r["lab"], point["artefact"]): r["En"] for r in point["results"]}
        if point["loop"]:
            found |= {("loop", r["lab"], ""): r["En"] for r in point["loop"]["results"]}
        if point["link"]:
            found |= {
                ("link", r["lab"], ""): r["En"] for r in point["link"]["results"] if r["source"] == "this"
            }
    return [(kind, lab, en) for (kind, lab, _), en in found.items() if en is not None]


def coverage(combination, n, count, **options):
    found = Coverage()
    for trial, points, codes in evaluated(combination, n, count, **options):
        groups = defaultdict(list)
        for kind, lab, en in scores(points):
            groups[kind, trial.labs.role(lab)].append(en)
        found.d.add([abs(en) <= 1 for group in groups.values() for en in group])
        found.warned.add([bool(codes & DOUBTS)])
        for name, group in groups.items():
            found.squares[name].add([4 * en**2 for en in group])
            if not codes & DOUBTS:
                found.unwarned[name].add([abs(en) <= 1 for en in group])
        ratios = [_reference_ratio(trial, point) for point in points if point["U_reference"]]
        found.reference.add([abs(ratio) <= 1 for ratio in ratios])
        found.squares["reference", ""].add([4 * ratio**2 for ratio in ratios])
    return found


def _reference_ratio(trial, point):
    day = (
        (datetime.date.fromisoformat(point["drift"]["reference_date"]) - START).days if point["drift"] else 0
    )
    return (point["reference"] - trial.truth(point["artefact"], day)) / point["U_reference"]


def detection(combination, n, count, gross, **options):
    found = Detection()
    for trial, points, codes in evaluated(combination, n, count, gross=gross, **options):
        caught = any(abs(en) > 1 for _, lab, en in scores(points) if lab == trial.victim)
        found.caught.add([caught])
        found.silent.add([not caught and not codes & BLIND])
    return found
