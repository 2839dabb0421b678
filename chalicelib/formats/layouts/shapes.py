"""Patterns that fit one marked sample and the messages that are like it."""

import re
from collections import Counter
from typing import NamedTuple

from chalicelib.formats.layouts.definition import Part, Slot
from chalicelib.formats.layouts.pieces import matches

_RUN = re.compile(r"(?P<digits>[0-9]+)|(?P<letters>[^\W\d_]+)|(?P<space>\s+)|.", re.DOTALL)
_LINK = r"(?i)<?(?:https?://|geo:)\S+"
_CALLSIGNS = r"\pL[\pL\d ./'-]*\d(?: *[,;] *\pL[\pL\d ./'-]*\d)*"
_ADDRESS = r".*\pL{3}.*\d.*|\d+\w? .*\pL{3}.*"
_HAVE_A_FORM = {Part.REFERENCE, Part.CODE, Part.PRIORITY, Part.HAZARDS, Part.TIME, Part.POSITION}
_LONGEST_FORM = 60
_WORDS_OF_CONTEXT = 2


class Span(NamedTuple):
    start: int
    end: int
    part: Part


def slot_for(text: str, spans: list[Span]) -> Slot:
    """For one line, or one cell between delimiters."""
    if not spans:
        return Slot(usually=_literal(text) if len(text) <= _LONGEST_FORM else "")
    part = spans[0].part
    if spans[0] != (0, len(text), part):
        return Slot(part=part, pattern=pattern_around(text, spans))
    if part is Part.POSITION:
        form = _LINK if matches(_LINK, text) else r"(?:\D*\d){4,}\D*"
        return Slot(part=part, pattern=form, usually=_form(text))
    if part is Part.TIME and re.search(r"\d:\d\d", text):
        return Slot(part=part, pattern=r".*\d:\d\d.*")
    usual = {Part.CALLSIGNS: _CALLSIGNS, Part.ADDRESS: _ADDRESS}.get(part, "")
    if part in _HAVE_A_FORM and (len(text) <= 3 or any(map(str.isdigit, text))):
        usual = _form(text)
    return Slot(part=part, usually=usual if matches(usual, text) else "")


def pattern_around(text: str, spans: list[Span], *, is_whole: bool = True) -> str:
    """The marked parts become groups, and the words between them stay as they are."""
    seen: Counter[Part] = Counter()
    lead = text[: spans[0].start]
    if not is_whole:
        # Only the nearest words, since "Fwd:" may stand before them.
        lead = "".join(re.findall(r"\S+\s*", lead)[-_WORDS_OF_CONTEXT:])
    pattern = "(?s)" + ("^" if is_whole else "") + _literal(lead)
    for span, end in zip(spans, [*(each.start for each in spans[1:]), len(text)], strict=True):
        seen[span.part] += 1
        name = f"{span.part}{seen[span.part] if seen[span.part] > 1 else ''}"
        after = text[span.end : end]
        is_open_ended = span is spans[-1] and not after
        value = _value(text[span.start : span.end], span.part, after, is_last=is_open_ended)
        pattern += f"(?P<{name}>{value})"
        if span is spans[-1] and not is_whole:
            return pattern + _literal("".join(re.findall(r"\s*\S+", after)[:1]))
        if span is spans[-1] and len(after.split()) > _WORDS_OF_CONTEXT:
            # A long unmarked tail differs from message to message.
            return pattern + _literal(re.findall(r"\W*", after)[0]) + "(?P<notes99>.*)$"
        pattern += _literal(after)
    return pattern + "$"


def _value(text: str, part: Part, after: str, *, is_last: bool) -> str:
    is_one_word = not any(map(str.isspace, text))
    if part in _HAVE_A_FORM and is_one_word:
        return (
            r"\S*\d\S*"
            if is_last and part is Part.REFERENCE and text.isdigit()
            else r"\S+?"
            if after
            else r"\S+"
        )
    if not after.strip() and not is_last and "\n" not in after:
        # Only a space follows, so the part's own form has to show where it ends.
        return _form(text)
    return ".+" if is_last else ".+?"


def _form(text: str) -> str:
    """ "B 9.9" gives a letter, a space, a number, a dot and a number."""
    if len(text) > _LONGEST_FORM:
        return ".+"
    forms = {"digits": r"\d+", "letters": r"\pL+", "space": r"\s+"}
    runs = list(_RUN.finditer(text))
    if text.isalpha():
        return rf"\pL{{1,{len(text) + 1}}}" if len(text) <= 3 else r"\pL+"
    return "".join(forms.get(run.lastgroup or "") or _escaped(run[0]) for run in runs)


def _literal(text: str) -> str:
    forms = {"digits": r"\d+", "space": r"\s+"}
    return "".join(forms.get(r.lastgroup or "") or _escaped(r[0]) for r in _RUN.finditer(text))


def _escaped(text: str) -> str:
    return re.sub(r"[\\.+*?()|\[\]{}^$]", r"\\\g<0>", text)
