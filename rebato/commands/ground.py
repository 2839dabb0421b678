"""The options that say where a text or file comes from: its grid, and a point nearby."""

import re

import click

from chalicelib.core.errors import InvalidError
from chalicelib.formats.coordinates import Position
from chalicelib.formats.grids import check_crs
from chalicelib.formats.locating import Area

_WITH_POINTS = re.compile(r"([+-]?\d{1,3}(?:\.\d*)?)°?(?:\s?[,;]\s?|\s)([+-]?\d{1,3}(?:\.\d*)?)°?")
_WITH_COMMAS = re.compile(r"([+-]?\d{1,3},\d+)°?(?:\s?[,;]\s?|\s)([+-]?\d{1,3},\d+)°?")


def parse_lat_lon(text: str, field: str) -> Position:
    """`LAT,LON` exactly as given: nothing is swapped, and 0,0 is a point like any other."""
    plain = " ".join(text.replace("−", "-").split())
    match = _WITH_POINTS.fullmatch(plain) or _WITH_COMMAS.fullmatch(plain)
    if match is None:
        raise InvalidError("must be LAT,LON in degrees, such as 59.437,24.745", field=field)
    latitude, longitude = (float(number.replace(",", ".")) for number in match.groups())
    if abs(latitude) > 90:
        raise InvalidError("the latitude, which comes first, must be from -90 to 90", field=field)
    if abs(longitude) > 180:
        raise InvalidError("the longitude must be from -180 to 180", field=field)
    return Position(latitude=latitude, longitude=longitude)


def _crs(_context: click.Context, _parameter: click.Parameter, text: str | None) -> str | None:
    return None if text is None else check_crs(text, "--crs")


def _area(_context: click.Context, _parameter: click.Parameter, text: str | None) -> Area | None:
    if text is None:
        return None
    centre = parse_lat_lon(text, "--near")
    return Area(latitude=centre.latitude, longitude=centre.longitude)


crs_option = click.option(
    "--crs", metavar="EPSG:n", callback=_crs, help="The grid of coordinates that are not degrees."
)
near_option = click.option(
    "--near",
    "area",
    metavar="LAT,LON",
    callback=_area,
    help="A point in the area, which settles swapped or unsigned pairs and short plus codes.",
)
