"""The providers that the settings name. An SDK is imported only if it is going to be used."""

from chalicelib.core.providers import PushProvider, SmsProvider
from chalicelib.core.settings import Settings


def push_provider(settings: Settings) -> PushProvider | None:
    if not settings.fcm_credentials:
        return None
    from chalicelib.channels.fcm import Fcm

    if settings.stand_ins_url:
        return Fcm.for_stand_in(settings.stand_ins_url)
    return Fcm.from_service_account(settings.fcm_credentials)


def sms_providers(settings: Settings) -> list[SmsProvider]:
    providers: list[SmsProvider] = []
    if settings.twilio:
        from chalicelib.channels.twilio_sms import TwilioSms

        providers.append(TwilioSms(settings.twilio, settings.stand_ins_url))
    if settings.sns_sms_region:
        from chalicelib.channels.sns_sms import SnsSms

        providers.append(SnsSms(settings.sns_sms_region, settings.stand_ins_url))
    return providers
