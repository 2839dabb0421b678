"""Hydrants, ponds and tanks, found by where they are."""

from collections.abc import Iterator
from itertools import islice

from chalicelib.accounts.members import Caller
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.history import Happening, note
from chalicelib.core.jobs import Task
from chalicelib.core.ports import Lane
from chalicelib.core.records import Record
from chalicelib.core.runtime import runtime
from chalicelib.core.store import LAST_CHARACTER, MAX_WRITES, Key, Query, every_item
from chalicelib.formats.coordinates import Position
from chalicelib.places.water_cells import Box, cell_of, cells_covering

SEARCH_METRES = (250, 500, 1000, 2000, 4000, 8000, 16_000)
_COMMITS_PER_JOB = 10


class WaterMap(Record):
    """Removing every source begins a new edition, so an import that follows loses nothing."""

    KIND = "water map"

    organisation_id: str
    edition: int = 0

    def key(self) -> Key:
        return Key(f"WATER MAP#{self.organisation_id}", "WATER MAP")

    @classmethod
    def of(cls, organisation_id: str) -> "WaterMap":
        first = cls(organisation_id=organisation_id)
        return cls.find(first.key()) or first

    @property
    def partition(self) -> str:
        return _partition(self.organisation_id, self.edition)

    def key_of(self, source_id: str) -> Key:
        return Key(self.partition, source_id)


def _partition(organisation_id: str, edition: int) -> str:
    return f"WATER#{organisation_id}#{edition}"


class WaterSource(Record):
    KIND = "water source"

    organisation_id: str
    edition: int
    id: str
    position: Position
    reference: str = ""
    """Its id in the file that it came from, which others may share."""
    name: str = ""
    type: str = ""
    address: str = ""
    notes: str = ""
    # As written, because files seldom state their units.
    flow: str = ""
    diameter: str = ""
    capacity: str = ""

    def key(self) -> Key:
        return Key(_partition(self.organisation_id, self.edition), self.id)

    def index(self) -> Key:
        return Key(self.key().partition, f"{cell_of(self.position)}#{self.id}")


def _sources_in(water: WaterMap, box: Box, start: str = "") -> Iterator[WaterSource]:
    for cell in cells_covering(box):
        query = Query(water.partition, max(cell, start), cell + LAST_CHARACTER, on_index=True)
        sources = map(WaterSource.from_item, every_item(runtime().store, query))
        yield from (source for source in sources if box.holds(source.position))


def water_in(
    organisation_id: str, box: Box, cursor: str | None, limit: int
) -> tuple[list[WaterSource], str | None]:
    """A page of the sources in the box, and the cursor of the next."""
    found = list(islice(_sources_in(WaterMap.of(organisation_id), box, cursor or ""), limit + 1))
    return found[:limit], found[limit].index().sort if len(found) > limit else None


def nearest_water(organisation_id: str, point: Position, count: int) -> list[WaterSource]:
    """Nearest first, as the crow flies, within 16 km."""
    water = WaterMap.of(organisation_id)
    near: list[WaterSource] = []
    for metres in SEARCH_METRES:
        around = _sources_in(water, Box.around(point, metres))
        near = [source for source in around if point.metres_to(source.position) <= metres]
        if len(near) >= count:
            break
    return sorted(near, key=lambda source: point.metres_to(source.position))[:count]


@retry_on_conflict
def remove_water_source(caller: Caller, source_id: str) -> None:
    source = WaterSource.require(WaterMap.of(caller.organisation_id).key_of(source_id))
    change = Change()
    change.remove(source)
    note(change, (caller.organisation_id, source.id), Happening.REMOVED, caller.name)
    change.commit()


class DiscardWater(Task):
    KIND = "discard water"
    LANE = Lane.ROUTINE

    edition: int


@retry_on_conflict
def remove_all_water(caller: Caller) -> None:
    water, change = WaterMap.of(caller.organisation_id), Change()
    change.enqueue(DiscardWater(organisation_id=water.organisation_id, edition=water.edition))
    water.edition += 1
    change.save(water)
    subject = (water.organisation_id, water.organisation_id)
    note(change, subject, Happening.REMOVED, caller.name, water="all")
    change.commit()


@retry_on_conflict
def discard_water(task: DiscardWater) -> None:
    query = Query(_partition(task.organisation_id, task.edition), limit=MAX_WRITES - 1)
    for commits_left in reversed(range(_COMMITS_PER_JOB)):
        page, change = runtime().store.query(query), Change()
        for item in page.items:
            change.remove(WaterSource.from_item(item))
        if page.may_have_more and not commits_left:
            change.enqueue(task)
        change.commit()
        if not page.may_have_more:
            return
