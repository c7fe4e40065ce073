"""Rows and a recipe to every figure that is shown. No Django."""

from analysis.engine.changes import differences
from analysis.engine.evaluation import evaluate
from analysis.engine.figures import Evaluation
from analysis.engine.methods import compare_methods
from analysis.engine.pairs import all_bilateral, bilateral

__all__ = ["Evaluation", "all_bilateral", "bilateral", "compare_methods", "differences", "evaluate"]
