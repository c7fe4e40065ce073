"""The five cases' reports, read back and compared with the figures computed independently in expected.csv."""

import csv
import re
from decimal import Decimal

import pytest

from analysis.editions.content import presentation_of
from analysis.reports.chapters.report import report
from analysis.reports.document.model import Figure
from analysis.reports.document.pdf import as_pdf
from analysis.reports.document.word import as_word
from analysis.reports.subject import Subject
from tests.analysis.reports.contents import CASES, EXAMPLES, example
from tests.analysis.reports.reading import pdf_tables, word_tables


def tables_of(name, kind):
    """Without the charts, which take most of the time."""
    content = example(name)
    content["presentation"] = presentation_of(content) | {"difference_units": {"mm": "µm"}}
    document = report(Subject(content))
    document.blocks = [block for block in document.blocks if not isinstance(block, Figure)]
    return pdf_tables(as_pdf(document, {})) if kind == "pdf" else word_tables(as_word(document, {}))


def cells(tables, caption, label):
    """What follows the label in each table whose caption starts so."""
    lines = [line for table in tables if table[0].startswith(caption) for line in table[1:]]
    rows = (re.match(rf"{re.escape(label)} ([-–\d].*)", line.replace("< ", "<")) for line in lines)
    return [row[1].split() for row in rows if row]


def in_points_unit(text, quantity, point):
    """Lengths' differences are printed in µm."""
    is_difference = quantity in ("u_reference", "U_reference", "U", "d", "U_d") or "stability" in quantity
    return f"{Decimal(text).scaleb(-3):f}" if is_difference and point["unit"] == "mm" else text


def assert_rounds(text, expected):
    printed = Decimal(text.rstrip("*†"))
    half = Decimal(1).scaleb(printed.as_tuple().exponent) / 2
    assert abs(printed - Decimal(str(expected))) <= half * Decimal("1.0001"), (text, expected)


def assert_matched(value, uncertainty):
    assert len(uncertainty.replace(".", "").lstrip("0")) >= 2
    assert len(value.partition(".")[2]) == len(uncertainty.partition(".")[2])


@pytest.mark.parametrize("kind", ["pdf", "docx"])
@pytest.mark.parametrize("name", CASES)
def test_the_tables_equal_the_evaluation(name, kind):
    tables, points = tables_of(name, kind), example(name)["figures"]["points"]
    several = len({point["artefact"] for point in points}) > 1
    printed = {}
    for point in points:
        artefact, label = point["artefact"], point["point"]
        [(n, reference, u, U, *_)] = cells(tables, f"{artefact}: reference values", label)
        [checks] = cells(tables, f"{artefact}: consistency checks", label)
        chi2, critical, _, consistent, birge, limit, _ = checks[-7:]
        own = {"reference": reference, "u_reference": u, "U_reference": U, "chi2": chi2}
        own |= {"chi2_critical": critical, "birge_ratio": birge, "birge_limit": limit}
        own["chi2_initial"] = checks[-10] if point["steps"] else chi2
        if point["added_uncertainty"]:
            own["chi2_before_added"] = checks[0]
        assert (int(n), consistent == "yes") == (point["n"], point["consistent"])
        assert_matched(reference, in_points_unit(U, "U_reference", point))
        if point["stability"]:
            [row] = cells(tables, f"{artefact}: repeated measurements", label)
            own |= {"stability_change": row[2], "stability_limit": row[3]}
        for quantity, shown in own.items():
            text = in_points_unit(shown, quantity, point)
            assert_rounds(text, point[quantity])
            printed[artefact, label, "", quantity] = text
        caption = f"Degrees of equivalence at {label}{f' ({artefact})' if several else ''} (k"
        for result in point["results"]:
            [row] = cells(tables, caption, result["lab"])
            figures = dict(zip(("value", "U", "d", "U_d", "En"), row[:2] + row[-3:], strict=True))
            assert ("*" in row[-1]) == (result["satisfactory"] is False)
            assert ("†" in row[-1]) == (not result["in_reference"])
            for quantity, shown in figures.items():
                if result[quantity] is None:
                    assert shown.rstrip("†") == "–"
                else:
                    text = in_points_unit(shown, quantity, point)
                    assert_rounds(text, result[quantity])
                    printed[artefact, label, result["lab"], quantity] = text
            if result["U"]:
                assert_matched(figures["d"], figures["U_d"])
    with (EXAMPLES / "cases" / name / "expected.csv").open(encoding="utf-8") as file:
        expected = {
            (r["artefact"], r["point"], r["lab"], r["quantity"]): r["expected"] for r in csv.DictReader(file)
        }
    both = [key for key in expected if key in printed and expected[key]]
    assert len(both) > 0.8 * len(expected)
    for key in both:
        assert_rounds(printed[key], expected[key])
    check_matrices(tables, points, printed)


def check_matrices(tables, points, printed):
    """Every result appears as it was reported, and the En matrix repeats the points' tables."""
    for artefact in dict.fromkeys(point["artefact"] for point in points):
        own = [point for point in points if point["artefact"] == artefact]
        for lab in {result["lab"] for point in own for result in point["results"]}:
            results = [(p["point"], r) for p in own for r in p["results"] if r["lab"] == lab]
            reported, scores = (
                [text for row in cells(tables, f"{artefact}: {what}", lab) for text in row if "–" not in text]
                for what in ("reported", "En at")
            )
            assert reported == [t for _, r in results for t in (r["value_text"], r["uncertainty_text"]) if t]
            if len(own) > 1:
                assert scores == [printed[artefact, p, lab, "En"] for p, r in results if r["En"] is not None]
