"""Which streets an organisation has. They are in one file, which never changes."""

import threading
from datetime import datetime, timedelta
from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

from pydantic import BaseModel

from chalicelib.accounts.members import Caller
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.history import Happening, note
from chalicelib.core.ids import new_id
from chalicelib.core.jobs import Task
from chalicelib.core.owned import OwnedRecord
from chalicelib.core.ports import Files, Lane
from chalicelib.core.runtime import runtime
from chalicelib.core.text import clip, one_line
from chalicelib.formats.streets.plan import StreetPlan
from chalicelib.places import boundary_files
from chalicelib.places.boundary_sets import Bounds

if TYPE_CHECKING:
    from chalicelib.places.streets.index import Index

_ID = "streets"
# Longer than a backup, or an import from its file to its commit, may take.
_FILE_KEPT_FOR = timedelta(hours=6)
_MOST_CACHED = 8


class StreetCounts(BaseModel):
    streets: int
    addresses: int
    crossings: int
    places: int
    milestones: int


class Streets(OwnedRecord):
    KIND = "street plan"

    name: str
    counts: StreetCounts
    bounds: Bounds
    credit: str
    digest: str
    file: str
    imported_at: datetime
    imported_by: str

    @classmethod
    def of(cls, organisation_id: str) -> "Streets | None":
        return cls.get_or_none(organisation_id, _ID)


class DiscardStreets(Task):
    KIND = "discard_streets"
    LANE = Lane.ROUTINE

    file: str


# By the files that they were read from, since one process may serve several installations.
_cache: WeakKeyDictionary[Files, dict[str, tuple[str, "Index"]]] = WeakKeyDictionary()
_loading = threading.Lock()


def index_of(organisation_id: str) -> "Index | None":
    """One read of the store tells whether this process's copy still holds."""
    streets, files = Streets.of(organisation_id), runtime().files
    cached = _cache.setdefault(files, {})
    if streets is None:
        cached.pop(organisation_id, None)
        return None
    if (last := cached.get(organisation_id)) and last[0] == streets.file:
        return last[1]
    from chalicelib.places.streets.index import Index

    # Each key pressed is a request, and they must not all load the file at once.
    with _loading:
        last = cached.pop(organisation_id, None)
        if last is None or last[0] != streets.file:
            last = streets.file, Index.unpack(files.get(streets.file))
        cached[organisation_id] = last
        for oldest in list(cached)[:-_MOST_CACHED]:
            cached.pop(oldest, None)
    return last[1]


def store_streets(organisation_id: str, plan: StreetPlan, name: str, by: str) -> None:
    """Takes the place of the organisation's streets as a whole."""
    from chalicelib.places.streets.building import build_index

    publish_index(organisation_id, build_index(plan), name, by)


def publish_index(organisation_id: str, index: "Index", name: str, by: str) -> None:
    digest, present = index.digest(), Streets.of(organisation_id)
    if present and present.digest == digest:
        return
    # Among the boundaries, since the same functions may read and write both.
    file = boundary_files.file_name(f"{organisation_id}/{new_id()}", "streets.npz")
    # Should this import die before its commit, the job clears up after it.
    change = Change()
    change.enqueue(DiscardStreets(organisation_id=organisation_id, file=file), _FILE_KEPT_FOR)
    change.commit()
    runtime().files.put(file, index.pack())
    streets = Streets(
        organisation_id=organisation_id,
        id=_ID,
        name=clip(one_line(name), 80),
        counts=index.counts(),
        bounds=index.bounds(),
        credit=index.texts.credit,
        digest=digest,
        file=file,
        imported_at=change.at,
        imported_by=by,
    )
    _put_in_force(streets)


@retry_on_conflict
def _put_in_force(streets: Streets) -> None:
    change, replaced = Change(), Streets.of(streets.organisation_id)
    if replaced:
        _discard_later(change, replaced)
    change.save(streets.model_copy(update={"version": (replaced or streets).version}))
    what = Happening.EDITED if replaced else Happening.CREATED
    note(change, streets.subject, what, streets.imported_by, [streets.name])
    change.commit()


@retry_on_conflict
def remove_streets(caller: Caller) -> None:
    if streets := Streets.of(caller.organisation_id):
        change = Change()
        change.remove(streets)
        _discard_later(change, streets)
        note(change, streets.subject, Happening.REMOVED, caller.name, [streets.name])
        change.commit()


def discard_streets(task: DiscardStreets) -> None:
    streets = Streets.of(task.organisation_id)
    if streets is None or streets.file != task.file:
        runtime().files.delete(task.file)


def _discard_later(change: Change, streets: Streets) -> None:
    task = DiscardStreets(organisation_id=streets.organisation_id, file=streets.file)
    change.enqueue(task, _FILE_KEPT_FOR)
