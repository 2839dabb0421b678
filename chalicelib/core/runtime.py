"""The set of ports in force. No use case knows which implementations they are."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from datetime import datetime

from chalicelib.core.clock import Clock
from chalicelib.core.geography import Geocoder, Router
from chalicelib.core.ports import Events, Files, JobQueue, Sockets
from chalicelib.core.providers import (
    ChatProvider,
    EmailProvider,
    PushProvider,
    RelayProvider,
    SmsProvider,
    VoiceProvider,
)
from chalicelib.core.settings import Settings
from chalicelib.core.store import Store


@dataclass(frozen=True)
class Runtime:
    settings: Settings
    clock: Clock
    store: Store
    queue: JobQueue
    files: Files
    sockets: Sockets
    events: Events | None
    push: PushProvider | None
    sms: Sequence[SmsProvider]
    """In the order in which they are tried."""
    relays: RelayProvider | None = None
    voice: VoiceProvider | None = None
    web_push: PushProvider | None = None
    router: Router | None = None
    geocoder: Geocoder | None = None
    telegram: ChatProvider | None = None
    email: EmailProvider | None = None


_active: ContextVar[Runtime | None] = ContextVar("runtime", default=None)
_defaults: list[Callable[[], Runtime]] = []


def set_default(build: Callable[[], Runtime]) -> None:
    """Names the runtime for code that runs outside `using`, as a Lambda handler does."""
    _defaults[:] = [build]


@contextmanager
def using(chosen: Runtime) -> Iterator[None]:
    token = _active.set(chosen)
    try:
        yield
    finally:
        _active.reset(token)


def runtime() -> Runtime:
    if active := _active.get():
        return active
    if not _defaults:
        raise RuntimeError("no runtime is in use")
    return _defaults[0]()


def now() -> datetime:
    return runtime().clock.now()
