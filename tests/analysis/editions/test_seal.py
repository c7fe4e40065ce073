import pytest

from analysis.editions.seal import REVISED
from analysis.reports.chapters.report import report
from analysis.reports.subject import Subject
from tests.analysis.editions.steps import issue, page, submit
from tests.support.world import World


@pytest.mark.django_db
@pytest.mark.parametrize("uses_codes", [False, True])
def test_the_page_and_the_report_both_say_that_the_pilot_revised_after_seeing_the_others(uses_codes):
    world = World.measuring(uses_codes=uses_codes)
    submit(world, "pilot", "PILOT", "10.05")
    content = issue(world).read(coded=uses_codes)
    statement = f"The pilot submitted its own results before it could see any others. {REVISED}"
    shown = page(world, "participant", "edition", "A.1")
    assert statement in shown and shown.count(REVISED) == 1
    assert statement in " ".join(report(Subject(content)).texts())
