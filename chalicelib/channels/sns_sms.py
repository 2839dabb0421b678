"""SMS through Amazon SNS, the second provider. It brings back neither replies nor receipts."""

from collections.abc import Iterator
from contextlib import contextmanager

import boto3
from botocore.config import Config
from botocore.exceptions import BotoCoreError, ClientError, NoCredentialsError, ReadTimeoutError

from chalicelib.core.providers import Failure, SendError, Sms

_CONFIG = Config(
    connect_timeout=2, read_timeout=4, retries={"total_max_attempts": 1}, max_pool_connections=50
)
_FAILURES = {
    "InvalidParameter": Failure.REFUSED,
    "ParameterValueInvalid": Failure.REFUSED,
    "AuthorizationError": Failure.MISCONFIGURED,
    "InvalidClientTokenId": Failure.MISCONFIGURED,
    "Throttled": Failure.BUSY,
    "Throttling": Failure.BUSY,
}


class SnsSms:
    name = "sns"
    takes_replies = False

    def __init__(self, region: str, stand_in_url: str | None = None) -> None:
        # Real credentials are never shown to a stand-in.
        session = boto3.Session("stand-in", "stand-in") if stand_in_url else boto3.Session()
        self._sns = session.client("sns", region, endpoint_url=stand_in_url, config=_CONFIG)

    def send(self, sms: Sms) -> str:
        with _errors_translated():
            return self._sns.publish(
                PhoneNumber=sms.to,
                Message=sms.text,
                MessageAttributes={
                    "AWS.SNS.SMS.SMSType": {"DataType": "String", "StringValue": "Transactional"}
                },
            )["MessageId"]

    def rehearse(self) -> None:
        """Proves nothing: SNS has no dry run, and the right to publish cannot be asked about."""

    def describe_limits(self) -> tuple[bool, float | None]:
        """Whether the account is in the SMS sandbox, and its monthly limit in dollars, if set."""
        with _errors_translated():
            is_in_sandbox = self._sns.get_sms_sandbox_account_status()["IsInSandbox"]
            limit = self._sns.get_sms_attributes()["attributes"].get("MonthlySpendLimit")
        return is_in_sandbox, float(limit) if limit else None


@contextmanager
def _errors_translated() -> Iterator[None]:
    try:
        yield
    except ClientError as error:
        code = error.response.get("Error", {}).get("Code", "")
        raise SendError(_FAILURES.get(code, Failure.UNAVAILABLE), code) from None
    except NoCredentialsError:
        raise SendError(Failure.MISCONFIGURED, "credentials") from None
    except ReadTimeoutError:
        raise SendError(Failure.TIMED_OUT) from None
    except BotoCoreError:
        raise SendError(Failure.UNAVAILABLE) from None
