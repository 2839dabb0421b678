"""A feature's rings to one valid area, as large as its author meant it to be."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from chalicelib.formats.geofiles.geometries import simple_parts
from chalicelib.formats.geofiles.layers import Geometry, ShapeError

Shape = Any
"""A shapely geometry."""

_Ring = NDArray[np.float64]

_TOO_FEW_POINTS = "a ring had too few points"
_CAUSES = {
    "Too few points in geometry component": _TOO_FEW_POINTS,
    "Hole lies outside shell": "a hole lay outside its shell, and is kept as another part",
    "Holes are nested": "a hole lay in another hole, and is kept as an island",
    "Nested shells": "one part lay inside another",
    "Self-intersection": "its border crossed or ran along itself",
    "Ring Self-intersection": "its border touched itself",
}
# A border drawn by hand ends near its start: within this share of its length.
_CLOSING_GAP = 0.01


@dataclass
class Surface:
    shape: Shape = None
    repairs: list[str] = field(default_factory=list)


def surface_of(geometry: Geometry) -> Surface:
    try:
        surface = _surface(geometry)
    except shapely.errors.GEOSException:
        raise ShapeError("Its border is too tangled to be repaired.") from None
    return Surface(surface.shape, list(dict.fromkeys(surface.repairs)))


def _surface(geometry: Geometry) -> Surface:
    surface, parts = Surface(), list(simple_parts(geometry))
    outlines = [rings for kind, rings in parts if kind == "Polygon"]
    if any(ring[0] != ring[-1] for rings in outlines for ring in rings):
        surface.repairs.append("a ring was not closed")
    if is_drawn_as_line := not outlines:
        outlines = [_closed_lines([line for kind, line in parts if kind == "LineString"])]
        surface.repairs.append("its border was drawn as a line")
    polygons = []
    for outline in outlines:
        rings = [_unwrapped(np.array(ring)) for ring in outline if _spans_an_area(ring)]
        if len(rings) < len(outline):
            surface.repairs.append(_TOO_FEW_POINTS)
        if rings:
            polygons.append(shapely.Polygon(rings[0], [_beside(rings[0], r) for r in rings[1:]]))
    shape = polygons[0] if len(polygons) == 1 else shapely.MultiPolygon(polygons)
    if not shape.is_valid:
        if not is_drawn_as_line:
            reason = shapely.is_valid_reason(shape).partition("[")[0]
            surface.repairs.append(_CAUSES.get(reason, reason.lower()))
        shape = shapely.union_all([each if each.is_valid else _rebuilt(each) for each in polygons])
    if not shape.area:
        raise ShapeError("Its border has shrunk to a line or a point, and encloses no area.")
    surface.shape = _cut_at_antimeridian(shape)
    return surface


def _spans_an_area(ring: list[list[float]]) -> bool:
    return len(ring) - (ring[0] == ring[-1]) >= 3


def _closed_lines(lines: list[list[list[float]]]) -> list[list[list[float]]]:
    if not lines:
        raise ShapeError("It is a point, not an area.")
    joined = shapely.line_merge(shapely.MultiLineString([line for line in lines if len(line) > 1]))
    rings = [
        (shapely.get_coordinates(line).tolist(), line.length) for line in shapely.get_parts(joined)
    ]
    if any(math.dist(ring[0], ring[-1]) > _CLOSING_GAP * length for ring, length in rings):
        raise ShapeError("It is a line that does not close, not an area.")
    return [ring for ring, _ in rings]


def _rebuilt(polygon: Shape) -> Shape:
    """Goes by which ring lies in which, since the file's word on shells and holes is wrong."""
    filled = shapely.make_valid(
        shapely.polygons(shapely.get_rings(polygon)), method="structure", keep_collapsed=False
    )
    rings = sorted((ring for ring in filled if ring.area), key=lambda ring: -ring.area)
    tree, depths = shapely.STRtree(rings), list[int]()
    for place, ring in enumerate(rings):
        larger = sorted((other for other in tree.query(ring) if other < place), reverse=True)
        around = next((i for i in larger if ring.intersection(rings[i]).area > ring.area / 2), None)
        # A ring that is merely written twice must not cancel itself.
        depths.append(0 if around is None else depths[around] + (not ring.equals(rings[around])))
    shape = shapely.Polygon()
    for level in sorted(set(depths)):
        layer = shapely.union_all([r for r, at in zip(rings, depths, strict=True) if at == level])
        shape = shape.difference(layer) if level % 2 else shape.union(layer)
    return shape


def _unwrapped(ring: _Ring) -> _Ring:
    """Counts longitude on past 180 where the ring crosses it, as no edge spans half the globe."""
    if np.ptp(ring[:, 0]) <= 180:
        return ring
    longitudes = np.unwrap(np.append(ring[:, 0], ring[0, 0]), period=360)
    # A ring around a pole, or a band around the whole globe, is meant as it is written.
    if abs(longitudes[-1] - longitudes[0]) > 180 or not np.ptp(longitudes):
        return ring
    return np.column_stack([longitudes[:-1], ring[:, 1]])


def _beside(shell: _Ring, hole: _Ring) -> _Ring:
    middle = (shell[:, 0].min() + shell[:, 0].max()) / 2
    moved: _Ring = hole + np.array([360 * round((middle - hole[0, 0]) / 360), 0])
    return moved


def _cut_at_antimeridian(shape: Shape) -> Shape:
    west, _, east, _ = shape.bounds
    if west >= -180 and east <= 180:
        return shape
    pieces = []
    for turn in (-360, 0, 360):
        moved = shapely.transform(shape, lambda xy, turn=turn: xy + np.array([turn, 0]))
        on_globe = shapely.make_valid(moved).intersection(shapely.box(-180, -90, 180, 90))
        pieces += [part for part in shapely.get_parts(on_globe) if part.area]
    return shapely.union_all(pieces)
