"""One point that stands for a CAP circle or polygon. Each raises ValueError for a faulty shape."""

import re
from itertools import pairwise

from chalicelib.formats.coordinates import Position

_Corner = tuple[float, float]
_Edge = tuple[_Corner, _Corner]


def circle_centre(text: str) -> Position | None:
    """From `latitude,longitude radius`."""
    return Position.of(*_corner(_words(text)[0]))


def point_in_polygon(text: str) -> tuple[float, Position | None]:
    """The polygon's size in square degrees, and its centroid or else another point inside."""
    corners = [_corner(word) for word in _words(text)]
    base_north, base_east = corners[0]
    # Measured from the first corner, so that a ring may cross the 180th meridian.
    ring = [(north - base_north, _wrap(east - base_east)) for north, east in corners]
    edges = list(pairwise([*ring, ring[0]]))
    size, (north, east) = _centroid(edges)
    if size and not any(west < east < end for west, end in _spans(edges, north)):
        heights = [corner[0] for corner in ring]
        north = (min(heights) + max(heights)) / 2
        spans = _spans(edges, north) or [(0, 0)]
        east = sum(max(spans, key=lambda span: span[1] - span[0])) / 2
    return size, Position.of(base_north + north, _wrap(base_east + east))


def _words(text: str) -> list[str]:
    return re.sub(" ?, ?", ",", " ".join(text.split())).split(" ")


def _corner(word: str) -> _Corner:
    latitude, longitude = map(float, word.split(","))
    if not (abs(latitude) <= 90 and abs(longitude) <= 360):
        raise ValueError("off the globe")
    return latitude, _wrap(longitude)


def _wrap(longitude: float) -> float:
    return (longitude + 180) % 360 - 180


def _centroid(edges: list[_Edge]) -> tuple[float, _Corner]:
    twice_area = north = east = 0.0
    for (north1, east1), (north2, east2) in edges:
        cross = east1 * north2 - east2 * north1
        twice_area += cross
        north += (north1 + north2) * cross
        east += (east1 + east2) * cross
    if abs(twice_area) < 1e-14:
        norths, easts = zip(*(start for start, _ in edges), strict=True)
        return 0, (sum(norths) / len(edges), sum(easts) / len(edges))
    return abs(twice_area) / 2, (north / (3 * twice_area), east / (3 * twice_area))


def _spans(edges: list[_Edge], north: float) -> list[tuple[float, float]]:
    """The stretches of one parallel that lie inside."""
    crossings = sorted(
        east1 + (north - north1) / (north2 - north1) * (east2 - east1)
        for (north1, east1), (north2, east2) in edges
        if (north1 > north) != (north2 > north)
    )
    return list(zip(crossings[::2], crossings[1::2], strict=True))
