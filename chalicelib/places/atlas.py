"""One edition of everyone's boundary sets, and the rules by which an area answers for a point."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import numpy as np
import shapely

from chalicelib.places.boundary_sets import Bounds, Jurisdictions
from chalicelib.places.open_set import OpenArea, OpenSet
from chalicelib.places.sector import Responsibility, Sector

# A wider circle would name half a province, and tell an agent nothing.
WIDEST_CIRCLE_METRES = 10_000
MOST_NEIGHBOURS = 10

_CELLS_PER_DEGREE = 8
_CELLS_KEPT = 50_000
_METRES_PER_DEGREE = 111_195
# Less than this is rounding along a shared border.
_SLIVER_SQUARE_METRES = 0.01
_HERE = 0, 0
_NOBODY = Responsibility(None)


class Atlas:
    def __init__(self, everyone: list[Jurisdictions], former: "Atlas | None") -> None:
        self._everyone = everyone
        self.among = lru_cache(4)(self._among)
        self._reach = {own.organisation_id: own.coastal_metres for own in everyone if own.sets}
        self._longest_reach = max(self._reach.values(), default=0)
        opened = {each.stored.folder: each for each in former.sets} if former else {}
        self.sets: list[OpenSet] = []
        self._newer: dict[OpenSet, list[OpenSet]] = {}
        for own in everyone:
            sets = [
                known
                if (known := opened.get(stored.folder)) and known.stored == stored
                else OpenSet(own.organisation_id, stored)
                for stored in own.sets
            ]
            self.sets += sets
            self._newer |= {each: sets[place + 1 :] for place, each in enumerate(sets)}
        self._areas_in_cell = lru_cache(_CELLS_KEPT)(self._find_areas_in_cell)

    def _among(self, organisation_ids: frozenset[str]) -> "Atlas":
        """As if the others had no boundaries. It shares what this one has read."""
        return Atlas(
            [own for own in self._everyone if own.organisation_id in organisation_ids], self
        )

    def look_up(self, latitude: float, longitude: float, accuracy_metres: float) -> Responsibility:
        found = self._holder(latitude, longitude)
        if found.sector is None and self._longest_reach:
            found = self._nearest_coast(latitude, longitude)
        if not accuracy_metres:
            return found
        radius = min(accuracy_metres, WIDEST_CIRCLE_METRES)
        others = [
            each for each in self._in_circle(latitude, longitude, radius) if each != found.sector
        ]
        return found._replace(neighbours=tuple(others[:MOST_NEIGHBOURS]))

    def _holder(self, latitude: float, longitude: float) -> Responsibility:
        cell = math.floor(longitude * _CELLS_PER_DEGREE), math.floor(latitude * _CELLS_PER_DEGREE)
        for area in self._areas_in_cell(*cell):
            west, south, east, north = area.bounds
            is_in_bounds = west <= longitude <= east and south <= latitude <= north
            if is_in_bounds and area.holds(longitude, latitude):
                return area.as_answer
        return _NOBODY

    def _find_areas_in_cell(self, column: int, row: int) -> list[OpenArea]:
        size = 1 / _CELLS_PER_DEGREE
        return self._areas_in((column * size, row * size, (column + 1) * size, (row + 1) * size))

    def _areas_in(self, window: Bounds) -> list[OpenArea]:
        """In the order in which they answer, without those that a newer set has drawn again."""
        found = (
            area
            for each in self.sets
            for area in each.areas_in(window)
            if not any(newer.has_twin_of(area) for newer in self._newer[each])
        )
        return sorted(found, key=lambda area: area.rank)

    def _nearest_coast(self, latitude: float, longitude: float) -> Responsibility:
        here = shapely.Point(_HERE)
        nearest: dict[OpenSet, tuple[float, OpenArea]] = {}
        for area, shape in self._around(latitude, longitude, self._longest_reach, coasts_only=True):
            metres = shape.distance(here)
            is_nearer = area.owner not in nearest or metres < nearest[area.owner][0]
            if is_nearer and metres <= self._reach[area.sector.organisation_id]:
                nearest[area.owner] = metres, area
        if not nearest:
            return _NOBODY
        _, first = min(nearest.values(), key=lambda pair: (pair[0], pair[1].rank))
        # A province's coast, drawn more coarsely, may stand out beyond its own municipality's.
        nested = [p for p in nearest.values() if p[1] is first or first.holds(*p[1].inner_point())]
        metres, area = min(nested, key=lambda pair: pair[1].rank)
        return Responsibility(area.sector, max(1, round(metres)))

    def _in_circle(self, latitude: float, longitude: float, radius: float) -> list[Sector]:
        """Who answers for some part of it: not a province, where its municipalities cover all."""
        here = shapely.Point(_HERE)
        unclaimed = here.buffer(radius, quad_segs=16)
        shares: list[tuple[float, Sector]] = []
        for area, shape in self._around(latitude, longitude, radius):
            share = unclaimed.intersection(shape)
            if share.area > _SLIVER_SQUARE_METRES:
                shares.append((share.distance(here), area.sector))
                unclaimed = unclaimed.difference(shape)
        return list(dict.fromkeys(sector for _, sector in sorted(shares, key=lambda each: each[0])))

    def _around(
        self, latitude: float, longitude: float, metres: float, *, coasts_only: bool = False
    ) -> Iterator[tuple[OpenArea, Any]]:
        """The areas near a point, each with its part there in metres east and north of it."""
        scale = np.array([max(0.01, math.cos(math.radians(latitude))), 1]) * _METRES_PER_DEGREE
        across, along = (1.01 * metres / scale).tolist()
        for middle in (longitude, longitude - math.copysign(360, longitude)):
            window = middle - across, latitude - along, middle + across, latitude + along
            origin = np.array([middle, latitude])
            for area in self._areas_in(window):
                if coasts_only and not self._reach[area.sector.organisation_id]:
                    continue
                if (part := area.part_in(window)).area:
                    flat = shapely.transform(part, lambda xy, origin=origin: (xy - origin) * scale)
                    # Scaling rounds, which can make a narrow spit cross itself.
                    yield area, shapely.make_valid(flat, method="structure", keep_collapsed=False)
