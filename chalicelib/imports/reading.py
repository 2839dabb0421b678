"""From a file to its entries. Nothing is looked up or stored here."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import Any

from chalicelib.core.errors import InvalidError, TooLargeError
from chalicelib.core.text import clip
from chalicelib.formats.grids import check_crs
from chalicelib.formats.tables.cells import cleaned
from chalicelib.formats.tables.opening import open_table
from chalicelib.formats.tables.table import Row, Table
from chalicelib.imports.choices import ImportChoices
from chalicelib.imports.findings import BlockedError, Choice, Finding, FindingCode, RowError, Survey
from chalicelib.imports.kinds import Importer
from chalicelib.imports.outline import body, check_shape, find_header, map_columns
from chalicelib.imports.place_entries import PlaceEntry
from chalicelib.imports.positions import Locator
from chalicelib.imports.rows import Cells, quoted
from chalicelib.imports.strays import bring_home, doubts_about

# What a column holds is judged by this many rows.
_SAMPLE_ROWS = 300
_CHOICE_OF_FIELD: dict[str, Choice] = {
    "crs": "crs",
    "encoding": "encoding",
    "layer": "sheet",
    "name_field": "name_field",
    "sheet": "sheet",
}


@dataclass
class Reading:
    survey: Survey = field(default_factory=Survey)
    entries: list[Any] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    cause: Finding | None = None
    """Why nothing can be imported."""

    @contextmanager
    def until_blocked(self) -> Iterator[None]:
        try:
            yield
        except BlockedError as blocked:
            self.entries, self.cause = [], blocked.finding
        except (InvalidError, TooLargeError) as error:
            choice = _CHOICE_OF_FIELD.get(next(iter(error.fields), ""))
            code = FindingCode.GRID_UNKNOWN if choice == "crs" else FindingCode.UNREADABLE_FILE
            self.entries, self.cause = [], Finding(code, str(error), choice=choice)

    def require_entries(self) -> None:
        if self.entries or self.cause:
            return
        message = "Nothing can be imported: the file has no rows below its headings."
        if skipped := [each for each in self.findings if each.skipped]:
            message = f"No row can be imported. Row {skipped[0].row}: {skipped[0].message}"
        self.cause = Finding(FindingCode.NOTHING_TO_IMPORT, message)


def read_table(
    importer: Importer[Any], content: bytes, choices: ImportChoices, country: str | None
) -> Reading:
    reading = Reading()
    with reading.until_blocked():
        crs = check_crs(choices.crs) if choices.crs else None
        table = open_table(
            content,
            importer.vocabulary,
            country=country,
            encoding=choices.encoding,
            sheet=choices.sheet,
            crs=crs,
        )
        _describe(table, reading)
        top = list(islice(table.rows, _SAMPLE_ROWS))
        header = find_header(importer, table, top, choices)
        first_rows = [row for row in top if row.number > header.number]
        reading.survey.header_row = None if table.format == "map" else header.number
        mapping = map_columns(
            importer, header, first_rows, choices, reading.survey, reading.findings
        )
        locator = Locator(mapping, crs, country, reading.findings)
        for row in body(chain(first_rows, table.rows), header, top):
            values = {name: _cell(row, column.index) for name, column in mapping.chosen.items()}
            cells = Cells(row.number, values, row.point, row.problem, country, locator)
            try:
                check_shape(row, header, table)
                reading.entries.append(importer.read_row(cells))
                reading.findings += cells.warnings
            except RowError as error:
                reading.findings.append(error.at(row.number))
        if issubclass(importer.entry_type, PlaceEntry):
            if not (table.format == "map" or crs or mapping.told & {"latitude", "longitude"}):
                reading.findings += bring_home(reading.entries, country)
            reading.findings += doubts_about(reading.entries, country)
    reading.require_entries()
    return reading


def _describe(table: Table, reading: Reading) -> None:
    reading.survey = Survey(
        format=table.format, encoding=table.encoding, sheets=table.sheets[:500], sheet=table.sheet
    )
    findings = reading.findings
    findings += (Finding(FindingCode.FILE_WARNING, warning) for warning in table.warnings)
    if table.is_encoding_guessed:
        message = f"The file's encoding is guessed to be {table.encoding}. Check accented letters."
        findings.append(Finding(FindingCode.GUESSED_ENCODING, message, choice="encoding"))
    if table.rival_sheets:
        others = clip(", ".join(map(quoted, table.rival_sheets)), 400)
        message = f'Only the sheet "{table.sheet}" is read, and not {others}.'
        findings.append(Finding(FindingCode.OTHER_SHEETS, message, choice="sheet"))


def _cell(row: Row, index: int) -> str:
    return cleaned(row.cells[index]) if index < len(row.cells) else ""
