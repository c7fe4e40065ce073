"""Recipes from and to plain data and TOML."""

import tomllib
from collections.abc import Callable, Mapping
from dataclasses import MISSING, fields
from decimal import Decimal
from functools import partial
from typing import Any

from analysis.recipes.combinations import recipe_problems
from analysis.recipes.keys import KEY
from analysis.recipes.recipe import FORMAT, Recipe
from analysis.recipes.tables import TABLES, Correct, Link, LinkLab, Override, ParentLab
from analysis.recipes.values import FIELDS, not_negative, read_key, suggestion
from common.problems import InputError, Problem


def parse_recipe(data: Mapping[str, Any]) -> Recipe:
    """Raises InputError with every problem; a problem with a top-level key has the key as its place.

    Numbers may be given as text, and a key whose value is None counts as not given.
    """
    if not isinstance(data, Mapping):
        raise InputError([Problem("", "A recipe must be a table of keys and values.")])
    if data.get("format") not in (None, FORMAT):
        cause = f"This recipe is in format {data['format']}, and this PilotLab reads format {FORMAT}."
        raise InputError([Problem("format", cause, "Use a newer PilotLab, or correct the number.")])
    problems: list[Problem] = []
    readers = _key_readers() | {"format": int}
    readers |= {name: partial(_tables, kind, name, problems) for name, kind in TABLES.items()}
    read = _read(data, readers, "", problems)
    recipe = Recipe(values=_keys_of(read), **{name: read.get(name, ()) for name in TABLES})
    # With a value missing, a combination could be blamed for what is only its default.
    problems += recipe_problems(recipe, complete=not problems)
    if problems:
        raise InputError(problems)
    return recipe


def read_recipe(data: bytes) -> Recipe:
    try:
        # Notepad writes a byte-order mark, and PowerShell writes UTF-16.
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
        # Text copied from a page or a document may have no-break spaces.
        table = tomllib.loads(text.replace("\xa0=", " =").replace("=\xa0", "= "), parse_float=Decimal)
    except UnicodeDecodeError:
        raise InputError([Problem("", "The recipe is not UTF-8 text.", "Save it as UTF-8.")]) from None
    except (ValueError, ArithmeticError, RecursionError) as error:
        remedy = "Put text in straight quotation marks and write numbers with a decimal point."
        raise InputError([Problem("", f"The recipe is not valid TOML: {error}.", remedy)]) from None
    return parse_recipe(table)


def recipe_toml(recipe: Recipe) -> str:
    import tomli_w

    # tomli_w would put short tables on one line each, unlike the manual's examples.
    def section(path: str, table: Mapping[str, Any]) -> str:
        nested = {k: v for k, v in table.items() if isinstance(v, list) and isinstance(v[0], dict)}
        braced = {k: v for k, v in table.items() if isinstance(v, dict)}
        text = tomli_w.dumps({k: v for k, v in table.items() if k not in nested and k not in braced})
        for name, pairs in braced.items():
            inside = ", ".join(tomli_w.dumps({k: v}).strip() for k, v in pairs.items())
            text += f"{name} = {{ {inside} }}\n"
        for name, entries in nested.items():
            text += "".join(f"\n[[{path}{name}]]\n{section(f'{path}{name}.', each)}" for each in entries)
        return text

    return section("", recipe.to_data())


def _key_readers() -> dict[str, Callable[[Any], Any]]:
    return {name: partial(read_key, name) for name in KEY}


def _keys_of(read: Mapping[str, Any]) -> dict[str, Any]:
    return {name: read[name] for name in KEY if name in read}


def _read(
    data: Mapping[str, Any], readers: Mapping[str, Callable[[Any], Any]], place: str, problems: list[Problem]
) -> dict[str, Any]:
    read = {}
    for name, value in data.items():
        where = f"{place}, {name}" if place else str(name)
        if name not in readers:
            remedy = suggestion(str(name), list(readers))
            if place and name in KEY:
                remedy = "Move it above the first [[table]], or into an [[override]]."
            problems.append(Problem(where, f"“{name}” is not a key here.", remedy))
        elif value is not None:
            try:
                read[name] = readers[name](value)
            except ValueError as error:
                problems.append(Problem(where, f"“{str(value)[:60]}” cannot be used for {name}.", str(error)))
    return read


def _tables(kind: type, name: str, problems: list[Problem], entries: Any) -> tuple[Any, ...]:
    if not isinstance(entries, list | tuple) or not all(isinstance(each, Mapping) for each in entries):
        raise ValueError("It must be a list of tables: head each with its name in double square brackets.")
    tables = (_table(kind, each, f"{name} {i}", problems) for i, each in enumerate(entries, 1))
    return tuple(table for table in tables if table is not None)


def _table(kind: type, data: Mapping[str, Any], place: str, problems: list[Problem]) -> Any:
    before = len(problems)
    readers = {f.name: FIELDS[f.name] for f in fields(kind) if f.name in FIELDS}
    if kind is Override:
        readers |= _key_readers()
    if kind is Correct:
        readers["u"] = not_negative
    if kind is Link:
        readers["labs"] = partial(_tables, LinkLab, f"{place}, labs", problems)
        readers["others"] = partial(_tables, ParentLab, f"{place}, others", problems)
    read = _read(data, readers, place, problems)
    for f in fields(kind):
        required = f.default is MISSING and f.default_factory is MISSING
        if required and (data.get(f.name) is None or read.get(f.name) in ("", ())):
            problems.append(Problem(place, f"“{f.name}” is missing.", "Add it."))
    if len(problems) > before:
        return None
    if kind is Override:
        return Override(values=_keys_of(read), **{k: v for k, v in read.items() if k not in KEY})
    return kind(**read)
