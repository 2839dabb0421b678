"""Restoring a backup into an installation that holds no organisation."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import timedelta
from pathlib import Path

import app  # noqa: F401  This and the tasks define every kind of record.
import functions.tasks  # noqa: F401
from chalicelib.accounts.organisations import Organisation, oldest_organisations
from chalicelib.core.errors import InvalidError, StateError
from chalicelib.core.jobs import Job
from chalicelib.core.ports import Lane
from chalicelib.core.records import NewerSchemaError, Record
from chalicelib.core.runtime import now, runtime
from chalicelib.core.store import ABSENT, MAX_COMMIT_BYTES, MAX_WRITES, Item, Put, check_limits
from rebato.backup.archive import Archive, damage_reported

# An alarm that was still going out when the backup was made must not wake a crew days later.
STALE_AFTER = timedelta(hours=1)


@dataclass(frozen=True)
class Restored:
    organisations: list[str]
    items: int
    files: int
    held_jobs: int


def _record_types(base: type[Record] = Record) -> dict[str, type[Record]]:
    found = {}
    for each in base.__subclasses__():
        if "KIND" in vars(each) and each.__module__.startswith("chalicelib."):
            found[each.KIND] = each
        found |= _record_types(each)
    return found


def check_items(path: Path, archive: Archive) -> None:
    """Reads every item as this release would."""
    types, count = _record_types(), 0
    with damage_reported(path):
        for item in archive.items():
            try:
                types[item.kind].from_item(item)
            except (KeyError, NewerSchemaError):
                newer = f"{path} holds a {item.kind[:40]} from a newer release of Rebato."
                raise InvalidError(f"{newer} Upgrade first.") from None
            check_limits([Put(item, ABSENT)])
            count += 1
        if count != archive.manifest.items:
            raise ValueError(f"it holds {count} items of {archive.manifest.items}")


def restore(archive: Archive) -> Restored:
    """Organisations go in last, so a restore that was cut off can simply be run again."""
    if existing := oldest_organisations(1):
        raise StateError(
            f"This installation already holds {existing[0].name}. Restore into a new data "
            "folder, or into a stack deployed with --empty."
        )
    for name in archive.manifest.file_names:
        runtime().files.put(name, archive.file(name))
    last: dict[str, list[Item]] = {Job.KIND: [], Organisation.KIND: []}

    def all_but_the_last() -> Iterator[Item]:
        for item in archive.items():
            if item.kind in last:
                last[item.kind].append(item)
            else:
                yield item

    _put(all_but_the_last())
    jobs = [_held_if_stale(item) for item in last[Job.KIND]]
    _put(jobs)
    _put(last[Organisation.KIND])
    return Restored(
        organisations=[Organisation.from_item(item).name for item in last[Organisation.KIND]],
        items=archive.manifest.items,
        files=len(archive.manifest.file_names),
        held_jobs=sum(new != old for new, old in zip(jobs, last[Job.KIND], strict=True)),
    )


def _held_if_stale(item: Item) -> Item:
    job = Job.from_item(item)
    if job.lane is Lane.ROUTINE or job.state == "failed" or now() - job.due_at < STALE_AFTER:
        return item
    job.state, job.last_error = "failed", "held back: restored from an old backup"
    return replace(job.to_item(), version=item.version)


def _put(items: Iterable[Item]) -> None:
    store = runtime().store
    for batch in _batches(items):
        standing = store.get_many([item.key for item in batch])
        versions = {key: item.version for key, item in standing.items()}
        store.commit([Put(item, versions.get(item.key, ABSENT)) for item in batch])


def _batches(items: Iterable[Item]) -> Iterator[list[Item]]:
    batch: list[Item] = []
    size = 0
    for item in items:
        batch.append(item)
        size += len(item.body.encode())
        if len(batch) == MAX_WRITES or size > MAX_COMMIT_BYTES // 2:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch
