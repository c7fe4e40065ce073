"""Lists the Python names that a release promises to keep. Run it in a checkout of that release:

python -m tests.data.interface.make > tests/data/interface/VERSION.json
"""

import ast
import importlib
import inspect
import json
import os
from pathlib import Path

import django

PACKAGES = ("accounts", "analysis", "common", "comparisons", "config", "participants")
WITHOUT_DJANGO = (
    "pilotlab",
    "analysis.engine",
    "analysis.recipes",
    "analysis.stats",
    "participants.readers",
    "common",
)
# The actions that stand in a file with another name.
OTHER_ACTIONS = (
    "accounts.administration",
    "accounts.credentials",
    "accounts.invitations",
    "accounts.tokens",
    "analysis.reports.ordering",
    "participants.importing",
    "participants.submitting",
    "participants.submissions.table_import",
)


def is_promised(module):
    if module.startswith("common.web"):
        return False
    return module.startswith(WITHOUT_DJANGO + OTHER_ACTIONS) or {"models", "actions"} & set(module.split("."))


def defined_in(body):
    for node in body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name, node
        elif isinstance(node, ast.AnnAssign | ast.Assign):
            for target in getattr(node, "targets", None) or [node.target]:
                yield from ((each.id, node) for each in ast.walk(target) if isinstance(each, ast.Name))


def parameters(thing):
    """Such as "rows, recipe=, *lab=": * marks one that is given by name only, and = one with a default."""
    is_record = inspect.isclass(thing) and hasattr(thing, "__dataclass_fields__")
    if not (is_record or inspect.isfunction(inspect.unwrap(thing))):
        return None
    listed = []
    for each in inspect.signature(thing).parameters.values():
        if each.kind in (each.VAR_POSITIONAL, each.VAR_KEYWORD):
            continue
        star = "*" if each.kind == each.KEYWORD_ONLY else ""
        listed.append(star + each.name + ("" if each.default is each.empty else "="))
    return ", ".join(listed)


def names_of(name, path):
    module = importlib.import_module(name)
    found = {each: parameters(getattr(module, each)) for each in getattr(module, "__all__", ())}
    for outer, node in defined_in(ast.parse(path.read_text(encoding="utf-8")).body):
        if outer.startswith("_"):
            continue
        thing = getattr(module, outer)
        found[outer] = parameters(thing)
        if isinstance(node, ast.ClassDef):
            for inner, _ in defined_in(node.body):
                if not inner.startswith("_") and inner != "Meta" and hasattr(thing, inner):
                    found[f"{outer}.{inner}"] = parameters(getattr(thing, inner))
    return found


def main():
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    listing = {}
    for path in sorted(
        [*Path().glob("pilotlab.py"), *(p for top in PACKAGES for p in Path(top).rglob("*.py"))]
    ):
        name = ".".join(path.with_suffix("").parts).removesuffix(".__init__")
        if "migrations" not in path.parts:
            listing[name] = names_of(name, path) if is_promised(name) else {}
    lines = [f"{json.dumps(name)}: {json.dumps(names)}" for name, names in listing.items()]
    print("{\n" + ",\n".join(lines) + "\n}")


if __name__ == "__main__":
    main()
