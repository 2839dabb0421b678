"""All that reports need of one ended callout. It names nobody and no place."""

from datetime import datetime
from enum import StrEnum

from pydantic import BaseModel

from chalicelib.alarms.callout import CalloutListing
from chalicelib.alarms.delivery import Channel
from chalicelib.core.clock import sortable
from chalicelib.core.records import Record
from chalicelib.core.store import Key


class Figure(StrEnum):
    ALARM = "alarm"
    FIRST_ANSWER = "first_answer"
    FULL_CREW = "full_crew"
    TURNOUT = "turnout"
    ARRIVAL = "arrival"


class ChannelUse(BaseModel):
    """Counts people, however often each was tried."""

    tried: int = 0
    failed: int = 0
    seconds: list[float] = []
    """From sending to confirmed delivery, for each person for whom it was confirmed."""


class ReportLine(Record):
    KIND = "report line"

    organisation_id: str
    callout_id: str
    raised_at: datetime
    made_at: datetime
    good_until: datetime | None = None
    """Set while a receipt may still come, or the desk may still change the incident's code."""
    is_counted: bool = False
    """A test or a pre-alert has a line too, so that it is read only once."""
    incident_id: str = ""
    station_id: str = ""
    callsign: str = ""
    code: str = ""
    was_stood_down: bool = False
    seconds: dict[Figure, float] = {}
    """A figure that is not known is absent."""
    channels: dict[Channel, ChannelUse] = {}

    def listing(self) -> CalloutListing:
        return CalloutListing(
            organisation_id=self.organisation_id,
            id=self.callout_id,
            station_id=self.station_id,
            raised_at=self.raised_at,
        )

    @staticmethod
    def partition_of(organisation_id: str) -> str:
        return f"REPORT LINES#{organisation_id}"

    def key(self) -> Key:
        """Sorted like the callout's listing, so that one range finds both."""
        place = f"{sortable(self.raised_at)}#{self.callout_id}"
        return Key(self.partition_of(self.organisation_id), place)
