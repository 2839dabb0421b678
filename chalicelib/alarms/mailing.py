"""Notices by e-mail, to the members who have given an address."""

from chalicelib.accounts.members import Member
from chalicelib.alarms import wording
from chalicelib.alarms.attempts import Attempt
from chalicelib.alarms.board import Board
from chalicelib.alarms.delivery import Channel, Notice
from chalicelib.alarms.extras import deliver_in_turns, notice_text, send_to_each
from chalicelib.alarms.tasks import SendEmails, SendTask
from chalicelib.alarms.telegram_phrases import CHAT_PHRASES
from chalicelib.core.providers import Email, Failure
from chalicelib.core.runtime import now, runtime
from chalicelib.core.text import clip

PER_SECOND = 10


def send_emails(task: SendEmails) -> None:
    deliver_in_turns(task, Channel.EMAIL, _mail_to, PER_SECOND)


def _mail_to(board: Board, task: SendTask, members: list[Member]) -> dict[str, Attempt]:
    provider, callout = runtime().email, board.callout
    if provider is None:
        return {member.id: Attempt.failed(Failure.NOT_SET_UP) for member in members}
    subject = f"{wording.headline(callout, task.notice)} {clip(callout.details.summary, 80)}"
    text = notice_text(board, task.notice, task.news)
    if task.notice is Notice.ALARM:
        url = f"{runtime().settings.public_url}/crew/"
        text += "\n\n" + CHAT_PHRASES[callout.language].answer_in_app.format(url=url)
    return send_to_each(
        provider.name,
        members,
        lambda member: member.preferences.email,
        lambda address: provider.send(Email(address, subject, text, now())),
    )
