"""The log of inbound messages, and the quarantine."""

from chalicelib.accounts.members import Caller
from chalicelib.core.inputs import Id, Input
from chalicelib.inbound import quarantine
from chalicelib.inbound.message import Folder, Message
from chalicelib.inbound.raw_view import shown_raw
from functions.http.guards import COMMANDER
from functions.http.routes import Routes
from functions.models.common import Listing, PageQuery
from functions.models.inbound import MessageOut, RawOut

blueprint = routes = Routes(__name__)


class MessagesQuery(PageQuery):
    folder: Folder = "log"


class ReleaseIn(Input):
    source_id: Id


@routes.get("/v1/messages", allow=COMMANDER)
def list_messages(caller: Caller, query: MessagesQuery) -> Listing[MessageOut]:
    page = quarantine.messages_in(caller, query.folder, query.cursor, query.limit)
    messages = [MessageOut.of(message) for message in page.items]
    return Listing[MessageOut](items=messages, next_cursor=page.next_cursor)


@routes.get("/v1/messages/{message_id}/raw", allow=COMMANDER)
def show_raw_message(caller: Caller, message_id: str) -> RawOut:
    return RawOut.pick(shown_raw(Message.get(caller.organisation_id, message_id)))


@routes.post("/v1/messages/{message_id}/release", allow=COMMANDER)
def release_message(caller: Caller, message_id: str, body: ReleaseIn) -> MessageOut:
    """Alarms as if the quarantined message had come from that source."""
    return MessageOut.of(quarantine.release(caller, message_id, body.source_id))


@routes.post("/v1/messages/{message_id}/dismiss", allow=COMMANDER)
def dismiss_message(caller: Caller, message_id: str) -> MessageOut:
    return MessageOut.of(quarantine.dismiss(caller, message_id))
