"""Handing pushes to the service that each device listens to, all at once."""

import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from zoneinfo import ZoneInfo

from chalicelib.accounts.members import Device, Member
from chalicelib.alarms.attempts import Attempt, try_provider
from chalicelib.core.errors import UnavailableError
from chalicelib.core.parallel import side_by_side
from chalicelib.core.providers import Failure, Push
from chalicelib.core.runtime import runtime
from chalicelib.roster.browsers import vapid_key
from chalicelib.roster.devices import forget_device

Target = tuple[Member, Device]


def push_to_devices(
    targets: Sequence[Target],
    compose: Callable[[Member, Device], Push],
    time_zone: str,
    deadline_seconds: float,
) -> list[Attempt]:
    """An attempt for each target, in order. A device that its service calls gone is removed."""
    read_key, reading = cache(vapid_key), threading.Lock()

    def push(target: Target) -> Attempt:
        member, device = target
        is_browser = device.address_kind == "web"
        provider = runtime().web_push if is_browser else runtime().push
        if provider is None:
            return Attempt.failed(Failure.NOT_SET_UP)
        message = _at_own_volume(compose(member, device), member, time_zone)
        if is_browser:
            # Read here and once, so that no native app's push waits for it.
            with reading:
                message = replace(message, keys={**device.keys, "vapid": read_key().private})
        return try_provider(provider.name, partial(provider.send, message))

    attempts = list(map(Attempt.of, side_by_side(push, targets, deadline_seconds)))
    for (member, device), attempt in zip(targets, attempts, strict=True):
        if attempt.error and attempt.error.failure is Failure.DEAD_ADDRESS:
            # The next push finds it dead again. Failing here would send all these twice.
            with suppress(UnavailableError):
                forget_device(member.organisation_id, member.id, device.id, by=None)
    return attempts


def without_a_device() -> Attempt:
    return Attempt.failed(Failure.NO_ADDRESS if runtime().push else Failure.NOT_SET_UP)


def _at_own_volume(push: Push, member: Member, time_zone: str) -> Push:
    volume = member.preferences.volume_at(push.sent_at.astimezone(ZoneInfo(time_zone)).time())
    if volume == 1:
        return push
    return replace(push, volume=volume, data={**push.data, "volume": f"{volume:g}"})
