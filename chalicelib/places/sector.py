"""What a lookup gives."""

from typing import NamedTuple


class Sector(NamedTuple):
    """One area of an organisation's boundary set."""

    organisation_id: str
    set_name: str
    name: str
    code: str | None


class Responsibility(NamedTuple):
    sector: Sector | None
    metres_outside: int = 0
    """Above 0 when the point is in no area, and fell to the nearest as coastal water."""
    neighbours: tuple[Sector, ...] = ()
    """Who else answers for some part of the accuracy circle, nearest first."""
