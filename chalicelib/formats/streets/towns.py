"""Which town a point is in, by an extract's boundaries and by the settlement nearest to it."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from chalicelib.formats.streets.plan import METRES_PER_DEGREE, Point, Towns

# The kinds of settlement among which the nearest counts, and from how many metres.
_NEAREST = {
    "village": ({"city", "town", "village", "hamlet"}, 5000),
    "city": ({"city", "town"}, 10_000),
    "quarter": ({"suburb", "quarter", "neighbourhood"}, 2000),
}
# A town is level 8 in most countries. Estonia has none there, and its villages at 9.
_SHOWN_FIRST = ("8", "9", "village", "10", "7", "city", "quarter", "6", "4", "2")
_MUNICIPAL = [_SHOWN_FIRST.index(level) for level in ("8", "7")]
LEVELS = {level for level in _SHOWN_FIRST if level.isdigit()}


class Boundary(NamedTuple):
    names: Towns
    level: str
    shape: Any
    """In latitude and longitude, in that order."""


class Settlement(NamedTuple):
    names: Towns
    kind: str
    point: Point


def enclosed_by(lines: Sequence[NDArray[Any]]) -> Any:
    """It is empty where the extract holds only part of the ring."""
    return shapely.build_area(shapely.MultiLineString([line.tolist() for line in lines]))


def towns_at(
    points: Sequence[Point], boundaries: list[Boundary], settlements: list[Settlement]
) -> list[Towns]:
    places = np.array([*(each.point for each in settlements), *points], float)
    names: list[Towns] = [()]
    # For each point and level, a place in `names`.
    chosen = np.zeros((len(places), len(_SHOWN_FIRST)), np.int32)
    northwards = np.argsort(places[:, 0])
    latitudes = places[northwards, 0]
    for boundary in boundaries:
        south, _, north, _ = boundary.shape.bounds
        band = northwards[slice(*np.searchsorted(latitudes, [south, north]))]
        shapely.prepare(boundary.shape)
        inside = band[shapely.intersects_xy(boundary.shape, *places[band].T)]
        chosen[inside, _SHOWN_FIRST.index(boundary.level)] = len(names)
        names.append(boundary.names)
    flat = shapely.points(places * [1, math.cos(math.radians(latitudes[len(places) // 2]))])
    for level, (kinds, metres) in _NEAREST.items():
        own = np.flatnonzero([each.kind in kinds for each in settlements])
        near, nearest = shapely.STRtree(flat[own]).query_nearest(
            flat, max_distance=metres / METRES_PER_DEGREE, all_matches=False
        )
        # The nearest village may lie across the border, in another municipality.
        here, there = chosen[near][:, _MUNICIPAL], chosen[own[nearest]][:, _MUNICIPAL]
        is_own = (here == there).all(axis=1)
        chosen[near[is_own], _SHOWN_FIRST.index(level)] = own[nearest[is_own]] + len(names)
    names += [each.names for each in settlements]
    rows = list(map(tuple, chosen[len(settlements) :].tolist()))
    towns = {row: tuple(dict.fromkeys(n for at in row for n in names[at])) for row in set(rows)}
    return [towns[row] for row in rows]
