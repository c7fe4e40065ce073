"""How each reference value is found, in the words and equations of the method chapter.

A statement is made of sentences and equations. In them `§` stands for the adjusted uncertainty.
"""

from collections.abc import Iterator
from typing import NamedTuple

from analysis.engine.figures import Point
from analysis.reports.document.text import Text, rich


class Formula(NamedTuple):
    source: str


Statement = Iterator[Text | Formula]

NAMES = {
    "weighted-mean": "the weighted mean",
    "dersimonian-laird": "the DerSimonian-Laird mean",
    "paule-mandel": "the Paule-Mandel mean",
    "reml": "the restricted maximum likelihood mean",
    "power-moderated": "the power-moderated mean",
    "mean": "the arithmetic mean",
    "median": "the median",
    "monte-carlo-median": "the Monte Carlo median",
    "algorithm-a": "the robust mean of Algorithm A",
    "bayes": "the mean of a hierarchical Bayesian model",
    "linear-pool": "the mean of the linear pool",
    "assigned": "an assigned value",
}
WITH_TAU = ("dersimonian-laird", "paule-mandel", "reml")
_MEAN = Formula(r'x_"ref"=\sum{i}{w_ix_i}')
_AVERAGE = Formula(r'x_"ref"=\frac{1}{n}\sum{i}{x_i}')


class Case(NamedTuple):
    """One point, with what the report as a whole calls things."""

    point: Point
    a: str  # the symbol of the adjusted uncertainty: "u" in a report that adjusts none
    has_range: bool  # the stability term applies, even if it is zero here
    covariance: bool  # the estimator used a full covariance matrix

    def say(self, template: str, **values: object) -> Text:
        return rich(template.replace("§", self.a), **values)

    def formula(self, source: str) -> Formula:
        return Formula(source.replace("§", self.a))


def reference_value(case: Case) -> Statement:
    settings, say, formula = case.point["settings"], case.say, case.formula
    estimator = settings["estimator"]
    if case.point["loop"]:
        yield from _loops(case)
    elif estimator == "weighted-mean":
        yield say("The reference value is the weighted mean of the $n$ results that are not left out:")
        yield _MEAN
        if case.covariance:
            yield say(
                "with the weights of generalised least squares, from the covariance matrix $C$ of those "
                "results,"
            )
            yield Formula(r"w_i=\frac{\sum{j}{(C^{−1})_{ij}}}{\sum{jk}{(C^{−1})_{jk}}}")
        else:
            yield formula(r"w_i=\frac{§_i^{−2}}{\sum{j}{§_j^{−2}}}")
    elif estimator in WITH_TAU:
        yield say(
            "The reference value is {name}, which allows for a spread $τ$ between laboratories:",
            name=NAMES[estimator],
        )
        yield _MEAN
        yield formula(r"w_i=\frac{(§_i^2+τ^2)^{−1}}{\sum{j}{(§_j^2+τ^2)^{−1}}}")
        yield from _tau(case)
    elif estimator == "power-moderated":
        yield say(
            "The reference value is the power-moderated mean. Here $τ$ is the Paule-Mandel spread, "
            "$α = 2 − 3/n$, and $S^2$ is the larger of the results' sample variance and the harmonic mean "
            "of the $§_i^2 + τ^2$:"
        )
        yield formula(r'w_i=u_"ref"^2(§_i^2+τ^2)^{−α/2}S^{α−2}')
        yield formula(r'u_"ref"^2=\frac{1}{\sum{i}{(§_i^2+τ^2)^{−α/2}S^{α−2}}}')
        yield _MEAN
    elif estimator == "mean":
        yield say(
            "The reference value is the arithmetic mean of the $n$ results that are not left out, so "
            "$w_i = 1/n$:"
        )
        yield _AVERAGE
        yield Formula(r'u_"ref"^2=\frac{1}{n(n−1)}\sum{i}{(x_i−x_"ref")^2}')
    elif estimator == "median":
        yield say(
            "The reference value is the median of the $n$ results that are not left out. MAD is their "
            "median absolute deviation from it:"
        )
        yield Formula(r'u_"ref"=1.4826×"MAD"×\sqrt{\frac{π}{2n}}')
    elif estimator == "algorithm-a":
        yield say(
            "The reference value is the robust mean of ISO 13528, Algorithm A. The $n$ results are "
            'clipped to $x_"ref" ± 1.5 s_"rob"$. Then $x_"ref"$ becomes their mean and $s_"rob"$ 1.134 '
            "times their standard deviation, until neither changes."
        )
        yield Formula(r'u_"ref"=\frac{1.25s_"rob"}{\sqrt{n}}')
    elif estimator == "linear-pool":
        yield say(
            "The reference value is the mean of the linear pool, the equal mixture of the normal "
            "distributions of the $n$ results:"
        )
        yield _AVERAGE
        yield formula(r'u_"ref"^2=\frac{1}{n}\sum{i}{(§_i^2+(x_i−x_"ref")^2)}')
    else:
        yield from _without_formula(case)


def _without_formula(case: Case) -> Statement:
    settings, say = case.point["settings"], case.say
    if settings["estimator"] == "monte-carlo-median":
        yield say(
            "The reference value is the Monte Carlo median (Cox's procedure B). Every result is drawn "
            "{count} times (seed {seed}) about $x_i$ from a normal distribution with standard deviation "
            "$§_i$; where it has degrees of freedom, the reported part is drawn from a scaled $t$ "
            'distribution. The mean of the draws\' medians is $x_"ref"$, and their standard deviation is '
            '$u_"ref"$.',
            count=settings["replicates"],
            seed=settings["seed"],
        )
    elif settings["estimator"] == "bayes":
        yield say("The reference value comes from the hierarchical Bayesian model")
        yield Formula('x_i∼"N"(μ,σ_i^2+τ^2)')
        yield say(
            "with a flat prior on $μ$ and a half-Cauchy prior on $τ$, whose scale is 1.4826 times the "
            "results' median absolute deviation (or the median $u_i$, if that is zero). For a result "
            "without degrees of freedom, $σ_i = §_i$. For one with $ν$ of them, the reported part of "
            "$σ_i$ has a half-Cauchy prior whose scale is the median $u_i$, and $νu_i^2$ divided by its "
            'square follows a $χ^2$ distribution. The posterior mean of $μ$ is $x_"ref"$ and its standard '
            'deviation is $u_"ref"$. They are found by quadrature.'
        )
    elif settings["reference_lab"]:
        yield say(
            'The reference value is the result of the reference laboratory, {lab}, and $u_"ref"$ is its '
            "$§_i$. That result has the weight $w_i = 1$ and is not scored.",
            lab=settings["reference_lab"],
        )
    else:
        yield say(
            'The reference value $x_"ref"$ and its standard uncertainty $u_"ref"$ are assigned by the '
            "pilot, and taken as independent of the results."
        )


def _tau(case: Case) -> Statement:
    estimator = case.point["settings"]["estimator"]
    if estimator == "dersimonian-laird":
        yield case.say("The spread follows from $χ^2$ (and is zero if this is negative):")
        yield case.formula(
            r"τ^2=\frac{χ^2−n+1}{\sum{i}{§_i^{−2}}−\frac{\sum{i}{§_i^{−4}}}{\sum{i}{§_i^{−2}}}}"
        )
    elif estimator == "paule-mandel":
        yield case.say("The spread is zero if $χ^2 ≤ n − 1$. Otherwise it solves")
        yield case.formula(r'\sum{i}{\frac{(x_i−x_"ref")^2}{§_i^2+τ^2}}=n−1')
    else:
        yield case.say("The spread is the $τ ≥ 0$ that minimises")
        yield case.formula(
            r'\sum{i}{("ln"(§_i^2+τ^2)+\frac{(x_i−x_"ref")^2}{§_i^2+τ^2})}+"ln"(\sum{i}{(§_i^2+τ^2)^{−1}})'
        )


def _loops(case: Case) -> Statement:
    assert case.point["loop"]
    yield case.say(
        "After each artefact's own exclusions, the artefacts of a loop are solved together by generalised "
        "least squares. The vector $x$ holds all their results, $A$ says which artefact each is of, and "
        "the covariance matrix $C$ has {r} times the product of the reported standard uncertainties "
        "between one laboratory's results for two artefacts. Each artefact's weights $w_i$ are its row of",
        r=f"{case.point['loop']['correlation']:g}",
    )
    yield Formula('W=(A^"T"C^{−1}A)^{−1}A^"T"C^{−1}')
    yield _MEAN


def reference_uncertainty(case: Case) -> Statement:
    """For the estimators that leave a choice."""
    settings, say = case.point["settings"], case.say
    way, matrix = settings["reference_uncertainty"], case.covariance or case.point["loop"]
    if settings["estimator"] not in ("weighted-mean", *WITH_TAU):
        return
    inverse = "(§_i^2+τ^2)^{−1}" if settings["estimator"] in WITH_TAU else "§_i^{−2}"
    if way == "bootstrap":
        yield say(
            'The standard uncertainty $u_"ref"$ comes from a parametric bootstrap. The comparison is '
            "simulated {count} times (seed {seed}) under the fitted model, with each uncertainty that has "
            'degrees of freedom drawn as well, and $u_"ref"$ is the standard deviation of the refitted '
            "means.",
            count=settings["replicates"],
            seed=settings["seed"],
        )
    elif way == "propagated":
        yield say(
            "The standard uncertainty of the reference value is propagated from the reported "
            "uncertainties alone" + (", whose covariance matrix is $R$:" if matrix else ":")
        )
        yield Formula(r'u_"ref"^2=\sum{ij}{w_iw_jR_{ij}}' if matrix else r'u_"ref"^2=\sum{i}{w_i^2u_i^2}')
    elif way == "knapp-hartung":
        yield (
            "The standard uncertainty of the reference value is scaled by the scatter of the results "
            "(Knapp-Hartung):"
        )
        general = r'u_"ref"^2=\frac{χ^2}{n−1}\sum{ij}{w_iw_jC_{ij}}'
        yield Formula(general if matrix else r'u_"ref"^2=\frac{1}{n−1}\sum{i}{w_i(x_i−x_"ref")^2}')
    else:
        yield "The standard uncertainty of the reference value is given by"
        yield case.formula(
            r'u_"ref"^2=\sum{ij}{w_iw_jC_{ij}}'
            if matrix
            else rf'u_"ref"^2=\frac{{1}}{{\sum{{i}}{{{inverse}}}}}'
        )
