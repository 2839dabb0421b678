"""What a voice call says."""

from typing import NamedTuple

from chalicelib.accounts.organisations import Language
from chalicelib.alarms.callout import Callout
from chalicelib.alarms.delivery import Notice
from chalicelib.alarms.phrases import PHRASES
from chalicelib.alarms.wording import kind_of, unit_and_time
from chalicelib.core.text import clip, one_line


class Spoken(NamedTuple):
    keys: str
    accepted: str
    declined: str
    ended: str
    nothing_open: str


SPOKEN: dict[Language, Spoken] = {
    "en": Spoken(
        keys="Press 1 if you are coming, or 2 if you are not. You can also ring this number back.",
        accepted="You are coming. Thank you.",
        declined="You are not coming. Thank you.",
        ended="This callout has ended. Do not come.",
        nothing_open="You have no open callout. In an emergency, ring the emergency number.",
    ),
    "es": Spoken(
        keys="Pulsa 1 si acudes, o 2 si no. También puedes devolver la llamada a este número.",
        accepted="Acudes. Gracias.",
        declined="No acudes. Gracias.",
        ended="Esta salida ha terminado. No acudas.",
        nothing_open="No tienes ninguna salida abierta. Si es una emergencia, llama a emergencias.",
    ),
    "et": Spoken(
        keys="Vajuta 1, kui tuled, või 2, kui ei tule. Võid ka sellele numbrile tagasi helistada.",
        accepted="Sa tuled. Aitäh.",
        declined="Sa ei tule. Aitäh.",
        ended="See väljakutse on läbi. Ära tule.",
        nothing_open="Sul ei ole avatud väljakutseid. Hädaolukorras helista hädaabinumbril.",
    ),
}


def alarm_speech(callout: Callout) -> str:
    """Short, so that the question comes soon. A voice spells out a word in capitals."""
    details = callout.details
    parts = (
        f"{kind_of(callout, Notice.ALARM).capitalize()}, {unit_and_time(callout)}",
        PHRASES[callout.language].get_ready if callout.is_pre_alert else "",
        clip(details.summary.capitalize() if details.summary.isupper() else details.summary, 120),
        clip(details.address or details.place or details.raw_text, 200),
        clip(details.hazards, 100),
    )
    said = (one_line(each).rstrip(".") for each in parts if each)
    return ". ".join([*said, SPOKEN[callout.language].keys])
