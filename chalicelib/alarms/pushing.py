"""Notices by push, to every device of every member at once."""

from collections import defaultdict
from dataclasses import replace

from chalicelib.accounts.members import Device, Member
from chalicelib.alarms import wording
from chalicelib.alarms.attempts import MESSAGE_LIFETIME, Attempt, most_hopeful
from chalicelib.alarms.board import Board
from chalicelib.alarms.callout import Callout
from chalicelib.alarms.delivery import Channel, Notice
from chalicelib.alarms.device_pushes import push_to_devices, without_a_device
from chalicelib.alarms.sending import DEADLINE_SECONDS, deliver, earlier_attempts
from chalicelib.alarms.tasks import SendPushes, SendTask
from chalicelib.core.providers import Loudness, Push
from chalicelib.core.runtime import now
from chalicelib.core.text import clip_bytes
from chalicelib.roster.browsers import sounds_every_push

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
    callout = board.callout

    def compose(member: Member, device: Device) -> Push:
        push = compose_push(callout, task.notice, device, task.news)
        own = callout.crew_member(member.id)
        is_asked = own is not None and own.is_asked
        return replace(push, data={**push.data, "is_asked": "true"}) if is_asked else push

    earlier = earlier_attempts(board, task, Channel.PUSH).values()
    settled = {(each.member_id, device) for each in earlier for device in each.settled_device_ids}
    targets = [
        (member, device)
        for member in members
        for device in member.devices
        if (member.id, device.id) not in settled and not _would_disturb(device, task.notice)
    ]
    attempts = push_to_devices(targets, compose, callout.time_zone, DEADLINE_SECONDS)
    by_member: dict[str, dict[str, Attempt]] = defaultdict(dict)
    for (member, device), attempt in zip(targets, attempts, strict=True):
        by_member[member.id][device.id] = attempt
    return {member.id: _over_all_devices(by_member[member.id]) for member in members}


def _would_disturb(device: Device, notice: Notice) -> bool:
    return _LOUDNESS[notice] == "silent" and sounds_every_push(device.address)


def _over_all_devices(attempts: dict[str, Attempt]) -> Attempt:
    """An old tablet that takes the push must not excuse the phone by the bed."""
    if not attempts:
        return without_a_device()
    return replace(
        most_hopeful(list(attempts.values())),
        settled_device_ids=tuple(each for each in attempts if not attempts[each].obstacle),
        other_devices_error=next(filter(None, (each.obstacle for each in attempts.values())), None),
    )
