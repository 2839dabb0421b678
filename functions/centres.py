"""A centre's settings and figures, and the routes for its own system."""

from datetime import timedelta

from pydantic import BaseModel, Field

from chalicelib.accounts.members import Caller
from chalicelib.accounts.organisations import Organisation
from chalicelib.core.inputs import Id, Input, Name
from chalicelib.demands import administration, arrival, assigning, handling
from chalicelib.demands.centre import Centre, CentreSettings
from chalicelib.demands.demand import Demand
from chalicelib.demands.lines import dialable
from chalicelib.demands.stays import figures_of
from chalicelib.formats.aml import read_aml
from functions.desk import InterpreterIn
from functions.http.call import Call
from functions.http.guards import AT_THE_DESK, MANAGER, SYSTEM
from functions.http.routes import Routes
from functions.models.common import Listing, Output
from functions.models.demands import (
    CentreOut,
    DemandInFullOut,
    DeskOut,
    FiguresOut,
    ListedCentreOut,
)
from functions.models.inbound import SecretOut

blueprint = routes = Routes(__name__)


class FiguresQuery(BaseModel):
    hours: int = Field(default=24, ge=1, le=24 * 366)


class AgentIn(Input):
    agent_id: Id


class ReferenceIn(Input):
    reference: Name


class MatchOut(Output):
    demand_ids: list[str]
    warnings: list[str]


def _shown(centre: Centre) -> CentreOut:
    return CentreOut.pick(centre, has_key=centre.key_hash is not None)


@routes.get("/v1/centre", allow=MANAGER)
def show_centre(caller: Caller) -> CentreOut:
    return _shown(Centre.of(caller.organisation_id))


@routes.put("/v1/centre", allow=MANAGER)
def set_up_centre(caller: Caller, body: CentreSettings) -> CentreOut:
    """Replaces all of the settings, queues included."""
    return _shown(administration.set_up_centre(caller, body))


@routes.post("/v1/centre/key", allow=MANAGER, status=201)
def issue_system_key(caller: Caller) -> SecretOut:
    """For the routes under `/v1/system`, shown this once. The former one stops working."""
    return SecretOut(secret=administration.issue_system_key(caller))


@routes.get("/v1/centre/figures", allow=AT_THE_DESK)
def show_figures(caller: Caller, query: FiguresQuery) -> FiguresOut:
    return FiguresOut.pick(figures_of(caller.organisation_id, timedelta(hours=query.hours)))


@routes.get("/v1/centres", allow=AT_THE_DESK)
def list_centres() -> Listing[ListedCentreOut]:
    """Those that a demand can be handed to, or that interpret."""
    return Listing[ListedCentreOut].whole(map(ListedCentreOut.pick, administration.directory()))


@routes.get("/v1/system/desk", allow=SYSTEM)
def show_desk_to_system(centre: Centre) -> DeskOut:
    return DeskOut.of(centre.id, Demand.open_in(centre.id), [], None)


@routes.get("/v1/system/demands/{demand_id}", allow=SYSTEM)
def show_demand_to_system(centre: Centre, demand_id: str) -> DemandInFullOut:
    return DemandInFullOut.of(Demand.get(centre.id, demand_id), None)


@routes.put("/v1/system/demands/{demand_id}/agent", allow=SYSTEM)
def name_agent(centre: Centre, demand_id: str, body: AgentIn) -> DemandInFullOut:
    """Offers a waiting demand to an available agent."""
    return DemandInFullOut.of(assigning.offer_to(centre, demand_id, body.agent_id), None)


@routes.put("/v1/system/demands/{demand_id}/reference", allow=SYSTEM)
def set_reference(centre: Centre, demand_id: str, body: ReferenceIn) -> None:
    """The system's own name for the incident, by which its recording can be found."""
    handling.set_reference(centre.id, demand_id, body.reference)


@routes.put("/v1/system/demands/{demand_id}/interpreter", allow=SYSTEM)
def decide_on_interpreter(centre: Centre, demand_id: str, body: InterpreterIn) -> None:
    """The answer to `demand.interpreter_asked`. With none in 10 seconds, one is called."""
    handling.want_interpreter(centre.id, demand_id, None, is_wanted=body.wanted)


@routes.post(
    "/v1/system/aml",
    allow=SYSTEM,
    takes=("application/x-www-form-urlencoded", "text/plain", "application/octet-stream"),
)
def match_location(centre: Centre, call: Call) -> MatchOut:
    """Any of AML's forms. For an SMS, the header X-Caller gives the caller's number."""
    fix = read_aml(call.body)
    written = (fix and fix.phone) or call.header("x-caller")
    phone = dialable(written, Organisation.get(centre.id).country)
    if fix is None or phone is None:
        # Phones expect success even for what cannot be used.
        return MatchOut(demand_ids=[], warnings=["It is not AML, or has no caller's number."])
    return MatchOut(demand_ids=arrival.receive_fix(centre.id, phone, fix), warnings=fix.warnings)
