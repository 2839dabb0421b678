"""One try at handing one message to a provider."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import partial

from chalicelib.accounts.members import Member
from chalicelib.core.providers import Failure, SendError, Sms, SmsProvider
from chalicelib.core.runtime import now
from chalicelib.core.telemetry import log

# Providers would otherwise keep an alarm for hours and deliver it at breakfast.
MESSAGE_LIFETIME = timedelta(minutes=10)


@dataclass(frozen=True)
class Attempt:
    provider: str = ""
    reference: str = ""
    error: SendError | None = None
    at: datetime = field(default_factory=now)
    settled_device_ids: tuple[str, ...] = ()
    other_devices_error: SendError | None = None

    @classmethod
    def failed(cls, failure: Failure) -> "Attempt":
        return cls(error=SendError(failure))

    @classmethod
    def of(cls, outcome: "Attempt | Exception") -> "Attempt":
        """Makes an attempt of what a call under a deadline left behind."""
        if isinstance(outcome, Attempt):
            return outcome
        if isinstance(outcome, TimeoutError):
            return cls.failed(Failure.TIMED_OUT)
        log.error("sending raised an error", exc_info=outcome)
        return cls.failed(Failure.UNAVAILABLE)

    @property
    def obstacle(self) -> SendError | None:
        """The error that makes another attempt worth while, if there is one."""
        is_passing = self.error is not None and not self.error.failure.is_permanent
        return self.error if is_passing else self.other_devices_error

    @property
    def is_surely_unsent(self) -> bool:
        """A call that timed out may have gone through all the same."""
        return self.error is not None and self.error.failure is not Failure.TIMED_OUT


def try_provider(name: str, send: Callable[[], str]) -> Attempt:
    try:
        return Attempt(name, reference=send())
    except SendError as error:
        return Attempt(name, error=error)
    except Exception:
        # An SDK's surprise must not keep the next provider from its turn.
        log.exception("a provider's adapter raised an error", provider=name)
        return Attempt(name, error=SendError(Failure.UNAVAILABLE))


def try_sms_providers(
    providers: Iterable[SmsProvider], compose: Callable[[SmsProvider], Sms]
) -> Attempt:
    """Goes down the providers until one accepts. `compose` runs just before each is called."""
    failures: list[Attempt] = []
    for provider in providers:
        attempt = try_provider(provider.name, partial(provider.send, compose(provider)))
        # Someone who has texted STOP must not be reached through the back door.
        if attempt.error is None or attempt.error.failure is Failure.OPTED_OUT:
            return attempt
        failures.append(attempt)
    return most_hopeful(failures) if failures else Attempt.failed(Failure.NOT_SET_UP)


def providers_for(member: Member, providers: Sequence[SmsProvider]) -> Sequence[SmsProvider]:
    """Only the provider that took a member's STOP knows whether it still holds."""
    has_opted_out = member.sms_trouble is Failure.OPTED_OUT
    return [each for each in providers if each.takes_replies or not has_opted_out]


def most_hopeful(attempts: list[Attempt]) -> Attempt:
    """A success if there is one, else a failure that may pass, else the first."""
    return min(attempts, key=lambda each: (each.error is not None, each.obstacle is None))
