"""What a station's screen shows. Anyone who walks into the garage can read it."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime, timedelta

from chalicelib.accounts.members import Member
from chalicelib.alarms.board import Board
from chalicelib.alarms.callout import Callout, CalloutListing, CalloutState, OpenCallout
from chalicelib.core.paging import newest_first
from chalicelib.core.runtime import now
from chalicelib.core.telemetry import log
from chalicelib.formats.coordinates import Position
from chalicelib.places.notes import NoteKind, PlaceNote, notes_near
from chalicelib.places.water import WaterSource, nearest_water
from chalicelib.roster.stations import MAX_UNITS, Station

# Long enough for those who were already on their way to the station.
STAND_DOWN_SHOWN_FOR = timedelta(minutes=15)

_PUBLIC_NOTES = (NoteKind.HAZARD, NoteKind.ACCESS)
_WATER_LISTED = 3


@dataclass(frozen=True)
class Surroundings:
    notes: list[PlaceNote]
    water: list[WaterSource]


def alarms_at(station: Station) -> list[list[Board]]:
    """Units with the same order are one alarm. Orders, pre-alerts, tests; each newest first."""
    entries = (e for e in OpenCallout.all_of(station.organisation_id) if e.station_id == station.id)
    boards = [b for entry in entries if (b := Board.find(*entry.subject)) and b.callout.is_open]
    alarms: dict[tuple[str, bool, str], list[Board]] = defaultdict(list)
    for board in sorted(boards, key=lambda each: each.callout.raised_at):
        callout = board.callout
        told = callout.details.model_dump_json(exclude={"notes", "raw_text", "warnings"})
        alarms[callout.incident_id, callout.is_pre_alert, told].append(board)
    return sorted(alarms.values(), key=lambda each: _urgency(each[0].callout), reverse=True)


def _urgency(callout: Callout) -> tuple[bool, bool, datetime]:
    return not callout.is_test, not callout.is_pre_alert, callout.raised_at


def stand_downs_at(station: Station) -> list[Callout]:
    """Leaves out a unit that has been alarmed again since."""
    partition = CalloutListing.partition_of(station.organisation_id, station.id)
    ids = [each.id for each in newest_first(CalloutListing, [partition], None, MAX_UNITS).items]
    latest = {each.unit_id: each for each in Callout.get_many(station.organisation_id, ids[::-1])}
    return [
        each
        for each in latest.values()
        if each.state is CalloutState.CANCELLED
        and not each.is_test
        and each.ended_at
        and now() - each.ended_at < STAND_DOWN_SHOWN_FOR
    ]


def on_duty_at(station: Station, time_zone: str) -> list[Member]:
    members, moment = Member.get_many(station.organisation_id, station.member_ids), now()
    on_duty = (each for each in members if each.duty_at(moment, time_zone).is_on)
    return sorted(on_duty, key=lambda each: (not each.is_driver, each.name))


def surroundings_of(organisation_id: str, position: Position | None) -> Surroundings | None:
    """None if they could not be read, which must not keep the alarm off the wall."""
    if position is None:
        return Surroundings([], [])
    try:
        notes = notes_near(organisation_id, position)
        water = nearest_water(organisation_id, position, _WATER_LISTED, counts_only_working=True)
    except Exception:
        log.exception("the surroundings of an alarm could not be read")
        return None
    return Surroundings(
        [each for each in notes if each.kind in _PUBLIC_NOTES],
        [each for each in water if each.is_working],
    )
