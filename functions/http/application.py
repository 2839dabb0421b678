"""Chalice, made safe for a server that handles many requests at once."""

from contextvars import ContextVar

from chalice.app import Chalice, Request

_request: ContextVar[Request | None] = ContextVar("request", default=None)


class Application(Chalice):
    """Chalice keeps the request in one attribute, from which a thread would get another's."""

    @property
    def current_request(self) -> Request | None:
        return _request.get()

    @current_request.setter
    def current_request(self, request: Request | None) -> None:
        _request.set(request)
