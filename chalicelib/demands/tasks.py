"""The work that follows from a change to a demand or an agent."""

from datetime import datetime, timedelta

from chalicelib.citizens.handsets import NO_ORGANISATION
from chalicelib.core import events
from chalicelib.core.change import Change
from chalicelib.core.jobs import Task
from chalicelib.core.ports import Lane
from chalicelib.demands.demand import Demand
from chalicelib.live.announcements import Announce, announce
from chalicelib.live.connections import AGENTS


class DemandTask(Task):
    demand_id: str


class AssignDemands(Task):
    KIND = "assign_demands"


class RetimeDemands(Task):
    """After a change of the settings that their deadlines come from."""

    KIND = "retime_demands"


class TendDemand(DemandTask):
    """Due at one of the demand's deadlines. It looks at all of them, so it may come at any time."""

    KIND = "tend_demand"


class WatchAgent(Task):
    KIND = "watch_agent"

    agent_id: str
    watch_id: str


class AlertSupervisors(DemandTask):
    KIND = "alert_supervisors"


class TextNotice(DemandTask):
    KIND = "text_notice"

    notice_id: str


class TextLink(DemandTask):
    KIND = "text_link"


class FollowDemand(DemandTask):
    """Has its room do so."""

    KIND = "follow_demand"


class UpdateIncidents(DemandTask):
    """Has the incidents of a demand exist, and follow its place and its erasure."""

    KIND = "update_incidents"


class EraseDemand(DemandTask):
    KIND = "erase_demand"
    LANE = Lane.ROUTINE


class ForgetFix(Task):
    KIND = "forget_fix"
    LANE = Lane.ROUTINE

    line_id: str


def tend_at(change: Change, demand: Demand, moment: datetime) -> None:
    task = TendDemand(organisation_id=demand.organisation_id, demand_id=demand.id)
    change.enqueue(task, max(moment - change.at, timedelta()))


def update_incidents(change: Change, demand: Demand) -> None:
    if demand.passed_to_ids:
        change.enqueue(UpdateIncidents(organisation_id=demand.organisation_id, demand_id=demand.id))


def show_desk(change: Change, organisation_id: str) -> None:
    announce(change, organisation_id, "demands", [AGENTS])


def show_change(change: Change, demand: Demand) -> None:
    """To its centre, to the centre on the other side of an interpreting, and to the caller."""
    interpreting = demand.interpreting.organisation_id if demand.interpreting else None
    centres = {demand.organisation_id, demand.serves_organisation_id, interpreting}
    for organisation_id in filter(None, centres):
        show_desk(change, organisation_id)
    if demand.has_room or demand.serves_id:
        followed = demand.serves_id or demand.id
        change.enqueue(FollowDemand(organisation_id=demand.organisation_id, demand_id=followed))
    if demand.handset_id:
        topics = [demand.handset_id]
        change.enqueue(Announce(organisation_id=NO_ORGANISATION, topics=topics, changed="demand"))


def publish(change: Change, demand: Demand, what: str) -> None:
    # With the time, since a demand can wait or be offered more than once.
    data = {"demand_id": demand.id, "since": change.at.isoformat()}
    events.emit(change, demand.organisation_id, f"demand.{what}", **data)
