"""Reading only those records that lie in a box, or near a point. Their index starts with a cell."""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, islice
from typing import Generic, TypeVar

from chalicelib.core.records import Record
from chalicelib.core.runtime import runtime
from chalicelib.core.store import LAST_CHARACTER, Query, every_item
from chalicelib.formats.coordinates import Position
from chalicelib.places.water_cells import Box, box_of, cell_of, cells_covering, quarters_of

_PAGE = 200
# A cell that holds more is read quarter by quarter, or a fire outside a city would read the city.
_MOST_IN_A_CELL = 40


class Located(Record):
    id: str
    position: Position

    @property
    def cell_and_id(self) -> str:
        return f"{cell_of(self.position)}#{self.id}"


L = TypeVar("L", bound=Located)


@dataclass(frozen=True)
class Cells(Generic[L]):
    record: type[L]
    partition: str

    def within(self, box: Box, start: str = "") -> Iterator[L]:
        for cell in cells_covering(box):
            if start <= cell + LAST_CHARACTER:
                items = every_item(runtime().store, self._query(cell, _PAGE, start))
                records = map(self.record.from_item, items)
                yield from (each for each in records if box.holds(each.position))

    def page(self, box: Box, cursor: str | None, limit: int) -> tuple[list[L], str | None]:
        """A page of those in the box, and the cursor of the next."""
        found = list(islice(self.within(box, cursor or ""), limit + 1))
        return found[:limit], found[limit].cell_and_id if len(found) > limit else None

    def outwards(self, point: Position, metres: float) -> Iterator[L]:
        """Nearest first. A cell is read only once all that is nearer has been taken."""
        ahead: list[tuple[float, int, str | L]] = []
        turns = count()

        def expect(found: str | L) -> None:
            if isinstance(found, str):
                away = box_of(found).least_metres_from(point)
            else:
                away = point.metres_to(found.position)
            if away <= metres:
                heapq.heappush(ahead, (away, next(turns), found))

        for cell in cells_covering(Box.around(point, metres)):
            expect(cell)
        while ahead:
            nearest = heapq.heappop(ahead)[2]
            if isinstance(nearest, str):
                for each in self._open(nearest):
                    expect(each)
            else:
                yield nearest

    def _open(self, cell: str) -> Iterator[str | L]:
        """Its records, or its quarters if it is crowded."""
        store, query = runtime().store, self._query(cell, _MOST_IN_A_CELL)
        page = store.query(query)
        if not page.may_have_more:
            return map(self.record.from_item, page.items)
        if quarters := quarters_of(cell):
            return iter(quarters)
        return map(self.record.from_item, every_item(store, query))

    def _query(self, cell: str, limit: int, start: str = "") -> Query:
        last = cell + LAST_CHARACTER
        return Query(self.partition, max(cell, start), last, on_index=True, limit=limit)
