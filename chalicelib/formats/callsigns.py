"""Known callsigns in free text."""

import re
from collections.abc import Iterable

# "Saku 31", "SAKU-31" and "saku31" are the same two tokens. "40/1" is two more.
_TOKEN = re.compile(r"\d+|[^\W\d_]+")
_GOES_ON = re.compile(r"[^\W_]|[/.:-]\d")
_GOES_BACK = re.compile(r"[^\W_]$|\d[/.:-]$")


def is_distinctive(callsign: str) -> bool:
    """ "Boat" and "40/1" turn up in messages that do not mean the unit."""
    return any(map(str.isalpha, callsign)) and any(map(str.isdigit, callsign))


def find_callsigns(text: str, known: Iterable[str]) -> list[str]:
    """In the order of the text. A bare number is never found: it would be a house's."""
    wanted = {tuple(_TOKEN.findall(each.casefold())): each for each in known if not each.isdigit()}
    lengths = sorted({len(tokens) for tokens in wanted if tokens}, reverse=True)
    text = text.casefold()
    tokens, found, at = list(_TOKEN.finditer(text)), [], 0
    while at < len(tokens):
        runs = (tokens[at : at + length] for length in lengths)
        run = next((r for r in runs if _words(r) in wanted and _stands_alone(text, r)), None)
        if run:
            found.append(wanted[_words(run)])
        at += len(run) if run else 1
    return list(dict.fromkeys(found))


def _words(run: list[re.Match[str]]) -> tuple[str, ...]:
    return tuple(token[0] for token in run)


def _stands_alone(text: str, run: list[re.Match[str]]) -> bool:
    start, end = run[0].start(), run[-1].end()
    if re.search(r"[\n,;]", text[start:end]) or _GOES_ON.match(text, end):
        return False
    before = text[max(0, start - 2) : start]
    return not (_GOES_BACK.search(before) if text[start].isdigit() else before[-1:].isalnum())
