"""Positions that a phone sends on its way. Nobody sees them unless a demand follows."""

from datetime import datetime, timedelta

from pydantic import BaseModel

from chalicelib.citizens.handsets import NO_ORGANISATION, Handset
from chalicelib.citizens.profile import Fix
from chalicelib.core.change import Change, remove, retry_on_conflict
from chalicelib.core.jobs import Task
from chalicelib.core.ports import Lane
from chalicelib.core.records import Record
from chalicelib.core.runtime import now
from chalicelib.core.store import Key

MOST_FIXES = 240

_TIDIED_EVERY = timedelta(minutes=5)


class KeptFix(BaseModel):
    fix: Fix
    until: datetime


class SafeRoute(Record):
    KIND = "safe route"

    handset_id: str
    kept: list[KeptFix] = []

    def key(self) -> Key:
        return Key(Handset.key_of(self.handset_id).partition, "ROUTE")

    @classmethod
    def of(cls, handset_id: str) -> "SafeRoute":
        """Without the fixes whose time is up."""
        blank = cls(handset_id=handset_id)
        route = cls.find(blank.key()) or blank
        moment = now()
        route.kept = [each for each in route.kept if each.until > moment]
        return route


class TidyRoute(Task):
    KIND = "tidy_route"
    LANE = Lane.ROUTINE

    handset_id: str


@retry_on_conflict
def add_to_route(handset_id: str, fix: Fix, kept_for: timedelta) -> None:
    route, change = SafeRoute.of(handset_id), Change()
    route.kept = [*route.kept, KeptFix(fix=fix, until=change.at + kept_for)][-MOST_FIXES:]
    if not route.version:
        change.enqueue(TidyRoute(organisation_id=NO_ORGANISATION, handset_id=handset_id), kept_for)
    change.save(route)
    change.commit()


@retry_on_conflict
def forget_route(handset_id: str) -> None:
    if (route := SafeRoute.of(handset_id)).version:
        remove(route)


@retry_on_conflict
def tidy_route(task: TidyRoute) -> None:
    route, change = SafeRoute.of(task.handset_id), Change()
    if route.kept:
        change.save(route)
        change.enqueue(task, max(min(each.until for each in route.kept) - change.at, _TIDIED_EVERY))
    elif route.version:
        change.remove(route)
    change.commit()
