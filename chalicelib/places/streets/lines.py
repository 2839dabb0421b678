"""The streets' lines: those in a map's view, and what lies nearest to a point."""

import math
from typing import Any, NamedTuple

import numpy as np

from chalicelib.formats.coordinates import Position
from chalicelib.formats.streets.plan import METRES_PER_DEGREE, Point, Rank
from chalicelib.places.streets.found import Found, PlaceDoubt
from chalicelib.places.streets.index import PER_DEGREE, PLACE, TOWN, Index, Table, metres_from
from chalicelib.places.water_cells import Box

_MOST_LINES, _MOST_POINTS = 4000, 400_000
_PIXELS_ACROSS = 1500

_AT_THE_HOUSE_METRES = 25
_BY_THE_HOUSE_METRES = 60
_BY_THE_STREET_METRES = 150
_BY_A_PLACE_METRES = 500
_BY_A_TOWN_METRES = 5000


class Line(NamedTuple):
    name: str
    rank: Rank
    points: list[Point]


class Nearest(NamedTuple):
    metres: float
    line: Any
    y: int
    x: int


def lines_in(index: Index, box: Box) -> list[Line]:
    """The lesser ranks are left out of a wide view, and so are bends smaller than a pixel."""
    lines = _touching(index.lines, box)
    fits = np.cumsum(lines["end"] - lines["start"])[:_MOST_LINES] <= _MOST_POINTS
    if (count := int(fits.sum())) < len(lines):
        whole_ranks = lines[lines["rank"] < lines["rank"][count]]
        spans = np.maximum(lines["north"] - lines["south"], lines["east"] - lines["west"])
        longest = np.argsort(np.where(lines["rank"] == lines["rank"][0], -spans, 0))[:count]
        lines = whole_ranks if len(whole_ranks) else lines[longest]
    pixel = max(1, round((box.north - box.south) * PER_DEGREE / _PIXELS_ACROSS))
    drawn = []
    for line in lines:
        points = index.points[line["start"] : line["end"]]
        cells = points // (pixel * 4)
        kept = np.concatenate([[True], (cells[1:-1] != cells[:-2]).any(axis=1), [True]])
        degrees = (points[kept[: len(points)]] / PER_DEGREE).tolist()
        name = index.label(line) or index.label(line, "ref")
        drawn.append(Line(name, Rank(line["rank"]), [(y, x) for y, x in degrees]))
    return drawn


def _touching(lines: Table, box: Box) -> Table:
    south, west, north, east = (edge * PER_DEGREE for edge in box)
    lines = lines[(lines["north"] >= south) & (lines["south"] <= north)]
    return lines[(lines["east"] >= west) & (lines["west"] <= east)]


def nearest_on(index: Index, lines: Table, y: float, x: float, reach: float) -> Nearest | None:
    centre = Position(latitude=y / PER_DEGREE, longitude=x / PER_DEGREE)
    scale = np.array([1, math.cos(math.radians(centre.latitude))]) * METRES_PER_DEGREE / PER_DEGREE
    found = []
    for line in _touching(lines, Box.around(centre, reach)):
        points = (index.points[line["start"] : line["end"]] - [y, x]) * scale
        starts, steps = points[:-1], np.diff(points, axis=0)
        shares = -(starts * steps).sum(axis=1) / np.maximum((steps**2).sum(axis=1), 1e-9)
        feet = starts + steps * shares.clip(0, 1)[:, None]
        foot = feet[np.argmin((feet**2).sum(axis=1))]
        foot_y, foot_x = np.rint(foot / scale + [y, x]).astype(int).tolist()
        found.append(Nearest(math.hypot(*foot), line, foot_y, foot_x))
    return min((each for each in found if each.metres <= reach), key=lambda n: n[0], default=None)


def nearest_address(index: Index, position: Position) -> Found | None:
    """A house if one is close, or else the street, a named place or the nearest town."""
    y, x = position.latitude * PER_DEGREE, position.longitude * PER_DEGREE
    house, metres = _nearest_row(index.addresses, y, x, _BY_THE_HOUSE_METRES)
    if house is not None:
        doubt = None if metres <= _AT_THE_HOUSE_METRES else PlaceDoubt.NEARBY
        return index.found(house, "address", f" {index.label(house, 'detail')}", doubt)
    lines = _touching(index.lines, Box.around(position, _BY_THE_STREET_METRES))
    named = lines[(lines["label"] != 0) | (lines["ref"] != 0)]
    if on := nearest_on(index, named, y, x, _BY_THE_STREET_METRES):
        label = on.line["label"] or on.line["ref"]
        row = {"label": label, "towns": on.line["towns"], "y": on.y, "x": on.x}
        return index.found(row, "street", doubt=PlaceDoubt.NEARBY)
    for value, reach in ((PLACE, _BY_A_PLACE_METRES), (TOWN, _BY_A_TOWN_METRES)):
        spot, _ = _nearest_row(index.spots[index.spots["value"] == value], y, x, reach)
        if spot is not None:
            return index.found(spot, "town" if value == TOWN else "place", doubt=PlaceDoubt.NEARBY)
    return None


def _nearest_row(rows: Table, y: float, x: float, reach: float) -> tuple[Any, float]:
    rows = rows[np.abs(rows["y"] - round(y)) <= reach / METRES_PER_DEGREE * PER_DEGREE]
    metres = metres_from(rows, y, x)
    if not len(rows) or metres.min() > reach:
        return None, math.inf
    return rows[metres.argmin()], float(metres.min())
