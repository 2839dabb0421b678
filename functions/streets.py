"""The search for a place, and the streets behind it.

What only reads is a POST all the same, so that no address or position reaches an access log.
"""

from typing import Annotated

from pydantic import Field

from chalicelib.accounts.members import Caller
from chalicelib.core.errors import InvalidError
from chalicelib.core.inputs import Input, Latitude, Line, Longitude
from chalicelib.formats.coordinates import Position
from chalicelib.places.streets import keeping, search
from chalicelib.places.streets.keeping import Streets
from chalicelib.places.water_cells import Box
from functions.http.guards import CALL_TAKER, COMMANDER, MANAGER, MEMBER
from functions.http.routes import Routes
from functions.models.common import Listing
from functions.models.streets import (
    FoundOut,
    StreetLineOut,
    StreetLinesOut,
    StreetPlanOut,
    StreetsOut,
    SuggestedAddressOut,
)

blueprint = routes = Routes(__name__)


class PlaceSearchIn(Input):
    """The position is where to look first. `offline_only` spares the wait for a geocoder."""

    text: Line
    latitude: Latitude | None = None
    longitude: Longitude | None = None
    limit: Annotated[int, Field(ge=1, le=20)] | None = None
    offline_only: bool | None = None


class AddressAtIn(Input):
    latitude: Latitude
    longitude: Longitude


class StreetBoxIn(Input):
    south: Latitude
    west: Longitude
    north: Latitude
    east: Longitude


@routes.post("/v1/places/search", allow=CALL_TAKER)
def search_places(caller: Caller, body: PlaceSearchIn) -> Listing[FoundOut]:
    """Addresses, named places, crossings, road and kilometre, plus codes and coordinates."""
    if (body.latitude is None) != (body.longitude is None):
        raise InvalidError("Give both latitude and longitude, or neither.")
    found = search.search(
        caller.organisation_id,
        body.text,
        Position.of(body.latitude, body.longitude),
        body.limit or search.USUAL_LIMIT,
        offline_only=bool(body.offline_only),
    )
    return Listing[FoundOut].whole(map(FoundOut.pick, found))


@routes.post("/v1/places/address", allow=CALL_TAKER)
def suggest_address(caller: Caller, body: AddressAtIn) -> SuggestedAddressOut:
    """The nearest house, or failing that the street, a named place or the town."""
    found = search.address_at(caller.organisation_id, Position(**body.model_dump()))
    return SuggestedAddressOut(found=FoundOut.pick(found) if found else None)


@routes.post("/v1/streets/lines", allow=MEMBER)
def list_street_lines(caller: Caller, body: StreetBoxIn) -> StreetLinesOut:
    """Those in the box, for a map without tiles. A wide box gets only the larger roads."""
    return street_lines_of(caller.organisation_id, body)


def street_lines_of(organisation_id: str, body: StreetBoxIn) -> StreetLinesOut:
    if body.north < body.south or body.east < body.west:
        raise InvalidError("The box must run from south to north, and from west to east.")
    if (index := keeping.index_of(organisation_id)) is None:
        return StreetLinesOut(has_streets=False, credit="", lines=[])
    from chalicelib.places.streets.lines import lines_in  # noqa: PLC0415  It needs numpy.

    lines = lines_in(index, Box(**body.model_dump()))
    return StreetLinesOut(
        has_streets=True,
        credit=index.texts.credit,
        lines=[StreetLineOut.pick(line, rank=line.rank.name.lower()) for line in lines],
    )


@routes.get("/v1/streets", allow=COMMANDER)
def show_streets(caller: Caller) -> StreetsOut:
    streets = Streets.of(caller.organisation_id)
    return StreetsOut(plan=StreetPlanOut.pick(streets) if streets else None)


@routes.delete("/v1/streets", allow=MANAGER)
def remove_streets(caller: Caller) -> None:
    keeping.remove_streets(caller)
