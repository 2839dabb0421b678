"""A small client of the HTTP API, for the demo, the drills and the benchmark."""

from dataclasses import dataclass
from typing import Any

import httpx

from chalicelib.core.errors import RebatoError


class ApiError(RebatoError):
    def __init__(self, response: httpx.Response) -> None:
        request = response.request
        super().__init__(
            f"{request.method} {request.url.path} answered {response.status_code}: {response.text}"
        )
        self.response = response


@dataclass(frozen=True)
class Api:
    http: httpx.Client
    token: str = ""

    def signed_in(self, token: str) -> "Api":
        return Api(self.http, token)

    def request(self, method: str, path: str, **options: Any) -> httpx.Response:
        authorization = {"Authorization": f"Bearer {self.token}"} if self.token else {}
        headers = authorization | options.pop("headers", {})
        return self.http.request(method, path, headers=headers, **options)

    def _call(self, method: str, path: str, **options: Any) -> Any:
        response = self.request(method, path, **options)
        if not response.is_success:
            raise ApiError(response)
        return response.json() if response.content else None

    def get(self, path: str, **query: Any) -> Any:
        return self._call("GET", path, params=query)

    def post(self, path: str, **body: Any) -> Any:
        return self._call("POST", path, json=body)

    def put(self, path: str, **body: Any) -> Any:
        return self._call("PUT", path, json=body)

    def delete(self, path: str) -> Any:
        return self._call("DELETE", path)

    def join(self, invitation_url: str, login: str, password: str) -> "Api":
        token = invitation_url.rpartition("/")[2]
        session = self.post("/v1/invitations/accept", token=token, login=login, password=password)
        return self.signed_in(session["token"])
