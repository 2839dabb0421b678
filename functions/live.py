"""The WebSocket by which open screens hear of changes."""

import json

from chalice.app import WebsocketEvent

from chalicelib.accounts.members import Caller
from chalicelib.core.errors import NotSignedInError
from chalicelib.core.runtime import runtime
from chalicelib.live import connections
from functions.http.guards import MEMBER
from functions.http.routes import Routes
from functions.models.common import Output

EMBEDDED_PATH = "/v1/live"

blueprint = routes = Routes(__name__)


class TicketOut(Output):
    url: str
    """Good for one connection within a minute. A bare path is on the API's own host."""


@routes.post("/v1/live-tickets", allow=MEMBER, status=201)
def issue_live_ticket(caller: Caller) -> TicketOut:
    """The socket sends `{"changed", "id"}`, and answers any message with `{"pong": true}`."""
    base = runtime().settings.socket_url or EMBEDDED_PATH
    return TicketOut(url=f"{base}?ticket={connections.issue_ticket(caller)}")


@blueprint.on_ws_connect(name="connect")
def connect(event: WebsocketEvent) -> dict[str, int]:
    ticket = (event.to_dict().get("queryStringParameters") or {}).get("ticket", "")
    try:
        connections.connect(event.connection_id, ticket)
    except NotSignedInError as refusal:
        return {"statusCode": refusal.status}
    return {"statusCode": 200}


@blueprint.on_ws_message(name="message")
def message(event: WebsocketEvent) -> None:
    """A browser cannot see protocol pings, so it needs this to notice a dead connection."""
    runtime().sockets.send([event.connection_id], json.dumps({"pong": True}))


@blueprint.on_ws_disconnect(name="disconnect")
def disconnect(event: WebsocketEvent) -> None:
    connections.disconnect(event.connection_id)
