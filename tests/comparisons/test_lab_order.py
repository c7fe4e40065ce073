from analysis.editions.access import as_frozen
from analysis.editions.actions.issuing import issue_edition
from comparisons.models import Participation


def test_an_edition_finds_its_laboratories_whatever_the_order_of_the_lists(world, monkeypatch):
    joined = [lab.acronym for lab in world.comparison.participations.all()]
    monkeypatch.setattr(Participation._meta, "ordering", ["-id"])
    assert [lab.acronym for lab in world.access("pilot").laboratories()] == joined[::-1]
    content = issue_edition(access=world.access("pilot"), stage="draft-a", acknowledged=True).read(
        coded=False
    )
    assert [lab["acronym"] for lab in content["labs"]] == joined
    for lab in world.comparison.participations.all():
        assert as_frozen(lab, content)["acronym"] == lab.acronym
