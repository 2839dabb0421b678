"""Comparing words as people write them."""

import unicodedata
from functools import lru_cache


@lru_cache(maxsize=2048)
def _plain(character: str) -> str:
    return unicodedata.normalize("NFD", character.lower())[0]


def fold(text: str) -> str:
    """Lower case without accents. It keeps the length, so a match's offsets hold for both."""
    return text.lower() if text.isascii() else "".join(map(_plain, text))
