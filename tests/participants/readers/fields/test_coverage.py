"""k is taken from wherever the file states it, and never guessed."""

import pytest

from tests.participants.readers.support import asked, read, refused


def table(heading, above="", below=""):
    return f"{above}\nlab,value,{heading}\nNIS,1.5,0.2\nPTB,1.6,0.2\n{below}"


@pytest.mark.parametrize(
    ("text", "k"),
    [
        (table("U (k = 2)"), "2"),
        (table('"U (k=2,95 %)"'), "2"),
        (table('"U (k=1,96)"'), "1.96"),
        (table("U_k2"), "2"),
        (table("Uncertainty (2σ)"), "2"),
        (table("u(x)"), "1"),
        (table("Standard uncertainty"), "1"),
        (table("Incertitude-type"), "1"),
        (table("Incertidumbre estándar"), "1"),
        (table("Incerteza-padrão"), "1"),
        (table("Standardmessunsicherheit"), "1"),
        (table("U", above="Results of CCL-K1 at k=2, 95 %"), "2"),
        (table("U", above="Coverage factor:,2"), "2"),
        (table("U", below="U is the standard uncertainty multiplied by a coverage factor of 2."), "2"),
        (table("Uncertainty", below="All are standard uncertainties."), "1"),
        (table("U (k=2)", below="The standard uncertainty follows the GUM."), "2"),
    ],
)
def test_a_stated_k_is_used_even_if_another_is_offered(text, k):
    assert {row.k for row in read(text, k="3")} == {k}


@pytest.mark.parametrize(
    "text",
    [
        table("U"),
        table("u"),
        table("Expanded uncertainty (95 %)"),
        table("U", above="Key comparison AFRIMETS.L-K2"),
        table("U", above="Temperature 20.0 ± 0.1 °C (k = 2)"),
        table("U", above="Stated at k = 1,96"),
        table("U", below="State whether k = 1 or 2"),
        table("U", below="PTB reported at k = 2"),
        table("U", below="* k = 2"),
        table("U", below="Derived from the standard uncertainty"),
        table("u", below="Certificates use k = 2"),
        "lab,value\nNIS,1.2345(12)",
    ],
)
def test_an_unclear_k_is_asked_for(text):
    assert asked(text) == ["k"]


def test_a_footnote_that_contradicts_the_heading_is_refused():
    assert "k = 1" in str(refused(table("U (k=2)", below="PTB: k = 1")))


def test_of_u_and_expanded_u_the_one_with_a_known_k_counts():
    assert [(r.uncertainty, r.k) for r in read("lab,x,u,U,k\nA,1,0.1,0.21,2.1")] == [("0.21", "2.1")]
    assert [(r.uncertainty, r.k) for r in read("lab,x,u,U\nA,1,0.1,0.21")] == [("0.1", "1")]


def test_a_standard_uncertainty_beside_k_2_is_for_the_person_to_settle():
    text = "lab,x,standard uncertainty,k\nA,1,0.1,2"
    assert asked(text) == ["columns"]
    assert read(text, columns={"C": "standard_uncertainty"})[0].k == "1"
    assert read(text, columns={"C": "uncertainty"})[0].k == "2"


@pytest.mark.parametrize("k", ["0", "0.95", "95", "-2"])
def test_an_impossible_k_is_refused(k):
    assert "cannot be a coverage factor" in str(refused(f"lab,x,U,k\nA,1,0.1,{k}"))
