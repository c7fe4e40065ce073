from collections import defaultdict
from dataclasses import replace

import pytest

from common.rows import ProtocolPoint, Row
from participants.readers.slips import find_slips
from tests.participants.readers.support import ROOT, read

VALUES = {"0.5": "0.501", "2.1": "2.108", "5.4": "5.410", "10": "10.013"}
POINTS = [ProtocolPoint(point=label, unit="mm", nominal=label, resolution="0.001") for label in VALUES]
ROWS = [
    Row(point=label, value=value, uncertainty="0.002", k="2", unit="mm") for label, value in VALUES.items()
]


def found(rows, points=POINTS):
    return [(slip.code, slip.point, slip.field, slip.suggestion) for slip in find_slips(rows, points)]


@pytest.mark.parametrize(
    ("change", "code", "suggestion"),
    [
        ({"value": "2108"}, "unit-slip", "2.108"),
        ({"value": "0.002108", "uncertainty": "0.000002"}, "unit-slip", "2.108"),
        ({"value": "21.08"}, "unit-slip", "2.108"),
        ({"value": "2.018"}, "transposed-digits", "2.108"),
        ({"value": "1.208"}, "transposed-digits", "2.108"),
        ({"value": "0.008"}, "deviation-for-absolute", ""),
        ({"value": "0.002"}, "deviation-for-absolute", ""),
        ({"value": "2.608"}, "far-from-nominal", ""),
        ({"uncertainty": "2"}, "unit-slip", ""),
        ({"uncertainty": "0.0004"}, "below-resolution", ""),
        ({"uncertainty": "", "k": ""}, "no-uncertainty", ""),
    ],
)
def test_each_slip_is_found_once(change, code, suggestion):
    rows = [ROWS[0], replace(ROWS[1], **change), *ROWS[2:]]
    assert found(rows) == [(code, "2.1", next(iter(change)), suggestion)]


def test_sound_results_raise_nothing_and_a_missing_point_is_named():
    assert found(ROWS) == []
    assert found(ROWS[1:]) == [("missing-point", "0.5", "value", "")]


def test_a_slip_in_every_row_is_still_found():
    assert {slip[0] for slip in found([replace(row, uncertainty="2") for row in ROWS])} == {"unit-slip"}
    assert [slip[0] for slip in found([replace(r, value="0.004") for r in ROWS])] == [
        "deviation-for-absolute"
    ] * 4


def test_an_absolute_value_where_a_deviation_is_asked_for():
    point = ProtocolPoint(point="5 g", unit="mg", nominal="5", nominal_unit="g", deviation=True)
    row = Row(point="5 g", value="5000.02", uncertainty="0.01", k="2", unit="mg")
    assert found([row], [point])[0][0] == "absolute-for-deviation"
    assert found([replace(row, value="0.02")], [point]) == []


def test_published_results_raise_no_false_alarm():
    alarms, count = [], 0
    for case in ("caliper", "dial-gauge", "feeler-gauges", "mass", "micrometers"):
        by_lab = defaultdict(list)
        for row in read((ROOT / "examples/cases" / case / "results.csv").read_bytes()):
            by_lab[row.lab].append(row)
        for rows in by_lab.values():
            points = {
                ProtocolPoint(
                    artefact=row.artefact,
                    point=row.point,
                    unit=row.unit,
                    nominal=row.point.split()[0],
                    nominal_unit=row.point.split()[1] if case == "mass" else "mm",
                    deviation=case == "mass",
                )
                for row in rows
            }
            count += len(rows)
            alarms += [
                (case, rows[0].lab, s) for s in find_slips(rows, list(points)) if s.code != "no-uncertainty"
            ]
    assert count == 398
    # The one alarm is a true one: 20.020 was published for the 20.2 mm point.
    assert [(case, lab, slip.point, slip.suggestion) for case, lab, slip in alarms] == [
        ("micrometers", "INNOQ", "20.2", "20.200")
    ]
