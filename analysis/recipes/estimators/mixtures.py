"""Estimators whose reference value is the mean of a mixture of distributions."""

from analysis.recipes.estimators.record import AVERAGE, Estimator, Formula
from common.translation import gettext_noop

RECORDS = (
    Estimator(
        key="bayes",
        label=gettext_noop("Hierarchical Bayes"),
        explanation="Allows for a spread τ, for how poorly it is known, and for degrees of freedom. "
        "Needs 3 results.",
        name="the mean of a hierarchical Bayesian model",
        statement=(
            "The reference value comes from the hierarchical Bayesian model",
            Formula('x_i∼"N"(μ,σ_i^2+τ^2)'),
            "with a flat prior on $μ$ and a half-Cauchy prior on $τ$, whose scale is 1.4826 times the "
            "results' median absolute deviation (or the median $u_i$, if that is zero). For a result "
            "without degrees of freedom, $σ_i = §_i$. For one with $ν$ of them, the reported part of "
            "$σ_i$ has a half-Cauchy prior whose scale is the median $u_i$, and $νu_i^2$ divided by its "
            'square follows a $χ^2$ distribution. The posterior mean of $μ$ is $x_"ref"$ and its standard '
            'deviation is $u_"ref"$. They are found by quadrature.',
        ),
        correlated_statement=(),
        interval_statement="is the half-width of the interval about the reference value that holds 95 % of "
        "the posterior predictive distribution of the laboratory's result",
        is_consensus=True,
        weights="none",
        tau="widens-results",
        default_exclusion="none",
        assumes_consistency=False,
        states_robust_sd=False,
        is_simulated=False,
        is_slow=True,
    ),
    Estimator(
        key="linear-pool",
        label=gettext_noop("Linear pool"),
        explanation="Mixes the results' distributions equally. Assumes least and gives the widest "
        "uncertainty.",
        name="the mean of the linear pool",
        statement=(
            "The reference value is the mean of the linear pool, the equal mixture of the normal "
            "distributions of the $n$ results:",
            AVERAGE,
            Formula(r'u_"ref"^2=\frac{1}{n}\sum{i}{(§_i^2+(x_i−x_"ref")^2)}'),
        ),
        correlated_statement=(),
        interval_statement="is the half-width of the central interval that holds 95 % of the difference "
        "between the result and an independent draw from the pool",
        is_consensus=True,
        weights="other",
        tau="none",
        default_exclusion="none",
        assumes_consistency=False,
        states_robust_sd=False,
        is_simulated=False,
        is_slow=False,
    ),
)
