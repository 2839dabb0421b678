"""The ticket with which a screen opens its WebSocket."""

from chalicelib.accounts.members import Caller
from chalicelib.core.runtime import runtime
from chalicelib.live import connections
from functions.http.guards import MEMBER
from functions.http.routes import Routes
from functions.models.common import Output
from functions.signalling import connect, disconnect, message

__all__ = ["EMBEDDED_PATH", "TicketOut", "blueprint", "connect", "disconnect", "message"]

EMBEDDED_PATH = "/v1/live"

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
