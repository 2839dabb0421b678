"""CSV, TSV and their kin."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import count, islice

from chalicelib.core.errors import InvalidError, TooLargeError
from chalicelib.formats.tables.table import MAX_COLUMNS, TOO_WIDE, TOP_ROWS, HeadingScore, Row

# The likelier that a sign stands in ordinary text, the later it is tried.
_SEPARATORS = "\t;|,:"
_DECLARED = re.compile(r'"?sep=([^\r\n"])"?[,;\t]*(?:\r\n|[\r\n])', re.IGNORECASE)
_LINE = re.compile(r"[^\r\n]*(?:\r*\n|\r|\Z)")
_SAMPLE_CHARACTERS = 200_000


def read_delimited(text: str, score: HeadingScore) -> Iterator[Row]:
    if declared := _DECLARED.match(text):
        return _rows(text, declared[1], declared.end())
    sample = text[:_SAMPLE_CHARACTERS]
    return _rows(text, max(_SEPARATORS, key=lambda each: _fit(sample, each, score)))


def _fit(sample: str, separator: str, score: HeadingScore) -> tuple[int, int]:
    """How many headings this separator brings out, and how many rows are as wide as they."""
    try:
        rows = [row.cells for row in islice(_rows(sample, separator), TOP_ROWS)]
    except (InvalidError, TooLargeError):
        return 0, 1
    widths = Counter(map(len, rows))
    headings = max(rows, key=score, default=[])
    if known := score(headings):
        return known, widths[len(headings)]
    return 0, max((times for width, times in widths.items() if width > 1), default=0)


class _Lines:
    """The lines of a text, from a place that can be set back."""

    def __init__(self, text: str, place: int) -> None:
        self._text, self.place = text, place

    def __iter__(self) -> "_Lines":
        return self

    def __next__(self) -> str:
        line = _LINE.match(self._text, self.place)
        if line is None or not line[0]:
            raise StopIteration
        self.place = line.end()
        return line[0]


def _rows(text: str, separator: str, start: int = 0) -> Iterator[Row]:
    lines = _Lines(text, start)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    for number in count(1):
        begin, problem = lines.place, None
        try:
            cells = next(reader)
        except StopIteration:
            return
        except csv.Error:
            # A stray quotation mark must cost one row at most, not swallow those that follow.
            lines.place = begin
            cells, problem = _line_alone(next(lines), separator, number)
        cells = [cell.strip() for cell in cells]
        if any(cells[MAX_COLUMNS:]):
            raise TooLargeError(TOO_WIDE)
        if any(cells) and cells != ["\x1a"]:
            yield Row(number, cells[:MAX_COLUMNS], problem=problem)


def _line_alone(line: str, separator: str, number: int) -> tuple[list[str], str | None]:
    try:
        cells = next(csv.reader([line.rstrip() + "\n"], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        raise InvalidError(f"Row {number} has a cell too long to be a table's.") from None
    return cells, "A quotation mark is never closed." if cells[-1].endswith("\n") else None
