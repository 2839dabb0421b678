"""Push through Firebase Cloud Messaging."""

import json
import warnings
from pathlib import Path
from typing import Any

import firebase_admin
import google.auth.credentials
from firebase_admin import credentials, exceptions, messaging
from google.auth.exceptions import RefreshError, TransportError

from chalicelib.channels.http import pool_without_retries, retry_after
from chalicelib.core.errors import SettingsError
from chalicelib.core.ids import new_id
from chalicelib.core.providers import Failure, Push, SendError

TIMEOUT_SECONDS = 10
_QUOTA_PAUSE_SECONDS = 60

# Apps that registered by token are still reached by it.
warnings.filterwarnings(
    "ignore", message="Message.token is deprecated", category=DeprecationWarning
)


class Fcm:
    name = "fcm"

    def __init__(self, credential: credentials.Base, project_id: str, url: str = "") -> None:
        options = {"projectId": project_id, "httpTimeout": TIMEOUT_SECONDS}
        self.app = firebase_admin.initialize_app(credential, options, name=new_id())
        # The SDK has no public way to set these, which is why its version is pinned.
        # Left alone, it sleeps through a 429's Retry-After four times.
        service = messaging._get_messaging_service(self.app)  # noqa: SLF001
        session = service._client.session  # noqa: SLF001
        pool_without_retries(session, "https://fcm.googleapis.com")
        if url:
            session.trust_env = False
            service._fcm_url = f"{url}/v1/projects/{project_id}/messages:send"  # noqa: SLF001

    @classmethod
    def from_service_account(cls, json_or_path: str) -> "Fcm":
        try:
            is_json = json_or_path.lstrip().startswith("{")
            account = json.loads(json_or_path if is_json else Path(json_or_path).read_bytes())
            return cls(credentials.Certificate(account), account["project_id"])
        except (OSError, ValueError, KeyError):
            raise SettingsError(
                "must be a Firebase service account's JSON key, or the path of its file",
                field="REBATO_FCM_CREDENTIALS",
            ) from None

    @classmethod
    def for_stand_in(cls, url: str) -> "Fcm":
        return cls(_StandInCredential(), "stand-in", url)

    def send(self, push: Push) -> str:
        return self._send(to_message(push))

    def rehearse(self) -> None:
        """Has FCM check the credentials and a message, and deliver nothing."""
        self._send(messaging.Message(topic="rebato-doctor"), dry_run=True)

    def _send(self, message: messaging.Message, *, dry_run: bool = False) -> str:
        try:
            return str(messaging.send(message, dry_run, self.app))
        except exceptions.FirebaseError as error:
            raise _translate(error) from None
        except RefreshError as error:
            failure = Failure.UNAVAILABLE if error.retryable else Failure.MISCONFIGURED
            raise SendError(failure, "credentials") from None
        except TransportError:
            raise SendError(Failure.UNAVAILABLE, "credentials") from None


def to_message(push: Push) -> messaging.Message:
    # Data only on Android: given a notification block, the system shows it and the app cannot ring.
    # An app that shows nothing for a high-priority message is demoted, so silent ones are normal.
    priority = "normal" if push.loudness == "silent" else "high"
    return messaging.Message(
        data=dict(push.data),
        android=messaging.AndroidConfig(priority=priority, ttl=push.lifetime),
        apns=_for_ios(push),
        **{push.address_kind: push.address},
    )


def _for_ios(push: Push) -> messaging.APNSConfig:
    sound, level = {
        "alarm": (
            messaging.CriticalSound("default", critical=True, volume=push.volume),
            "critical",
        ),
        "normal": ("default", "time-sensitive"),
        "silent": (None, "passive"),
    }[push.loudness]
    aps = messaging.Aps(
        alert=messaging.ApsAlert(title=push.title, body=push.body),
        sound=sound,
        thread_id=push.thread,
        mutable_content=True,
        custom_data={"interruption-level": level},
    )
    headers = {
        "apns-priority": "10",
        "apns-push-type": "alert",
        "apns-expiration": str(int((push.sent_at + push.lifetime).timestamp())),
        "apns-collapse-id": push.thread,
    }
    return messaging.APNSConfig(headers=headers, payload=messaging.APNSPayload(aps))


def _translate(error: exceptions.FirebaseError) -> SendError:
    response = error.http_response
    headers = response.headers if response is not None else {}
    match error:
        case messaging.UnregisteredError():
            return SendError(Failure.DEAD_ADDRESS, "UNREGISTERED")
        case exceptions.ResourceExhaustedError():
            return SendError(Failure.BUSY, error.code, retry_after(headers, _QUOTA_PAUSE_SECONDS))
        case exceptions.InvalidArgumentError():
            return SendError(Failure.REFUSED, error.code)
        # Each of these may be our own wrong project, so none proves that a device is dead.
        case (
            exceptions.PermissionDeniedError()
            | exceptions.UnauthenticatedError()
            | exceptions.NotFoundError()
        ):
            return SendError(Failure.MISCONFIGURED, error.code)
        case exceptions.DeadlineExceededError():
            return SendError(Failure.TIMED_OUT)
        case _:
            return SendError(Failure.UNAVAILABLE, error.code, retry_after(headers, 0))


class _FixedToken(google.auth.credentials.Credentials):
    def refresh(self, request: Any) -> None:
        self.token = "stand-in"  # noqa: S105


class _StandInCredential(credentials.Base):  # type: ignore[misc]
    """Without one, the SDK would go looking for Google's metadata server."""

    def get_credential(self) -> _FixedToken:
        return _FixedToken()  # type: ignore[no-untyped-call]
