"""What people and spreadsheets write in a cell."""

import math
import re
import unicodedata
from functools import lru_cache

from chalicelib.core.text import tidy

NO_RESULT = "#UNCALCULATED"
"""Stands for a formula that was saved by a program that does not work formulas out."""

_INVISIBLE = re.compile("[\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069]")
_KEPT_AS_TEXT = re.compile(r"""="(.*)"|'([-+=@\d].*)""", re.DOTALL)
_NO_VALUE = frozenset({"-", "--", "–", "—", "?", "n/a", "#n/a", "null", "<null>", "nan", "\\n"})
_WHOLE_NUMBER = re.compile(r"(-?\d+)[.,](?:0{1,2}|0{4,})")
_PLAIN = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d{1,3})?", re.ASCII)
_GROUPED = re.compile(r"([-+]?\d{1,3}([ .,'’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?", re.ASCII)
_THOUSAND_OR_FRACTION = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_FORMULA_ERROR = re.compile(r"#[¡¿]?[A-Z]{3,8}(/0)?[!?]")
_YES = frozenset("yes y true 1 x ja j wahr si s verdadero jah tosi toene".split())  # noqa: SIM905
_NO = frozenset("no n false 0 nein falsch falso ei vaar".split())  # noqa: SIM905


def cell_text(value: object) -> str:
    """A workbook's or a map file's value, as it would be typed."""
    if value is None:
        return ""
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() else repr(value)
    if isinstance(value, list):
        return ", ".join(map(cell_text, value))
    return str(value).strip()


def cleaned(cell: str) -> str:
    """Without the marks that make a spreadsheet keep text, and empty where it says "nothing"."""
    if not (cell.isascii() and cell.isprintable()):
        cell = tidy(_INVISIBLE.sub("", cell))
    if cell[:1] in "='" and (kept := _KEPT_AS_TEXT.fullmatch(cell)):
        cell = (kept[1] or kept[2] or "").strip()
    return "" if cell.lower() in _NO_VALUE else cell


def without_empty_fraction(cell: str) -> str:
    """2002.0 is 2002. 1.000 may be a thousand, and stays."""
    whole = _WHOLE_NUMBER.fullmatch(cell)
    return whole[1] if whole else cell


def read_number(cell: str) -> float | None:
    """With a point or a comma. One such mark alone is a decimal one."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFKC", cell).replace("−", "-")
    if _PLAIN.fullmatch(cell):
        number = float(cell.replace(",", "."))
    elif grouped := _GROUPED.fullmatch(cell):
        number = float(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}")
    else:
        return None
    return number if math.isfinite(number) else None


def read_coordinates(north: str, east: str) -> tuple[float | None, float | None]:
    """As `read_number`, but 440.291 is thousands of metres where its partner shows that."""
    cells = north.rstrip("°º "), east.rstrip("°º ")
    first, second = map(read_number, cells)
    if first is None or second is None:
        return first, second
    in_doubt = [_THOUSAND_OR_FRACTION.fullmatch(cell) is not None for cell in cells]
    if all(in_doubt):
        are_metres = min(first, second) > 90 or max(first, second) > 360
    else:
        sure = cells[in_doubt[0]]
        are_metres = max(first, second) > 10_000 and (
            sure.isdecimal() or not _PLAIN.fullmatch(sure)
        )
    if not are_metres:
        return first, second
    return round(first * 1000) if in_doubt[0] else first, round(second * 1000) if in_doubt[
        1
    ] else second


def plain_quantity(cell: str) -> str:
    """One spelling for a number. 1.234, which reads in two ways, stays as it is, like any text."""
    number = None if _THOUSAND_OR_FRACTION.fullmatch(cell) else read_number(cell)
    return cell if number is None else cell_text(number)


def is_formula_error(cell: str) -> bool:
    return _FORMULA_ERROR.fullmatch(cell) is not None


def read_yes_or_no(cell: str) -> bool | None:
    word = folded(cell)
    if word in _YES or cell in ("+", "✓", "✔", "✅", "☑", "×"):
        return True
    return False if word in _NO else None


@lru_cache(maxsize=1024)
def folded(text: str) -> str:
    """Letters and digits alone, without case or accents."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text).casefold()))
