"""The nights on which the clocks change. The moments expected are written out, in UTC."""

from datetime import UTC, datetime, timedelta
from itertools import pairwise
from typing import NamedTuple

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chalicelib.accounts.duty_entries import WeeklyPattern
from chalicelib.accounts.duty_plan import Duty, DutyPlan
from chalicelib.accounts.members import Member
from chalicelib.core.runtime import using
from tests.support.brigade import order
from tests.support.duty import no_warnings, plans, wait_until, weekly
from tests.support.worlds import embedded_only

MINUTE = timedelta(minutes=1)


class Night(NamedTuple):
    zone: str
    sunday: str
    on_the_clock: str
    """Five handovers between four drivers, from Saturday evening."""
    in_utc: str

    def _on(self, times):
        sunday = datetime.fromisoformat(self.sunday)
        read = (datetime.fromisoformat(f"{self.sunday}T{each}") for each in times.split())
        return [each - timedelta(days=each - sunday > timedelta(hours=15)) for each in read]

    @property
    def watches(self):
        return list(pairwise(self._on(self.on_the_clock)))

    @property
    def handovers(self):
        return [each.replace(tzinfo=UTC) for each in self._on(self.in_utc)]


TALLINN, SANTIAGO = "20:00 02:30 03:30 04:15 08:00", "20:00 23:30 00:00 00:30 08:00"
NIGHTS = {
    # At 01:00 UTC, 03:00 becomes 04:00.
    "tallinn-spring": Night(
        "Europe/Tallinn", "2036-03-30", TALLINN, "18:00 00:30 01:00 01:15 05:00"
    ),
    # At 01:00 UTC, 04:00 becomes 03:00.
    "tallinn-autumn": Night(
        "Europe/Tallinn", "2036-10-26", TALLINN, "17:00 23:30 00:30 02:15 06:00"
    ),
    # At 03:00 UTC, midnight becomes 23:00 on Saturday.
    "santiago-autumn": Night(
        "America/Santiago", "2036-04-06", SANTIAGO, "23:00 02:30 04:00 04:30 12:00"
    ),
    # At 04:00 UTC, midnight becomes 01:00, so the third watch never begins.
    "santiago-spring": Night(
        "America/Santiago", "2036-09-07", SANTIAGO, "00:00 03:30 04:00 04:00 11:00"
    ),
}
each_night = pytest.mark.parametrize("night", NIGHTS.values(), ids=NIGHTS)


def as_pattern(starts, ends):
    return {"patterns": [weekly([starts.isoweekday()], f"{starts:%H:%M}", f"{ends:%H:%M}")]}


def as_shift(starts, ends):
    return {"shifts": [{"starts": starts.isoformat(), "ends": ends.isoformat()}]}


def between_absences(starts, ends):
    around = ((starts - timedelta(days=2), starts), (ends, ends + timedelta(days=2)))
    absences = [{"starts": a.isoformat(), "ends": b.isoformat()} for a, b in around]
    return {"absences": absences, "otherwise_on_duty": True}


def four_drivers(brigade, night):
    no_warnings(brigade)
    brigade.admin.put("/v1/organisation", name="Saku", time_zone=night.zone, language="en")
    drivers = [brigade.enrol(name, skills=["driver"]) for name in "ABCD"]
    brigade.edit_unit(minimum_people=1, crew_ids=[each.id for each in drivers])
    return drivers


@embedded_only
@each_night
def test_every_minute_of_the_night_has_the_planned_crew(brigade, night):
    drivers, handovers = four_drivers(brigade, night), night.handovers
    organisation_id = brigade.admin.get("/v1/me")["organisation"]["id"]
    saturday = str(night.watches[0][0].date())
    for form in (as_pattern, as_shift, between_absences):
        for driver, watch in zip(drivers, night.watches, strict=True):
            plans(brigade, driver, **form(*watch))
        with using(brigade.world.runtime):
            stored = Member.get_many(organisation_id, [each.id for each in drivers])
        path = f"/v1/stations/{brigade.station_id}/roster"
        roster = brigade.admin.get(path, first_day=saturday, days=2)
        shown = [
            (each["name"], *map(datetime.fromisoformat, (span["start"], span["end"])))
            for each in roster["members"]
            for span in each["spans"]
            if span["duty"] == "on" and each["name"] in "ABCD"
        ]
        planned = [(name, *span) for name, span in zip("ABCD", pairwise(handovers), strict=True)]

        assert shown == [each for each in planned if each[1] < each[2]]
        [crewed] = [each for each in roster["units"][0]["spans"] if each["is_crewed"]]
        assert crewed["people"] == 1
        assert datetime.fromisoformat(crewed["start"]) == handovers[0]
        assert datetime.fromisoformat(crewed["end"]) == handovers[-1]
        for minute in range(-60, 15 * 60):
            moment = handovers[0] + minute * MINUTE
            on_duty = [each.name for each in stored if each.duty_at(moment, night.zone).is_on]
            assert on_duty == [name for name, start, end in planned if start <= moment < end]


@pytest.mark.slow
@embedded_only
@each_night
def test_alarms_on_either_side_of_each_handover_reach_only_whose_watch_it_is(brigade, night):
    drivers = four_drivers(brigade, night)
    for driver, watch in zip(drivers, night.watches, strict=True):
        plans(brigade, driver, **as_pattern(*watch))

    for driver, (start, end) in zip(drivers, pairwise(night.handovers), strict=True):
        for moment in (start, end - MINUTE) if start < end else ():
            wait_until(brigade, moment)
            callout = brigade.gets_mail(order(summary=f"FIRE {moment:%H%M}"))
            driver.phone.expect_sms("ALARM")
            assert brigade.unexpected_messages() == []
            brigade.chief.closes(callout)
            brigade.ignore_messages()


@settings(derandomize=True, deadline=None, max_examples=20)
@given(
    st.sampled_from(list(NIGHTS.values())),
    st.sets(st.sampled_from(range(-120, 300, 10)), min_size=2, max_size=6),
)
def test_watches_that_go_round_the_clock_have_one_person_whenever_they_change(night, minutes):
    times = [(datetime(2036, 1, 2) + each * MINUTE).time() for each in sorted(minutes)]  # noqa: DTZ001
    crew = [
        DutyPlan(patterns=[WeeklyPattern(weekdays=[*range(1, 8)], starts=starts, ends=ends)])
        for starts, ends in pairwise([*times, times[0]])
    ]

    for step in range(0, 13 * 60, 10):
        moment = night.handovers[0] + step * MINUTE
        duties = [each.duty_at(moment, night.zone, switch_is_on=False) for each in crew]
        assert duties.count(Duty.ON) == 1
