"""Positions in degrees, written on a line of their own or inside a map link."""

import math
import re
from urllib.parse import unquote

from pydantic import BaseModel

_NUMBER = r"\d{1,3}(?:[.,]\d+)?"
_GAP = r"[\s°º'′’\"″”:]"
_ANGLE = re.compile(
    rf"(?P<before>[NSEW])?[\s:]*(?P<degrees>{_NUMBER})"
    rf"(?:{_GAP}+(?P<minutes>{_NUMBER}))?(?:{_GAP}+(?P<seconds>{_NUMBER}))?"
    rf"{_GAP}*(?P<after>[NSEW])?",
    re.IGNORECASE | re.ASCII,
)
_PAIR_IN_LINK = re.compile(r"[=@/:](-?\d{1,2}\.\d+),[\s+]*(-?\d{1,3}\.\d+)", re.ASCII)
_EARTH_RADIUS_METRES = 6_371_000


class Position(BaseModel):
    latitude: float
    longitude: float

    @classmethod
    def of(cls, latitude: float | None, longitude: float | None) -> "Position | None":
        """None unless both are given and on the globe. Senders write 0,0 for "unknown"."""
        if latitude is None or longitude is None or (latitude == 0 and longitude == 0):
            return None
        if not (abs(latitude) <= 90 and abs(longitude) <= 180):
            return None
        return cls(latitude=round(latitude, 6), longitude=round(longitude, 6))

    def metres_to(self, other: "Position") -> float:
        """Along the great circle, so also across the 180th meridian."""
        here, there = math.radians(self.latitude), math.radians(other.latitude)
        east = math.radians(other.longitude - self.longitude)
        haversine = math.sin((there - here) / 2) ** 2
        haversine += math.cos(here) * math.cos(there) * math.sin(east / 2) ** 2
        return 2 * math.asin(math.sqrt(min(abs(haversine), 1))) * _EARTH_RADIUS_METRES


def hemisphere_of(line: str) -> str | None:
    """N, S, E or W, if the line is one angle with its hemisphere letter."""
    match = _ANGLE.fullmatch(line) if len(line) <= 40 else None
    if match is None or bool(match["before"]) == bool(match["after"]):
        return None
    return str(match["before"] or match["after"]).upper()


def read_angle(line: str) -> float | None:
    """Signed degrees from `N 59 18 07.40`, `59°18.123'N` or `N 59,30206`."""
    hemisphere, match = hemisphere_of(line), _ANGLE.fullmatch(line[:40])
    if hemisphere is None or match is None:
        return None
    degrees, minutes, seconds = (
        float((match[part] or "0").replace(",", ".")) for part in ("degrees", "minutes", "seconds")
    )
    if minutes >= 60 or seconds > 60:
        return None
    return (degrees + minutes / 60 + seconds / 3600) * (-1 if hemisphere in "SW" else 1)


def position_in_link(link: str) -> Position | None:
    match = _PAIR_IN_LINK.search(unquote(link))
    return Position.of(float(match[1]), float(match[2])) if match else None
