"""The senders that may alarm."""

from chalicelib.accounts.members import Caller
from chalicelib.inbound import sources
from chalicelib.inbound.sources import Source, SourceIn
from functions.http.call import NewId
from functions.http.guards import COMMANDER, MANAGER
from functions.http.routes import Routes
from functions.models.common import Listing
from functions.models.inbound import SecretOut, SourceOut

blueprint = routes = Routes(__name__)


@routes.get("/v1/sources", allow=COMMANDER)
def list_sources(caller: Caller) -> Listing[SourceOut]:
    found = sorted(Source.all_of(caller.organisation_id), key=lambda each: each.name.casefold())
    return Listing[SourceOut].whole(map(SourceOut.of, found))


@routes.post("/v1/sources", allow=MANAGER, status=201)
def add_source(caller: Caller, new_id: NewId, body: SourceIn) -> SourceOut:
    return SourceOut.of(sources.add_source(caller, new_id, body))


@routes.put("/v1/sources/{source_id}", allow=MANAGER)
def edit_source(caller: Caller, source_id: str, body: SourceIn) -> SourceOut:
    return SourceOut.of(sources.edit_source(caller, source_id, body))


@routes.delete("/v1/sources/{source_id}", allow=MANAGER)
def remove_source(caller: Caller, source_id: str) -> None:
    sources.remove_source(caller, source_id)


@routes.post("/v1/sources/{source_id}/secret", allow=MANAGER, status=201)
def issue_source_secret(caller: Caller, source_id: str) -> SecretOut:
    """A new secret address or API key, shown this once. The former one stops working."""
    return SecretOut(secret=sources.issue_secret(caller, source_id))
