"""The linear model of docs/methods.md, written out element by element, with a column for every parameter.

It uses nothing of PilotLab's but the rows. It takes the designs of `designs.py`, whose stated correlations
are never less than their shared sources.
"""

import itertools
import math
from dataclasses import dataclass

import numpy as np
from scipy.stats import t as student

PARENT = "the parent"


@dataclass
class Measurement:
    artefact: str
    lab: str
    role: str
    y: float
    u: float
    day: float = 0
    dof: float = math.inf
    scale: float = 1
    u_correction: float = 0
    shared: float = 0  # the contribution of the one shared source
    with_parent: float = 0  # ρ, for a row of the parent


def least_squares(design, covariance, constraint=None):
    """L, by the normal equations, with a Lagrange multiplier for any constraint."""
    inverse = np.linalg.inv(covariance)
    normal, right = design.T @ inverse @ design, design.T @ inverse
    if constraint is not None:
        normal = np.block([[normal, constraint[:, None]], [constraint, 0]])
        right = np.vstack([right, np.zeros(len(covariance))])
    return np.linalg.solve(normal, right)[: design.shape[1]]


def indicators(keys, columns):
    return np.array([[float(key == column) for column in columns] for key in keys]).reshape(len(keys), -1)


class BruteForce:
    def __init__(self, rows, recipe):
        self.recipe, self.artefacts = recipe, sorted({row.artefact for row in rows})
        self.link = recipe.get("link", [None])[0]
        self.all = [self._measurement(row) for row in rows]
        self.all += [self._in_parent(lab) for lab in (self.link["labs"] if self.link else [])]
        self.V = np.array([[self._covariance(one, other) for other in self.all] for one in self.all])
        self._move()

    def _measurement(self, row):
        value, u_correction, shared = float(row.value), 0, 0
        for each in self.recipe.get("correct", []):
            if (each["lab"], "result") == (row.lab, row.role):
                value, u_correction = value + each["value"], each["u"]
        for each in self.recipe.get("correlation", []):
            if row.lab in each["labs"]:
                shared = each["shared_uncertainty"]
        y, scale = (math.log(value), 1 / value) if self.recipe["relative"] else (value, 1)
        u, day, dof = float(row.uncertainty) * scale, row.date.toordinal(), float(row.dof or "inf")
        return Measurement(
            row.artefact, row.lab, row.role, y, u, day, dof, scale, u_correction * scale, shared * scale
        )

    def _in_parent(self, given):
        here = [each for each in self.all if (each.lab, each.role) == (given["lab"], "result")]
        u, c, shared = min(each.u for each in here), min(each.shared for each in here), 0
        if c:
            shared = c * min(1, given["correlation"] * given["u"] * u / c**2)
        return Measurement(
            PARENT,
            given["lab"],
            "result",
            given["d"],
            given["u"],
            shared=shared,
            with_parent=given["correlation"],
        )

    def _covariance(self, one, other):
        if one is other:
            return one.u**2
        if one.lab != other.lab:
            return one.shared * other.shared
        if one.artefact == other.artefact:
            return self.recipe["repeat_correlation"] * one.u * other.u
        if PARENT in (one.artefact, other.artefact):
            return (one.with_parent + other.with_parent) * one.u * other.u
        (loop,) = self.recipe["loop"]
        return loop["correlations"].get(one.lab, loop["correlation"]) * one.u * other.u

    def _move(self):
        """The rows of the fit as forms F of the measurements, with their covariance C and the weighting G."""
        source, everyone = self.recipe.get("drift_from"), np.eye(len(self.all))
        measured = self.V + np.diag([each.u_correction**2 for each in self.all])
        added = np.array([(self.recipe["added_uncertainty"] * each.scale) ** 2 for each in self.all])
        added[[each.artefact == PARENT for each in self.all]] = 0
        elapsed, forms, weighting = np.zeros(len(self.all)), everyone.copy(), measured + np.diag(added)
        self.slopes = {}
        for artefact in self.artefacts if source else []:
            own = [i for i, each in enumerate(self.all) if each.artefact == artefact]
            guests = [each["lab"] for each in self.recipe.get("exclude", []) if each["artefact"] == artefact]
            dated = [i for i in own if self.all[i].role == "result" and self.all[i].lab not in guests]
            middle = np.average(
                [self.all[i].day for i in dated], weights=1 / (measured[dated, dated] + added[dated])
            )
            lever = np.array([(each.day - middle) * (each.artefact == artefact) for each in self.all])
            elapsed += lever
            if source == "monitor":
                monitors = sorted({self.all[i].lab for i in own if self.all[i].role == "repeat"})
                series = [i for i in own if self.all[i].lab in monitors]
                intercepts = indicators([self.all[i].lab for i in series], monitors)
                apart = measured[np.ix_(series, series)] * (intercepts @ intercepts.T)
                slope = least_squares(np.column_stack([lever[series], intercepts]), apart)[0]
                self.slopes[artefact] = slope @ [self.all[i].y for i in series]
                forms -= np.outer(lever, slope @ everyone[series])
                weighting += np.outer(lever, lever) * (slope @ apart @ slope)
        kept = [i for i, each in enumerate(self.all) if each.role == "result" or source == "all"]
        self.rows, self.F = [self.all[i] for i in kept], forms[kept]
        self.x = self.F @ [each.y for each in self.all]
        self.C, self.G = self.F @ measured @ self.F.T + np.diag(added[kept]), weighting[np.ix_(kept, kept)]
        self.X = indicators([each.artefact for each in self.rows], self.artefacts)
        if source == "all":
            self.X = np.hstack([self.X, self.X * elapsed[kept, None]])

    def consensus(self, counted, estimator):
        """The forms of each μ and β, χ² and its degrees of freedom. `counted` holds (artefact, lab)."""
        here = [i for i, each in enumerate(self.rows) if each.artefact != PARENT]
        keys = [(self.rows[i].artefact, self.rows[i].lab) for i in here]
        counts = np.array([key in counted for key in keys])
        design = np.hstack([self.X[here], indicators(keys, sorted(set(keys) - counted))])
        C, G = (matrix[np.ix_(here, here)] * (counts[:, None] == counts) for matrix in (self.C, self.G))
        residuals = self.x[here] - design @ least_squares(design, C) @ self.x[here]
        chi2, dof = residuals @ np.linalg.solve(C, residuals), len(here) - design.shape[1]
        constraint = None
        if estimator == "cutoff":
            labs = sorted({lab for _, lab in counted})
            constraint = np.append(np.zeros(design.shape[1]), self._cutoff_weights(counted, labs))
            design = np.hstack([design, indicators([key[1] for key in keys], labs) * counts[:, None]])
        forms = least_squares(design, G, constraint)[: self.X.shape[1]]
        return forms @ np.eye(len(self.rows))[here], chi2, dof

    def _cutoff_weights(self, counted, labs):
        u, added = [], []
        for lab in labs:
            own = [i for i in self.rows_of(lab) if self.rows[i].role == "result"]
            own = [i for i in own if (self.rows[i].artefact, lab) in counted]
            u.append(np.mean([self.rows[i].u for i in own]))
            added.append(np.mean([self.G[i, i] - self.rows[i].u ** 2 for i in own]))
        cutoff = np.mean([each for each in u if each <= np.median(u)])
        return 1 / (np.maximum(u, cutoff) ** 2 + added)

    def rows_of(self, lab, artefact=None):
        wanted = [artefact] if artefact else self.artefacts
        return [i for i, each in enumerate(self.rows) if each.lab == lab and each.artefact in wanted]

    def mean(self, lab, artefact=None):
        own = self.rows_of(lab, artefact)
        return (
            least_squares(np.ones((len(own), 1)), self.C[np.ix_(own, own)])[0] @ np.eye(len(self.rows))[own]
        )

    def expanded(self, variance, *forms):
        if self.recipe["coverage"] == "k2":
            return 2 * math.sqrt(variance)
        spread, fewest = 0, math.inf
        for lab in {each.lab for each in self.all}:
            own = [i for i, each in enumerate(self.all) if each.lab == lab and each.artefact != PARENT]
            term = sum((h @ self.F)[own] @ self.V[np.ix_(own, own)] @ (h @ self.F)[own] for h in forms)
            dof = min(self.all[i].dof for i in own)
            spread += term**2 / dof
            fewest = min(fewest, dof) if term > 1e-15 * variance else fewest
        return student.ppf(0.975, max(fewest, variance**2 / spread) if spread else 1e15) * math.sqrt(variance)

    def figure(self, form):
        return form @ self.x, self.expanded(form @ self.C @ form, form)

    def difference(self, counted, lab, artefact=None):
        """d and U(d), on one artefact or over them all."""
        if self.recipe["en"] == "leave-one-out":
            counted = {key for key in counted if key[1] != lab}
        mean = self.mean(lab, artefact)
        fitted = mean @ self.X @ self.consensus(counted, self.recipe["estimator"])[0]
        if self.recipe["en"] != "uncorrelated":
            return self.figure(mean - fitted)
        return (mean - fitted) @ self.x, self.expanded(
            mean @ self.C @ mean + fitted @ self.C @ fitted, mean, fitted
        )

    def linked(self, counted):
        """D and U(D) of each laboratory, and χ²."""
        links = [each["lab"] for each in self.link["labs"]]
        keys = [
            each.lab
            if each.lab in links or (each.artefact, each.lab) in counted
            else f"{each.lab} on {each.artefact}"
            for each in self.rows
        ]
        design = np.hstack([self.X, indicators(keys, sorted(set(keys)))])
        L = least_squares(design, self.C)
        residuals = self.x - design @ L @ self.x
        s, W = np.array([each.artefact == PARENT for each in self.rows], float), np.zeros(len(self.rows))
        W[s == 1] = [(self.link["u_reference"] / each["u"]) ** 2 for each in self.link["labs"]]
        T = np.eye(len(s)) - np.outer(s, W)
        V = T @ self.C @ T.T + (self.link["u_reference"] ** 2 - W @ self.C @ W) * np.outer(s, s)
        found = {}
        for lab in {each.lab for each in self.rows if each.role == "result"} - set(links):
            h = self.mean(lab) - self.mean(lab) @ self.X @ L[: self.X.shape[1]]
            found[lab] = h @ self.x, self.expanded(h @ V @ h, h @ T)
        for lab, i in zip(links, np.flatnonzero(s), strict=True):
            found[lab] = self.x[i], 2 * math.sqrt(V[i, i])
        return found, residuals @ np.linalg.solve(self.C, residuals)

    def pairs(self, counted, labs, artefact=None):
        fitted = self.X @ self.consensus(counted, self.recipe["estimator"])[0]
        forms = [self.mean(lab, artefact) @ (np.eye(len(self.rows)) - fitted) for lab in labs]
        return {
            (i, j): self.figure(forms[i] - forms[j]) for i, j in itertools.combinations(range(len(labs)), 2)
        }
