"""How often the verdicts are right, for every supported estimator and design. It takes some minutes.

Run from the project's root: python -m benchmarks.verdicts [--every] [--scale N] [--only TEXT]

It prints the table of docs/validation.md. It exits with 1 if a demand of tests/support/simulation/judging.py
is not met, or if a result 1000 uncertainties out passes with no warning.
"""

import argparse
import sys
import time
from collections.abc import Iterator
from dataclasses import dataclass

from analysis.recipes.estimators import ESTIMATOR
from tests.support.simulation.combinations import DARK, FEW_DOF, SINGLE, SIZES, Combination, combinations
from tests.support.simulation.judging import LEAST_COVERAGE, miscalibrated, undercovered
from tests.support.simulation.outcomes import Coverage, Detection, Tally, coverage, detection, pooled

MILLISECONDS_A_CELL = 170
FEWEST_POINTS, MOST_POINTS = 10, 300
SEARCHING = ("reml", "linear-pool", "bayes", "monte-carlo-median", "algorithm-a")
SHOWN_APART = ("weighted-mean, exclusion = chi-squared", "weighted-mean, coverage = student")


@dataclass(frozen=True)
class Cell:
    sound: Coverage
    ten: Detection
    thousand: Detection


Cells = dict[tuple[Combination, int], Cell]


def points_for(combination: Combination, n: int) -> int:
    """From a rough model of the cost and not from a clock, so that every machine gives the same table."""
    design, setting = combination.design, dict(combination.setting)
    fit = 3.0 if combination.estimator in SEARCHING or "bootstrap" in setting.values() else 0.2
    if combination.estimator == "bayes" and design.few_dof:
        fit *= 4 * n
    if setting.get("en") == "leave-one-out":
        fit *= n
    cost = fit + (0.3 + 0.04 * n) * (1 + 4 * bool(design.drift) + 4 * bool(design.link))
    if design.loops:
        cost *= 2.5
    return max(FEWEST_POINTS, min(MOST_POINTS, int(MILLISECONDS_A_CELL / cost)))


def simulate(combination: Combination, n: int, scale: int) -> Cell:
    count = scale * points_for(combination, n)
    return Cell(
        coverage(combination, n, count),
        detection(combination, n, count // 4, gross=10),
        detection(combination, n, count // 10, gross=1000),
    )


def groups(chosen: list[Combination]) -> Iterator[tuple[str, list[Combination]]]:
    """The table's rows. One with no combinations is a heading."""
    usual = [each for each in chosen if not each.setting]
    yield "Each estimator, over all its designs whose effects are known", []
    for key in ESTIMATOR:
        yield f"`{key}`", [each for each in usual if each.estimator == key and each.design.is_known]
    yield "The weighted mean, over all the designs that have", []
    weighted = [each for each in usual if each.estimator == "weighted-mean"]
    for design in SINGLE:
        if design.features and design not in (DARK, FEW_DOF):
            yield design.name.capitalize(), [each for each in weighted if design.name in each.design.features]
    for design in (FEW_DOF, DARK):
        yield design.name.capitalize(), []
        for each in chosen:
            # The default recipe has the first of these, and the second is the remedy for few degrees.
            if each.design == design and (not each.setting or each.method in SHOWN_APART):
                yield f"`{each.method}`", [each]
    yield "Other settings, where the effects are known", []
    varied = [each for each in chosen if each.setting and each.design.is_known]
    for method in dict.fromkeys(each.method for each in varied):
        yield f"`{method}`", [each for each in varied if each.method == method]


def _percent(tally: Tally) -> str:
    return f"{100 * tally.mean:.0f}" if tally else "–"


def shown(cells: list[Cell]) -> str:
    sound, ten = pooled([each.sound for each in cells]), pooled([each.ten for each in cells])
    d = _percent(sound.d)
    if sound.d and sound.d.mean < LEAST_COVERAGE:
        unwarned = Tally()
        for tally in sound.unwarned.values():
            unwarned.merge(tally)
        d += f" ({_percent(unwarned)})"
    far = pooled([each.thousand for each in cells])
    blind = "†" if far.caught.mean < 0.5 else ""
    return f"{d} · {_percent(sound.reference)} · {_percent(ten.caught)}{blind}"


def faults(cells: Cells, rows: list[tuple[str, list[Combination]]]) -> Iterator[str]:
    """Each cell is judged alone, and again together with others, which shows smaller faults."""
    for (combination, n), cell in cells.items():
        if cell.thousand.silent.mean:
            yield f"{combination}; {n} laboratories: a result 1000 u out passes with no warning"
    pools = [(f"{each}; {n} laboratories", [each], [n]) for each, n in cells]
    pools += [(str(each), [each], list(SIZES)) for each in dict.fromkeys(each for each, _ in cells)]
    pools += [(f"{name}; {n} laboratories", members, [n]) for name, members in rows if members for n in SIZES]
    for name, members, sizes in pools:
        sound = pooled([cells[each, n].sound for each in members for n in sizes])
        yield from (f"{name}: {fault}" for fault in undercovered(sound))
        if all(each.is_exact for each in members):
            yield from (f"{name}: {fault}" for fault in miscalibrated(sound))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--every", action="store_true", help="add a row for every combination")
    parser.add_argument("--scale", type=int, default=1, help="so many times as many points")
    parser.add_argument("--only", default="", help="only the combinations with this in their name")
    arguments = parser.parse_args()
    chosen = [each for each in combinations() if arguments.only in str(each)]
    cells = {(each, n): simulate(each, n, arguments.scale) for each in chosen for n in SIZES}
    rows = [] if arguments.only else list(groups(chosen))
    every = [(str(each), [each]) for each in chosen if arguments.every or arguments.only]
    print("| |", " | ".join(f"{n} laboratories" for n in SIZES), "|")
    print("|---" * (len(SIZES) + 1) + "|")
    for name, members in rows + every:
        if members:
            print(f"| {name} |", " | ".join(shown([cells[each, n] for each in members]) for n in SIZES), "|")
        else:
            print(f"| **{name}** |" + " |" * len(SIZES))
    points = sum(len(cell.sound.warned.counts) for cell in cells.values())
    print(f"\n{len(chosen)} combinations, {points} sound comparisons, {time.process_time():.0f} s.")
    found = list(faults(cells, rows))
    print("\n".join(found) or "Every demand is met.")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
