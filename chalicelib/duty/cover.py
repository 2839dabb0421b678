"""The rule: how many of a unit's crew are on duty, and when they are too few."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from itertools import pairwise
from typing import NamedTuple

from chalicelib.accounts.duty_plan import Duty, Span
from chalicelib.accounts.members import Member
from chalicelib.roster.units import Unit

LOOK_AHEAD = timedelta(days=7)


class Cover(NamedTuple):
    start: datetime
    end: datetime
    people: int
    drivers: int
    missing_people: int
    """The missing drivers are among them."""
    missing_drivers: int

    @property
    def is_crewed(self) -> bool:
        return not self.missing_people

    @classmethod
    def of(cls, unit: Unit, start: datetime, end: datetime, people: int, drivers: int) -> "Cover":
        no_drivers = max(unit.minimum_crew.drivers - drivers, 0)
        no_people = max(unit.minimum_crew.people - people, no_drivers)
        return cls(start, end, people, drivers, no_people, no_drivers)


@dataclass
class Period:
    """Works out each member's duty once, however many units they serve."""

    start: datetime
    end: datetime
    time_zone: str
    _spans: dict[str, list[Span]] = field(default_factory=dict)

    def duty_of(self, member: Member) -> list[Span]:
        if member.id not in self._spans:
            self._spans[member.id] = member.duty_spans(self.start, self.end, self.time_zone)
        return self._spans[member.id]

    def cover(self, unit: Unit, crew: Iterable[Member]) -> list[Cover]:
        steps = {self.start: [0, 0], self.end: [0, 0]}
        for member in crew:
            drives = unit.may_be_driven_by(member)
            for span in self.duty_of(member):
                if span.duty.is_on:
                    for moment, sign in ((span.start, 1), (span.end, -1)):
                        step = steps.setdefault(moment, [0, 0])
                        step[0] += sign
                        step[1] += sign * drives
        covers: list[Cover] = []
        people = drivers = 0
        for since, until in pairwise(sorted(steps)):
            people, drivers = people + steps[since][0], drivers + steps[since][1]
            goes_on = covers and steps[since] == [0, 0]
            start = covers.pop().start if goes_on else since
            covers.append(Cover.of(unit, start, until, people, drivers))
        return covers

    def would_help(self, member: Member, unit: Unit, covers: Iterable[Cover]) -> bool:
        """They are not absent, and are off duty at a time when the unit lacks someone like them."""
        spans, drives = self.duty_of(member), unit.may_be_driven_by(member)
        wanting = [c for c in covers if c.missing_people > (0 if drives else c.missing_drivers)]
        return all(span.duty is not Duty.ABSENT for span in spans) and any(
            span.duty is Duty.OFF and span.start < cover.end and cover.start < span.end
            for span in spans
            for cover in wanting
        )


class Gap(NamedTuple):
    start: datetime
    end: datetime
    missing_people: int
    """At its worst."""
    missing_drivers: int


def gaps_in(covers: Iterable[Cover]) -> list[Gap]:
    gaps: list[Gap] = []
    for cover in covers:
        if cover.is_crewed:
            continue
        gap = Gap(cover.start, cover.end, cover.missing_people, cover.missing_drivers)
        if gaps and gaps[-1].end == gap.start:
            begun = gaps.pop()
            people = max(begun.missing_people, gap.missing_people)
            gap = Gap(begun.start, gap.end, people, max(begun.missing_drivers, gap.missing_drivers))
        gaps.append(gap)
    return gaps
