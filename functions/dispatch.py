"""The dispatch desk: what is open, which units to send, and the handbook that says so."""

from chalicelib.accounts.members import Caller
from chalicelib.alarms.board import open_callouts
from chalicelib.core.runtime import now
from chalicelib.dispatch import proposing, rewriting, sending
from chalicelib.dispatch.fleet import fleet_of
from chalicelib.dispatch.handbook import Handbook
from chalicelib.dispatch.merging import alike_to
from chalicelib.dispatch.mutual_aid import HelpRequest
from chalicelib.dispatch.proposing import ProposalIn
from chalicelib.dispatch.rewriting import HandbookIn
from chalicelib.dispatch.sending import DispatchIn
from chalicelib.dispatch.situation import Situation
from functions.http.call import NewId
from functions.http.guards import COMMANDER, MANAGER
from functions.http.routes import Routes
from functions.models.dispatch import (
    DispatchDeskOut,
    DispatchedOut,
    HandbookOut,
    HelpRequestOut,
    ProposalOut,
    UnitStandingOut,
    UnsentOut,
)
from functions.models.incidents import IncidentBriefOut, IncidentOut

blueprint = routes = Routes(__name__)


@routes.get("/v1/dispatch", allow=COMMANDER)
def show_dispatch_desk(caller: Caller) -> DispatchDeskOut:
    """Fetch it again on `incidents`, `units`, `callout`, `positions` and `roster`."""
    organisation_id = caller.organisation_id
    callouts, metres = (
        open_callouts(organisation_id),
        Handbook.of(organisation_id).procedures.alike_metres,
    )
    situations = Situation.all_open(organisation_id, callouts)
    requests = sorted(HelpRequest.all_of(organisation_id), key=lambda each: each.asked_at)
    return DispatchDeskOut(
        now=now(),
        incidents=[
            IncidentBriefOut.of(s, alike_to(s.incident, situations, metres)) for s in situations
        ],
        units=[UnitStandingOut.of(each, caller) for each in fleet_of(organisation_id, callouts)],
        help_requests=[
            HelpRequestOut.pick(r, organisation=r.asker.organisation_name) for r in requests
        ],
    )


@routes.post("/v1/proposals", allow=COMMANDER)
def propose_units(caller: Caller, body: ProposalIn) -> ProposalOut:
    """Changes nothing. It is a POST so that no position reaches an access log."""
    return ProposalOut.of(proposing.propose(caller.organisation_id, body))


@routes.post("/v1/incidents/{incident_id}/dispatch", allow=COMMANDER)
def dispatch_units(
    caller: Caller, incident_id: str, new_id: NewId, body: DispatchIn
) -> DispatchedOut:
    """A unit that is on another incident is not sent. If that is all of them, it is a 409."""
    done = sending.dispatch(caller, incident_id, new_id, body)
    incident = IncidentOut.seen_by(caller, incident_id)
    stations = [each.station_id for each in done.callouts if not each.is_pre_alert]
    procedures = Handbook.of(caller.organisation_id).procedures
    return DispatchedOut(
        incident=incident,
        not_sent=[
            UnsentOut(unit_id=u, code=e.code, detail=str(e)) for u, e in done.refusals.items()
        ],
        tones=procedures.dispatch_tones(stations, incident.facts.code) if stations else [],
    )


@routes.get("/v1/handbook", allow=COMMANDER)
def show_handbook(caller: Caller) -> HandbookOut:
    """Fetch it again on `handbook`."""
    return HandbookOut.of(caller.organisation_id)


@routes.put("/v1/handbook", allow=MANAGER)
def rewrite_handbook(caller: Caller, body: HandbookIn) -> HandbookOut:
    rewriting.rewrite_handbook(caller, body)
    return HandbookOut.of(caller.organisation_id)
