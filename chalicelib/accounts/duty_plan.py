"""When a member is on duty."""

from collections import Counter
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from enum import StrEnum
from itertools import pairwise
from typing import NamedTuple

from pydantic import BaseModel

from chalicelib.accounts.duty_entries import Absence, CheckIn, DutyOverride, Shift, WeeklyPattern
from chalicelib.accounts.wall_clock import moment_of, wall_time
from chalicelib.core.faults import report_fault

# So that this week's roster still shows its first days.
PAST_KEPT_FOR = timedelta(days=7)

_NEVER = datetime.max.replace(tzinfo=UTC)
# More than any clock is put back by.
_SLACK = timedelta(hours=3)


class Duty(StrEnum):
    ABSENT = "absent"
    """Off, and not to be asked as a reserve either."""
    OFF = "off"
    ON = "on"
    STANDBY = "standby"
    """On, and opening an alarm accepts it."""

    @property
    def is_on(self) -> bool:
        return self in (Duty.ON, Duty.STANDBY)


class DutyReason(StrEnum):
    """In the order of precedence."""

    OVERRIDE = "override"
    CHECK_IN = "check_in"
    ABSENCE = "absence"
    SHIFT = "shift"
    PATTERN = "pattern"
    SWITCH = "switch"


class Span(NamedTuple):
    start: datetime
    end: datetime
    duty: Duty
    reason: DutyReason
    note: str = ""


Ruling = tuple[Duty, DutyReason]

_PRECEDENCE = [(duty, reason) for reason in DutyReason for duty in reversed(Duty)]
_RANKS = {ruling: rank for rank, ruling in enumerate(_PRECEDENCE)}
_AWAY = (Duty.ABSENT, DutyReason.ABSENCE)


def _prevailing(rulings: set[Ruling]) -> Ruling:
    first = min(rulings, key=_RANKS.__getitem__)
    # Going off duty while absent must not make a reserve of anyone.
    return _AWAY if first[0] is Duty.OFF and _AWAY in rulings else first


def _by_switch(*, is_on: bool) -> Ruling:
    return Duty.ON if is_on else Duty.OFF, DutyReason.SWITCH


class DutyPlan(BaseModel):
    patterns: list[WeeklyPattern] = []
    shifts: list[Shift] = []
    absences: list[Absence] = []
    override: DutyOverride | None = None
    check_in: CheckIn | None = None
    revision: int = 0
    """An edit names the one that it replaces."""

    @property
    def has_entries(self) -> bool:
        return bool(self.patterns or self.shifts or self.absences)

    def duty_at(self, moment: datetime, time_zone: str, *, switch_is_on: bool) -> Duty:
        """It is on the alarm's path, so it never raises. In doubt, the member is alarmed."""
        try:
            near = self.entries(moment, moment, time_zone)
            rulings = {(each.duty, each.reason) for each in near if each.start <= moment < each.end}
        except Exception as error:  # noqa: BLE001
            report_fault("a duty plan could not be read", error)
            return Duty.ON
        return _prevailing(rulings | {_by_switch(is_on=switch_is_on)})[0]

    def spans(
        self, start: datetime, end: datetime, time_zone: str, *, switch_is_on: bool
    ) -> list[Span]:
        """What prevails, without a break from `start` to `end`."""
        steps: dict[datetime, list[tuple[Ruling, int]]] = {start: [], end: []}
        for each in self.entries(start, end, time_zone):
            if each.start < end and each.end > start:
                steps.setdefault(max(each.start, start), []).append(((each.duty, each.reason), 1))
                steps.setdefault(min(each.end, end), []).append(((each.duty, each.reason), -1))
        in_force = Counter([_by_switch(is_on=switch_is_on)])
        spans: list[Span] = []
        for since, until in pairwise(sorted(steps)):
            for ruling, step in steps[since]:
                in_force[ruling] += step
            ruling = _prevailing({each for each, count in in_force.items() if count})
            goes_on = spans and (spans[-1].duty, spans[-1].reason) == ruling
            spans.append(Span(spans.pop().start if goes_on else since, until, *ruling))
        return spans

    def entries(self, start: datetime, end: datetime, time_zone: str) -> Iterator[Span]:
        """Everything in or near this time, whether it prevails or not."""
        if held := self.override:
            yield Span(held.since, held.until or _NEVER, Duty(held.level), DutyReason.OVERRIDE)
        if there := self.check_in:
            yield Span(there.since, there.until, Duty(there.level), DutyReason.CHECK_IN)
        if not self.has_entries:
            return
        first, last = wall_time(start, time_zone) - _SLACK, wall_time(end, time_zone) + _SLACK

        def placed(starts: datetime, ends: datetime, ruling: Ruling, note: str = "") -> Span:
            return Span(moment_of(starts, time_zone), moment_of(ends, time_zone), *ruling, note)

        for dated in (*self.absences, *self.shifts):
            if dated.starts <= last and dated.ends >= first:
                ruling = (
                    (Duty(dated.level), DutyReason.SHIFT) if isinstance(dated, Shift) else _AWAY
                )
                yield placed(dated.starts, dated.ends, ruling, dated.note)
        for pattern in self.patterns:
            ruling = Duty(pattern.level), DutyReason.PATTERN
            for starts, ends in pattern.occurrences(first.date(), last.date()):
                yield placed(starts, ends, ruling)

    def prune(self, moment: datetime, time_zone: str) -> None:
        oldest = wall_time(moment - PAST_KEPT_FOR, time_zone)
        self.shifts = [each for each in self.shifts if each.ends > oldest]
        self.absences = [each for each in self.absences if each.ends > oldest]
        self.override, self.check_in = self.override_at(moment), self.check_in_at(moment)

    def override_at(self, moment: datetime) -> DutyOverride | None:
        held = self.override
        return held if held and moment < (held.until or _NEVER) else None

    def check_in_at(self, moment: datetime) -> CheckIn | None:
        return self.check_in if self.check_in and moment < self.check_in.until else None
