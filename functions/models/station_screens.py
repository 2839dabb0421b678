"""A station's screen, and its board. An alarm's notes and raw text may name the caller."""

from datetime import datetime

from chalicelib.accounts.organisations import Organisation
from chalicelib.alarms.board import Board
from chalicelib.alarms.unit_state import UnitState
from chalicelib.core.runtime import now, runtime
from chalicelib.formats.coordinates import Position
from chalicelib.places.notes import NoteKind
from chalicelib.places.water_kinds import WaterKind
from chalicelib.rooms import station_board
from chalicelib.roster.stations import Station
from functions.models.accounts import MapOut, OrganisationOut
from functions.models.callouts import HeadcountOut
from functions.models.common import Output
from functions.models.roster import StationOut


class StationScreenOut(Output):
    id: str
    station_id: str
    name: str
    code_expires_at: datetime | None
    """Null once it is paired."""
    last_seen_at: datetime | None
    """To within five minutes."""


class ScreenPairingOut(Output):
    screen: StationScreenOut
    code: str
    url: str
    """The page, with the code in it."""


class ScreenTokenOut(Output):
    token: str


class ScreenPersonOut(Output):
    name: str
    is_driver: bool
    arrives_at: datetime | None = None


class ScreenUnitOut(Output):
    callsign: str
    unit_state: UnitState
    minimum_crew: HeadcountOut
    shortfall: HeadcountOut
    coming: list[ScreenPersonOut]
    """The soonest first, and then those who gave no time."""

    @classmethod
    def of(cls, board: Board) -> "ScreenUnitOut":
        coming = [
            ScreenPersonOut.pick(each, arrives_at=board.answers[each.id].arrives_at)
            for each in board.accepted()
        ]
        coming.sort(key=lambda each: (each.arrives_at is None, each.arrives_at, each.name))
        return cls.pick(board.callout, shortfall=board.shortfall(), coming=coming)


class ScreenNoteOut(Output):
    kind: NoteKind
    text: str


class ScreenWaterOut(Output):
    kind: WaterKind
    position: Position
    name: str
    reference: str
    address: str


class ScreenSurroundingsOut(Output):
    notes: list[ScreenNoteOut]
    """Hazards and access only."""
    water: list[ScreenWaterOut]
    """The nearest that work."""


class ScreenAlarmOut(Output):
    id: str
    raised_at: datetime
    updated_at: datetime | None
    is_test: bool
    is_pre_alert: bool
    is_uncertain: bool
    """Its reading cannot be relied on, and the crew must see the whole message on a phone."""
    summary: str
    address: str
    place: str
    hazards: str
    access: str
    position: Position | None
    surroundings: ScreenSurroundingsOut | None
    """Null if they could not be read."""
    units: list[ScreenUnitOut]

    @classmethod
    def of(cls, boards: list[Board]) -> "ScreenAlarmOut":
        first = boards[0].callout
        details = first.details
        shown = {"summary", "address", "place", "hazards", "access", "position"}
        return cls.pick(
            first,
            **details.model_dump(include=shown),
            is_uncertain=bool(details.raw_text or details.warnings),
            surroundings=station_board.surroundings_of(first.organisation_id, details.position),
            units=list(map(ScreenUnitOut.of, boards)),
        )


class ScreenStandDownOut(Output):
    callsign: str
    summary: str
    ended_at: datetime


class ScreenBoardOut(Output):
    now: datetime
    organisation: OrganisationOut
    station: StationOut
    map: MapOut
    alarms: list[ScreenAlarmOut]
    stand_downs: list[ScreenStandDownOut]
    on_duty: list[ScreenPersonOut]

    @classmethod
    def of(cls, station: Station) -> "ScreenBoardOut":
        organisation, settings = Organisation.get(station.organisation_id), runtime().settings
        return cls(
            organisation=OrganisationOut.pick(organisation),
            station=StationOut.pick(station),
            map=MapOut(tiles=settings.map_tiles, attribution=settings.map_attribution),
            alarms=list(map(ScreenAlarmOut.of, station_board.alarms_at(station))),
            stand_downs=[
                ScreenStandDownOut.pick(each, summary=each.details.summary)
                for each in station_board.stand_downs_at(station)
            ],
            on_duty=[
                ScreenPersonOut.pick(each, arrives_at=None)
                for each in station_board.on_duty_at(station, organisation.time_zone)
            ],
            now=now(),
        )
