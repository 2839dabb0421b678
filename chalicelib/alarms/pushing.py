"""Notices by push, to every device of every member at once."""

from collections import defaultdict
from dataclasses import replace
from functools import partial

from chalicelib.accounts.members import Device, Member
from chalicelib.alarms import wording
from chalicelib.alarms.attempts import MESSAGE_LIFETIME, Attempt, most_hopeful, try_provider
from chalicelib.alarms.board import Board
from chalicelib.alarms.callout import Callout
from chalicelib.alarms.delivery import Channel, Notice
from chalicelib.alarms.sending import DEADLINE_SECONDS, deliver, earlier_attempts
from chalicelib.alarms.tasks import SendPushes, SendTask
from chalicelib.core.parallel import side_by_side
from chalicelib.core.providers import Failure, Loudness, Push
from chalicelib.core.runtime import now, runtime
from chalicelib.core.text import clip_bytes
from chalicelib.roster.devices import forget_device

_LOUDNESS: dict[Notice, Loudness] = {
    Notice.ALARM: "alarm",
    Notice.UPDATED: "normal",
    Notice.CONFIRMED: "normal",
    Notice.CANCELLED: "normal",
    Notice.CLOSED: "silent",
}


def send_pushes(task: SendPushes) -> None:
    deliver(task, Channel.PUSH, _push_to)


def compose_push(callout: Callout, notice: Notice, device: Device, news: str = "") -> Push:
    """FCM refuses more than 4,096 bytes, and title and body each travel twice."""
    title = clip_bytes(wording.headline(callout, notice), 200)
    body = clip_bytes(news or wording.what_and_where(callout), 600)
    data = {
        "notice": notice.value,
        "callout_id": callout.id,
        "raised_at": callout.raised_at.isoformat(timespec="milliseconds"),
        "title": title,
        "body": body,
    }
    if callout.is_pre_alert:
        data["is_pre_alert"] = "true"
    if position := callout.details.position:
        data |= {"latitude": str(position.latitude), "longitude": str(position.longitude)}
    if callout.is_test:
        data["is_test"] = "true"
    return Push(
        address=device.address,
        address_kind=device.address_kind,
        title=title,
        body=body,
        data=data,
        loudness=_LOUDNESS[notice],
        thread=callout.id,
        sent_at=now(),
        lifetime=MESSAGE_LIFETIME,
    )


def _push_to(board: Board, task: SendTask, members: list[Member]) -> dict[str, Attempt]:
    provider = runtime().push
    if provider is None:
        return {member.id: Attempt.failed(Failure.NOT_SET_UP) for member in members}

    def push(target: tuple[Member, Device]) -> Attempt:
        message = compose_push(board.callout, task.notice, target[1], task.news)
        return try_provider(provider.name, partial(provider.send, message))

    earlier = earlier_attempts(board, task, Channel.PUSH).values()
    settled = {(each.member_id, device) for each in earlier for device in each.settled_device_ids}
    targets = [(m, d) for m in members for d in m.devices if (m.id, d.id) not in settled]
    outcomes = side_by_side(push, targets, DEADLINE_SECONDS)
    by_member: dict[str, dict[str, Attempt]] = defaultdict(dict)
    for (member, device), attempt in zip(targets, map(Attempt.of, outcomes), strict=True):
        by_member[member.id][device.id] = attempt
        if attempt.error and attempt.error.failure is Failure.DEAD_ADDRESS:
            forget_device(member.organisation_id, member.id, device.id, by=None)
    return {member.id: _over_all_devices(by_member[member.id]) for member in members}


def _over_all_devices(attempts: dict[str, Attempt]) -> Attempt:
    """An old tablet that takes the push must not excuse the phone by the bed."""
    if not attempts:
        return Attempt.failed(Failure.NO_ADDRESS)
    return replace(
        most_hopeful(list(attempts.values())),
        settled_device_ids=tuple(each for each in attempts if not attempts[each].obstacle),
        other_devices_error=next(filter(None, (each.obstacle for each in attempts.values())), None),
    )
