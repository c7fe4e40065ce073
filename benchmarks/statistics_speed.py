"""How fast the statistics are, beside statsmodels and R's metafor in the same run.

    OPENBLAS_NUM_THREADS=1 python benchmarks/statistics_speed.py

That variable is what the `pilotlab` command sets for itself.
It needs the `benchmark` extra, and Rscript with metafor (Debian: r-cran-metafor). The exit status is 1 if a
target is missed, if a peer is missing, or if the peers' figures differ from PilotLab's.
"""

import datetime
import itertools
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from analysis.engine import evaluate
from analysis.recipes import Recipe, parse_recipe
from analysis.stats.estimators import estimate
from analysis.stats.sample import Array, Method, Sample
from analysis.stats.subset import MOST_RESULTS, largest_subset
from common.problems import InputError
from common.rows import Row

HERE = Path(__file__).parent
Line = tuple[str, str, str, bool | None]  # what, measured, target, met


def seconds(
    work: Callable[[], object], repeats: int = 5, clock: Callable[[], float] = time.perf_counter
) -> float:
    """The median, after one run to load whatever is loaded late."""
    times = []
    for _ in range(repeats + 1):
        start = clock()
        work()
        times.append(clock() - start)
    return statistics.median(times[1:])


def timed(
    what: str,
    work: Callable[[], object],
    limit: float | None = None,
    clock: Callable[[], float] = time.perf_counter,
) -> Line:
    taken = seconds(work, clock=clock)
    target = "" if limit is None else f"{limit * 1000:.0f} ms"
    return what, f"{taken * 1000:.1f} ms", target, None if limit is None else taken <= limit


def invented(points: int, labs: int, tau: float = 1.5) -> tuple[Array, Array]:
    """Values and uncertainties, one row for each point, that scatter more than they should."""
    rng = np.random.default_rng(1)
    u = rng.uniform(0.5, 2, (points, labs))
    return rng.normal(0, np.hypot(u, tau)).round(6), u.round(6)


def as_rows(x: Array, u: Array, dof: str = "") -> list[Row]:
    return [
        Row(point=str(i), lab=f"L{j}", value=str(x[i, j]), uncertainty=str(u[i, j]), k="1", dof=dof)
        for i, j in np.ndindex(x.shape)
    ]


def by_pilotlab(x: Array, u: Array) -> Array:
    method, everyone = Method(estimator="paule-mandel"), np.ones(x.shape[1], bool)
    fits = (estimate(Sample.of(*point), everyone, method) for point in zip(x, u, strict=True))
    return np.array([np.append((fit.value, fit.u), fit.en) for fit in fits])


def by_statsmodels(x: Array, u: Array) -> Array:
    from statsmodels.stats.meta_analysis import combine_effects

    figures = []
    for values, variances in zip(x, u**2, strict=True):
        fit = combine_effects(values, variances, method_re="pm")
        U_d = 2 * np.sqrt(variances + fit.tau2 - fit.var_eff_w_re)
        figures.append(np.append((fit.mean_effect_re, fit.sd_eff_w_re), (values - fit.mean_effect_re) / U_d))
    return np.array(figures)


def by_metafor(x: Array, u: Array) -> tuple[float, Array]:
    with tempfile.TemporaryDirectory() as folder:
        given, fitted = Path(folder, "results.csv"), Path(folder, "figures.txt")
        table = np.column_stack([np.repeat(np.arange(len(x)), x.shape[1]), x.ravel(), u.ravel()])
        np.savetxt(given, table, delimiter=",", header="point,x,u", comments="")
        command = ["Rscript", str(HERE / "statistics_speed.R"), str(given), str(fitted)]
        return float(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout), np.loadtxt(fitted)


def beside_peers() -> Iterator[Line]:
    x, u = invented(1000, 30)
    own, figures = seconds(partial(by_pilotlab, x, u)), by_pilotlab(x, u)
    whole = seconds(partial(evaluate, as_rows(x, u), parse_recipe({"estimator": "paule-mandel"})), 3)
    yield "Paule-Mandel with En, 1000 points of 30 labs", f"{own * 1000:.1f} ms", "", None
    yield "  the whole evaluation, from text to every figure", f"{whole * 1000:.1f} ms", "", None
    peers = [("statsmodels", 1, seconds(partial(by_statsmodels, x, u)), by_statsmodels(x, u))]
    if shutil.which("Rscript"):
        peers.append(("metafor", 20, *by_metafor(x, u)))
    else:
        yield "  metafor", "not installed", "", False
    for name, least, taken, theirs in peers:
        gap = float(np.abs(theirs - figures).max())
        yield f"  {name}", f"{taken * 1000:.1f} ms", "", None
        yield "    times as long as PilotLab's fits", f"{taken / own:.1f}", f"≥ {least}", taken >= least * own
        yield "    times as long as the whole evaluation", f"{taken / whole:.1f}", "", None
        yield "    largest difference in a figure", f"{gap:.0e}", "1e-04", gap <= 1e-4


def subsets() -> Iterator[Line]:
    for labs, limit in ((30, 0.01), (200, 2), (MOST_RESULTS, None)):
        (x,), (u,) = invented(1, labs)
        work = partial(largest_subset, x, u**2, 0.05)
        yield timed(f"Largest subset, {labs} labs", work, limit)
        if labs == 200:
            tracemalloc.start()
            work()
            peak = tracemalloc.get_traced_memory()[1] / 1e6
            tracemalloc.stop()
            yield "  peak memory allocated", f"{peak:.0f} MB", "500 MB", peak <= 500
    rows, recipe = as_rows(*invented(1, 1000)), parse_recipe({"exclusion": "largest-subset"})

    def refuse() -> None:
        try:
            evaluate(rows, recipe)
        except InputError:
            return
        raise AssertionError("1000 labs were not refused")

    yield timed("Largest subset, refusing 1000 labs", refuse, 0.1)


def evaluations() -> Iterator[Line]:
    ten, bayes = invented(1, 10), parse_recipe({"estimator": "bayes"})
    yield timed("Bayes, 10 labs", partial(evaluate, as_rows(*ten), bayes), 0.02)
    yield timed("  with 4 degrees of freedom each", partial(evaluate, as_rows(*ten, dof="4"), bayes), 0.3)
    for estimator in ("dersimonian-laird", "paule-mandel", "reml"):
        recipe = parse_recipe({"estimator": estimator, "reference_uncertainty": "bootstrap"})
        work = partial(evaluate, as_rows(*ten), recipe)
        yield timed(f"Bootstrap, 10 000 replicates of 10 labs, {estimator}", work, 0.1)
    work = partial(evaluate, as_rows(*invented(200, 100, tau=0.8)), Recipe())
    yield timed("Weighted mean with χ² exclusion, 200 points of 100 labs", work, 1)
    case = HERE.parent / "examples" / "cases" / "caliper"
    command = [sys.executable, "-m", "config.cli", "evaluate", str(case / "results.csv")]
    command += ["--recipe", str(case / "recipe.toml")]
    process = partial(subprocess.run, command, capture_output=True, check=True)
    yield timed("`pilotlab evaluate` on the caliper case, as a process", process, 1)


def petals(points: int, artefacts: int, labs: int, visits: int) -> list[Row]:
    """Drifting artefacts. The first lab monitors them all, and each other lab measures `visits` of them."""
    rng, rows = np.random.default_rng(1), []
    for point, artefact in np.ndindex(points, artefacts):
        present = [lab for lab in range(labs) if lab == 0 or (artefact - lab) % artefacts < visits]
        for lab, is_repeat in [*((lab, False) for lab in present), *[(0, True)] * 3]:
            u, day = rng.uniform(0.5, 2), int(rng.integers(700))
            result = Row(
                artefact=f"A{artefact}",
                point=str(point),
                lab=f"L{lab}",
                value=f"{rng.normal(day / 100, u):.4f}",
                uncertainty=f"{u:.3f}",
                k="1",
                date=datetime.date(2024, 1, 1) + datetime.timedelta(day),
            )
            rows.append(replace(result, role="repeat") if is_repeat else result)
    return rows


def linear_model() -> Iterator[Line]:
    """In processor time, which a busy machine disturbs less."""
    labs = [{"lab": f"L{lab}", "d": 0.1, "u": 1, "correlation": 0.4} for lab in range(3)]
    recipe = {
        "stability": "linear-drift",
        "repeat_correlation": 0.5,
        "loop": [{"artefacts": [f"A{artefact}" for artefact in range(6)], "correlation": 0.5}],
        "link": [{"parent": "P", "u_reference": 0.3, "labs": labs}],
    }
    yield "40 labs on 6 artefacts with drift and a link, 20 points", "", "", None
    for visits, source in itertools.product((2, 6), ("monitor", "all")):
        work = partial(evaluate, petals(20, 6, 40, visits), parse_recipe(recipe | {"drift_from": source}))
        yield timed(f"  each lab on {visits} of them, drift from {source}", work, 1, time.process_time)
    for labs_here, method in ((10, {}), (30, {"estimator": "paule-mandel"})):
        work = partial(evaluate, as_rows(*invented(300, labs_here, tau=0.8)), parse_recipe(method))
        what = (
            f"Independent results, 300 points of {labs_here} labs, {method.get('estimator', 'weighted-mean')}"
        )
        yield timed(what, work, None, time.process_time)


def main() -> int:
    missed = False
    for part in (beside_peers, subsets, evaluations, linear_model):
        for what, measured, target, met in part():
            print(
                f"{what:58}{measured:>14}{target:>10}  {'MISSED' if met is False else ''}".rstrip(),
                flush=True,
            )
            missed |= met is False
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
