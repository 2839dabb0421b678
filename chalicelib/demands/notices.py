"""An agent's words to the caller: live in the app, and by SMS if the app does not show them."""

from datetime import timedelta
from typing import Annotated

from pydantic import AfterValidator, Field

from chalicelib.accounts.members import Caller
from chalicelib.citizens.handsets import Handset
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import StateError
from chalicelib.core.history import Happening, note
from chalicelib.core.inputs import Input, not_blank
from chalicelib.core.text import tidy
from chalicelib.demands import moves
from chalicelib.demands.demand import CentreNotice, Demand, Entrance
from chalicelib.demands.handling import visible_demand
from chalicelib.demands.tasks import TextNotice

SEEN_WITHIN = timedelta(seconds=8)

_MOST_NOTICES = 50


class NoticeIn(Input):
    text: Annotated[str, Field(max_length=500), AfterValidator(tidy), AfterValidator(not_blank)]


@retry_on_conflict
def send_notice(caller: Caller, demand_id: str, notice_id: str, given: NoticeIn) -> None:
    """Also after the demand has ended, which is how a deaf caller is called back."""
    demand, change = visible_demand(caller, demand_id), Change()
    if any(each.id == notice_id for each in demand.notices):
        return
    if demand.entrance is Entrance.INTERPRETING or not (demand.handset_id or demand.phone):
        raise StateError("There is no app or phone number to send this to.")
    if len(demand.notices) >= _MOST_NOTICES:
        raise StateError(f"A demand holds {_MOST_NOTICES} notices.")
    demand.notices.append(CentreNotice(id=notice_id, at=change.at, by=caller.name, text=given.text))
    task = TextNotice(
        organisation_id=demand.organisation_id, demand_id=demand.id, notice_id=notice_id
    )
    change.enqueue(task, SEEN_WITHIN if demand.handset_id else timedelta())
    note(change, demand.subject, Happening.NOTICE_SENT, caller.name)
    moves.commit(change, demand)


@retry_on_conflict
def note_seen(handset: Handset, notice_id: str) -> None:
    demand = Demand.with_id(handset.demand_id)
    for notice in demand.notices if demand else ():
        if demand and notice.id == notice_id and notice.state != "seen":
            notice.state = "seen"
            moves.commit(Change(), demand)
