"""WebSockets through API Gateway, which has no broadcast: one call per connection."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from chalicelib.core.jobs import TryAgainError
from chalicelib.core.parallel import side_by_side

if TYPE_CHECKING:
    from mypy_boto3_apigatewaymanagementapi import ApiGatewayManagementApiClient

_DEADLINE_SECONDS = 5
_AT_ONCE = 200


class GatewaySockets:
    def __init__(self, client: "ApiGatewayManagementApiClient") -> None:
        self._client = client

    def send(self, connection_ids: Sequence[str], text: str) -> list[str]:
        def is_gone(connection_id: str) -> bool:
            try:
                self._client.post_to_connection(ConnectionId=connection_id, Data=text.encode())
            except self._client.exceptions.GoneException:
                return True
            return False

        outcomes: list[bool | Exception] = []
        for start in range(0, len(connection_ids), _AT_ONCE):
            batch = connection_ids[start : start + _AT_ONCE]
            outcomes += side_by_side(is_gone, batch, _DEADLINE_SECONDS)
        if errors := [each for each in outcomes if isinstance(each, Exception)]:
            raise TryAgainError(f"{len(errors)} screens not told: {type(errors[0]).__name__}")
        return [each for each, gone in zip(connection_ids, outcomes, strict=True) if gone]
