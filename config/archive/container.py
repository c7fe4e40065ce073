"""The ZIP file itself: writing it whole or not at all, and checking it before anything is read from it."""

import hashlib
import json
import os
import re
import tempfile
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from importlib.metadata import version
from pathlib import Path
from typing import IO, Any

from django.utils import timezone

from config.refusal import Refusal
from config.server.schema import Step, require_known

FORMAT = 1
MANIFEST = "manifest.json"
BACKUP, COMPARISON = "pilotlab-backup", "pilotlab-comparison"
OPENED_BY = {
    BACKUP: "a backup of a whole site. Use `pilotlab restore`",
    COMPARISON: "an export of one comparison. Use `pilotlab import`",
}
# Names become paths, so no other is accepted.
MEMBER = re.compile(r"tables/\w+\.\w+\.jsonl|uploads/[0-9a-f]{64}|secret-key", re.ASCII)
DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, KeyError, ValueError, TypeError, RuntimeError)

Row = dict[str, Any]


def chunks_of(file: IO[bytes]) -> Iterator[bytes]:
    while chunk := file.read(1 << 20):
        yield chunk


class Writer:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self.members: dict[str, str] = {}
        self.facts: dict[str, Any] = {}  # for the manifest

    def add(self, name: str, chunks: Iterable[bytes]) -> str:
        """Returns the SHA-256 of what was written."""
        digest = hashlib.sha256()
        with self._archive.open(name, "w", force_zip64=True) as member:
            for chunk in chunks:
                digest.update(chunk)
                member.write(chunk)
        self.members[name] = digest.hexdigest()
        return self.members[name]

    def add_table(self, label: str, rows: Iterable[Row]) -> None:
        self.add(f"tables/{label}.jsonl", (json.dumps(row).encode() + b"\n" for row in rows))


@contextmanager
def writing(path: Path, kind: str, *, overwrite: bool = False) -> Iterator[Writer]:
    """The file gets its name only when it is complete. Only its owner can read it."""
    if path.is_dir() or not path.parent.is_dir():
        raise Refusal(f"{path} cannot be written. Name a file in a folder that exists.")
    if path.exists() and not overwrite:
        raise Refusal(f"{path} exists. Choose another name, or add --overwrite.")
    descriptor, draft = tempfile.mkstemp(dir=path.parent, prefix=f".{path.name}.")
    try:
        with os.fdopen(descriptor, "wb") as file:
            with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
                writer, started = Writer(archive), timezone.now().isoformat(timespec="seconds")
                yield writer
                head = {"kind": kind, "format": FORMAT, "pilotlab": version("pilotlab"), "made": started}
                archive.writestr(
                    MANIFEST, json.dumps(head | writer.facts | {"members": writer.members}, indent=1)
                )
            file.flush()
            os.fsync(file.fileno())
        Path(draft).replace(path)
    finally:
        Path(draft).unlink(missing_ok=True)


class Reader:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self.manifest: dict[str, Any] = dict(json.loads(archive.read(MANIFEST)))

    @property
    def members(self) -> dict[str, str]:
        return dict(self.manifest["members"])

    @property
    def steps(self) -> list[Step]:
        return [(str(app), str(name)) for app, name in self.manifest["migrations"]]

    @property
    def tables(self) -> list[str]:
        return [Path(name).stem for name in self.members if name.startswith("tables/")]

    def chunks(self, name: str) -> Iterator[bytes]:
        with self._archive.open(name) as member:
            yield from chunks_of(member)

    def rows(self, label: str) -> Iterator[Row]:
        with self._archive.open(f"tables/{label}.jsonl") as member:
            yield from map(json.loads, member)

    def verify(self, path: Path, kind: str) -> None:
        if self.manifest["kind"] != kind:
            raise Refusal(f"{path} is {OPENED_BY[self.manifest['kind']]}.")
        if self.manifest["format"] > FORMAT:
            raise Refusal(
                f"{path} is in format {self.manifest['format']}, from a later release of PilotLab. "
                "Install that release, or a newer one."
            )
        require_known(self.steps, str(path))
        if odd := set(self.members) ^ (set(self._archive.namelist()) - {MANIFEST}):
            raise ValueError(f"its contents and its manifest differ at {min(odd)}")
        for name, expected in self.members.items():
            if not MEMBER.fullmatch(name):
                raise ValueError(f"{name} does not belong in it")
            digest = hashlib.sha256()
            for chunk in self.chunks(name):
                digest.update(chunk)
            if digest.hexdigest() != expected:
                raise ValueError(f"{name} does not match its SHA-256")


@contextmanager
def reading(path: Path, kind: str) -> Iterator[Reader]:
    """Reads every byte once before it gives the archive out."""
    with path.open("rb") as file:
        try:
            reader = Reader(zipfile.ZipFile(file))
            reader.verify(path, kind)
        except (*DAMAGE, OSError) as error:
            raise Refusal(
                f"{path} is damaged, or is not a PilotLab archive ({error}). "
                "Nothing was changed. Copy the file again, or use another."
            ) from None
        yield reader
