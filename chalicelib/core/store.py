"""The store port: no wider than DynamoDB, so that both runtimes behave alike."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, Protocol

from chalicelib.core.errors import StateError

MAX_WRITES = 100
MAX_COMMIT_BYTES = 4 * 1024 * 1024
MAX_ITEM_BYTES = 400 * 1024
MAX_PARTITION_KEY_BYTES = 2048
MAX_SORT_KEY_BYTES = 1024
ABSENT = 0
LAST_CHARACTER = "\U0010ffff"

# DynamoDB counts attribute names and the bookkeeping attributes towards an item's size.
_ITEM_OVERHEAD_BYTES = 256


class Key(NamedTuple):
    partition: str
    sort: str


@dataclass(frozen=True)
class Item:
    key: Key
    kind: str
    schema: int
    version: int
    body: str
    index: Key | None = None
    expires_at: int | None = None
    """Epoch seconds. Deletion may come days later, so readers check expiry themselves."""


@dataclass(frozen=True)
class Put:
    item: Item
    expected_version: int

    @property
    def key(self) -> Key:
        return self.item.key


@dataclass(frozen=True)
class Delete:
    key: Key
    expected_version: int


@dataclass(frozen=True)
class Check:
    key: Key
    expected_version: int


Write = Put | Delete | Check


@dataclass(frozen=True)
class Query:
    """Items of one partition whose sort key lies from `low` to `high`, both included."""

    partition: str
    low: str = "\x01"
    high: str = LAST_CHARACTER
    descending: bool = False
    limit: int = 1000
    on_index: bool = False
    """The index may lag behind the table: never decide uniqueness from it."""
    after: Item | None = None

    @classmethod
    def starting_with(cls, partition: str, prefix: str) -> "Query":
        return cls(partition, low=prefix, high=prefix + LAST_CHARACTER)


class Page(NamedTuple):
    items: list[Item]
    may_have_more: bool


class WriteConflictError(StateError):
    """An item was not at its expected version, and nothing was written."""

    def __init__(self) -> None:
        super().__init__("Someone else changed this at the same moment. Try again.")


class StoreLimitError(ValueError):
    """A commit that DynamoDB would refuse. This is a programming error."""


class Store(Protocol):
    def get(self, key: Key) -> Item | None: ...

    def get_many(self, keys: Sequence[Key]) -> dict[Key, Item]: ...

    def query(self, query: Query) -> Page: ...

    def commit(self, writes: Sequence[Write]) -> None:
        """Applies every write durably, or none of them."""

    def everything(self) -> Iterator[Item]:
        """For backups only. No request scans, and no function's role may."""


def every_item(store: Store, query: Query) -> Iterator[Item]:
    while True:
        page = store.query(query)
        yield from page.items
        if not page.may_have_more:
            return
        query = replace(query, after=page.items[-1])


def check_limits(writes: Sequence[Write]) -> None:
    if len(writes) > MAX_WRITES:
        raise StoreLimitError(f"{len(writes)} writes in one commit; the limit is {MAX_WRITES}")
    if len({write.key for write in writes}) < len(writes):
        raise StoreLimitError("a commit may name each key once only")
    for write in writes:
        _check_key(write.key)
    sizes = [_checked_size(write.item) for write in writes if isinstance(write, Put)]
    if sum(sizes) > MAX_COMMIT_BYTES:
        raise StoreLimitError("a commit may hold 4 MB at most")


def _checked_size(item: Item) -> int:
    if item.index:
        _check_key(item.index)
    texts = (*item.key, *(item.index or ()), item.kind, item.body)
    size = _ITEM_OVERHEAD_BYTES + sum(len(text.encode()) for text in texts)
    if size > MAX_ITEM_BYTES:
        raise StoreLimitError(f"a {item.kind} of {size} bytes; the limit is 400 KB")
    return size


def _check_key(key: Key) -> None:
    if not 0 < len(key.partition.encode()) <= MAX_PARTITION_KEY_BYTES:
        raise StoreLimitError("a partition key must have 1 to 2048 bytes")
    if not 0 < len(key.sort.encode()) <= MAX_SORT_KEY_BYTES:
        raise StoreLimitError("a sort key must have 1 to 1024 bytes")
