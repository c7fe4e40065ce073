from analysis.editions.changes import changes_between
from tests.analysis.reports.contents import example


def test_a_section_that_the_earlier_edition_did_not_know_counts_as_added():
    before, after = example("link"), example("link")
    del before["prose"]["discussion"], before["prose"]["references"]
    after["prose"]["discussion"] = "New words."
    added = {"name": "discussion", "pieces": [{"change": "added", "text": "New words.\n"}]}
    assert changes_between(before, after)["texts"] == [added]
