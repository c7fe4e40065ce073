"""What must be said of an estimator."""

from dataclasses import dataclass
from typing import Literal, NamedTuple


class Formula(NamedTuple):
    source: str  # in the notation of analysis/reports/document/notation.py


WEIGHTED_SUM = Formula(r'x_"ref"=\sum{i}{w_ix_i}')
AVERAGE = Formula(r'x_"ref"=\frac{1}{n}\sum{i}{x_i}')


@dataclass(frozen=True, kw_only=True)
class Estimator:
    """No field has a default, so that no estimator is taken for another by omission.

    A statement is the sentences and equations of the report's method chapter. In it `§` stands for the
    adjusted uncertainty, `$...$` holds notation, and a recipe key in braces gives that key's value.
    """

    key: str  # the value of the recipe's `estimator`
    label: str  # on forms, pages and tables; marked for translation
    explanation: str  # beside the label on the recipe's form
    name: str  # completes "The reference value is ..."

    statement: tuple[str | Formula, ...]
    # For results with a covariance matrix C. Empty if it takes them as independent.
    correlated_statement: tuple[str | Formula, ...]
    # Completes "The expanded uncertainty U(d) ...". Empty if U(d) = 2u(d) by `stats.equivalence`.
    interval_statement: str

    is_consensus: bool  # found from the results, and not given
    # With "inverse-variance" the recipe chooses how u_ref is found. With "none", u(d) has no term for a
    # result's part in the reference value.
    weights: Literal["inverse-variance", "other", "none"]
    # Whether it fits a spread τ, and whether that also widens each result in U(d) and in pairs.
    tau: Literal["none", "weights-only", "widens-results"]
    default_exclusion: str
    assumes_consistency: bool  # u_ref neither allows for excess scatter nor is taken from the scatter
    states_robust_sd: bool  # its statement uses s_rob, so the report lists that
    is_simulated: bool  # it uses `replicates` and `seed`
    is_slow: bool  # it goes to the queue for long jobs

    @property
    def takes_correlations(self) -> bool:
        return bool(self.correlated_statement)

    @property
    def is_by_formula(self) -> bool:
        """Whether U(d) comes from an equation, and not from a distribution."""
        return not self.interval_statement

    @property
    def is_weighted_mean(self) -> bool:
        """Whether it is the mean that χ² is about, and that the workbook computes."""
        return self.weights == "inverse-variance" and self.tau == "none"
