"""Who did what, and when, kept per subject."""

import time
from collections.abc import Iterable, Sequence
from datetime import datetime
from enum import StrEnum

from chalicelib.core.change import Change
from chalicelib.core.clock import sortable
from chalicelib.core.ids import new_id
from chalicelib.core.paging import Paged, newest_first
from chalicelib.core.records import Record
from chalicelib.core.store import Key


class Happening(StrEnum):
    CREATED = "created"
    EDITED = "edited"
    REMOVED = "removed"
    INVITED = "invited"
    INVITATION_WITHDRAWN = "invitation_withdrawn"
    JOINED = "joined"
    WENT_ON_DUTY = "went_on_duty"
    WENT_OFF_DUTY = "went_off_duty"
    DEVICE_ADDED = "device_added"
    DEVICE_REMOVED = "device_removed"
    SECRET_ISSUED = "secret_issued"  # noqa: S105
    FELL_SILENT = "fell_silent"
    QUARANTINED = "quarantined"
    RELEASED = "released"
    DISMISSED = "dismissed"
    RAISED = "raised"
    REPEATED = "repeated"
    UPDATED = "updated"
    REPORTED = "reported"
    LEFT_OUT_OFF_DUTY = "left_out_off_duty"
    NOBODY_ON_DUTY = "nobody_on_duty"
    SENT = "sent"
    NOT_SENT = "not_sent"
    RECEIVED = "received"
    ACCEPTED = "accepted"
    DECLINED = "declined"
    UNANSWERED = "unanswered"
    CONFIRMED = "confirmed"
    SOURCE_TOLD = "source_told"
    SOURCE_NOT_TOLD = "source_not_told"
    CLOSED = "closed"
    CANCELLED = "cancelled"
    DEMANDED = "demanded"
    OFFERED = "offered"
    ANSWERED = "answered"
    RETURNED = "returned"
    OVERFLOWED = "overflowed"
    HANDED_OVER = "handed_over"
    INTERPRETER_CALLED = "interpreter_called"
    NOTICE_SENT = "notice_sent"
    CALLER_LEFT = "caller_left"
    ENDED = "ended"
    CALLED_BACK = "called_back"
    ERASED = "erased"
    LINK_SENT = "link_sent"
    ENTERED_ROOM = "entered_room"
    LEFT_ROOM = "left_room"
    ROUTING_CHANGED = "routing_changed"
    RECORDINGS_SEARCHED = "recordings_searched"
    RECORDING_OPENED = "recording_opened"
    RECORDING_ERASED = "recording_erased"
    INCIDENT_OPENED = "incident_opened"
    INCIDENT_EDITED = "incident_edited"
    INCIDENT_MOVED = "incident_moved"
    LOGGED = "logged"
    MERGED = "merged"
    PRE_ALERTED = "pre_alerted"
    UNIT_MOVED = "unit_moved"
    TOOK_VEHICLE = "took_vehicle"
    LEFT_VEHICLE = "left_vehicle"
    TASK_GIVEN = "task_given"
    TASK_FINISHED = "task_finished"
    TASK_WITHDRAWN = "task_withdrawn"
    HELP_ASKED = "help_asked"
    HELP_ACCEPTED = "help_accepted"
    HELP_REFUSED = "help_refused"
    HELP_WITHDRAWN = "help_withdrawn"
    EQUIPMENT_USED = "equipment_used"
    PASSED_TO = "passed_to"
    ESCALATED = "escalated"
    DUTY_PLANNED = "duty_planned"
    CHECKED_IN = "checked_in"
    CHECKED_OUT = "checked_out"
    GAP_FOUND = "gap_found"
    VOLUNTEERS_CALLED = "volunteers_called"
    VOLUNTEERED = "volunteered"


class HistoryEntry(Record):
    KIND = "history entry"

    organisation_id: str
    subject_id: str
    at: datetime
    tiebreak: str
    what: Happening
    by: str | None
    """A member's or source's name at the time; None when Rebato acted by itself."""
    about: list[str]
    facts: dict[str, str]

    def key(self) -> Key:
        partition = _partition(self.organisation_id, self.subject_id)
        return Key(partition, f"{sortable(self.at)}#{self.tiebreak}")


def _partition(organisation_id: str, subject_id: str) -> str:
    return f"HISTORY#{organisation_id}#{subject_id}"


def note(
    change: Change,
    subject: tuple[str, str],
    what: Happening,
    by: str | None = None,
    about: Sequence[str] = (),
    **facts: str,
) -> None:
    """Adds an entry to the change. `subject` is the organisation's id and the subject's."""
    change.save(
        HistoryEntry(
            organisation_id=subject[0],
            subject_id=subject[1],
            at=change.at,
            # Entries of one millisecond keep the order in which they were written.
            tiebreak=f"{time.monotonic_ns():020}{new_id()[:6]}",
            what=what,
            by=by,
            about=list(about),
            facts=facts,
        )
    )


def history_of(subject: tuple[str, str], cursor: str | None, limit: int) -> Paged[HistoryEntry]:
    return joint_history([subject], cursor, limit)


def joint_history(
    subjects: Iterable[tuple[str, str]], cursor: str | None, limit: int
) -> Paged[HistoryEntry]:
    return newest_first(HistoryEntry, [_partition(*each) for each in subjects], cursor, limit)
