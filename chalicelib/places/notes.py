"""What a crew should know of a place before it arrives: a hazard, a key, the way in."""

from collections.abc import Sequence
from datetime import datetime
from enum import StrEnum
from typing import Annotated

from pydantic import AfterValidator, Field

from chalicelib.accounts.members import Caller
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.history import Happening, note
from chalicelib.core.inputs import not_blank
from chalicelib.core.owned import OwnedRecord
from chalicelib.core.runtime import now
from chalicelib.core.store import Key
from chalicelib.core.text import tidy
from chalicelib.formats.coordinates import Position
from chalicelib.live.announcements import announce
from chalicelib.places.by_cell import Cells, Located
from chalicelib.places.spot import SpotIn
from chalicelib.places.water_cells import Box

# So far around an incident must notes be read.
MOST_RADIUS_METRES = 2000


class NoteKind(StrEnum):
    """In the order in which they are shown."""

    HAZARD = "hazard"
    ACCESS = "access"
    KEY = "key"
    OTHER = "other"


class PlaceNote(OwnedRecord, Located):
    KIND = "place note"

    kind: NoteKind
    text: str
    radius_metres: int
    written_by: str
    written_at: datetime

    def index(self) -> Key:
        return Key(_cells(self.organisation_id).partition, self.cell_and_id)


class PlaceNoteIn(SpotIn):
    kind: NoteKind
    text: Annotated[str, Field(max_length=1000), AfterValidator(tidy), AfterValidator(not_blank)]
    radius_metres: int = Field(default=100, ge=10, le=MOST_RADIUS_METRES)


def _cells(organisation_id: str) -> Cells[PlaceNote]:
    return Cells(PlaceNote, f"PLACE NOTES#{organisation_id}")


def notes_near(organisation_id: str, position: Position) -> list[PlaceNote]:
    """Those whose circle holds the position: hazards first, and of one kind the nearest first."""
    around = _cells(organisation_id).within(Box.around(position, MOST_RADIUS_METRES))
    near = [each for each in around if position.metres_to(each.position) <= each.radius_metres]
    kinds = list(NoteKind)
    return sorted(
        near, key=lambda each: (kinds.index(each.kind), position.metres_to(each.position))
    )


def notes_in(
    organisation_id: str, box: Box, cursor: str | None, limit: int
) -> tuple[list[PlaceNote], str | None]:
    return _cells(organisation_id).page(box, cursor, limit)


@retry_on_conflict
def add_note(
    caller: Caller, note_id: str, given: PlaceNoteIn, station_ids: Sequence[str] = ()
) -> PlaceNote:
    """`station_ids` are those whose screens hear of it, beside the desk's."""
    if existing := PlaceNote.get_or_none(caller.organisation_id, note_id):
        return existing
    return _keep(_written(caller, note_id, given), Happening.CREATED, station_ids)


@retry_on_conflict
def edit_note(
    caller: Caller, note_id: str, given: PlaceNoteIn, station_ids: Sequence[str] = ()
) -> PlaceNote:
    written = _written(caller, note_id, given)
    written.version = PlaceNote.get(caller.organisation_id, note_id).version
    return _keep(written, Happening.EDITED, station_ids)


@retry_on_conflict
def remove_note(caller: Caller, note_id: str, station_ids: Sequence[str] = ()) -> None:
    removed, change = PlaceNote.get(caller.organisation_id, note_id), Change()
    change.remove(removed)
    note(change, removed.subject, Happening.REMOVED, caller.name, kind=removed.kind)
    announce(change, caller.organisation_id, "roster", station_ids)
    change.commit()


def _written(caller: Caller, note_id: str, given: PlaceNoteIn) -> PlaceNote:
    return PlaceNote(
        organisation_id=caller.organisation_id,
        id=note_id,
        kind=given.kind,
        text=given.text,
        position=given.position(),
        radius_metres=given.radius_metres,
        written_by=caller.name,
        written_at=now(),
    )


def _keep(written: PlaceNote, what: Happening, station_ids: Sequence[str]) -> PlaceNote:
    change = Change()
    change.save(written)
    # Without the text: a key safe's code must go when its note does.
    note(change, written.subject, what, written.written_by, kind=written.kind)
    announce(change, written.organisation_id, "roster", station_ids)
    change.commit()
    return written
