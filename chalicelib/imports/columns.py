"""Which column each field is read from."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from chalicelib.core.text import clip, one_line
from chalicelib.formats.tables.cells import cleaned, folded
from chalicelib.formats.tables.headings import Field, Rank, Vocabulary
from chalicelib.formats.tables.table import Row
from chalicelib.imports.companions import companions_among
from chalicelib.imports.findings import BlockedError, FieldMapping, Finding, FindingCode

_TWO_NUMBERS = re.compile(
    r"\d[.,]\d{3,}\D+\d+[.,]\d{3}|\d\s*[°º].*\d\s*[°º]|\d{6}\D+\d{6}"
    r"|(?i:point) ?[ZM]{0,2} ?\(|^[A-Z]{2} ?\d{3,5} ?\d{3,5}$"
)
_AXES = ("latitude", "longitude")
# Choosing wrongly between two of these loses nothing that a crew needs.
_ANY_WILL_DO = ("reference", "notes", "other_phone")


@dataclass(frozen=True)
class Column:
    index: int
    heading: str
    label: str
    """The heading, made unique."""
    values: list[str]
    """From the first rows."""


def columns_of(headings: Sequence[str], rows: Sequence[Row]) -> list[Column]:
    names = [clip(one_line(heading), 100) for heading in headings]
    names += [""] * (max((len(row.cells) for row in rows), default=0) - len(names))
    times, columns = Counter(map(str.casefold, names)), []
    for index, name in enumerate(names):
        values = [cleaned(row.cells[index]) if index < len(row.cells) else "" for row in rows]
        place = f"column {index + 1}"
        label = place if not name else name if times[name.casefold()] == 1 else f"{name} ({place})"
        if name or any(values):
            columns.append(Column(index, name, label, values))
    return columns


def labels(columns: Sequence[Column]) -> str:
    return clip(", ".join(f'"{column.label}"' for column in columns), 600)


@dataclass
class Mapping:
    vocabulary: Vocabulary
    columns: list[Column]
    chosen: dict[str, Column] = field(default_factory=dict)
    told: set[str] = field(default_factory=set)
    """The fields that the user mapped."""

    def __post_init__(self) -> None:
        self._ranks = {each.index: self.vocabulary.ranks(each.heading) for each in self.columns}

    def described(self) -> list[FieldMapping]:
        return [
            FieldMapping(
                field=each.name,
                column=self.chosen[each.name].label if each.name in self.chosen else None,
                candidates=[column.label for column in self._candidates(each.name)],
            )
            for each in self.vocabulary.fields
        ]

    def obey(self, wishes: dict[str, str]) -> None:
        known = [each.name for each in self.vocabulary.fields]
        for name, wish in wishes.items():
            if name not in known:
                message = f'There is no field "{name}". The fields are {", ".join(known)}.'
                raise BlockedError(FindingCode.COLUMN_MISSING, message, "mapping")
            self.told.add(name)
            if wish:
                self.chosen[name] = self._named(wish)

    def _named(self, wish: str) -> Column:
        for found in (
            [each for each in self.columns if each.label == wish],
            [
                each
                for each in self.columns
                if folded(wish) in map(folded, (each.label, each.heading))
            ],
            [each for each in self.columns if wish == str(each.index + 1)],
        ):
            if len(found) == 1:
                return found[0]
        message = f'"{wish}" does not name one column. The columns are {labels(self.columns)}.'
        raise BlockedError(FindingCode.COLUMN_MISSING, message, "mapping")

    def guess(self) -> list[tuple[Field, Finding]]:
        """Fills in the other fields. Returns those for which two columns suit equally well."""
        doubts = []
        self.chosen |= companions_among([c for c in self.columns if c not in self.chosen.values()])
        for each in self.vocabulary.fields:
            if each.name in self.told:
                continue
            free = [c for c in self._candidates(each.name) if self._is_free(c, each.name)]
            if not free:
                continue
            best = self.chosen[each.name] = free[0]
            equals = [c for c in free if self._merit(c, each.name) == self._merit(best, each.name)]
            if each.name not in _ANY_WILL_DO and any(c.values != best.values for c in equals):
                message = f"Each of {labels(equals)} could hold the {each.name}."
                doubt = Finding(FindingCode.COLUMN_AMBIGUOUS, message, choice="mapping")
                doubts.append((each, doubt))
        self._pass_over_pieces_of_the_address()
        return doubts

    def _is_free(self, column: Column, name: str) -> bool:
        ranks = self._ranks[column.index]
        # "Apellido 2" is the second surname, and not a second column for the first.
        is_spoken_for = name == "last_name" and "second_last_name" in ranks
        return not is_spoken_for and all(column is not each for each in self.chosen.values())

    def _merit(self, column: Column, name: str) -> tuple[bool, Rank]:
        return not any(column.values), self._ranks[column.index][name]

    def _candidates(self, name: str) -> list[Column]:
        suited = [each for each in self.columns if name in self._ranks[each.index]]
        if name == "position":
            suited = [c for c in suited if _mostly([_TWO_NUMBERS.search(v) for v in c.values if v])]
        if name in _AXES:
            other = _AXES[name == "latitude"]
            others = {ranks[other].pattern for ranks in self._ranks.values() if other in ranks}
            # "X" goes with "Y" and "N" with "E". Alone, an "N" is more likely a count.
            for wanted in (others, {0, 1, 2} if others else {0}):
                if found := [c for c in suited if self._ranks[c.index][name].pattern in wanted]:
                    break
            suited = found
        return sorted(suited, key=lambda column: self._merit(column, name))

    def _pass_over_pieces_of_the_address(self) -> None:
        """Where an address is also kept in pieces, NAME and TYPE are those of its street."""
        address, pieces = self.chosen.get("address"), {"name", "type"}
        if address is None or not pieces <= self.chosen.keys() - self.told:
            return
        for piece in pieces:
            pairs = zip(self.chosen[piece].values, address.values, strict=True)
            if not _mostly([part in whole and part != whole for part, whole in pairs if part]):
                return
        for piece in pieces:
            others = [each for each in self._candidates(piece) if self._is_free(each, piece)]
            del self.chosen[piece]
            if others:
                self.chosen[piece] = others[0]


def _mostly(verdicts: Sequence[object]) -> bool:
    return sum(map(bool, verdicts)) * 2 >= len(verdicts) > 0
