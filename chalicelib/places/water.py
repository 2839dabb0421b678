"""Hydrants, ponds and tanks, found by where they are."""

from datetime import datetime
from typing import Any

from pydantic import BaseModel

from chalicelib.accounts.members import Caller
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.history import Happening, note
from chalicelib.core.jobs import Task
from chalicelib.core.ports import Lane
from chalicelib.core.records import Record
from chalicelib.core.runtime import runtime
from chalicelib.core.store import MAX_WRITES, Key, Query
from chalicelib.formats.coordinates import Position
from chalicelib.places.by_cell import Cells, Located
from chalicelib.places.water_cells import Box
from chalicelib.places.water_kinds import WaterKind, kind_described

SEARCH_METRES = (250, 1000, 4000, 16_000)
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


class Condition(BaseModel):
    """The last word of a member on whether a source works."""

    is_working: bool
    remark: str
    by: str
    at: datetime


class WaterSource(Located):
    KIND = "water source"
    SCHEMA = 2

    organisation_id: str
    edition: int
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
    # Members give these, and an import leaves them alone.
    stated_kind: WaterKind | None = None
    added_by: str | None = None
    condition: Condition | None = None

    @classmethod
    def upgrade(cls, fields: dict[str, Any], schema: int) -> dict[str, Any]:
        return fields

    @property
    def kind(self) -> WaterKind:
        is_on_a_main = bool(self.flow or self.diameter) and not self.capacity
        return self.stated_kind or kind_described(self.type, is_on_a_main=is_on_a_main)

    @property
    def is_working(self) -> bool:
        return self.condition is None or self.condition.is_working

    def key(self) -> Key:
        return Key(_partition(self.organisation_id, self.edition), self.id)

    def index(self) -> Key:
        return Key(self.key().partition, self.cell_and_id)


def _cells(organisation_id: str) -> Cells[WaterSource]:
    return Cells(WaterSource, WaterMap.of(organisation_id).partition)


def water_in(
    organisation_id: str, box: Box, cursor: str | None, limit: int
) -> tuple[list[WaterSource], str | None]:
    """A page of the sources in the box, and the cursor of the next."""
    return _cells(organisation_id).page(box, cursor, limit)


def nearest_water(
    organisation_id: str, point: Position, count: int, *, counts_only_working: bool = False
) -> list[WaterSource]:
    """Nearest first, as the crow flies, within 16 km.

    Those out of order are listed even where they do not count, or a crew would drive to them.
    """
    cells = _cells(organisation_id)
    near: list[WaterSource] = []
    for metres in SEARCH_METRES:
        near, counted = [], 0
        for source in cells.outwards(point, metres):
            near.append(source)
            counted += source.is_working or not counts_only_working
            if counted >= count:
                return near
    return near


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
