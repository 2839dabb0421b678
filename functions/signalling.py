"""The WebSocket's three functions: screens hear of changes, and the people in a room talk."""

import json
from typing import Any

from chalice.app import Blueprint

from chalicelib.core.errors import NotSignedInError
from chalicelib.core.runtime import runtime
from chalicelib.live import connections
from chalicelib.rooms import attendance, signalling

_DONE = {"statusCode": 200}

blueprint = Blueprint(__name__)


def _connection_of(event: dict[str, Any]) -> str:
    return str(event["requestContext"]["connectionId"])


# On a blueprint, Chalice does not wrap these three: Lambda calls them with its own event.


@blueprint.on_ws_connect(name="connect")
def connect(event: dict[str, Any], _context: object) -> dict[str, int]:
    query, connection_id = event.get("queryStringParameters") or {}, _connection_of(event)
    try:
        if "invitation" in query:
            attendance.connect(connection_id, query["invitation"])
        else:
            connections.connect(connection_id, query.get("ticket", ""))
    except NotSignedInError as refusal:
        return {"statusCode": refusal.status}
    return _DONE


@blueprint.on_ws_message(name="message")
def message(event: dict[str, Any], _context: object) -> dict[str, int]:
    """The signalling function. Anything else gets a pong, since browsers cannot see pings."""
    text, connection_id = event.get("body") or "", _connection_of(event)
    if not (text.startswith("{") and signalling.hear(connection_id, text)):
        runtime().sockets.send([connection_id], json.dumps({"pong": True}))
    return _DONE


@blueprint.on_ws_disconnect(name="disconnect")
def disconnect(event: dict[str, Any], _context: object) -> dict[str, int]:
    connections.disconnect(_connection_of(event))
    attendance.disconnect(_connection_of(event))
    return _DONE
