"""The incidents of a citizen's demand: one in each organisation that it is passed to."""

from chalicelib.accounts.members import SUPERVISORS, Caller
from chalicelib.accounts.organisations import Organisation
from chalicelib.alarms.personal import Word, tell_command
from chalicelib.alarms.wording import desk_url
from chalicelib.citizens.profile import Point
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.errors import ForbiddenError, InvalidError, StateError
from chalicelib.core.history import Happening, note
from chalicelib.core.ids import derived_id
from chalicelib.core.inputs import Id, Input, Line, Prose
from chalicelib.core.text import clip
from chalicelib.demands import moves
from chalicelib.demands.centre import CentreListing
from chalicelib.demands.demand import Demand, Entrance, Outcome
from chalicelib.demands.handling import visible_demand
from chalicelib.demands.services import ServiceListing
from chalicelib.demands.tasks import UpdateIncidents
from chalicelib.demands.topics import Topic, priority_of
from chalicelib.dispatch.facts import write_facts
from chalicelib.dispatch.handbook import Handbook
from chalicelib.dispatch.phrases import PHRASES, lines, what_and_where
from chalicelib.dispatch.situation import Situation
from chalicelib.dispatch.taking_down import begin, revise
from chalicelib.dispatch.topic_names import name_of
from chalicelib.incidents.incident import Incident
from chalicelib.incidents.news import map_link
from chalicelib.incidents.parts import DemandLink
from chalicelib.incidents.states import IncidentState

_MOST_SERVICES = 10
_LONGEST_NOTES = 8000


class PassOnIn(Input):
    """What the agent has learnt replaces what the demand says."""

    organisation_id: Id | None = None
    """Left out, the agent's own."""
    topic: Topic | None = None
    address: Line = ""
    position: Point | None = None
    notes: Prose = ""


def incident_id_of(demand: Demand, organisation_id: str) -> str:
    return derived_id(demand.id, organisation_id)


def situation_of(demand: Demand, organisation_id: str) -> Situation | None:
    """After a merge, the incident that it has become part of."""
    incident = Incident.get_or_none(organisation_id, incident_id_of(demand, organisation_id))
    while incident and incident.merged_into_id:
        incident = Incident.get(organisation_id, incident.merged_into_id)
    return Situation.load(*incident.subject) if incident else None


@retry_on_conflict
def pass_on(caller: Caller, demand_id: str, given: PassOnIn) -> None:
    demand, change = visible_demand(caller, demand_id), Change()
    target = Organisation.find(Organisation.key_of(given.organisation_id or caller.organisation_id))
    if (
        demand.is_open
        and demand.agent_id not in (None, caller.id)
        and not caller.has_any(SUPERVISORS)
    ):
        raise ForbiddenError(f"{demand.agent_name} has this demand.")
    if demand.entrance is Entrance.INTERPRETING or demand.is_erased:
        raise StateError("This demand has nothing to pass on.")
    is_own = target is not None and target.id == caller.organisation_id
    if not (target and (is_own or ServiceListing.of(target.id).takes_help_requests)):
        raise InvalidError("is not an organisation that gives help", field="organisation_id")
    if earlier := situation_of(demand, target.id):
        _add_to(change, earlier, given, caller.name)
    elif len(demand.passed_to_ids) >= _MOST_SERVICES:
        raise StateError(f"A demand can be passed to {_MOST_SERVICES} organisations.")
    else:
        _open(change, demand, target, given, caller.name)
    demand.passed_to_ids = list(dict.fromkeys([*demand.passed_to_ids, target.id]))
    note(change, demand.subject, Happening.PASSED_TO, caller.name, [target.name])
    moves.commit(change, demand)


def _open(
    change: Change, demand: Demand, target: Organisation, given: PassOnIn, by: str | None
) -> None:
    situation = begin(change, (target.id, incident_id_of(demand, target.id)), "demand", by)
    incident, topic, profile = situation.incident, given.topic or demand.topic, demand.profile
    code = Handbook.of(target.id).procedures.code_for(topic)
    priorities = [demand.priority, priority_of(given.topic) if given.topic else demand.priority]
    facts = {
        "code": code.code if code else "",
        "summary": code.label if code else name_of(topic, target.language),
        "priority": max(*priorities, code.priority if code else demand.priority),
        "address": demand.scene.words,
        "position": demand.scene.position,
        "caller_name": profile.name,
        "caller_phone": demand.phone or profile.phone,
    }
    write_facts(incident, facts | _learnt(given))
    link = DemandLink(id=demand.id, position=demand.scene.position)
    link.needs, link.ways = list(profile.needs), list(profile.ways)
    incident.demands = [link]
    _tell_chiefs(change, incident, target)
    situation.save(change)


def _learnt(given: PassOnIn) -> dict[str, object]:
    position = given.position.position() if given.position else None
    facts = {"address": given.address, "position": position, "notes": given.notes}
    return {name: value for name, value in facts.items() if value}


def _tell_chiefs(change: Change, incident: Incident, target: Organisation) -> None:
    phrases = PHRASES[target.language]
    text = lines(what_and_where(incident.details), phrases.decide.format(url=desk_url()))
    ids = {"organisation_id": target.id, "incident_id": incident.id}
    tell_command(change, Word(**ids, matter="demand", title=phrases.demand, text=text))


def _add_to(change: Change, situation: Situation, given: PassOnIn, by: str) -> None:
    """The agent cannot see what a dispatcher has written, and so then only adds to it."""
    incident, facts, has_ended = situation.incident, _learnt(given), not situation.state.is_open
    details, remarks = incident.details, [given.notes]
    if situation.state is not IncidentState.RECEIVED or incident.merged_ids:
        if details.address and facts.pop("address", details.address) != details.address:
            remarks.append(given.address)
        position = given.position.position() if given.position else None
        if position and details.position and facts.pop("position") != details.position:
            remarks.append(map_link(position))
    if given.topic:
        facts["priority"] = max(incident.priority, priority_of(given.topic))
    unsaid = (each for each in remarks if each not in details.notes)
    facts["notes"] = clip(lines(*unsaid, details.notes), _LONGEST_NOTES)
    if has_ended:
        situation.move(change, IncidentState.RECEIVED, by)
    if revise(change, situation, facts, by) or has_ended:
        if has_ended:
            _tell_chiefs(change, incident, Organisation.get(incident.organisation_id))
        situation.save(change)


def update_incidents(task: UpdateIncidents) -> None:
    demand = Demand.with_id(task.demand_id)
    for organisation_id in demand.passed_to_ids if demand else []:
        _follow(task.demand_id, organisation_id)
    if demand:
        _end_if_decided(demand.id)


@retry_on_conflict
def _follow(demand_id: str, organisation_id: str) -> None:
    demand, change = Demand.require(Demand.key_of(demand_id)), Change()
    situation = situation_of(demand, organisation_id)
    if situation is None:
        target = Organisation.get(organisation_id)
        _open(change, demand, target, PassOnIn(), None)
        note(change, demand.subject, Happening.PASSED_TO, None, [target.name])
        moves.commit(change, demand)
    elif demand.is_erased:
        _forget_caller(change, demand, organisation_id)
    else:
        incident = situation.incident
        link = next((each for each in incident.demands if each.id == demand_id), None)
        if link and link.position != demand.scene.position:
            if incident.details.position == link.position:
                revise(change, situation, {"position": demand.scene.position}, None)
            link.position = demand.scene.position
            situation.commit(change)


def _forget_caller(change: Change, demand: Demand, organisation_id: str) -> None:
    """Also in the incidents that took the caller over in a merge."""
    incident_id: str | None = incident_id_of(demand, organisation_id)
    while incident_id:
        situation = Situation.load(organisation_id, incident_id)
        incident = situation.incident
        if any(each.id == demand.id and each.gave_caller for each in incident.demands):
            revise(change, situation, {"caller_name": "", "caller_phone": ""}, None)
        incident.demands = [each for each in incident.demands if each.id != demand.id]
        change.save(incident)
        incident_id = incident.merged_into_id
    change.commit()


@retry_on_conflict
def _end_if_decided(demand_id: str) -> None:
    """Where no centre has agents for the caller, a chief's decision is their answer."""
    demand, change = Demand.require(Demand.key_of(demand_id)), Change()
    if not demand.is_queued or demand.organisation_id in CentreListing.ids_taking_demands():
        return
    found = (situation_of(demand, each) for each in demand.passed_to_ids)
    states = [each.state for each in found if each]
    unfounded = (IncidentState.REJECTED, IncidentState.FALSE_ALARM)
    is_coming = any(each.is_validated and each not in unfounded for each in states)
    if is_coming or (states and all(each in unfounded for each in states)):
        outcome = Outcome.HELP_SENT if is_coming else Outcome.NO_EMERGENCY
        moves.end(change, demand, outcome, Organisation.get(demand.organisation_id).name)
        moves.commit(change, demand)
