import hashlib
import io
import json
import zipfile

import pytest
from PIL import Image

from analysis.editions.actions.issuing import set_public
from analysis.editions.actions.pictures import add_picture
from analysis.editions.codes import MASK, masker
from analysis.editions.manuscripts import read_picture
from analysis.editions.verification import verify_edition
from analysis.reports.bundle import as_bundle
from analysis.reports.chapters.report import report
from analysis.reports.subject import Subject
from analysis.writing.masking import masked
from analysis.writing.parser import from_markdown
from analysis.writing.pictures import encoded
from analysis.writing.writer import as_markdown
from comparisons.files import path_of
from config.archive.exporting import export_comparison
from config.archive.importing import import_comparison
from tests.analysis.editions.steps import issue, page, refused, to_final, url
from tests.analysis.writing.steps import image, upload, write
from tests.support.world import World


def test_a_photograph_is_turned_upright_and_loses_what_the_camera_recorded():
    exif = Image.Exif()
    exif[0x0112], exif[0x013B] = 6, "Somebody at BETA"  # the orientation, and the artist
    made = encoded(image("JPEG", size=(4800, 1200), exif=exif, comment="BETA") + b"<script>")
    assert made[1:] == ("jpg", 600, 2400)
    assert b"BETA" not in made.data
    assert b"<script>" not in made.data


@pytest.mark.parametrize(("mode", "colour", "seen"), [("RGBA", (0, 0, 0, 0), 255), ("I;16", 257 * 100, 100)])
def test_a_drawing_keeps_its_look(mode, colour, seen):
    file = io.BytesIO()
    Image.new(mode, (2, 2), colour).save(file, "PNG")
    assert Image.open(io.BytesIO(encoded(file.getvalue()).data)).getpixel((0, 0)) == (seen,) * 3


def test_what_is_no_picture_or_too_large_is_refused(world):
    vast = io.BytesIO()
    Image.new("1", (8000, 7000)).save(vast, "PNG")
    for data, said in [
        (b"<svg onload='alert(1)'/>", "not a JPEG, PNG or WebP"),
        (image()[:60], "not a JPEG, PNG or WebP"),
        (vast.getvalue(), "50 million pixels"),
        (image() + bytes(10 * 2**20), "10 MB"),
    ]:
        with refused(said):
            add_picture(access=world.access("pilot"), upload=upload(data))
    assert not world.comparison.pictures.exists()


def test_a_picture_is_under_the_hash_in_the_bundle_and_in_an_export(world, tmp_path):
    answer = world.api("pilot").post(url(world, "api-pictures"), {"file": upload(image(colour="teal"))})
    sha256 = answer.json()["sha256"]
    write(world, f"![The rig](picture:{sha256})")
    edition = issue(world)
    bundle = zipfile.ZipFile(io.BytesIO(as_bundle(edition.read(coded=False), read_picture)))
    assert hashlib.sha256(bundle.read(f"pictures/{sha256}.png")).hexdigest() == sha256
    assert sha256 in json.loads(bundle.read("edition.json"))["writing"]["pictures"]
    assert f"pictures/{sha256}.png" in bundle.read("SHA256SUMS").decode()

    export_comparison(world.comparison, tmp_path / "export")
    path_of(sha256).write_bytes(image(colour="blue"))
    assert verify_edition(edition) == [f"Edition A.1: its picture {sha256} is missing or damaged."]
    copy = import_comparison(tmp_path / "export", identifier="COPY").comparison
    assert verify_edition(copy.editions.get()) == []
    assert (copy.pictures.get().sha256, copy.texts.get().markup) == (sha256, "markdown")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("At **N**I*S* today", "At **X** today"),
        ("The *National* Institute of **Egypt** said", "The *X* said"),
        ("National\\\nInstitute of Egypt", "X"),
        ("d~NIS~ and N&#73;S and N$I$S", "d~X~ and X and X"),
        ("# NIS\n\n- NIS", "# X\n\n- X"),
        ("Table: NIS\n\n| N**IS** |\n| --- |", "Table: X\n\n| X |\n| --- |"),
        (r"$d_\mathrm{NIS}$", r"$d_\mathrm{{\text{X}}}$"),
        (r"$$ 1+d_{N{I}\mathrm{S}} $$", r"$$ \text{X} $$"),
        (r"$a\,NIS$ $\text{of NIS}$", r"$a\,{\text{X}}$ $\text{of X}$"),
        ("FINISH *well*", "FINISH *well*"),
    ],
)
def test_names_are_masked_in_every_node(text, expected):
    doc = masked(from_markdown(text), masker(["NIS", "National Institute of Egypt"]), MASK)
    assert as_markdown(doc).replace("&#8203;", "").replace("&#32;", " ").replace(MASK, "X") == expected


@pytest.mark.django_db
def test_under_codes():
    world = World.measuring(uses_codes=True)
    pilot = world.access("pilot")
    hidden, cleared = (
        add_picture(access=pilot, upload=upload(image(colour=colour), "BETA.png")).sha256
        for colour in ("red", "green")
    )
    world.api("pilot").put(url(world, "api-picture", cleared), {"cleared": True}, "application/json")
    write(world, "B*ET*A's method, 2020", "references")
    write(
        world,
        f"![At BETA](picture:{hidden}){{#BETA}}\n\n![Ours](picture:{cleared})\n\n"
        "{{lab: BETA}} has {{En: 10, BETA}}; see {{figure: BETA}} and {{cite: BETA's method}}.",
    )
    edition = to_final(world)
    set_public(access=pilot, public=True)
    assert "BETA" not in edition.coded_content
    assert hidden not in edition.coded_content
    # BETA's d is 10.0457 − 10.05725, and U(d) = 0.09·√(3/4).
    code = world.comparison.participations.get(acronym="BETA").code
    sentence = f"{code} has −0.15; see Figure\u00a0"
    assert sentence in " ".join(report(Subject(edition.read(coded=True))).texts())
    for shown in (page(world, "participant", "edition", "Final"), page(world, None, "public-edition")):
        assert sentence in shown
        assert "This version leaves out the picture" in shown
        assert "BETA" not in shown
    assert "BETA has −0.15" in page(world, "pilot", "edition", "Final")
    for person, route in (("participant", ("edition-picture", "Final")), (None, ("public-picture",))):
        assert world.client(person).get(url(world, *route, hidden)).status_code == 404
        answer = world.client(person).get(url(world, *route, cleared))
        assert b"".join(answer.streaming_content) == read_picture(cleared)
        assert "BETA" not in str(answer.headers)
    assert world.client("pilot").get(url(world, "edition-picture", "Final", hidden)).status_code == 200
    assert verify_edition(edition) == []
