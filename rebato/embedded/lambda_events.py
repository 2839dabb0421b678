"""The events that AWS would send, so that the same handlers run here."""

import base64
import json
from collections.abc import Iterable, Mapping
from typing import Any
from urllib.parse import parse_qs

Event = dict[str, Any]


def http_event(
    method: str,
    template: str,
    path_values: Mapping[str, str],
    query: str,
    headers: Iterable[tuple[str, str]],
    body: bytes,
    client_address: str,
) -> Event:
    return {
        "requestContext": {
            "httpMethod": method,
            "resourcePath": template,
            "identity": {"sourceIp": client_address},
        },
        "headers": dict(headers),
        "pathParameters": dict(path_values),
        "multiValueQueryStringParameters": parse_qs(query, keep_blank_values=True) or None,
        "stageVariables": None,
        "body": base64.b64encode(body).decode() if body else None,
        "isBase64Encoded": bool(body),
    }


def socket_event(connection_id: str, query: Mapping[str, str], body: str | None = None) -> Event:
    return {
        "requestContext": {"connectionId": connection_id},
        "queryStringParameters": dict(query),
        "body": body,
    }


def queue_event(job_id: str) -> Event:
    record = {
        "messageId": job_id,
        "receiptHandle": job_id,
        "attributes": {"ApproximateReceiveCount": "1"},
        "body": json.dumps({"job_id": job_id}),
    }
    return {"Records": [record]}


def mail_event(message_id: str, recipient: str, dmarc: str = "GRAY") -> Event:
    receipt = {"recipients": [recipient], "dmarcVerdict": {"status": dmarc}}
    return {"Records": [{"ses": {"mail": {"messageId": message_id}, "receipt": receipt}}]}
