"""The emulator would unpack the same thousands of files anew for every cold start."""

import hashlib
import tempfile
import threading
from pathlib import Path
from zipfile import ZipFile

_extract_all, _lock = ZipFile.extractall, threading.Lock()


def link_contents(archive, target):
    listing = repr([(each.filename, each.CRC) for each in archive.infolist()])
    unpacked = Path(tempfile.gettempdir(), hashlib.sha256(listing.encode()).hexdigest())
    with _lock:
        if not unpacked.exists():
            _extract_all(archive, unpacked)
    for entry in unpacked.iterdir():
        Path(target, entry.name).symlink_to(entry)
