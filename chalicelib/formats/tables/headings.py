"""Telling from its heading what a column holds."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from chalicelib.formats.tables.cells import folded

_LONGEST_HEADING = 60
_NUMBER_SIGN = re.compile(r"#|\bn\.? ?[°º]|№", re.IGNORECASE)
_REMARK = re.compile(r"[(\[][^()\[\]]*[)\]]")
_SPELT_OUT_UMLAUT = re.compile("(?<=[aou])e")


class Field(NamedTuple):
    name: str
    patterns: tuple[str, ...]
    """The likeliest first."""
    around: str = ""
    """Words that may stand before or after one of them."""
    is_vital: bool = False
    """Whether a wrong guess between two columns would do harm."""


class Rank(NamedTuple):
    """The lower, the better a heading suits."""

    pattern: int
    serial: int
    """TYPE comes before TYPE0, and Phone 1 before Phone 2."""


@dataclass(frozen=True)
class Vocabulary:
    subject: str
    """Words for what the table lists, which any heading may have: "Station name"."""
    fields: tuple[Field, ...]

    @cached_property
    def _patterns(self) -> dict[str, list[re.Pattern[str]]]:
        def compiled(field: Field, pattern: str) -> re.Pattern[str]:
            around = "|".join(filter(None, (self.subject, field.around)))
            whole = rf"(?:{around}){{0,3}}(?:{pattern})(?:{around}){{0,3}}(?P<serial>\d{{0,2}})"
            return re.compile(_SPELT_OUT_UMLAUT.sub("", whole))

        return {f.name: [compiled(f, each) for each in f.patterns] for f in self.fields}

    def ranks(self, heading: str) -> dict[str, Rank]:
        """For each field that the heading suits, how well."""
        if len(heading) > _LONGEST_HEADING:
            return {}
        for spelling in dict.fromkeys(map(_plain, (heading, _REMARK.sub("", heading)))):
            ranks: dict[str, Rank] = {}
            for name, patterns in self._patterns.items() if spelling else ():
                for place, pattern in enumerate(patterns):
                    if match := pattern.fullmatch(spelling):
                        ranks[name] = Rank(place, int(match["serial"] or -1))
                        break
            if ranks:
                return ranks
        return {}

    def score(self, cells: Sequence[str]) -> int:
        """How many fields these cells would supply as headings."""
        # A cell that holds a separator is more likely several headings, not yet split.
        whole = (cell for cell in cells if not re.search("[;|\t]", cell))
        best = (min(ranks, key=ranks.__getitem__) for ranks in map(self.ranks, whole) if ranks)
        return len(set(best))

    def is_subject(self, title: str) -> bool:
        return re.fullmatch(_SPELT_OUT_UMLAUT.sub("", self.subject), _plain(title)) is not None


def _plain(heading: str) -> str:
    return _SPELT_OUT_UMLAUT.sub("", folded(_NUMBER_SIGN.sub("nr", heading)))
