"""Writes a fixture of each stored format, as this release writes it, to a folder named after the release.

    python -m tests.data.formats.make [FOLDER]

Run it once for each release that changes a format or has a migration. A released folder never changes:
tests/config/test_formats.py has every later release open it. All its people and values are invented.
"""

import json
import os
import sys
import tempfile
import zipfile
from importlib.metadata import version
from pathlib import Path

RECIPE = """\
estimator = "weighted-mean"

[[exclude]]
lab = "GAMMA"
points = ["20"]
reason = "An invented fault in the thermometer."
"""
ATTACHMENT = bytes(range(256))
TOTP_KEY = "JBSWY3DPEHPK3PXPJBSWY3DPEHPK3PXP"
AWKWARD_TEXT = 'Ünïcödé 𝜒² "quoted" \\n\r\nnew\u2028line\ttab  '


def fill():
    """A Final with something in most tables, and a person with two-step sign-in."""
    from allauth.mfa.adapter import get_adapter
    from allauth.mfa.models import Authenticator
    from django.test import override_settings

    from comparisons.files import store_file
    from comparisons.models import Comparison
    from tests.routes.scenes import build

    # Hashing nine passwords properly takes seconds. One is enough to show that they survive.
    with override_settings(PASSWORD_HASHERS=["django.contrib.auth.hashers.MD5PasswordHasher"]):
        world = build("final")
    store_file(comparison=world.comparison, name="certificate.bin", data=ATTACHMENT)
    Comparison.objects.filter(identifier="OTHER").update(instructions=AWKWARD_TEXT)
    secret = {"secret": get_adapter().encrypt(TOTP_KEY)}
    Authenticator.objects.create(user=world.users["outsider"], type="totp", data=secret)
    return world


def write_fixtures(folder, data_dir):
    from django.db import connection

    from analysis.recipes import read_recipe, recipe_toml
    from config.server import runtime
    from tests.support.browser import PASSWORD

    runtime.prepare(static_files=False)

    from config.archive.backup import back_up
    from config.archive.exporting import export_comparison

    world = fill()
    world.users["outsider"].set_password(PASSWORD)
    world.users["outsider"].save()
    folder.mkdir(parents=True, exist_ok=True)
    assert not back_up(folder / "backup.zip", overwrite=True)
    assert not export_comparison(world.comparison, folder / "comparison.zip", overwrite=True)
    final, recipe = world.comparison.editions.last(), read_recipe(RECIPE.encode())
    (folder / "edition.json").write_bytes(final.content.encode())
    (folder / "recipe.toml").write_bytes(recipe_toml(recipe).encode())
    hashes = {edition.name: edition.sha256 for edition in world.comparison.editions.all()}
    (folder / "editions.json").write_bytes(json.dumps(hashes, indent=1).encode())
    connection.close()  # which moves the log into the database's own file
    with zipfile.ZipFile(folder / "data-folder.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for file in [data_dir / "pilotlab.sqlite3", data_dir / "secret-key", *data_dir.glob("uploads/*/*")]:
            archive.write(file, file.relative_to(data_dir))


if __name__ == "__main__":
    target = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parent / version("pilotlab")
    for name in list(os.environ):
        if name.startswith(("PILOTLAB_", "DJANGO_", "DATABASE_URL", "REDIS_URL", "EMAIL_URL")):
            del os.environ[name]
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        os.environ["PILOTLAB_DATA_DIR"] = scratch
        write_fixtures(target, Path(scratch))
    print(f"Wrote {target}")
