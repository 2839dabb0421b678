"""The layouts that a source may use, and the promise that every message gets a reading."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from chalicelib.core.errors import InvalidError
from chalicelib.core.text import clip
from chalicelib.formats.caveats import Caveat
from chalicelib.formats.forwarding import Version, versions_of, without_signature
from chalicelib.formats.kinds import Kind
from chalicelib.formats.layouts.by_label import label_key
from chalicelib.formats.layouts.catalogue import SHIPPED_NAMES
from chalicelib.formats.layouts.choosing import (
    Context,
    read_as_written,
    read_by,
    read_by_best_fit,
    read_without_layout,
)
from chalicelib.formats.mail import Letter
from chalicelib.formats.markers import gravest, is_forward, kind_of_headline
from chalicelib.formats.pdf_text import pdf_to_text
from chalicelib.formats.reading import MAX_CALLSIGNS, MAX_LINE, MAX_TEXT, Reading, as_plain_text
from chalicelib.formats.standards import read_standard

__all__ = [
    "AUTO",
    "DEFAULT_LAYOUT",
    "LAYOUTS",
    "PLAIN",
    "Context",
    "check_layout",
    "read_letter",
    "text_to_teach_with",
]

AUTO, PLAIN = "auto", "plain"
DEFAULT_LAYOUT = AUTO

_NO_CONTEXT = Context()
_LONGEST_COVER_NOTE = 500

LAYOUTS: dict[str, Callable[[Letter], Reading | None]] = {
    AUTO: partial(read_by_best_fit, context=_NO_CONTEXT),
    **{name: partial(read_by, name, context=_NO_CONTEXT) for name in SHIPPED_NAMES},
    PLAIN: as_plain_text,
}
"""By name, each as a reader of one text from a sender of whom nothing is known."""


def check_layout(name: str) -> None:
    if name not in LAYOUTS:
        raise InvalidError(f"must be one of {', '.join(LAYOUTS)}", field="layout")


def read_letter(letter: Letter, layout: str, context: Context = _NO_CONTEXT) -> Reading:
    """The first part that follows the layout; else all the parts together, as they were written."""
    warnings, texts = list(letter.warnings), []
    for text in (letter.text, *letter.other_texts):
        if reading := read_standard(text, context.ground, context.language):
            return reading
    found: list[tuple[Reading, list[str]]] = []
    for text in _texts(letter, warnings, is_found=lambda: bool(found)):
        texts.append(text)
        for version in versions_of(replace(letter, text=text), cover=texts[0]):
            if (reading := _read(version, layout, context)).understood:
                found.append((reading, [version.cover, text]))
                break
    if not found:
        whole = replace(letter, text=_together(texts))
        return _finished(_read(versions_of(whole)[-1], layout, context), letter, texts, warnings)
    reading, own_texts = found[0]
    if others := [each for each, _ in found if _is_another_order(reading, each)]:
        reading.kind, reading.reference, reading.understood = Kind.NEW, None, False
        named = (name for each in (reading, *others) for name in each.callsigns)
        reading.callsigns = list(dict.fromkeys(named))[:MAX_CALLSIGNS]
        return _finished(reading, letter, texts, [*warnings, Caveat.SEVERAL_ORDERS])
    return _finished(reading, letter, own_texts, warnings)


def _is_another_order(one: Reading, other: Reading) -> bool:
    pairs = ((one.reference, other.reference), (one.address, other.address))
    return any(a and b and label_key(a) != label_key(b) for a, b in pairs)


def text_to_teach_with(letter: Letter) -> str:
    """The longest part, which is the likeliest to be the alarm, without forwarding headers."""
    text = max(_texts(letter, [], is_found=lambda: False), key=len)
    return versions_of(replace(letter, text=text))[-1].letter.text


def _texts(letter: Letter, warnings: list[str], is_found: Callable[[], bool]) -> Iterator[str]:
    """A PDF is opened only if it is needed, since an attached map would delay the alarm."""
    yield from (letter.text, *letter.other_texts)
    for document in () if is_found() else letter.documents:
        if text := pdf_to_text(document):
            yield text
        elif Caveat.ATTACHMENT_UNREAD not in warnings:
            warnings.append(Caveat.ATTACHMENT_UNREAD)


def _together(texts: list[str]) -> str:
    distinct: dict[str, str] = {}
    for text in filter(None, texts):
        if not any("".join(text.split()) == seen for seen in distinct):
            distinct["".join(text.split())] = text
    return "\n".join(distinct.values())


def _finished(reading: Reading, letter: Letter, texts: list[str], warnings: list[str]) -> Reading:
    text = _together([each for each in texts[:-1] if each not in texts[-1]] + texts[-1:])
    reading.text = as_plain_text(replace(letter, text=text)).text
    reading.subject = clip(letter.subject, MAX_LINE)
    cut_short = [Caveat.CUT_SHORT] if len(text) > MAX_TEXT else []
    reading.warnings = [*warnings, *cut_short, *reading.warnings]
    return reading


def _read(version: Version, layout: str, context: Context) -> Reading:
    letter = replace(version.letter, text=clip(version.letter.text, MAX_TEXT))
    if layout == PLAIN:
        return read_as_written(letter, context)
    reading = _read_text(letter, layout, context)
    if (unsigned := without_signature(letter.text)) != letter.text:
        # What looks like a signature may be the rest of the alarm.
        shorter = _read_text(replace(letter, text=unsigned), layout, context)
        if shorter.understood and (not reading.understood or _same_parts(shorter, reading)):
            reading = shorter
    if cover := clip(without_signature(version.cover), _LONGEST_COVER_NOTE):
        marked = kind_of_headline(cover, {})
        if version.is_quoted and not marked and not is_forward(letter.subject):
            # A reply's own words are the message. What it quotes may be last week's test.
            reply = Letter(f"{cover}\n{letter.text}", letter.subject)
            return read_without_layout(reply, context, {})
        reading.kind = gravest(reading.kind, marked)
        reading.notes = "\n".join(filter(None, (reading.notes, cover)))
    return reading


def _same_parts(one: Reading, other: Reading) -> bool:
    aside = {"notes", "text", "warnings"}
    return one.model_dump(exclude=aside) == other.model_dump(exclude=aside)


def _read_text(letter: Letter, name: str, context: Context) -> Reading:
    layout = context.layout(name)
    is_added_reader = layout is None and name != AUTO and name in LAYOUTS
    reading = LAYOUTS[name](letter) if is_added_reader else read_by(name, letter, context)
    if reading and reading.understood:
        return reading
    other = read_by_best_fit(letter, context)
    if other and layout and other.layout != name and (other.understood or not reading):
        # The centre may have changed its layout. The crew gets the text too, in case it has not.
        other.understood = False
        other.warnings.insert(0, Caveat.OTHER_LAYOUT)
        return other
    return reading or other or read_without_layout(letter, context, layout.words if layout else {})
