"""What the simulation demands, with margins for its own noise."""

from math import sqrt

from scipy.stats import chi2, norm

LEAST_COVERAGE = 0.90
# In standard errors. The full run makes some 5000 comparisons, so chance should fail none of them.
MARGIN = 4.0


def undercovered(found, margin=MARGIN):
    """Where d is covered less than 90 % of the time at points that have no warning."""
    for (kind, role), tally in found.unwarned.items():
        # Few points may by chance have no scatter, so the error is at least that of independent results.
        error = max(tally.error, sqrt(LEAST_COVERAGE * (1 - LEAST_COVERAGE) / sum(tally.counts)))
        if tally.mean < LEAST_COVERAGE - margin * error:
            yield f"{kind} of the {role} laboratories is covered {tally.mean:.0%} of the time with no warning"


def miscalibrated(found, margin=MARGIN):
    """Where the mean square of d/u(d) is not 1, which finds an uncertainty that is too large as well."""
    for (kind, role), tally in found.squares.items():
        # As if the results of a point were one and the same, which is the worst case.
        points = len(tally.counts)
        low, high = chi2.ppf([norm.cdf(-margin), norm.cdf(margin)], max(points, 1)) / max(points, 1)
        if tally and not low <= tally.mean <= high:
            yield f"{kind} {role} scatters by {sqrt(tally.mean):.2f} times its standard uncertainty"
