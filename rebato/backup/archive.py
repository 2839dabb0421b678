"""The backup file: a zip of a manifest, the items as JSON lines, and the files."""

import hashlib
import json
import os
import re
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from pydantic import BaseModel, TypeAdapter

from chalicelib.core.errors import InvalidError
from chalicelib.core.ports import Files
from chalicelib.core.store import MAX_ITEM_BYTES, Item
from infra.storage import IMPORTS_PREFIX

FORMAT = "rebato-backup"
VERSION = 1

_MANIFEST, _ITEMS, _FILES = "manifest.json", "items.jsonl", "files/"
_FILE_NAME = re.compile(r"[\w-]+([./][\w-]+)*", re.ASCII)
# Escaping can make a line several times as long as its item.
_MAX_LINE_BYTES = 8 * MAX_ITEM_BYTES
# Above the largest mail, and the shapes of the largest boundary file once it is unpacked.
_MAX_MEMBER_BYTES = 512 * 1024 * 1024
_SIGNS_OF_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    KeyError,
    OSError,
    RuntimeError,
    ValueError,
)
_ITEM = TypeAdapter(Item)


class Manifest(BaseModel):
    format: str = FORMAT
    version: int = VERSION
    made_at: datetime
    items: int = 0
    sha256: dict[str, str] = {}
    """Of every other member of the zip."""

    @property
    def file_names(self) -> list[str]:
        return [name.removeprefix(_FILES) for name in self.sha256 if name != _ITEMS]


def write_archive(path: Path, items: Iterator[Item], files: Files, at: datetime) -> Manifest:
    """The file appears whole or not at all, and only its owner can read it."""
    manifest = Manifest(made_at=at)
    descriptor, draft = tempfile.mkstemp(dir=path.parent, prefix=".backup-")
    try:
        with os.fdopen(descriptor, "wb") as output:
            with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
                _write_items(archive, items, manifest)
                # After the items, since a file is stored before the item that names it.
                _write_files(archive, files, manifest)
                archive.writestr(_MANIFEST, manifest.model_dump_json(indent=2))
            output.flush()
            os.fsync(output.fileno())
        Path(draft).replace(path)
    finally:
        Path(draft).unlink(missing_ok=True)
    return manifest


def _write_items(archive: zipfile.ZipFile, items: Iterator[Item], manifest: Manifest) -> None:
    digest = hashlib.sha256()
    with archive.open(_ITEMS, "w", force_zip64=True) as member:
        for item in items:
            line = _ITEM.dump_json(item) + b"\n"
            member.write(line)
            digest.update(line)
            manifest.items += 1
    manifest.sha256[_ITEMS] = digest.hexdigest()


def _write_files(archive: zipfile.ZipFile, files: Files, manifest: Manifest) -> None:
    for name in filter(_FILE_NAME.fullmatch, files.names()):
        if name.startswith(IMPORTS_PREFIX):
            continue
        try:
            content = files.get(name)
        except FileNotFoundError:
            continue
        archive.writestr(_FILES + name, content)
        manifest.sha256[_FILES + name] = hashlib.sha256(content).hexdigest()


@dataclass(frozen=True)
class Archive:
    manifest: Manifest
    _zip: zipfile.ZipFile

    def items(self) -> Iterator[Item]:
        with self._zip.open(_ITEMS) as member:
            while line := member.readline(_MAX_LINE_BYTES):
                yield _ITEM.validate_json(line)

    def file(self, name: str) -> bytes:
        return self._zip.read(_FILES + name)


@contextmanager
def damage_reported(path: Path) -> Iterator[None]:
    try:
        yield
    except _SIGNS_OF_DAMAGE as error:
        cause = str(error).partition("\n")[0]
        raise InvalidError(f"{path} is damaged, or is no Rebato backup: {cause}") from error


@contextmanager
def open_archive(path: Path) -> Iterator[Archive]:
    """Every member has been checked against the manifest by the time this yields."""
    with path.open("rb") as file:
        with damage_reported(path):
            archive = zipfile.ZipFile(file)
            manifest = _read_manifest(path, archive)
            _check_members(archive, manifest)
        yield Archive(manifest, archive)


def _read_manifest(path: Path, archive: zipfile.ZipFile) -> Manifest:
    with archive.open(_MANIFEST) as member:
        fields = json.loads(member.read(_MAX_MEMBER_BYTES))
    if not isinstance(fields, dict) or fields.get("format") != FORMAT:
        raise ValueError("its manifest is another program's")
    if isinstance(fields.get("version"), int) and fields["version"] > VERSION:
        raise InvalidError(f"{path} was made by a newer release of Rebato. Upgrade first.")
    return Manifest.model_validate(fields)


def _check_members(archive: zipfile.ZipFile, manifest: Manifest) -> None:
    for name in manifest.file_names:
        size = archive.getinfo(_FILES + name).file_size
        if not _FILE_NAME.fullmatch(name) or size > _MAX_MEMBER_BYTES:
            raise ValueError(f"it holds a file that Rebato would not store: {name[:80]!r}")
    for name in {_ITEMS, *manifest.sha256}:
        digest = hashlib.sha256()
        with archive.open(name) as member:
            while chunk := member.read(1 << 20):
                digest.update(chunk)
        if digest.hexdigest() != manifest.sha256[name]:
            raise ValueError(f"the checksum of {name} is wrong")
