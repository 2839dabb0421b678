"""CSV, TSV and their kin."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import count, islice

from chalicelib.core.errors import InvalidError, TooLargeError
from chalicelib.formats.tables.table import (
    MAX_COLUMNS,
    MAX_ROWS,
    TOO_LONG,
    TOO_WIDE,
    TOP_ROWS,
    HeadingScore,
    Row,
)

# The likelier that a sign stands in ordinary text, the later it is tried.
_SEPARATORS = "\t;|,:"
_DECLARED = re.compile(r'"?sep=([^\r\n"])"?[,;\t]*(?:\r\n|[\r\n])', re.IGNORECASE)
_LINE = re.compile(r"[^\r\n]*(?:\r{0,2}\n|\r|\Z)")
_SAMPLE_CHARACTERS = 200_000
_LONGEST_LINE = 1_000_000
# A spreadsheet may save every empty row that its sheet has.
_MOST_LINES = 1_100_000


def read_delimited(text: str, score: HeadingScore) -> Iterator[Row]:
    if declared := _DECLARED.match(text):
        separator, start = declared[1], declared.end()
    else:
        sample = text[:_SAMPLE_CHARACTERS]
        separator, start = max(_SEPARATORS, key=lambda each: _fit(sample, each, score)), 0
    lines, most = max(text.count("\n"), text.count("\r")), MAX_ROWS + TOP_ROWS
    # Counted first, since splitting rows is far quicker than understanding them.
    if lines > _MOST_LINES or (
        lines > most and any(islice(_rows(text, separator, start), most, None))
    ):
        raise TooLargeError(TOO_LONG)
    return _rows(text, separator, start)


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
        if len(line[0]) > _LONGEST_LINE:
            raise TooLargeError("The file has a line too long to be a table's.")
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
