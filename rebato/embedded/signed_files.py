"""What S3's signed addresses do on AWS: a browser stores or fetches one file, past the API."""

import asyncio
import hmac
import secrets
import time
from collections.abc import Mapping
from http import HTTPStatus
from pathlib import Path
from urllib.parse import urlencode

from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import FileResponse, Response
from starlette.routing import Route

from chalicelib.core.ports import DOWNLOAD_SECONDS, UPLOAD_SECONDS
from rebato.embedded.folder_files import FolderFiles

PATH = "/files"

_SIGNED = ("type", "size", "until")
# Whatever a file really holds, no browser may run it.
_HEADERS = {
    "Cache-Control": "private, max-age=3600",
    "Content-Security-Policy": "sandbox; default-src 'none'",
    "X-Content-Type-Options": "nosniff",
}


class SignedFiles(FolderFiles):
    def __init__(self, root: Path) -> None:
        super().__init__(root)
        # Addresses are short-lived, so a restart may as well end them.
        self._key = secrets.token_bytes(32)
        self._storing = asyncio.Lock()

    def upload_address(self, name: str, content_type: str, size: int) -> str:
        return self._address("PUT", name, content_type, size, UPLOAD_SECONDS)

    def download_address(self, name: str, content_type: str) -> str:
        return self._address("GET", name, content_type, 0, DOWNLOAD_SECONDS)

    def route(self) -> Route:
        return Route(f"{PATH}/{{name:path}}", self._serve, methods=["GET", "PUT"])

    def _address(self, method: str, name: str, content_type: str, size: int, seconds: int) -> str:
        terms = {"type": content_type, "size": str(size), "until": str(int(time.time()) + seconds)}
        return f"{PATH}/{name}?{urlencode(terms)}&signature={self._signature(method, name, terms)}"

    def _signature(self, method: str, name: str, terms: Mapping[str, str]) -> str:
        signed = ascii([method, name, *(terms.get(each) for each in _SIGNED)])
        return hmac.new(self._key, signed.encode(), "sha256").hexdigest()

    async def _serve(self, request: Request) -> Response:
        name, terms = request.path_params["name"], request.query_params
        method = "PUT" if request.method == "PUT" else "GET"
        given, right = terms.get("signature", ""), self._signature(method, name, terms)
        if (
            not hmac.compare_digest(given.encode(), right.encode())
            or int(terms["until"]) < time.time()
        ):
            raise HTTPException(HTTPStatus.FORBIDDEN)
        if method == "GET":
            if not self.has(name):
                raise HTTPException(HTTPStatus.NOT_FOUND)
            return FileResponse(self._root / name, media_type=terms["type"], headers=_HEADERS)
        stated = request.headers.get("content-type"), request.headers.get("content-length")
        if stated != (terms["type"], terms["size"]) or "transfer-encoding" in request.headers:
            raise HTTPException(HTTPStatus.FORBIDDEN)
        if request.headers.get("if-none-match") != "*":
            raise HTTPException(HTTPStatus.FORBIDDEN)
        try:
            content = await request.body()
        except ClientDisconnect:
            return Response(status_code=HTTPStatus.BAD_REQUEST)
        # Looked for only now, or a slow upload would replace one that has overtaken it.
        async with self._storing:
            if self.has(name):
                raise HTTPException(HTTPStatus.PRECONDITION_FAILED)
            await run_in_threadpool(self.put, name, content)
        return Response()
