"""Means that weight each result by its uncertainty."""

from analysis.recipes.estimators.record import WEIGHTED_SUM, Estimator, Formula
from common.translation import gettext_noop

_OF_THOSE_KEPT = "The reference value is the weighted mean of the $n$ results that are not left out:"
_CUTOFF = (
    "The reference value is the weighted mean with cut-off of the $n$ results that are not left out. The "
    "cut-off is the mean of the $u_i$ at or below their median, and $v_i$ is the larger of it and $u_i$:",
    WEIGHTED_SUM,
    Formula(r"w_i=\frac{(v_i^2+§_i^2−u_i^2)^{−1}}{\sum{j}{(v_j^2+§_j^2−u_j^2)^{−1}}}"),
)


def _random_effects(
    *, key: str, label: str, explanation: str, name: str, spread: tuple[str | Formula, ...]
) -> Estimator:
    """These differ only in how τ is found, which `spread` states."""
    return Estimator(
        key=key,
        label=label,
        explanation=explanation,
        name=name,
        statement=(
            f"The reference value is {name}, which allows for a spread $τ$ between laboratories:",
            WEIGHTED_SUM,
            Formula(r"w_i=\frac{(§_i^2+τ^2)^{−1}}{\sum{j}{(§_j^2+τ^2)^{−1}}}"),
            *spread,
        ),
        correlated_statement=(),
        interval_statement="",
        is_consensus=True,
        weights="inverse-variance",
        tau="widens-results",
        default_exclusion="none",
        assumes_consistency=False,
        states_robust_sd=False,
        is_simulated=False,
        is_slow=False,
    )


RECORDS = (
    Estimator(
        key="weighted-mean",
        label=gettext_noop("Weighted mean"),
        explanation="Weights each result by its uncertainty. The usual choice when the results agree.",
        name="the weighted mean",
        statement=(
            _OF_THOSE_KEPT,
            WEIGHTED_SUM,
            Formula(r"w_i=\frac{§_i^{−2}}{\sum{j}{§_j^{−2}}}"),
        ),
        correlated_statement=(
            _OF_THOSE_KEPT,
            WEIGHTED_SUM,
            "with the weights of generalised least squares, from the covariance matrix $C$ of those results,",
            Formula(r"w_i=\frac{\sum{j}{(C^{−1})_{ij}}}{\sum{hj}{(C^{−1})_{hj}}}"),
        ),
        interval_statement="",
        is_consensus=True,
        weights="inverse-variance",
        tau="none",
        default_exclusion="chi-squared",
        assumes_consistency=True,
        states_robust_sd=False,
        is_simulated=False,
        is_slow=False,
    ),
    Estimator(
        key="cutoff",
        label=gettext_noop("Weighted mean with cut-off"),
        explanation="Limits the weight of the smallest uncertainties. The usual choice in photometry.",
        name="the weighted mean with cut-off",
        statement=(*_CUTOFF, Formula(r'u_"ref"^2=\sum{i}{w_i^2§_i^2}')),
        correlated_statement=(*_CUTOFF, Formula(r'u_"ref"^2=\sum{ij}{w_iw_jC_{ij}}')),
        interval_statement="",
        is_consensus=True,
        weights="other",
        tau="none",
        default_exclusion="none",
        assumes_consistency=True,
        states_robust_sd=False,
        is_simulated=False,
        is_slow=False,
    ),
    _random_effects(
        key="dersimonian-laird",
        label=gettext_noop("DerSimonian-Laird"),
        explanation="Keeps every result and allows for a spread τ between laboratories, estimated from χ².",
        name="the DerSimonian-Laird mean",
        spread=(
            "The spread follows from $χ^2$ (and is zero if this is negative):",
            Formula(r"τ^2=\frac{χ^2−n+1}{\sum{i}{§_i^{−2}}−\frac{\sum{i}{§_i^{−4}}}{\sum{i}{§_i^{−2}}}}"),
        ),
    ),
    _random_effects(
        key="paule-mandel",
        label=gettext_noop("Paule-Mandel"),
        explanation="Keeps every result and adds the spread τ that brings χ² down to its expected value.",
        name="the Paule-Mandel mean",
        spread=(
            "The spread is zero if $χ^2 ≤ n − 1$. Otherwise it solves",
            Formula(r'\sum{i}{\frac{(x_i−x_"ref")^2}{§_i^2+τ^2}}=n−1'),
        ),
    ),
    _random_effects(
        key="reml",
        label=gettext_noop("Restricted maximum likelihood"),
        explanation="Keeps every result and takes the most likely spread τ between laboratories.",
        name="the restricted maximum likelihood mean",
        spread=(
            "The spread is the $τ ≥ 0$ that minimises",
            Formula(
                r'\sum{i}{("ln"(§_i^2+τ^2)+\frac{(x_i−x_"ref")^2}{§_i^2+τ^2})}'
                r'+"ln"(\sum{i}{(§_i^2+τ^2)^{−1}})'
            ),
        ),
    ),
    Estimator(
        key="power-moderated",
        label=gettext_noop("Power-moderated mean"),
        explanation="Lies between the weighted and the plain mean. The BIPM uses it for radionuclides.",
        name="the power-moderated mean",
        statement=(
            "The reference value is the power-moderated mean. Here $τ$ is the Paule-Mandel spread, "
            "$α = 2 − 3/n$, and $S^2$ is the larger of the results' sample variance and the harmonic mean "
            "of the $§_i^2 + τ^2$:",
            Formula(r'w_i=u_"ref"^2(§_i^2+τ^2)^{−α/2}S^{α−2}'),
            Formula(r'u_"ref"^2=\frac{1}{\sum{i}{(§_i^2+τ^2)^{−α/2}S^{α−2}}}'),
            WEIGHTED_SUM,
        ),
        correlated_statement=(),
        interval_statement="",
        is_consensus=True,
        weights="other",
        tau="weights-only",
        default_exclusion="none",
        assumes_consistency=False,
        states_robust_sd=False,
        is_simulated=False,
        is_slow=False,
    ),
)
