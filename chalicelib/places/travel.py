"""How long a vehicle needs to reach a place: by road if a service says so in time."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from chalicelib.core.geography import Route, Router
from chalicelib.core.parallel import side_by_side
from chalicelib.core.providers import SendError
from chalicelib.core.runtime import runtime
from chalicelib.core.telemetry import log
from chalicelib.formats.coordinates import Position

DEADLINE_SECONDS = 1.5
# Beyond the edge of its map, a service still answers, from the nearest road that it has.
MOST_METRES_OFF_ROAD = 1000


@dataclass(frozen=True)
class Travel:
    seconds: float
    metres: float
    """By road, or as the crow flies in an estimate."""
    is_estimate: bool


@dataclass(frozen=True)
class Pace:
    """A short trip never reaches cruising speed, so its time grows with the root of its length."""

    seconds_per_km: float
    cruising_from_km: float

    def seconds_for(self, metres: float) -> float:
        km = metres / 1000
        if km < self.cruising_from_km:
            return 2 * self.seconds_per_km * math.sqrt(km * self.cruising_from_km)
        return self.seconds_per_km * (km + self.cruising_from_km)


# Fitted to the Estonian Rescue Board's log. docs/providers.md gives the method and the error.
PACE = Pace(seconds_per_km=48, cruising_from_km=7.5)


def estimate(origin: Position, destination: Position) -> Travel:
    metres = origin.metres_to(destination)
    return Travel(PACE.seconds_for(metres), metres, is_estimate=True)


def travel_times(origins: Sequence[Position], destination: Position) -> list[Travel]:
    """One for each origin, within the deadline, whatever the routing service does."""
    router = runtime().router
    routes = _routes(router, origins, destination) if router and origins else {}
    return [
        _by_road(routes.get(_spot(origin)), estimate(origin, destination)) for origin in origins
    ]


def _spot(position: Position) -> tuple[float, float]:
    return position.latitude, position.longitude


def _routes(
    router: Router, origins: Sequence[Position], destination: Position
) -> dict[tuple[float, float], Route | None]:
    # The units of one station share a position, and a service counts and bills each origin.
    distinct = {_spot(origin): origin for origin in origins}.values()
    asked = sorted(distinct, key=destination.metres_to)[: router.most_origins]

    def ask(service: Router) -> dict[tuple[float, float], Route | None]:
        routes = service.routes(asked, destination, DEADLINE_SECONDS)
        return dict(zip(map(_spot, asked), routes, strict=True))

    [answer] = side_by_side(ask, [router], DEADLINE_SECONDS)
    if not isinstance(answer, Exception):
        return answer
    cause = str(answer) if isinstance(answer, SendError) else type(answer).__name__
    log.warning("travel times are estimated", router=router.name, cause=cause)
    return {}


def _by_road(route: Route | None, otherwise: Travel) -> Travel:
    if route is None or route.metres_off_road > MOST_METRES_OFF_ROAD:
        return otherwise
    metres = otherwise.metres if route.metres is None else route.metres
    return Travel(route.seconds, metres, is_estimate=False)
