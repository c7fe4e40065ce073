"""The printed equations, worked out as a reader would, must give the evaluation's figures."""

import itertools
from dataclasses import replace

import numpy as np
import pytest

from analysis.recipes import KEY
from analysis.reports.chapters.report import report
from analysis.reports.document.model import Equation
from analysis.reports.document.notation import NOTHING, parse
from analysis.reports.subject import Subject
from tests.analysis.reports.contents import content_of, example, invented_rows

ROWS = invented_rows(7, 1, seed=5)
SIGNS = {"−": "-", "+": "+", "×": "*", "/": "/"}
SHARED = '[[correlation]]\nlabs = ["Lab 02", "Lab 03"]\nshared_uncertainty = 0.0015\n'
LINK = """[[link]]
parent = "TEST-K0"
u_reference = 0.001
labs = [{lab = "Lab 01", d = 0.001, u = 0.003, correlation = 0.4}, {lab = "Lab 02", d = -0.002, u = 0.004}]
"""
CORRECT = '[[correct]]\nlab = "Lab 04"\nvalue = 0.002\nu = 0.001\nreason = "Warm."\n'
KEEP_ALL = 'exclusion = "none"\n'
RECIPES = [
    "",
    'stability = "none"',
    'reference_uncertainty = "propagated"\nen = "uncorrelated"\nen_uncertainty = "reported"',
    'reference_uncertainty = "propagated"\nen_uncertainty = "reported"\nstability_limit = "expanded"',
    'reference_uncertainty = "knapp-hartung"\nadded_uncertainty = 0.002\nsigma_pt = 0.01',
    KEEP_ALL + 'added_uncertainty = "minimal"\nstability = "none"',
    'estimator = "assigned"\nassigned_value = 10.001\nassigned_uncertainty = 0.001',
    'estimator = "assigned"\nreference_lab = "Lab 04"',
    'estimator = "paule-mandel"\nreference_uncertainty = "knapp-hartung"\nstability = "none"',
    'estimator = "reml"\nstability = "linear-drift"',
    KEEP_ALL + SHARED + LINK,
    KEEP_ALL + 'reference_uncertainty = "propagated"\nen_uncertainty = "reported"\n' + SHARED + LINK,
    KEEP_ALL + 'stability = "linear-drift"\nreference_uncertainty = "knapp-hartung"\n' + SHARED + LINK,
    KEEP_ALL + SHARED.replace("Lab 02", "Lab 01") + LINK,
    KEEP_ALL + 'stability = "linear-drift"\n' + SHARED.replace("Lab 02", "Lab 01") + LINK,
    KEEP_ALL + 'stability = "linear-drift"\n' + LINK,
    'estimator = "cutoff"\n' + SHARED,
    KEEP_ALL + CORRECT + LINK,
    KEEP_ALL + 'coverage = "student"\n' + LINK,
    KEEP_ALL + 'stability = "linear-drift"\nrepeat_correlation = 0.5\ncoverage = "student"\n' + CORRECT,
    LINK,
    *(f'estimator = "{each.value}"\nstability = "none"' for each in KEY["estimator"].choices[1:-1]),
]


def python(node):
    parts = node.parts
    if node.kind == "row":
        source, items = "", list(parts)
        while items:
            item = items.pop(0)
            if item.kind == "sign":
                source += SIGNS[item.text]
                continue
            text = python(item)
            if text == "U" and items:  # U(d) is one symbol
                text = "U_" + python(items.pop(0)).replace("(", "").replace(")", "")
            source += text if not source or source[-1] in "+-*/" else f"*{text}"
        return source
    if node.kind == "scripts":
        base, index = python(parts[0]), python(parts[1]).replace("*", "")
        if index:
            base += f"[{','.join(index)}]" if len(index) < 3 and set(index) <= set("hijlm") else f"_{index}"
        return base if parts[2] == NOTHING else f"power({base},{python(parts[2])})"
    if node.kind == "sum":
        indices = python(parts[0]).split("*")
        ranges = " ".join(f"for {i} in {'links' if indices[0] in 'lm' else 'counted'}" for i in indices)
        return f"sum({python(parts[1])} {ranges})"
    forms = {"frac": "(({})/({}))", "sqrt": "np.sqrt({})", "brackets": "({})"}
    return forms[node.kind].format(*map(python, parts)) if parts else node.text


def symbols(point, rows):
    """What the report's sentences say that each symbol means."""
    results, stability, drift, link = point["results"], point["stability"], point["drift"], point["link"]

    def column(name):
        return np.array([each[name] for each in results], float)

    u, a, e = column("u"), column("u_adjusted"), np.nan_to_num(column("u_pilot_correction"))
    y = column("value") + np.nan_to_num(column("pilot_correction"))
    counted = [i for i, each in enumerate(results) if each["left_out"] in (None, "assigned")]
    x, n, tau = y + np.nan_to_num(column("correction")), len(counted), point["tau"] or 0
    R, t = np.diag(u**2), np.array([row.date.toordinal() for row in rows if row.role == "result"], float)
    for each in point["correlations"]:
        first, second = (int(lab[-2:]) - 1 for lab in each["labs"])
        R[first, second] = R[second, first] = each["shared_uncertainty"] ** 2
    t_0 = np.average(t, weights=1 / (u**2 + e**2))
    # The monitor is the first laboratory. This is the factor of its result in the least-squares slope.
    factor = 0
    if drift and drift["covariances"]:
        days = np.array([row.date.toordinal() for row in rows if row.lab == results[0]["lab"]], float)
        weights = np.array([each["u"] for each in stability["series"]]) ** -2
        middle = np.average(days, weights=weights)
        factor = (t[0] - middle) / u[0] ** 2 / (weights @ (days - middle) ** 2)
    c = factor * R[0]
    if factor:  # its repeat has the opposite factor
        c[0] -= factor * point["settings"]["repeat_correlation"] * u[0] * stability["series"][1]["u"]
    through_slope = np.outer(t - t_0, c) + np.outer(c, t - t_0)
    C = R + np.outer(t - t_0, t - t_0) * (drift["u_slope_per_day"] ** 2 if drift else 0) - through_slope
    np.fill_diagonal(C, a**2)
    known = {"x": x, "y": y, "u": u, "a": a, "w": column("weight"), "d": column("d"), "U_d": column("U_d")}
    known |= {"x_ref": point["reference"], "u_ref": point["u_reference"], "U_ref": point["U_reference"]}
    known |= {"n": n, "τ": tau, "s": point["added_uncertainty"], "χ": point["chi2"] ** 0.5, "π": np.pi}
    known |= {"R_B": point["birge_ratio"], "R_lim": point["birge_limit"], "C": C, "R": R, "t": t, "t_0": t_0}
    known |= {"Δ": stability["change"], "u_stab": stability["u_added"], "Δ_lim": stability["limit"]}
    known |= {"u_min": u[counted].min(), "U_mon": 2 * u[0], "σ_pt": point["settings"]["sigma_pt"]}
    known |= {"x_w": np.average(x[counted], weights=a[counted] ** -2), "s_rob": point["robust_sd"]}
    known |= {"MAD": np.median(abs(x - np.median(x))), "α": 2 - 3 / n, "counted": counted}
    known["S"] = max(x.var(ddof=1), 1 / np.mean(1 / (a**2 + tau**2))) ** 0.5
    if results[0]["d_interval"]:
        known["L"], known["H"] = column("d_interval").T
    known |= {"e": e, "k": column("k_d")}
    known |= {"c": c, "G": C + through_slope, "v": np.maximum(u, u[u <= np.median(u)].mean())}
    if point["correlations"] or factor:
        raw = np.linalg.inv(C[np.ix_(counted, counted)]).sum(1)
        known["x_w"] = raw @ x[counted] / raw.sum()
    if drift:
        known |= {"β": drift["slope_per_day"], "u_β": drift["u_slope_per_day"]}
    if link:
        assert not any(each["dof_d"] for each in link["results"])  # so its factors are those of the point
        names = {"p": "u_parent", "W": "weight_parent", "ρ": "correlation", "g": "weight"}
        known |= {symbol: np.array([k[name] for k in link["labs"]]) for symbol, name in names.items()}
        known |= {
            "δ": link["delta"],
            "u_δ": link["u_delta"],
            "u_R": link["u_parent_reference"],
            "links": [0, 1],
        }
        known |= {
            "D": [each["d"] for each in link["results"]],
            "U_D": [each["U_d"] for each in link["results"]],
        }
        own = R if point["settings"]["en_uncertainty"] == "reported" else C
        P, B = np.diag(known["p"] ** 2), np.eye(2, len(u)) * (known["ρ"] * known["p"] * u[:2])[:, None]
        for k in (0, 1):
            if R[k, 2]:
                B[k, 2] = min(B[k, k], R[k, 2])  # λ times the shared variance
        if own is C:
            B -= np.outer(factor * B[:, 0], t - t_0)
        Q = known["W"] @ B + known["g"] @ (P - B[:, :2].T) @ known["W"]
        known |= {"P": P, "B": B, "Q": Q, "V": own[:2, :2] + P - B[:, :2] - B[:, :2].T}
    return known | {"np": np, "power": lambda b, e: np.linalg.inv(b) if np.ndim(b) == 2 else float(b) ** e}


def equations(content):
    return [block.source for block in report(Subject(content)).blocks if isinstance(block, Equation)]


@pytest.mark.parametrize("recipe", RECIPES)
def test_every_printed_equation_holds(recipe):
    content = content_of(ROWS, recipe)
    [point] = content["figures"]["points"]
    assert point["tau"] != 0  # or the equations with τ would not be put to the test
    known, sources = symbols(point, ROWS), [source for source in equations(content) if "=" in source]
    assert len(sources) >= 5
    for source, (i, result) in itertools.product(sources, enumerate(point["results"])):
        left_out = source.startswith("w_i") and not result["in_reference"]
        if left_out or result["En"] is None or (source.startswith("U(D") and i < 2):
            continue
        known |= {
            "i": i,
            "l": i % 2,
            "m": i // 2 % 2,
            "E_n": result["En"],
            "z": result["z"],
            "ζ": result["zeta"],
        }
        known["Z"] = result["z_prime"]
        left, right = (eval(python(parse(side)), known) for side in source.replace("z′", "Z").split("="))
        assert left == pytest.approx(right, rel=1e-7), source


def test_only_what_the_recipe_used_is_printed():
    mass, caliper = (" ".join(equations(example(name))) for name in ("mass", "caliper"))
    assert not any(symbol in mass for symbol in ("stab", "τ", "a_i", "C", "δ", "ζ", "Δ"))
    assert r'U(d_i)=2\sqrt{(1−2w_i)u_i^2+u_"ref"^2}' in mass
    assert r'U(d_i)=2\sqrt{u_i^2+u_"ref"^2}' in caliper
    assert "1−2w_i" not in caliper


def test_points_that_are_treated_differently_are_named():
    text = " ".join(report(Subject(example("mass"))).texts()).replace("\u00a0", " ")
    assert "At 10 g. No rule leaves results out" in text
    assert "At the other points. While the χ2 check fails" in text


def test_a_loop_gives_the_reference_value_that_its_equation_says():
    rows = [row for row in invented_rows(4, 1) if row.role == "result"]
    rows += [replace(row, artefact="Others") for row in invented_rows(3, 1, seed=2) if row.role == "result"]
    content = content_of(rows, KEEP_ALL + '[[loop]]\nartefacts = ["Blocks", "Others"]\ncorrelation = 0.5')
    assert 'W=(A^"T"C^{−1}A)^{−1}A^"T"C^{−1}' in equations(content)
    x, u = np.array([[float(row.value), float(row.uncertainty) / 2] for row in rows]).T
    same = np.array([[one.lab == other.lab for one in rows] for other in rows])
    A, inverse = np.eye(2)[[0] * 4 + [1] * 3], np.linalg.inv(np.outer(u, u) * (same + np.eye(7)) / 2)
    W = np.linalg.inv(A.T @ inverse @ A) @ A.T @ inverse
    assert [point["reference"] for point in content["figures"]["points"]] == pytest.approx(W @ x, rel=1e-10)
