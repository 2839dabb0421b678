"""What a centre says by SMS to a caller or a supervisor."""

from typing import NamedTuple

from chalicelib.accounts.organisations import Language


class Phrases(NamedTuple):
    received: str
    link: str
    overflow: str


PHRASES: dict[Language, Phrases] = {
    "en": Phrases(
        received="{centre} has your message. Text what happened and where, if you have not yet.",
        link="{centre}: open this to write to us and share where you are: {url}",
        overflow="{centre}: a call for help has waited {seconds} s. Waiting now: {count}.",
    ),
    "es": Phrases(
        received="{centre} ha recibido tu mensaje. Si no lo has hecho, escribe qué pasa y dónde.",
        link="{centre}: abre este enlace para escribirnos y decirnos dónde estás: {url}",
        overflow="{centre}: una petición de ayuda lleva {seconds} s en espera. Esperan: {count}.",
    ),
    "et": Phrases(
        received="{centre} sai su sõnumi kätte. Kui pole öelnud, kirjuta, mis juhtus ja kus.",
        link="{centre}: ava see link, et meile kirjutada ja asukohta jagada: {url}",
        overflow="{centre}: abipalve on oodanud {seconds} s. Praegu ootab: {count}.",
    ),
}
