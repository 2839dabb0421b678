"""What Telegram posts to the webhook. A reply rides on the response, so nothing is sent here."""

from typing import Any

from pydantic import BaseModel, Field, ValidationError

from chalicelib.alarms import telegram_answers, telegram_links
from chalicelib.alarms.telegram_links import Chat
from chalicelib.alarms.telegram_phrases import phrases_for
from chalicelib.core.telemetry import log
from chalicelib.core.text import clip

SECRET_HEADER = "X-Telegram-Bot-Api-Secret-Token"  # noqa: S105

_LONGEST_POP_UP = 200


class _User(BaseModel):
    id: int
    language_code: str = ""


class _Chat(BaseModel):
    id: int
    type: str
    title: str = ""


class _Message(BaseModel):
    chat: _Chat
    sender: _User | None = Field(default=None, alias="from")
    text: str = ""
    migrate_to_chat_id: int | None = None


class _Press(BaseModel):
    id: str
    sender: _User = Field(alias="from")
    data: str = ""


class _Standing(BaseModel):
    status: str


class _Membership(BaseModel):
    chat: _Chat
    new_chat_member: _Standing


class _Update(BaseModel):
    update_id: int
    message: _Message | None = None
    callback_query: _Press | None = None
    my_chat_member: _Membership | None = None


def take_update(body: bytes) -> dict[str, Any] | None:
    """Returns the Bot API call that answers it, if any does."""
    try:
        update = _Update.model_validate_json(body)
    except ValidationError:
        # If it were refused, Telegram would go on sending it.
        log.warning("a Telegram update could not be read")
        return None
    if press := update.callback_query:
        user_id, language = str(press.sender.id), press.sender.language_code
        said = telegram_answers.press_button(update.update_id, user_id, press.data, language)
        return {
            "method": "answerCallbackQuery",
            "callback_query_id": press.id,
            "text": clip(said.text, _LONGEST_POP_UP),
            "show_alert": not said.is_counted,
        }
    if change := update.my_chat_member:
        is_out = change.new_chat_member.status in ("left", "kicked")
        telegram_links.note_presence(str(change.chat.id), is_in=not is_out)
    if update.message and (text := _reply_to(update.message)):
        return {"method": "sendMessage", "chat_id": update.message.chat.id, "text": text}
    return None


def _reply_to(message: _Message) -> str | None:
    chat_id, sender = str(message.chat.id), message.sender
    if message.migrate_to_chat_id:
        telegram_links.move_group(chat_id, str(message.migrate_to_chat_id))
    if sender is None:
        return None
    is_private = message.chat.type == "private"
    match message.text.split():
        case [command, token] if command.partition("@")[0] == "/start":
            chat = Chat(str(sender.id) if is_private else chat_id, message.chat.title, is_private)
            return telegram_links.use_link(token, chat, sender.language_code)
    # Someone who types "coming" must not believe that it has been counted.
    return phrases_for(sender.language_code).not_read if is_private else None
