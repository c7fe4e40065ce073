import pytest

from analysis.writing.editor import NotATreeError, for_editor, from_editor
from analysis.writing.limits import excess
from analysis.writing.manuscript import Manuscript
from analysis.writing.page import as_html
from analysis.writing.parser import from_markdown
from analysis.writing.tree import from_plain, tidied
from analysis.writing.writer import as_markdown
from tests.analysis.writing.trees import noise, tree


def html(text, section="discussion"):
    writing = {"markdown": [section], "pictures": {}, "shown": {}, "numbers": {}}
    return as_html(Manuscript({section: text}, writing), section, str)


def test_whatever_the_editor_holds_is_read_back_from_its_markdown():
    for seed in range(400):
        doc = tidied(tree(seed))
        assert from_markdown(as_markdown(doc).strip()) == doc, seed
        assert from_editor(for_editor(doc)) == doc, seed


def test_any_markdown_and_any_plain_text_keep_their_meaning_through_the_editor():
    for seed in range(400):
        for doc in (from_markdown(noise(seed)), from_plain(noise(seed))):
            assert from_markdown(as_markdown(from_editor(for_editor(doc))).strip()) == doc, seed


def test_released_plain_text_is_escaped_when_it_becomes_markdown():
    plain = "1. U_ref = 2*u*k for $5 and $6\n# of labs: ~8~ {{En}}\n\n- none"
    assert html(as_markdown(from_plain(plain))) == (
        "<p>1. U_ref = 2*u*k for $5 and $6<br># of labs: ~8~ {{En}}</p><p>- none</p>"
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("**a** *b* H~2~O m^3^", "<p><strong>a</strong> <em>b</em> H<sub>2</sub>O m<sup>3</sup></p>"),
        ("It cost $5 and $6, or ~7 to ~8.", "<p>It cost $5 and $6, or ~7 to ~8.</p>"),
        ("<script>x</script>", "<p>&lt;script&gt;x&lt;/script&gt;</p>"),
        ("![a](http://example.org/a.png) [b](c)", "<p>![a](http://example.org/a.png) [b](c)</p>"),
        ("3. a\n   - b", '<ol start="3"><li><p>a</p><ul><li><p>b</p></li></ul></li></ol>'),
        (
            r"$\input{<x>}$",
            r'<p><math display="inline"><mrow><mtext>\input{&lt;x&gt;}</mtext></mrow></math></p>',
        ),
    ],
)
def test_the_page(text, expected):
    assert html(text) == expected


def test_references_are_one_a_line():
    assert html("*First*\nSecond\n\n[GUM] Third", "references") == (
        "<p>[1] <em>First</em></p><p>[2] Second</p><p>[GUM] Third</p>"
    )


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("| a |\n|---|\n| 1 | lost |", "| 1 | lost |"),
        ("|" + "a|" * 21 + "\n|" + "-|" * 21, "20 columns"),
        ("# $a$\n" * 501, "1000 subheadings and equations"),
        ("- " * 200 + "deep", "6 levels"),
        ("$$" + "x" * 2001 + "$$", "2000 characters"),
    ],
)
def test_what_could_not_be_printed_whole_is_refused(text, said):
    assert said in excess("discussion", text)


def test_a_list_of_references_takes_no_table():
    table = "| a |\n|---|\n| 1 |"
    assert excess("discussion", table) == ""
    assert "only lines of text" in excess("references", table)


@pytest.mark.parametrize(
    "content",
    [
        None,
        [{"type": "script"}],
        [{"type": "heading", "attrs": {"level": 10**9}}],
        [{"type": "picture", "attrs": {"sha256": "../secret", "width": 50}}],
        [{"type": "paragraph", "content": [{"type": "live", "attrs": {"code": "a}} b"}}]}],
        [{"type": "captioned_table"}],
    ],
)
def test_a_tree_that_the_editor_cannot_make_is_refused(content):
    with pytest.raises(NotATreeError):
        from_editor({"type": "doc", "content": content})
