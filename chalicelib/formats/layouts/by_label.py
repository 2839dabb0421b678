"""Parts written as `label: value`, in any order, perhaps under section headings."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from chalicelib.core.text import one_line
from chalicelib.formats.caveats import Caveat
from chalicelib.formats.layouts.definition import Layout, Part, Slot
from chalicelib.formats.layouts.pieces import Cut, Piece, fill, matches
from chalicelib.formats.words import fold

RULE_CHARACTERS = "-=*_#~+ \t"

# A table's cells come apart by a tab, and a PDF's columns by a run of spaces.
_AFTER_LABEL = re.compile(r"[:=\t]| {2,}")
_WORD_START = re.compile(r"(?<![^\s;|,/*])[^\W_]")
_LONGEST_LABEL = 45
_EMPTY_FIELD = re.compile(r"[^:]{1,45}:[\s-]*")
_SOMEONE_ELSES = re.compile(
    r"\b(?:caller|rp|patient|destination|anrufer|melder|mitteiler|ziel|requerant|appelant)\W*s?\W*$"
)
_PHONE_NUMBER = re.compile(r"(?:\d[ /-]?){8}")
_LINES_OF_AN_ADDRESS = 3
_LONGEST_ADDRESS_LINE = 40
_MAY_REPEAT = {Part.NOTES, Part.CALLSIGNS, Part.POSITION, Part.TIME, Part.IGNORE, Part.PLACE}


@lru_cache(maxsize=4096)
def label_key(label: str) -> str:
    """ "Straße", "STRASSE" and "Strasse ." are one label."""
    return "".join(filter(str.isalnum, fold(label.casefold())))


def heading_in(line: str) -> str | None:
    """The name in a line such as `---- EINSATZORT ----`; empty for a bare rule."""
    is_ruled = len(line) > 2 and not line[:2].strip(RULE_CHARACTERS) and line[0] == line[1]
    return line.strip(RULE_CHARACTERS) if is_ruled and ":" not in line else None


class _Label(NamedTuple):
    start: int
    end: int
    written: str
    rank: int


@dataclass
class _Section:
    """The slots that count under one heading."""

    name: str
    by_label: dict[str, int] = field(default_factory=dict)
    whole: int | None = None

    @classmethod
    def called(cls, name: str, slots: list[Slot]) -> "_Section":
        section, key = cls(name), label_key(name)
        own = [rank for rank, slot in enumerate(slots) if key in map(label_key, slot.sections)]
        section.whole = next((rank for rank in own if not slots[rank].labels), None)
        # A destination's street must not be taken for the scene's.
        general = [rank for rank, slot in enumerate(slots) if not slot.sections]
        for rank in own if section.whole is not None else [*general, *own]:
            section.by_label |= dict.fromkeys(map(label_key, slots[rank].labels), rank)
        return section


class _Cutter:
    def __init__(self, layout: Layout, *, is_one_line: bool) -> None:
        self._slots, self._is_one_line = layout.slots, is_one_line
        self._headings = {label_key(name) for slot in layout.slots for name in slot.sections}
        self._section = _Section.called("", layout.slots)
        self._awaiting: _Label | None = None
        self._address: list[Piece] = []
        """The lines so far of an address that may go on."""
        self._seen: set[int] = set()
        self._values: dict[int, str] = {}
        self.cut = Cut()

    def take(self, line: str) -> None:
        if not line:
            self._address = []
            return
        awaiting, self._awaiting = self._awaiting, None
        address, self._address = self._address, []
        heading = heading_in(line)
        if heading is None and label_key(line) in self._headings and not self._labels_in(line):
            heading = line.strip(RULE_CHARACTERS + ":[]")
        if heading is not None:
            self._enter(heading)
        elif labels := self._labels_in(line):
            self._take_labelled(line, labels)
        elif ":" in line or "\t" in line or self._slot_matching(line) is not None:
            self._take_loose(one_line(line))
        elif awaiting and not self._is_no_address(awaiting.rank, line):
            self._keep(awaiting.rank, line, awaiting.written)
        elif 0 < len(address) < _LINES_OF_AN_ADDRESS and self._may_go_on(address[0].rank, line):
            self._address = [*address, address[0]._replace(text=one_line(line))]
            self.cut.pieces.append(self._address[-1])
        else:
            self._take_loose(one_line(line))

    def _is_no_address(self, rank: int, line: str) -> bool:
        return self._slots[rank].part is Part.ADDRESS and bool(_PHONE_NUMBER.search(line))

    def _may_go_on(self, rank: int, line: str) -> bool:
        is_a_sentence = len(line) > _LONGEST_ADDRESS_LINE or line.endswith("!") or line == "--"
        return not is_a_sentence and not self._is_no_address(rank, line)

    def _slot_matching(self, line: str) -> int | None:
        unlabelled = (at for at, s in enumerate(self._slots) if not s.labels and not s.sections)
        return next(
            (at for at in unlabelled if matches(self._slots[at].pattern, one_line(line))), None
        )

    def _enter(self, heading: str) -> None:
        if heading:
            self._section = _Section.called(heading, self._slots)
            if label_key(heading) in self._headings:
                self.cut.evidence += 1
            elif len(heading.split()) > 2:
                self.cut.pieces.append(Piece(Part.NOTES, heading))

    def _take_labelled(self, line: str, labels: list[_Label]) -> None:
        self._take_loose(one_line(line[: labels[0].start]).rstrip(" ;|,/*"))
        ends = [*(label.start for label in labels[1:]), len(line)]
        for label, end in zip(labels, ends, strict=True):
            value = one_line(line[label.end : end]).lstrip(": ")
            value = value.rstrip(" ;|,/*") if end < len(line) else value
            self._keep(label.rank, value, label.written)
            self._awaiting = None if value else label

    def _take_loose(self, line: str) -> None:
        if not line or _EMPTY_FIELD.fullmatch(line):
            return
        if (rank := self._slot_matching(line)) is not None:
            self._keep(rank, line)
        elif (whole := self._section.whole) is None:
            self.cut.pieces.append(Piece(Part.NOTES, line))
        else:
            slot = self._slots[whole]
            label = "" if slot.takes_many else self._section.name
            self.cut.pieces += fill(slot, line, whole, label)

    def _keep(self, rank: int, value: str, label: str = "") -> None:
        slot = self._slots[rank]
        self.cut.evidence += rank not in self._seen
        self._seen.add(rank)
        self._address = []
        if not value.strip("-. "):
            return
        first = self._values.setdefault(rank, value)
        if first is not value and slot.part not in _MAY_REPEAT and not slot.takes_many:
            if first != value:
                self.cut.doubt(Caveat.PART_TWICE)
                self.cut.pieces.append(Piece(Part.NOTES, value, label))
        elif slot.pattern and not matches(slot.pattern, value):
            self.cut.pieces.append(Piece(Part.NOTES, value, label))
        else:
            is_plain_remark = slot.part is Part.NOTES and slot.takes_many
            self.cut.pieces += fill(slot, value, rank, "" if is_plain_remark else label)
            self._address = [Piece(slot.part, value, label, rank)] * (slot.part is Part.ADDRESS)

    def _labels_in(self, line: str) -> list[_Label]:
        labels: list[_Label] = []
        for label in self._marked_labels(line):
            labels.append(label)
            # Within a remark, "second unit: not needed" is a remark.
            if self._slots[label.rank].part is Part.NOTES and not self._is_one_line:
                break
        if labels and labels[0].start == 0:
            return labels
        if bare := self._bare_label(line):
            return [bare, *(each for each in labels if each.start >= bare.end)]
        # "Caller address: ..." is no address, and neither is what follows an unknown label.
        is_set_apart = labels and not line[: labels[0].start].rstrip()[-1:].isalpha()
        return labels if self._is_one_line or is_set_apart else []

    def _marked_labels(self, line: str) -> Iterator[_Label]:
        floor = 0
        for mark in _AFTER_LABEL.finditer(line):
            low = max(floor, mark.start() - _LONGEST_LABEL)
            for word in _WORD_START.finditer(line, low, mark.start()):
                written = line[word.start() : mark.start()].strip()
                rank = self._section.by_label.get(label_key(written))
                if rank is not None and _SOMEONE_ELSES.search(fold(line[low : word.start()])):
                    break
                if rank is not None and (mark[0] in ":=" or word.start() == 0):
                    yield _Label(word.start(), mark.end(), written, rank)
                    floor = mark.end()
                    break

    def _bare_label(self, line: str) -> _Label | None:
        ends = [gap.start() for gap in re.finditer(r"\s|$", line[:_LONGEST_LABEL])]
        for end in reversed(ends):
            rank = self._section.by_label.get(label_key(line[:end]))
            if rank is not None and not self._slots[rank].needs_colon and line[end - 1].isalnum():
                return _Label(0, end, line[:end], rank)
        return None


def cut_by_label(layout: Layout, text: str) -> Cut:
    lines = [line.strip() for line in text.strip().split("\n")]
    cutter = _Cutter(layout, is_one_line=len(lines) == 1)
    for line in lines:
        cutter.take(line)
    return cutter.cut
