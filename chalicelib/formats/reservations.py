"""Whether a stand-down says anything besides "do not come"."""

import re
from collections.abc import Iterable

from chalicelib.formats.kinds import Kind
from chalicelib.formats.markers import marking_words
from chalicelib.formats.words import fold

_WORD = re.compile(r"[^\W\d_]{2,}")
_HARMLESS = """false alarm all units unit return to station quarters base the your for call incident
    number ref reference id no nr fw fwd re wg aw thanks thank you please
    fehlalarm einsatz einsatznummer alle fur einrucken zuruck zur wache danke
    falsa alarma aviso servicio todas las unidades el del la gracias
    valehaire korraldus valjakutse tehtava"""
_RESERVATION = re.compile(
    r"continu\w+|proceed\w*|respond\w*|still|except|only|but|weiter\w*|außer|ausser|nur|aber"
    r"|salvo|excepto|solo|pero|jatka\w*|ainult|kuid|paitsi|vain|sauf"
)


def unusual_words(text: str, known: Iterable[str]) -> set[str]:
    """Those that neither belong to any stand-down nor were in the incident's own messages."""
    usual = _WORD.findall(fold(" ".join([_HARMLESS, *known])))
    return set(_WORD.findall(fold(text))) - {*usual, *marking_words(Kind.STAND_DOWN)}


def has_reservation(text: str, known: Iterable[str]) -> bool:
    """For a centre's own form, whose remarks may give any reason."""
    return any(map(_RESERVATION.fullmatch, unusual_words(text, known)))
