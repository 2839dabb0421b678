"""Newest-first pages over partitions whose sort keys begin with a time."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice
from typing import Generic, TypeVar

from chalicelib.core.records import Record
from chalicelib.core.runtime import runtime
from chalicelib.core.store import LAST_CHARACTER, Item, Query, every_item

R = TypeVar("R", bound=Record)
T = TypeVar("T")


@dataclass(frozen=True)
class Paged(Generic[T]):
    items: list[T]
    next_cursor: str | None


def newest_first(
    kind: type[R],
    partitions: Iterable[str],
    cursor: str | None,
    limit: int,
    *,
    on_index: bool = False,
) -> Paged[R]:
    """Merges the partitions. The cursor is the sort key at which the next page starts."""

    def position(item: Item) -> str:
        return (item.index if on_index and item.index else item.key).sort

    items: list[Item] = []
    for partition in partitions:
        high = cursor or LAST_CHARACTER
        query = Query(partition, high=high, descending=True, limit=limit + 1, on_index=on_index)
        items += islice(every_item(runtime().store, query), limit + 1)
    items.sort(key=position, reverse=True)
    return Paged(
        [kind.from_item(item) for item in items[:limit]],
        position(items[limit]) if len(items) > limit else None,
    )
