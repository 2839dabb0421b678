"""The one way in for a new demand, and for news of where its caller is."""

from datetime import timedelta

from chalicelib.citizens.profile import Fix
from chalicelib.core import telemetry
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.history import Happening, note
from chalicelib.core.runtime import now
from chalicelib.demands import moves
from chalicelib.demands.assigning import queue_up
from chalicelib.demands.demand import Demand, Entrance, Whereabouts
from chalicelib.demands.lines import FIX_KEPT_FOR, Line
from chalicelib.demands.routing import destination_of, place_within
from chalicelib.demands.tasks import ForgetFix, show_desk, update_incidents
from chalicelib.formats.aml import CallerFix
from chalicelib.live.announcements import announce
from chalicelib.live.connections import AGENTS

_REFINED_FOR = timedelta(minutes=2)
_GOOD_METRES = 100


def admit(change: Change, demand: Demand, fixes: list[Fix], line: Line | None = None) -> None:
    """Commits the change. `line` is the caller's, if it has been read already."""
    whereabouts = Whereabouts(demand_id=demand.id)
    whereabouts.add(*fixes)
    if demand.phone:
        line = line or Line.of(demand.organisation_id, demand.phone)
        line.join(demand)
        line.put(change)
        if line.fix:
            whereabouts.add(line.fix)
            _take_as_scene(demand, line.fix)
    if whereabouts.trail:
        change.save(whereabouts)
    note(change, demand.subject, Happening.DEMANDED, entrance=demand.entrance)
    queue_up(change, demand)
    update_incidents(change, demand)
    moves.commit(change, demand)
    telemetry.log.info(
        "demand stored", organisation_id=demand.organisation_id, entrance=demand.entrance
    )


def show_position(change: Change, demand: Demand, whereabouts: Whereabouts) -> None:
    change.save(whereabouts)
    if whereabouts.latest and _take_as_scene(demand, whereabouts.latest):
        change.save(demand)
        show_desk(change, demand.organisation_id)
        update_incidents(change, demand)
    else:
        # So that a position cannot be stored just after the demand has ended or moved.
        change.rely_on(demand)
    announce(change, demand.organisation_id, "demand", [AGENTS], demand.id)


def _take_as_scene(demand: Demand, fix: Fix) -> bool:
    """For a caller who said "here" before the phone knew well where that is."""
    # Anyone can type any number into the app, which would then show them that phone's position.
    if fix.is_from_network and demand.entrance in (Entrance.APP, Entrance.CALL_BACK):
        return False
    if demand.scene.how != "here" or not fix.is_fresh(now()):
        return False
    if demand.scene.position and not _is_much_better(fix, demand):
        return False
    update = {"position": fix.position, "accuracy_metres": fix.accuracy_metres}
    demand.scene = demand.scene.model_copy(update=update)
    place_within(demand, destination_of(fix.position, fix.accuracy_metres))
    return True


def _is_much_better(fix: Fix, demand: Demand) -> bool:
    """Only at first: later, the caller may have left the scene."""
    rough = demand.scene.accuracy_metres or 0
    is_early = fix.at - demand.created_at <= _REFINED_FOR
    return is_early and rough > _GOOD_METRES and (fix.accuracy_metres or rough) <= rough / 2


@retry_on_conflict
def receive_fix(organisation_id: str, phone: str, given: CallerFix) -> list[str]:
    """Returns the ids of the demands that it was matched to. It also waits for one to come."""
    if given.position is None:
        return []
    fix = Fix(
        position=given.position,
        accuracy_metres=given.accuracy_metres,
        at=min(given.fixed_at or now(), now()),
        is_from_network=True,
    )
    line, change = Line.of(organisation_id, phone), Change()
    if line.fix is None or line.fix.at <= fix.at:
        line.fix, line.fix_kept_until = fix, change.at + FIX_KEPT_FOR
        change.enqueue(ForgetFix(organisation_id=organisation_id, line_id=line.id), FIX_KEPT_FOR)
    line.put(change)
    demands = [each for each in Demand.with_ids(line.demand_ids) if each.is_open]
    for demand in demands:
        whereabouts = Whereabouts.of(demand.id)
        whereabouts.add(fix)
        show_position(change, demand, whereabouts)
    change.commit()
    return [each.id for each in demands]
