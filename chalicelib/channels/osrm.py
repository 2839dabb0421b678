"""Travel times from the table service of an OSRM server."""

from collections.abc import Sequence
from typing import Annotated, Literal

from pydantic import BaseModel, Field, TypeAdapter

from chalicelib.channels.json_service import GARBLED, JsonService
from chalicelib.core.geography import Point, Route
from chalicelib.core.providers import Failure, SendError

_Amount = Annotated[float, Field(ge=0, allow_inf_nan=False)]


class _Waypoint(BaseModel):
    distance: _Amount
    """From the position asked for to the road that stands in for it."""


class _Table(BaseModel):
    code: Literal["Ok"]
    durations: list[tuple[_Amount | None]]
    # A distance that makes no sense is dropped, and the time is still used.
    distances: list[tuple[Annotated[float, Field(allow_inf_nan=False)] | None]] | None = None
    sources: list[_Waypoint]
    destinations: tuple[_Waypoint]


_TABLE = TypeAdapter(_Table)


class Osrm:
    def __init__(self, url: str) -> None:
        self._url, self._service = url, JsonService()

    def routes(
        self, origins: Sequence[Point], destination: Point, deadline_seconds: float
    ) -> list[Route | None]:
        places = ";".join(f"{p.longitude:.6f},{p.latitude:.6f}" for p in (*origins, destination))
        sources = ";".join(map(str, range(len(origins))))
        # Spelt out as OSRM's manual does, since `requests` would escape the separators.
        query = f"sources={sources}&destinations={len(origins)}&annotations=duration,distance"
        url = f"{self._url}/table/v1/driving/{places}?{query}&generate_hints=false"
        table = self._service.get(url, {}, _TABLE, deadline_seconds)
        distances = table.distances or [(None,)] * len(origins)
        if not len(origins) == len(table.durations) == len(distances) == len(table.sources):
            raise SendError(Failure.UNAVAILABLE, GARBLED)
        return [
            _route(seconds, metres, max(source.distance, table.destinations[0].distance))
            for (seconds,), (metres,), source in zip(
                table.durations, distances, table.sources, strict=True
            )
        ]


def _route(seconds: float | None, metres: float | None, off_road: float) -> Route | None:
    if seconds is None:
        return None
    return Route(seconds, None if metres is None or metres < 0 else metres, off_road)
