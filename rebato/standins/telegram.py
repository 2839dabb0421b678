"""A stand-in for Telegram's Bot API with its documented errors, and the people who use the bot."""

import re
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlsplit

import httpx
from starlette.requests import Request
from starlette.responses import JSONResponse, Response

from chalicelib.channels.telegram_webhooks import SECRET_HEADER
from chalicelib.core.ids import new_id
from rebato.standins.network import TELEGRAM_BOT, TELEGRAM_TOKEN, Carried, Network

PATH = "/bot{token}/{method}"

_MAX_TEXT = 4096
_MAX_BUTTON_BYTES = 64
_FAULTS = {"down": (502, "Bad Gateway"), "bad_credentials": (401, "Unauthorized")}
_ERRORS = {
    "blocked": (403, "Forbidden: bot was blocked by the user"),
    "kicked": (403, "Forbidden: bot was kicked from the group chat"),
    "not_found": (400, "Bad Request: chat not found"),
}


async def send(network: Network, request: Request) -> Response:
    method, given, bot = request.path_params["method"], await request.json(), network.telegram
    fault = await network.admit("telegram", is_message=method == "sendMessage")
    if request.path_params["token"] != TELEGRAM_TOKEN:
        fault = "bad_credentials"
    if fault == "throttled":
        return _error(429, "Too Many Requests: retry after 7", retry_after=7)
    if fault in _FAULTS:
        return _error(*_FAULTS[fault])
    match method:
        case "sendMessage":
            return _send_message(network, given)
        case "getMe":
            return _result({"id": 1, "is_bot": True, "username": TELEGRAM_BOT})
        case "getWebhookInfo":
            return _result({"url": bot.webhook, "pending_update_count": 0, **bot.trouble})
        case "setWebhook" if re.fullmatch(r"[\w-]{1,256}", given["secret_token"]):
            bot.webhook, bot.secret = given["url"], given["secret_token"]
            return _result(result=True)
    return _error(404, "Not Found")


def _send_message(network: Network, given: dict[str, Any]) -> Response:
    chat_id = str(given["chat_id"])
    if moved_to := network.telegram.moved.get(chat_id):
        words = "Bad Request: group chat was upgraded to a supergroup chat"
        return _error(400, words, migrate_to_chat_id=int(moved_to))
    if error := network.errors.get(("telegram", chat_id)):
        return _error(*_ERRORS[error])
    if not 0 < len(given["text"]) <= _MAX_TEXT:
        return _error(400, "Bad Request: message is too long")
    if any(len(data.encode()) > _MAX_BUTTON_BYTES for data in buttons_of(given).values()):
        return _error(400, "Bad Request: BUTTON_DATA_INVALID")
    network.carried.append(Carried("telegram", chat_id, given["text"], given))
    return _result({"message_id": len(network.carried)})


def buttons_of(request: dict[str, Any]) -> dict[str, str]:
    """By their labels."""
    rows = request.get("reply_markup", {}).get("inline_keyboard", [])
    return {button["text"]: button["callback_data"] for row in rows for button in row}


def _result(result: object) -> Response:
    return JSONResponse({"ok": True, "result": result})


def _error(status: int, description: str, **parameters: int) -> Response:
    body = {"ok": False, "error_code": status, "description": description}
    return JSONResponse(body | ({"parameters": parameters} if parameters else {}), status)


@dataclass
class TelegramUser:
    """Each method returns what the bot says back. The webhook must have been registered."""

    network: Network
    http: httpx.Client
    id: int
    language: str = "en"

    def opens(self, link: str, group_id: int | None = None, title: str = "") -> str:
        command = f"/start@{TELEGRAM_BOT}" if group_id else "/start"
        return self.writes(f"{command} {urlsplit(link).query.partition('=')[2]}", group_id, title)

    def writes(self, text: str, group_id: int | None = None, title: str = "") -> str:
        chat = {"id": group_id, "type": "group", "title": title}
        own = {"id": self.id, "type": "private"}
        return self.causes(message={"chat": chat if group_id else own, "text": text})

    def presses(self, message: Carried, label: str) -> str:
        data = buttons_of(message.request)[label]
        return self.causes(callback_query={"id": new_id(), "data": data})

    def causes(self, **event: dict[str, Any]) -> str:
        updates = self.network.telegram.updates
        sender = {"from": {"id": self.id, "is_bot": False, "language_code": self.language}}
        signed = {kind: body | sender for kind, body in event.items()}
        updates.append({"update_id": len(updates) + 1, **signed})
        return self.redelivers(updates[-1])

    def redelivers(self, update: dict[str, Any]) -> str:
        bot = self.network.telegram
        response = self.http.post(bot.webhook, json=update, headers={SECRET_HEADER: bot.secret})
        return str(response.json()["text"]) if response.raise_for_status().content else ""
