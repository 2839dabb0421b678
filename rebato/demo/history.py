"""Invented past callouts, stored as if they had happened, for the reports to show."""

import random
from collections.abc import Iterator
from datetime import datetime, timedelta
from itertools import count

from chalicelib.accounts.organisations import Organisation
from chalicelib.alarms import rules
from chalicelib.alarms.answer import Answer, AnswerState, Via
from chalicelib.alarms.callout import Callout, CalloutListing, CalloutState, CrewMember, Origin
from chalicelib.alarms.delivery import FIRST_ROUND, Channel, Delivery, DeliveryState, Notice
from chalicelib.alarms.raising import new_callout
from chalicelib.alarms.unit_state import UnitState
from chalicelib.core.change import save
from chalicelib.core.history import Happening, HistoryEntry
from chalicelib.core.ids import new_id
from chalicelib.core.providers import Failure
from chalicelib.core.records import Record
from chalicelib.core.runtime import now, using
from chalicelib.core.store import MAX_WRITES
from chalicelib.dispatch.handbook import Handbook
from chalicelib.incidents.incident import Details, Incident
from chalicelib.reports.counting import count_again
from chalicelib.roster.stations import Station
from chalicelib.roster.units import Unit
from rebato.demo.district import CENTRE_NAME, District
from rebato.demo.stage import Stage

_DAYS = 120
_STREETS = ("Kellatorni tee", "Veski tee", "Sepikoja tänav", "Karjamaa tee")
_USUAL_TURNOUT_MINUTES = 5


def add_history(stage: Stage, district: District, callouts: int = 150) -> None:
    """Call it after `add_extras`, whose codes and turnout times it uses. No phone rings."""
    organisation_id = district.chief.get("/v1/me")["organisation"]["id"]
    dice = random.Random(112)  # noqa: S311
    with using(stage.runtime):
        organisation = Organisation.get(organisation_id)
        codes = Handbook.of(organisation_id).procedures.codes[:8]
        kinds = [(each.code, each.name) for each in codes] or [("", "Fire")]
        turnouts = {each.id: each.turnout_minutes for each in Station.all_of(organisation_id)}
        units = sorted(Unit.all_of(organisation_id), key=lambda each: each.callsign)
        often = [5 if each.type == "Engine" else 1 for each in units]
        records: list[Record] = []
        for unit in dice.choices(units, often, k=callouts):
            # None of the last day, which the health page takes for the installation's own record.
            at = now() - timedelta(days=dice.uniform(2, _DAYS))
            code, name = kinds[int(dice.triangular(0, len(kinds), 0))]
            address = f"{dice.choice(_STREETS)} {dice.randint(1, 30)}"
            incident = Incident(
                organisation_id=organisation_id,
                id=new_id(),
                details=Details(summary=name, address=address),
                received_at=at - timedelta(seconds=dice.uniform(0.1, 0.8)),
                code=code,
            )
            origin = Origin(
                message_id=new_id(), text_id="", name=CENTRE_NAME, received_at=incident.received_at
            )
            callout = new_callout(organisation, unit, incident, incident.details, origin)
            callout.raised_at = at
            incident.add_callout(unit.id, callout.id)
            minutes = turnouts[unit.station_id] or _USUAL_TURNOUT_MINUTES
            records += [incident, *_Play(callout, dice).records(minutes * 60)]
        for first in range(0, len(records), MAX_WRITES):
            save(*records[first : first + MAX_WRITES])
        # An earlier report takes it that the past gains no callouts.
        count_again(organisation_id)


class _Play:
    """How one callout went."""

    def __init__(self, callout: Callout, dice: random.Random) -> None:
        self.callout, self.dice, self.order = callout, dice, count()

    def records(self, turnout_seconds: float) -> Iterator[Record]:
        callout, dice = self.callout, self.dice
        yield self._entry(0, Happening.RAISED, CENTRE_NAME)
        coming: list[CrewMember] = []
        crewed_after = None
        for member, seconds in zip(callout.crew, self._answer_times(), strict=True):
            member.on_duty = True
            is_coming = dice.random() < 0.88
            yield from self._part_of(member, seconds, is_coming=is_coming)
            coming += [member] * is_coming
            if crewed_after is None and not rules.shortfall(callout.minimum_crew, coming):
                crewed_after = seconds
        if crewed_after is None:
            callout.state, lasted = CalloutState.CANCELLED, 420.0
        else:
            callout.state, lasted = CalloutState.CLOSED, dice.uniform(2400, 7200)
            callout.confirmed_at = self._after(crewed_after)
            yield self._entry(crewed_after + 0.01, Happening.CONFIRMED, None)
            out = crewed_after + turnout_seconds * dice.uniform(0.4, 0.9)
            there = out + dice.uniform(180, 660)
            for state, seconds in ((UnitState.EN_ROUTE, out), (UnitState.ON_SCENE, there)):
                # A crew in a hurry sometimes forgets to say so.
                if dice.random() < 0.93:
                    callout.reported_state, callout.state_times[state] = state, self._after(seconds)
                    by = coming[0].name
                    yield self._entry(
                        seconds, Happening.UNIT_MOVED, by, callout.callsign, state=state
                    )
        callout.ended_at = self._after(lasted)
        yield self._entry(lasted, Happening(callout.state), CENTRE_NAME)
        yield from (callout, CalloutListing.of(callout))

    def _answer_times(self) -> list[float]:
        return sorted(self.dice.triangular(14, 110, 20) for _ in self.callout.crew)

    def _part_of(self, member: CrewMember, seconds: float, *, is_coming: bool) -> Iterator[Record]:
        dice, name = self.dice, member.name
        via: Via = "app" if member.has_app else "sms"
        channel = Channel.PUSH if member.has_app else Channel.SMS
        delivery = Delivery.blank(self.callout, Notice.ALARM, channel, member.id, FIRST_ROUND)
        delivery.is_settled, delivery.attempts = True, 1
        delivery.sent_at = self._after(dice.uniform(0.1, 0.4))
        delivery.advance(DeliveryState.SENT, delivery.sent_at)
        yield delivery
        arrived = dice.triangular(0.6, 5, 1) if member.has_app else dice.triangular(2, 13, 4)
        if (luck := dice.random()) < 0.02:
            delivery.advance(DeliveryState.FAILED, self._after(arrived))
            delivery.failure, via = Failure.UNDELIVERED, "chief"
        elif luck > 0.08:
            yield self._entry(arrived, Happening.RECEIVED, name, name, via=via)
            if channel is Channel.SMS:
                delivery.advance(DeliveryState.DELIVERED, self._after(arrived))
        answer = Answer.blank(self.callout, member.id)
        answer.state, answer.via = AnswerState.ACCEPTED if is_coming else AnswerState.DECLINED, via
        answer.at = answer.first_answered_at = self._after(seconds)
        by = CENTRE_NAME if via == "chief" else name
        yield from (answer, self._entry(seconds, Happening(answer.state), by, name, via=via))

    def _after(self, seconds: float) -> datetime:
        return self.callout.raised_at + timedelta(seconds=seconds)

    def _entry(
        self, seconds: float, what: Happening, by: str | None, *about: str, **facts: str
    ) -> HistoryEntry:
        return HistoryEntry(
            organisation_id=self.callout.organisation_id,
            subject_id=self.callout.id,
            at=self._after(seconds),
            tiebreak=f"{next(self.order):020}",
            what=what,
            by=by,
            about=list(about),
            facts=facts,
        )
