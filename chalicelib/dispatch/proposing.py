"""Gathering what a proposal rests on. It changes nothing, and so needs no saved incident."""

from dataclasses import dataclass

from chalicelib.accounts.members import Member
from chalicelib.accounts.organisations import Organisation
from chalicelib.alarms.board import Board, open_callouts
from chalicelib.alarms.callout import CalloutState
from chalicelib.alarms.unit_state import UnitState
from chalicelib.citizens.profile import Point
from chalicelib.core.inputs import Id, Input, Line
from chalicelib.core.runtime import now
from chalicelib.core.telemetry import log
from chalicelib.dispatch.choosing import Candidate, Obstacle, choose, lacking, soonest_first
from chalicelib.dispatch.fleet import Standing, fleet_of
from chalicelib.dispatch.handbook import Handbook, Level
from chalicelib.dispatch.merging import is_alike
from chalicelib.dispatch.run_cards import needs_of
from chalicelib.dispatch.situation import Situation
from chalicelib.formats.coordinates import Position
from chalicelib.incidents.incident import Details
from chalicelib.places.lookup import look_up
from chalicelib.places.travel import travel_times
from chalicelib.roster.stations import Station

USUAL_TURNOUT_MINUTES = 5


class ProposalIn(Input):
    code: Line = ""
    level: Level = 1
    position: Point | None = None
    address: Line = ""
    incident_id: Id | None = None
    """If it is saved already. The units that it has then count towards its run card."""


@dataclass(frozen=True)
class Proposal:
    sector: str
    needs: dict[str, int]
    missing: dict[str, int]
    candidates: list[Candidate]
    alike: list[Situation]


def propose(organisation_id: str, given: ProposalIn) -> Proposal:
    position = given.position.position() if given.position else None
    procedures, callouts = Handbook.of(organisation_id).procedures, open_callouts(organisation_id)
    fleet, sector = fleet_of(organisation_id, callouts), _sector_at(organisation_id, position)
    candidates = _candidates(organisation_id, fleet, position, given.incident_id)
    mustering = [c for c, s in zip(candidates, fleet, strict=True) if _is_mustering(c, s)]
    needs = needs_of(procedures.code_named(given.code), sector, given.level)
    missing = choose(needs, candidates, mustering)
    place = Details(summary="", address=given.address, position=position)
    alike = [
        each
        for each in Situation.all_open(organisation_id, callouts)
        if not given.incident_id and is_alike(place, each.incident.details, procedures.alike_metres)
    ]
    return Proposal(sector, needs, missing, soonest_first(candidates), alike)


def _sector_at(organisation_id: str, position: Position | None) -> str:
    if position is None:
        return ""
    try:
        found = look_up(position.latitude, position.longitude, among=frozenset({organisation_id}))
    except Exception:
        # The general run card is better than no proposal.
        log.exception("the sector could not be looked up")
        return ""
    return found.sector.name if found.sector else ""


def _is_mustering(candidate: Candidate, standing: Standing) -> bool:
    """Alarmed and not yet confirmed, so that nobody knows who will be aboard."""
    callout = standing.callout
    is_gathering = callout and callout.state is CalloutState.ACTIVE and not candidate.is_pre_alerted
    return bool(is_gathering) and standing.state is UnitState.NOTIFIED and not lacking(candidate)


def _people_out(fleet: list[Standing]) -> set[str]:
    """Those who are aboard a unit that rolls, and those whom the ladder has rung in vain."""
    out: set[str] = set()
    for callout in (callout for each in fleet for callout in each.callouts):
        board = Board.load(*callout.subject)
        if board.needs_dispatcher():
            out.update(callout.alarmed_ids)
        elif callout.unit_state is UnitState.ACCEPTED or callout.unit_state.is_out:
            out.update(member.id for member in board.accepted())
    return out


def _candidates(
    organisation_id: str, fleet: list[Standing], position: Position | None, incident_id: str | None
) -> list[Candidate]:
    stations, out = {each.id: each for each in Station.all_of(organisation_id)}, _people_out(fleet)
    moment, zone = now(), Organisation.get(organisation_id).time_zone
    on_duty = (m for m in Member.all_of(organisation_id) if m.duty_at(moment, zone).is_on)
    free = {each.id: each for each in on_duty if each.id not in out}
    candidates, origins = [], []
    for standing in fleet:
        station = stations[standing.unit.station_id]
        candidate = _candidate(standing, station, free, incident_id)
        candidates.append(candidate)
        is_located = candidate.is_rolling and standing.fix
        if origin := standing.fix.position if is_located and standing.fix else station.position:
            origins.append((candidate, origin))
    if position:
        travels = travel_times([origin for _, origin in origins], position)
        for (candidate, _), travel in zip(origins, travels, strict=True):
            candidate.travel = travel
    return candidates


def _candidate(
    standing: Standing, station: Station, free: dict[str, Member], incident_id: str | None
) -> Candidate:
    unit, state = standing.unit, standing.state
    # Without a fresh position, it is safer to take the unit for home and empty.
    is_away = state.is_out or (state.is_available and state is not UnitState.AT_STATION)
    is_rolling = is_away and standing.fix is not None and standing.fix.is_fresh(now())
    minutes = USUAL_TURNOUT_MINUTES if station.turnout_minutes is None else station.turnout_minutes
    candidate = Candidate(
        unit=unit,
        on_duty=[free[each] for each in unit.crew_ids or station.member_ids if each in free],
        turnout_seconds=0 if is_rolling else minutes * 60,
        travel=None,
        is_rolling=is_rolling,
    )
    here = [each for each in standing.callouts if each.incident_id == incident_id]
    candidate.is_pre_alerted = any(each.is_pre_alert for each in here)
    if any(each.unit_state is UnitState.REFUSED for each in here):
        candidate.obstacles = [Obstacle.UNAVAILABLE]
    elif any(Board.load(*each.subject).needs_dispatcher() for each in here):
        candidate.obstacles = [Obstacle.SHORT_OF_CREW]
    elif here and not candidate.is_pre_alerted:
        candidate.is_sent = True
    elif len(here) < len(standing.callouts):
        candidate.obstacles = [Obstacle.BUSY]
    elif not standing.status.state.is_available:
        candidate.obstacles = [Obstacle.UNAVAILABLE]
    else:
        candidate.obstacles = lacking(candidate)
    return candidate
