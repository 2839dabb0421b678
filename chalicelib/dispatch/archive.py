"""Finding incidents, open or ended."""

from contextlib import suppress
from typing import Annotated

from pydantic import AwareDatetime, Field

from chalicelib.alarms.board import open_callouts
from chalicelib.alarms.callout import Callout, CalloutListing
from chalicelib.citizens.profile import Point
from chalicelib.core.change import Change, retry_on_conflict, save
from chalicelib.core.clock import sortable
from chalicelib.core.inputs import Input, Line
from chalicelib.core.owned import OwnedRecord
from chalicelib.core.paging import Paged, newest_first
from chalicelib.core.store import LAST_CHARACTER, WriteConflictError
from chalicelib.dispatch.run_cards import name_key
from chalicelib.dispatch.situation import Situation
from chalicelib.dispatch.tasks import ListEarlierIncidents
from chalicelib.incidents.incident import Incident
from chalicelib.incidents.states import IncidentState

_READ_AT_ONCE = 200
_MOST_READS = 5
_LISTED_PER_JOB = 50


class IncidentSearchIn(Input):
    since: AwareDatetime | None = None
    until: AwareDatetime | None = None
    code: Line = ""
    """With those below it: 10-0 also finds 10-0-1."""
    states: Annotated[list[IncidentState], Field(max_length=len(IncidentState))] = []
    words: Line = ""
    """Each must be in the summary, the address, the place or the centre's reference."""
    near: Point | None = None
    within_metres: Annotated[float, Field(gt=0, le=500_000)] = 1000
    cursor: Annotated[str, Field(pattern=r"^[0-9A-Za-z#]{1,100}$")] | None = None
    limit: Annotated[int, Field(ge=1, le=200)] = 50

    def finds(self, situation: Situation) -> bool:
        details, near = situation.incident.details, self.near.position() if self.near else None
        text = name_key(
            f"{details.summary} {details.address} {details.place} {details.reference or ''}"
        )
        return (
            (not self.states or situation.state in self.states)
            and _is_under(situation.incident.code, self.code)
            and all(word in text for word in name_key(self.words).split())
            and (
                not near
                or bool(details.position and near.metres_to(details.position) <= self.within_metres)
            )
        )


def _is_under(code: str, wanted: str) -> bool:
    own, above = name_key(code), name_key(wanted)
    return not above or (own.startswith(above) and not own[len(above) : len(above) + 1].isalnum())


def search(organisation_id: str, given: IncidentSearchIn) -> Paged[Situation]:
    """Newest first. It reads a thousand at most, so a short page may still have a next one."""
    _list_earlier_once(organisation_id)
    callouts, found = open_callouts(organisation_id), list[Situation]()
    cursor = given.cursor or (sortable(given.until) + LAST_CHARACTER if given.until else None)
    for _ in range(_MOST_READS):
        archive = [Incident.archive_of(organisation_id)]
        page = newest_first(Incident, archive, cursor, _READ_AT_ONCE, on_index=True)
        for situation in Situation.of_each(page.items, callouts):
            incident = situation.incident
            if given.since and incident.received_at < given.since:
                return Paged(found, None)
            if len(found) == given.limit:
                return Paged(found, incident.place_in_archive)
            if given.finds(situation):
                found.append(situation)
        if (cursor := page.next_cursor) is None:
            break
    return Paged(found, cursor)


class ArchiveMark(OwnedRecord):
    """Says that the incidents stored before there was an archive have been put in it."""

    KIND = "archive mark"


def _list_earlier_once(organisation_id: str) -> None:
    if ArchiveMark.get_or_none(organisation_id, organisation_id) is None:
        change = Change()
        change.save(ArchiveMark(organisation_id=organisation_id, id=organisation_id))
        change.enqueue(ListEarlierIncidents(organisation_id=organisation_id))
        with suppress(WriteConflictError):
            change.commit()


def list_earlier_incidents(task: ListEarlierIncidents) -> None:
    log = [CalloutListing.partition_of(task.organisation_id)]
    page = newest_first(CalloutListing, log, task.cursor, _LISTED_PER_JOB, on_index=True)
    for callout in Callout.get_many(task.organisation_id, (each.id for each in page.items)):
        _list(callout)
    if page.next_cursor:
        change = Change()
        change.enqueue(task.model_copy(update={"cursor": page.next_cursor}))
        change.commit()


@retry_on_conflict
def _list(callout: Callout) -> None:
    """Saving an incident is what puts it in the index."""
    if incident := Incident.get_or_none(callout.organisation_id, callout.incident_id):
        if callout.id not in incident.callout_ids:
            incident.earlier_callout_ids.insert(0, callout.id)
        save(incident)
