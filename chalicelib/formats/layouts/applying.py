"""From one text and one layout to a reading."""

import re
from dataclasses import replace
from typing import NamedTuple

from chalicelib.core.text import clip, one_line
from chalicelib.formats.caveats import Caveat
from chalicelib.formats.kinds import Kind
from chalicelib.formats.layouts.by_label import cut_by_label
from chalicelib.formats.layouts.by_order import cut_by_order
from chalicelib.formats.layouts.by_pattern import cut_by_pattern
from chalicelib.formats.layouts.definition import Layout, Method, Part
from chalicelib.formats.layouts.patterns import compiled
from chalicelib.formats.layouts.pieces import Cut, Piece, pieces_in_match
from chalicelib.formats.locating import Ground, Located, locate
from chalicelib.formats.mail import Letter
from chalicelib.formats.markers import (
    gravest,
    kind_of_banner,
    kind_of_headline,
    kind_of_subject,
    split_marker,
)
from chalicelib.formats.reading import MAX_CALLSIGNS, MAX_LINE, Reading, as_plain_text
from chalicelib.formats.times import read_time

_CUTTERS = {
    Method.LINES: cut_by_order,
    Method.DELIMITER: cut_by_order,
    Method.LABELS: cut_by_label,
    Method.PATTERN: cut_by_pattern,
}
_HOUSE_NUMBER = re.compile(r"\d{1,3}(?: ?[^\W\d_])?(?:[-/]\w{1,4})?")
_POSTCODE = re.compile(r"\d{4,6}")
_IN_BRACKETS = re.compile(r"\(([^()]*)\)")
_AN_END_TIME = re.compile(
    r"(?i)(?:[\d./-]{6,10}[ ,T]+)?(?!0?0:00)\d\d?:\d\d(?::\d\d)? ?(?:uhr|h|[ap]m)?"
)
_CLOSED = re.compile(
    r"(?i)closed|cleared|completed?|beendet|abgeschlossen|cerrado|finalizado|lõpetatud"
)


class Fit(NamedTuple):
    """How a letter comes apart under a layout. Only the best fit is read."""

    layout: Layout
    letter: Letter
    cut: Cut
    marked: Kind | None

    @classmethod
    def of(cls, layout: Layout, letter: Letter) -> "Fit":
        marked, text = split_marker(letter.text, layout.words)
        cut = _CUTTERS[layout.method](layout, text)
        if cut.evidence or not cut.doubts:
            _add_subject(cut, layout, letter)
        is_what_known = cut.of(Part.SUMMARY) or cut.of(Part.CODE)
        if not is_what_known or not all(map(cut.of, layout.needs)):
            cut.doubt(Caveat.LINES_IN_DOUBT)
        elif not cut.doubts and _lacks_where(cut, layout):
            cut.doubt(Caveat.NO_ADDRESS)
        return cls(layout, letter, cut, marked)

    @property
    def is_sure(self) -> bool:
        return not self.cut.doubts

    def reading(self, ground: Ground) -> Reading:
        cut, plain = self.cut, as_plain_text(self.letter)
        code, priority, what = map(self._line, (Part.CODE, Part.PRIORITY, Part.SUMMARY))
        heading = " ".join(filter(None, (code, priority))) if code else ""
        written_at = read_time(self._line(Part.TIME), self.layout.date_order)
        position, warnings = self._located(ground)
        hidden = {Part.PRIORITY: not code, Part.TIME: not written_at, Part.STATUS: True}
        notes = [each for each in cut.pieces if hidden.get(each.part, each.part is Part.NOTES)]
        callsigns, orders = _callsigns(cut.of(Part.CALLSIGNS))
        return Reading(
            kind=self._kind(code, what),
            reference=_reference(cut.of(Part.REFERENCE)),
            callsigns=callsigns,
            code=code,
            priority=priority,
            summary=clip(": ".join(filter(None, (heading, what))), MAX_LINE) or plain.summary,
            hazards=self._line(Part.HAZARDS, ", "),
            address=clip(_address(self._in_slot_order(Part.ADDRESS)), MAX_LINE),
            place=self._line(Part.PLACE, ", "),
            position=position,
            written_at=written_at,
            notes="\n".join([*(each.labelled for each in notes if each.text), *orders]),
            text=plain.text,
            warnings=[*cut.doubts, *warnings],
            understood=self.is_sure,
        )

    def _in_slot_order(self, part: Part) -> list[str]:
        pieces = sorted(self.cut.of(part), key=lambda piece: piece.rank)
        return list(dict.fromkeys(one_line(piece.text) for piece in pieces))

    def _line(self, part: Part, between: str = " ") -> str:
        return clip(between.join(self._in_slot_order(part)), MAX_LINE)

    def _kind(self, *headlines: str) -> Kind:
        words, letter = self.layout.words, self.letter
        has_ended = _AN_END_TIME.fullmatch(self._line(Part.ENDED)) or _CLOSED.fullmatch(
            self._line(Part.STATUS)
        )
        return gravest(
            self.marked,
            kind_of_banner(letter.text),
            Kind.REPORT if has_ended else None,
            *(kind_of_subject(each, words) for each in letter.subjects),
            *(kind_of_headline(each, words) for each in (*headlines, self._line(Part.STATUS))),
        )

    def _located(self, ground: Ground) -> Located:
        ground = replace(ground, crs=ground.crs or self.layout.crs)
        pieces = self.cut.of(Part.POSITION)
        if not pieces:
            return locate(self.letter.text, ground)
        # With its label where there are several, since that says which one is the latitude.
        written = "\n".join(each.labelled if len(pieces) > 1 else each.text for each in pieces)
        located = locate(written, ground, is_field=True)
        if located.position is None and ground.area is None and self.layout.region:
            located = locate(written, replace(ground, area=self.layout.region), is_field=True)
        return located if any(located) else Located(None, [Caveat.NO_POSITION])


def _add_subject(cut: Cut, layout: Layout, letter: Letter) -> None:
    if layout.subject_pattern:
        found = (compiled(layout.subject_pattern).search(each) for each in letter.subjects)
        if match := next(filter(None, found), None):
            cut.pieces += pieces_in_match(match)
            cut.evidence += 1


def _lacks_where(cut: Cut, layout: Layout) -> bool:
    return not cut.of(Part.ADDRESS) and any(slot.part is Part.ADDRESS for slot in layout.slots)


def _reference(pieces: list[Piece]) -> str | None:
    """ "N/A" or "0000" would make all of a centre's incidents one."""
    real = (each.text for each in pieces if re.search("[1-9]", each.text))
    return next((clip(one_line(text), 200) for text in real), None)


def _address(lines: list[str]) -> str:
    """Each line stays as it was written. Only what joins them is ours."""
    address = ""
    for before, line in zip(["", *lines], lines, strict=False):
        is_close = _HOUSE_NUMBER.fullmatch(line) or _POSTCODE.fullmatch(before)
        address += (" " if is_close or before.endswith((",", "&", "/", "-")) else ", ") * bool(
            before
        ) + line
    return address


def _callsigns(pieces: list[Piece]) -> tuple[list[str], list[str]]:
    """Also returns those with an order in brackets, such as what to bring, for the notes."""
    orders = [p.text for p in pieces if any(map(str.strip, _IN_BRACKETS.findall(p.text)))]
    listed = (re.split("[,;\n]", _IN_BRACKETS.sub(" ", piece.text)) for piece in pieces)
    names = (clip(one_line(name), 80) for each in listed for name in each)
    return list(dict.fromkeys(filter(None, names)))[:MAX_CALLSIGNS], orders
