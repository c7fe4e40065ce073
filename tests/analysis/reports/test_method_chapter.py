"""The method chapter states the method that was used, and never another."""

import pytest

from analysis.recipes import KEY, KEYS
from analysis.reports.chapters.front import blank_document
from analysis.reports.chapters.method import method
from analysis.reports.subject import Subject
from tests.analysis.reports.contents import content_of, invented_rows

ROWS = invented_rows(5, 1)
WITH_CHOICES = [key.name for key in KEYS if key.choices]


def chapter(content):
    subject = Subject(content)
    document = blank_document(subject, "report")
    method(document, subject)
    return repr(document.blocks)


def content_with(name, value):
    values = {"exclusion": "none", "replicates": 1000, name: value}
    if name == "drift_from":
        values["stability"] = "linear-drift"
    if name == "estimator" and value in KEY["assigned_value"].estimators:
        values |= {"assigned_value": 10, "assigned_uncertainty": 0.001}
    return content_of(ROWS, "\n".join(f"{key} = {each!r}" for key, each in values.items()))


@pytest.mark.parametrize("name", WITH_CHOICES)
def test_each_choice_of_a_key_is_stated_in_its_own_way(name):
    values = {KEY[name].default, *(choice.value for choice in KEY[name].choices)}
    assert len({chapter(content_with(name, value)) for value in values}) == len(values) > 1


@pytest.mark.parametrize("name", WITH_CHOICES)
def test_a_choice_that_the_chapter_does_not_know_is_not_passed_off_as_another(name):
    content = content_of(ROWS)
    content["figures"]["points"][0]["settings"][name] = "unheard-of"
    with pytest.raises((KeyError, ValueError), match="unheard-of"):
        chapter(content)
