"""Seeded trees and texts, full of whatever has a meaning in Markdown, LaTeX, HTML or typst."""

import random

from analysis.writing.tree import BREAK, MARKS, Node

SIGNS = [
    *"\\*_~^$|{}[]()#&<>!+-=:;.,`'\"/%@ \n\t\u00a0\u2003\u200b\u2028\x00\x1f\u202eµéل中😀",
    *[
        "a",
        "word",
        "5",
        "1.",
        "2)",
        " ",
        " ",
        "**",
        "$$",
        "{{",
        "}}",
        "&amp;",
        "&#10;",
        "&#8203;",
        "---",
        "  ",
    ],
    *["Table:", " {#x}", "![", "](picture:withheld)", "<b>", "#panic()", "http://example.org/a.png", "// "],
]
COMMANDS = r"""\frac \sqrt \sum \int \left \right \left( \right) \right. \bar \vec \text{ \mathrm \mathbf \abs
    \alpha \pm \, \\ \ \sin \input{secret} \def \begin{pmatrix} \end{pmatrix} \{ {} {x} {x}"""
LATEX = [
    *"{}{}()[]^_&|'\"#$%;,.+-=<>/ xyΔµ∑1😀\x00\u202e\u0301",
    *COMMANDS.split(),
    *['#read("layout.typ")', "#while true {}", "/*", "12.5"],
]
SHA256 = "ab" * 32


def words(draw, pieces=SIGNS, most=6):
    return "".join(draw.choices(pieces, k=draw.randint(1, most)))


def inlines(draw):
    found = []
    for _ in range(draw.randint(0, 5)):
        marks = frozenset(draw.sample(MARKS, draw.choice([0, 0, 1, 1, 2])))
        kinds = [
            *[Node("text", text=words(draw), marks=marks)] * 5,
            Node("math", text=words(draw, LATEX), marks=marks),
            Node("live", text=draw.choice(["En: 5 kg, NIS", 'reference: "a|{b}, *c*"', "unit"]), marks=marks),
            BREAK,
        ]
        found.append(draw.choice(kinds))
    return tuple(found)


def block(draw, depth=0):
    kinds = ["paragraph", "paragraph", "heading", "equation", "picture", "captioned_table"]
    kind = draw.choice(kinds + ["bullet_list", "ordered_list"] * (depth < 3))
    name = draw.choice(["", "t1"])
    if kind in ("paragraph", "heading"):
        return Node(kind, inlines(draw), number=draw.randint(1, 6) * (kind == "heading"))
    if kind == "equation":
        return Node(kind, text=words(draw, LATEX, 10), name=name)
    if kind == "picture":
        return Node(kind, inlines(draw), SHA256, name=name, number=draw.choice([10, 100]))
    if kind == "captioned_table":
        columns, rows = range(draw.randint(1, 3)), range(draw.randint(1, 3))
        cells = [tuple(Node("table_cell", inlines(draw)) for _ in columns) for _ in rows]
        table = Node("table", tuple(Node("table_row", row) for row in cells))
        return Node(kind, (Node("caption", inlines(draw)), table), name=name)
    items = [
        (
            Node("paragraph", inlines(draw)),
            *(block(draw, depth + 1) for _ in range(draw.choice([0, 0, 1, 2]))),
        )
        for _ in range(draw.randint(1, 3))
    ]
    start = draw.choice([0, 1, 9]) * (kind == "ordered_list")
    return Node(kind, tuple(Node("list_item", item) for item in items), number=start)


def tree(seed):
    draw = random.Random(seed)
    return Node("doc", tuple(block(draw) for _ in range(draw.randint(1, 3))))


def noise(seed, pieces=SIGNS + LATEX, most=60):
    return words(random.Random(seed), pieces, most)
