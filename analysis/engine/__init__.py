"""Rows and a recipe to every figure that is shown. No Django."""

from analysis.engine.audit.departures import UnknownFigures, check_printed
from analysis.engine.audit.printed import Printed, read_printed
from analysis.engine.changes import differences
from analysis.engine.evaluation import evaluate
from analysis.engine.figures import Evaluation, EvaluationFigures
from analysis.engine.methods import compare_methods
from analysis.engine.pairs import all_bilateral, bilateral

__all__ = [
    "Evaluation",
    "EvaluationFigures",
    "Printed",
    "UnknownFigures",
    "all_bilateral",
    "bilateral",
    "check_printed",
    "compare_methods",
    "differences",
    "evaluate",
    "read_printed",
]
