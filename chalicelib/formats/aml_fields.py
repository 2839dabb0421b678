"""An AML message's fields, read one by one, so that a bad one never discards the rest."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import UTC, datetime
from typing import Literal

from chalicelib.core.text import clip, one_line
from chalicelib.formats.coordinates import Position

Method = Literal["satellite", "wifi", "cell", "fused", "unknown"]

NO_FIX = "The phone had no fix on its position."
_METHODS: dict[str, Method] = {
    **dict.fromkeys(("g", "gps", "gnss"), "satellite"),
    **dict.fromkeys(("w", "wifi"), "wifi"),
    **dict.fromkeys(("c", "cell"), "cell"),
    **dict.fromkeys(("f", "fused"), "fused"),
    **dict.fromkeys(("u", "unknown"), "unknown"),
}
_NUMBER = re.compile(r"[+-]?(?:[0-9]+(?:[.,][0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]{1,2})?")
_EARLIEST_SECONDS, _LATEST_SECONDS = 946_684_800, 4_102_444_800  # The years 2000 and 2100.
_MAX_FIELDS, _MAX_VALUE = 100, 500


class Fields:
    """Taking a field removes it; what is left at the end is kept as it came."""

    def __init__(self, pairs: Iterable[tuple[str, str]]) -> None:
        self.left: dict[str, str] = {}
        self.warnings: list[str] = []
        for key, value in pairs:
            name, text = clip(one_line(key), 60).lower(), clip(one_line(value), _MAX_VALUE)
            if name and text and self.left.setdefault(name, text) != text:
                self.warn(f"The field {name} comes more than once; the first is used.")

    def warn(self, warning: str) -> None:
        if len(self.warnings) < _MAX_FIELDS and warning not in self.warnings:
            self.warnings.append(warning)

    def rest(self) -> dict[str, str]:
        return dict(list(self.left.items())[:_MAX_FIELDS])

    def text(self, key: str) -> str | None:
        return self.left.pop(key, None)

    def split(self, key: str, *parts: str) -> None:
        """Make fields of the values that commas part within one."""
        values = map(str.strip, (self.text(key) or "").split(","))
        self.left |= {part: value for part, value in zip(parts, values, strict=False) if value}

    def number(self, key: str, name: str, least: float, most: float) -> float | None:
        text = self.text(key)
        if text is None:
            return None
        if _NUMBER.fullmatch(text) and least <= (value := float(text.replace(",", "."))) <= most:
            return value
        self._refuse(key, name, text)
        return None

    def position(self, latitude_key: str, longitude_key: str) -> Position | None:
        missing = [key not in self.left for key in (latitude_key, longitude_key)]
        latitude = self.number(latitude_key, "latitude", -90, 90)
        longitude = self.number(longitude_key, "longitude", -180, 180)
        if all(missing) or latitude == longitude == 0:
            self.warn(NO_FIX)
        elif any(missing):
            self.warn(f"The {'latitude' if missing[0] else 'longitude'} is missing.")
        return Position.of(latitude, longitude)

    def accuracy(self, key: str) -> float | None:
        """Senders write 0 for unknown."""
        return self.number(key, "accuracy", 0, 20_000_000) or None

    def altitude(self, key: str) -> float | None:
        return self.number(key, "altitude", -12_000, 100_000)

    def method(self, key: str) -> Method | None:
        text = self.text(key)
        if text is not None and text.lower() not in _METHODS:
            self._refuse(key, "positioning method", text)
        return _METHODS.get((text or "").lower())

    def languages(self, key: str) -> list[str]:
        return (self.text(key) or "").replace(",", " ").split()

    def calendar_time(self, key: str, name: str) -> datetime | None:
        text = self.text(key)
        if text is None:
            return None
        if re.fullmatch(r"20[0-9]{12}", text):
            with suppress(ValueError):
                return datetime.strptime(text, "%Y%m%d%H%M%S").replace(tzinfo=UTC)
        self._refuse(key, name, text)
        return None

    def epoch_time(self, key: str, name: str, *, per_second: int) -> datetime | None:
        if self.left.get(key) == "0":
            del self.left[key]
        ticks = self.number(key, name, _EARLIEST_SECONDS * per_second, _LATEST_SECONDS * per_second)
        return None if ticks is None else datetime.fromtimestamp(ticks / per_second, UTC)

    def _refuse(self, key: str, name: str, text: str) -> None:
        self.left[key] = text
        self.warn(f"The {name} cannot be read: {clip(text, 40)}.")
