"""Water sources and notes on places, as the API shows them."""

from datetime import datetime

from chalicelib.formats.coordinates import Position
from chalicelib.places.notes import NoteKind, PlaceNote
from chalicelib.places.water import WaterSource
from chalicelib.places.water_kinds import WaterKind
from functions.models.common import Output


class ConditionOut(Output):
    is_working: bool
    remark: str
    by: str
    at: datetime


class WaterSourceOut(Output):
    """Flow, diameter and capacity are as the file wrote them. `metres` is from the point asked."""

    id: str
    position: Position
    reference: str
    name: str
    type: str
    address: str
    notes: str
    flow: str
    diameter: str
    capacity: str
    kind: WaterKind
    added_by: str | None
    is_working: bool
    condition: ConditionOut | None
    metres: int | None

    @classmethod
    def of(cls, source: WaterSource, point: Position | None = None) -> "WaterSourceOut":
        return cls.pick(source, metres=round(point.metres_to(source.position)) if point else None)


class PlaceNoteOut(Output):
    """It is shown for an incident within `radius_metres`. `metres` is from the point asked."""

    id: str
    kind: NoteKind
    text: str
    position: Position
    radius_metres: int
    written_by: str
    written_at: datetime
    metres: int | None

    @classmethod
    def of(cls, note: PlaceNote, point: Position | None = None) -> "PlaceNoteOut":
        return cls.pick(note, metres=round(point.metres_to(note.position)) if point else None)
