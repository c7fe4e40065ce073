"""Short ways to read a table in a test."""

from decimal import Decimal
from pathlib import Path

import pytest

from common.problems import InputError
from common.rows import ProtocolPoint
from participants.readers import ReadOptions, read_results

ROOT = Path(__file__).parents[3]
INPUTS = ROOT / "tests" / "data" / "inputs"
PLAIN = "point,lab,value,uncertainty,k,unit\n"
CALIPER = [
    ProtocolPoint(artefact="Caliper", point=label, unit="mm", nominal=label.split()[0], nominal_unit="mm")
    for label in ("0.5", "100", "100 internal")
]


def reading(content, **options):
    data = content.encode() if isinstance(content, str) else content
    return read_results(data, name="results", options=ReadOptions(**options))


def read(content, **options):
    return reading(content, **options).rows


def brief(content, **options):
    """Each row as "point lab value uncertainty k unit"."""
    rows = read(content, **options)
    return [" ".join(filter(None, (r.point, r.lab, r.value, r.uncertainty, r.k, r.unit))) for r in rows]


def figures(rows):
    """What an evaluation depends on, whatever the order and the trailing zeros."""
    return sorted(
        (r.point, r.lab, Decimal(r.value), Decimal(r.uncertainty), Decimal(r.k), r.unit) for r in rows
    )


def refused(content, **options):
    with pytest.raises(InputError) as caught:
        read(content, **options)
    return caught.value


def asked(content, **options):
    return [question.option for question in refused(content, **options).questions]


def outside(name):
    path = ROOT.parent / "shared" / "outside" / "files" / name
    if not path.exists():
        pytest.skip("the third-party sample files are not beside this checkout")
    return path.read_bytes()


def keys(content, **options):
    """Of the questions, which must be all that is wrong."""
    error = refused(content, **options)
    assert all(problem.question for problem in error.problems), error
    return [question.name for question in error.questions]
