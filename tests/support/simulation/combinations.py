"""Every estimator with every design and setting. The recipe's own rules say which of them are supported."""

from dataclasses import dataclass
from itertools import product

from analysis.recipes import KEY, check_names, parse_recipe
from analysis.recipes.estimators import ESTIMATOR
from common.problems import InputError
from tests.support.simulation.effects import NOMINAL, U_NOMINAL, Design, Laboratories

SIZES = (3, 5, 10, 25)
PLAIN, DARK, FEW_DOF = Design(), Design(dark=True), Design(few_dof=True)
STRUCTURES = [
    Design(traceable=traceable, drift=drift, loops=loops, link=link)
    for traceable, drift, loops, link in product(
        (False, True), ("", "monitor", "all"), (False, True), ("", "difference", "ratio")
    )
]
DESIGNS = [*STRUCTURES, Design(corrected=True), FEW_DOF, Design(transport=True), DARK]
SINGLE = [design for design in DESIGNS if len(design.features) <= 1]
EVERYTHING = Design(traceable=True, drift="monitor", loops=True, link="difference")
# Each other choice of these keys is tried alone: by a mean without τ and by one with it, to keep to minutes.
VARIED = ("exclusion", "reference_uncertainty", "en", "en_uncertainty", "added_uncertainty")
VARIED_WITH = ("weighted-mean", "paule-mandel")


@dataclass(frozen=True)
class Combination:
    estimator: str
    design: Design
    setting: tuple = ()  # pairs of a key and its value

    @property
    def method(self):
        return ", ".join([self.estimator, *(f"{key} = {value}" for key, value in self.setting[:1])])

    @property
    def is_exact(self):
        """Whether the method's assumptions are the truth, so that d/u(d) must be a standard normal."""
        is_linear = self.estimator in ("weighted-mean", "cutoff", "assigned")
        return is_linear and self.design.is_known and not self.setting

    def recipe(self, labs):
        recipe = {"estimator": self.estimator, "exclusion": "none", "replicates": 1000}
        if not ESTIMATOR[self.estimator].is_consensus and "assigned_value" not in dict(self.setting):
            recipe["reference_lab"] = "L0"
        return recipe | labs.recipe() | dict(self.setting)

    def is_supported(self):
        labs = Laboratories(5, self.design)
        try:
            check_names(parse_recipe(self.recipe(labs)), points=[("A", "0"), ("B", "0")], labs=labs.names)
        except InputError:
            return False
        return True

    def __str__(self):
        return f"{self.method}; {self.design.name}"


def combinations():
    found = [Combination(estimator, design) for estimator in ESTIMATOR for design in DESIGNS]
    for key in VARIED:
        for choice in KEY[key].choices:
            if choice.value != ("none" if key == "exclusion" else KEY[key].default):
                # Leave-one-out is the advised remedy, so it is tried with every estimator.
                estimators = ESTIMATOR if choice.value == "leave-one-out" else VARIED_WITH
                found += [
                    Combination(e, d, ((key, choice.value),)) for e in estimators for d in (PLAIN, DARK)
                ]
    found += [Combination(estimator, FEW_DOF, (("coverage", "student"),)) for estimator in ESTIMATOR]
    # The default recipe, whose rule must not spoil a design.
    rule = (("exclusion", "chi-squared"),)
    found += [Combination("weighted-mean", design, rule) for design in (*SINGLE, EVERYTHING)]
    given = (("assigned_value", NOMINAL), ("assigned_uncertainty", U_NOMINAL))
    found += [Combination("assigned", design, given) for design in (PLAIN, DARK, FEW_DOF)]
    return [each for each in dict.fromkeys(found) if each.is_supported()]
