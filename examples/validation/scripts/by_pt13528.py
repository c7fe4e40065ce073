"""Algorithm A and the scores of ISO 13528, by the package pt13528."""

from collections.abc import Iterator
from decimal import Decimal

from pt13528 import assigned_value, robust, scores
from tables import CLOSE, Figure, Row, read_recipe, standard_uncertainty, write_expected


def algorithm_a(rows: list[Row]) -> Iterator[Figure]:
    offset = Decimal(rows[0]["value"])
    values = [float(Decimal(row["value"]) - offset) for row in rows if row["include"] == "yes"]
    found = robust.algorithm_a(values, tol=1e-12)
    u = assigned_value.u_robust(found.scale, len(values))
    yield "", "reference", offset + Decimal(f"{found.location:.10g}"), CLOSE * u
    yield "", "u_reference", u, CLOSE * u
    yield "", "robust_sd", found.scale, CLOSE * u
    for row in rows:
        x = float(Decimal(row["value"]) - offset)
        en = scores.en_score(x, found.location, 2 * standard_uncertainty(row), 2 * u)
        yield row["lab"], "En", en, CLOSE


def against_an_assigned_value(rows: list[Row]) -> Iterator[Figure]:
    recipe = read_recipe("assigned", "scores")
    value, u_value, sigma_pt = recipe["assigned_value"], recipe["assigned_uncertainty"], recipe["sigma_pt"]
    for row in rows:
        lab, x, u = row["lab"], float(row["value"]), standard_uncertainty(row)
        yield lab, "En", scores.en_score(x, value, 2 * u, 2 * u_value), CLOSE
        yield lab, "z", scores.z_score(x, value, sigma_pt), CLOSE
        yield lab, "z_prime", scores.z_prime_score(x, value, sigma_pt, u_value), CLOSE
        yield lab, "zeta", scores.zeta_score(x, value, u, u_value), CLOSE


if __name__ == "__main__":
    write_expected("consensus", "algorithm-a", "pt13528", algorithm_a)
    write_expected("assigned", "scores", "pt13528", against_an_assigned_value)
