"""Searching and playing back what a centre has recorded. Every call is logged."""

from chalicelib.accounts.members import Caller
from chalicelib.core.history import history_of
from chalicelib.demands.demand import Demand
from chalicelib.rooms import recordings
from chalicelib.rooms.entries import Entry
from chalicelib.rooms.protocol import EntryOut, ParticipantOut
from chalicelib.rooms.recordings import SearchIn
from chalicelib.rooms.room import Room, Seat
from functions.http.guards import AGENT_OR_SUPERVISOR, MANAGER
from functions.http.routes import Routes
from functions.models.common import HistoryEntryOut, Listing, PageQuery, history_page
from functions.models.rooms import PlaybackOut, RecordingOut, StoredFileOut
from functions.rooms import EntriesQuery

blueprint = routes = Routes(__name__)


def _shown(rooms: list[Room], organisation_id: str) -> list[RecordingOut]:
    demands = {each.id: each for each in Demand.with_ids(room.id for room in rooms)}
    return [
        RecordingOut.pick(
            room,
            **demands[room.id].model_dump(include={"topic", "phone", "reference"}),
            participants=[ParticipantOut.of(each, Seat.AGENT) for each in room.participants],
        )
        for room in rooms
        if demands[room.id].organisation_id == organisation_id
    ]


@routes.post("/v1/recording-searches", allow=AGENT_OR_SUPERVISOR)
def search_recordings(caller: Caller, body: SearchIn) -> Listing[RecordingOut]:
    page = recordings.search(caller, body)
    return Listing[RecordingOut](
        items=_shown(page.items, caller.organisation_id), next_cursor=page.next_cursor
    )


@routes.get("/v1/recordings/{demand_id}", allow=AGENT_OR_SUPERVISOR)
def open_recording(caller: Caller, demand_id: str) -> PlaybackOut:
    """Its photos and segments, oldest first, with addresses that are good for an hour."""
    room = recordings.open_recording(caller, demand_id, "media")
    files = [StoredFileOut.pick(each, url=each.address()) for each in recordings.uploads_of(room)]
    return PlaybackOut(recording=_shown([room], caller.organisation_id)[0], files=files)


@routes.get("/v1/recordings/{demand_id}/entries", allow=AGENT_OR_SUPERVISOR)
def read_recording(caller: Caller, demand_id: str, query: EntriesQuery) -> Listing[EntryOut]:
    """All that was said, the private lane included."""
    page = Entry.page(recordings.open_recording(caller, demand_id, "text").id, query.cursor)
    return Listing[EntryOut](items=list(map(EntryOut.of, page.items)), next_cursor=page.next_cursor)


@routes.get("/v1/recording-accesses", allow=MANAGER)
def list_recording_accesses(caller: Caller, query: PageQuery) -> Listing[HistoryEntryOut]:
    return history_page(
        history_of(recordings.access_log(caller.organisation_id), query.cursor, query.limit)
    )
