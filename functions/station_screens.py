"""Station screens: a chief pairs and removes them, and each reads its own station's board."""

from chalicelib.accounts.members import Caller
from chalicelib.core.runtime import runtime
from chalicelib.live import connections
from chalicelib.rooms import station_screens
from chalicelib.rooms.station_screens import ScreenCodeIn, StationScreen, StationScreenIn
from chalicelib.roster.stations import Station
from functions.http.call import Call, NewId
from functions.http.guards import ANYONE, MANAGER, SCREEN
from functions.http.routes import Routes
from functions.live import TicketOut
from functions.models.common import Listing
from functions.models.station_screens import (
    ScreenBoardOut,
    ScreenPairingOut,
    ScreenTokenOut,
    StationScreenOut,
)
from functions.models.streets import StreetLinesOut
from functions.streets import StreetBoxIn, street_lines_of

blueprint = routes = Routes(__name__)


@routes.get("/v1/screens", allow=MANAGER)
def list_station_screens(caller: Caller) -> Listing[StationScreenOut]:
    found = station_screens.screens_of(caller.organisation_id)
    return Listing[StationScreenOut].whole(map(StationScreenOut.pick, found))


@routes.post("/v1/screens", allow=MANAGER, status=201)
def add_station_screen(caller: Caller, new_id: NewId, body: StationScreenIn) -> ScreenPairingOut:
    """The code is shown only now, and pairs one screen within an hour."""
    screen, code = station_screens.add_screen(caller, new_id, body)
    # In the fragment, which browsers never send, so that it reaches no access log.
    url = f"{runtime().settings.public_url}/station/#/pair/{code}"
    return ScreenPairingOut(screen=StationScreenOut.pick(screen), code=code, url=url)


@routes.delete("/v1/screens/{screen_id}", allow=MANAGER)
def remove_station_screen(caller: Caller, screen_id: str) -> None:
    station_screens.remove_screen(caller, screen_id)


@routes.post("/v1/screen/pairing", allow=ANYONE, status=201)
def pair_station_screen(call: Call, body: ScreenCodeIn) -> ScreenTokenOut:
    """One address has 10 tries in 15 minutes."""
    return ScreenTokenOut(token=station_screens.pair(body.code, call.client_address))


@routes.get("/v1/screen/board", allow=SCREEN)
def show_station_board(screen: StationScreen) -> ScreenBoardOut:
    """Fetch it on `callout` and `roster`, and now and then for changes of shift."""
    board = ScreenBoardOut.of(Station.get(screen.organisation_id, screen.station_id))
    station_screens.note_seen(screen)
    return board


@routes.post("/v1/screen/live-tickets", allow=SCREEN, status=201)
def issue_screen_ticket(screen: StationScreen) -> TicketOut:
    topics = [screen.station_id, screen.id]
    return TicketOut.of(connections.ticket_to(screen.organisation_id, topics))


@routes.post("/v1/screen/streets", allow=SCREEN)
def list_screen_streets(screen: StationScreen, body: StreetBoxIn) -> StreetLinesOut:
    """As `/v1/streets/lines`, for a map without tiles."""
    return street_lines_of(screen.organisation_id, body)
