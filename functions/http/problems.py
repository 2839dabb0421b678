"""Errors as RFC 9457 problem details."""

from http import HTTPStatus

from chalice.app import Response
from pydantic import BaseModel, ValidationError

from chalicelib.core.errors import InvalidError, RebatoError

PROBLEM_TYPE = "application/problem+json"
_FIELDS_NAMED = 20


class FieldProblem(BaseModel):
    field: str
    message: str


class Problem(BaseModel):
    type: str = "about:blank"
    title: str
    status: int
    code: str
    detail: str
    errors: list[FieldProblem]


def problem(status: int, code: str, detail: str, fields: dict[str, str] | None = None) -> Response:
    body = Problem(
        title=HTTPStatus(status).phrase,
        status=status,
        code=code,
        detail=detail,
        errors=[FieldProblem(field=name, message=text) for name, text in (fields or {}).items()],
    )
    response = Response(body.model_dump_json(), {"Content-Type": PROBLEM_TYPE}, status)
    if status == HTTPStatus.UNAUTHORIZED:
        response.headers["WWW-Authenticate"] = "Bearer"
    return response


def refusal(error: RebatoError) -> Response:
    return problem(error.status, error.code, str(error), error.fields)


def invalid(error: ValidationError) -> InvalidError:
    fields = {
        ".".join(map(str, each["loc"]))[:80] or "body": each["msg"].removeprefix("Value error, ")
        for each in error.errors()[:_FIELDS_NAMED]
    }
    refused = InvalidError("; ".join(f"{name}: {text}" for name, text in fields.items()))
    refused.fields = fields
    return refused
