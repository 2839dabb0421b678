"""What API Gateway does on AWS: it turns requests and socket traffic into events."""

import asyncio
import base64
from collections.abc import Awaitable, Callable
from contextlib import suppress
from http import HTTPStatus
from typing import Any

from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import BaseRoute, Route, WebSocketRoute
from starlette.websockets import WebSocket, WebSocketDisconnect

from app import app
from chalicelib.core.ids import new_id
from chalicelib.core.runtime import Runtime, using
from chalicelib.live.connections import CONNECTION_LIFETIME
from functions.http.openapi import routes_of
from functions.http.problems import problem
from functions.live import EMBEDDED_PATH
from rebato.embedded.lambda_events import Event, http_event, socket_event
from rebato.embedded.sockets import LocalSockets


class Gateway:
    def __init__(self, runtime: Runtime, sockets: LocalSockets) -> None:
        self._runtime = runtime
        self._sockets = sockets

    def routes(self) -> list[BaseRoute]:
        return [
            *(
                Route(path, self._endpoint(path), methods=list(app.routes[path]))
                for path in app.routes
            ),
            WebSocketRoute(EMBEDDED_PATH, self._converse),
        ]

    async def _invoke(self, handler: Callable[..., Any], *arguments: object) -> Any:
        with using(self._runtime):
            return await run_in_threadpool(handler, *arguments)

    def _endpoint(self, template: str) -> Callable[[Request], Awaitable[Response]]:
        limit = max(route.max_bytes for route in routes_of(app) if route.path == template)

        async def endpoint(request: Request) -> Response:
            try:
                body = await _body_up_to_limit(request, limit)
            except ClientDisconnect:
                return Response(status_code=HTTPStatus.BAD_REQUEST)
            event = http_event(
                "GET" if request.method == "HEAD" else request.method,
                template,
                request.path_params,
                request.scope["query_string"].decode("latin-1"),
                request.headers.items(),
                body,
                request.client.host if request.client else "",
            )
            return _to_response(await self._invoke(app, event, None))

        return endpoint

    async def _tell(self, route_key: str, event: Event) -> Any:
        handler = app.websocket_handlers[route_key].handler_function
        return await self._invoke(handler, event, None)

    async def _converse(self, socket: WebSocket) -> None:
        connection_id = new_id()
        with self._sockets.outbox(connection_id) as outbox:
            verdict = await self._tell("$connect", socket_event(connection_id, socket.query_params))
            if verdict["statusCode"] != HTTPStatus.OK:
                await socket.close()
                return
            await socket.accept()
            writing = asyncio.create_task(_write(socket, outbox))
            try:
                with suppress(TimeoutError):
                    async with asyncio.timeout(CONNECTION_LIFETIME.total_seconds()):
                        await self._read(socket, connection_id)
            finally:
                writing.cancel()
                await self._tell("$disconnect", socket_event(connection_id, {}))

    async def _read(self, socket: WebSocket, connection_id: str) -> None:
        while (message := await socket.receive())["type"] == "websocket.receive":
            await self._tell("$default", socket_event(connection_id, {}, message.get("text")))


async def _write(socket: WebSocket, outbox: asyncio.Queue[str]) -> None:
    with suppress(WebSocketDisconnect, RuntimeError):
        while True:
            await socket.send_text(await outbox.get())


async def _body_up_to_limit(request: Request, limit: int) -> bytes:
    """Stops reading just past the limit. The handler does the refusing, as it does on AWS."""
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > limit:
            break
    return bytes(body)


def _to_response(result: dict[str, Any]) -> Response:
    body = base64.b64decode(result["body"]) if result.get("isBase64Encoded") else result["body"]
    return Response(body, result["statusCode"], result["headers"])


def routing_problem(_request: Request, error: Exception) -> Response:
    status = HTTPStatus(error.status_code if isinstance(error, HTTPException) else 500)
    response = _to_response(problem(status, status.name.lower(), status.description).to_dict())
    response.headers.update(getattr(error, "headers", None) or {})
    return response
