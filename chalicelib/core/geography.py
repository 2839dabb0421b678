"""What a routing service and an outside geocoder promise. An installation may have neither."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol


class Point(Protocol):
    @property
    def latitude(self) -> float: ...

    @property
    def longitude(self) -> float: ...


@dataclass(frozen=True)
class Route:
    seconds: float
    metres: float | None
    """None where the service gives times alone."""
    metres_off_road: float = 0
    """How far the service moved either end to reach a road, whichever is more."""


@dataclass(frozen=True)
class Geocoded:
    label: str
    latitude: float
    longitude: float


class Router(Protocol):
    name: str
    most_origins: int

    def routes(
        self, origins: Sequence[Point], destination: Point, deadline_seconds: float
    ) -> list[Route | None]:
        """One for each origin, and None where no road leads. It may raise SendError."""


class Geocoder(Protocol):
    name: str

    def search(self, text: str, near: Point | None, deadline_seconds: float) -> list[Geocoded]:
        """The best match first. It raises SendError, at the deadline if not before."""
