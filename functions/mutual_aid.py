"""Between organisations: asking for help, and passing a citizen's demand to a service."""

from chalicelib.accounts.members import Caller
from chalicelib.accounts.organisations import Organisation
from chalicelib.demands.demand import Demand
from chalicelib.demands.handling import visible_demand
from chalicelib.dispatch import from_demands, mutual_aid
from chalicelib.dispatch.directory import helpers_for
from chalicelib.dispatch.from_demands import PassOnIn
from chalicelib.dispatch.mutual_aid import HelpIn, HelpReplyIn
from chalicelib.incidents.incident import Incident
from functions.http.call import NewId
from functions.http.guards import AGENT_OR_SUPERVISOR, COMMANDER
from functions.http.routes import Routes
from functions.models.common import Listing
from functions.models.incidents import (
    DemandIncidentsOut,
    HelperOut,
    IncidentOut,
    PassedOut,
    UnitBriefOut,
)

blueprint = routes = Routes(__name__)


@routes.get("/v1/incidents/{incident_id}/helpers", allow=COMMANDER)
def list_helpers(caller: Caller, incident_id: str) -> Listing[HelperOut]:
    """The other organisations that can be asked, those that answer for the place first."""
    position = Incident.get(caller.organisation_id, incident_id).details.position
    helpers = helpers_for(caller.organisation_id, position, None)
    return Listing[HelperOut].whole(HelperOut.pick(each) for each in helpers if not each.is_own)


@routes.post("/v1/incidents/{incident_id}/help", allow=COMMANDER, status=201)
def ask_organisation(caller: Caller, incident_id: str, new_id: NewId, body: HelpIn) -> IncidentOut:
    """Until they accept, they see who asks, the message and the priority, and no more."""
    mutual_aid.ask(caller, incident_id, new_id, body)
    return IncidentOut.seen_by(caller, incident_id)


@routes.delete("/v1/incidents/{incident_id}/help/{request_id}", allow=COMMANDER)
def withdraw_help_request(caller: Caller, incident_id: str, request_id: str) -> None:
    mutual_aid.withdraw(caller, incident_id, request_id)


@routes.post("/v1/help-requests/{request_id}/accept", allow=COMMANDER)
def accept_help_request(caller: Caller, request_id: str, body: HelpReplyIn) -> IncidentOut:
    """Opens an incident of your own, under the request's id, which follows the asker's."""
    mutual_aid.answer(caller, request_id, body, is_accepting=True)
    return IncidentOut.seen_by(caller, request_id)


@routes.post("/v1/help-requests/{request_id}/refuse", allow=COMMANDER)
def refuse_help_request(caller: Caller, request_id: str, body: HelpReplyIn) -> None:
    mutual_aid.answer(caller, request_id, body, is_accepting=False)


@routes.get("/v1/demands/{demand_id}/incidents", allow=AGENT_OR_SUPERVISOR)
def list_demand_incidents(caller: Caller, demand_id: str) -> DemandIncidentsOut:
    return _incidents_of(caller, visible_demand(caller, demand_id))


@routes.post("/v1/demands/{demand_id}/incidents", allow=AGENT_OR_SUPERVISOR)
def pass_demand_on(caller: Caller, demand_id: str, body: PassOnIn) -> DemandIncidentsOut:
    """Opens an incident there for its chief to validate. Passing it again adds to that one."""
    from_demands.pass_on(caller, demand_id, body)
    return _incidents_of(caller, visible_demand(caller, demand_id))


def _incidents_of(caller: Caller, demand: Demand) -> DemandIncidentsOut:
    situations = (from_demands.situation_of(demand, each) for each in demand.passed_to_ids)
    passed = [
        PassedOut(
            organisation_id=each.incident.organisation_id,
            organisation=Organisation.get(each.incident.organisation_id).name,
            incident_id=each.incident.id,
            state=each.state,
            units=list(map(UnitBriefOut.pick, each.callouts)),
        )
        for each in filter(None, situations)
    ]
    helpers = helpers_for(caller.organisation_id, demand.scene.position, demand.topic)
    return DemandIncidentsOut(passed=passed, organisations=list(map(HelperOut.pick, helpers)))
