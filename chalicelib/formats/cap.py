"""Alerts in the Common Alerting Protocol, 1.1 and 1.2."""

import re
from contextlib import suppress
from datetime import UTC, datetime
from enum import StrEnum
from math import inf
from typing import NamedTuple, TypeVar
from xml.etree.ElementTree import Element

from pydantic import BaseModel

from chalicelib.core.errors import InvalidError
from chalicelib.core.text import clip, one_line, tidy
from chalicelib.formats.cap_shapes import circle_centre, point_in_polygon
from chalicelib.formats.cap_xml import MAX_CAP_BYTES, find_alert, is_cap, local_name
from chalicelib.formats.coordinates import Position

__all__ = ["MAX_CAP_BYTES", "CapAlert", "MessageType", "Reference", "Status", "is_cap", "read_cap"]

_Choice = TypeVar("_Choice", bound=StrEnum)
_DEFAULT_LANGUAGE = "en-us"


class Status(StrEnum):
    """Only ACTUAL is for real action."""

    ACTUAL = "Actual"
    EXERCISE = "Exercise"
    SYSTEM = "System"
    TEST = "Test"
    DRAFT = "Draft"


class MessageType(StrEnum):
    ALERT = "Alert"
    UPDATE = "Update"
    CANCEL = "Cancel"
    ACK = "Ack"
    ERROR = "Error"


class Reference(NamedTuple):
    sender: str
    identifier: str
    sent: datetime | None


class CapAlert(BaseModel):
    identifier: str
    sender: str
    sent: datetime | None
    status: Status
    message_type: MessageType
    references: list[Reference] = []
    """Oldest first."""
    note: str = ""
    event: str = ""
    headline: str = ""
    description: str = ""
    instruction: str = ""
    urgency: str = ""
    severity: str = ""
    expires: datetime | None = None
    area: str = ""
    position: Position | None = None
    parameters: list[tuple[str, str]] = []
    warnings: list[str] = []


def read_cap(content: bytes | str, language: str = "en") -> CapAlert:
    warnings: list[str] = []
    alert = find_alert(content, warnings)
    identifier = _required(alert, "identifier")
    status, message_type = _choice(alert, "status", Status), _choice(alert, "msgType", MessageType)
    warnings += (f"The alert has no <{n}>." for n in ("sender", "sent") if not _line(alert, n))
    blocks = _blocks_in(language, _children(alert, "info"))
    info = blocks[0] if blocks else Element("info")
    areas = [area for block in blocks for area in _children(block, "area")]
    return CapAlert(
        identifier=identifier,
        sender=_line(alert, "sender"),
        sent=_time(_line(alert, "sent"), warnings),
        status=status,
        message_type=message_type,
        references=_references(_line(alert, "references"), warnings),
        note=_text(alert, "note"),
        event=_line(info, "event"),
        headline=_line(info, "headline"),
        description=_text(info, "description"),
        instruction=_text(info, "instruction"),
        urgency=_line(info, "urgency"),
        severity=_line(info, "severity"),
        expires=_time(_line(info, "expires"), warnings),
        area="; ".join(dict.fromkeys(filter(None, (_line(area, "areaDesc") for area in areas)))),
        position=_position(areas, warnings),
        parameters=[
            (_line(parameter, "valueName"), _text(parameter, "value"))
            for parameter in _children(info, "parameter")
        ],
        warnings=list(dict.fromkeys(warnings)),
    )


def _children(parent: Element, name: str) -> list[Element]:
    return [child for child in parent if local_name(child) == name]


def _texts(parent: Element, name: str) -> list[str]:
    texts = (tidy("".join(child.itertext())) for child in _children(parent, name))
    return list(filter(None, texts))


def _text(parent: Element, name: str) -> str:
    return "\n".join(line.strip() for text in _texts(parent, name)[:1] for line in text.split("\n"))


def _line(parent: Element, name: str) -> str:
    return one_line(_text(parent, name))


def _required(alert: Element, name: str) -> str:
    values = set(_texts(alert, name))
    if len(values) != 1:
        raise InvalidError(f"The CAP alert has {'more than one' if values else 'no'} <{name}>.")
    return one_line(values.pop())


def _choice(alert: Element, name: str, choices: type[_Choice]) -> _Choice:
    text = _required(alert, name)
    for choice in choices:
        if choice.lower() == text.lower():
            return choice
    raise InvalidError(
        f"The CAP alert's <{name}> is unknown: {clip(text, 40)}. It may be {', '.join(choices)}."
    )


def _time(text: str, warnings: list[str]) -> datetime | None:
    if not text:
        return None
    with suppress(ValueError):
        time = datetime.fromisoformat(text)
        if time.tzinfo and 1970 <= time.year < 9999:
            return time
    warnings.append("A time in the alert cannot be read, or has no time zone.")
    return None


def _references(text: str, warnings: list[str]) -> list[Reference]:
    references = []
    for triple in re.sub(" ?, ?", ",", text).split():
        parts = triple.strip(",").split(",")
        if len(parts) % 3:
            warnings.append("A reference is not in the form sender,identifier,sent.")
            # The identifier alone still says what to update or cancel.
            parts = ["", *parts, ""] if len(parts) == 1 else [*parts[:2], ""]
        for sender, identifier, sent in zip(parts[::3], parts[1::3], parts[2::3], strict=True):
            if identifier:
                references.append(Reference(sender, identifier, _time(sent, warnings)))
    undated = datetime(9999, 1, 1, tzinfo=UTC)
    return sorted(dict.fromkeys(references), key=lambda reference: reference.sent or undated)


def _blocks_in(language: str, blocks: list[Element]) -> list[Element]:
    """The blocks in the wanted language; failing that in English, or else in the first given."""
    wanted = language.lower().replace("_", "-")
    tags = [_line(block, "language").lower() or _DEFAULT_LANGUAGE for block in blocks]

    def fit(tag: str) -> tuple[bool, ...]:
        primary = tag.partition("-")[0]
        return tag == wanted, primary == wanted.partition("-")[0], primary == "en"

    best = max(tags, key=fit, default=None)
    return [block for block, tag in zip(blocks, tags, strict=True) if tag == best]


def _position(areas: list[Element], warnings: list[str]) -> Position | None:
    """The first circle's centre, or else a point in the largest polygon."""
    points: list[tuple[float, Position | None]] = []
    for shape in ("circle", "polygon"):
        for text in (text for area in areas for text in _texts(area, shape)):
            try:
                points.append(
                    (inf, circle_centre(text)) if shape == "circle" else point_in_polygon(text)
                )
            except ValueError:
                warnings.append(f"A {shape} in the alert is not in latitude,longitude pairs.")
    placed = [point for point in points if point[1]]
    return max(placed, key=lambda point: point[0])[1] if placed else None
