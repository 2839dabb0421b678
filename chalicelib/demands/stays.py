"""A demand's time in one centre: a line in its log, and what its figures are made of."""

import math
from datetime import datetime, timedelta
from itertools import islice
from typing import Literal, NamedTuple

from chalicelib.core.clock import sortable
from chalicelib.core.owned import OwnedRecord
from chalicelib.core.runtime import now, runtime
from chalicelib.core.store import Key, Query, every_item
from chalicelib.demands.centre import Centre
from chalicelib.demands.demand import Demand, Entrance

MOST_COUNTED = 50_000

_NEVER_QUEUED = (Entrance.VOICE, Entrance.CALL_BACK)

Result = Literal["waiting", "answered", "abandoned", "handed_over"]


class Stay(OwnedRecord):
    """Its id is the demand's. It holds nothing personal, and so is never erased."""

    KIND = "stay"

    entered_at: datetime
    entrance: Entrance
    result: Result = "waiting"
    waited_seconds: float | None = None

    @staticmethod
    def partition_of(organisation_id: str) -> str:
        return f"STAYS#{organisation_id}"

    def key(self) -> Key:
        return Key(
            self.partition_of(self.organisation_id), f"{sortable(self.entered_at)}#{self.id}"
        )

    @classmethod
    def blank(cls, demand: Demand) -> "Stay":
        fields = {"organisation_id", "id", "entered_at", "entrance"}
        return cls(**demand.model_dump(include=fields))

    @classmethod
    def since(cls, organisation_id: str, moment: datetime, limit: int) -> list["Stay"]:
        query = Query(cls.partition_of(organisation_id), low=sortable(moment), descending=True)
        return list(map(cls.from_item, islice(every_item(runtime().store, query), limit)))

    def settle(self, result: Result, at: datetime) -> None:
        self.result, self.waited_seconds = result, (at - self.entered_at).total_seconds()


class Figures(NamedTuple):
    received: int
    waiting: int
    answered: int
    abandoned: int
    handed_over: int
    """Before anyone here answered."""
    voice_calls: int
    """Taken by phone, or made to call back. They never wait, and count in no other figure."""
    wait_p50: float | None
    wait_p90: float | None
    wait_p95: float | None
    wait_longest: float | None
    percent_in_time: float | None
    target_percent: int
    target_seconds: int
    is_on_target: bool | None
    is_cut_short: bool


def figures_of(organisation_id: str, period: timedelta) -> Figures:
    settings, moment = Centre.of(organisation_id).settings, now()
    everything = Stay.since(organisation_id, moment - period, MOST_COUNTED)
    stays = [each for each in everything if each.entrance not in _NEVER_QUEUED]
    results = [each.result for each in stays]
    waits = sorted(each.waited_seconds or 0 for each in stays if each.result == "answered")

    def has_missed(stay: Stay) -> bool:
        """Giving up after the target, or still waiting past it, is no answer in time."""
        so_far = (moment - stay.entered_at).total_seconds()
        waited = so_far if stay.waited_seconds is None else stay.waited_seconds
        return waited > settings.target_seconds

    in_time = sum(wait <= settings.target_seconds for wait in waits)
    judged = in_time + sum(map(has_missed, stays))
    return Figures(
        received=len(stays),
        waiting=results.count("waiting"),
        answered=len(waits),
        abandoned=results.count("abandoned"),
        handed_over=results.count("handed_over"),
        voice_calls=len(everything) - len(stays),
        wait_p50=_percentile(waits, 50),
        wait_p90=_percentile(waits, 90),
        wait_p95=_percentile(waits, 95),
        wait_longest=_percentile(waits, 100),
        percent_in_time=round(100 * in_time / judged, 1) if judged else None,
        target_percent=settings.target_percent,
        target_seconds=settings.target_seconds,
        is_on_target=100 * in_time >= settings.target_percent * judged if judged else None,
        is_cut_short=len(everything) == MOST_COUNTED,
    )


def _percentile(ordered: list[float], percent: int) -> float | None:
    """By nearest rank, so that it is a wait that somebody had."""
    return round(ordered[math.ceil(len(ordered) * percent / 100) - 1], 1) if ordered else None
