"""Everything on one member's desk, read at one moment."""

from dataclasses import dataclass

from chalicelib.accounts.members import Caller
from chalicelib.accounts.organisations import Organisation
from chalicelib.core.paging import Paged, newest_first
from chalicelib.demands import interpreting, likeness
from chalicelib.demands.agent import Agent
from chalicelib.demands.assigning import floor_of
from chalicelib.demands.demand import CallBack, Demand
from chalicelib.demands.handling import may_see
from chalicelib.demands.interpreting import InterpreterState
from chalicelib.demands.queueing import Floor
from chalicelib.demands.stays import Stay

_MOST_RECENT = 200


@dataclass(frozen=True)
class Surroundings:
    """What is needed to show some demands of one centre."""

    floor: Floor
    viewer: Agent | None
    nearby: list[Demand]
    """Those that a demand may be like."""
    linked: dict[str, Demand]
    """The other sides of their interpreting, by id."""
    centre_names: dict[str, str]

    @classmethod
    def of(
        cls, organisation_id: str, demands: list[Demand], viewer: Agent | None
    ) -> "Surroundings":
        floor = floor_of(organisation_id)
        stays = Stay.since(organisation_id, floor.at - 2 * likeness.WITHIN, _MOST_RECENT)
        given = {each.id for each in demands}
        recent = Demand.with_ids(stay.id for stay in stays if stay.id not in given)
        links = (d.serves_id or d.call_id for d in demands)
        centres = {each.organisation_id for demand in demands for each in demand.neighbours}
        centres |= {
            demand.serves_organisation_id for demand in demands if demand.serves_organisation_id
        }
        organisations = Organisation.find_many(map(Organisation.key_of, centres))
        return cls(
            floor,
            viewer,
            nearby=[
                each for each in (*demands, *recent) if each.organisation_id == organisation_id
            ],
            linked={each.id: each for each in Demand.with_ids(filter(None, links))},
            centre_names={each.id: each.name for each in organisations},
        )

    def other_side(self, demand: Demand) -> Demand | None:
        return self.linked.get(demand.serves_id or demand.call_id or "")

    def interpreter_state(self, demand: Demand) -> InterpreterState:
        other = self.other_side(demand)
        if demand.serves_id and other:
            return interpreting.state_of(other, demand)
        return interpreting.state_of(demand, other)


def call_backs(caller: Caller) -> list[Demand]:
    found = Demand.with_ids(entry.id for entry in CallBack.all_of(caller.organisation_id))
    return sorted((each for each in found if may_see(caller, each)), key=lambda d: d.created_at)


def past_demands(caller: Caller, cursor: str | None, limit: int) -> Paged[Demand]:
    """Without those that another centre has now."""
    page = newest_first(Stay, [Stay.partition_of(caller.organisation_id)], cursor, limit)
    found = Demand.with_ids(stay.id for stay in page.items)
    own = (each for each in found if each.organisation_id == caller.organisation_id)
    return Paged([each for each in own if may_see(caller, each)], page.next_cursor)
