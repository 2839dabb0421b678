"""An incident with its open callouts: how it stands, and the one way to save a change to it."""

from collections import defaultdict
from dataclasses import dataclass

from chalicelib.alarms.board import open_callouts
from chalicelib.alarms.callout import Callout
from chalicelib.alarms.unit_state import UnitState
from chalicelib.core import events
from chalicelib.core.change import Change
from chalicelib.core.errors import NotFoundError
from chalicelib.core.history import Happening, note
from chalicelib.dispatch.errors import IncidentEndedError
from chalicelib.incidents.incident import HeldIncident, Incident
from chalicelib.incidents.states import IncidentState
from chalicelib.live.announcements import announce


@dataclass(frozen=True)
class Situation:
    incident: Incident
    callouts: list[Callout]

    @classmethod
    def load(cls, organisation_id: str, incident_id: str) -> "Situation":
        # The incident first: a callout raised in between then shows as a conflict on it.
        incident = Incident.get(organisation_id, incident_id)
        if not incident.has_begun:
            raise NotFoundError("There is no such incident.")
        return cls.of_each([incident], open_callouts(organisation_id))[0]

    @classmethod
    def load_open(cls, organisation_id: str, incident_id: str) -> "Situation":
        situation = cls.load(organisation_id, incident_id)
        if situation.incident.merged_into_id:
            raise IncidentEndedError("This incident has been merged into another.")
        if not situation.state.is_open:
            raise IncidentEndedError("This incident has ended. Reopen it first.")
        return situation

    @classmethod
    def of_each(cls, incidents: list[Incident], callouts: list[Callout]) -> list["Situation"]:
        by_incident = defaultdict(list)
        for callout in callouts:
            by_incident[callout.incident_id].append(callout)
        return [cls(each, by_incident[each.id]) for each in incidents]

    @classmethod
    def all_open(cls, organisation_id: str, callouts: list[Callout]) -> list["Situation"]:
        """Newest first."""
        ids = [each.id for each in HeldIncident.all_of(organisation_id)]
        incidents = Incident.get_many(organisation_id, [*ids, *(c.incident_id for c in callouts)])
        incidents.sort(key=lambda each: each.received_at, reverse=True)
        return [each for each in cls.of_each(incidents, callouts) if each.state.is_open]

    @property
    def state(self) -> IncidentState:
        if self.incident.state:
            return self.incident.state
        if any(UnitState.ON_SCENE in each.state_times for each in self.callouts):
            return IncidentState.IN_PROGRESS
        return IncidentState.MOBILISING if self.callouts else IncidentState.CLOSED

    def move(self, change: Change, state: IncidentState, by: str | None, reason: str = "") -> None:
        if state is not self.state:
            note(
                change,
                self.incident.subject,
                Happening.INCIDENT_MOVED,
                by,
                state=state,
                text=reason,
            )
            data = {"incident_id": self.incident.id, "since": change.at.isoformat()}
            events.emit(change, self.incident.organisation_id, f"incident.{state}", **data)
        self.incident.state = state
        self.incident.ended_at = None if state.is_open else change.at

    def hold(self) -> None:
        """From now on it waits for a dispatcher to end it."""
        self.incident.state = self.state

    def keep_listed(self, change: Change) -> None:
        entry = HeldIncident.get_or_none(*self.incident.subject)
        if self.incident.is_held and entry is None:
            organisation_id, incident_id = self.incident.subject
            change.save(HeldIncident(organisation_id=organisation_id, id=incident_id))
        elif entry and not self.incident.is_held:
            change.remove(entry)

    def show(self, change: Change, *member_ids: str) -> None:
        """To the desk, to whoever has a task in it, and to the desks of its partners."""
        incident = self.incident
        topics = [*member_ids, *(each.member_id for each in incident.errands)]
        announce(change, incident.organisation_id, "incidents", topics, incident.id)
        for partner in incident.partners:
            announce(change, partner.organisation_id, "incidents", (), partner.incident_id)

    def save(self, change: Change, *member_ids: str) -> None:
        change.save(self.incident)
        self.keep_listed(change)
        self.show(change, *member_ids)

    def commit(self, change: Change, *member_ids: str) -> None:
        self.save(change, *member_ids)
        change.commit()
