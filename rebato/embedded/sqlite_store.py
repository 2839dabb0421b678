"""The store on SQLite. It refuses what DynamoDB refuses, so the quick tests catch it."""

import queue
import sqlite3
import threading
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

from chalicelib.core.errors import UnavailableError
from chalicelib.core.store import (
    ABSENT,
    Delete,
    Item,
    Key,
    Page,
    Put,
    Query,
    Write,
    WriteConflictError,
    check_limits,
)

_SCHEMA = """
CREATE TABLE IF NOT EXISTS items (
    pk TEXT NOT NULL, sk TEXT NOT NULL,
    kind TEXT NOT NULL, schema INTEGER NOT NULL, version INTEGER NOT NULL, body TEXT NOT NULL,
    ipk TEXT, isk TEXT, expires_at INTEGER,
    PRIMARY KEY (pk, sk)
);
CREATE INDEX IF NOT EXISTS by_index ON items (ipk, isk, pk, sk) WHERE ipk IS NOT NULL;
CREATE INDEX IF NOT EXISTS by_expiry ON items (expires_at) WHERE expires_at IS NOT NULL;
"""
_ONE = "SELECT * FROM items WHERE pk = ? AND sk = ?"
_KEYS_PER_STATEMENT = 400


class SqliteStore:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._idle: queue.SimpleQueue[sqlite3.Connection] = queue.SimpleQueue()
        # Writers queue here, because SQLite's own busy handler sleeps in coarse steps.
        self._write_turn = threading.Lock()
        path.touch(mode=0o600)
        with self._connection() as connection:
            connection.execute("PRAGMA journal_mode = WAL")
            connection.executescript(_SCHEMA)

    def close(self) -> None:
        while not self._idle.empty():
            self._idle.get().close()

    def get(self, key: Key) -> Item | None:
        with self._connection() as connection:
            rows = connection.execute(_ONE, key).fetchall()
        return _to_item(rows[0]) if rows else None

    def get_many(self, keys: Sequence[Key]) -> dict[Key, Item]:
        rows = []
        with self._connection() as connection:
            for start in range(0, len(keys), _KEYS_PER_STATEMENT):
                batch = keys[start : start + _KEYS_PER_STATEMENT]
                wanted = ",".join(["(?,?)"] * len(batch))
                rows += connection.execute(
                    f"SELECT items.* FROM (VALUES {wanted}) AS wanted"  # noqa: S608
                    " CROSS JOIN items ON pk = wanted.column1 AND sk = wanted.column2",
                    [part for key in batch for part in key],
                ).fetchall()
        return {item.key: item for item in map(_to_item, rows)}

    def query(self, query: Query) -> Page:
        partition, order = ("ipk", ["isk", "pk", "sk"]) if query.on_index else ("pk", ["sk"])
        sql = f"SELECT * FROM items WHERE {partition} = ? AND {order[0]} BETWEEN ? AND ?"  # noqa: S608
        values = [query.partition, query.low, query.high]
        if last := query.after:
            position = (
                [last.index.sort, *last.key] if query.on_index and last.index else [last.key.sort]
            )
            marks = ",".join("?" * len(order))
            sql += f" AND ({','.join(order)}) {'<' if query.descending else '>'} ({marks})"
            values += position
        direction = " DESC" if query.descending else ""
        sql += f" ORDER BY {','.join(column + direction for column in order)} LIMIT ?"
        with self._connection() as connection:
            rows = connection.execute(sql, [*values, query.limit]).fetchall()
        return Page(list(map(_to_item, rows)), may_have_more=len(rows) == query.limit)

    def commit(self, writes: Sequence[Write]) -> None:
        check_limits(writes)
        with self._transaction() as connection:
            for write in writes:
                if not _apply(connection, write):
                    raise WriteConflictError

    def everything(self) -> Iterator[Item]:
        """One statement, and so one moment's state, however long it takes to read."""
        with self._connection() as connection, closing(connection.cursor()) as cursor:
            yield from map(_to_item, cursor.execute("SELECT * FROM items"))

    def purge_expired(self, epoch_seconds: int) -> None:
        """What DynamoDB's time-to-live does."""
        with self._transaction() as connection:
            connection.execute("DELETE FROM items WHERE expires_at < ?", [epoch_seconds])

    @contextmanager
    def _transaction(self) -> Iterator[sqlite3.Connection]:
        with self._write_turn, self._connection() as connection, connection:
            connection.execute("BEGIN IMMEDIATE")
            yield connection

    @contextmanager
    def _connection(self) -> Iterator[sqlite3.Connection]:
        connection = None
        try:
            connection = self._take_connection()
            yield connection
        except sqlite3.DatabaseError as error:
            raise UnavailableError(f"The database cannot be used: {error}.") from error
        finally:
            if connection:
                self._idle.put(connection)

    def _take_connection(self) -> sqlite3.Connection:
        try:
            return self._idle.get_nowait()
        except queue.Empty:
            connection = sqlite3.connect(
                self._path, timeout=10, isolation_level=None, check_same_thread=False
            )
            connection.execute("PRAGMA synchronous = FULL")
            return connection


def _apply(connection: sqlite3.Connection, write: Write) -> bool:
    """Returns whether the item was at its expected version."""
    condition = (*write.key, write.expected_version)
    if isinstance(write, Put):
        item = write.item
        values = (item.kind, item.schema, item.version, item.body)
        values_and_keys = (*values, *(item.index or (None, None)), item.expires_at, *write.key)
        if write.expected_version == ABSENT:
            sql = """INSERT INTO items (kind, schema, version, body, ipk, isk, expires_at, pk, sk)
                     VALUES (?,?,?,?,?,?,?,?,?) ON CONFLICT DO NOTHING"""
            return connection.execute(sql, values_and_keys).rowcount == 1
        sql = """UPDATE items SET kind=?, schema=?, version=?, body=?, ipk=?, isk=?, expires_at=?
                 WHERE pk = ? AND sk = ? AND version = ?"""
        return connection.execute(sql, (*values_and_keys, write.expected_version)).rowcount == 1
    if isinstance(write, Delete) and write.expected_version != ABSENT:
        sql = "DELETE FROM items WHERE pk = ? AND sk = ? AND version = ?"
        return connection.execute(sql, condition).rowcount == 1
    rows = connection.execute(_ONE, write.key).fetchall()
    return (_to_item(rows[0]).version if rows else ABSENT) == write.expected_version


def _to_item(row: tuple[Any, ...]) -> Item:
    pk, sk, kind, schema, version, body, ipk, isk, expires_at = row
    index = Key(ipk, isk) if ipk is not None else None
    return Item(Key(pk, sk), kind, schema, version, body, index, expires_at)
