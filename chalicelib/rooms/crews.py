"""Who takes part in an incident: its dispatchers, and the crews that attend it."""

from dataclasses import dataclass

from chalicelib.accounts.members import COMMANDERS, Caller
from chalicelib.alarms.board import Board
from chalicelib.core.change import Change
from chalicelib.core.errors import NotFoundError
from chalicelib.incidents.incident import Incident
from chalicelib.live.announcements import Subject, announce


@dataclass(frozen=True)
class Attendance:
    caller: Caller
    incident: Incident
    boards: list[Board]

    @classmethod
    def of(cls, caller: Caller, incident_id: str) -> "Attendance":
        incident = Incident.get(caller.organisation_id, incident_id)
        found = (
            Board.find(caller.organisation_id, each)
            for each in incident.latest_callout_ids.values()
        )
        attendance = cls(caller, incident, list(filter(None, found)))
        if not attendance.is_dispatcher and not attendance.own_boards:
            raise NotFoundError("There is no such incident among those that you attend.")
        return attendance

    @property
    def is_dispatcher(self) -> bool:
        return self.caller.has_any(COMMANDERS)

    @property
    def own_boards(self) -> list[Board]:
        """Whoever was alarmed and has not declined."""
        return [board for board in self.boards if self.caller.id in board.listener_ids()]

    @property
    def is_open(self) -> bool:
        return self.incident.is_held or any(board.callout.is_open for board in self.boards)

    @property
    def units(self) -> dict[str, str]:
        return {board.callout.unit_id: board.callout.callsign for board in self.boards}

    @property
    def people(self) -> dict[str, str]:
        crews = ((board.callout.crew, set(board.listener_ids())) for board in self.boards)
        return {each.id: each.name for crew, ids in crews for each in crew if each.id in ids}

    def show(self, change: Change, changed: Subject) -> None:
        stations = [board.callout.station_id for board in self.boards]
        announce(change, self.incident.organisation_id, changed, stations, self.incident.id)
