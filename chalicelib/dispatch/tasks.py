"""The work that follows from a change to an incident."""

from chalicelib.core.jobs import Task
from chalicelib.core.ports import Lane


class EndCallouts(Task):
    """Of an incident that has ended. One commit could not hold the word to all their crews."""

    KIND = "end_callouts"

    callout_ids: list[str]
    is_over: bool
    """The work was done, and was not called off."""
    by: str


class ShareEdit(Task):
    """With an organisation that helps. The ids are those of its own incident."""

    KIND = "share_edit"

    incident_id: str
    fields: list[str]


class ListEarlierIncidents(Task):
    KIND = "list_earlier_incidents"
    LANE = Lane.ROUTINE

    cursor: str | None = None
