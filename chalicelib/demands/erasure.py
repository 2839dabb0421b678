"""Erasing who the caller was. What happened, roughly where, and how it ended all stay."""

from chalicelib.citizens.profile import Profile
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.history import Happening, note
from chalicelib.demands.demand import CallBack, Demand, Scene, Whereabouts
from chalicelib.demands.tasks import EraseDemand, show_desk, update_incidents
from chalicelib.formats.coordinates import Position

# About a kilometre, which no longer points to a home.
_DECIMALS_KEPT = 2


@retry_on_conflict
def erase_demand(task: EraseDemand) -> None:
    demand = Demand.with_id(task.demand_id)
    if demand is None or demand.is_erased:
        return
    exact = demand.scene.position
    rough = exact and Position.of(
        round(exact.latitude, _DECIMALS_KEPT), round(exact.longitude, _DECIMALS_KEPT)
    )
    demand.scene = Scene(how=demand.scene.how, position=rough)
    demand.profile, demand.phone, demand.handset_id = Profile(), None, None
    demand.texts, demand.notices, demand.is_erased = [], [], True
    change = Change()
    change.save(demand)
    for record in (
        Whereabouts.of(demand.id),
        CallBack.get_or_none(demand.organisation_id, demand.id),
    ):
        if record and record.version:
            change.remove(record)
    note(change, demand.subject, Happening.ERASED)
    show_desk(change, demand.organisation_id)
    update_incidents(change, demand)
    change.commit()
