"""The part of a chart's axis that shows most of its results well, when one would flatten all the others."""

from collections.abc import Sequence
from statistics import median_high, median_low

from analysis.reports.document.model import Marker

# Each is in units of what is typical in the chart. Within them a typical bar keeps a readable length.
FARTHEST_RESULT = 8
LONGEST_BAR = 4
# A smaller gain does not make up for the arrows that a cut needs.
LEAST_GAIN = 1.5
MARGIN = 0.1


def ends_of(marker: Marker) -> tuple[float, float]:
    below, above = marker.arms or (marker.bar or 0, marker.bar or 0)
    return marker.value - below, marker.value + above


def window(
    markers: Sequence[Marker], band: float | None, longest_bar: float = LONGEST_BAR
) -> tuple[float, float] | None:
    """None if everything can be shown. `band` lies about zero."""
    if not markers:
        return None
    values = [each.value for each in markers]
    band, centre = band or 0, min(median_low(values), median_high(values), key=abs)
    bars = [each.bar for each in markers if each.bar]
    usual_bar = median_low(bars) if bars else band
    farthest = FARTHEST_RESULT * (median_low(abs(each.value - centre) for each in markers) + usual_bar)
    shown: list[float] = []
    for each in markers:
        if abs(each.value - centre) <= farthest:
            shown += ends_of(each) if (each.bar or 0) <= longest_bar * usual_bar else [each.value]
    # An outlier inside the reference value can drag it far from all the other results.
    if abs(centre) <= 2 * farthest:
        shown += [-band, band] if band <= LONGEST_BAR * usual_bar else [0]
    everything = [-band, band, *(end for each in markers for end in ends_of(each))]
    span = max(shown) - min(shown)
    if not span or max(everything) - min(everything) <= LEAST_GAIN * (1 + 2 * MARGIN) * span:
        return None
    return min(shown) - MARGIN * span, max(shown) + MARGIN * span
