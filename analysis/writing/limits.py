"""What a section may hold, so that every text can be set on a page in a bounded time."""

from analysis.reports.document.latex import LONGEST as LONGEST_EQUATION
from analysis.writing.manuscript import AUTHORS, REFERENCE_LIST, role_of, tree_of
from analysis.writing.parser import overfull_row
from analysis.writing.tree import LISTS, REFERRED_AS, Node, walk
from common.translation import _

MOST_COLUMNS = 20  # more cannot be read on A4
# Each of these takes a few seconds to set, and Word's time grows faster than the number.
MOST_CELLS = 5000
MOST_HEADINGS_AND_EQUATIONS = 1000
DEEPEST_LIST = 6
MOST_PICTURES = 100


def excess(section: str, text: str) -> str:
    """What is too much in this Markdown, with the remedy; empty if nothing is."""
    doc = tree_of(section, text, is_markdown=True)
    nodes = list(walk(doc))
    if role_of(section) in (AUTHORS, REFERENCE_LIST) and any(node.kind in REFERRED_AS for node in nodes):
        return _("This section holds only lines of text. Move the table, picture or equation to another.")
    if row := overfull_row(text):
        return _("This row has more cells than the first row of its table: %(row)s") % {"row": row[:200]}
    if any(node.kind == "table_row" and len(node.parts) > MOST_COLUMNS for node in nodes):
        return _("A table can have %(most)d columns at most. Split it in two.") % {"most": MOST_COLUMNS}
    if sum(node.kind == "table_cell" for node in nodes) > MOST_CELLS:
        return _("The tables of a section can have %(most)d cells in all.") % {"most": MOST_CELLS}
    if sum(node.kind == "picture" for node in nodes) > MOST_PICTURES:
        return _("A section can have %(most)d pictures at most.") % {"most": MOST_PICTURES}
    if sum(node.kind in ("heading", "equation", "math") for node in nodes) > MOST_HEADINGS_AND_EQUATIONS:
        refusal = _("A section can have %(most)d subheadings and equations in all.")
        return refusal % {"most": MOST_HEADINGS_AND_EQUATIONS}
    if _depth(doc) > DEEPEST_LIST:
        return _("A list can have %(most)d levels at most.") % {"most": DEEPEST_LIST}
    if any(node.kind in ("math", "equation") and len(node.text) > LONGEST_EQUATION for node in nodes):
        return _("An equation can have %(most)d characters at most.") % {"most": LONGEST_EQUATION}
    return ""


def _depth(node: Node) -> int:
    return (node.kind in LISTS) + max(map(_depth, node.parts), default=0)
