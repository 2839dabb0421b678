"""Checks of Telegram and e-mail."""

from collections.abc import Iterator
from functools import partial

from chalicelib.channels.smtp_mail import SmtpMail
from chalicelib.channels.telegram import Telegram
from chalicelib.core.providers import Failure, SendError
from rebato.doctor.finding import Finding

_MAIL_PROBLEMS = {
    "tls": (
        "The server offers no TLS with a valid certificate, or no signing in.",
        "Correct REBATO_EMAIL_SERVER: smtp:// for STARTTLS, smtps:// for TLS.",
    ),
    "alarm_domain": (
        "Replies and bounces would come in among the alarms, so nothing is sent.",
        "Set REBATO_EMAIL_FROM to an address outside REBATO_MAIL_DOMAIN.",
    ),
}


def check_telegram(telegram: Telegram) -> Iterator[Finding]:
    """It registers the webhook, even if another installation had it."""
    finding, facts = partial(Finding, "telegram"), telegram.describe_bot()
    if facts.name.lower() != telegram.bot.name.lower():
        fix = f"Set REBATO_TELEGRAM_BOT to {facts.name}."
        yield finding("problem", "Links would lead to another bot than the token's.", fix)
        return
    try:
        telegram.register_webhook()
    except SendError as error:
        if error.failure is not Failure.REFUSED:
            raise
        fix = "Set REBATO_PUBLIC_URL to a public https address on port 443 or 8443."
        yield finding("problem", f"It will not post to {telegram.webhook_url}.", fix)
        return
    if facts.webhook not in ("", telegram.webhook_url):
        fix = "If another installation uses this bot, give it one of its own."
        yield finding("warning", "The bot's webhook pointed elsewhere, and now points here.", fix)
    elif facts.waiting_updates and facts.last_error:
        fix = f"Make {telegram.webhook_url} reachable from the internet."
        yield finding("problem", f"Answers do not get here: {facts.last_error}", fix)
    else:
        yield finding("ok", f"The token is @{facts.name}'s, and its webhook points here.")


def check_email(mail: SmtpMail) -> Iterator[Finding]:
    try:
        mail.rehearse()
    except SendError as error:
        if error.code not in _MAIL_PROBLEMS:
            raise
        yield Finding("smtp", "problem", *_MAIL_PROBLEMS[error.code])
    else:
        yield Finding("smtp", "ok", f"The server takes mail from {mail.server.sender}.")
