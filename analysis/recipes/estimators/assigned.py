"""A reference value that is given, and not found from the results."""

from analysis.recipes.estimators.record import Estimator
from common.translation import gettext_noop

RECORDS = (
    Estimator(
        key="assigned",
        label=gettext_noop("Assigned value"),
        explanation="A value that you give, or the result of a reference laboratory.",
        name="set by the pilot or by a reference laboratory",
        statement=(
            'The reference value $x_"ref"$ and its standard uncertainty $u_"ref"$ are set by the '
            "pilot, and taken as independent of the results.",
        ),
        correlated_statement=(),
        interval_statement="",
        is_consensus=False,
        weights="none",
        tau="none",
        default_exclusion="none",
        assumes_consistency=False,
        states_robust_sd=False,
        is_simulated=False,
        is_slow=False,
    ),
)
