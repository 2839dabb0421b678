"""One HTTP request, as guards and handlers see it."""

import base64
from contextlib import suppress
from dataclasses import dataclass
from typing import NewType
from urllib.parse import urlencode

from chalice.app import Request

from chalicelib.core.ids import derived_id, new_id
from chalicelib.core.runtime import runtime

EDGE_HEADER = "X-Rebato-Edge"

NewId = NewType("NewId", str)
"""The id for what a call creates: the same again when its Idempotency-Key is."""


@dataclass(frozen=True)
class Call:
    request: Request

    def header(self, name: str) -> str:
        return str(self.request.headers.get(name) or "")

    @property
    def body(self) -> bytes:
        body = self.request.raw_body
        return body if isinstance(body, bytes) else body.encode()

    @property
    def query(self) -> dict[str, str]:
        return dict(self.request.query_params or {})

    @property
    def bearer(self) -> str:
        scheme, _, token = self.header("authorization").partition(" ")
        return token.strip() if scheme.lower() == "bearer" else ""

    @property
    def source_key(self) -> str:
        """Mail services and phones can carry a key only as the password in an address."""
        scheme, _, credentials = self.header("authorization").partition(" ")
        if scheme.lower() == "basic":
            with suppress(ValueError):
                return base64.b64decode(credentials).decode().partition(":")[2]
        return self.bearer

    @property
    def client_address(self) -> str:
        # Only CloudFront's word is taken: it adds the viewer, and API Gateway then adds it.
        token, hops = runtime().settings.edge_token, self.header("x-forwarded-for").split(",")
        if token and self.header(EDGE_HEADER) == token and len(hops) >= 2:
            return hops[-2].strip()
        return str(self.request.context.get("identity", {}).get("sourceIp", ""))

    @property
    def path_and_query(self) -> str:
        """Without the stage or any other prefix that a gateway or proxy has added."""
        path = self.request.path.format(**(self.request.uri_params or {}))
        return f"{path}?{urlencode(self.query)}" if self.query else path

    def new_id(self, caller_id: str) -> NewId:
        key = self.header("idempotency-key")
        return NewId(derived_id(caller_id, self.request.path, key) if key else new_id())
