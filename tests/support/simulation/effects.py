"""One comparison as it would happen. Every error is a sum of drawn effects, and no covariance is ever formed.

Sizes are in units of a typical standard uncertainty. The recipe says what a pilot knows from the budgets.
"""

import datetime
from dataclasses import dataclass
from math import exp, sqrt

import numpy as np

from analysis.engine import evaluate
from analysis.recipes import parse_recipe
from common.rows import Row

START = datetime.date(2024, 1, 1)
DAYS = 720
NOMINAL = 10.0  # the true values lie about this, with the standard deviation U_NOMINAL
U_NOMINAL = 0.3
SOURCE = 0.65  # the uncertainty of the calibration that some laboratories have in common
PERSISTENT = 0.8  # the share of a laboratory's variance that is the same in all its measurements
SECOND_PERSISTENT = 0.4  # that of the second laboratory
LASTING = 0.5  # the share of a laboratory's own bias that it had in the parent comparison too
DRIFT = 4.0  # the standard deviation of an artefact's change over the circulation
DARK = 1.0  # an effect on each laboratory that no budget holds
TRANSPORT = 0.7  # an artefact's shift at each journey
DOF = 4
TEMPERATURE, U_TEMPERATURE = 3.0, 0.8  # an effect on the third laboratory, as the pilot knows it
RATIO = 1e-5  # where errors are in proportion to the value, the relative size of one unit
PARENT_LABS = 6


@dataclass(frozen=True, kw_only=True)
class Design:
    traceable: bool = False
    drift: str = ""  # or the recipe's drift_from
    loops: bool = False
    link: str = ""  # "difference" or "ratio"
    dark: bool = False
    few_dof: bool = False
    transport: bool = False
    corrected: bool = False

    @property
    def is_known(self):
        """Whether the budgets and the recipe state every effect at its true size."""
        return not (self.dark or self.few_dof or self.transport)

    @property
    def name(self):
        return " + ".join(self.features) or "independent"

    @property
    def features(self):
        parts = {
            "traceability": self.traceable,
            f"drift from {self.drift}": self.drift,
            "loops": self.loops,
            f"link by {self.link}": self.link,
            "dark uncertainty": self.dark,
            "few degrees of freedom": self.few_dof,
            "unstable artefact": self.transport,
            "pilot's correction": self.corrected,
        }
        return [name for name, present in parts.items() if present]


class Laboratories:
    """L0 is the pilot. L0 and L1 join the loops and the parent. L0, L2, L4 and so on may share a source."""

    def __init__(self, n, design):
        self.n, self.design = n, design
        self.names = [f"L{i}" for i in range(n)]
        self.u = 0.8 * 2 ** (np.arange(n) * 0.618 % 1)  # spread evenly from 0.8 to 1.6, in no order
        self.source = np.array([SOURCE if design.traceable and i % 2 == 0 else 0 for i in range(n)])
        persistent = np.full(n, PERSISTENT)
        persistent[1] = SECOND_PERSISTENT
        self.bias = np.sqrt(persistent * self.u**2 - self.source**2)
        self.repeatability = np.sqrt(1 - persistent) * self.u
        self.u_parent = 1.1 * self.u[:2]
        self.lasting = np.sqrt(self.source**2 + LASTING * self.bias**2)[:2]

    def role(self, lab):
        """All are one where an effect is in no budget: what χ² cannot see of it, no warning can tell."""
        i = self.names.index(lab)
        if self.design.dark or self.design.transport:
            return "any"
        if i < 2:
            return ("pilot", "second")[i]
        return "traceable" if self.source[i] else "other"

    def visits(self):
        """Each measurement's artefact, laboratory, role and day."""
        for petal, artefact in enumerate("AB" if self.design.loops else "A"):
            for i in range(self.n):
                if i < 2 or not self.design.loops or i % 2 == petal:
                    yield artefact, i, "result", DAYS * i // self.n
            if self.design.drift or self.design.transport:
                yield from ((artefact, 0, "repeat", day) for day in (DAYS // 2, DAYS))

    def recipe(self):
        """All but the links, which differ from point to point."""
        design, recipe = self.design, {}
        if design.drift or design.transport:
            recipe["repeat_correlation"] = PERSISTENT
        if design.drift:
            recipe |= {"stability": "linear-drift", "drift_from": design.drift}
        if design.traceable:
            labs = [name for name, source in zip(self.names, self.source, strict=True) if source]
            # The recipe takes it in the point's unit, even where the evaluation is relative.
            size = SOURCE * (RATIO * NOMINAL if design.link == "ratio" else 1)
            recipe["correlation"] = [{"labs": labs, "shared_uncertainty": size}]
        if design.loops:
            own = {"L1": SECOND_PERSISTENT}
            recipe["loop"] = [{"artefacts": ["A", "B"], "correlation": PERSISTENT, "correlations": own}]
        if design.corrected:
            recipe["correct"] = [
                {"lab": "L2", "value": -TEMPERATURE, "u": U_TEMPERATURE, "reason": "Too warm."}
            ]
        if design.link == "ratio":
            recipe["relative"] = True
        return recipe


class Trial:
    """One point. `gross` puts the laboratory `victim` out by so many of its standard uncertainties."""

    def __init__(self, labs, label, rng, *, victim=0, gross=0.0):
        self.labs, self.label, self.victim, design = labs, label, labs.names[victim], labs.design
        self.start = dict(zip("AB", rng.normal(0, U_NOMINAL, 2), strict=True))
        self.change = dict(zip("AB", rng.normal(0, DRIFT if design.drift else 0, 2), strict=True))
        old = labs.source * rng.normal() + sqrt(LASTING) * labs.bias * rng.normal(size=labs.n)
        bias = old + sqrt(1 - LASTING) * labs.bias * rng.normal(size=labs.n)
        if design.dark:
            bias += rng.normal(0, DARK, labs.n)
        if design.corrected:
            bias[2] += rng.normal(TEMPERATURE, U_TEMPERATURE)
        bias[victim] += gross * labs.u[victim] * rng.choice([-1, 1])
        stated = labs.u * np.sqrt(rng.chisquare(DOF, labs.n) / DOF) if design.few_dof else labs.u
        self.rows = []
        for artefact, i, role, day in labs.visits():
            error = bias[i] + rng.normal(0, labs.repeatability[i])
            if design.transport:
                error += rng.normal(0, TRANSPORT)
            more = {
                "role": role,
                "date": START + datetime.timedelta(day),
                "dof": str(DOF) if design.few_dof else "",
            }
            self.rows.append(
                self._row(artefact, labs.names[i], self.truth(artefact, day), error, stated[i], **more)
            )
        self.parent_rows = list(self._parent(old, rng)) if design.link else []

    def truth(self, artefact, day):
        offset = self.start[artefact] + self.change[artefact] * day / DAYS
        return NOMINAL * (1 + RATIO * offset) if self.labs.design.link == "ratio" else NOMINAL + offset

    def _row(self, artefact, lab, truth, error, u, **more):
        value = truth + error
        if self.labs.design.link == "ratio":
            value = truth * exp(RATIO * error)
            u *= RATIO * value
        figures = {"value": f"{value:.12f}", "uncertainty": f"{u:.12f}", "k": "1"}
        return Row(artefact=artefact, point=self.label, lab=lab, **figures, **more)

    def _parent(self, old, rng):
        """Another artefact, years before."""
        labs, truth = self.labs, rng.uniform(2, 3)
        for i, (u, lasting) in enumerate(zip(labs.u_parent, labs.lasting, strict=True)):
            yield self._row("P", labs.names[i], truth, old[i] + rng.normal(0, sqrt(u**2 - lasting**2)), u)
        for i in range(2, PARENT_LABS):
            yield self._row("P", f"P{i}", truth, rng.normal(), 1.0)


def links(labs, trials):
    """The parent comparisons evaluated, and copied into the recipe as from their reports."""
    relative = labs.design.link == "ratio"
    recipe = parse_recipe({"exclusion": "none", "relative": relative})
    tables = []
    for point in evaluate([row for trial in trials for row in trial.parent_rows], recipe)["points"]:
        link_labs = [
            {
                "lab": result["lab"],
                "d": result["d"],
                "u": result["u"] / (result["value"] if relative else 1),
                "weight": result["weight"],
                "correlation": float(labs.lasting[i] ** 2 / (labs.u[i] * labs.u_parent[i])),
            }
            for i, result in enumerate(point["results"][:2])
        ]
        u_reference = point["u_reference"] / (point["reference"] if relative else 1)
        tables.append(
            {"parent": "Parent", "points": [point["point"]], "u_reference": u_reference, "labs": link_labs}
        )
    return tables
