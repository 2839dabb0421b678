"""A long text that its sender has cut into numbered SMS."""

import re
from collections.abc import Mapping
from typing import NamedTuple

GAP = "[...]"

_COUNT = r"(?P<number>[1-9]) ?(?:/|of|von|de) ?(?P<total>[2-9])"
_MARKERS = tuple(
    re.compile(pattern, re.IGNORECASE | re.DOTALL)
    for pattern in (
        rf"\s*[(\[]{_COUNT}[)\]]:?(?P<gap> ?)(?P<text>.*)",
        rf"\s*(?:(?:part|msg|teil) )?{_COUNT}(?::|(?=\s))(?P<gap>\s?)(?P<text>.*)",
        rf"(?P<text>.*[^ ])(?P<gap> ?)[(\[]{_COUNT}[)\]]\s*",
    )
)
# A sender that fills each SMS to the brim cuts wherever the limit falls.
_FULL_LENGTHS = (67, 70, 153, 160)


class SmsPart(NamedTuple):
    number: int
    total: int
    text: str
    may_end_mid_word: bool


def numbered_part(sms: str) -> SmsPart | None:
    for marker in _MARKERS:
        if (found := marker.fullmatch(sms)) and found["number"] <= found["total"]:
            is_cut_blindly = not found["gap"] or len(sms) in _FULL_LENGTHS
            return SmsPart(int(found["number"]), int(found["total"]), found["text"], is_cut_blindly)
    return None


def join_parts(parts: Mapping[int, SmsPart]) -> str:
    """`parts` is by number. A missing one leaves a visible gap."""
    total, text = next(iter(parts.values())).total, ""
    for number in range(1, total + 1):
        part, before = parts.get(number), parts.get(number - 1)
        addition = part.text if part else GAP
        is_seamless = part and before and before.may_end_mid_word
        is_spaced = not text or text[-1].isspace() or addition[:1].isspace()
        text += addition if is_seamless or is_spaced else f" {addition}"
    return text
