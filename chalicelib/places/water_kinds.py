"""What sort of source a register's own words describe."""

import re
from enum import StrEnum

from chalicelib.formats.tables.cells import folded


class WaterKind(StrEnum):
    HYDRANT = "hydrant"
    POND = "pond"
    TANK = "tank"
    OTHER = "other"


# Endings count too, since many languages join their words: Löschteich, tuletõrjetiik.
_WORDS = {
    WaterKind.HYDRANT: r"h[yiu]drant\w*|idrante|grifo|poteau|brandpost|paloposti|\d ?way",
    WaterKind.POND: r"pond|lake|teich|weiher|tiik|jarv|estanque|balsa|laguna|etang|vijver|lampi",
    WaterKind.TANK: r"tank|tanque|[cz]istern[ea]?|citerne|behalter|mahuti|hoidla|deposito|aljibe",
}


def kind_described(type_text: str, *, is_on_a_main: bool) -> WaterKind:
    """Where the register does not say, it is `other`: a crew must not look for the wrong thing."""
    words = " ".join(map(folded, re.split(r"[\W_]+", type_text)))
    for kind, pattern in _WORDS.items():
        if re.search(rf"({pattern})s?\b", words):
            return kind
    return WaterKind.HYDRANT if is_on_a_main else WaterKind.OTHER
