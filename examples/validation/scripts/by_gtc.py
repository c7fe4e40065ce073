"""Pairs, drift and links, by the GUM Tree Calculator.

Each function states a model of docs/methods.md in uncertain numbers. GTC propagates the uncertainties, so
none of PilotLab's formulas for a variance is used.
"""

import datetime
import itertools
import math
from collections.abc import Iterator

from GTC import set_correlation, type_a, ureal
from GTC.lib import UncertainReal
from tables import CLOSE, Figure, Row, read_recipe, standard_uncertainty, write_expected


def results_of(rows: list[Row]) -> dict[str, UncertainReal]:
    return {
        row["lab"]: ureal(float(row["value"]), standard_uncertainty(row), independent=False) for row in rows
    }


def table_for(rows: list[Row], tables: list[dict]) -> dict:
    (table,) = (table for table in tables if rows[0]["point"] in table["points"])
    return table


def equivalence(lab: str, d: UncertainReal, prefix: str = "") -> Iterator[Figure]:
    yield lab, f"{prefix}d", d.x, CLOSE * d.u
    yield lab, f"{prefix}U_d", 2 * d.u, CLOSE * 2 * d.u


def pairs(rows: list[Row]) -> Iterator[Figure]:
    results = results_of(rows)
    correlation = table_for(rows, read_recipe("correlation", "correlated")["correlation"])
    for one, other in itertools.combinations((results[lab] for lab in correlation["labs"]), 2):
        if "coefficient" in correlation:
            coefficient = correlation["coefficient"]
        else:
            coefficient = correlation["shared_uncertainty"] ** 2 / (one.u * other.u)
        set_correlation(coefficient, one, other)
    for first, second in itertools.combinations(results, 2):
        yield from equivalence(f"{first};{second}", results[first] - results[second], "bilateral.")


def day_of(row: Row) -> int:
    return (datetime.date.fromisoformat(row["date"]) - datetime.date(2023, 1, 1)).days


def drift(rows: list[Row]) -> Iterator[Figure]:
    series = [row for row in rows if row["role"] == "repeat"]
    days, values = [day_of(row) for row in series], [float(row["value"]) for row in series]
    if series[0]["uncertainty"]:
        slope = type_a.line_fit_wls(days, values, [standard_uncertainty(row) for row in series]).slope
    else:
        slope = type_a.line_fit(days, values).slope
    yield "", "drift.slope_per_day", slope.x, CLOSE * slope.u
    yield "", "drift.u_slope_per_day", slope.u, CLOSE * slope.u

    measured = [row for row in rows if row["role"] == "result"]
    results, day = results_of(measured), {row["lab"]: day_of(row) for row in measured}
    total = sum(x.u**-2 for x in results.values())
    weights = {lab: x.u**-2 / total for lab, x in results.items()}
    mean_day = sum(weights[lab] * day[lab] for lab in results)
    corrected = {lab: x - slope * (day[lab] - mean_day) for lab, x in results.items()}
    reference = sum(weights[lab] * x for lab, x in corrected.items())
    yield "", "reference", reference.x, CLOSE * reference.u
    yield "", "u_reference", reference.u, CLOSE * reference.u
    for lab, x in corrected.items():
        yield from equivalence(lab, x - reference)


def link(rows: list[Row]) -> Iterator[Figure]:
    here, parent = results_of(rows), table_for(rows, read_recipe("link", "parent")["link"])
    there, in_reference = {}, 0
    for entry in parent["labs"]:
        result = ureal(entry["d"], entry["u"], independent=False)
        set_correlation(entry["correlation"], result, here[entry["lab"]])
        there[entry["lab"]] = result
        in_reference += entry.get("weight", (parent["u_reference"] / entry["u"]) ** 2) * result
    # The parent's other laboratories bring its reference value to 0, and its uncertainty to that stated.
    others = ureal(-in_reference.x, math.sqrt(parent["u_reference"] ** 2 - in_reference.v))
    reference = in_reference + others

    differences = [there[lab] - here[lab] for lab in there]
    delta = sum(each / each.v for each in differences) / sum(1 / each.v for each in differences)
    yield "", "link.delta", delta.x, CLOSE * delta.u
    yield "", "link.u_delta", delta.u, CLOSE * delta.u
    for lab, x in here.items():
        yield from equivalence(lab, there.get(lab, x + delta) - reference, "link.")


if __name__ == "__main__":
    write_expected("correlation", "correlated", "GTC", pairs)
    write_expected("drift", "linear", "GTC", drift)
    write_expected("link", "parent", "GTC", link)
