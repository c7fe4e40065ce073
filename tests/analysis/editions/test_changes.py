import copy
import re

import pytest

from analysis.editions.changes import changes_between
from analysis.editions.content import Content
from tests.analysis.reports.contents import example
from tests.routes.scenes import build


def test_a_section_that_the_earlier_edition_did_not_know_counts_as_added():
    before, after = example("link"), example("link")
    del before["prose"]["discussion"], before["prose"]["references"]
    after["prose"]["discussion"] = "New words."
    added = {"name": "discussion", "pieces": [{"change": "added", "text": "New words.\n"}]}
    assert changes_between(before, after)["texts"] == [added]


def leaves(value, path=()):
    """The way to every value, through the first two items of each list."""
    if isinstance(value, dict) and value:
        for key, each in value.items():
            yield from leaves(each, (*path, key))
    elif isinstance(value, list) and value:
        for index, each in enumerate(value[:2]):
            yield from leaves(each, (*path, index))
    else:
        yield path


def altered(content, path):
    """A copy that shares everything off the path."""
    if path:
        changed = copy.copy(content)
        changed[path[0]] = altered(content[path[0]], path[1:])
        return changed
    if isinstance(content, bool):
        return not content
    if isinstance(content, int | float):
        return content * 2 + 1
    if isinstance(content, str) and re.fullmatch(r"\d{4}-\d\d-\d\d", content):
        return "1999-01-01"
    if isinstance(content, str) and re.fullmatch(r"-?[\d.]+", content):
        return "7" + content.lstrip("-")
    if isinstance(content, str):
        return content + "x"
    return {list: ["x"], dict: {"x": "x"}, type(None): None}[type(content)]


def is_empty(changes):
    return not any(changes[part] for part in ("results", "recipe", "texts", "figures", "details"))


@pytest.mark.django_db
def test_every_value_that_an_edition_freezes_is_compared():
    content = build("draft-a").edition.read(coded=False)
    assert is_empty(changes_between(content, content))
    paths = list(leaves(content))
    assert {path[0] for path in paths} >= Content.__required_keys__
    missed = []
    for path in paths:
        other = altered(content, path)
        if other != content and is_empty(changes_between(content, other)):
            missed.append(path)
    assert missed == []


def test_a_key_that_nothing_here_knows_of_gets_a_general_line():
    before, after = example("link"), example("link")
    after["front_matter"] = {"working_group": "WG 7", "annexes": []}
    after["comparison"]["kind"] = "key"
    after["labs"][0]["is_accredited"] = False  # an older edition lacks it, and it says nothing
    assert sorted(changes_between(before, after)["details"], key=lambda each: each["part"]) == [
        {"part": "comparison", "what": "kind", "before": "", "after": "key"},
        {"part": "front_matter", "what": "working group", "before": "", "after": "WG 7"},
    ]
    assert len(changes_between(after, before)["details"]) == 2
