from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from threading import Barrier

import pytest

from chalicelib.core.store import (
    ABSENT,
    Check,
    Delete,
    Item,
    Key,
    Put,
    Query,
    StoreLimitError,
    WriteConflictError,
    every_item,
)


def item(sort, version=1, body="{}", partition="P", **others):
    return Item(Key(partition, sort), "thing", 1, version, body, **others)


def add(store, *items):
    for start in range(0, len(items), 100):
        store.commit([Put(each, ABSENT) for each in items[start : start + 100]])


def sorts(store, query):
    return [each.key.sort for each in every_item(store, query)]


def test_an_item_comes_back_whole(store):
    stored = item("õ", body='{"x": "Õunapuu 🔥"}', index=Key("I", "1"), expires_at=4_000_000_000)
    add(store, stored)

    assert store.get(stored.key) == stored
    assert store.get(Key("P", "other")) is None


def test_get_many_skips_the_missing_and_tolerates_repeats_beyond_one_batch(store):
    items = [item(f"{number:03}") for number in range(450)]
    add(store, *items)

    found = store.get_many([*(each.key for each in items), items[0].key, Key("P", "missing")])

    assert found == {each.key: each for each in items}
    assert store.get_many([]) == {}
    assert set(store.everything()) == set(items)


@pytest.mark.parametrize(
    "stale",
    [
        Put(item("a"), ABSENT),
        Put(item("a", 3), 2),
        Put(item("gone", 2), 1),
        Delete(Key("P", "a"), 2),
        Delete(Key("P", "gone"), 1),
        Check(Key("P", "a"), 2),
        Check(Key("P", "a"), ABSENT),
    ],
    ids=repr,
)
def test_a_stale_write_is_refused_and_takes_its_whole_commit_with_it(store, stale):
    add(store, item("a"))

    for writes in ([stale], [Put(item("b"), ABSENT), stale]):
        with pytest.raises(WriteConflictError):
            store.commit(writes)

    assert list(every_item(store, Query("P"))) == [item("a")]


def test_one_commit_puts_deletes_and_checks(store):
    add(store, item("a"), item("b"), item("c"))

    store.commit([Put(item("a", 2), 1), Delete(Key("P", "b"), 1), Check(Key("P", "c"), 1)])

    assert list(every_item(store, Query("P"))) == [item("a", 2), item("c")]


def test_a_range_includes_its_ends_and_is_ordered_by_bytes(store):
    add(store, *map(item, ["a", "B", "b#1", "b#õ", "b#🔥", "c"]), item("b#2", partition="Q"))

    assert sorts(store, Query("P")) == ["B", "a", "b#1", "b#õ", "b#🔥", "c"]
    assert sorts(store, Query("P", low="a", high="b#1")) == ["a", "b#1"]
    assert sorts(store, Query.starting_with("P", "b#")) == ["b#1", "b#õ", "b#🔥"]
    assert sorts(store, Query("P", low="z", high="a")) == []


@pytest.mark.parametrize("descending", [False, True])
@pytest.mark.parametrize("on_index", [False, True])
def test_paging_gives_every_item_once(store, descending, on_index):
    names = [f"{number:02}" for number in range(12)]
    add(store, *(item(name, index=Key("P", f"at {name}")) for name in names))
    query = Query("P", limit=4, descending=descending, on_index=on_index)

    assert len(store.query(query).items) == 4
    assert sorts(store, query) == sorted(names, reverse=descending)


def test_paging_an_index_gives_items_that_share_an_index_key(store):
    add(store, *(item(name, index=Key("I", "same")) for name in "abcde"))

    assert sorted(sorts(store, Query("I", limit=2, on_index=True))) == list("abcde")


def test_an_item_leaves_the_index_when_it_loses_its_index_key(store):
    indexed = item("a", index=Key("I", "1"))
    add(store, indexed, item("b"))
    assert sorts(store, Query("I", on_index=True)) == ["a"]

    store.commit([Put(replace(indexed, index=None, version=2), 1)])

    assert sorts(store, Query("I", on_index=True)) == []


@pytest.mark.parametrize(
    ("writes", "cause"),
    [
        ([Put(item(str(number)), ABSENT) for number in range(101)], "101 writes"),
        ([Put(item("a", body="x" * 400 * 1024), ABSENT)], "400 KB"),
        ([Put(item(str(n), body="x" * 390_000), ABSENT) for n in range(11)], "4 MB"),
        ([Put(item("a"), ABSENT), Check(Key("P", "a"), ABSENT)], "once only"),
        ([Put(item(""), ABSENT)], "sort key"),
        ([Put(item("a", index=Key("", "1")), ABSENT)], "partition key"),
    ],
)
def test_what_dynamodb_would_refuse_is_refused(store, writes, cause):
    with pytest.raises(StoreLimitError, match=cause):
        store.commit(writes)

    assert sorts(store, Query("P")) == []


@pytest.mark.parametrize("with_companion", [False, True])
def test_a_race_has_exactly_one_winner(store, with_companion):
    racers = 8

    def race(prize, racer, start):
        companion = [Put(item(str(racer), partition=prize), ABSENT)] if with_companion else []
        start.wait()
        try:
            store.commit([Put(item(prize, body=str(racer)), ABSENT), *companion])
        except WriteConflictError:
            return None
        return str(racer)

    with ThreadPoolExecutor(racers) as pool:
        for prize in (f"prize {number}" for number in range(15)):
            start = Barrier(racers)
            entries = [pool.submit(race, prize, racer, start) for racer in range(racers)]
            [winner] = filter(None, (entry.result() for entry in entries))

            assert store.get(Key("P", prize)).body == winner
            assert sorts(store, Query(prize)) == ([winner] if with_companion else [])
