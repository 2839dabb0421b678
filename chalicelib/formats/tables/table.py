"""What every kind of table is read into, and how large one may be."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

MAX_FILE_BYTES = 64 * 1024 * 1024
MAX_ROWS = 250_000
MAX_COLUMNS = 500
TOO_LARGE = f"The file is larger than {MAX_FILE_BYTES >> 20} MB, the limit. Split it."
TOO_LONG = f"The file has more than {MAX_ROWS:,} rows, the limit. Split it."
TOO_WIDE = f"The file has more than {MAX_COLUMNS} columns, the limit."

# Titles, notes and the headings are looked for among this many rows that are not empty.
TOP_ROWS = 40

HeadingScore = Callable[[Sequence[str]], int]
"""How many of a row's cells are headings that the reader knows."""


class Row(NamedTuple):
    number: int
    cells: list[str]
    point: tuple[float, float] | None = None
    """A map feature's latitude and longitude."""
    problem: str | None = None


@dataclass(frozen=True)
class Table:
    format: Literal["text", "workbook", "map"]
    rows: Iterator[Row]
    """None is empty. A map file's first is row 0, and holds the names of its properties."""
    encoding: str | None = None
    is_encoding_guessed: bool = False
    sheets: Sequence[str] = ()
    sheet: str | None = None
    rival_sheets: Sequence[str] = ()
    """Those that were passed over, though they too have known headings."""
    warnings: Sequence[str] = ()
