"""The date and time that a message gives, in the sender's local time."""

import re
from datetime import datetime

_YEAR_FIRST = re.compile(r"(?<!\d)(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?!\d)", re.ASCII)
_YEAR_LAST = re.compile(r"(?<![\d.:])(\d\d?)([-/.])(\d\d?)\2(\d{4})(?!\d)", re.ASCII)
_SHORT_YEAR = re.compile(r"(?<![\d.:])(\d\d?)([-/.])(\d\d?)\2(\d\d)(?!\d)", re.ASCII)
_CLOCK = re.compile(
    r"(?<!\d)(\d\d?)[:.](\d\d)(?:[:.](\d\d))?(?:\.\d+)? ?([ap]\.?m|z\b|utc|gmt|[+-]\d)?",
    re.ASCII | re.IGNORECASE,
)


def read_time(text: str, date_order: str | None) -> datetime | None:
    """None unless it has a date and a time that can be read in one way only."""
    found = _YEAR_FIRST.search(text) or _YEAR_LAST.search(text) or _SHORT_YEAR.search(text)
    if found is None:
        return None
    date = _year_month_day(found, date_order)
    clock = _CLOCK.search(f"{text[: found.start()]} {text[found.end() :]}")
    if date is None or clock is None:
        return None
    hour, suffix = int(clock[1]), (clock[4] or "").lower()
    if suffix.endswith("m"):
        hour = hour % 12 + 12 * suffix.startswith("p")
    elif suffix:
        return _with_offset(text)
    try:
        return datetime(*date, hour, int(clock[2]), int(clock[3] or 0))  # noqa: DTZ001
    except ValueError:
        return None


def _year_month_day(found: re.Match[str], date_order: str | None) -> tuple[int, int, int] | None:
    if found.re is _YEAR_FIRST:
        return int(found[1]), int(found[2]), int(found[3])
    first, second, year = int(found[1]), int(found[3]), int(found[4])
    year += 2000 * (year < 100)
    if first > 12 or first == second or found[2] == "." or date_order == "day_first":
        return year, second, first
    return (year, first, second) if second > 12 or date_order == "month_first" else None


def _with_offset(text: str) -> datetime | None:
    try:
        return datetime.fromisoformat(text.strip())
    except ValueError:
        return None
