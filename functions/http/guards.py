"""Who may call a route. Every route names one of these."""

import hmac
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from chalicelib.accounts.members import ANSWERERS, COMMANDERS, MANAGERS, SUPERVISORS, Member, Role
from chalicelib.accounts.sessions import authenticate
from chalicelib.channels import telegram_webhooks, twilio_webhooks
from chalicelib.citizens.handsets import Handset, handset_with
from chalicelib.core.errors import ForbiddenError
from chalicelib.core.runtime import runtime
from chalicelib.demands.administration import centre_with_key
from chalicelib.demands.centre import Centre
from chalicelib.inbound.by_api import source_with_key
from chalicelib.inbound.sources import Source
from chalicelib.rooms.admission import Visitor, visitor_with
from chalicelib.rooms.station_screens import StationScreen, screen_with
from functions.http.call import Call


@dataclass(frozen=True)
class Guard:
    scheme: str | None
    """The name of its security scheme in the OpenAPI file."""
    admit: Callable[[Call], Member | Source | Handset | Centre | Visitor | StationScreen | None]
    roles: frozenset[Role] = frozenset()


def _member_with(roles: frozenset[Role], call: Call) -> Member:
    caller = authenticate(call.bearer)
    if not caller.has_any(roles):
        raise ForbiddenError(f"This needs one of these roles: {', '.join(sorted(roles))}.")
    return caller


def _roles(roles: frozenset[Role]) -> Guard:
    return Guard("session", partial(_member_with, roles), roles)


def _signed_by_twilio(call: Call) -> None:
    settings = runtime().settings
    if settings.twilio is None:
        raise ForbiddenError("Twilio is not set up here.")
    url = settings.public_url + call.path_and_query
    form = twilio_webhooks.read_form(call.body)
    signature = call.header("x-twilio-signature")
    if not twilio_webhooks.is_signed(settings.twilio.auth_token, url, form, signature):
        raise ForbiddenError(f"X-Twilio-Signature is not valid for {url}.")


def _sent_by_telegram(call: Call) -> None:
    bot, header = runtime().settings.telegram, telegram_webhooks.SECRET_HEADER
    if bot is None:
        raise ForbiddenError("Telegram is not set up here.")
    given = call.header(header).encode(errors="replace")
    if not hmac.compare_digest(given, bot.webhook_secret.encode()):
        raise ForbiddenError(f"{header} is not valid.")


def _in_room(call: Call) -> Visitor:
    visitor = visitor_with(call.bearer)
    visitor.require_present()
    return visitor


ANYONE = Guard(None, lambda _call: None)
MEMBER = _roles(frozenset(Role))
COMMANDER = _roles(COMMANDERS)
MANAGER = _roles(MANAGERS)
ADMIN = _roles(frozenset({Role.ADMIN}))
AGENT = _roles(frozenset({Role.AGENT}))
ANSWERER = _roles(ANSWERERS)
AT_THE_DESK = _roles(ANSWERERS | SUPERVISORS)
HANDSET = Guard("handset", lambda call: handset_with(call.bearer))
CALL_TAKER = _roles(COMMANDERS | {Role.AGENT})
AGENT_OR_SUPERVISOR = _roles(SUPERVISORS | {Role.AGENT})
IN_ROOM = Guard("room_pass", _in_room)
WAS_IN_ROOM = Guard("room_pass", lambda call: visitor_with(call.bearer))
SCREEN = Guard("screen_token", lambda call: screen_with(call.bearer))
SYSTEM = Guard("centre_key", lambda call: centre_with_key(call.source_key))
SOURCE = Guard("source_key", lambda call: source_with_key(call.source_key))
TELEGRAM = Guard("telegram_secret", _sent_by_telegram)
TWILIO = Guard("twilio_signature", _signed_by_twilio)
