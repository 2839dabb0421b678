"""Telegram: linking members and groups, and the bot's webhook."""

import json
from datetime import datetime

import segno
from chalice.app import Response

from chalicelib.accounts.members import Caller
from chalicelib.alarms import telegram_links
from chalicelib.channels import telegram_webhooks
from chalicelib.core.extra_channels import TELEGRAM_PATH
from chalicelib.core.providers import Failure
from chalicelib.core.runtime import runtime
from chalicelib.roster.stations import Station
from functions.http.call import Call
from functions.http.guards import MANAGER, MEMBER, TELEGRAM
from functions.http.routes import Routes
from functions.models.common import Output

blueprint = routes = Routes(__name__)


class OwnTelegramOut(Output):
    is_set_up: bool
    """Whether the installation has a bot."""
    is_linked: bool


class TelegramLinkOut(Output):
    url: str
    qr_code: str
    expires_at: datetime

    @classmethod
    def of(cls, offer: telegram_links.Offer) -> "TelegramLinkOut":
        qr_code = segno.make(offer.url, error="m").svg_data_uri(scale=5, light="#fff")
        return cls.pick(offer, qr_code=qr_code)


class TelegramGroupOut(Output):
    title: str
    failure: Failure | None
    """Why the bot cannot write in it."""


class TelegramStationOut(Output):
    id: str
    name: str
    telegram_group: TelegramGroupOut | None


class TelegramStationsOut(Output):
    is_set_up: bool
    stations: list[TelegramStationOut]


@routes.get("/v1/me/telegram", allow=MEMBER)
def show_own_telegram(caller: Caller) -> OwnTelegramOut:
    """Fetch it on `roster`."""
    is_set_up = runtime().settings.telegram is not None
    return OwnTelegramOut(is_set_up=is_set_up, is_linked=caller.telegram_chat_id is not None)


@routes.post("/v1/me/telegram", allow=MEMBER, status=201)
def offer_own_telegram_link(caller: Caller) -> TelegramLinkOut:
    """Whoever opens it in Telegram gets the caller's alarms, and answers as them. It works once."""
    return TelegramLinkOut.of(telegram_links.offer_link(caller))


@routes.delete("/v1/me/telegram", allow=MEMBER)
def unlink_own_telegram(caller: Caller) -> None:
    telegram_links.unlink_member(caller.subject, caller.telegram_chat_id, caller.name)


@routes.get("/v1/telegram/groups", allow=MANAGER)
def list_telegram_groups(caller: Caller) -> TelegramStationsOut:
    """Every station, with its group if it has one. Fetch it on `roster`."""
    stations = sorted(Station.all_of(caller.organisation_id), key=lambda each: each.name)
    return TelegramStationsOut(
        is_set_up=runtime().settings.telegram is not None,
        stations=[TelegramStationOut.pick(each) for each in stations],
    )


@routes.post("/v1/stations/{station_id}/telegram", allow=MANAGER, status=201)
def offer_telegram_group_link(caller: Caller, station_id: str) -> TelegramLinkOut:
    """It adds the bot to a group, which then replaces the station's earlier one. It works once."""
    return TelegramLinkOut.of(telegram_links.offer_link(caller, station_id))


@routes.delete("/v1/stations/{station_id}/telegram", allow=MANAGER)
def unlink_telegram_group(caller: Caller, station_id: str) -> None:
    telegram_links.unlink_group(caller, station_id)


@routes.post(TELEGRAM_PATH, allow=TELEGRAM, takes=("application/json",))
def take_telegram_update(call: Call) -> Response:
    """The bot's webhook."""
    reply = telegram_webhooks.take_update(call.body)
    return Response(json.dumps(reply) if reply else "", {"Content-Type": "application/json"})
