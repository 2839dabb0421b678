"""Making a backup."""

from collections.abc import Iterator
from pathlib import Path

from chalicelib.core.ids import SYNTHETIC_ORGANISATION_ID
from chalicelib.core.runtime import now, runtime
from chalicelib.core.store import Item
from chalicelib.core.throttle import Tally
from chalicelib.health.heartbeat import Pulse
from chalicelib.health.provider_checks import ProviderChecks
from chalicelib.imports.upload import Import
from chalicelib.live.connections import Listener, Ticket
from chalicelib.rooms.admission import Invitation
from chalicelib.rooms.attendance import RoomConnection
from chalicelib.rooms.positions import SharedPosition
from rebato.backup.archive import Manifest, write_archive

_ATTEMPTS = 3
_OF_THIS_MOMENT = {
    *(each.KIND for each in (Import, Listener, ProviderChecks, Pulse, Tally, Ticket)),
    *(each.KIND for each in (Invitation, RoomConnection, SharedPosition)),
}


def is_worth_keeping(item: Item) -> bool:
    """Open sockets, imports, positions and the heartbeat belong to the running installation."""
    marks = (
        f'"organisation_id":"{SYNTHETIC_ORGANISATION_ID}"',
        f'"id":"{SYNTHETIC_ORGANISATION_ID}"',
    )
    return item.kind not in _OF_THIS_MOMENT and not any(mark in item.body for mark in marks)


def back_up(path: Path, *, is_snapshot: bool = True) -> tuple[Manifest, bool]:
    """Also returns whether it is one moment's state. A scan is, if the next one finds the same."""
    for _ in range(_ATTEMPTS):
        written = _Fingerprint()
        manifest = write_archive(path, map(written.add, _items()), runtime().files, now())
        if is_snapshot or written.total == sum(map(_hash, _items())):
            return manifest, True
    return manifest, False


def _items() -> Iterator[Item]:
    return filter(is_worth_keeping, runtime().store.everything())


def _hash(item: Item) -> int:
    return hash((item.key, item.version))


class _Fingerprint:
    total = 0

    def add(self, item: Item) -> Item:
        self.total += _hash(item)
        return item
