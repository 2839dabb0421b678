"""The OpenAPI description, generated from the routes and their models."""

import inspect
import re
from typing import Any

from chalice.app import Chalice, Response
from pydantic import BaseModel
from pydantic.json_schema import JsonSchemaMode, models_json_schema

from chalicelib.rooms.protocol import Hello, Refusal, Restart, Say, Signal
from functions.http.call import NewId
from functions.http.problems import PROBLEM_TYPE, Problem
from functions.http.routes import Route, View

_SECURITY_SCHEMES = {
    "session": {"type": "http", "scheme": "bearer", "description": "A member's session token."},
    "source_key": {"type": "http", "scheme": "bearer", "description": "A source's API key."},
    "centre_key": {"type": "http", "scheme": "bearer", "description": "A centre's system key."},
    "handset": {
        "type": "http",
        "scheme": "bearer",
        "description": "`rbh_` and 32 random characters, made and kept by the phone.",
    },
    "screen_token": {"type": "http", "scheme": "bearer", "description": "A station screen's."},
    "room_pass": {"type": "http", "scheme": "bearer", "description": "Given on entering a room."},
    "telegram_secret": {
        "type": "apiKey",
        "in": "header",
        "name": "X-Telegram-Bot-Api-Secret-Token",
    },
    "twilio_signature": {"type": "apiKey", "in": "header", "name": "X-Twilio-Signature"},
}

Use = tuple[type[BaseModel], JsonSchemaMode]


def routes_of(app: Chalice) -> list[Route]:
    routes = []
    for methods in app.routes.values():
        for entry in methods.values():
            if not isinstance(entry.view_function, View):
                raise TypeError(f"{entry.uri_pattern} does not say who may call it")
            routes.append(entry.view_function.route)
    return routes


def describe(app: Chalice) -> dict[str, Any]:
    routes = sorted(routes_of(app), key=lambda route: route.path)
    uses: list[Use] = [(Problem, "serialization")]
    # No route names a room's socket messages, but clients need their shapes too.
    uses += [(each, "validation") for each in (Hello, Say, Signal, Restart)]
    uses.append((Refusal, "serialization"))
    for route in routes:
        if "body" in route.parameters:
            uses.append((route.parameters["body"], "validation"))
        if route.returns not in (None, Response):
            uses.append((route.returns, "serialization"))
    references, schemas = models_json_schema(
        list(dict.fromkeys(uses)), ref_template="#/components/schemas/{model}"
    )
    paths: dict[str, dict[str, Any]] = {}
    for route in routes:
        paths.setdefault(route.path, {})[route.method.lower()] = _operation(route, references)
    return {
        "openapi": "3.1.0",
        "info": {"title": "Rebato", "version": "1"},
        "paths": paths,
        "components": {"schemas": schemas["$defs"], "securitySchemes": _SECURITY_SCHEMES},
    }


def _operation(route: Route, references: dict[Any, Any]) -> dict[str, Any]:
    def content(media_type: str, use: Use) -> dict[str, Any]:
        return {"content": {media_type: {"schema": references[use]}}}

    success: dict[str, Any] = {"description": "Done."}
    if route.returns not in (None, Response):
        success |= content("application/json", (route.returns, "serialization"))
    failure = {"description": "Refused.", **content(PROBLEM_TYPE, (Problem, "serialization"))}
    operation = {
        "operationId": route.handler.__name__,
        "tags": [route.handler.__module__.rpartition(".")[2]],
        "security": [{route.allow.scheme: sorted(route.allow.roles)}] if route.allow.scheme else [],
        "parameters": _parameters(route),
        "responses": {
            "204" if route.returns is None else str(route.status): success,
            "default": failure,
        },
    }
    if description := inspect.getdoc(route.handler):
        operation["description"] = description
    if body := route.parameters.get("body"):
        operation["requestBody"] = {
            "required": True,
            **content("application/json", (body, "validation")),
        }
    elif route.takes:
        operation["requestBody"] = {"required": True, "content": {each: {} for each in route.takes}}
    return operation


def _parameters(route: Route) -> list[dict[str, Any]]:
    text = {"type": "string"}
    parameters: list[dict[str, Any]] = [
        {"name": name, "in": "path", "required": True, "schema": text}
        for name in re.findall(r"{(\w+)}", route.path)
    ]
    if query := route.parameters.get("query"):
        fields = query.model_json_schema()["properties"]
        parameters += [{"name": name, "in": "query", "schema": fields[name]} for name in fields]
    if NewId in route.parameters.values():
        parameters.append({"name": "Idempotency-Key", "in": "header", "schema": text})
    return parameters
