"""What the notations share: the text being searched, and how much proof a position needs."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from enum import Enum, IntEnum, auto
from typing import NamedTuple

from chalicelib.formats.settling import Ground, Verdict

# One character for one, so that a place's label can be cut from the text as it was written.
_PLAIN = {
    **dict.fromkeys("−–—‐‑‒－", "-"),
    **dict.fromkeys("º˚⁰∘", "°"),
    **dict.fromkeys("′’‘´`ʹʼ", "'"),
    **dict.fromkeys("″”“ʺ¨", '"'),
    **dict.fromkeys("\t\r\xa0\u2002\u2003\u2007\u2009\u200a\u202f\u3000", " "),
    **dict.fromkeys("\u200b\u200e\u200f\u202a\u202c\ufeff", " "),
    **{chr(0xFF10 + digit): str(digit) for digit in range(10)},
    "，": ",",
}
_NOT_PLAIN = re.compile(f"[{''.join(_PLAIN)}]")
_TAKEN = "\0"
_LOOK_BACK = 40
_ANNOUNCES_COORDINATES = re.compile(
    r"(?<![^\W\d])(?:gps|wgs ?-?84|utm|mgrs|usng|gk|geo|geopositi\w+|plus ?code|[ck]oords?"
    r"|[ck]oordinat(?:e[snr]?|es)|koordinaa[dt]\w*|co[öo]rdinaten|coordenad[ae]s|coordonn[ée]es"
    r"|lat\w{0,5}\W{1,3}l(?:on|ng)\w{0,6}|l(?:on|ng)\w{0,6}\W{1,3}lat\w{0,5}"
    r"|x ?[/,] ?y)[\s.:=()\[\]-]*\Z",
    re.IGNORECASE,
)
_ANNOUNCES_OTHER_NUMBERS = re.compile(
    r"(?:[#€$£№]|\b(?:tel\w*|tlf|phone|fax|mobile?|call|ref\w*|n[or°]|\w*n[uú]mm?[be]\w{1,2}"
    r"|id|case|invoice|order|price|preis|precio|eur|usd|version|freq\w*|units?))[ .:=#]*\Z",
    re.IGNORECASE,
)
_UNIT = re.compile(r" ?(?:[€$£%]|(?:eur|euros?|usd|[mk]hz|km|kg)\b)", re.IGNORECASE)


class Notation(IntEnum):
    """Of places that agree, the lowest is used."""

    DEGREES = auto()
    LINK = auto()
    GRID = auto()
    CODE = auto()


class Likeness(Enum):
    """How much some numbers look like a position, and unlike anything else."""

    CLEAR = auto()
    LIKELY = auto()
    """Counts in a free message only if it fits the source's area as it stands."""
    FAINT = auto()
    """Counts only where coordinates are expected."""


class Sighting(NamedTuple):
    start: int
    end: int
    notation: Notation
    verdict: Verdict


_Reader = Callable[["Search", re.Match[str]], Verdict | None]


@dataclass
class Search:
    text: str
    ground: Ground
    is_field: bool
    sightings: list[Sighting] = field(default_factory=list)
    _is_lenient: bool = False

    def __post_init__(self) -> None:
        self.text = _NOT_PLAIN.sub(lambda found: _PLAIN[found[0]], self.text)

    def scan(self, notation: Notation, read: _Reader, *patterns: re.Pattern[str]) -> None:
        """Take out each match that `read` has a verdict on, so that no later notation sees it.

        Every pattern has a bounded length, which keeps the search linear.
        """
        # Clear matches go first, or a loose one could take half of `12.5 48.02669 11.08597`.
        for is_lenient in (False, True) if self.is_field else (False,):
            self._is_lenient = is_lenient
            for pattern in patterns:
                self._take(notation, read, pattern)

    def _take(self, notation: Notation, read: _Reader, pattern: re.Pattern[str]) -> None:
        rest: list[str] = []
        kept = at = 0
        while match := pattern.search(self.text, at):
            verdict = read(self, match)
            if verdict is None:
                at = match.start() + 1
                continue
            self.sightings.append(Sighting(*match.span(), notation, verdict))
            rest += self.text[kept : match.start()], _TAKEN * len(match[0])
            kept = at = match.end()
        self.text = "".join((*rest, self.text[kept:]))

    def before(self, match: re.Match[str]) -> str:
        return self.text[max(match.start() - _LOOK_BACK, 0) : match.start()]

    def _expects_coordinates(self, match: re.Match[str]) -> bool:
        return self._is_lenient or bool(_ANNOUNCES_COORDINATES.search(self.before(match)))

    def weigh(
        self, match: re.Match[str], likeness: Likeness, settle: Callable[[], Verdict]
    ) -> Verdict | None:
        """The verdict on a match, or None if it is more likely to be something else."""
        if self._expects_coordinates(match):
            return settle()
        if (
            likeness is Likeness.FAINT
            or (likeness is Likeness.LIKELY and self.ground.area is None)
            or _ANNOUNCES_OTHER_NUMBERS.search(self.before(match))
            or _UNIT.match(self.text, match.end())
        ):
            return None
        verdict = settle()
        fits = verdict.position is not None and not verdict.warnings
        return verdict if fits or likeness is Likeness.CLEAR else None
