"""The layouts that a source may use, and the promise that every message gets a reading."""

from collections.abc import Callable
from dataclasses import replace

from chalicelib.core.errors import InvalidError
from chalicelib.core.text import clip
from chalicelib.formats.caveats import Caveat
from chalicelib.formats.ee_order import read_ee_order
from chalicelib.formats.mail import Letter
from chalicelib.formats.reading import MAX_TEXT, Reading, as_plain_text

LAYOUTS: dict[str, Callable[[Letter], Reading | None]] = {
    "ee_order": read_ee_order,
    "plain": as_plain_text,
}
DEFAULT_LAYOUT = "ee_order"


def check_layout(name: str) -> None:
    if name not in LAYOUTS:
        raise InvalidError(f"must be one of {', '.join(LAYOUTS)}", field="layout")


def read_letter(letter: Letter, layout: str) -> Reading:
    """The first part that follows the layout; else all the parts together, as they were written."""
    texts = [letter.text, *letter.other_texts]
    readings = (_read(replace(letter, text=text), layout) for text in texts)
    if understood := next((each for each in readings if each.understood), None):
        return understood
    distinct = {"".join(text.split()): text for text in texts[::-1]}
    return _read(replace(letter, text="\n".join(list(distinct.values())[::-1])), layout)


def _read(letter: Letter, layout: str) -> Reading:
    warnings = list(letter.warnings)
    if len(letter.text) > MAX_TEXT:
        warnings.append(Caveat.CUT_SHORT)
        letter = replace(letter, text=clip(letter.text, MAX_TEXT))
    reading = LAYOUTS[layout](letter)
    if reading is None:
        warnings.append(Caveat.UNREADABLE)
        reading = as_plain_text(letter)
    reading.warnings = warnings + reading.warnings
    return reading
