"""Addresses from a geocoder that speaks Nominatim's search API."""

from urllib.parse import urlsplit

from pydantic import BaseModel, Field, TypeAdapter

from chalicelib.channels.json_service import JsonService
from chalicelib.core.geography import Geocoded, Point
from chalicelib.core.text import one_line

_MOST_RESULTS = 5
_MOST_LETTERS = 300
_PREFERRED_DEGREES = 0.3


class _Place(BaseModel):
    display_name: str
    lat: float = Field(ge=-90, le=90)
    lon: float = Field(ge=-180, le=180)


_PLACES = TypeAdapter(list[_Place])


class Nominatim:
    def __init__(self, url: str) -> None:
        """The address may end in the search's own path, and may carry a key in its query."""
        parts = urlsplit(url)
        path = parts.path.rstrip("/")
        if not path.endswith(("/search", "/search.php")):
            path += "/search"
        self._url, self._service = parts._replace(path=path).geturl(), JsonService()

    def search(self, text: str, near: Point | None, deadline_seconds: float) -> list[Geocoded]:
        query = {"q": text, "format": "json", "limit": str(_MOST_RESULTS)}
        if near is not None:
            query["viewbox"] = _box_around(near)
        places = self._service.get(self._url, query, _PLACES, deadline_seconds)
        return [
            Geocoded(one_line(each.display_name)[:_MOST_LETTERS], each.lat, each.lon)
            for each in places[:_MOST_RESULTS]
        ]


def _box_around(near: Point) -> str:
    """Matches inside it are preferred, and those outside are still given."""
    corners = (
        max(near.longitude - _PREFERRED_DEGREES, -180),
        max(near.latitude - _PREFERRED_DEGREES, -90),
        min(near.longitude + _PREFERRED_DEGREES, 180),
        min(near.latitude + _PREFERRED_DEGREES, 90),
    )
    return ",".join(f"{degrees:.2f}" for degrees in corners)
