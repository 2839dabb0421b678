"""Making a backup."""

from pathlib import Path

from chalicelib.core.ids import SYNTHETIC_ORGANISATION_ID
from chalicelib.core.runtime import now, runtime
from chalicelib.core.store import Item
from chalicelib.core.throttle import Tally
from chalicelib.health.heartbeat import Pulse
from chalicelib.live.connections import Listener, Ticket
from rebato.backup.archive import Manifest, write_archive

_OF_THIS_MOMENT = {each.KIND for each in (Listener, Pulse, Tally, Ticket)}


def is_worth_keeping(item: Item) -> bool:
    """Open sockets and the heartbeat belong to the running installation, not to its users."""
    marks = (
        f'"organisation_id":"{SYNTHETIC_ORGANISATION_ID}"',
        f'"id":"{SYNTHETIC_ORGANISATION_ID}"',
    )
    return item.kind not in _OF_THIS_MOMENT and not any(mark in item.body for mark in marks)


def back_up(path: Path) -> Manifest:
    items = filter(is_worth_keeping, runtime().store.everything())
    return write_archive(path, items, runtime().files, now())
