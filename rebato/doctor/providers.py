"""Asking each provider whether it takes our credentials."""

from collections.abc import Iterator
from functools import partial

from chalicelib.channels.fcm import Fcm
from chalicelib.channels.selection import UnusablePush
from chalicelib.channels.smtp_mail import SmtpMail
from chalicelib.channels.sns_sms import SnsSms
from chalicelib.channels.telegram import Telegram
from chalicelib.channels.twilio_sms import TwilioSms
from chalicelib.core.providers import SendError
from chalicelib.core.runtime import runtime
from functions.calls import VOICE_PATH
from functions.ingestion import SMS_PATH, SMS_RETRIES
from rebato.doctor.extra_channels import check_email, check_telegram
from rebato.doctor.finding import Finding
from rebato.doctor.map_services import check_map_services

_SNS_DEFAULT_DOLLARS = 1


def check_providers() -> Iterator[Finding]:
    settings, push, sms = runtime().settings, runtime().push, runtime().sms
    if settings.stand_ins_url:
        fix = "Remove REBATO_STAND_INS_URL."
        yield Finding("providers", "warning", "They are stand-ins, and reach no phone.", fix)
    if not sms:
        fix = "Set REBATO_TWILIO_ACCOUNT_SID, REBATO_TWILIO_AUTH_TOKEN and REBATO_TWILIO_NUMBER."
        yield Finding("channels", "problem", "No SMS provider is set up.", fix)
    elif len(sms) == 1 and push is None:
        fix = "Add a second: Twilio, REBATO_SNS_SMS_REGION or REBATO_FCM_CREDENTIALS."
        yield Finding("channels", "warning", "One provider is the only way to alarm.", fix)
    for provider in filter(None, (push, *sms, runtime().telegram, runtime().email)):
        try:
            yield from _check(provider)
        except SendError as error:
            yield _refusal(provider.name, error)
    yield from check_map_services()


def _check(provider: object) -> Iterator[Finding]:
    match provider:
        case UnusablePush():
            yield Finding("fcm", "problem", "The credentials cannot be read.", f"{provider.cause}.")
        case Fcm():
            provider.rehearse()
            yield Finding("fcm", "ok", "FCM accepted a push that it was told not to deliver.")
        case TwilioSms():
            yield from _check_twilio(provider)
        case SnsSms():
            yield from _check_sns(provider)
        case Telegram():
            yield from check_telegram(provider)
        case SmtpMail():
            yield from check_email(provider)


def _refusal(name: str, error: SendError) -> Finding:
    if not error.failure.is_permanent:
        fix = "Check this machine's network and the provider's status page."
        return Finding(name, "problem", f"It could not be reached ({error}).", fix)
    fix = {
        "fcm": "Make a new key for REBATO_FCM_CREDENTIALS, and enable the project's FCM API.",
        "twilio": "Copy REBATO_TWILIO_ACCOUNT_SID and REBATO_TWILIO_AUTH_TOKEN from Twilio again.",
        "sns": "Give AWS credentials that may use SNS in REBATO_SNS_SMS_REGION.",
        "telegram": "Copy REBATO_TELEGRAM_TOKEN from BotFather again.",
        "smtp": "Check REBATO_EMAIL_USER, REBATO_EMAIL_PASSWORD and REBATO_EMAIL_FROM.",
    }[name]
    return Finding(name, "problem", f"It refused the credentials ({error}).", fix)


def _check_twilio(twilio: TwilioSms) -> Iterator[Finding]:
    finding, account = partial(Finding, "twilio"), twilio.describe_account()
    wanted = runtime().settings.public_url + SMS_PATH + SMS_RETRIES
    if account.status != "active":
        yield finding("problem", f"The account is {account.status}.", "Settle it with Twilio.")
    if account.is_trial:
        yield finding("problem", "A trial account texts only verified numbers.", "Upgrade it.")
    if account.webhook is None:
        fix = "Correct REBATO_TWILIO_NUMBER."
        yield finding("problem", "The number is not one of the account's.", fix)
    elif account.webhook != wanted:
        fix = f"Set the number's messaging webhook to {wanted}"
        if account.webhook.partition("#")[0] == wanted.partition("#")[0]:
            yield finding("warning", "Twilio will not try again after an error of ours.", fix)
        else:
            yield finding("problem", "Replies and SMS alarms do not come here.", fix)
    else:
        yield finding("ok", "The credentials, the number and its webhook are right.")
    for_calls = runtime().settings.public_url + VOICE_PATH
    if account.webhook is not None and account.voice_webhook.partition("#")[0] != for_calls:
        fix = f"Set the number's voice webhook to {for_calls}{SMS_RETRIES}"
        yield Finding("voice", "warning", "A member who rings back does not hear the alarm.", fix)


def _check_sns(sns: SnsSms) -> Iterator[Finding]:
    is_in_sandbox, monthly_dollars = sns.describe_limits()
    if is_in_sandbox:
        fix = "Ask AWS Support for production access to SMS in this region."
        yield Finding("sns", "problem", "In its sandbox, SNS texts 10 verified numbers only.", fix)
    elif (monthly_dollars or _SNS_DEFAULT_DOLLARS) <= _SNS_DEFAULT_DOLLARS:
        fix = "Have the SMS spending quota raised, and then set MonthlySpendLimit."
        yield Finding("sns", "warning", "SNS stops sending at $1 a month.", fix)
    else:
        yield Finding("sns", "ok", f"SNS may spend ${monthly_dollars:g} a month.")
