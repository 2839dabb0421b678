"""A message that someone has saved as a file."""

import json
from contextlib import suppress
from dataclasses import replace

from chalicelib.core.errors import InvalidError
from chalicelib.formats.aml import read_aml_file
from chalicelib.formats.cap import is_cap, read_cap
from chalicelib.formats.caveats import Caveat
from chalicelib.formats.decoding import decode
from chalicelib.formats.layouts import Context, read_letter
from chalicelib.formats.mail import Letter, read_saved_message
from chalicelib.formats.reading import Reading
from chalicelib.formats.sms_parts import join_parts, numbered_part
from chalicelib.formats.standards import reading_of_alert, reading_of_fix


def read_file(content: bytes, layout: str, context: Context) -> list[Reading]:
    """Only a file of AML, with a message on each line, gives more than one."""
    if fixes := read_aml_file(content):
        return list(map(reading_of_fix, fixes))
    text = decode(content).text.strip()
    if text.startswith("<") and is_cap(content):
        return [reading_of_alert(read_cap(content, context.language), context.ground)]
    letter = _joined(_texts_in_json(text) or text.splitlines()) or read_saved_message(content)
    if not (letter.subject or letter.text or letter.documents):
        raise InvalidError("has no text that can be read", field="FILE")
    reading = read_letter(letter, layout, context)
    reading.understood &= Caveat.PART_MISSING not in reading.warnings
    return [reading]


def _texts_in_json(text: str) -> list[str]:
    """From a list of SMS, each with its `text` or `body`."""
    with suppress(ValueError, TypeError, AttributeError, KeyError, RecursionError):
        messages = [{key.lower(): each[key] for key in each} for each in json.loads(text)]
        return [str(each.get("text") or each["body"]) for each in messages]
    return []


def _joined(texts: list[str]) -> Letter | None:
    """None unless they are all numbered parts."""
    parts = [numbered_part(text) for text in texts if text.strip()]
    by_number = {part.number: part for part in parts if part}
    if not by_number or None in parts:
        return None
    if len({part.total for part in by_number.values()}) > 1 or len(set(parts)) > len(by_number):
        raise InvalidError("holds the parts of more than one SMS", field="FILE")
    is_complete = len(by_number) == next(iter(by_number.values())).total
    letter = read_saved_message(join_parts(by_number).encode(errors="replace"))
    return letter if is_complete else replace(letter, warnings=(Caveat.PART_MISSING,))
