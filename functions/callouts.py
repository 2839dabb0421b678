"""Watching a callout, and confirming or ending it."""

from typing import Literal

from pydantic import BaseModel

from chalicelib.accounts.members import Caller
from chalicelib.alarms import board, lifecycle
from chalicelib.alarms.callout import CalloutState
from chalicelib.core.history import history_of
from functions.http.guards import COMMANDER, MEMBER
from functions.http.routes import Routes
from functions.models.callouts import CalloutOut
from functions.models.common import HistoryEntryOut, Listing, PageQuery, history_page

blueprint = routes = Routes(__name__)


class ScopeQuery(BaseModel):
    stations: Literal["all", "mine"] = "all"
    """All that the caller may see: for a responder that is their own stations anyway."""


class LogQuery(PageQuery, ScopeQuery):
    pass


@routes.get("/v1/open-callouts", allow=MEMBER)
def list_open_callouts(caller: Caller, query: ScopeQuery) -> Listing[CalloutOut]:
    """Newest first, and never behind an announcement on the WebSocket."""
    boards = board.open_boards(caller, own_stations_only=query.stations == "mine")
    return Listing[CalloutOut].whole(CalloutOut.of(each, caller) for each in boards)


@routes.get("/v1/callouts", allow=MEMBER)
def list_callouts(caller: Caller, query: LogQuery) -> Listing[CalloutOut]:
    """Open and ended callouts, newest first."""
    page = board.logged_boards(
        caller, query.cursor, query.limit, own_stations_only=query.stations == "mine"
    )
    callouts = [CalloutOut.of(each, caller) for each in page.items]
    return Listing[CalloutOut](items=callouts, next_cursor=page.next_cursor)


@routes.get("/v1/callouts/{callout_id}", allow=MEMBER)
def show_callout(caller: Caller, callout_id: str) -> CalloutOut:
    return CalloutOut.seen_by(caller, callout_id)


@routes.get("/v1/callouts/{callout_id}/history", allow=MEMBER)
def list_callout_history(
    caller: Caller, callout_id: str, query: PageQuery
) -> Listing[HistoryEntryOut]:
    callout = board.visible_callout(caller, callout_id)
    return history_page(history_of(callout.subject, query.cursor, query.limit))


@routes.post("/v1/callouts/{callout_id}/confirm", allow=MEMBER)
def confirm_callout(caller: Caller, callout_id: str) -> CalloutOut:
    """For a chief; or for a member who has accepted, if the unit allows that."""
    lifecycle.confirm(caller, callout_id)
    return CalloutOut.seen_by(caller, callout_id)


@routes.post("/v1/callouts/{callout_id}/close", allow=COMMANDER)
def close_callout(caller: Caller, callout_id: str) -> CalloutOut:
    """The work is done. Nobody is disturbed."""
    lifecycle.end(caller, callout_id, CalloutState.CLOSED)
    return CalloutOut.seen_by(caller, callout_id)


@routes.post("/v1/callouts/{callout_id}/cancel", allow=COMMANDER)
def cancel_callout(caller: Caller, callout_id: str) -> CalloutOut:
    """Stands everyone down at once, by push and SMS."""
    lifecycle.end(caller, callout_id, CalloutState.CANCELLED)
    return CalloutOut.seen_by(caller, callout_id)
