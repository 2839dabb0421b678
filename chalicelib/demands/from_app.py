"""What a citizen does in the help app."""

from datetime import timedelta

from chalicelib.accounts.organisations import Organisation
from chalicelib.citizens import floods
from chalicelib.citizens.accounts import REPORTS_KEPT, citizen_of
from chalicelib.citizens.handsets import Handset, remember
from chalicelib.citizens.profile import Fix, FixIn, Given, Point, Profile
from chalicelib.citizens.safe_route import SafeRoute, add_to_route
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import NotFoundError, StateError
from chalicelib.core.history import Happening, note
from chalicelib.core.ids import new_id
from chalicelib.core.inputs import Id, Input, Line
from chalicelib.core.runtime import now
from chalicelib.demands import moves
from chalicelib.demands.arrival import admit, show_position
from chalicelib.demands.centre import Centre, CentreListing, CentreSettings
from chalicelib.demands.demand import (
    Demand,
    DemandState,
    Entrance,
    ForWhom,
    HowPlaced,
    Outcome,
    Scene,
    Whereabouts,
)
from chalicelib.demands.lines import dialable
from chalicelib.demands.routing import Destination, OutsideError, PlaceNeededError, destination_of
from chalicelib.demands.services import ServiceListing, fitting
from chalicelib.demands.tasks import show_change
from chalicelib.demands.topics import Topic, priority_of
from chalicelib.formats.locating import Ground, locate
from chalicelib.places.sector import Sector


class SceneIn(Given):
    how: HowPlaced = "here"
    words: Line = ""
    point: Point | None = None
    """Of the pin or the saved address."""

    def scene(self, fix: Fix | None) -> Scene:
        if self.how == "here" and fix and fix.is_fresh(now()) and not self.point:
            return Scene(
                words=self.words, position=fix.position, accuracy_metres=fix.accuracy_metres
            )
        position = self.point.position() if self.point else locate(self.words, Ground()).position
        return Scene(how=self.how, words=self.words, position=position)


class DemandIn(Input):
    topic: Topic | None = None
    for_whom: ForWhom = "me"
    scene: SceneIn = SceneIn()
    fix: FixIn | None = None
    """Where the phone is."""
    profile: Profile = Profile()
    centre_id: Id | None = None
    """The citizen's own choice, which counts only when the scene has no position."""


def latest_demand(handset: Handset) -> Demand:
    demand = Demand.with_id(handset.demand_id)
    # An SMS link may have given it to another phone.
    if demand and demand.handset_id in (handset.id, None):
        return demand
    raise NotFoundError("This phone has made no demand.")


def ask_for_help(handset: Handset, given: DemandIn, address: str) -> Demand:
    """While the phone has an open demand, asking again gives that one."""
    if demand := _still_open(handset):
        return demand
    fix = given.fix.fix(now()) if given.fix else None
    scene = given.scene.scene(fix)
    services = fitting(scene.position, given.topic, ServiceListing.direct())
    destination = _route(scene, fix, given.centre_id, services)
    demand = Demand(
        id=new_id(),
        organisation_id=destination.organisation_id,
        first_organisation_id=destination.organisation_id,
        entrance=Entrance.APP,
        topic=given.topic,
        priority=priority_of(given.topic),
        for_whom=given.for_whom,
        scene=scene,
        sector=destination.sector,
        neighbours=list(destination.neighbours),
        profile=given.profile,
        phone=dialable(given.profile.phone, Organisation.get(destination.organisation_id).country),
        handset_id=handset.id,
        may_be_flood=floods.admit_demand(handset, address),
        created_at=now(),
        entered_at=now(),
    )
    demand.passed_to_ids = [
        each.organisation_id
        for each in services
        # A centre's agent looks at a likely flood before any chief is woken.
        if not demand.may_be_flood or each.organisation_id == demand.organisation_id
    ]
    return _open(handset.id, demand, fix)


def _still_open(handset: Handset) -> Demand | None:
    """A call-back is about an earlier emergency, and must not swallow a new one."""
    demand = Demand.under_way_on(handset)
    return demand if demand and demand.entrance is not Entrance.CALL_BACK else None


def _route(
    scene: Scene, fix: Fix | None, chosen_id: str | None, services: list[Sector]
) -> Destination:
    centres = CentreListing.ids_taking_demands()
    found = destination_of(scene.position, scene.accuracy_metres) if scene.position else None
    if found:
        return found
    if services:
        return Destination(services[0].organisation_id, services[0].name)
    if scene.position or not centres:
        raise OutsideError("No centre here answers for this place. Ring the emergency number.")
    if chosen_id and chosen_id in centres:
        return Destination(chosen_id)
    if fix and (found := destination_of(fix.position, fix.accuracy_metres)):
        # The phone's sector need not be the emergency's.
        return Destination(found.organisation_id)
    if len(centres) == 1 and fix is None:
        return Destination(min(centres))
    raise PlaceNeededError("Set a pin on the map, or choose the centre.", field="scene")


@retry_on_conflict
def _open(handset_id: str, draft: Demand, fix: Fix | None) -> Demand:
    handset = Handset.get(handset_id)
    if demand := _still_open(handset):
        return demand
    demand, change = draft.model_copy(deep=True), Change()
    if call_back := Demand.under_way_on(handset):
        call_back.caller_left_at = change.at
        change.save(call_back)
        show_change(change, call_back)
    handset.demand_id = demand.id
    citizen = citizen_of(handset)
    handset.is_demand_unclaimed = citizen is None
    change.save(handset)
    if citizen:
        citizen.demand_ids = [*citizen.demand_ids, demand.id][-REPORTS_KEPT:]
        change.save(citizen)
    route = [each.fix for each in SafeRoute.of(handset_id).kept]
    admit(change, demand, [*route, *filter(None, [fix])])
    return demand


@retry_on_conflict
def move_to(handset: Handset, given: FixIn) -> None:
    demand, change = latest_demand(handset), Change()
    if not demand.is_open:
        raise StateError("This demand has ended.")
    if fix := given.fix(change.at):
        whereabouts = Whereabouts.of(demand.id)
        whereabouts.add(fix)
        show_position(change, demand, whereabouts)
        change.commit()


@retry_on_conflict
def hang_up(handset: Handset) -> Demand:
    """An agent who has answered keeps the demand, and ends it."""
    demand, change = latest_demand(handset), Change()
    if demand.is_open and not demand.caller_left_at:
        demand.caller_left_at = change.at
        note(change, demand.subject, Happening.CALLER_LEFT)
        if demand.state is not DemandState.ANSWERED:
            moves.end(change, demand, Outcome.ABANDONED, None)
        moves.commit(change, demand)
    return demand


def walk_safe_route(handset: Handset, given: FixIn, address: str) -> timedelta:
    """Returns how long the position is kept, which the centre for that place decides."""
    floods.admit_chore(address)
    remember(handset.id)
    fix = given.fix(now())
    found = destination_of(fix.position, None) if fix else None
    settings = Centre.of(found.organisation_id).settings if found else CentreSettings()
    kept_for = timedelta(minutes=settings.route_kept_minutes)
    if fix:
        add_to_route(handset.id, fix, kept_for)
    return kept_for
