import hashlib
import io
import json
import shlex
import subprocess
import sys
import zipfile
from dataclasses import replace
from pathlib import Path

import pytest

from analysis.editions.content import digest, recomputed
from analysis.reports.bundle import as_bundle
from tests.analysis.reports.contents import NAMES, content_of, example, invented_rows


def awkward():
    """Names that a table could mangle, a recipe that names what has no result, and a claim that needs L."""
    rows = [
        replace(row, value=row.value[:-1], unit="µm") for row in invented_rows([*NAMES, "=A1", 'a, "b"'], 2)
    ]
    content = content_of(rows[::-1])
    content["labs"].append({**content["labs"][0], "acronym": "Absent"})
    for point in content["artefacts"][0]["points"]:
        point |= {"nominal": point["point"], "nominal_unit": "mm", "deviation": True}
    content["recipe"] = (
        '[[exclude]]\nlab = "Absent"\nreason = "Late."\n[[cmc]]\nlab = "=A1"\nclaim = "Q[10 nm, 0.5e-6 L]"'
    )
    return content | {"figures": recomputed(content)}


@pytest.mark.processes
@pytest.mark.parametrize("name", ["caliper", "micrometers", "link", "awkward"])
def test_the_read_mes_command_gives_the_editions_figures(name, tmp_path):
    content = awkward() if name == "awkward" else example(name)
    zipfile.ZipFile(io.BytesIO(as_bundle(content))).extractall(tmp_path)
    lines = (tmp_path / "README.txt").read_text(encoding="utf-8").splitlines()
    program, *arguments = shlex.split(next(line for line in lines if "pilotlab evaluate" in line))
    command = [Path(sys.executable).with_name(program), *arguments]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, check=False)
    assert run.returncode == 0, run.stderr.decode()
    stored = json.loads((tmp_path / "figures.json").read_bytes())
    assert stored == content["figures"]
    assert numbers(json.loads(run.stdout)) == numbers(stored)


def numbers(figures):
    """All but the two texts that only the protocol can give."""
    for point in figures["points"]:
        del point["nominal"]
        for result in point["results"]:
            (result["cmc"] or {}).pop("claim", None)
    return figures["points"]


def test_the_hashes_are_those_of_the_files_and_of_the_edition():
    content = example("mass")
    archive = zipfile.ZipFile(io.BytesIO(as_bundle(content)))
    sums = dict(line.split()[::-1] for line in archive.read("SHA256SUMS").decode().splitlines())
    files = set(archive.namelist()) - {"SHA256SUMS"}
    assert sums == {name: hashlib.sha256(archive.read(name)).hexdigest() for name in files}
    assert sums["edition.json"] == digest(content)
