"""Invented certificates, in the forms that the DCC and D-SI schemas allow."""

from decimal import Decimal

import pytest

from common.rows import ProtocolPoint
from tests.participants.readers.support import brief, keys, read, reading, refused

POINTS = [ProtocolPoint(point=n, unit="mm", nominal=n) for n in ("1", "2")]
EXPANDED = "<si:uncertainty>0.004</si:uncertainty><si:coverageFactor>2</si:coverageFactor>"
MM = r"\milli\metre"


def certificate(*quantities, space="https://ptb.de/dcc"):
    data = f"<dcc:data><dcc:list>{''.join(quantities)}</dcc:list></dcc:data>"
    results = f"<dcc:results><dcc:result>{data}</dcc:result></dcc:results>" if quantities else "<dcc:table/>"
    root = "dcc:digitalCalibrationCertificate"
    return f'<{root} xmlns:dcc="{space}" xmlns:si="https://ptb.de/si">{results}</{root}>'


def quantity(content, kind="basic_measuredValue", name="Length"):
    named = f"<dcc:name><dcc:content>{name}</dcc:content></dcc:name>"
    return f'<dcc:quantity refType="{kind}">{named}{content}</dcc:quantity>'


def real(value, unit=MM, more="", tag="si:real"):
    return f"<{tag}><si:value>{value}</si:value>{unit and f'<si:unit>{unit}</si:unit>'}{more}</{tag}>"


def listed(values, unit=MM, tag="si:realListXMLList"):
    return (
        f"<{tag}><si:valueXMLList>{values}</si:valueXMLList><si:unitXMLList>{unit}</si:unitXMLList></{tag}>"
    )


def nominal(content, name="Size"):
    return quantity(content, "basic_nominalValue", name)


SHARED = (
    f"<si:listUnit>{MM}</si:listUnit><si:listUnivariateUnc><si:expandedUnc>{EXPANDED}</si:expandedUnc>"
    f"</si:listUnivariateUnc>{real('2.01', '')}{real('1.01', '')}"
)
OWN = "".join(real(value, more=f"<si:expandedUnc>{EXPANDED}</si:expandedUnc>") for value in ("2.01", "1.01"))


@pytest.mark.parametrize(
    "content",
    [
        f"<si:list><si:realList>{SHARED}</si:realList></si:list>",
        f"<si:list><si:list><si:realList>{OWN}</si:realList></si:list></si:list>",
        f"<si:hybrid><si:realList>{SHARED}</si:realList></si:hybrid>",
        f"<si:list>{SHARED}</si:list>",
    ],
)
def test_a_list(content):
    text = certificate(nominal(listed("2 1")), quantity(content))
    assert brief(text, lab="A", points=POINTS) == ["2 A 2.01 0.004 2 mm", "1 A 1.01 0.004 2 mm"]


@pytest.mark.parametrize("tag", ["si:uncertainty", "si:valueStandardMU"])
def test_a_constant_has_a_standard_uncertainty(tag):
    constant = real("1.01", more=f"<{tag}>0.002</{tag}>", tag="si:constant")
    text = certificate(nominal(real("1", tag="si:constant")), quantity(constant))
    assert brief(text, lab="A") == ["1 mm A 1.01 0.002 1 mm"]


@pytest.mark.parametrize(
    "relative",
    [
        listed("0.1 0.1", r"\percent", "dcc:relativeUncertaintyXmlList"),
        real("0.001", r"\one", tag="dcc:relativeUncertaintySingle"),
    ],
)
def test_a_relative_uncertainty_is_read_and_its_k_asked_for(relative):
    content = f"{listed('1.01 2.02')}<dcc:relativeUncertainty>{relative}</dcc:relativeUncertainty>"
    text = certificate(nominal(listed("1 2")), quantity(content))
    assert keys(text, lab="A") == ["k"]
    assert [Decimal(r.uncertainty) for r in read(text, lab="A", k="2")] == [
        Decimal("0.00101"),
        Decimal("0.00202"),
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (certificate(space="urn:example:certificate"), "follows the schema “urn:example:certificate”"),
        (certificate(), "no element dcc:results"),
        (certificate(quantity("<x:number>1.01</x:number>")), "gives its results as “number”"),
        (certificate("<dcc:byteData/>"), "gives its results as “byteData”"),
        (certificate(quantity("<si:complex/>")), "si:complex, which is not read"),
        (certificate(nominal(real("1"))), "only nominal or reference values"),
    ],
)
def test_the_true_cause_is_given_where_no_result_can_be_read(text, cause):
    assert cause in str(refused(text, lab="A"))


def test_results_without_points_are_not_matched_by_their_order():
    text = certificate(quantity(listed("2.01 1.01")))
    assert keys(text, lab="A", points=POINTS) == ["point:#1", "point:#2"]
    found = reading(text, lab="A", points=POINTS, answers={"point:#1": "2", "point:#2": "ignore"})
    assert [(row.point, row.value) for row in found.rows] == [("2", "2.01")]
    # A count is no label, so nothing is offered for it the next time.
    again = refused(text, lab="A", points=POINTS, earlier=found.matching)
    assert [question.suggestion for question in again.questions] == ["", ""]


def test_points_of_one_nominal_value_are_not_told_apart_by_their_order():
    points = [ProtocolPoint(point=f"100 {side}", unit="mm", nominal="100") for side in ("outer", "inner")]
    text = certificate(quantity(listed("100 100"), "basic_calibrationValue"), quantity(listed("100.1 99.9")))
    assert keys(text, lab="A", points=points) == ["point:100 mm", "point:100 mm (2)"]


def test_a_point_as_realised_is_found_in_any_order_but_a_nominal_value_must_agree():
    values = quantity(listed("2.02 1.01"))
    realised = certificate(quantity(listed("2.003 0.999"), "basic_referenceValue"), values)
    assert [row.point for row in read(realised, lab="A", points=POINTS)] == ["2", "1"]
    assert keys(certificate(nominal(listed("2 1.005")), values), lab="A", points=POINTS) == ["point:1.005 mm"]


def test_each_result_takes_the_nominal_value_of_its_own_pair():
    pairs = [quantity(real("2.01")), nominal(real("2")), quantity(real("1.01")), nominal(real("1"))]
    assert brief(certificate(*pairs), lab="A", points=POINTS) == ["2 A 2.01 mm", "1 A 1.01 mm"]


def test_of_two_kinds_of_nominal_value_the_person_picks_one():
    text = certificate(nominal(listed("2 1")), nominal(listed("1 2"), "Depth"), quantity(listed("2.01 1.01")))
    assert keys(text, lab="A", points=POINTS) == ["points:Length"]
    assert read(text, lab="A", points=POINTS, answers={"points:Length": "Size"})[0].point == "2"
