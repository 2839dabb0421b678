"""Where a unit stands, on a callout or between two."""

from enum import StrEnum


class UnitState(StrEnum):
    NOTIFIED = "notified"
    REFUSED = "refused"
    ACCEPTED = "accepted"
    EN_ROUTE = "en_route"
    ON_SCENE = "on_scene"
    LEAVING_AVAILABLE = "leaving_available"
    LEAVING_UNAVAILABLE = "leaving_unavailable"
    AT_STATION = "at_station"
    AWAY_AVAILABLE = "away_available"
    AWAY_UNAVAILABLE = "away_unavailable"

    @property
    def is_out(self) -> bool:
        """It has left for its incident, and has not been released."""
        return self in (UnitState.EN_ROUTE, UnitState.ON_SCENE)

    @property
    def is_available(self) -> bool:
        return self in (UnitState.AT_STATION, UnitState.AWAY_AVAILABLE, UnitState.LEAVING_AVAILABLE)

    @property
    def needs_callout(self) -> bool:
        return self.is_out or self in (UnitState.NOTIFIED, UnitState.REFUSED, UnitState.ACCEPTED)
