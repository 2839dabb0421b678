"""Refusals that a person can act on. Anything else that is raised is a fault of ours."""

from typing import ClassVar


class RebatoError(Exception):
    status: ClassVar[int] = 400
    code: ClassVar[str] = "bad_request"

    def __init__(self, message: str, *, field: str | None = None) -> None:
        super().__init__(f"{field}: {message}" if field else message)
        self.fields: dict[str, str] = {field: message} if field else {}


class NotSignedInError(RebatoError):
    status = 401
    code = "not_signed_in"


class ForbiddenError(RebatoError):
    status = 403
    code = "forbidden"


class NotFoundError(RebatoError):
    status = 404
    code = "not_found"


class StateError(RebatoError):
    """The request is well formed, but things stand in a way that rules it out."""

    status = 409
    code = "conflict"


class CalloutEndedError(StateError):
    code = "callout_ended"


class TooLargeError(RebatoError):
    status = 413
    code = "too_large"


class MediaTypeError(RebatoError):
    status = 415
    code = "unsupported_media_type"


class InvalidError(RebatoError):
    status = 422
    code = "invalid"


class TooManyError(RebatoError):
    status = 429
    code = "too_many"


class UnavailableError(RebatoError):
    """Storage did not answer. The request may be sent again."""

    status = 503
    code = "unavailable"


class SettingsError(RebatoError):
    status = 500
    code = "settings"
