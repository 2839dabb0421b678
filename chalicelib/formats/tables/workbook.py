"""Excel workbooks, read row by row."""

import io
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

from chalicelib.core.errors import InvalidError, RebatoError, TooLargeError
from chalicelib.formats.tables.cells import cell_text, folded
from chalicelib.formats.tables.table import (
    MAX_COLUMNS,
    TOO_WIDE,
    TOP_ROWS,
    HeadingScore,
    Row,
    Table,
)

_LAST_ROW = 1_048_576

# openpyxl remarks on every style and extension that it passes over.
warnings.filterwarnings("ignore", module="openpyxl")


def read_workbook(
    content: bytes, score: HeadingScore, is_wanted: Callable[[str], bool], name: str | None
) -> Table:
    """Reads the sheet that is named, or else the one whose title and headings suit best."""
    from openpyxl import load_workbook

    with _faults_explained():
        book = load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
        sheets = {sheet.title: sheet for sheet in book.worksheets}
    if not sheets:
        raise InvalidError("The workbook has no sheet.")
    if name:
        alike = [title for title in sheets if folded(title) == folded(name)]
        if not alike:
            raise InvalidError(f"must be one of: {', '.join(sheets)}", field="sheet")
        chosen = name if name in sheets else alike[0]
        return Table("workbook", _rows(sheets[chosen]), sheets=list(sheets), sheet=chosen)

    known = {title: _known_headings(sheet, score) for title, sheet in sheets.items()}

    def merit(title: str) -> tuple[bool, bool, bool, int]:
        is_shown = sheets[title].sheet_state == "visible"
        return known[title] > 0, is_shown, is_wanted(title), known[title]

    chosen = max(sheets, key=merit)
    rivals = [title for title in sheets if title != chosen and known[title] > 1]
    return Table(
        "workbook", _rows(sheets[chosen]), sheets=list(sheets), sheet=chosen, rival_sheets=rivals
    )


def _known_headings(sheet: Any, score: HeadingScore) -> int:
    """-1 for an empty sheet."""
    return max((score(row.cells) for row in islice(_rows(sheet), TOP_ROWS)), default=-1)


def _rows(sheet: Any) -> Iterator[Row]:
    # Many programs state a wrong size, and rows beyond it would be lost.
    sheet.reset_dimensions()
    with _faults_explained():
        for number, values in enumerate(sheet.iter_rows(values_only=True), start=1):
            if number > _LAST_ROW:
                raise InvalidError("The workbook is damaged: it has rows that no sheet can have.")
            if any(value is not None for value in values[MAX_COLUMNS:]):
                raise TooLargeError(TOO_WIDE)
            cells = [cell_text(value) for value in values[:MAX_COLUMNS]]
            if any(cells):
                yield Row(number, cells)


@contextmanager
def _faults_explained() -> Iterator[None]:
    from defusedxml import DefusedXmlException

    try:
        yield
    except RebatoError:
        raise
    except Exception as error:  # noqa: BLE001  openpyxl lets any kind of error through.
        if any(isinstance(each, DefusedXmlException) for each in (error, error.__cause__)):
            raise InvalidError("The workbook declares XML entities, which are refused.") from None
        raise InvalidError("The workbook is damaged. Open it and save it again.") from None
