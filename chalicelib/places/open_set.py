"""A boundary set in memory. Each file is fetched, and each shape parsed, when first needed."""

import threading
from collections import defaultdict
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from chalicelib.places.boundary_files import INDEX, Index, read_part
from chalicelib.places.boundary_sets import BoundarySet, Bounds
from chalicelib.places.sector import Responsibility, Sector

# Two drawings of one area differ by their coastline's detail, and by little more.
_ALIKE_SIZE = 0.75
_ALIKE_BOUNDS = 0.5


def overlap(one: Bounds, other: Bounds) -> bool:
    return one[0] <= other[2] and other[0] <= one[2] and one[1] <= other[3] and other[1] <= one[3]


class OpenSet:
    def __init__(self, organisation_id: str, stored: BoundarySet) -> None:
        self.organisation_id, self.stored = organisation_id, stored
        self._areas: dict[int, OpenArea] = {}
        self._chunks: dict[int, bytes] = {}

    @cached_property
    def index(self) -> Index:
        return Index.model_validate_json(read_part(self.stored.folder, INDEX))

    @cached_property
    def _bounds(self) -> NDArray[np.float64]:
        return np.array(self.index.bounds).reshape(-1, 4).T.copy()

    @cached_property
    def _places_by_name(self) -> dict[str, list[int]]:
        places = defaultdict(list)
        for place, name in enumerate(self.index.names):
            places[name.casefold()].append(place)
        return places

    def areas_in(self, window: Bounds) -> list["OpenArea"]:
        """Those whose bounds reach into the window."""
        if not overlap(self.stored.bounds, window):
            return []
        west, south, east, north = self._bounds
        hits = (
            (west <= window[2]) & (east >= window[0]) & (south <= window[3]) & (north >= window[1])
        )
        return [self._area(place) for place in np.flatnonzero(hits).tolist()]

    def has_twin_of(self, area: "OpenArea") -> bool:
        if not overlap(self.stored.bounds, area.bounds):
            return False
        places = self._places_by_name.get(area.sector.name.casefold(), [])
        return any(area.is_like(self._area(place)) for place in places)

    def shape_at(self, place: int) -> Any:
        chunk, start, end = self.index.extents[3 * place : 3 * place + 3]
        if chunk not in self._chunks:
            self._chunks[chunk] = read_part(self.stored.folder, chunk)
        return shapely.from_wkb(self._chunks[chunk][start:end])

    def _area(self, place: int) -> "OpenArea":
        return self._areas.get(place) or self._areas.setdefault(place, OpenArea(self, place))


class OpenArea:
    def __init__(self, owner: OpenSet, place: int) -> None:
        index = owner.index
        self.owner, self._place = owner, place
        self.sector = Sector(
            owner.organisation_id, owner.stored.name, index.names[place], index.codes[place]
        )
        self.as_answer = Responsibility(self.sector)
        self.size_km2 = index.sizes_km2[place]
        west, south, east, north = index.bounds[4 * place : 4 * place + 4]
        self.bounds = west, south, east, north
        self.rank = self.size_km2, -owner.stored.imported_at.timestamp(), place
        """The lowest answers: the smallest area, and of equals the newest."""
        # GEOS builds a prepared shape's index on first use, and not safely for threads.
        self._lock = threading.Lock()
        self._shape: Any = None

    def holds(self, longitude: float, latitude: float) -> bool:
        """A point on the border counts, so that none falls between two neighbours."""
        with self._lock:
            return bool(shapely.intersects_xy(self._prepared(), longitude, latitude))

    def part_in(self, window: Bounds) -> Any:
        with self._lock:
            return self._prepared().intersection(shapely.box(*window))

    def inner_point(self) -> tuple[float, float]:
        with self._lock:
            point = self._prepared().point_on_surface()
        return point.x, point.y

    def is_like(self, other: "OpenArea") -> bool:
        smaller, larger = sorted((self.size_km2, other.size_km2))
        one, two = shapely.box(*self.bounds), shapely.box(*other.bounds)
        shared = one.intersection(two).area / min(one.area, two.area)
        return bool(smaller >= _ALIKE_SIZE * larger and shared >= _ALIKE_BOUNDS)

    def _prepared(self) -> Any:
        if self._shape is None:
            self._shape = self.owner.shape_at(self._place)
            shapely.prepare(self._shape)
        return self._shape
