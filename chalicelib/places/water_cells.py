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

    def least_metres_from(self, point: Position) -> float:
        """No part of the box is nearer than this."""
        middle, half = (self.west + self.east) / 2, (self.east - self.west) / 2
        east = (point.longitude - middle + 180) % 360 - 180
        nearest = Position(
            latitude=min(max(point.latitude, self.south), self.north),
            longitude=middle + min(max(east, -half), half),
        )
        # A meridian comes a little nearer than it does due east or west.
        return point.metres_to(nearest) * 0.99


def box_of(cell: str) -> Box:
    band = int("".join(str(int(digit) >> 1) for digit in cell), 2)
    strip = int("".join(str(int(digit) & 1) for digit in cell), 2)
    high, wide = 180 / (1 << len(cell)), 360 / (1 << len(cell))
    south, west = band * high - 90, strip * wide - 180
    return Box(south, west, south + high, west + wide)


def quarters_of(cell: str) -> list[str]:
    """The finest cells have none."""
    return [cell + digit for digit in "0123"] if len(cell) < _LEVELS else []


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
