"""Files in a folder."""

import os
import tempfile
from collections.abc import Iterator
from pathlib import Path


class FolderFiles:
    def __init__(self, root: Path) -> None:
        self._root = root

    def put(self, name: str, content: bytes) -> None:
        path = self._root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        descriptor, draft = tempfile.mkstemp(dir=path.parent, prefix=".draft-")
        try:
            with os.fdopen(descriptor, "wb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            Path(draft).replace(path)
        finally:
            Path(draft).unlink(missing_ok=True)
        # A name is durable only once the folders that lead to it are.
        for folder in path.parents[: len(Path(name).parts) + 1]:
            _sync_folder(folder)

    def get(self, name: str) -> bytes:
        return (self._root / name).read_bytes()

    def delete(self, name: str) -> None:
        (self._root / name).unlink(missing_ok=True)

    def has(self, name: str) -> bool:
        return (self._root / name).is_file()

    def names(self) -> Iterator[str]:
        paths = (path for path in self._root.rglob("[!.]*") if path.is_file())
        return (path.relative_to(self._root).as_posix() for path in paths)


def _sync_folder(folder: Path) -> None:
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
