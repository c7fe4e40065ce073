"""Generated comparisons that mix correlation, drift, loops, links and the other keys at random."""

import random

from tests.analysis.engine.building import row

SHARED = 0.2  # less than the common part of any laboratory's uncertainty below


def generated(seed, unit=1.0):
    """Rows and a recipe's data. Another `unit` gives the same comparison in that unit."""
    rng = random.Random(seed)

    def sometimes(chance):
        return rng.random() < chance

    artefacts = ["X", "Y", "Z"][: rng.choice([1, 1, 2, 3])]
    labs, drift = list("ABCDEFG"), rng.choice([None, "monitor", "all"])
    monitors = rng.choice([["A"], ["A", "C"], ["M"]]) if drift else []

    def measured(artefact, lab, role):
        day, u = rng.randrange(700), rng.uniform(0.6, 2)
        value = 300 + 50 * artefacts.index(artefact) + rng.gauss(0, 0.7 * u)
        if drift:
            value += day / 100
        if role == "result" and lab in "FG" and sometimes(0.3):
            value += 9
        dof = ("", "4", "12")[(ord(lab) + seed) % 3]
        return row(lab, value * unit, u * unit, day=day, artefact=artefact, role=role, dof=dof)

    rows = []
    for artefact in artefacts:
        rows += [measured(artefact, lab, "result") for lab in labs if lab in "ABCD" or sometimes(0.7)]
        rows += [measured(artefact, lab, "repeat") for lab in monitors for _ in range(2)]
    recipe = {
        "estimator": rng.choice(["weighted-mean", "weighted-mean", "cutoff"]),
        "exclusion": rng.choice(["none", "chi-squared", "chi-squared", "en", "birge"]),
        "en": rng.choice(["correlated", "correlated", "leave-one-out", "uncorrelated"]),
        "coverage": rng.choice(["k2", "student"]),
        "relative": sometimes(0.3),
        "added_uncertainty": rng.choice([0, 0, 0.4]) * unit,
        "sigma_pt": 2 * unit,
        "cmc": [{"lab": "D", "claim": f"{2 * unit:.15f}"}],
    }
    if drift:
        recipe |= {"stability": "linear-drift", "drift_from": drift, "repeat_correlation": 0.6}
    if len(artefacts) > 1:
        recipe["loop"] = [{"artefacts": artefacts, "correlation": 0.5, "correlations": {"B": 0.35}}]
    if sometimes(0.5):
        recipe["correlation"] = [{"labs": rng.sample("ABCD", 3), "shared_uncertainty": SHARED * unit}]
    if sometimes(0.4):
        recipe["correct"] = [
            {"lab": rng.choice("AD"), "value": -0.4 * unit, "u": 0.3 * unit, "reason": "Warm."}
        ]
    if sometimes(0.3):
        recipe["exclude"] = [{"lab": rng.choice("CD"), "artefact": "X", "reason": "A guest."}]
    if sometimes(0.6):
        size = 1 / 300 if recipe["relative"] else unit
        links = [
            {"lab": lab, "d": rng.gauss(0, 1) * size, "u": rng.uniform(0.8, 1.5) * size, "correlation": r}
            for lab, r in rng.sample([("A", 0.4), ("B", 0.02), ("C", 0.3)], rng.choice([1, 2, 3]))
        ]
        recipe["link"] = [{"parent": "P", "u_reference": 0.3 * size, "labs": links}]
    return rows, recipe
