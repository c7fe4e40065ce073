"""One record for each estimator. The recipe, its form, the engine, pages and reports all draw on these.

The arithmetic is in `analysis.stats.estimators`, under the same key.
"""

from analysis.recipes.estimators import assigned, mixtures, unweighted, weighted
from analysis.recipes.estimators.record import Estimator, Formula

__all__ = ["DEFAULT_ESTIMATOR", "ESTIMATOR", "Estimator", "Formula"]

# In the order of the recipe's form and of “Compare methods”.
_RECORDS = (*weighted.RECORDS, *unweighted.RECORDS, *mixtures.RECORDS, *assigned.RECORDS)

ESTIMATOR = {record.key: record for record in _RECORDS}
DEFAULT_ESTIMATOR = "weighted-mean"
