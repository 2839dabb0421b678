"""The providers that the settings name. An SDK is imported only if it is going to be used."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import NoReturn

from chalicelib.channels.coturn import Coturn
from chalicelib.core.errors import SettingsError
from chalicelib.core.extra_channels import TELEGRAM_PATH
from chalicelib.core.providers import (
    ChatProvider,
    EmailProvider,
    Failure,
    IceServer,
    Push,
    PushProvider,
    RelayProvider,
    SendError,
    SmsProvider,
    VoiceProvider,
)
from chalicelib.core.settings import Settings, TurnServer, TwilioAccount
from chalicelib.core.telemetry import log


@dataclass
class UnusablePush:
    """Broken push credentials must not keep the SMS from leaving."""

    cause: SettingsError
    name: str = "fcm"

    def rehearse(self) -> NoReturn:
        raise SendError(Failure.MISCONFIGURED, "credentials")

    def send(self, push: Push) -> str:
        self.rehearse()


@dataclass(frozen=True)
class TwilioRelays:
    """The API function sends nothing else, so it loads the SDK only when a room needs it."""

    account: TwilioAccount
    url: str | None

    def issue(self, at: datetime, lifetime: timedelta) -> list[IceServer]:
        from chalicelib.channels.twilio_sms import TwilioSms

        return TwilioSms(self.account, self.url).issue_relay_token(lifetime)


def relay_provider(settings: Settings) -> RelayProvider | None:
    if isinstance(settings.turn, TurnServer):
        return Coturn(settings.turn)
    if settings.turn and settings.twilio:
        return TwilioRelays(settings.twilio, settings.stand_ins_url)
    return None


def push_provider(settings: Settings) -> PushProvider | None:
    if not settings.fcm_credentials:
        return None
    from chalicelib.channels.fcm import Fcm

    if settings.stand_ins_url:
        return Fcm.for_stand_in(settings.stand_ins_url)
    try:
        return Fcm.from_service_account(settings.fcm_credentials)
    except SettingsError as error:
        log.error("push cannot be used", cause=str(error))
        return UnusablePush(error)


def sms_providers(settings: Settings) -> list[SmsProvider]:
    providers: list[SmsProvider] = []
    if settings.twilio:
        from chalicelib.channels.twilio_sms import TwilioSms

        providers.append(TwilioSms(settings.twilio, settings.stand_ins_url))
    if settings.sns_sms_region:
        from chalicelib.channels.sns_sms import SnsSms

        providers.append(SnsSms(settings.sns_sms_region, settings.stand_ins_url))
    return providers


def voice_provider(settings: Settings) -> VoiceProvider | None:
    if settings.twilio is None:
        return None
    from chalicelib.channels.twilio_sms import TwilioSms
    from chalicelib.channels.twilio_voice import TwilioVoice

    return TwilioVoice(TwilioSms(settings.twilio, settings.stand_ins_url))


def telegram_provider(settings: Settings) -> ChatProvider | None:
    if settings.telegram is None:
        return None
    from chalicelib.channels.telegram import Telegram

    return Telegram(settings.telegram, settings.public_url + TELEGRAM_PATH, settings.stand_ins_url)


def email_provider(settings: Settings) -> EmailProvider | None:
    if settings.email is None:
        return None
    from chalicelib.channels.smtp_mail import SmtpMail, StandInMail

    if settings.stand_ins_url:
        return StandInMail(settings.email.sender, settings.mail_domain, settings.stand_ins_url)
    return SmtpMail(settings.email, settings.mail_domain)
