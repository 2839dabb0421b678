"""What a duty plan is made of. Times with no offset are the organisation's local time."""

from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from typing import Annotated, Literal

from pydantic import (
    AfterValidator,
    BaseModel,
    ConfigDict,
    Field,
    NaiveDatetime,
    ValidationInfo,
    field_validator,
)

from chalicelib.core.text import clip, one_line

Level = Literal["on", "standby"]

_LONGEST_REMARK = 80


def _whole_minute(given: time) -> time:
    if given.tzinfo or given.second or given.microsecond:
        raise ValueError("must be a local time in hours and minutes, such as 18:00")
    return given


def _plausible(given: datetime) -> datetime:
    if not 2000 <= given.year < 2200:
        raise ValueError("must be in a year from 2000 to 2199")
    _whole_minute(given.time())
    return given


def as_remark(text: str) -> str:
    """Tidying can lengthen a text, and one that is stored too long would not open again."""
    return clip(one_line(text), _LONGEST_REMARK) if text else text


ClockTime = Annotated[time, AfterValidator(_whole_minute)]
WallTime = Annotated[NaiveDatetime, AfterValidator(_plausible)]
Remark = Annotated[str, Field(max_length=_LONGEST_REMARK), AfterValidator(as_remark)]


class _Entry(BaseModel):
    model_config = ConfigDict(extra="forbid", hide_input_in_errors=True)


class WeeklyPattern(_Entry):
    """It begins on each of `weekdays`, where 1 is Monday and 7 Sunday.

    It ends when the clock next reads `ends`, and `extra_days` later still.
    """

    weekdays: Annotated[list[Annotated[int, Field(ge=1, le=7)]], Field(min_length=1, max_length=7)]
    starts: ClockTime
    ends: ClockTime
    extra_days: Annotated[int, Field(ge=0, le=6)] = 0
    level: Level = "on"

    def occurrences(self, first: date, last: date) -> Iterator[tuple[datetime, datetime]]:
        """Those that touch these days."""
        days_long = self.extra_days + (self.ends <= self.starts)
        for ordinal in range(first.toordinal() - days_long, last.toordinal() + 1):
            day = date.fromordinal(ordinal)
            if day.isoweekday() in self.weekdays:
                last_day = day + timedelta(days_long)
                yield datetime.combine(day, self.starts), datetime.combine(last_day, self.ends)


class Dated(_Entry):
    starts: WallTime
    ends: WallTime
    note: Remark = ""

    @field_validator("ends")
    @classmethod
    def _after_the_start(cls, ends: datetime, given: ValidationInfo) -> datetime:
        if "starts" in given.data and ends <= given.data["starts"]:
            raise ValueError("must be after the start")
        return ends


class Shift(Dated):
    level: Level = "on"


class Absence(Dated):
    pass


class DutyOverride(BaseModel):
    level: Literal["off", "on", "standby"]
    since: datetime
    until: datetime | None
    """With none, it holds until the switch is next used."""
    turned_switch_off: bool = False
    """Switching on again must then undo that too."""


class CheckIn(BaseModel):
    station_id: str
    level: Level
    since: datetime
    until: datetime
