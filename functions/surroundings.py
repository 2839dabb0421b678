"""What a crew finds around an incident: water, and notes on places."""

from pydantic import BaseModel, Field

from chalicelib.accounts.members import Caller
from chalicelib.core.errors import InvalidError
from chalicelib.core.inputs import Latitude, Longitude
from chalicelib.formats.coordinates import Position
from chalicelib.places import water
from chalicelib.places.water_cells import Box
from functions.http.guards import COMMANDER, MANAGER
from functions.http.routes import Routes
from functions.models.common import Listing
from functions.models.surroundings import WaterSourceOut

blueprint = routes = Routes(__name__)


class WaterQuery(BaseModel):
    latitude: Latitude | None = None
    longitude: Longitude | None = None
    south: Latitude = -90
    west: Longitude = -180
    north: Latitude = 90
    east: Longitude = 180
    cursor: str | None = Field(default=None, pattern=r"^[0-9a-z#]{1,100}$")
    limit: int = Field(default=100, ge=1, le=1000)


@routes.get("/v1/water", allow=COMMANDER)
def list_water(caller: Caller, query: WaterQuery) -> Listing[WaterSourceOut]:
    """With `latitude` and `longitude`, the nearest within 16 km. Otherwise those in the box."""
    if query.latitude is not None and query.longitude is not None:
        point = Position(latitude=query.latitude, longitude=query.longitude)
        nearest = water.nearest_water(caller.organisation_id, point, query.limit)
        return Listing[WaterSourceOut].whole(WaterSourceOut.of(each, point) for each in nearest)
    if query.latitude is not None or query.longitude is not None:
        raise InvalidError("Give both latitude and longitude, or neither.")
    east = query.east + 360 if query.east < query.west else query.east
    box = Box(query.south, query.west, query.north, east)
    found, cursor = water.water_in(caller.organisation_id, box, query.cursor, query.limit)
    return Listing[WaterSourceOut](items=list(map(WaterSourceOut.of, found)), next_cursor=cursor)


@routes.delete("/v1/water/{water_id}", allow=MANAGER)
def remove_water_source(caller: Caller, water_id: str) -> None:
    water.remove_water_source(caller, water_id)


@routes.delete("/v1/water", allow=MANAGER)
def remove_all_water(caller: Caller) -> None:
    water.remove_all_water(caller)
