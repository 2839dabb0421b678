"""Cells that are merged down a column, such as one station beside all its members."""

import re
from collections.abc import Iterable, Iterator
from typing import IO, NamedTuple

from chalicelib.formats.tables.table import MAX_COLUMNS, MAX_ROWS, Row

_MERGE = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,2})(\d{1,7}):[A-Z]{1,3}(\d{1,7})["']""")
_CHUNK_BYTES = 1024 * 1024
_OVERLAP_BYTES = 100


class Merge(NamedTuple):
    top: int
    bottom: int
    column: int


def merges_in(part: IO[bytes]) -> list[Merge]:
    """A sheet lists them after its rows, so they take a pass of their own."""
    from openpyxl.utils import column_index_from_string

    found: set[Merge] = set()
    text = b""
    while len(found) < MAX_ROWS and (chunk := part.read(_CHUNK_BYTES)):
        text = text[-_OVERLAP_BYTES:] + chunk
        for letters, top, bottom in _MERGE.findall(text):
            found.add(Merge(int(top), int(bottom), column_index_from_string(letters.decode()) - 1))
    return sorted(each for each in found if each.bottom > each.top and each.column < MAX_COLUMNS)


def filled_down(rows: Iterable[Row], merges: list[Merge]) -> Iterator[Row]:
    waiting = merges[::-1]
    running: dict[int, tuple[int, str]] = {}
    for row in rows:
        while waiting and waiting[-1].top <= row.number:
            top, bottom, column = waiting.pop()
            if top == row.number and column < len(row.cells):
                running[column] = bottom, row.cells[column]
        running = {column: run for column, run in running.items() if run[0] >= row.number}
        for column, (_, value) in running.items():
            row.cells.extend([""] * (column + 1 - len(row.cells)))
            row.cells[column] = value
        yield row
