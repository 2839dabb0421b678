"""Cells of the globe, named so that a cell's name begins with that of every cell around it."""

import math
from typing import NamedTuple

from chalicelib.formats.coordinates import Position

# The finest cells are 40 m by 20 m at the equator.
_LEVELS = 20
_MOST_CELLS = 9
_METRES_PER_DEGREE = 111_000


class Box(NamedTuple):
    """`east` lies beyond 180, or `west` below -180, where the box spans that meridian."""

    south: float
    west: float
    north: float
    east: float

    @classmethod
    def around(cls, centre: Position, metres: float) -> "Box":
        up = metres / _METRES_PER_DEGREE
        across = min(up / max(math.cos(math.radians(centre.latitude)), 1e-6), 180)
        latitude, longitude = centre.latitude, centre.longitude
        return cls(latitude - up, longitude - across, latitude + up, longitude + across)

    def holds(self, position: Position) -> bool:
        is_across = (position.longitude - self.west) % 360 <= self.east - self.west
        return is_across and self.south <= position.latitude <= self.north


def cell_of(position: Position) -> str:
    return _name(_band(position.latitude, _LEVELS), _strip(position.longitude, _LEVELS), _LEVELS)


def cells_covering(box: Box) -> list[str]:
    """A few cells, as small as can be, that hold the whole box between them."""
    for level in range(_LEVELS, 0, -1):
        bands = range(_band(box.south, level), _band(box.north, level) + 1)
        strips = range(_strip(box.west, level), _strip(box.east, level) + 1)
        if len(bands) * len(strips) <= _MOST_CELLS:
            break
    return sorted({_name(band, strip, level) for band in bands for strip in strips})


def _band(latitude: float, level: int) -> int:
    return min(max(math.floor((latitude + 90) / 180 * (1 << level)), 0), (1 << level) - 1)


def _strip(longitude: float, level: int) -> int:
    return math.floor((longitude + 180) / 360 * (1 << level))


def _name(band: int, strip: int, level: int) -> str:
    bits = range(level - 1, -1, -1)
    return "".join("0123"[(band >> bit & 1) * 2 + (strip >> bit & 1)] for bit in bits)
