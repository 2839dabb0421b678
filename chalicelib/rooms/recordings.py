"""Finding and opening what was recorded, for the demand's own centre and always on the record."""

from datetime import timedelta
from itertools import islice
from typing import Annotated

from pydantic import AwareDatetime, Field

from chalicelib.accounts.members import Caller
from chalicelib.accounts.organisations import Organisation
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.clock import sortable
from chalicelib.core.errors import NotFoundError
from chalicelib.core.history import Happening, note
from chalicelib.core.inputs import Id, Input, Line
from chalicelib.core.paging import Paged
from chalicelib.core.parallel import side_by_side
from chalicelib.core.runtime import now, runtime
from chalicelib.core.store import LAST_CHARACTER, Item, Query, every_item
from chalicelib.demands.centre import Centre
from chalicelib.demands.demand import HISTORY_OWNER, Demand
from chalicelib.formats.phones import to_e164
from chalicelib.rooms.entries import Entry, Upload
from chalicelib.rooms.listings import RoomListing, partition_for, unlist
from chalicelib.rooms.room import Room
from chalicelib.rooms.tasks import EraseRoom

_PAGE_SIZE = 50
_ERASED_PER_COMMIT = 90
_COMMITS_PER_JOB = 5
_DELETING_SECONDS = 4


class SearchIn(Input):
    """All that are given must hold. It is a body, so that no number reaches an access log."""

    since: AwareDatetime | None = None
    until: AwareDatetime | None = None
    phone: Line | None = None
    demand_id: Id | None = None
    agent_id: Id | None = None
    reference: Line | None = None
    cursor: Annotated[str, Field(pattern=r"^[0-9A-Za-z#]{1,100}$")] | None = None


def access_log(organisation_id: str) -> tuple[str, str]:
    return organisation_id, "recordings"


def search(caller: Caller, given: SearchIn) -> Paged[Room]:
    """Newest first. A page may be short and still have a next one."""
    centre = Organisation.get(caller.organisation_id)
    phone = to_e164(given.phone, centre.country, "phone") if given.phone else None
    terms = {"phone": phone, "reference": given.reference, "agent": given.agent_id}
    partitions = [partition_for(centre.id, by, value) for by, value in terms.items() if value]
    partitions.append(partition_for(centre.id))
    low = sortable(given.since) if given.since else "\x01"
    high = given.cursor or (sortable(given.until) if given.until else "") + LAST_CHARACTER
    ids, next_cursor = [given.demand_id] if given.demand_id else [], None
    if not ids and low <= high:
        query = Query(partitions[0], low=low, high=high, descending=True, limit=_PAGE_SIZE + 1)
        items = list(islice(every_item(runtime().store, query), _PAGE_SIZE + 1))
        ids = [RoomListing.from_item(item).room_id for item in items[:_PAGE_SIZE]]
        next_cursor = items[-1].key.sort if len(items) > _PAGE_SIZE else None
    rooms = [
        r for r in Room.find_many(map(Room.key_of, ids)) if low <= sortable(r.opened_at) <= high
    ]
    change = Change()
    asked = ", ".join(sorted(given.model_dump(exclude_none=True, exclude={"cursor"})))
    note(change, access_log(centre.id), Happening.RECORDINGS_SEARCHED, caller.name, terms=asked)
    change.commit()
    return Paged([each for each in rooms if set(partitions) <= set(each.listed_under)], next_cursor)


def open_recording(caller: Caller, room_id: str, part: str) -> Room:
    """The access is logged before anything is given out."""
    room, demand = Room.with_id(room_id), Demand.with_id(room_id)
    if room is None or demand is None or demand.organisation_id != caller.organisation_id:
        raise NotFoundError("There is no such recording.")
    change = Change()
    for subject in (access_log(caller.organisation_id), demand.subject):
        note(change, subject, Happening.RECORDING_OPENED, caller.name, demand_id=room.id, part=part)
    change.commit()
    return room


def uploads_of(room: Room) -> list[Upload]:
    return sorted(Upload.find_all(Query(Upload.partition_of(room.id))), key=lambda u: u.started_at)


@retry_on_conflict
def erase_room(task: EraseRoom) -> None:
    """In steps, since an hour's talk is thousands of items. The room itself goes last."""
    room, change = Room.with_id(task.room_id), Change()
    if room is None or room.ended_at is None:
        return
    days = Centre.of(room.organisation_id).settings.recordings_kept_days
    remaining = room.ended_at + timedelta(days=days) - now()
    if remaining > timedelta():
        change.enqueue(task, remaining)
    elif all(_erase_some(room) for _ in range(_COMMITS_PER_JOB)):
        change.enqueue(task)
    else:
        unlist(change, room, set(room.listed_under))
        change.remove(room)
        note(change, (HISTORY_OWNER, room.id), Happening.RECORDING_ERASED)
    change.commit()


def _erase_some(room: Room) -> bool:
    def some(partition: str) -> list[Item]:
        return runtime().store.query(Query(partition, limit=_ERASED_PER_COMMIT)).items

    uploads = list(map(Upload.from_item, some(Upload.partition_of(room.id))))
    names = [each.file_name for each in uploads]
    for outcome in side_by_side(runtime().files.delete, names, _DELETING_SECONDS) if names else ():
        if isinstance(outcome, Exception):
            raise outcome
    entries = [] if uploads else some(Entry.partition_of(room.id))
    records = [*uploads, *map(Entry.from_item, entries)]
    change = Change()
    for record in records:
        change.remove(record)
    change.commit()
    return bool(records)
