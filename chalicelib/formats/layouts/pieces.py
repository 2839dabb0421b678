"""A message cut into its parts, before they are made sense of."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from chalicelib.formats.caveats import Caveat
from chalicelib.formats.layouts.definition import Part, Slot, part_of_group
from chalicelib.formats.layouts.patterns import compiled


class Piece(NamedTuple):
    part: Part
    text: str
    label: str = ""
    rank: int = 0
    """The slot's number, so that a street comes before its town however they were written."""

    @property
    def labelled(self) -> str:
        return f"{self.label}: {self.text}" if self.label else self.text


@dataclass
class Cut:
    pieces: list[Piece] = field(default_factory=list)
    evidence: int = 0
    """How many labels and forms were recognised. It picks the layout when none is named."""
    doubts: list[Caveat] = field(default_factory=list)

    def of(self, part: Part) -> list[Piece]:
        return [piece for piece in self.pieces if piece.part is part and piece.text]

    def doubt(self, caveat: Caveat) -> None:
        if caveat not in self.doubts:
            self.doubts.append(caveat)


def matches(pattern: str, text: str) -> bool:
    return bool(pattern) and compiled(pattern).fullmatch(text) is not None


def pieces_in_match(match: Any, rank: int = 0) -> list[Piece]:
    names = sorted(match.re.groupindex, key=match.re.groupindex.get)
    found = ((name, (match[name] or "").strip()) for name in names)
    return [Piece(part_of_group(name), text, rank=rank) for name, text in found if text]


def fill(slot: Slot, text: str, rank: int, label: str = "") -> list[Piece]:
    match = compiled(slot.pattern).fullmatch(text) if slot.pattern else None
    if match and match.re.groupindex:
        return pieces_in_match(match, rank)
    return [Piece(slot.part, text, label, rank)]
