"""Typed routes on a Chalice blueprint.

A handler asks for what it needs by its parameters: the path's own by name, `body` and `query` as
pydantic models, and the caller, the call or a new id by their types.
"""

import inspect
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeVar

from chalice.app import Blueprint, Response
from pydantic import BaseModel, ValidationError

from chalicelib.core import telemetry
from chalicelib.core.errors import (
    MediaTypeError,
    NotFoundError,
    RebatoError,
    TooLargeError,
    TooManyError,
)
from chalicelib.core.faults import report_fault
from chalicelib.core.ids import new_id
from functions.http import problems
from functions.http.call import Call, NewId
from functions.http.guards import Guard

MAX_BODY_BYTES = 256 * 1024
# Lambda takes an event of 6 MB, in which a binary body is in Base64.
MAX_UPLOAD_BYTES = 4 * 1024 * 1024
BYTES = "application/octet-stream"

Handler = TypeVar("Handler", bound=Callable[..., Any])

_PATH_VALUE = re.compile(r"[a-z0-9_]{1,40}")


@dataclass(frozen=True)
class Route:
    method: str
    path: str
    handler: Callable[..., Any]
    allow: Guard
    status: int
    on_refusal: Callable[[Call, RebatoError], None] | None
    takes: tuple[str, ...] = ()
    """The media types of a body that the handler reads from the call, as bytes."""
    max_bytes: int = MAX_BODY_BYTES

    @cached_property
    def parameters(self) -> dict[str, Any]:
        annotations = inspect.get_annotations(self.handler)
        return {name: kind for name, kind in annotations.items() if name != "return"}

    @property
    def returns(self) -> Any:
        return inspect.get_annotations(self.handler)["return"]

    def respond(self, call: Call, path_values: dict[str, str]) -> Response:
        with telemetry.correlated(new_id()):
            try:
                response = self._serialise(self._handle(call, path_values))
            except RebatoError as error:
                if error.status >= 500:
                    report_fault("request failed", error, route=self.path)
                response = problems.refusal(error)
            except Exception as error:  # noqa: BLE001
                report_fault("request failed", error, route=self.path)
                detail = f"A fault of ours, logged as {telemetry.correlation_id()}."
                response = problems.problem(500, "internal", detail)
        response.headers["Cache-Control"] = "no-store"
        return response

    def _arguments(self, call: Call, path_values: dict[str, str]) -> dict[str, Any]:
        if len(call.body) > self.max_bytes:
            raise TooLargeError(f"may hold {self.max_bytes // 1024} KB at most", field="body")
        caller: Any = self.allow.admit(call)
        if self.takes == (BYTES,) and call.body and call.header("content-type") != BYTES:
            # API Gateway would take the body for UTF-8, and change it.
            raise MediaTypeError(f"must be {BYTES}", field="Content-Type")
        arguments: dict[str, Any] = {}
        for name, kind in self.parameters.items():
            if name in path_values:
                arguments[name] = _path_value(name, kind, path_values[name])
            elif name in ("body", "query"):
                arguments[name] = _parse(name, kind, call)
            elif kind is Call:
                arguments[name] = call
            elif kind is NewId:
                arguments[name] = call.new_id(caller.id)
            elif isinstance(caller, kind):
                arguments[name] = caller
        return arguments

    def _handle(self, call: Call, path_values: dict[str, str]) -> BaseModel | Response | None:
        try:
            result: BaseModel | Response | None = self.handler(**self._arguments(call, path_values))
        except RebatoError as error:
            if self.on_refusal and error.status < 500:
                with suppress(TooManyError):
                    self.on_refusal(call, error)
            raise
        return result

    def _serialise(self, result: BaseModel | Response | None) -> Response:
        if isinstance(result, Response):
            return result
        if result is None:
            return Response("", status_code=204)
        return Response(result.model_dump_json(), {"Content-Type": "application/json"}, self.status)


def _path_value(name: str, kind: Any, value: str) -> Any:
    with suppress(ValueError):
        if _PATH_VALUE.fullmatch(value):
            return kind(value)
    raise NotFoundError("names nothing that exists", field=name)


def _parse(name: str, model: type[BaseModel], call: Call) -> BaseModel:
    try:
        if name == "query":
            return model.model_validate(call.query)
        if (
            not (call.header("content-type") or "application/json")
            .lower()
            .startswith("application/json")
        ):
            raise MediaTypeError("must be application/json", field="Content-Type")
        return model.model_validate_json(call.body.removeprefix(b"\xef\xbb\xbf"))
    except ValidationError as error:
        raise problems.invalid(error) from None


class Routes(Blueprint):
    def __init__(self, import_name: str) -> None:
        super().__init__(import_name)
        self.get, self.post = _Method(self, "GET"), _Method(self, "POST")
        self.put, self.delete = _Method(self, "PUT"), _Method(self, "DELETE")


@dataclass(frozen=True)
class _Method:
    blueprint: Blueprint
    name: str

    def __call__(
        self,
        path: str,
        *,
        allow: Guard,
        status: int = 200,
        on_refusal: Callable[[Call, RebatoError], None] | None = None,
        takes: tuple[str, ...] = (),
        max_bytes: int = MAX_BODY_BYTES,
    ) -> Callable[[Handler], Handler]:
        def register(handler: Handler) -> Handler:
            route = Route(self.name, path, handler, allow, status, on_refusal, takes, max_bytes)
            if body := route.parameters.get("body"):
                # Now, since two threads must not find it unbuilt at once.
                body.model_rebuild()
            view = View(self.blueprint, route)
            # Every type is let through, so that the refusal is ours and in our format.
            self.blueprint.route(path, methods=[self.name], content_types=["*/*"])(view)
            return handler

        return register


class View:
    """What Chalice calls. It keeps the route, for the OpenAPI file and the access test."""

    def __init__(self, blueprint: Blueprint, route: Route) -> None:
        self.__name__ = route.handler.__name__
        self.__doc__ = None
        self.route = route
        self._blueprint = blueprint

    def __call__(self, **path_values: str) -> Response:
        return self.route.respond(Call(self._blueprint.current_request), path_values)
