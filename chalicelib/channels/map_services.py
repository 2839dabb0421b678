"""The router and the geocoder that the settings name. Neither is loaded until it is asked."""

# ruff: noqa: PLC0415

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, TypeVar

from chalicelib.core.geography import Geocoded, Geocoder, Point, Route, Router
from chalicelib.core.parallel import side_by_side
from chalicelib.core.providers import Failure, SendError
from chalicelib.core.settings import Settings

if TYPE_CHECKING:
    from chalicelib.channels.amazon_location import AmazonLocation
    from chalicelib.channels.nominatim import Nominatim
    from chalicelib.channels.osrm import Osrm

T = TypeVar("T")

# osrm-routed takes 100 places unless it is told otherwise, and one is the destination.
OSRM_MOST_ORIGINS = 99
# Amazon's limit for a matrix with no boundary.
AMAZON_MOST_ORIGINS = 15


def _within(seconds: float, call: Callable[[], T]) -> T:
    """A client's timeouts cover neither loading it, nor DNS, nor an answer that trickles in."""
    [outcome] = side_by_side(lambda each: each(), [call], seconds)
    if isinstance(outcome, SendError):
        raise outcome
    if isinstance(outcome, TimeoutError):
        raise SendError(Failure.TIMED_OUT)
    if isinstance(outcome, Exception):
        raise SendError(Failure.UNAVAILABLE, type(outcome).__name__)
    return outcome


@dataclass
class LateRouter:
    name: str
    most_origins: int
    load: Callable[[], "Osrm | AmazonLocation"]

    def routes(
        self, origins: Sequence[Point], destination: Point, deadline_seconds: float
    ) -> list[Route | None]:
        return _within(
            deadline_seconds, lambda: self.load().routes(origins, destination, deadline_seconds)
        )


@dataclass
class LateGeocoder:
    name: str
    load: Callable[[], "Nominatim"]

    def search(self, text: str, near: Point | None, deadline_seconds: float) -> list[Geocoded]:
        return _within(deadline_seconds, lambda: self.load().search(text, near, deadline_seconds))


def _osrm(url: str) -> "Osrm":
    from chalicelib.channels.osrm import Osrm

    return Osrm(url)


def _amazon_location(region: str, stand_in_url: str | None) -> "AmazonLocation":
    from chalicelib.channels.amazon_location import AmazonLocation

    return AmazonLocation(region, stand_in_url)


def _nominatim(url: str) -> "Nominatim":
    from chalicelib.channels.nominatim import Nominatim

    return Nominatim(url)


def router_for(settings: Settings) -> Router | None:
    if url := settings.osrm_url:
        return LateRouter("OSRM", OSRM_MOST_ORIGINS, cache(lambda: _osrm(url)))
    if region := settings.amazon_location_region:
        load = cache(lambda: _amazon_location(region, settings.stand_ins_url))
        return LateRouter("Amazon Location", AMAZON_MOST_ORIGINS, load)
    return None


def geocoder_for(settings: Settings) -> Geocoder | None:
    url = settings.geocoder_url
    return LateGeocoder("Nominatim", cache(lambda: _nominatim(url))) if url else None
