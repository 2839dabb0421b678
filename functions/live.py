"""The WebSocket by which open screens hear of changes."""

import json
from typing import Any

from chalicelib.accounts.members import Caller
from chalicelib.core.errors import NotSignedInError
from chalicelib.core.runtime import runtime
from chalicelib.live import connections
from functions.http.guards import MEMBER
from functions.http.routes import Routes
from functions.models.common import Output

EMBEDDED_PATH = "/v1/live"

_DONE = {"statusCode": 200}

blueprint = routes = Routes(__name__)


class TicketOut(Output):
    url: str
    """Good for one connection within a minute. A bare path is on the API's own host."""

    @classmethod
    def of(cls, ticket: str) -> "TicketOut":
        return cls(url=f"{runtime().settings.socket_url or EMBEDDED_PATH}?ticket={ticket}")


@routes.post("/v1/live-tickets", allow=MEMBER, status=201)
def issue_live_ticket(caller: Caller) -> TicketOut:
    """The socket sends `{"changed", "id"}`, and answers any message with `{"pong": true}`."""
    return TicketOut.of(connections.issue_ticket(caller))


# On a blueprint, Chalice does not wrap these three: Lambda calls them with its own event.


@blueprint.on_ws_connect(name="connect")
def connect(event: dict[str, Any], _context: object) -> dict[str, int]:
    ticket = (event.get("queryStringParameters") or {}).get("ticket", "")
    try:
        connections.connect(event["requestContext"]["connectionId"], ticket)
    except NotSignedInError as refusal:
        return {"statusCode": refusal.status}
    return _DONE


@blueprint.on_ws_message(name="message")
def message(event: dict[str, Any], _context: object) -> dict[str, int]:
    """A browser cannot see protocol pings, so it needs this to notice a dead connection."""
    runtime().sockets.send([event["requestContext"]["connectionId"]], json.dumps({"pong": True}))
    return _DONE


@blueprint.on_ws_disconnect(name="disconnect")
def disconnect(event: dict[str, Any], _context: object) -> dict[str, int]:
    connections.disconnect(event["requestContext"]["connectionId"])
    return _DONE
