"""Excel workbooks, read row by row."""

import io
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import NamedTuple
from zipfile import ZipFile

from chalicelib.core.errors import InvalidError, RebatoError
from chalicelib.formats.tables.cells import folded
from chalicelib.formats.tables.merges import filled_down, merges_in
from chalicelib.formats.tables.table import TOP_ROWS, HeadingScore, Row, Table
from chalicelib.formats.tables.worksheet import ENTITIES_REFUSED, shared_texts, sheet_rows

# openpyxl remarks on every extension that it passes over.
warnings.filterwarnings("ignore", module="openpyxl")


class _Sheet(NamedTuple):
    archive: ZipFile
    path: str
    texts: list[str]
    is_shown: bool

    def rows(self) -> Iterator[Row]:
        with _faults_explained(), self.archive.open(self.path) as part:
            merges = merges_in(part)
        yield from filled_down(self.stored_rows(), merges)

    def stored_rows(self) -> Iterator[Row]:
        with _faults_explained(), self.archive.open(self.path) as part:
            yield from sheet_rows(part, self.texts)


def read_workbook(
    content: bytes, score: HeadingScore, is_wanted: Callable[[str], bool], name: str | None
) -> Table:
    """Reads the sheet that is named, or else the one whose title and headings suit best."""
    with _faults_explained():
        sheets = _sheets(content)
    if not sheets:
        raise InvalidError("The workbook has no sheet.")
    if name:
        alike = [title for title in sheets if folded(title) == folded(name)]
        if not alike:
            raise InvalidError(f"must be one of: {', '.join(sheets)}", field="sheet")
        chosen = name if name in sheets else alike[0]
        return Table("workbook", sheets[chosen].rows(), sheets=list(sheets), sheet=chosen)

    known = {title: _known_headings(sheet, score) for title, sheet in sheets.items()}

    def merit(title: str) -> tuple[bool, bool, bool, int]:
        return known[title] > 0, sheets[title].is_shown, is_wanted(title), known[title]

    chosen = max(sheets, key=merit)
    rivals = [title for title in sheets if title != chosen and known[title] > 1]
    return Table(
        "workbook", sheets[chosen].rows(), sheets=list(sheets), sheet=chosen, rival_sheets=rivals
    )


def _sheets(content: bytes) -> dict[str, _Sheet]:
    from openpyxl.reader.excel import ExcelReader
    from openpyxl.xml.constants import SHARED_STRINGS

    book = ExcelReader(io.BytesIO(content), read_only=True, keep_links=False)
    book.read_manifest()
    book.read_workbook()
    listed = book.package.find(SHARED_STRINGS)
    texts = shared_texts(book.archive.open(listed.PartName.lstrip("/"))) if listed else []
    return {
        sheet.name: _Sheet(book.archive, link.target, texts, sheet.state in (None, "visible"))
        for sheet, link in book.parser.find_sheets()
        if "chartsheet" not in link.Type
    }


def _known_headings(sheet: _Sheet, score: HeadingScore) -> int:
    """-1 for an empty sheet."""
    return max((score(row.cells) for row in islice(sheet.stored_rows(), TOP_ROWS)), default=-1)


@contextmanager
def _faults_explained() -> Iterator[None]:
    from defusedxml import DefusedXmlException

    try:
        yield
    except RebatoError:
        raise
    except Exception as error:  # noqa: BLE001  openpyxl lets any kind of error through.
        if any(isinstance(each, DefusedXmlException) for each in (error, error.__cause__)):
            raise InvalidError(ENTITIES_REFUSED) from None
        raise InvalidError("The workbook is damaged. Open it and save it again.") from None
