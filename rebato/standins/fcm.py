"""A stand-in for FCM's HTTP v1 API, with its documented errors."""

import json
from typing import Any

from starlette.requests import Request
from starlette.responses import JSONResponse, Response

from rebato.standins.network import Carried, Network

PATH = "/v1/projects/{project}/messages:send"

_MAX_PAYLOAD_BYTES = 4096
_ERRORS = {
    "UNREGISTERED": (404, "NOT_FOUND"),
    "SENDER_ID_MISMATCH": (403, "PERMISSION_DENIED"),
    "INVALID_ARGUMENT": (400, "INVALID_ARGUMENT"),
    "THIRD_PARTY_AUTH_ERROR": (401, "UNAUTHENTICATED"),
    "QUOTA_EXCEEDED": (429, "RESOURCE_EXHAUSTED"),
    "UNAVAILABLE": (503, "UNAVAILABLE"),
}
_FAULT_CODES = {
    "down": "UNAVAILABLE",
    "throttled": "QUOTA_EXCEEDED",
    "bad_credentials": "THIRD_PARTY_AUTH_ERROR",
}


async def send(network: Network, request: Request) -> Response:
    body = await request.json()
    message = body["message"]
    address = message.get("token") or message.get("fid", "")
    is_message = not body.get("validate_only")
    fault = await network.admit("fcm", is_message=is_message)
    code = _FAULT_CODES.get(fault) or network.errors.get(("fcm", address))
    if code or not _is_acceptable(message):
        return _error(code or "INVALID_ARGUMENT")
    data = message.get("data", {})
    text = f"{data.get('title', '')}\n{data.get('body', '')}"
    if is_message:
        network.carried.append(Carried("fcm", address, text, message))
    project = request.path_params["project"]
    return JSONResponse({"name": f"projects/{project}/messages/{len(network.carried)}"})


def _is_acceptable(message: dict[str, Any]) -> bool:
    data = message.get("data", {})
    payload = json.dumps([data, message.get("apns", {}).get("payload")], ensure_ascii=False)
    has_reserved_key = any(key == "from" or key.startswith(("google", "gcm")) for key in data)
    return len(payload.encode()) <= _MAX_PAYLOAD_BYTES and not has_reserved_key


def _error(code: str) -> Response:
    status, name = _ERRORS[code]
    detail = {"@type": "type.googleapis.com/google.firebase.fcm.v1.FcmError", "errorCode": code}
    error = {"code": status, "status": name, "message": f"Stand-in: {code}", "details": [detail]}
    return JSONResponse({"error": error}, status, {"Retry-After": "60"} if status == 429 else {})
