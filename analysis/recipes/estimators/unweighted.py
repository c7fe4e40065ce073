"""The plain mean, and the estimators that resist outliers."""

from analysis.recipes.estimators.record import AVERAGE, Estimator, Formula
from common.translation import gettext_noop

RECORDS = (
    Estimator(
        key="mean",
        label=gettext_noop("Arithmetic mean"),
        explanation="Gives all results equal weight. For when the stated uncertainties cannot be compared.",
        name="the arithmetic mean",
        statement=(
            "The reference value is the arithmetic mean of the $n$ results that are not left out, so "
            "$w_i = 1/n$:",
            AVERAGE,
            Formula(r'u_"ref"^2=\frac{1}{n(n−1)}\sum{i}{(x_i−x_"ref")^2}'),
        ),
        correlated_statement=(),
        interval_statement="",
        is_consensus=True,
        weights="other",
        tau="none",
        default_exclusion="none",
        assumes_consistency=False,
        states_robust_sd=False,
        is_simulated=False,
        is_slow=False,
    ),
    Estimator(
        key="median",
        label=gettext_noop("Median"),
        explanation="Resists outliers and ignores the stated uncertainties.",
        name="the median",
        statement=(
            "The reference value is the median of the $n$ results that are not left out. MAD is their "
            "median absolute deviation from it:",
            Formula(r'u_"ref"=1.4826×"MAD"×\sqrt{\frac{π}{2n}}'),
        ),
        correlated_statement=(),
        interval_statement="",
        is_consensus=True,
        weights="none",
        tau="none",
        default_exclusion="none",
        assumes_consistency=False,
        states_robust_sd=False,
        is_simulated=False,
        is_slow=False,
    ),
    Estimator(
        key="monte-carlo-median",
        label=gettext_noop("Monte Carlo median"),
        explanation="The median, with uncertainties found by simulating the results (Cox's procedure B).",
        name="the Monte Carlo median",
        statement=(
            "The reference value is the Monte Carlo median (Cox's procedure B). Every result is drawn "
            "{replicates} times (seed {seed}) about $x_i$ from a normal distribution with standard deviation "
            "$§_i$; where it has degrees of freedom, the reported part is drawn from a scaled $t$ "
            'distribution. The mean of the draws\' medians is $x_"ref"$, and their standard deviation is '
            '$u_"ref"$.',
        ),
        correlated_statement=(),
        interval_statement="is half the length of the shortest interval that holds 95 % of the simulated "
        "differences between the result and the median",
        is_consensus=True,
        weights="none",
        tau="none",
        default_exclusion="none",
        assumes_consistency=True,
        states_robust_sd=False,
        is_simulated=True,
        is_slow=True,
    ),
    Estimator(
        key="algorithm-a",
        label=gettext_noop("Algorithm A"),
        explanation="The robust mean of ISO 13528, for proficiency tests with a dozen results or more.",
        name="the robust mean of Algorithm A",
        statement=(
            "The reference value is the robust mean of ISO 13528, Algorithm A. The $n$ results are "
            'clipped to $x_"ref" ± 1.5 s_"rob"$. Then $x_"ref"$ becomes their mean and $s_"rob"$ 1.134 '
            "times their standard deviation, until neither changes.",
            Formula(r'u_"ref"=\frac{1.25s_"rob"}{\sqrt{n}}'),
        ),
        correlated_statement=(),
        interval_statement="",
        is_consensus=True,
        weights="none",
        tau="none",
        default_exclusion="none",
        assumes_consistency=False,
        states_robust_sd=True,
        is_simulated=False,
        is_slow=False,
    ),
)
