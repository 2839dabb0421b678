"""Demands that start from an SMS, or from a voice call that an agent has taken."""

from chalicelib.accounts.members import Caller
from chalicelib.accounts.organisations import Organisation
from chalicelib.citizens.floods import DEMANDS_BY_SENDER
from chalicelib.citizens.profile import Profile, Way
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import StateError, TooManyError
from chalicelib.core.ids import derived_id
from chalicelib.core.inputs import Input
from chalicelib.core.text import clip, tidy
from chalicelib.demands import moves
from chalicelib.demands.arrival import admit
from chalicelib.demands.centre import Centre
from chalicelib.demands.demand import Demand, DemandState, Entrance, ForWhom, Scene, Text
from chalicelib.demands.from_app import SceneIn
from chalicelib.demands.lines import AwaitedReply, Line, dialable
from chalicelib.demands.phrases import PHRASES
from chalicelib.demands.presence import agent_for, keep_watch_on
from chalicelib.demands.routing import destination_of, place_within
from chalicelib.demands.topics import Topic, priority_of
from chalicelib.formats.locating import Ground, locate

# These keep a demand inside one stored item.
_MOST_TEXTS = 40
_LONGEST_TEXT = 1600


class VoiceCallIn(Input):
    topic: Topic | None = None
    for_whom: ForWhom = "me"
    scene: SceneIn = SceneIn()
    profile: Profile = Profile()


def is_in_conversation(organisation_id: str, phone: str) -> bool:
    line, awaited = Line.of(organisation_id, phone), AwaitedReply.of(organisation_id, phone)
    return bool(line.sms_demand_id or awaited.demand())


@retry_on_conflict
def receive_text(organisation_id: str, sms_id: str, phone: str, words: str) -> str | None:
    """Starts a demand, or adds to this number's open one. Returns the text to send back."""
    line, change = Line.of(organisation_id, phone), Change()
    text = Text(id=sms_id, at=change.at, text=clip(tidy(words), _LONGEST_TEXT))
    demand_id = derived_id(organisation_id, sms_id)
    if Demand.with_id(demand_id):
        return None
    demand = Demand.with_id(line.sms_demand_id) or AwaitedReply.of(organisation_id, phone).demand()
    if demand and not demand.is_open and demand.organisation_id != organisation_id:
        # The reply to a call-back is for the centre that called back.
        organisation_id = demand.organisation_id
        line = Line.of(organisation_id, phone)
        demand = Demand.with_id(line.sms_demand_id)
    if demand and demand.is_open:
        if len(demand.texts) >= _MOST_TEXTS:
            raise TooManyError("This demand holds no more texts.")
        if all(each.id != sms_id for each in demand.texts):
            demand.texts.append(text)
            _place_by_words(demand, text.text)
            moves.commit(change, demand)
        return None

    DEMANDS_BY_SENDER.spend(phone)
    demand = _blank(change, organisation_id, demand_id, Entrance.SMS)
    demand.phone, demand.profile = phone, Profile(phone=phone, ways=[Way.TEXT])
    demand.texts = [text]
    _place_by_words(demand, text.text)
    admit(change, demand, [], line)
    organisation = Organisation.get(organisation_id)
    return PHRASES[organisation.language].received.format(centre=organisation.name)


def _place_by_words(demand: Demand, words: str) -> None:
    if not demand.scene.position and (position := locate(words, Ground()).position):
        demand.scene = Scene(how="words", position=position)
        place_within(demand, destination_of(position, None))


@retry_on_conflict
def take_voice_call(caller: Caller, demand_id: str, given: VoiceCallIn) -> Demand:
    """The agent is talking to the caller already, so it is theirs at once."""
    if existing := Demand.with_id(demand_id):
        return Demand.get(caller.organisation_id, existing.id)
    if not Centre.of(caller.organisation_id).settings.takes_demands:
        raise StateError("This organisation does not take demands.")
    agent, change = agent_for(caller), Change()
    if agent.demand_id:
        raise StateError("You already have a demand. End it, or give it back, first.")
    demand = _blank(change, caller.organisation_id, demand_id, Entrance.VOICE)
    demand.topic, demand.priority = given.topic, priority_of(given.topic)
    demand.for_whom, demand.scene, demand.profile = (
        given.for_whom,
        given.scene.scene(None),
        given.profile,
    )
    demand.phone = dialable(given.profile.phone, Organisation.get(caller.organisation_id).country)
    demand.state, demand.agent_id, demand.agent_name = DemandState.ANSWERED, agent.id, agent.name
    if demand.scene.position:
        place_within(demand, destination_of(demand.scene.position, None))
    keep_watch_on(change, agent)
    agent.demand_id = demand.id
    change.save(agent)
    admit(change, demand, [])
    return demand


def _blank(change: Change, organisation_id: str, demand_id: str, entrance: Entrance) -> Demand:
    return Demand(
        id=demand_id,
        organisation_id=organisation_id,
        first_organisation_id=organisation_id,
        entrance=entrance,
        created_at=change.at,
        entered_at=change.at,
    )
