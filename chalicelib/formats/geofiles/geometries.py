"""GeoJSON geometries, brought to one strict form: known types, and positions as [x, y]."""

import math
from collections.abc import Callable, Iterator
from typing import Any

from chalicelib.core.text import clip, one_line
from chalicelib.formats.geofiles.layers import Feature, Geometry, ShapeError

NO_GEOMETRY = "It has no geometry."
COLLECTION = "GeometryCollection"
MAX_NESTING = 10

# How many lists lie around a position.
_DEPTHS = {
    "Point": 0,
    "MultiPoint": 1,
    "LineString": 1,
    "MultiLineString": 2,
    "Polygon": 2,
    "MultiPolygon": 3,
}
_TYPES = {name.lower(): name for name in (*_DEPTHS, COLLECTION)}


def type_of(given: object) -> str | None:
    return _TYPES.get(str(given.get("type")).lower()) if isinstance(given, dict) else None


def feature_of(
    number: int, given_id: object, properties: object, geometry: Callable[[], object]
) -> Feature:
    """A feature whose geometry cannot be read carries the reason instead."""
    feature = Feature(
        number,
        None if given_id is None or given_id == "" else str(given_id),
        properties if isinstance(properties, dict) else {},
        None,
    )
    try:
        feature.geometry = _strict(geometry(), MAX_NESTING)
    except ShapeError as error:
        feature.problem = str(error)
    else:
        feature.problem = "" if feature.geometry else NO_GEOMETRY
    return feature


def simple_parts(geometry: Geometry) -> Iterator[tuple[str, Any]]:
    """Each Point, LineString and Polygon in it, with its coordinates."""
    kind = geometry["type"]
    if kind == COLLECTION:
        for member in geometry["geometries"]:
            yield from simple_parts(member)
    elif kind.startswith("Multi"):
        yield from ((kind.removeprefix("Multi"), part) for part in geometry["coordinates"])
    else:
        yield kind, geometry["coordinates"]


def positions_in(geometry: Geometry) -> list[list[float]]:
    """The geometry's own lists, so that changing them changes it."""
    found: list[list[float]] = []
    for kind, coordinates in simple_parts(geometry):
        lines = {"Point": [[coordinates]], "LineString": [coordinates]}.get(kind, coordinates)
        for line in lines:
            found += line
    return found


def gathered(members: list[Geometry]) -> Geometry | None:
    if len(members) < 2:
        return members[0] if members else None
    kinds = {member["type"] for member in members}
    if len(kinds) == 1 and (kind := f"Multi{kinds.pop()}") in _DEPTHS:
        return {"type": kind, "coordinates": [member["coordinates"] for member in members]}
    return {"type": COLLECTION, "geometries": members}


def _strict(given: Any, nesting: int) -> Geometry | None:
    if not given:
        return None
    kind = type_of(given)
    if kind is None:
        named = given.get("type") if isinstance(given, dict) else given
        raise ShapeError(f"Its geometry is of no known type: {clip(one_line(str(named)), 40)}.")
    if kind != COLLECTION:
        coordinates = _nested(given.get("coordinates") or [], _DEPTHS[kind], kind)
        return {"type": kind, "coordinates": coordinates} if coordinates else None
    members = given.get("geometries") or []
    if not nesting or not isinstance(members, list):
        raise ShapeError("Its collection of geometries is not a plain list.")
    kept = [strict for member in members if (strict := _strict(member, nesting - 1))]
    return {"type": kind, "geometries": kept} if kept else None


def _nested(given: Any, depth: int, kind: str) -> list[Any]:
    if not isinstance(given, list | tuple):
        raise ShapeError(f"Its coordinates are not nested as a {kind}'s must be.")
    if depth:
        return [inner for each in given if (inner := _nested(each, depth - 1, kind))]
    if not given:
        return []
    try:
        x, y = float(given[0]), float(given[1])
    except (TypeError, ValueError, IndexError, OverflowError):
        if isinstance(given[0], list):
            raise ShapeError(f"Its coordinates are not nested as a {kind}'s must be.") from None
        x = y = math.nan
    if not math.isfinite(x + y):
        raise ShapeError(f"A position is not a pair of numbers: {clip(str(given), 40)}.")
    return [x, y]
