"""TopoJSON, in which neighbours share the arcs of their borders."""

from functools import partial
from itertools import accumulate
from typing import Any

from chalicelib.core.errors import InvalidError
from chalicelib.formats.geofiles.geojson import stated_crs
from chalicelib.formats.geofiles.geometries import COLLECTION, MAX_NESTING, feature_of, type_of
from chalicelib.formats.geofiles.layers import Contents, Layer, ShapeError, check_size

_MALFORMED = (TypeError, ValueError, LookupError, OverflowError)
# How many lists lie around a list of arcs.
_DEPTHS = {"LineString": 0, "MultiLineString": 1, "Polygon": 1, "MultiPolygon": 2}


def is_topology(value: object) -> bool:
    return isinstance(value, dict) and str(value.get("type")).lower() == "topology"


def topojson_layers(topology: dict[str, Any]) -> list[Layer]:
    objects = topology.get("objects")
    if not isinstance(objects, dict) or not objects:
        raise InvalidError("The TopoJSON file has no objects.")
    layers = []
    for name, given in objects.items():
        members = given.get("geometries") if type_of(given) == COLLECTION else [given]
        members = members if isinstance(members, list) else []
        kinds = [(type_of(member) or "").removeprefix("Multi") for member in members]
        read = partial(_read, topology, members)
        layers.append(Layer(name, kinds.count("Polygon"), kinds.count("Point"), read))
    return layers


def _read(topology: dict[str, Any], members: list[Any]) -> Contents:
    check_size(features=len(members))
    arcs = _Arcs(topology)
    features = []
    for number, member in enumerate(members, 1):
        given = member if isinstance(member, dict) else {}
        geometry = partial(arcs.geometry, given)
        features.append(feature_of(number, given.get("id"), given.get("properties"), geometry))
    return Contents(features, stated_crs(topology))


class _Arcs:
    def __init__(self, topology: dict[str, Any]) -> None:
        self._arcs: Any = topology.get("arcs")
        self._decoded: dict[int, list[tuple[float, float]]] = {}
        self._positions_used = 0
        self._is_quantised = bool(topology.get("transform"))
        transform = topology.get("transform") or {"scale": (1, 1), "translate": (0, 0)}
        try:
            self._scale_x, self._scale_y = map(float, transform["scale"][:2])
            self._shift_x, self._shift_y = map(float, transform["translate"][:2])
        except _MALFORMED:
            raise InvalidError("The TopoJSON transform lacks its scale or translate.") from None

    def geometry(self, given: Any, nesting: int = MAX_NESTING) -> object:
        kind = type_of(given)
        try:
            if kind is None:
                return given if given.get("type") else None
            if kind == COLLECTION:
                members = given["geometries"] if nesting else None
                inner = [self.geometry(member, nesting - 1) for member in members]  # type: ignore[union-attr]
                return {"type": kind, "geometries": inner}
            return {"type": kind, "coordinates": self._coordinates(kind, given)}
        except (*_MALFORMED, AttributeError):
            raise ShapeError("Its arcs or coordinates are missing or damaged.") from None

    def _coordinates(self, kind: str, given: dict[str, Any]) -> object:
        if kind == "Point":
            return self._placed(*given["coordinates"][:2])
        if kind == "MultiPoint":
            return [self._placed(*point[:2]) for point in given["coordinates"]]
        return self._joined(given["arcs"], _DEPTHS[kind])

    def _joined(self, indexes: Any, depth: int) -> list[Any]:
        if depth:
            return [self._joined(inner, depth - 1) for inner in indexes]
        line: list[tuple[float, float]] = []
        for index in indexes:
            arc = self._arc(~index)[::-1] if index < 0 else self._arc(index)
            # A small file can name one long arc without end.
            self._positions_used += len(arc)
            check_size(positions=self._positions_used)
            line += arc[1:] if line else arc
        return line

    def _arc(self, index: int) -> list[tuple[float, float]]:
        if index not in self._decoded:
            xs, ys = ([float(position[axis]) for position in self._arcs[index]] for axis in (0, 1))
            if self._is_quantised:
                xs, ys = list(accumulate(xs)), list(accumulate(ys))
            self._decoded[index] = list(map(self._placed, xs, ys))
        return self._decoded[index]

    def _placed(self, x: float, y: float) -> tuple[float, float]:
        return x * self._scale_x + self._shift_x, y * self._scale_y + self._shift_y
