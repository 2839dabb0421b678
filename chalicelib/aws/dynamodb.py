"""The store on DynamoDB."""

import random
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from botocore.exceptions import BotoCoreError, ClientError

from chalicelib.aws import table
from chalicelib.core.errors import UnavailableError
from chalicelib.core.ids import new_id
from chalicelib.core.parallel import side_by_side
from chalicelib.core.store import (
    ABSENT,
    Check,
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

if TYPE_CHECKING:
    from mypy_boto3_dynamodb import DynamoDBClient

_KEYS_PER_BATCH = 100
_ATTEMPTS = 8
_BATCH_DEADLINE_SECONDS = 15
_PASSING_REASONS = {"TransactionConflict", "ThrottlingError", "ProvisionedThroughputExceeded"}
_UNAVAILABLE = "The database did not answer. Try again."


class DynamoStore:
    def __init__(self, client: "DynamoDBClient", table_name: str) -> None:
        self._client = client
        self._table = table_name

    def get(self, key: Key) -> Item | None:
        with _outages_reported():
            found = self._client.get_item(
                TableName=self._table, Key=table.encode_key(key), ConsistentRead=True
            )
        return table.decode(found["Item"]) if "Item" in found else None

    def get_many(self, keys: Sequence[Key]) -> dict[Key, Item]:
        unique = list(dict.fromkeys(keys))
        batches = [unique[i : i + _KEYS_PER_BATCH] for i in range(0, len(unique), _KEYS_PER_BATCH)]
        items: dict[Key, Item] = {}
        # Side by side, so that a large crew waits no longer than a small one.
        for outcome in side_by_side(self._get_batch, batches, _BATCH_DEADLINE_SECONDS):
            if isinstance(outcome, Exception):
                raise UnavailableError(_UNAVAILABLE) from outcome
            items |= {item.key: item for item in outcome}
        return items

    def _get_batch(self, keys: list[Key]) -> list[Item]:
        items: list[Item] = []
        wanted: Any = [table.encode_key(key) for key in keys]
        for _ in _paced_attempts():
            reply = self._client.batch_get_item(
                RequestItems={self._table: {"Keys": wanted, "ConsistentRead": True}}
            )
            items += map(table.decode, reply["Responses"].get(self._table, []))
            left_over = reply.get("UnprocessedKeys", {}).get(self._table)
            if not left_over:
                return items
            wanted = left_over["Keys"]
        raise UnavailableError(_UNAVAILABLE)

    def query(self, query: Query) -> Page:
        if query.low > query.high:
            return Page([], may_have_more=False)
        partition, sort = ("ipk", "isk") if query.on_index else ("pk", "sk")
        request: dict[str, Any] = {
            "TableName": self._table,
            "KeyConditionExpression": f"{partition} = :partition AND {sort} BETWEEN :low AND :high",
            "ExpressionAttributeValues": {
                ":partition": {"S": query.partition},
                ":low": {"S": query.low},
                ":high": {"S": query.high},
            },
            "ScanIndexForward": not query.descending,
            "Limit": query.limit,
            **({"IndexName": table.INDEX} if query.on_index else {"ConsistentRead": True}),
        }
        if query.after:
            index = table.encode_index(query.after.index if query.on_index else None)
            request["ExclusiveStartKey"] = table.encode_key(query.after.key) | index
        while True:
            with _outages_reported():
                reply = self._client.query(**request)
            if reply["Items"] or "LastEvaluatedKey" not in reply:
                return Page(list(map(table.decode, reply["Items"])), "LastEvaluatedKey" in reply)
            request["ExclusiveStartKey"] = reply["LastEvaluatedKey"]

    def everything(self) -> Iterator[Item]:
        pages = self._client.get_paginator("scan")
        for page in pages.paginate(TableName=self._table, ConsistentRead=True):
            yield from map(table.decode, page["Items"])

    def commit(self, writes: Sequence[Write]) -> None:
        check_limits(writes)
        if not writes:
            return None
        write_id = new_id()
        for _ in _paced_attempts():
            with _outages_reported():
                try:
                    return self._write(writes, write_id)
                except ClientError as error:
                    reasons = _reasons(error)
                    if "ConditionalCheckFailed" in reasons:
                        return _conflict_unless_own(error, write_id)
                    # The SDK does not retry a cancelled transaction.
                    if not reasons or not reasons <= _PASSING_REASONS:
                        raise
        raise UnavailableError(_UNAVAILABLE)

    def _write(self, writes: Sequence[Write], write_id: str) -> None:
        """One write needs no transaction, which would cost double."""
        requests = [self._request(write, write_id) for write in writes]
        match writes:
            case [Put()]:
                self._client.put_item(**requests[0], ReturnValuesOnConditionCheckFailure="ALL_OLD")
            case [Delete()]:
                self._client.delete_item(**requests[0])
            case _:
                actions = {Put: "Put", Delete: "Delete", Check: "ConditionCheck"}
                items: Any = [{actions[type(w)]: r} for w, r in zip(writes, requests, strict=True)]
                self._client.transact_write_items(TransactItems=items)

    def _request(self, write: Write, write_id: str) -> dict[str, Any]:
        request: dict[str, Any] = {"TableName": self._table}
        if isinstance(write, Put):
            request["Item"] = table.encode(write.item) | {"write_id": {"S": write_id}}
        else:
            request["Key"] = table.encode_key(write.key)
        if write.expected_version == ABSENT:
            return request | {"ConditionExpression": "attribute_not_exists(pk)"}
        return request | {
            "ConditionExpression": "#version = :version",
            "ExpressionAttributeNames": {"#version": "version"},
            "ExpressionAttributeValues": {":version": {"N": str(write.expected_version)}},
        }


def _reasons(error: ClientError) -> set[str]:
    code = error.response.get("Error", {}).get("Code", "")
    if code in ("ConditionalCheckFailedException", "TransactionConflictException"):
        return {code.removesuffix("Exception")}
    reasons = error.response.get("CancellationReasons", [])
    return {reason.get("Code", "None") for reason in reasons} - {"None"}


def _conflict_unless_own(error: ClientError, write_id: str) -> None:
    """The SDK resends a put whose answer was lost, and it then collides with itself."""
    standing: Any = error.response.get("Item", {})
    if standing.get("write_id") != {"S": write_id}:
        raise WriteConflictError from None


def _paced_attempts() -> Iterator[None]:
    yield
    for attempt in range(1, _ATTEMPTS):
        time.sleep(random.uniform(0, 0.005 * 2**attempt))  # noqa: S311
        yield


@contextmanager
def _outages_reported() -> Iterator[None]:
    try:
        yield
    except (BotoCoreError, ClientError) as error:
        raise UnavailableError(_UNAVAILABLE) from error
