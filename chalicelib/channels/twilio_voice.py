"""Voice calls through Twilio."""

from chalicelib.channels.twilio_sms import TwilioSms, errors_translated
from chalicelib.channels.twilio_webhooks import RETRIES, twiml_speech
from chalicelib.core.providers import VoiceCall

# Shorter than most voicemails wait.
RING_SECONDS = 25


class TwilioVoice:
    name = "twilio"

    def __init__(self, account: TwilioSms) -> None:
        self._account = account

    def call(self, call: VoiceCall) -> str:
        """With no machine detection, which would keep a person waiting in silence."""
        is_heard = self._account.can_call_back(call.status_url)
        with errors_translated():
            placed = self._account.client().calls.create(
                to=call.to,
                from_=call.sender or self._account.number,
                twiml=twiml_speech(call.speech),
                timeout=RING_SECONDS,
                **({"status_callback": call.status_url + RETRIES} if is_heard else {}),
            )
        return str(placed.sid)
