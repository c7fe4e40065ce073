import copy
import re

import pytest

from analysis.editions.changes import changes_between
from analysis.editions.codes import MASK
from analysis.editions.content import Content
from comparisons.actions.protocol import update_point
from tests.analysis.editions.steps import issue, page
from tests.analysis.reports.contents import example
from tests.routes.scenes import build
from tests.support.world import World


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


@pytest.mark.django_db
def test_a_nominal_value_changed_after_draft_b_is_listed_with_its_reason_under_codes_too():
    world = World.measuring(uses_codes=True)
    issue(world, "draft-a", "draft-b")
    update_point(access=world.access("pilot"), point=world.points[0], nominal="10.5", reason="BETA noticed.")
    edition = issue(world, "draft-b", reason="Another nominal value.")
    shown = page(world, "participant", "edition-changes", "B.2")
    assert re.search(r"10 › nominal value</td><td[^>]*>10</td><td[^>]*>10.5<", shown)
    assert "Further figures" not in shown
    assert f"{MASK} noticed." in shown and "BETA" not in shown
    assert "nominal from “10” to “10.5”" in page(world, "reviewer", "edition", "B.2")
    kinds = [each["kind"] for each in edition.read(coded=False)["edition"]["acknowledged"]]
    assert kinds.count("unconfirmed-results") == 4
