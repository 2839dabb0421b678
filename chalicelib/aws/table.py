"""How an item is laid out in the one DynamoDB table."""

from collections.abc import Mapping
from typing import Any

from chalicelib.core.store import Item, Key

INDEX = "by_index"
TTL_ATTRIBUTE = "expires_at"

Attributes = dict[str, Any]

SCHEMA: dict[str, Any] = {
    "BillingMode": "PAY_PER_REQUEST",
    "AttributeDefinitions": [
        {"AttributeName": name, "AttributeType": "S"} for name in ("pk", "sk", "ipk", "isk")
    ],
    "KeySchema": [
        {"AttributeName": "pk", "KeyType": "HASH"},
        {"AttributeName": "sk", "KeyType": "RANGE"},
    ],
    "GlobalSecondaryIndexes": [
        {
            "IndexName": INDEX,
            "KeySchema": [
                {"AttributeName": "ipk", "KeyType": "HASH"},
                {"AttributeName": "isk", "KeyType": "RANGE"},
            ],
            "Projection": {"ProjectionType": "ALL"},
        }
    ],
}


def encode_key(key: Key) -> Attributes:
    return {"pk": {"S": key.partition}, "sk": {"S": key.sort}}


def encode_index(index: Key | None) -> Attributes:
    return {"ipk": {"S": index.partition}, "isk": {"S": index.sort}} if index else {}


def encode(item: Item) -> Attributes:
    attributes = encode_key(item.key) | encode_index(item.index)
    attributes |= {
        "kind": {"S": item.kind},
        "schema": {"N": str(item.schema)},
        "version": {"N": str(item.version)},
        "body": {"S": item.body},
    }
    if item.expires_at is not None:
        attributes[TTL_ATTRIBUTE] = {"N": str(item.expires_at)}
    return attributes


def decode(attributes: Mapping[str, Any]) -> Item:
    expiry = attributes.get(TTL_ATTRIBUTE)
    return Item(
        key=Key(attributes["pk"]["S"], attributes["sk"]["S"]),
        kind=attributes["kind"]["S"],
        schema=int(attributes["schema"]["N"]),
        version=int(attributes["version"]["N"]),
        body=attributes["body"]["S"],
        index=Key(attributes["ipk"]["S"], attributes["isk"]["S"]) if "ipk" in attributes else None,
        expires_at=int(expiry["N"]) if expiry else None,
    )
