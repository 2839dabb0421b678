"""The SMS that a demand leads to."""

from datetime import timedelta
from functools import partial

from chalicelib.accounts.members import SUPERVISORS, Member
from chalicelib.accounts.organisations import Organisation, oldest_organisations
from chalicelib.alarms.attempts import MESSAGE_LIFETIME, Attempt, try_sms_providers
from chalicelib.alarms.sending import DEADLINE_SECONDS
from chalicelib.core.change import Change, retry_on_conflict, save
from chalicelib.core.ids import hash_secret, new_secret
from chalicelib.core.jobs import TryAgainError
from chalicelib.core.parallel import side_by_side
from chalicelib.core.providers import Failure, Sms
from chalicelib.core.runtime import now, runtime
from chalicelib.demands import moves
from chalicelib.demands.demand import Demand, Entrance, LinkState, SmsLink
from chalicelib.demands.lines import REPLY_AWAITED_FOR, AwaitedReply
from chalicelib.demands.phrases import PHRASES
from chalicelib.demands.tasks import AlertSupervisors, TextLink, TextNotice

LINK_LIFETIME = timedelta(minutes=15)


def text_notice(task: TextNotice) -> None:
    demand = Demand.with_id(task.demand_id)
    notice = next((n for n in demand.notices if n.id == task.notice_id), None) if demand else None
    if demand is None or notice is None or notice.state in ("seen", "texted"):
        return
    attempt = Attempt.failed(Failure.NO_ADDRESS)
    if demand.phone:
        centre = Organisation.get(demand.organisation_id)
        # Someone who texted is answered from the number that they texted.
        is_reply = demand.entrance is Entrance.SMS
        sender = Organisation.get(demand.first_organisation_id) if is_reply else centre
        _await_reply(sender, demand.id, demand.phone)
        attempt = _text(sender, f"{centre.name}: {notice.text}", demand.phone)
    _record(task, is_sent=attempt.error is None)
    if attempt.obstacle and now() - notice.at < MESSAGE_LIFETIME:
        raise TryAgainError(str(attempt.obstacle), attempt.obstacle.retry_after)


@retry_on_conflict
def _await_reply(sender: Organisation, demand_id: str, phone: str) -> None:
    # The installation's own number belongs to its first organisation.
    owner = sender if sender.sms_number else oldest_organisations(1)[0]
    awaited = AwaitedReply.of(owner.id, phone)
    awaited.demand_id, awaited.until = demand_id, now() + REPLY_AWAITED_FOR
    save(awaited)


@retry_on_conflict
def _record(task: TextNotice, *, is_sent: bool) -> None:
    demand = Demand.require(Demand.key_of(task.demand_id))
    for notice in demand.notices:
        if notice.id == task.notice_id and notice.state != "seen":
            notice.state = "texted" if is_sent else "undelivered"
            moves.commit(Change(), demand)


def text_link(task: TextLink) -> None:
    """The token is made here, so that no stored job holds it."""
    demand = Demand.with_id(task.demand_id)
    if not (demand and demand.is_open and demand.phone) or demand.link_state in ("sent", "opened"):
        return
    token, centre = new_secret(), Organisation.get(demand.organisation_id)
    save(
        SmsLink(
            token_hash=hash_secret(token), demand_id=demand.id, expires_at=now() + LINK_LIFETIME
        )
    )
    url = f"{runtime().settings.public_url}/help/#/link/{token}"
    _await_reply(centre, demand.id, demand.phone)
    attempt = _text(
        centre, PHRASES[centre.language].link.format(centre=centre.name, url=url), demand.phone
    )
    _record_link(demand.id, "undelivered" if attempt.error else "sent")
    if attempt.obstacle:
        raise TryAgainError(str(attempt.obstacle), attempt.obstacle.retry_after)


@retry_on_conflict
def _record_link(demand_id: str, state: LinkState) -> None:
    demand = Demand.require(Demand.key_of(demand_id))
    if demand.link_state != "opened":
        demand.link_state = state
        moves.commit(Change(), demand)


def alert_supervisors(task: AlertSupervisors) -> None:
    waiting = [each for each in Demand.open_in(task.organisation_id) if each.is_queued]
    if not any(each.has_overflowed for each in waiting):
        return
    centre = Organisation.get(task.organisation_id)
    seconds = round((now() - min(each.entered_at for each in waiting)).total_seconds())
    text = PHRASES[centre.language].overflow.format(
        centre=centre.name, seconds=seconds, count=len(waiting)
    )
    members = Member.all_of(centre.id)
    phones = [
        each.phone
        for each in members
        if each.phone and each.duty_at(now(), centre.time_zone).is_on and each.has_any(SUPERVISORS)
    ]
    outcomes = side_by_side(partial(_text, centre, text), phones, DEADLINE_SECONDS)
    attempts = list(map(Attempt.of, outcomes))
    if all(each.error for each in attempts) and any(each.obstacle for each in attempts):
        raise TryAgainError("no supervisor could be texted")


def _text(sender: Organisation, text: str, phone: str) -> Attempt:
    sms = Sms(phone, text, MESSAGE_LIFETIME, sender=sender.sms_number)
    return try_sms_providers(runtime().sms, lambda _provider: sms)
