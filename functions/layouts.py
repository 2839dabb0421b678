"""Teaching Rebato a centre's layout, and trying a message on it."""

from chalicelib.accounts.members import Caller
from chalicelib.formats.layouts.definition import Layout
from chalicelib.formats.layouts.teaching import Sample
from chalicelib.inbound import taught_layouts
from chalicelib.inbound.taught_layouts import LayoutIn, TaughtLayout
from chalicelib.inbound.trying import TrialIn, try_reading
from functions.http.call import NewId
from functions.http.guards import COMMANDER, MANAGER
from functions.http.routes import Routes
from functions.models.common import Listing, Output
from functions.models.inbound import ReadingOut

blueprint = routes = Routes(__name__)


class LayoutOut(Output):
    id: str
    name: str
    definition: Layout
    sample: Sample | None
    source_ids: list[str]


class TrialOut(Output):
    reading: ReadingOut
    definition: Layout | None
    units: list[str]
    """The callsigns of those that it names. With none, the source's default unit is alarmed."""


@routes.get("/v1/layouts", allow=COMMANDER)
def list_layouts(caller: Caller) -> Listing[LayoutOut]:
    """The organisation's own. `GET /v1/status` names those that come with Rebato."""
    found = sorted(TaughtLayout.all_of(caller.organisation_id), key=lambda e: e.name.casefold())
    return Listing[LayoutOut].whole(map(LayoutOut.pick, found))


@routes.post("/v1/layouts", allow=MANAGER, status=201)
def add_layout(caller: Caller, new_id: NewId, body: LayoutIn) -> LayoutOut:
    """A source names it by its id."""
    return LayoutOut.pick(taught_layouts.add_layout(caller, new_id, body))


@routes.put("/v1/layouts/{layout_id}", allow=MANAGER)
def edit_layout(caller: Caller, layout_id: str, body: LayoutIn) -> LayoutOut:
    return LayoutOut.pick(taught_layouts.edit_layout(caller, layout_id, body))


@routes.delete("/v1/layouts/{layout_id}", allow=MANAGER)
def remove_layout(caller: Caller, layout_id: str) -> None:
    taught_layouts.remove_layout(caller, layout_id)


@routes.post("/v1/readings", allow=MANAGER)
def try_message(caller: Caller, body: TrialIn) -> TrialOut:
    """What a message would be read as. Nothing is stored, and nobody is alarmed."""
    reading, definition, units = try_reading(caller, body)
    callsigns = [unit.callsign for unit in units]
    return TrialOut(reading=ReadingOut.pick(reading), definition=definition, units=callsigns)
