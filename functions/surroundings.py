"""What a crew finds around an incident: water, and notes on places."""

from typing import Literal

from pydantic import BaseModel, Field

from chalicelib.accounts.members import Caller
from chalicelib.alarms.callout import OpenCallout
from chalicelib.alarms.place_notes import notes_for_callout
from chalicelib.core.errors import InvalidError
from chalicelib.core.inputs import Latitude, Longitude
from chalicelib.formats.coordinates import Position
from chalicelib.places import notes, water, water_upkeep
from chalicelib.places.notes import PlaceNoteIn
from chalicelib.places.water_cells import Box
from chalicelib.places.water_upkeep import ConditionIn, WaterSourceIn
from functions.http.call import NewId
from functions.http.guards import COMMANDER, MANAGER, MEMBER
from functions.http.routes import Routes
from functions.models.common import Listing
from functions.models.surroundings import PlaceNoteOut, WaterSourceOut

blueprint = routes = Routes(__name__)


class AreaQuery(BaseModel):
    latitude: Latitude | None = None
    longitude: Longitude | None = None
    south: Latitude = -90
    west: Longitude = -180
    north: Latitude = 90
    east: Longitude = 180
    cursor: str | None = Field(default=None, pattern=r"^[0-9a-z#]{1,100}$")
    limit: int = Field(default=100, ge=1, le=1000)

    def point(self) -> Position | None:
        if self.latitude is not None and self.longitude is not None:
            return Position(latitude=self.latitude, longitude=self.longitude)
        if self.latitude is not None or self.longitude is not None:
            raise InvalidError("Give both latitude and longitude, or neither.")
        return None

    def box(self) -> Box:
        east = self.east + 360 if self.east < self.west else self.east
        return Box(self.south, self.west, self.north, east)


class WaterQuery(AreaQuery):
    counting: Literal["all", "working"] = "all"


def _stations_out(caller: Caller) -> list[str]:
    """Their crews have a map open, and must see a change at once."""
    return [each.station_id for each in OpenCallout.all_of(caller.organisation_id)]


@routes.get("/v1/water", allow=MEMBER)
def list_water(caller: Caller, query: WaterQuery) -> Listing[WaterSourceOut]:
    """With `latitude` and `longitude`, the nearest within 16 km. Otherwise those in the box.

    With `counting=working`, the nearest are `limit` that work, and any out of order between them.
    """
    if point := query.point():
        only_working = query.counting == "working"
        nearest = water.nearest_water(
            caller.organisation_id, point, query.limit, counts_only_working=only_working
        )
        return Listing[WaterSourceOut].whole(WaterSourceOut.of(each, point) for each in nearest)
    found, cursor = water.water_in(caller.organisation_id, query.box(), query.cursor, query.limit)
    return Listing[WaterSourceOut](items=list(map(WaterSourceOut.of, found)), next_cursor=cursor)


@routes.post("/v1/water", allow=MEMBER, status=201)
def add_water_source(caller: Caller, new_id: NewId, body: WaterSourceIn) -> WaterSourceOut:
    return WaterSourceOut.of(water_upkeep.add_source(caller, new_id, body, _stations_out(caller)))


@routes.put("/v1/water/{water_id}", allow=MANAGER)
def edit_water_source(caller: Caller, water_id: str, body: WaterSourceIn) -> WaterSourceOut:
    source = water_upkeep.edit_source(caller, water_id, body, _stations_out(caller))
    return WaterSourceOut.of(source)


@routes.put("/v1/water/{water_id}/condition", allow=MEMBER)
def report_water_condition(caller: Caller, water_id: str, body: ConditionIn) -> WaterSourceOut:
    """Marks it out of order, or working again. A later import leaves the mark."""
    source = water_upkeep.report_condition(caller, water_id, body, _stations_out(caller))
    return WaterSourceOut.of(source)


@routes.delete("/v1/water/{water_id}", allow=MANAGER)
def remove_water_source(caller: Caller, water_id: str) -> None:
    water.remove_water_source(caller, water_id)


@routes.delete("/v1/water", allow=MANAGER)
def remove_all_water(caller: Caller) -> None:
    water.remove_all_water(caller)


@routes.get("/v1/place-notes", allow=COMMANDER)
def list_place_notes(caller: Caller, query: AreaQuery) -> Listing[PlaceNoteOut]:
    """With `latitude` and `longitude`, all that reach it, hazards first. Else those in the box."""
    if point := query.point():
        near = notes.notes_near(caller.organisation_id, point)
        return Listing[PlaceNoteOut].whole(PlaceNoteOut.of(each, point) for each in near)
    found, cursor = notes.notes_in(caller.organisation_id, query.box(), query.cursor, query.limit)
    return Listing[PlaceNoteOut](items=list(map(PlaceNoteOut.of, found)), next_cursor=cursor)


@routes.get("/v1/callouts/{callout_id}/place-notes", allow=MEMBER)
def list_place_notes_of_callout(caller: Caller, callout_id: str) -> Listing[PlaceNoteOut]:
    """Hazards first. A responder gets them while the callout is open, unless they declined."""
    return Listing[PlaceNoteOut].whole(map(PlaceNoteOut.of, notes_for_callout(caller, callout_id)))


@routes.post("/v1/place-notes", allow=COMMANDER, status=201)
def add_place_note(caller: Caller, new_id: NewId, body: PlaceNoteIn) -> PlaceNoteOut:
    return PlaceNoteOut.of(notes.add_note(caller, new_id, body, _stations_out(caller)))


@routes.put("/v1/place-notes/{note_id}", allow=COMMANDER)
def edit_place_note(caller: Caller, note_id: str, body: PlaceNoteIn) -> PlaceNoteOut:
    return PlaceNoteOut.of(notes.edit_note(caller, note_id, body, _stations_out(caller)))


@routes.delete("/v1/place-notes/{note_id}", allow=COMMANDER)
def remove_place_note(caller: Caller, note_id: str) -> None:
    notes.remove_note(caller, note_id, _stations_out(caller))
