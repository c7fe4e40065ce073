import hashlib
import io
import json
import os
import shlex
import subprocess
import sys
import zipfile
from dataclasses import replace
from pathlib import Path

import pytest

from analysis.editions.content import digest, recomputed
from analysis.editions.public import public_version
from analysis.reports.bundle import as_bundle
from analysis.reports.bundle_check import check_bundle
from config.cli import main
from tests.analysis.reports.contents import CASES, EXAMPLES, NAMES, content_of, example, invented_rows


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


def files_of(content):
    archive = zipfile.ZipFile(io.BytesIO(as_bundle(content)))
    return {name: archive.read(name) for name in archive.namelist()}


@pytest.mark.processes
def test_the_read_mes_check_answers_yes_with_no_django(tmp_path):
    content = awkward()
    zipfile.ZipFile(io.BytesIO(as_bundle(content))).extractall(tmp_path)
    lines = (tmp_path / "README.txt").read_text(encoding="utf-8").splitlines()
    _, *arguments = shlex.split(next(line for line in lines if "pilotlab recompute" in line))
    program = "import sys; from config.cli import main; sys.exit(main() or 'django' in sys.modules)"
    environment = os.environ | {"PYTHONPATH": str(EXAMPLES.parent)}
    command = [sys.executable, "-c", program, *arguments]
    run = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, check=False)
    assert (run.returncode, run.stderr) == (0, "")
    first, second = run.stdout.splitlines()
    assert first.startswith("YES: the figures of TEST-S1, edition A.1") and digest(content) in second


@pytest.mark.parametrize("name", [*CASES, "link"])
def test_every_example_is_borne_out(name):
    assert check_bundle(files_of(example(name))).faults == []


def test_an_edition_of_release_1_0_0_is_borne_out_whole_and_in_public():
    content = json.loads((EXAMPLES.parent / "tests/data/formats/1.0.0/edition.json").read_bytes())
    assert check_bundle(files_of(content)).faults == []
    content["recipe"] += '\n[[cmc]]\nlab = "{}"\nclaim = "0.001"\n'.format(content["rows"][0]["lab"])
    public = public_version(content)
    assert check_bundle(files_of(public)).faults == []
    # Reports print this hash, so it must never change. It is pinned as this code first gave it.
    assert digest(public) == "33ca009c71e2c4159cef502c0c6e89b59b5f1a7aac95374c558d3a49323bde66"


def forged(name, old, new):
    """With SHA256SUMS made to fit, as a forger would."""
    files = files_of(example("mass"))
    before = hashlib.sha256(files[name]).hexdigest()
    assert old in files[name]
    files[name] = files[name].replace(old, new, 1)
    after = hashlib.sha256(files[name]).hexdigest()
    return files | {"SHA256SUMS": files["SHA256SUMS"].replace(before.encode(), after.encode())}


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("results.csv", b"4.38", b"4.39", "From results.csv and recipe.toml: Mass standards, 5 kg"),
        ("results.csv", b"500 mg,NIS", b"500 mg,Other", "From results.csv"),
        ("results.csv", b"4.38", b"high", "cannot be evaluated"),
        (
            "recipe.toml",
            b'"none"',
            b'"chi-squared"',
            "From results.csv and recipe.toml: Mass standards, 10 g",
        ),
        ("figures.json", b'"n": 6', b'"n": 5', "figures.json does not hold"),
        ("edition.json", b'"value":"4.38"', b'"value":"4.39"', "From edition.json: Mass standards, 5 kg"),
        ("edition.json", b"{", b"[", "not as PilotLab writes it"),
    ],
)
def test_a_change_to_any_file_is_a_no(name, old, new, words):
    files = forged(name, old, new)
    assert words in check_bundle(files).faults[0]
    honest_sums = files_of(example("mass"))["SHA256SUMS"]
    assert check_bundle(files | {"SHA256SUMS": honest_sums}).faults == [
        f"{name} does not match its hash in SHA256SUMS."
    ]


def test_the_commands_exit_status_tells_yes_from_no_and_from_bad_input(tmp_path, capsys):
    content, path = example("link"), tmp_path / "bundle.zip"
    path.write_bytes(as_bundle(content))
    assert main(["recompute", str(path), "--sha256", digest(content)[:16]]) == 0
    assert main(["recompute", str(path), "--sha256", "0" * 64]) == 1
    assert "\nNO: " in capsys.readouterr().out
    path.write_bytes(path.read_bytes()[:500])
    for bad, cause in (
        (path, "damaged"),
        (tmp_path, "It has no SHA256SUMS"),
        (tmp_path / "none", "cannot be read"),
    ):
        assert main(["recompute", str(bad)]) == 2
        assert cause in capsys.readouterr().err
