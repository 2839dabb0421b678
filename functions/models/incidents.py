"""An incident, as the API shows it."""

from collections.abc import Sequence
from datetime import datetime

from chalicelib.accounts.members import Caller
from chalicelib.alarms.unit_state import UnitState
from chalicelib.demands.services import Service
from chalicelib.dispatch.facts import IncidentFacts
from chalicelib.dispatch.overview import Overview
from chalicelib.dispatch.situation import Situation
from chalicelib.formats.coordinates import Position
from chalicelib.incidents.incident import Beginning, Incident
from chalicelib.incidents.parts import Errand, HelpState
from chalicelib.incidents.states import IncidentState, Priority
from functions.models.callouts import CalloutOut, DetailsOut
from functions.models.common import HistoryEntryOut, Output


class UnitBriefOut(Output):
    unit_id: str
    callsign: str
    unit_state: UnitState
    is_pre_alert: bool
    went_unanswered: bool


class IncidentBriefOut(Output):
    id: str
    state: IncidentState
    began_as: Beginning
    received_at: datetime
    code: str
    priority: Priority
    summary: str
    address: str
    position: Position | None
    units: list[UnitBriefOut]
    """Those whose callouts are open."""
    merged_into_id: str | None
    alike_ids: list[str]
    """On the desk: open incidents that may be the same emergency."""

    @classmethod
    def of(cls, situation: Situation, alike: Sequence[Situation] = ()) -> "IncidentBriefOut":
        return cls.pick(
            situation.incident,
            **situation.incident.details.model_dump(include={"summary", "address", "position"}),
            state=situation.state,
            units=situation.callouts,
            alike_ids=[each.incident.id for each in alike],
        )


class FactsOut(Output):
    code: str
    summary: str
    priority: Priority
    level: int
    address: str
    place: str
    position: Position | None
    access: str
    hazards: str
    notes: str
    caller_name: str
    caller_phone: str
    answers: dict[str, str]


class TaskOut(Output):
    id: str
    text: str
    member_id: str
    member_name: str
    given_by: str
    given_at: datetime
    finished_at: datetime | None
    report: str


class AskedHelpOut(Output):
    id: str
    organisation_id: str
    organisation_name: str
    message: str
    asked_at: datetime
    state: HelpState
    reply: str


class PartnerOut(Output):
    organisation: str
    leads: bool
    state: IncidentState
    units: list[UnitBriefOut]


class UsedOut(Output):
    unit_id: str
    callsign: str
    name: str
    quantity: int


class MergedOut(Output):
    id: str
    received_at: datetime
    facts: FactsOut


class IncidentOut(Output):
    id: str
    state: IncidentState
    next_states: list[IncidentState]
    began_as: Beginning
    received_at: datetime
    ended_at: datetime | None
    facts: FactsOut
    reference: str | None
    raw_text: str
    warnings: list[str]
    caller_needs: list[str]
    caller_ways: list[str]
    """From a demand: how its caller can be talked to."""
    callouts: list[CalloutOut]
    """Open and ended, oldest first."""
    merged: list[MergedOut]
    merged_into_id: str | None
    tasks: list[TaskOut]
    help: list[AskedHelpOut]
    partners: list[PartnerOut]
    equipment_used: list[UsedOut]

    @classmethod
    def seen_by(cls, caller: Caller, incident_id: str) -> "IncidentOut":
        situation = Situation.load(caller.organisation_id, incident_id)
        incident, overview, state = situation.incident, Overview.of(situation), situation.state
        ends = (each.callout.ended_at for each in overview.boards)
        last_end = None if state.is_open else max(filter(None, ends), default=None)
        return cls.pick(
            incident,
            **incident.details.model_dump(include={"reference", "raw_text", "warnings"}),
            state=state,
            next_states=[] if incident.merged_into_id else state.ways_on,
            ended_at=incident.ended_at or last_end,
            facts=IncidentFacts.of(incident),
            caller_needs=[need for each in incident.demands for need in each.needs],
            caller_ways=[way for each in incident.demands for way in each.ways],
            callouts=[CalloutOut.of(each, caller) for each in overview.boards],
            merged=[MergedOut.pick(each, facts=IncidentFacts.of(each)) for each in overview.merged],
            tasks=incident.errands,
            help=[AskedHelpOut.pick(each, id=each.incident_id) for each in incident.help],
            partners=[_partner(*each) for each in overview.partners],
        )


def _partner(name: str, theirs: Situation) -> PartnerOut:
    units = list(map(UnitBriefOut.pick, theirs.callouts))
    leads = theirs.incident.asked_by is None
    return PartnerOut(organisation=name, leads=leads, state=theirs.state, units=units)


class IncidentEntryOut(HistoryEntryOut):
    of: str | None
    """The unit or the other organisation whose entry it is."""


class OwnTaskOut(Output):
    task: TaskOut
    incident_id: str
    priority: Priority
    details: DetailsOut
    caller_name: str
    caller_phone: str
    caller_ways: list[str]

    @classmethod
    def of(cls, incident: Incident, errand: Errand) -> "OwnTaskOut":
        ways = [way for each in incident.demands for way in each.ways]
        return cls.pick(incident, task=errand, incident_id=incident.id, caller_ways=ways)


class HelperOut(Output):
    id: str
    name: str
    service: Service
    is_own: bool
    answers_for_place: bool
    fits_topic: bool


class PassedOut(Output):
    organisation_id: str
    organisation: str
    incident_id: str
    state: IncidentState
    units: list[UnitBriefOut]


class DemandIncidentsOut(Output):
    passed: list[PassedOut]
    organisations: list[HelperOut]
    """Where it can be passed, those whose area and kind fit first."""
