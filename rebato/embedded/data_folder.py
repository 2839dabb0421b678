"""Where an installation on one machine keeps everything."""

import fcntl
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path

from chalicelib.core.errors import SettingsError, StateError
from chalicelib.formats.decoding import decode


@dataclass(frozen=True)
class DataFolder:
    path: Path

    @property
    def database(self) -> Path:
        return self.path / "rebato.sqlite"

    @property
    def files(self) -> Path:
        return self.path / "files"

    @property
    def settings_file(self) -> Path:
        return self.path / "settings.env"

    def create(self, public_url: str | None = None) -> None:
        self.path.mkdir(mode=0o700, parents=True, exist_ok=True)
        if not self.settings_file.exists():
            template = files("rebato.embedded").joinpath("settings.template").read_text()
            if public_url:
                template = template.replace(
                    "#REBATO_PUBLIC_URL=", f"REBATO_PUBLIC_URL={public_url}"
                )
            self.settings_file.touch(mode=0o600)
            self.settings_file.write_text(template)

    def require(self) -> None:
        if not self.database.exists():
            raise StateError(f"{self.path} holds no installation. Run `rebato init` first.")

    def saved_settings(self) -> dict[str, str]:
        return read_settings_file(self.settings_file) if self.settings_file.exists() else {}

    @contextmanager
    def sole_server(self) -> Iterator[None]:
        """The system drops the lock when the process dies, however it dies."""
        with (self.path / "server.lock").open("w") as lock:
            try:
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise StateError(f"Another server is already using {self.path}.") from None
            yield


def read_settings_file(path: Path) -> dict[str, str]:
    if path.stat().st_mode & 0o077:
        raise SettingsError(f"{path} holds secrets. Run chmod 600 on it.")
    values = {}
    lines = decode(path.read_bytes()).text.splitlines()
    for number, line in enumerate(map(str.strip, lines), start=1):
        if not line or line.startswith("#"):
            continue
        name, is_assignment, value = line.removeprefix("export ").partition("=")
        if not is_assignment or not name.startswith("REBATO_"):
            raise SettingsError(f"{path}, line {number}: expected REBATO_NAME=value")
        values[name.strip()] = value.strip().strip("\"'")
    return values
