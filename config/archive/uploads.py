"""Stored files, into an archive and out of it."""

import hashlib
from collections.abc import Iterable

from comparisons.files import path_of, write_content
from config.archive.container import Reader, Writer, chunks_of


def fault_of(sha256: str) -> str:
    """What is wrong with a file in the store: "missing", "damaged" or nothing."""
    try:
        with path_of(sha256).open("rb") as file:
            return "" if hashlib.file_digest(file, "sha256").hexdigest() == sha256 else "damaged"
    except FileNotFoundError:
        return "missing"


def add_uploads(archive: Writer, hashes: Iterable[str]) -> list[str]:
    """Returns what was wrong. One bad file is no reason to go without an archive of the rest."""
    faults = []
    for sha256 in sorted(set(hashes)):
        try:
            with path_of(sha256).open("rb") as file:
                if archive.add(f"uploads/{sha256}", chunks_of(file)) != sha256:
                    faults.append(f"The stored file {path_of(sha256)} is damaged, and was archived as it is.")
        except FileNotFoundError:
            faults.append(f"The stored file {path_of(sha256)} is missing, so it is not in the archive.")
    return faults


def unpack_uploads(archive: Reader) -> None:
    """Files are named by their content, so this only adds to the store, or mends a damaged file."""
    for name, found in archive.members.items():
        folder, _, sha256 = name.partition("/")
        if folder != "uploads":
            continue
        fault = fault_of(sha256)
        if fault == "missing" or (fault == "damaged" and found == sha256):
            write_content(sha256, archive.chunks(name))
