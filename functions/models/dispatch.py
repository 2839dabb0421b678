"""Units, proposals and the handbook, as the API shows them."""

from datetime import datetime

from chalicelib.accounts.members import Caller
from chalicelib.alarms.board import Board
from chalicelib.alarms.unit_state import UnitState
from chalicelib.citizens.profile import Fix
from chalicelib.demands.services import Service, ServiceListing
from chalicelib.dispatch.choosing import Candidate, Obstacle
from chalicelib.dispatch.equipment import Equipment, EquipmentItem
from chalicelib.dispatch.fleet import Standing
from chalicelib.dispatch.handbook import DeskQuestion, Handbook, Tone, TypeCode
from chalicelib.dispatch.proposing import Proposal
from chalicelib.dispatch.unit_states import ways_on
from chalicelib.incidents.states import Priority
from functions.models.common import Output
from functions.models.incidents import IncidentBriefOut, IncidentOut


class HandbookOut(Output):
    revision: int
    service: Service
    takes_demands_directly: bool
    takes_help_requests: bool
    codes: list[TypeCode]
    questions: list[DeskQuestion]
    tones: list[Tone]
    attention_tones: list[str]
    new_incident_tones: list[str]
    station_tones: dict[str, list[str]]
    alike_metres: int

    @classmethod
    def of(cls, organisation_id: str) -> "HandbookOut":
        handbook, listing = Handbook.of(organisation_id), ServiceListing.of(organisation_id)
        listed = listing.model_dump(exclude={"id"})
        return cls.pick(handbook.procedures, revision=handbook.version, **listed)


class UnitStandingOut(Output):
    id: str
    station_id: str
    callsign: str
    type: str
    state: UnitState
    since: datetime | None
    callout_id: str | None
    """Its newest open one. Name it when you report a state."""
    incident_id: str | None
    is_pre_alert: bool
    next_states: list[UnitState]
    """Those that the caller may report, the likeliest first."""
    driver_id: str | None
    driver_name: str
    may_drive: bool
    fix: Fix | None

    @classmethod
    def of(cls, standing: Standing, caller: Caller) -> "UnitStandingOut":
        callout = standing.callout
        return cls.pick(
            standing.unit,
            state=standing.state,
            since=standing.since,
            callout_id=callout and callout.id,
            incident_id=callout and callout.incident_id,
            is_pre_alert=bool(callout and callout.is_pre_alert),
            next_states=ways_on(
                caller, standing, Board.load(*callout.subject) if callout else None
            ),
            driver_id=standing.status.driver_id,
            driver_name=standing.status.driver_name,
            may_drive=standing.unit.may_be_driven_by(caller),
            fix=standing.fix,
        )


class HelpRequestOut(Output):
    id: str
    organisation: str
    asked_by: str
    asked_at: datetime
    message: str
    priority: Priority


class DispatchDeskOut(Output):
    now: datetime
    incidents: list[IncidentBriefOut]
    """The open ones, newest first."""
    units: list[UnitStandingOut]
    help_requests: list[HelpRequestOut]


class NeedOut(Output):
    type: str
    """Empty means any, for a code without a run card."""
    count: int
    missing: int
    """After those that are sent or proposed."""


class TravelOut(Output):
    seconds: float
    metres: float
    is_estimate: bool
    """From the distance as the crow flies, and not from a routing service."""


class CandidateOut(Output):
    unit_id: str
    station_id: str
    callsign: str
    type: str
    is_proposed: bool
    is_sent: bool
    is_pre_alerted: bool
    is_rolling: bool
    """It is on the road with its crew aboard, and is timed from where it is."""
    obstacles: list[Obstacle]
    """Only `busy` stops a dispatcher from sending it."""
    turnout_seconds: float
    travel: TravelOut | None
    arrival_seconds: float | None
    people_on_duty: int
    drivers_on_duty: int
    minimum_people: int
    minimum_drivers: int

    @classmethod
    def of(cls, candidate: Candidate) -> "CandidateOut":
        unit = candidate.unit
        return cls.pick(
            candidate,
            unit_id=unit.id,
            station_id=unit.station_id,
            callsign=unit.callsign,
            type=unit.type,
            people_on_duty=len(candidate.on_duty),
            drivers_on_duty=len(candidate.drivers),
            minimum_people=unit.minimum_crew.people,
            minimum_drivers=unit.minimum_crew.drivers,
        )


class ProposalOut(Output):
    sector: str
    needs: list[NeedOut]
    candidates: list[CandidateOut]
    """Every unit, the first to arrive first."""
    alike: list[IncidentBriefOut]
    """For an incident that is not saved yet: the open ones that it may be."""

    @classmethod
    def of(cls, proposal: Proposal) -> "ProposalOut":
        needs = proposal.needs.items()
        return cls(
            sector=proposal.sector,
            needs=[NeedOut(type=t, count=n, missing=proposal.missing[t]) for t, n in needs],
            candidates=list(map(CandidateOut.of, proposal.candidates)),
            alike=list(map(IncidentBriefOut.of, proposal.alike)),
        )


class UnsentOut(Output):
    unit_id: str
    code: str
    detail: str


class DispatchedOut(Output):
    incident: IncidentOut
    not_sent: list[UnsentOut]
    """The others have been alarmed all the same."""
    tones: list[Tone]
    """To be played in this order, 0.5 s apart. A pre-alert has none."""


class EquipmentOut(Output):
    revision: int
    items: list[EquipmentItem]

    @classmethod
    def of(cls, equipment: Equipment) -> "EquipmentOut":
        return cls(revision=equipment.version, items=equipment.items)
