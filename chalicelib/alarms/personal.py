"""Word to single members about an incident, by push and SMS: a task, or something to decide."""

from collections.abc import Sequence
from datetime import timedelta
from typing import Literal

from chalicelib.accounts.members import COMMANDERS, Device, Member, Role
from chalicelib.accounts.organisations import Organisation
from chalicelib.alarms.attempts import (
    MESSAGE_LIFETIME,
    Attempt,
    most_hopeful,
    providers_for,
    try_sms_providers,
)
from chalicelib.alarms.delivery import MAIN_CHANNELS, Channel
from chalicelib.alarms.device_pushes import push_to_devices, without_a_device
from chalicelib.alarms.pacing import take_turns
from chalicelib.alarms.sending import DEADLINE_SECONDS
from chalicelib.core.change import Change
from chalicelib.core.history import Happening, note
from chalicelib.core.jobs import Task, TryAgainError
from chalicelib.core.providers import Failure, Push, Sms
from chalicelib.core.runtime import now, runtime
from chalicelib.core.text import clip, clip_bytes
from chalicelib.formats.gsm import economical, segments_of

Matter = Literal["task", "help", "demand", "short", "roster"]

# Each takes two jobs, and a commit only 100 writes.
_MOST_TOLD = 15
_ROSTER_LEAD = timedelta(seconds=3)


class Word(Task):
    incident_id: str
    """Or whatever else it is about, whose history then says how it was sent."""
    matter: Matter
    title: str
    text: str


class TellDesk(Word):
    """A job of its own, since the word to each chief would not fit in the commit that causes it."""

    KIND = "tell_desk"


class TellMember(Word):
    KIND = "tell_member"

    member_id: str
    channel: Channel


def tell(change: Change, word: Word, member_ids: Sequence[str]) -> None:
    for member_id in member_ids[:_MOST_TOLD]:
        for channel in MAIN_CHANNELS:
            change.enqueue(TellMember(**word.model_dump(), member_id=member_id, channel=channel))


def tell_command(change: Change, word: Word) -> None:
    """The chiefs and dispatchers on duty. With none of them, whoever could act."""
    everyone = [each for each in Member.all_of(word.organisation_id) if each.has_any(COMMANDERS)]
    zone = Organisation.get(word.organisation_id).time_zone
    on_duty = (each for each in everyone if each.duty_at(change.at, zone).is_on)
    on_watch = [each for each in on_duty if set(each.roles) != {Role.ADMIN}]
    first = Role.DISPATCHER if word.matter == "short" else Role.CHIEF
    ranked = sorted(on_watch or everyone, key=lambda each: first not in each.roles)
    tell(change, word, [each.id for each in ranked])


def tell_desk(task: TellDesk) -> None:
    change = Change()
    tell_command(change, task)
    change.commit()


def tell_member(task: TellMember) -> None:
    member = Member.get_or_none(task.organisation_id, task.member_id)
    if member is None:
        return
    attempt = _push(task, member) if task.channel is Channel.PUSH else _text(task, member)
    if attempt.obstacle:
        raise TryAgainError(f"{task.channel} {attempt.obstacle}", attempt.obstacle.retry_after)
    change, subject = Change(), (task.organisation_id, task.incident_id)
    what = Happening.NOT_SENT if attempt.error else Happening.SENT
    outcome = (
        {"failure": attempt.error.failure.value}
        if attempt.error
        else {"provider": attempt.provider}
    )
    facts = {"notice": task.matter, "channel": task.channel, **outcome}
    note(change, subject, what, None, [member.name], **facts)
    change.commit()


def _push(task: TellMember, member: Member) -> Attempt:
    if not member.devices:
        return without_a_device()
    title, body = clip_bytes(task.title, 200), clip_bytes(task.text, 600)
    data = {"notice": task.matter, "incident_id": task.incident_id, "title": title, "body": body}

    def compose(_member: Member, device: Device) -> Push:
        return Push(
            address=device.address,
            address_kind=device.address_kind,
            title=title,
            body=body,
            data=data,
            loudness="normal" if task.matter in ("task", "roster") else "alarm",
            thread=task.incident_id,
            sent_at=now(),
            lifetime=MESSAGE_LIFETIME,
        )

    zone = Organisation.get(task.organisation_id).time_zone
    targets = [(member, each) for each in member.devices]
    return most_hopeful(push_to_devices(targets, compose, zone, DEADLINE_SECONDS))


def _text(task: TellMember, member: Member) -> Attempt:
    if member.phone is None:
        return Attempt.failed(Failure.NO_ADDRESS)
    organisation = Organisation.get(task.organisation_id)
    text = economical(f"{task.title}\n{clip(task.text, 500)}", organisation.language)
    settings = runtime().settings
    if task.matter == "roster" and settings.twilio:
        # A call to a whole station must not fill the provider's queue ahead of an alarm.
        sender = f"sms {organisation.sms_number or settings.twilio.number}"
        turns = take_turns(sender, [segments_of(text)], settings.sms_per_second, _ROSTER_LEAD)
        if not turns.granted:
            raise TryAgainError("the sending rate is used up", turns.wait.total_seconds())
    sms = Sms(member.phone, text, MESSAGE_LIFETIME, organisation.sms_number)
    return try_sms_providers(providers_for(member, runtime().sms), lambda _provider: sms)
