"""Travel times from the route matrix of Amazon Location."""

from collections.abc import Sequence

import boto3
from botocore.config import Config
from botocore.exceptions import BotoCoreError, ClientError, NoCredentialsError, ReadTimeoutError
from pydantic import BaseModel, Field, TypeAdapter

from chalicelib.core.geography import Point, Route
from chalicelib.core.providers import Failure, SendError

_CONFIG = Config(connect_timeout=2, read_timeout=4, retries={"total_max_attempts": 1})
_FAILURES = {400: Failure.REFUSED, 403: Failure.MISCONFIGURED, 429: Failure.BUSY}


class _Entry(BaseModel):
    seconds: float = Field(alias="Duration", ge=0)
    metres: float = Field(alias="Distance", ge=0)
    error: str | None = Field(default=None, alias="Error")


_MATRIX = TypeAdapter(list[tuple[_Entry]])


class AmazonLocation:
    def __init__(self, region: str, stand_in_url: str | None = None) -> None:
        # Real credentials are never shown to a stand-in.
        session = boto3.Session("stand-in", "stand-in") if stand_in_url else boto3.Session()
        self._client = session.client(
            "geo-routes", region, endpoint_url=stand_in_url, config=_CONFIG
        )

    def routes(
        self, origins: Sequence[Point], destination: Point, _deadline_seconds: float
    ) -> list[Route | None]:
        try:
            answer = self._client.calculate_route_matrix(
                Origins=[{"Position": [each.longitude, each.latitude]} for each in origins],
                Destinations=[{"Position": [destination.longitude, destination.latitude]}],
                RoutingBoundary={"Unbounded": True},
                TravelMode="Car",
                DepartNow=True,
            )
            rows = _MATRIX.validate_python(answer.get("RouteMatrix"))
            # The time of an entry with an error means nothing.
            return [
                None if entry.error else Route(entry.seconds, entry.metres)
                for (entry,), _ in zip(rows, origins, strict=True)
            ]
        except ClientError as error:
            status = error.response.get("ResponseMetadata", {}).get("HTTPStatusCode", 0)
            code = error.response.get("Error", {}).get("Code", "")
            raise SendError(_FAILURES.get(status, Failure.UNAVAILABLE), code) from None
        except NoCredentialsError:
            raise SendError(Failure.MISCONFIGURED, "credentials") from None
        except ReadTimeoutError:
            raise SendError(Failure.TIMED_OUT) from None
        except BotoCoreError:
            raise SendError(Failure.UNAVAILABLE) from None
