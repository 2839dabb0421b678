"""The Estonian order: a reference in the subject, and fields told apart by line order.

The lines are callsign, description, hazard codes, address, map link, latitude, longitude and
remark. The link and the angles are recognised by their form, so they anchor the rest.
"""

import re

from chalicelib.core.text import clip, one_line
from chalicelib.formats.caveats import Caveat
from chalicelib.formats.coordinates import Position, hemisphere_of, position_in_link, read_angle
from chalicelib.formats.mail import Letter
from chalicelib.formats.reading import MAX_LINE, Reading, as_plain_text

_REFERENCE = re.compile(r"(?<![\d.:-])\d{6,20}(?![\d.:-]?\d)")
_CALLSIGN = re.compile(r"[^\W\d_][\w .'-]{0,40}\d")
_HAZARD_CODES = re.compile(r"[^\W\d_]{1,3}\d{1,2}(?:[ ,;]+[^\W\d_]{1,3}\d{1,2})*")
_WORD = re.compile(r"[^\W\d_]{4}")
_LINK = re.compile(r"<?https?://\S+", re.IGNORECASE)
_LINES_BEFORE_LINK = 4
_MAX_CALLSIGNS = 200
_TOLERATED_DISAGREEMENT_METRES = 200


def read_ee_order(letter: Letter) -> Reading | None:
    lines = [one_line(line) for line in letter.text.split("\n") if line.strip()]
    anchors = _anchors(lines)
    callsigns = (
        _callsigns(lines[0], by_position=anchors.start == _LINES_BEFORE_LINK) if lines else []
    )
    if not anchors:
        # Nothing marks where the address ends, so only the callsign can be relied on.
        return _unanchored(letter, lines, callsigns) if callsigns else None
    fields = lines[1 if callsigns else 0 : anchors.start]
    if not fields:
        return _unanchored(letter, lines, callsigns)

    summary, *others = fields
    hazards, address = _hazards_and_address(others)
    remark = lines[anchors.stop :]
    doubts: list[str] = []
    if not callsigns or _is_in_doubt(summary, others):
        doubts.append(Caveat.LINES_IN_DOUBT)
    if any(map(_is_angle, remark)):
        doubts.append(Caveat.SEVERAL_ORDERS)
        callsigns = [*callsigns, *_further_callsigns(remark)][:_MAX_CALLSIGNS]
    warnings = list(doubts)
    position = _position(lines[anchors.start : anchors.stop], warnings)
    return Reading(
        reference=_reference(letter),
        callsigns=callsigns,
        summary=clip(summary, MAX_LINE),
        hazards=clip(hazards, MAX_LINE),
        address=clip(address, MAX_LINE),
        position=position,
        notes="\n".join(remark),
        text=as_plain_text(letter).text,
        warnings=warnings,
        understood=not doubts,
    )


def _anchors(lines: list[str]) -> range:
    """The first run of link and angle lines."""
    is_anchor = [bool(_LINK.fullmatch(line) or _is_angle(line)) for line in lines] + [False]
    if True not in is_anchor:
        return range(0)
    start = is_anchor.index(True)
    return range(start, is_anchor.index(False, start))


def _is_angle(line: str) -> bool:
    # A road such as "E20" or a hazard code such as "s1" has too few digits to be one.
    return hemisphere_of(line) is not None and sum(map(str.isdigit, line)) >= 4


def _callsigns(line: str, *, by_position: bool) -> list[str]:
    """In a complete order the first line is the callsign, whatever it looks like."""
    names = [clip(name.strip(), 80) for name in re.split("[,;]", line) if name.strip()]
    return names[:_MAX_CALLSIGNS] if by_position or all(map(_CALLSIGN.fullmatch, names)) else []


def _reference(letter: Letter) -> str | None:
    match = _REFERENCE.search(letter.subject)
    return match[0] if match else None


def _unanchored(letter: Letter, lines: list[str], callsigns: list[str]) -> Reading:
    reading = as_plain_text(letter)
    reading.reference, reading.callsigns = _reference(letter), callsigns
    if callsigns and len(lines) > 1:
        reading.summary = clip(lines[1], 120)
    reading.warnings = [Caveat.LINES_IN_DOUBT]
    return reading


def _further_callsigns(lines: list[str]) -> list[str]:
    starts = (at - _LINES_BEFORE_LINK for at, line in enumerate(lines) if _LINK.fullmatch(line))
    return [name for at in starts if at >= 0 for name in _callsigns(lines[at], by_position=False)]


def _is_hazards(line: str) -> bool:
    """Codes such as "pä1", or a dash for none. An address has a real word in it."""
    return _WORD.search(line) is None


def _hazards_and_address(lines: list[str]) -> tuple[str, str]:
    if lines and _is_hazards(lines[0]):
        return lines[0], " ".join(lines[1:])
    return "", " ".join(lines)


def _is_in_doubt(summary: str, others: list[str]) -> bool:
    """Only the hazard codes can be missing without one line being taken for another."""
    shape = [_is_hazards(line) for line in others[:1]], len(others)
    return bool(_HAZARD_CODES.fullmatch(summary)) or shape not in (([True], 2), ([False], 1))


def _position(lines: list[str], warnings: list[str]) -> Position | None:
    angles = {hemisphere_of(line): read_angle(line) for line in lines}
    written = Position.of(angles.get("N", angles.get("S")), angles.get("E", angles.get("W")))
    linked = next(filter(None, map(position_in_link, lines)), None)
    if written and linked and written.metres_to(linked) > _TOLERATED_DISAGREEMENT_METRES:
        warnings.append(Caveat.POSITIONS_DISAGREE)
        return None
    if not (written or linked):
        warnings.append(Caveat.NO_POSITION)
    return written or linked
