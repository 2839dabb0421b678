"""Telling chiefs of gaps: each morning for the week, and after a change for the next day."""

from collections import defaultdict
from datetime import datetime, timedelta

from chalicelib.accounts.duty_watch import DutyWatch, GapWarnings, LookAhead, LookForGaps
from chalicelib.accounts.members import Caller, Member, Role
from chalicelib.accounts.organisations import Organisation
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.history import Happening, note
from chalicelib.core.inputs import Input
from chalicelib.core.owned import OwnedRecord
from chalicelib.core.runtime import now
from chalicelib.duty.cover import LOOK_AHEAD, Gap, Period, gaps_in
from chalicelib.duty.gap_news import Told, is_news, still_open
from chalicelib.duty.letters import Letter, SendLetters
from chalicelib.duty.phrases import PHRASES, day_and_time, from_to, what_is_missing
from chalicelib.duty.readiness import Crews
from chalicelib.duty.volunteers import end_filled_calls
from chalicelib.live.announcements import announce
from chalicelib.roster.units import Unit

SOON = timedelta(hours=24)
PAUSE_BETWEEN_WARNINGS = timedelta(hours=1)
MOST_WARNINGS_A_DAY = 4

_GAPS_NAMED = 3
# What one record has room for. Beyond its share, a unit's later gaps wait their turn.
_GAPS_REMEMBERED = 9000
# After an outage, the morning's look must not wake anyone.
_TOO_LATE_AFTER = timedelta(hours=11)

Finding = tuple[Gap, Unit]


class DutySettingsIn(Input):
    gap_warnings: GapWarnings


class WarningsGiven(OwnedRecord):
    """Its id is the organisation's."""

    KIND = "gap warnings"

    told: dict[str, list[Told]] = {}
    """By unit."""
    warned_at: dict[str, list[datetime]] = {}
    """By chief, in the last day."""

    def next_turn_of(self, chief_id: str, moment: datetime) -> datetime:
        times = self.warned_at.get(chief_id, [])
        turns = [moment, *(each + PAUSE_BETWEEN_WARNINGS for each in times)]
        if len(times) >= MOST_WARNINGS_A_DAY:
            turns.append(times[-MOST_WARNINGS_A_DAY] + timedelta(days=1))
        return max(turns)


@retry_on_conflict
def set_warnings(caller: Caller, given: DutySettingsIn) -> DutyWatch:
    watch, change = DutyWatch.of(caller.organisation_id), Change()
    watch.gap_warnings = given.gap_warnings
    if not watch.is_running(change.at):
        watch.await_next_look(change, Organisation.get(watch.id).time_zone)
    change.save(watch)
    note(change, watch.subject, Happening.EDITED, caller.name)
    announce(change, watch.id, "roster")
    change.commit()
    return watch


def look_ahead(task: LookAhead) -> None:
    organisation = Organisation.get(task.organisation_id)
    if DutyWatch.of(organisation.id).next_look_at == task.due_at:
        end_filled_calls(organisation, None)
        if now() - task.due_at < _TOO_LATE_AFTER:
            _warn(organisation, None)
        _await_tomorrow(organisation, task)


@retry_on_conflict
def _await_tomorrow(organisation: Organisation, task: LookAhead) -> None:
    watch, change = DutyWatch.of(organisation.id), Change()
    if watch.next_look_at == task.due_at:
        watch.await_next_look(change, organisation.time_zone)
        change.save(watch)
        change.commit()


def look_for_gaps(task: LookForGaps) -> None:
    organisation = Organisation.get(task.organisation_id)
    end_filled_calls(organisation, task.station_ids)
    _warn(organisation, task.station_ids)


@retry_on_conflict
def _warn(organisation: Organisation, station_ids: list[str] | None) -> None:
    """With no stations, it is the morning's look at them all."""
    setting = DutyWatch.of(organisation.id).gap_warnings
    if setting == "never":
        return
    blank = WarningsGiven(organisation_id=organisation.id, id=organisation.id)
    given, change = WarningsGiven.find(blank.key()) or blank, Change()
    before = given.model_copy(deep=True)
    period = Period(change.at, change.at + LOOK_AHEAD, organisation.time_zone)
    news = _news(given, period, station_ids, setting)
    managers = Member.all_of(organisation.id) if news else []
    letters: dict[str, list[Finding]] = defaultdict(list)
    for station_id, findings in news.items():
        chief_ids = _chiefs_of(station_id, managers)
        turn = max((given.next_turn_of(each, change.at) for each in chief_ids), default=change.at)
        if station_ids and turn > change.at:
            again = LookForGaps(organisation_id=organisation.id, station_ids=[station_id])
            change.enqueue(again, turn - change.at)
            continue
        for gap, unit in findings:
            told = Told.of(gap, period.end)
            apart = (t for t in given.told[unit.id] if t.end <= told.start or t.start >= told.end)
            given.told[unit.id] = [*apart, told]
        for chief_id in chief_ids:
            letters[chief_id] += findings
    if letters:
        _send(change, given, letters, organisation, period)
    if given != before:
        change.save(given)
    change.commit()


def _news(
    given: WarningsGiven, period: Period, station_ids: list[str] | None, setting: GapWarnings
) -> dict[str, list[Finding]]:
    """By station. On the way, `given` forgets the gaps that are filled or past."""
    crews = Crews.at(given.id, station_ids)
    units = crews.units(given.id)
    if station_ids is None:
        given.told = {each.id: given.told.get(each.id, []) for each in units}
    share = _GAPS_REMEMBERED // max(len(given.told), len(units), 1)
    latest_start = period.start + SOON if station_ids else period.end
    news: dict[str, list[Finding]] = defaultdict(list)
    for unit in units:
        crew, told = crews.of(unit), given.told.get(unit.id, [])
        is_watched = setting == "always" or any(each.duty_plan.has_entries for each in crew)
        given.told[unit.id] = []
        for gap in gaps_in(period.cover(unit, crew))[:share] if is_watched else []:
            known = still_open(told, gap, period.end)
            given.told[unit.id] += known
            if gap.start < latest_start and is_news(gap, known):
                news[unit.station_id].append((gap, unit))
    return news


def _chiefs_of(station_id: str, members: list[Member]) -> list[str]:
    """Its own and those of no station. Failing that every chief, and failing that the admins."""
    chiefs = [each for each in members if Role.CHIEF in each.roles]
    own = [each for each in chiefs if station_id in each.station_ids or not each.station_ids]
    return [each.id for each in own or chiefs or (m for m in members if Role.ADMIN in m.roles)]


def _send(
    change: Change,
    given: WarningsGiven,
    findings: dict[str, list[Finding]],
    organisation: Organisation,
    period: Period,
) -> None:
    lately = change.at - timedelta(days=1)
    times = {chief: [at for at in each if at > lately] for chief, each in given.warned_at.items()}
    readers = defaultdict(list)
    for chief_id, found in findings.items():
        times.setdefault(chief_id, []).append(change.at)
        readers[_digest(found, organisation, period)].append(chief_id)
    given.warned_at = {chief: each for chief, each in times.items() if each}
    change.enqueue(
        SendLetters(
            organisation_id=organisation.id,
            subject_id=organisation.id,
            title=PHRASES[organisation.language].gaps,
            letters=[Letter(member_ids=ids, text=text) for text, ids in readers.items()],
        )
    )
    callsigns = sorted({unit.callsign for found in findings.values() for _, unit in found})
    note(change, organisation.subject, Happening.GAP_FOUND, None, callsigns)
    announce(change, organisation.id, "roster")


def _digest(findings: list[Finding], organisation: Organisation, period: Period) -> str:
    phrases, lines = PHRASES[organisation.language], []
    for gap, unit in sorted(findings, key=lambda each: each[0].start)[:_GAPS_NAMED]:
        when = from_to(gap.start, gap.end, organisation)
        if gap.end >= period.end:
            when = phrases.onwards.format(start=day_and_time(gap.start, organisation))
        lines.append(f"{unit.callsign} {when}: {what_is_missing(gap, organisation.language)}")
    if len(findings) > _GAPS_NAMED:
        lines.append(phrases.more_gaps.format(count=len(findings) - _GAPS_NAMED))
    return "\n".join(lines)
