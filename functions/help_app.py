"""The help app's routes. A phone is known by a token that it has made itself."""

from chalicelib.accounts.organisations import Organisation
from chalicelib.citizens import floods
from chalicelib.citizens.handsets import NO_ORGANISATION, Handset, remember
from chalicelib.citizens.profile import FixIn
from chalicelib.citizens.safe_route import forget_route
from chalicelib.core.errors import NotFoundError
from chalicelib.core.runtime import now, runtime
from chalicelib.demands import from_app, notices
from chalicelib.demands.administration import directory
from chalicelib.demands.centre import CentreListing, CentreSettings
from chalicelib.demands.from_app import DemandIn
from chalicelib.demands.routing import destination_of
from chalicelib.demands.services import ServiceListing, sector_among
from chalicelib.live import connections
from chalicelib.places.boundary_sets import BoundarySet, Jurisdictions
from chalicelib.places.jurisdictions import outlines_of
from chalicelib.places.outlines import Outlines
from functions.http.call import Call
from functions.http.guards import ANYONE, HANDSET
from functions.http.routes import Routes
from functions.live import TicketOut
from functions.models.accounts import MapOut
from functions.models.help import CallOut, CoverageOut, HelpCentreOut, HelpOut, RouteOut
from functions.models.places import BoundarySetOut

blueprint = routes = Routes(__name__)


def _widest_set(organisation_id: str) -> BoundarySet | None:
    return max(
        Jurisdictions.of(organisation_id).sets, key=lambda s: round(s.area_km2), default=None
    )


def _emergency_number(organisation_id: str | None = None) -> str:
    listed = [each for each in CentreListing.everyone() if each.takes_demands]
    own = [each for each in listed if each.id == organisation_id]
    return next((each.emergency_number for each in own + listed), CentreSettings().emergency_number)


@routes.get("/v1/help", allow=ANYONE)
def show_help() -> HelpOut:
    """The centres that take demands, for a citizen whose position is not known."""
    settings, centres = runtime().settings, []
    for centre in directory():
        if centre.takes_demands:
            widest = _widest_set(centre.id)
            centres.append(
                HelpCentreOut.pick(centre, bounds=widest and BoundarySetOut.of(widest).bounds)
            )
    tiles = MapOut(tiles=settings.map_tiles, attribution=settings.map_attribution)
    return HelpOut(
        centres=centres,
        has_services=bool(ServiceListing.direct()),
        emergency_number=_emergency_number(),
        map=tiles,
    )


@routes.get("/v1/help/centres/{centre_id}/outlines", allow=ANYONE)
def show_centre_outlines(centre_id: str) -> Outlines:
    """To set a pin by, where there are no map tiles."""
    widest = _widest_set(centre_id) if centre_id in CentreListing.ids_taking_demands() else None
    if widest is None:
        raise NotFoundError("There is no such centre with boundaries.")
    return outlines_of(widest)


@routes.post("/v1/help/coverage", allow=ANYONE)
def check_coverage(body: FixIn) -> CoverageOut:
    """Whether a demand from here would reach a centre. Nothing is stored."""
    fix = body.fix(now())
    found = destination_of(fix.position, fix.accuracy_metres) if fix else None
    taker = found or (sector_among(fix.position, ServiceListing.direct()) if fix else None)
    centre_id = taker.organisation_id if taker else None
    name = Organisation.get(centre_id).name if centre_id else None
    return CoverageOut(centre=name, emergency_number=_emergency_number(centre_id))


@routes.put("/v1/help/handset", allow=HANDSET)
def introduce_handset(handset: Handset, call: Call) -> None:
    """Stores the token's hash and no more, so that a flood from its address cannot shut it out."""
    floods.admit_chore(call.client_address)
    remember(handset.id)


@routes.post("/v1/help/demand", allow=HANDSET, status=201)
def ask_for_help(handset: Handset, call: Call, body: DemandIn) -> CallOut:
    """While the phone has an open demand, this gives that one.

    It is refused with the code `outside_jurisdiction`, `place_needed` or `too_many`.
    """
    return CallOut.of(from_app.ask_for_help(handset, body, call.client_address))


@routes.get("/v1/help/demand", allow=HANDSET)
def show_own_demand(handset: Handset) -> CallOut:
    """The phone's latest, open or ended."""
    return CallOut.of(from_app.latest_demand(handset))


@routes.delete("/v1/help/demand", allow=HANDSET)
def hang_up(handset: Handset) -> CallOut:
    return CallOut.of(from_app.hang_up(handset))


@routes.put("/v1/help/demand/fix", allow=HANDSET)
def report_position(handset: Handset, body: FixIn) -> None:
    """Where the phone is now. It moves the scene only at first, from a rough fix to a good one."""
    from_app.move_to(handset, body)


@routes.put("/v1/help/demand/notices/{notice_id}/seen", allow=HANDSET)
def confirm_notice(handset: Handset, notice_id: str) -> None:
    """A notice that is not confirmed within 8 seconds goes by SMS."""
    notices.note_seen(handset, notice_id)


@routes.post("/v1/help/live-tickets", allow=HANDSET, status=201)
def issue_handset_ticket(handset: Handset) -> TicketOut:
    """For a phone that has made a demand. The socket sends `{"changed": "demand"}`."""
    from_app.latest_demand(handset)
    return TicketOut.of(connections.ticket_to(NO_ORGANISATION, [handset.id]))


@routes.post("/v1/help/route", allow=HANDSET)
def add_to_safe_route(handset: Handset, call: Call, body: FixIn) -> RouteOut:
    """Nobody sees it, unless this phone makes a demand while it is kept."""
    kept_for = from_app.walk_safe_route(handset, body, call.client_address)
    return RouteOut(kept_minutes=int(kept_for.total_seconds()) // 60)


@routes.delete("/v1/help/route", allow=HANDSET)
def erase_safe_route(handset: Handset) -> None:
    forget_route(handset.id)
