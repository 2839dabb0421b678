"""Entering a demand's room, and what is done there besides talking on its socket."""

from typing import Annotated

from pydantic import BaseModel, Field

from chalicelib.accounts.members import Caller
from chalicelib.citizens.handsets import Handset
from chalicelib.core.errors import NotFoundError
from chalicelib.core.inputs import Input
from chalicelib.core.runtime import runtime
from chalicelib.core.store import Query
from chalicelib.demands import reaching_out
from chalicelib.rooms import admission, attendance, controls, relays, uploads
from chalicelib.rooms.admission import Admitted, Visitor
from chalicelib.rooms.controls import DevicesIn, RoutingIn
from chalicelib.rooms.entries import ClientId, Entry, Upload
from chalicelib.rooms.protocol import EntryOut, RoomState
from chalicelib.rooms.signalling import as_read_by
from chalicelib.rooms.uploads import UploadIn
from functions.desk import viewer_for
from functions.http.call import NewId
from functions.http.guards import AGENT, ANSWERER, AT_THE_DESK, HANDSET, IN_ROOM, WAS_IN_ROOM
from functions.http.routes import Routes
from functions.live import EMBEDDED_PATH
from functions.models.common import Listing
from functions.models.demands import DemandInFullOut
from functions.models.help import CallOut
from functions.models.rooms import AddressOut, AdmissionOut, GuestsOut, RelaysOut, UploadOut

blueprint = routes = Routes(__name__)


class EnterIn(Input):
    page: ClientId
    """Random, and the same until the page is loaded again."""
    is_resuming: bool = False
    """After a dropped connection. Refused as `replaced` if another page has taken the seat."""


class LinkIn(Input):
    token: Annotated[str, Field(max_length=64)]


class EntriesQuery(BaseModel):
    cursor: str | None = Field(default=None, pattern=r"^[0-9a-z#]{1,100}$")


def _shown(admitted: Admitted) -> AdmissionOut:
    base = runtime().settings.socket_url or EMBEDDED_PATH
    return AdmissionOut.pick(admitted, socket_url=f"{base}?invitation={admitted.invitation}")


@routes.post("/v1/help/room", allow=HANDSET, status=201)
def enter_as_citizen(handset: Handset, body: EnterIn) -> AdmissionOut:
    """From the moment of asking, and again after every dropped connection."""
    return _shown(admission.admit_citizen(handset, body.page, is_resuming=body.is_resuming))


@routes.post("/v1/help/link", allow=HANDSET)
def follow_link(handset: Handset, body: LinkIn) -> CallOut:
    """With the token of an SMS link, `/help/#/link/TOKEN`. The demand becomes this phone's."""
    return CallOut.of(reaching_out.follow_link(handset.id, body.token))


@routes.post("/v1/demands/{demand_id}/room", allow=ANSWERER, status=201)
def enter_as_member(caller: Caller, demand_id: str, body: EnterIn) -> AdmissionOut:
    """For the demand's agent, their guests, and the interpreter, who names their own call."""
    return _shown(
        admission.admit_member(caller, demand_id, body.page, is_resuming=body.is_resuming)
    )


@routes.post("/v1/demands/{demand_id}/link", allow=AGENT)
def send_link(caller: Caller, demand_id: str) -> None:
    """Texts the caller a link that opens the room, and shares their position, in a browser."""
    reaching_out.send_link(caller, demand_id)


@routes.post("/v1/demands/{demand_id}/call-back", allow=AGENT, status=201)
def call_back(caller: Caller, demand_id: str, new_id: NewId) -> DemandInFullOut:
    """Makes a new demand for the caller of an ended one, in their app and by an SMS link."""
    return DemandInFullOut.of(reaching_out.call_back(caller, demand_id, new_id), viewer_for(caller))


@routes.put("/v1/demands/{demand_id}/guests/{member_id}", allow=AGENT)
def bring_in_agent(caller: Caller, demand_id: str, member_id: str) -> None:
    controls.set_guest(caller, demand_id, member_id, is_wanted=True)


@routes.delete("/v1/demands/{demand_id}/guests/{member_id}", allow=AGENT)
def send_guest_away(caller: Caller, demand_id: str, member_id: str) -> None:
    controls.set_guest(caller, demand_id, member_id, is_wanted=False)


@routes.get("/v1/desk/guests", allow=AT_THE_DESK)
def list_guests(caller: Caller) -> Listing[GuestsOut]:
    """Which agents have been brought into which open demands."""
    found = controls.guests_by_demand(caller.organisation_id).items()
    return Listing[GuestsOut].whole(GuestsOut(demand_id=key, guest_ids=ids) for key, ids in found)


@routes.get("/v1/room", allow=IN_ROOM)
def show_room(visitor: Visitor) -> RoomState:
    return RoomState.of(*visitor)


@routes.delete("/v1/room", allow=IN_ROOM)
def leave_room(visitor: Visitor) -> None:
    attendance.leave(visitor.room.id, visitor.id)


@routes.get("/v1/room/entries", allow=IN_ROOM)
def list_entries(visitor: Visitor, query: EntriesQuery) -> Listing[EntryOut]:
    """All that has been said, by writer and number. Fetch it after every connection."""
    page = Entry.page(visitor.room.id, query.cursor)
    shown = filter(None, (as_read_by(each, visitor.participant) for each in page.items))
    return Listing[EntryOut](items=list(map(EntryOut.of, shown)), next_cursor=page.next_cursor)


@routes.get("/v1/room/relays", allow=IN_ROOM)
def issue_relay_credentials(visitor: Visitor) -> RelaysOut:
    """Empty where no TURN server is set up, or none answers."""
    return RelaysOut.pick(relays.credentials_for(visitor))


@routes.put("/v1/room/devices", allow=IN_ROOM)
def set_devices(visitor: Visitor, body: DevicesIn) -> None:
    """For the others to see. The browser itself stops the sending."""
    controls.set_devices(visitor, body)


@routes.put("/v1/room/routing", allow=IN_ROOM)
def set_routing(visitor: Visitor, body: RoutingIn) -> None:
    controls.set_routing(visitor, body)


@routes.post("/v1/room/uploads", allow=WAS_IN_ROOM, status=201)
def begin_upload(visitor: Visitor, body: UploadIn) -> UploadOut:
    """A photo, to be shown with `say` once it is there, or a segment of one's own recording."""
    return UploadOut.of(*uploads.begin_upload(visitor.room, visitor.id, body))


@routes.get("/v1/room/uploads/{upload_id}", allow=IN_ROOM)
def find_photo(visitor: Visitor, upload_id: str) -> AddressOut:
    """Of a photo that was shown to the caller of this route."""
    entries = Entry.find_all(Query(Entry.partition_of(visitor.room.id)))
    shown = filter(None, (as_read_by(each, visitor.participant) for each in entries))
    if not any(each.upload_id == upload_id for each in shown):
        raise NotFoundError("There is no such photo.")
    return AddressOut(url=Upload.require(Upload.key_of(visitor.room.id, upload_id)).address())
