import re
from html import unescape

from analysis.editions.actions.writing import save_text, text_of
from tests.analysis.editions.steps import issue, page, url
from tests.analysis.writing.steps import write


def test_the_api_takes_markdown_only_when_told(world):
    api = world.api("pilot")
    text = "*a* {{reference: 10}}"
    for section, more in (("discussion", {"markup": "markdown"}), ("conclusions", {})):
        answer = api.put(url(world, "api-text", section), {"text": text, **more}, "application/json")
        assert answer.json()["markup"] == more.get("markup", "plain")
    assert (
        api.put(
            url(world, "api-text", "abstract"), {"text": "", "markup": "html"}, "application/json"
        ).status_code
        == 400
    )
    issue(world)
    shown = page(world, "participant", "edition", "A.1")
    assert "<p><em>a</em> 10.057</p>" in shown
    assert f"<p>{text}</p>" in shown


def test_an_edition_of_plain_texts_has_the_released_keys(world):
    assert "writing" not in issue(world).read(coded=False)


def send(world, words, revision):
    tree = {"type": "doc", "content": [{"type": "paragraph", "content": [{"type": "text", "text": words}]}]}
    address = url(world, "editor-section", "discussion")
    return world.client("pilot").post(address, {"tree": tree, "revision": revision}, "application/json")


def test_opening_and_saving_alters_nothing(world):
    client = world.client("pilot")
    write(world, "* one\n* __two__\n\n\n#### Three #\n\na|b\n:-|-:\n1|2")
    save_text(access=world.access("pilot"), section="methods", text="2*u*k\n\n\n  $5")
    before = list(world.comparison.texts.values())
    for section in ("discussion", "methods", "abstract"):
        address = url(world, "editor-section", section)
        assert client.post(address, client.get(address).json(), "application/json").status_code == 200
    assert client.post(url(world, "texts"), fields_of(page(world, "pilot", "texts"))).status_code == 302
    assert list(world.comparison.texts.values()) == before


def test_a_spell_of_typing_is_one_entry_and_a_repeated_request_no_conflict(world):
    for revision, words in enumerate(["One", "One two", "One two three"]):
        assert send(world, words, revision).json() == {"revision": revision + 1}
    assert send(world, "One two three", 2).json() == {"revision": 3}
    assert world.comparison.events.filter(action="report-text").count() == 1
    write(world, "Replaced")
    assert "One two three" in world.comparison.events.last().data
    stale = send(world, "<Mine>", 3)
    assert stale.status_code == 409
    assert "<del>&lt;Mine&gt;\n</del><ins>Replaced\n</ins>" in stale.json()["html"]


def fields_of(html):
    """What a browser without scripts would send."""
    fields = dict(re.findall(r'name="(shown-\w+)" value="([^"]*)"', html))
    fields |= dict(re.findall(r'name="(markup-\w+)" value="(markdown)" checked', html))
    areas = re.findall(r'name="(text-\w+)"[^>]*>\n(.*?)</textarea>', html, re.DOTALL)
    return fields | {name: unescape(text).replace("\n", "\r\n") for name, text in areas}


def test_the_text_areas_work_without_scripts_and_overwrite_nothing_unseen(world):
    client, address = world.client("pilot"), url(world, "texts")
    fields = fields_of(page(world, "pilot", "texts"))
    write(world, "Their abstract.", "abstract")
    write(world, "Their discussion.")
    fields |= {
        "text-discussion": "My discussion.",
        "text-conclusions": "*Mine*",
        "markup-conclusions": "markdown",
    }
    shown = client.post(address, fields).content.decode()
    assert "Their discussion." in shown
    assert "js/writing/main" not in shown
    assert text_of(world.comparison, "discussion").text == "Their discussion."
    assert client.post(address, fields_of(shown)).status_code == 302
    assert set(world.comparison.texts.values_list("text", "markup")) == {
        ("Their abstract.", "markdown"),
        ("My discussion.", "plain"),
        ("*Mine*", "markdown"),
    }
