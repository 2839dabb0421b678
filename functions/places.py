"""An organisation's boundary sets, and who answers for a point."""

from typing import Annotated

from pydantic import Field

from chalicelib.accounts.members import Caller
from chalicelib.core.inputs import Input, Latitude, Longitude
from chalicelib.core.job_runner import Handlers
from chalicelib.places import jurisdictions, lookup
from chalicelib.places.boundary_sets import Jurisdictions
from chalicelib.places.jurisdictions import CoastIn
from functions.http.guards import ANYONE, COMMANDER, MANAGER
from functions.http.routes import Routes
from functions.models.places import BoundarySetOut, JurisdictionsOut, LookupOut, OutlinesOut

blueprint = routes = Routes(__name__)

HANDLERS: Handlers = {jurisdictions.DiscardBoundaries: jurisdictions.discard_boundaries}


class LookupIn(Input):
    latitude: Latitude
    longitude: Longitude
    accuracy_metres: Annotated[float, Field(ge=0)] | None = None


@routes.get("/v1/jurisdictions", allow=COMMANDER)
def list_boundary_sets(caller: Caller) -> JurisdictionsOut:
    return JurisdictionsOut.of(Jurisdictions.of(caller.organisation_id))


@routes.put("/v1/jurisdictions", allow=MANAGER)
def set_coastal_reach(caller: Caller, body: CoastIn) -> JurisdictionsOut:
    """A point in no area falls to the nearest within this distance, be it at sea or on land."""
    return JurisdictionsOut.of(jurisdictions.set_coastal_reach(caller, body))


@routes.get("/v1/jurisdictions/{set_id}", allow=COMMANDER)
def show_boundary_set(caller: Caller, set_id: str) -> OutlinesOut:
    """The outlines are simplified for a map. Lookups use the full shapes."""
    stored = Jurisdictions.of(caller.organisation_id).set_with(set_id)
    return OutlinesOut.pick(jurisdictions.outlines_of(stored), set=BoundarySetOut.of(stored))


@routes.delete("/v1/jurisdictions/{set_id}", allow=MANAGER)
def remove_boundary_set(caller: Caller, set_id: str) -> None:
    jurisdictions.remove_boundary_set(caller, set_id)


@routes.post("/v1/lookup", allow=ANYONE)
def look_up(body: LookupIn) -> LookupOut:
    """Changes nothing. It is a POST so that no position reaches an access log."""
    found = lookup.look_up(body.latitude, body.longitude, body.accuracy_metres or 0)
    return LookupOut.of(found, lookup.organisation_names([found]))
