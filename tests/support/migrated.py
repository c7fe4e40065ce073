"""An empty SQLite database that has had every migration. Migrating takes seconds, and copying it none."""

import hashlib
import shutil
import tempfile
from pathlib import Path

from django.apps import apps

from tests.support.site import ROOT, Site, succeeds


def copy_migrated_database(target):
    """The original is kept between runs, under a name that changes whenever a migration does."""
    digest = hashlib.sha256()
    for app in apps.get_app_configs():
        for file in sorted(Path(app.path).glob("migrations/*.py")):
            digest.update(f"{app.label}/{file.name}".encode() + file.read_bytes())
    original = ROOT / ".pytest_cache" / f"migrated-{digest.hexdigest()[:16]}.sqlite3"
    if not original.exists():
        original.parent.mkdir(exist_ok=True)
        with tempfile.TemporaryDirectory(dir=original.parent) as folder:
            site = Site(folder)
            succeeds(site, "manage", "migrate")
            site.sqlite_file.replace(original)  # in one step, as another process may be doing the same
    target.parent.mkdir(exist_ok=True)
    shutil.copyfile(original, target)


def migrated(site):
    """Gives an empty site its tables, for a test that is not about the first start."""
    if "DATABASE_URL" in site.environment:
        succeeds(site, "manage", "migrate")
    else:
        copy_migrated_database(site.sqlite_file)
    return site
