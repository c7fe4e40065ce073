"""An edition in one archive, from which anyone can compute its figures again. No Django."""

import hashlib
import io
import json
import zipfile
from dataclasses import replace
from decimal import Decimal

from analysis.editions.content import Content, as_text, points_of, recipe_of, rows_of
from analysis.editions.public import has_claims
from analysis.engine.csv_tables import evaluation_csv
from analysis.recipes import Recipe, check_names, recipe_toml, restricted
from analysis.recipes.tables import Claim
from analysis.reports.chapters.front import standing
from analysis.reports.subject import Subject
from analysis.writing.manuscript import ReadPicture, no_pictures
from common.rows import Row
from common.sheets.plain_table import results_csv

READ_ME = """\
{identifier}: {title}
{edition}, issued on {date} with PilotLab {software}. {standing}

results.csv    The results and the stability measurements, with every digit reported
recipe.toml    The method
figures.json   The edition's figures at full precision
figures.csv    The same as a table
edition.json   Everything that the edition froze
pictures/      Any pictures in the text, each named by its SHA-256 as edition.json lists it
SHA256SUMS     The hash of each file

To check that the figures follow from the results, run this in the folder that
holds these files. It needs no server, and answers YES or NO:

    pilotlab recompute .

It also checks each file against SHA256SUMS, and prints the SHA-256 of
edition.json. The report should have it as "{called}":

    {sha256}

Without PilotLab, check the files with "sha256sum --check SHA256SUMS",
or on Windows "certutil -hashfile edition.json SHA256".
{claims}
To see the figures, or to try another method, run:

    pilotlab evaluate results.csv --recipe recipe.toml --format json --corrections-of figures.json

The last option leaves out any correction made to PilotLab's methods since the
edition was issued. Without it, a later release may give other figures. Points
and laboratories without any result are in figures.json only.
"""
WITH_CLAIMS = """
Do not publish this bundle: it holds CMC claims and the verdicts on them, which
are for the committee. The public page of a Final has a bundle without them.
The recipe gives each claim as its value at the point; edition.json has it as
written.
"""
WITHOUT_CLAIMS = """
This is the public bundle. It leaves out the check of CMC claims, which is for
the committee, and on which no other figure depends.
"""


def as_bundle(content: Content, read_picture: ReadPicture = no_pictures) -> bytes:
    subject, rows = Subject(content), _rows(content)
    date = content["edition"]["date"]
    texts = {
        "README.txt": READ_ME.format(
            identifier=subject.identifier,
            title=subject.title,
            edition=subject.edition,
            date=date,
            software=content["software"],
            standing=standing(subject),
            called="Public bundle SHA-256" if subject.public_sha256 else "Edition SHA-256",
            sha256=subject.public_sha256 or subject.sha256,
            claims=_on_claims(subject),
        ),
        # Without a byte-order mark, Excel would garble any name that is not ASCII.
        "results.csv": "\ufeff" + results_csv(rows),
        "recipe.toml": recipe_toml(_recipe(content, rows)),
        "figures.json": json.dumps(content["figures"], indent=1, ensure_ascii=False) + "\n",
        "figures.csv": "\ufeff" + evaluation_csv(content["figures"]),
        "edition.json": as_text(content),
    }
    files = {name: text.encode() for name, text in texts.items()}
    for sha256, record in content["writing"]["pictures"].items() if "writing" in content else ():
        files[f"pictures/{sha256}.{record['format']}"] = read_picture(sha256)
    sums = "".join(f"{hashlib.sha256(data).hexdigest()}  {name}\n" for name, data in files.items())
    year, month, day = map(int, date.split("-"))
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        for name, data in (files | {"SHA256SUMS": sums.encode()}).items():
            entry = zipfile.ZipInfo(name, (year, month, day, 0, 0, 0))
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return output.getvalue()


def _on_claims(subject: Subject) -> str:
    if has_claims(subject.content):
        return WITH_CLAIMS
    return WITHOUT_CLAIMS if subject.public_sha256 else ""


def _rows(content: Content) -> list[Row]:
    """In the order of the figures, since a results table has no protocol to give one."""
    position = {(point.artefact, point.point): i for i, point in enumerate(points_of(content))}
    return sorted(rows_of(content), key=lambda row: position[row.artefact, row.point])


def _recipe(content: Content, rows: list[Row]) -> Recipe:
    """A CMC formula needs the protocol's nominal values and units, so each claim is given as its figure."""
    labs = [lab["acronym"] for lab in content["labs"]]
    recipe = check_names(recipe_of(content), points=points_of(content), labs=labs)
    claims = [
        Claim(
            artefact=point["artefact"],
            points=(point["point"],),
            lab=result["lab"],
            claim=f"{Decimal(repr(cmc['U_claimed'])):f}",
        )
        for point in content["figures"]["points"]
        for result in point["results"]
        if (cmc := result["cmc"])
    ]
    return restricted(
        replace(recipe, cmc=tuple(claims)),
        points=[(row.artefact, row.point) for row in rows],
        labs=dict.fromkeys(row.lab for row in rows),
    )
