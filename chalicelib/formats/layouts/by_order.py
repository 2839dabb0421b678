"""Parts told apart by their order alone: one to a line, or between delimiters.

Counting from the top would put every part after a missing one in the wrong place. So the values
are aligned with the slots, and those whose form is known hold the others in place.
"""

from collections.abc import Callable, Sequence

from chalicelib.core.text import one_line
from chalicelib.formats.caveats import Caveat
from chalicelib.formats.layouts.definition import Layout, Method, Part, Slot
from chalicelib.formats.layouts.pieces import Cut, Piece, fill, matches

_FITS, _LOOKS_USUAL, _PLAIN = 8, 5, 0
_OPTIONAL_MISSING, _MISSING, _UNEXPECTED = -1, -4, -5
_IMPOSSIBLE = -(10**6)
_SIGNS_OF_ANOTHER_ORDER = 3
_MAX_ORDERS = 10

Alignment = list[int | None]
"""For each value, the number of its slot."""
_Move = tuple[int, int, int, int | None]
"""The score, the next value, the next slot, and the slot that takes this value."""


def cut_by_order(layout: Layout, text: str) -> Cut:
    if layout.method is Method.LINES:
        values = [one_line(line) for line in text.split("\n") if line.strip()]
    else:
        values = [cell.strip() for cell in text.strip().split(layout.delimiter)]
        while values and not values[-1]:
            values.pop()
    cut, rest = _cut(layout, values)
    for _ in range(_MAX_ORDERS):
        further, rest = _cut(layout, rest)
        if further.evidence < _SIGNS_OF_ANOTHER_ORDER:
            break
        cut.doubt(Caveat.SEVERAL_ORDERS)
        cut.pieces += further.of(Part.CALLSIGNS)
    return cut


def _cut(layout: Layout, values: list[str]) -> tuple[Cut, list[str]]:
    """Also returns the values that went into the notes."""
    slots = layout.slots
    fits = [[_fit(slot, value) for slot in slots] for value in values]
    early, late = _best_alignments(slots, fits)
    cut, rest = Cut(), []
    for at, (value, rank) in enumerate(zip(values, early, strict=True)):
        # Where two alignments are as good as each other, either would be a guess.
        other = late[at]
        if rank is None or other is None or slots[rank].part is not slots[other].part:
            if value:
                cut.doubt(Caveat.LINES_IN_DOUBT)
                cut.pieces.append(Piece(Part.NOTES, value))
            continue
        slot = slots[rank]
        cut.evidence += fits[at][rank] > _PLAIN and rank not in early[:at]
        if slot.takes_many and slot.part is Part.NOTES:
            rest.append(value)
        if slot.takes_many and layout.delimiter and at and early[at - 1] == rank and cut.pieces:
            last = cut.pieces.pop()
            value = f"{last.text}{layout.delimiter} {value}"  # noqa: PLW2901
        cut.pieces += fill(slot, value, rank)
    if any(not slot.is_optional and rank not in early for rank, slot in enumerate(slots)):
        cut.doubt(Caveat.LINES_IN_DOUBT)
    return cut, rest


def _fit(slot: Slot, value: str) -> int:
    if not value:
        return _PLAIN
    if slot.pattern:
        return _FITS if matches(slot.pattern, value) else _IMPOSSIBLE
    return _LOOKS_USUAL if matches(slot.usually, value) else _PLAIN


def _best_alignments(slots: Sequence[Slot], fits: list[list[int]]) -> tuple[Alignment, Alignment]:
    """The best one that fills slots as early as it can, and the best that fills them late."""
    best = [[0] * (len(slots) + 1) for _ in range(len(fits) + 1)]

    def moves(at: int, rank: int) -> list[_Move]:
        found: list[_Move] = []
        if rank < len(slots):
            missing = _OPTIONAL_MISSING if slots[rank].is_optional else _MISSING
            found.append((missing + best[at][rank + 1], at, rank + 1, None))
        if rank < len(slots) and at < len(fits):
            onward = (rank + 1, rank) if slots[rank].takes_many else (rank + 1,)
            found += [(fits[at][rank] + best[at + 1][to], at + 1, to, rank) for to in onward]
        if at < len(fits):
            found.append((_UNEXPECTED + best[at + 1][rank], at + 1, rank, None))
        return found

    for at in reversed(range(len(fits) + 1)):
        for rank in reversed(range(len(slots) + 1)):
            best[at][rank] = max((move[0] for move in moves(at, rank)), default=0)

    def follow(pick: Callable[[list[_Move]], _Move]) -> Alignment:
        alignment: Alignment = []
        rank = 0
        while (at := len(alignment)) < len(fits):
            _, onward, rank, taker = pick([m for m in moves(at, rank) if m[0] == best[at][rank]])
            alignment += [taker] * (onward - at)
        return alignment

    return follow(lambda tied: tied[-1]), follow(lambda tied: tied[0])
