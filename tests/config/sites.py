"""Looking at what a site holds, by the plain ORM and so without the archive's code."""

import json
import zipfile
from hashlib import sha256
from pathlib import Path


def everything():
    """Every row as text, the stored files, and the secret key."""
    from django.apps import apps
    from django.conf import settings

    def plain(value):
        if isinstance(value, dict | list):
            return json.dumps(value, sort_keys=True)
        return repr(bytes(value) if isinstance(value, memoryview) else value)

    found = {
        model._meta.label: [list(map(plain, row)) for row in model._base_manager.order_by("pk").values_list()]
        for model in apps.get_models(include_auto_created=True)
        if model._meta.label != "sessions.Session"
    }
    files = {
        file.name: sha256(file.read_bytes()).hexdigest() for file in Path(settings.UPLOADS_DIR).glob("*/*")
    }
    return found | {"files": files, "key": settings.SECRET_KEY}


def contents_of(site):
    code = "import json, tests.config.sites as s; print(json.dumps(s.everything()))"
    return json.loads(site.script(code))


def altered(source, target, change, *, rehash=False):
    """A copy of an archive after `change(members, manifest)`. With `rehash`, its checksums are right."""
    with zipfile.ZipFile(source) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    manifest = json.loads(members.pop("manifest.json"))
    change(members, manifest)
    if rehash:
        manifest["members"] = {name: sha256(data).hexdigest() for name, data in members.items()}
    with zipfile.ZipFile(target, "w") as archive:
        for name, data in (members | {"manifest.json": json.dumps(manifest)}).items():
            archive.writestr(name, data)
    return target
