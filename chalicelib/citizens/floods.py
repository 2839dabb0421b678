"""Limits on one phone or one address. Many phones can share an address, so that one is lenient."""

import ipaddress
from contextlib import suppress
from datetime import timedelta

from chalicelib.citizens.handsets import Handset
from chalicelib.core.runtime import now
from chalicelib.core.throttle import Throttle

_WINDOW = timedelta(minutes=10)
_REFUSAL = "Too many calls for help have come from here. Ring the emergency number."
_USUAL_FROM_ONE_ADDRESS = 10
_KNOWN_AFTER = timedelta(hours=1)

DEMANDS_BY_SENDER = Throttle("demands by sender", 5, _WINDOW, _REFUSAL)
_DEMANDS_BY_ADDRESS = Throttle("demands by address", 60, _WINDOW, _REFUSAL)
_CHORES = Throttle("citizens' chores", 600, _WINDOW, "Too many requests. Try again later.")


def admit_demand(handset: Handset, address: str) -> bool:
    """Returns whether it may be part of a flood, and so waits behind the others."""
    DEMANDS_BY_SENDER.spend(handset.id)
    if now() - handset.first_seen_at > _KNOWN_AFTER:
        return False
    return _DEMANDS_BY_ADDRESS.spend(_network_of(address)) > _USUAL_FROM_ONE_ADDRESS


def admit_chore(address: str, cost: int = 1) -> None:
    """For what a stranger may store without asking for help."""
    _CHORES.spend(_network_of(address), cost=cost)


def _network_of(address: str) -> str:
    """One IPv6 subscriber holds a whole /64."""
    with suppress(ValueError):
        parsed = ipaddress.IPv6Address(address)
        return str(parsed.ipv4_mapped or ipaddress.IPv6Network((int(parsed), 64), strict=False))
    return address
