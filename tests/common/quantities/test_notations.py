"""Angles in parts, and asymmetric uncertainties. 30°00′01.2″ is 30 × 3600 + 1.2 = 108001.2 seconds of arc."""

import pytest

from common.rows import ProtocolPoint
from tests.participants.readers.support import brief, refused

TABS = "lab\tvalue\tU\tk\n"


@pytest.mark.parametrize(
    ("text", "seconds"),
    [
        *[(text, "108001.2") for text in ("30°00′01.2″", "30° 00' 01.2''", "30º 0’ 1,2”", "+30°00′01″.2")],
        *[
            (text, "108001.2")
            for text in ("30°00'01.2\"", "30 deg 0 min 1.2 sec", "30d00m01.2s", "30°00′01.2")
        ],
        ("−30°00′01.2″", "-108001.2"),
        ("-0°00′01.20″", "-1.20"),
        ("2′ 30″", "150"),
    ],
)
def test_an_angle_in_parts_is_read_with_its_sign(text, seconds):
    assert brief(TABS + f"A\t{text}\t0.3″\t2") == [f"1 A {seconds} 0.3 2 arcsec"]


def test_an_angle_is_converted_to_the_unit_of_its_point():
    points = [ProtocolPoint(point="1", unit="°")]
    [row] = brief("lab\tvalue\tk\nA\t30°15′36″ ± 1.8″\t2", points=points)
    assert [float(figure) for figure in row.split()[2:4]] == [30.26, 0.0005]


def test_a_bare_uncertainty_beside_an_angle_in_parts_is_asked_about():
    table = "lab\tvalue / °\tU\tk\nA\t30°00′01.2″\t0.001\t2"
    assert [question.key for question in refused(table).questions] == ["unit:angles"]
    assert brief(table, answers={"unit:angles": "°"}) == ["1 A 108001.2 3.6 2 arcsec"]


@pytest.mark.parametrize("text", ["30°60′00″", "30°00′75″", "30.5°10′"])
def test_an_angle_with_a_part_out_of_range_is_refused(text):
    assert "is not an angle" in str(refused(TABS + f"A\t{text}\t0.3″\t2"))


@pytest.mark.parametrize(
    "cells",
    [
        *[f"0.52\t{text}" for text in ("+0.05/-0.03", "-0,03 / +0,05", "+0.05 −0.03", "(+5 %; -3 %)")],
        *[
            f"0.52\t{text}"
            for text in ("+0.05 mg / -0.03 mg", "[-0.03, +0.05]", "+5e-2/-3e-2", "-0.03 +0.05")
        ],
        *[f"{text}\t" for text in ("0.52 +0.05/-0.03", "0.52 (+0.05, -0.03)", "0.52^{+0.05}_{-0.03}")],
    ],
)
def test_an_asymmetric_uncertainty_is_called_that(cells):
    assert "asymmetric uncertainty" in str(error := refused(TABS + f"A\t{cells}\t2"))
    assert "the larger side" in str(error)
