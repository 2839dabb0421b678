"""National grids, by their authority codes. pyproj is loaded on first use, and stays offline."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

from chalicelib.core.errors import InvalidError
from chalicelib.formats.coordinates import Position

if TYPE_CHECKING:
    from pyproj import Transformer

_CODE = re.compile(
    r"(?:urn:(?:x-)?ogc:def:crs:|https?://www\.opengis\.net/def/crs/)?"
    r"(?:(?P<authority>EPSG|ESRI|OGC)(?:[:/][\d.]{0,10}[:/]| ?[:_-]? ?))?"
    r"(?P<code>\d{4,6}|CRS:?84)",
    re.IGNORECASE | re.ASCII,
)
# Countries stretch one zone over their whole width: Spain its zone 30, Norway its zone 33.
_MARGIN_EAST_WEST_DEGREES = 5
_MARGIN_NORTH_SOUTH_DEGREES = 2
_ROUND_TRIP_METRES = 1000
_ZONE_PREFIX = 1_000_000
# In each family, a zone's EPSG code is the base plus the zone's number.
_GAUSS_KRUGER_ZONES = {31464: range(2, 6), 5674: range(2, 6)}
_UTM_ZONES = {25800: range(28, 38), 23000: range(28, 39), 32600: range(1, 61), 32700: range(1, 61)}


@dataclass(frozen=True)
class _Grid:
    transformer: "Transformer"
    bounds: tuple[float, float, float, float]
    is_northing_first: bool
    name: str

    def covers(self, position: Position, *, with_margin: bool) -> bool:
        west, south, east, north = self.bounds
        sideways = upwards = 0.0
        if with_margin:
            upwards = _MARGIN_NORTH_SOUTH_DEGREES
            sideways = _MARGIN_EAST_WEST_DEGREES / math.cos(math.radians(position.latitude))
        width = east - west if east > west else east - west + 360
        return (
            south - upwards <= position.latitude <= north + upwards
            and (position.longitude - west + sideways) % 360 <= width + 2 * sideways
        )


def check_crs(text: str, field: str = "crs") -> str:
    """The usual spelling of a grid's code: `epsg:3301`, `3301` or its URN give `EPSG:3301`."""
    match = _CODE.fullmatch(text.strip())
    if match is None:
        raise InvalidError("must be a grid's code, such as EPSG:3301", field=field)
    crs = f"{(match['authority'] or 'EPSG').upper()}:{match['code']}"
    if not match["code"].isdigit():
        crs = "EPSG:4326"
    try:
        _grid(crs)
    except InvalidError as error:
        raise InvalidError(str(error), field=field) from None
    return crs


def from_grid(easting: float, northing: float, crs: str) -> Position | None:
    """None when a value is not finite, or lies well outside the grid's area of use."""
    if not (math.isfinite(easting) and math.isfinite(northing)) or easting == northing == 0:
        return None
    easting, crs = _in_own_zone(easting, crs)
    grid = _grid(crs)
    longitude, latitude = grid.transformer.transform(easting, northing)
    position = Position.of(latitude, longitude)
    if position is None or not grid.covers(position, with_margin=True):
        return None
    # Far beyond its edge a projection wraps around, and may land at home by chance.
    back = grid.transformer.transform(longitude, latitude, direction="INVERSE")
    return position if math.dist(back, (easting, northing)) < _ROUND_TRIP_METRES else None


def from_grid_pair(first: float, second: float, crs: str) -> Position | None:
    """For a pair in either order."""
    return next(iter(grid_pair_readings(first, second, crs)), None)


def grid_pair_readings(first: float, second: float, crs: str) -> list[Position]:
    """What a pair may mean: first what is inside the area of use, then the grid's own order."""
    grid = _grid(crs)
    readings = [from_grid(first, second, crs), from_grid(second, first, crs)]
    if grid.is_northing_first:
        readings.reverse()
    return sorted(
        filter(None, readings), key=lambda reading: not grid.covers(reading, with_margin=False)
    )


def is_within(position: Position | None, crs: str) -> bool:
    """Inside the area of use, with no margin."""
    return position is not None and _grid(crs).covers(position, with_margin=False)


def is_northing_first(crs: str) -> bool:
    """Surveyors in such a grid call north X, while GIS programs call east X in any."""
    return _grid(crs).is_northing_first


@lru_cache(maxsize=128)
def in_utm_zone(crs: str, zone: int) -> str | None:
    """The same datum's grid for that zone, if it has one. A grid that is not UTM stays as it is."""
    from pyproj import CRS
    from pyproj.exceptions import CRSError

    name = re.sub(r"(?<=UTM zone )\d+", str(zone), _grid(crs).name)
    if name == _grid(crs).name:
        return crs
    try:
        system = CRS(name)
    except CRSError:
        return None
    # PROJ settles for a name that is merely alike.
    return f"EPSG:{system.to_epsg()}" if system.name == name else None


def _in_own_zone(easting: float, crs: str) -> tuple[float, str]:
    """An easting's millions name its zone, which may be the neighbour of the one that was set."""
    authority, _, code = crs.partition(":")
    if authority != "EPSG" or not code.isdecimal():
        return easting, crs
    zone = int(easting // _ZONE_PREFIX)
    for base, zones in _GAUSS_KRUGER_ZONES.items():
        if int(code) - base in zones and zone in zones:
            return easting, f"EPSG:{base + zone}"
    for base, zones in _UTM_ZONES.items():
        is_at_hand = int(code) - base in zones and abs(base + zone - int(code)) <= 1
        # Below 10, the millions could as well be those of a northing.
        if is_at_hand and zone in zones and zone >= 10:
            return easting % _ZONE_PREFIX, f"EPSG:{base + zone}"
    return easting, crs


@lru_cache(maxsize=128)
def _grid(crs: str) -> _Grid:
    from pyproj import CRS, Transformer, network
    from pyproj.exceptions import ProjError

    network.set_network_enabled(False)  # type: ignore[attr-defined]
    authority, _, code = crs.partition(":")
    try:
        system = CRS.from_authority(authority, code)
    except ProjError:
        raise InvalidError(f"{crs} is not a known grid") from None
    if not (system.is_projected or system.is_geographic):
        raise InvalidError(f"{crs} ({system.name}) does not give places on a map")
    try:
        transformer = Transformer.from_crs(system, "EPSG:4326", always_xy=True)
    except ProjError:
        raise InvalidError(f"{crs} ({system.name}) cannot be turned into degrees") from None
    return _Grid(
        transformer,
        bounds=system.area_of_use.bounds if system.area_of_use else (-180, -90, 180, 90),
        is_northing_first=system.axis_info[0].direction == "north",
        name=system.name,
    )
