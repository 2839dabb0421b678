"""Handing a demand to the centre that answers for its place."""

from chalicelib.accounts.members import Caller
from chalicelib.accounts.organisations import Organisation
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import InvalidError, StateError
from chalicelib.core.history import Happening, note
from chalicelib.demands import moves
from chalicelib.demands.assigning import queue_up
from chalicelib.demands.centre import Centre, CentreListing
from chalicelib.demands.demand import Demand, DemandState, Entrance, Neighbour
from chalicelib.demands.handling import in_hand
from chalicelib.demands.lines import Line
from chalicelib.demands.tasks import publish, show_desk


@retry_on_conflict
def hand_over(caller: Caller, demand_id: str, organisation_id: str) -> None:
    """With all its data. In the other centre it goes before all who called later."""
    demand, change = in_hand(caller, demand_id), Change()
    former = demand.organisation_id
    if organisation_id not in CentreListing.ids_taking_demands() - {former}:
        raise InvalidError("is not another centre that takes demands", field="organisation_id")
    if demand.entrance is Entrance.INTERPRETING:
        raise StateError("A call for an interpreter cannot be handed over.")
    moves.leave(change, demand, Centre.of(former).settings, "handed_over")
    moves.release_interpreter(change, demand)
    show_desk(change, former)
    publish(change, demand, "handed_over")
    names = [Organisation.get(each).name for each in (former, organisation_id)]
    note(change, demand.subject, Happening.HANDED_OVER, caller.name, names)
    _move_lines(change, demand, organisation_id)

    there = next((n for n in demand.neighbours if n.organisation_id == organisation_id), None)
    here = [Neighbour(organisation_id=former, sector=demand.sector)] if demand.sector else []
    demand.neighbours = [*here, *(each for each in demand.neighbours if each is not there)]
    demand.organisation_id, demand.sector = organisation_id, there.sector if there else ""
    demand.state, demand.interpreting, demand.may_be_flood = DemandState.WAITING, None, False
    queue_up(change, demand)
    moves.commit(change, demand)


def _move_lines(change: Change, demand: Demand, organisation_id: str) -> None:
    """The first centre's line stays, since the caller goes on texting that number."""
    if demand.phone is None:
        return
    if demand.organisation_id != demand.first_organisation_id:
        former = Line.of(demand.organisation_id, demand.phone)
        former.leave(demand.id)
        former.put(change)
    line = Line.of(organisation_id, demand.phone)
    line.join(demand)
    line.put(change)
