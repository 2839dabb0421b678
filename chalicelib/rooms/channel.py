"""An incident's room: the channel of its dispatchers and crews. It is kept with the incident."""

from typing import Annotated, Literal

from pydantic import AfterValidator, AwareDatetime, Field

from chalicelib.accounts.members import Caller
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import InvalidError, NotFoundError
from chalicelib.core.inputs import Id, Input
from chalicelib.core.store import Query
from chalicelib.core.text import tidy
from chalicelib.rooms.crews import Attendance
from chalicelib.rooms.entries import ClientId, Entry, EntryKind, Upload, UploadKind
from chalicelib.rooms.phrases import CrewPhrase
from chalicelib.rooms.room import Room
from chalicelib.rooms.uploads import UploadIn, begin_upload, finished_upload, within

DISPATCHERS = "dispatchers"


class MessageIn(Input):
    """With one of `text`, `phrase`, `photo_id` and `voice_id`."""

    id: ClientId
    text: Annotated[str, Field(max_length=2000), AfterValidator(tidy)] = ""
    phrase: CrewPhrase | None = None
    photo_id: Id | None = None
    voice_id: Id | None = None
    to_id: Id | Literal["dispatchers"] | None = None
    """One of the incident's units, members or writers. Left out, it is for everyone."""
    written_at: AwareDatetime | None = None


def room_of(attendance: Attendance) -> Room:
    """Nothing in it ever changes, so it need not be stored."""
    incident = attendance.incident
    return Room(
        id=incident.id,
        organisation_id=incident.organisation_id,
        serves="incident",
        opened_at=incident.received_at,
    )


def may_read(attendance: Attendance, entry: Entry) -> bool:
    """What is for one person is theirs and its writer's. Dispatchers also read a unit's."""
    caller = attendance.caller
    if entry.to_id is None or caller.id in (entry.author_id, entry.to_id):
        return True
    if attendance.is_dispatcher:
        return entry.to_id == DISPATCHERS or entry.to_id in attendance.units
    return any(board.callout.unit_id == entry.to_id for board in attendance.own_boards)


def messages_for(attendance: Attendance) -> list[Entry]:
    """In the order in which they reached the server, so that a late one is not overlooked."""
    room_ids = [attendance.incident.id, *attendance.incident.merged_ids]
    entries = [e for each in room_ids for e in Entry.find_all(Query(Entry.partition_of(each)))]
    return sorted(
        (each for each in entries if may_read(attendance, each)), key=lambda e: e.received_at
    )


@retry_on_conflict
def write(caller: Caller, incident_id: str, given: MessageIn) -> Entry:
    """Also after the end, since what was written offline may come only then."""
    attendance, change = Attendance.of(caller, incident_id), Change()
    entry = Entry(
        room_id=incident_id,
        author_id=caller.id,
        author_name=caller.name,
        stream=given.id,
        number=1,
        at=within(room_of(attendance), given.written_at),
        received_at=change.at,
        kind=_kind(caller, incident_id, given),
        text=given.text,
        phrase=given.phrase,
        upload_id=given.photo_id or given.voice_id,
        to_id=given.to_id,
    )
    if stored := Entry.find(entry.key()):
        return stored
    if given.to_id not in (None, DISPATCHERS):
        crews = {each.id: each.name for board in attendance.boards for each in board.callout.crew}
        writers = {each.author_id: each.author_name for each in messages_for(attendance)}
        entry.to_name = (attendance.units | writers | crews).get(given.to_id or "", "")
        if not entry.to_name:
            raise InvalidError("is no unit or member of this incident", field="to_id")
    change.save(entry)
    attendance.show(change, "channel")
    change.commit()
    return entry


def _kind(caller: Caller, incident_id: str, given: MessageIn) -> EntryKind:
    if sum(map(bool, (given.text, given.phrase, given.photo_id, given.voice_id))) != 1:
        raise InvalidError("is needed, or else one of phrase, photo_id and voice_id", field="text")
    if given.photo_id or given.voice_id:
        kind = UploadKind.PHOTO if given.photo_id else UploadKind.VOICE
        finished_upload(incident_id, caller.id, given.photo_id or given.voice_id, kind)
        return EntryKind(kind)
    return EntryKind.PHRASE if given.phrase else EntryKind.MESSAGE


def begin_attachment(caller: Caller, incident_id: str, given: UploadIn) -> tuple[Upload, str]:
    if given.kind is UploadKind.SEGMENT:
        raise InvalidError("must be photo or voice", field="kind")
    return begin_upload(room_of(Attendance.of(caller, incident_id)), caller.id, given)


def attachment(caller: Caller, incident_id: str, upload_id: str) -> Upload:
    for entry in messages_for(Attendance.of(caller, incident_id)):
        if entry.upload_id == upload_id:
            return Upload.require(Upload.key_of(entry.room_id, upload_id))
    raise NotFoundError("There is no such upload.")
