"""Short-lived credentials for a TURN server."""

from datetime import datetime, timedelta
from typing import NamedTuple

from chalicelib.core.faults import report_fault
from chalicelib.core.providers import IceServer, SendError
from chalicelib.core.runtime import now, runtime
from chalicelib.core.throttle import Throttle
from chalicelib.rooms.admission import Visitor

LIFETIME = timedelta(hours=1)

_ASKED_AGAIN_AFTER = timedelta(seconds=15)
_ISSUED = Throttle("relays", 60, LIFETIME, "Too many relay credentials have been asked for.")


class Credentials(NamedTuple):
    ice_servers: list[IceServer]
    expires_at: datetime


def credentials_for(visitor: Visitor) -> Credentials:
    """Without any, direct media and text still work."""
    provider = runtime().relays
    if provider is None:
        return Credentials([], now() + LIFETIME)
    _ISSUED.spend(visitor.room.id, visitor.id)
    try:
        return Credentials(provider.issue(now(), LIFETIME), now() + LIFETIME)
    except SendError as error:
        report_fault("no relay credentials could be had", error)
        return Credentials([], now() + _ASKED_AGAIN_AFTER)
