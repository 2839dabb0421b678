"""A report as a file."""

from dataclasses import dataclass
from typing import Literal

from chalicelib.accounts.organisations import Language, Organisation
from chalicelib.core.errors import StateError, TooLargeError
from chalicelib.reports.phrases import phrases_in
from chalicelib.reports.question import ReportQuery
from chalicelib.reports.spreadsheets import as_csv, as_xlsx
from chalicelib.reports.summary import report_for
from chalicelib.reports.tables import TABLES, TableName

# Lambda answers with 6 MB at most, and the file travels in Base64.
MAX_FILE_BYTES = 4_400_000
# More would take longer to write than a request may last.
MOST_WORKBOOK_CALLOUTS = 10_000

_MEDIA_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


class ExportQuery(ReportQuery):
    format: Literal["csv", "xlsx"]
    table: TableName = "figures"
    """For CSV. A workbook holds all three."""
    language: Language | None = None
    """Of the headings. In Spanish and Estonian, CSV has semicolons and decimal commas."""


@dataclass(frozen=True)
class Export:
    name: str
    media_type: str
    content: bytes


def export(organisation_id: str, query: ExportQuery) -> Export:
    report = report_for(organisation_id, query)
    if waiting := report.gathered.waiting:
        # A file outlives the page that would have said that it is incomplete.
        raise StateError(f"{waiting} callouts are still being counted. Try again in a moment.")
    language = query.language or Organisation.get(organisation_id).language
    words = phrases_in(language)
    if query.format == "csv":
        table = TABLES[query.table](report, words)
        name, content = query.table, as_csv(table, has_decimal_comma=language != "en")
    else:
        tables = {words[each]: make(report, words) for each, make in TABLES.items()}
        if len(tables[words["callouts"]]) - 1 > MOST_WORKBOOK_CALLOUTS:
            tables[words["callouts"]] = [[words["callouts"]], [words["too_many"]]]
        name, content = "figures", as_xlsx(tables)
    if len(content) > MAX_FILE_BYTES:
        raise TooLargeError("The file would be too large. Choose a shorter period.")
    file_name = f"rebato-{name}-{query.first_day}-{query.last_day}.{query.format}"
    return Export(file_name, _MEDIA_TYPES[query.format], content)
