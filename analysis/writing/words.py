"""A tree as lines of text, for showing how two versions differ."""

import re
from collections.abc import Callable
from dataclasses import replace

from analysis.writing.parser import SEPARATOR
from analysis.writing.tree import Node, changed
from analysis.writing.writer import as_markdown


def as_words(doc: Node, shown: Callable[[str], str] | None = None) -> str:
    """Its Markdown, less what only a parser needs. With `shown`, a live figure is what it prints."""

    def change(node: Node) -> Node:
        if node.kind == "live" and shown:
            return replace(node, kind="text", text=shown(node.text))
        # The start of its hash is enough to show that a picture was exchanged.
        return replace(node, name="", text=node.text[:8] if node.kind == "picture" else node.text)

    text = as_markdown(changed(doc, change)).replace(SEPARATOR, "")
    text = re.sub(r"&#(?:10|32|160);", " ", text)
    return re.sub(r"\\([^A-Za-z])", r"\1", text)
