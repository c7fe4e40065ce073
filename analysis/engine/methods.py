"""Every method side by side, and which of them the data support."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, Literal, cast

from analysis.engine import rounding
from analysis.engine.evaluation import chosen, gathered, solve_one
from analysis.engine.figures import Dependent, Diagnostic, Method, MethodComparison, MethodScore
from analysis.engine.points import point_figures
from analysis.engine.preparation import Prepared
from analysis.engine.sensitivity import any_cannot_fail
from analysis.engine.solution import Solution, solve
from analysis.recipes import KEY, Recipe, Settings
from analysis.recipes.estimators import ESTIMATOR
from analysis.stats import diagnostics
from analysis.stats.consistency import consistency
from analysis.stats.subset import MOST_RESULTS
from common.rows import ProtocolPoint, Row

FEW = 8  # below this, the tests of shape seldom detect even a gross departure

# Name: label, estimator and exclusion rule.
ALTERNATIVES = {
    "weighted-mean": ("Weighted mean of all", "weighted-mean", "none"),
    "chi-squared": ("Weighted mean, χ² exclusion", "weighted-mean", "chi-squared"),
    "en": ("Weighted mean, En exclusion", "weighted-mean", "en"),
    "birge": ("Weighted mean, Birge exclusion", "weighted-mean", "birge"),
    "largest-subset": ("Weighted mean, largest consistent subset", "weighted-mean", "largest-subset"),
}
ALTERNATIVES |= {
    key: (each.label, key, "none")
    for key, each in ESTIMATOR.items()
    if each.is_consensus and key not in ALTERNATIVES
}


def compare_methods(
    rows: Iterable[Row],
    recipe: Recipe,
    *,
    artefact: str | None = None,
    point: str | None = None,
    points: Sequence[ProtocolPoint] = (),
    labs: Sequence[str] = (),
) -> list[MethodComparison]:
    """For every point, or those with the labels given.

    Each alternative keeps the recipe's decisions, stability and added uncertainty, and takes the default
    way to u_ref and En.
    """
    measured, recipe = gathered(rows, recipe, points, labs)
    return [_compare(solve_one(each, measured, recipe)) for each in chosen(measured, artefact, point)]


def _compare(own: Solution) -> MethodComparison:
    prepared, point = own.prepared, own.prepared.point
    n, correlated = int(prepared.eligible.sum()), prepared.sample.covariance is not None
    methods = [_method("recipe", "The recipe", own)]
    solutions = {}
    for name, (label, estimator, rule) in ALTERNATIVES.items():
        if n >= 2 and not (rule == "largest-subset" and n > MOST_RESULTS):
            solutions[name] = solve(_with_method(prepared, estimator, rule))
            methods.append(_method(name, label, solutions[name]))
    tests = _diagnostics(prepared) if n >= 2 else []
    supported, why = _supported(tests, n, [m["name"] for m in methods if m["u_reference"] == 0])
    en = None
    if supported:
        en = "correlated"
        # The advice is for every point, so it does not go by which result happens to lie furthest out.
        if any_cannot_fail(solutions[supported]):
            en = "leave-one-out"
            why += ' Use it with en = "leave-one-out", or a result could pass however far out it lay.'
    notes = []
    if 2 <= n < FEW:
        notes.append(
            f"With only {n} results these tests can tell little. Choose on what you know of the labs."
        )
    if correlated:
        able = " or ".join(each.name for each in ESTIMATOR.values() if each.takes_correlations)
        notes.append(f"Only {able}, without the largest subset, allows for the correlations.")
    if own.loop:
        notes.append("Only the recipe's figures use the other loops.")
    return MethodComparison(
        artefact=point.artefact,
        point=point.point,
        unit=point.unit,
        offset=f"{point.offset:f}",
        relative=prepared.settings["relative"],
        n=n,
        methods=methods,
        dependent=_dependent(methods),
        diagnostics=tests,
        supported=supported,
        supported_en=en,
        why=why,
        too_few=n < FEW,
        notes=notes,
    )


def _with_method(prepared: Prepared, estimator: str, rule: str) -> Prepared:
    own = (
        "reference_uncertainty",
        "en",
        "en_uncertainty",
        "coverage",
        "assigned_value",
        "reference_lab",
        "sigma_pt",
    )
    settings: dict[str, Any] = {**prepared.settings, **{name: KEY[name].default for name in own}}
    settings |= {"estimator": estimator, "exclusion": rule}
    if settings["added_uncertainty"] == "minimal":
        settings["added_uncertainty"] = 0
    return replace(prepared, settings=cast(Settings, settings))


def _method(name: str, label: str, solution: Solution) -> Method:
    figures = point_figures(solution, Recipe())
    return Method(
        name=name,
        label=label,
        estimator=figures["settings"]["estimator"],
        exclusion=figures["settings"]["exclusion"],
        no_reference_reason=figures["no_reference_reason"],
        reference=figures["reference"],
        reference_text=figures["reference_text"],
        reference_from_offset=figures["reference_from_offset"],
        u_reference=figures["u_reference"],
        U_reference=figures["U_reference"],
        tau=figures["tau"],
        excluded_by_rule=figures["excluded_by_rule"],
        unsatisfactory=[r["lab"] for r in figures["results"] if r["satisfactory"] is False],
        results=[
            MethodScore(lab=r["lab"], d=r["d"], U_d=r["U_d"], En=r["En"], satisfactory=r["satisfactory"])
            for r in figures["results"]
        ],
    )


def _dependent(methods: list[Method]) -> list[Dependent]:
    found = []
    for i, result in enumerate(methods[0]["results"]):
        passing, failing = (
            [method["name"] for method in methods if method["results"][i]["satisfactory"] is verdict]
            for verdict in (True, False)
        )
        if passing and failing:
            found.append(
                Dependent(lab=result["lab"], satisfactory_under=passing, unsatisfactory_under=failing)
            )
    return found


def _diagnostics(prepared: Prepared) -> list[Diagnostic]:
    sample, eligible, alpha = prepared.sample, prepared.eligible, prepared.settings["alpha"]

    def tested(
        name: Literal["homogeneity", "symmetry", "normality"],
        test: str,
        outcome: tuple[float, float] | None,
        findings: tuple[str, str],
    ) -> Diagnostic:
        if outcome is None:
            message = f"There are too few different results to test {name}."
            return Diagnostic(
                name=name, test=test, statistic=None, p_value=None, passed=None, message=message
            )
        statistic, p = outcome
        shown = rounding.p_value(p, alpha)
        if_passed, if_failed = findings
        finding = if_failed if p < alpha else if_passed
        message = f"{finding} (p {shown if shown.startswith('<') else '= ' + shown})."
        return Diagnostic(
            name=name, test=test, statistic=statistic, p_value=p, passed=p >= alpha, message=message
        )

    check, x = consistency(sample, eligible, alpha), sample.x[eligible]
    scatter = (
        "The results agree within their uncertainties",
        "The results scatter more than their uncertainties allow",
    )
    skew = "They show no asymmetry", "They are skewed to one side"
    tails = "They are compatible with a normal distribution", "They are not normally distributed"
    return [
        tested("homogeneity", "χ² (Cochran's Q)", (check.chi2, check.p_value), scatter),
        tested("symmetry", "Miao-Gel-Gastwirth", diagnostics.symmetry(x), skew),
        tested("normality", "Shapiro-Wilk", diagnostics.normality(x, sample.variance[eligible]), tails),
    ]


def _supported(tests: list[Diagnostic], n: int, without_spread: list[str]) -> tuple[str | None, str]:
    if not tests:
        return None, "There are fewer than two usable results."
    homogeneous, symmetric, normal = (test["passed"] is not False for test in tests)
    if homogeneous and normal:
        name, reason = "weighted-mean", "So the weighted mean of all the results makes the best use of them."
    elif homogeneous:
        name, reason = "monte-carlo-median", "So the Monte Carlo median is safer: it does not need normality."
    elif n == 2:
        name, reason = (
            "weighted-mean",
            "Two results cannot show which is wrong, and a spread τ would pass both. Keep the weighted "
            "mean, and look for the cause.",
        )
    elif symmetric and normal and 4 <= n < 10:  # Bayes needs three, besides the one that is left out
        name, reason = (
            "bayes",
            "So allow for a spread τ. Bayes also allows for how poorly so few results fix it.",
        )
    elif symmetric and normal:
        name, reason = "paule-mandel", "So allow for a spread τ between laboratories, as Paule-Mandel does."
    elif symmetric and n >= 12:
        name, reason = "algorithm-a", "So use Algorithm A, which resists outliers, and look for their cause."
    else:
        name, reason = "median", "So use the median, which resists outliers, and look for their cause."
    if name in without_spread:
        name = "monte-carlo-median"
        reason = (
            "Most values are identical, so a plain median has no uncertainty. Use the Monte Carlo median."
        )
    return name, " ".join([*(test["message"] for test in tests), reason])
