"""Writing tables for Excel, in which text stays text."""

import csv
import io
import re
from datetime import datetime, time
from typing import Any

from chalicelib.reports.tables import Cell, Table

# Also after a separator, since an Excel that expects the other one splits the cell there.
_BEFORE_FORMULA = re.compile(r'(?:^|(?<=[,;\t\r\n]))(?=[\s"]*[=+\-@＝＋－＠])')
# Excel would make a date of the code 10-1, and 7 of the callsign 007.
_LIKE_A_NUMBER = re.compile(r"\d[\d\s.,:/%eE+-]*")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def as_csv(table: Table, *, has_decimal_comma: bool) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, delimiter=";" if has_decimal_comma else ",")
    point = "," if has_decimal_comma else "."
    writer.writerows([_spelt(cell, point) for cell in row] for row in table)
    # Without the mark, Excel reads the file in the machine's old code page.
    return text.getvalue().encode("utf-8-sig")


def _spelt(cell: Cell, point: str) -> str:
    if cell is None:
        return ""
    if isinstance(cell, datetime):
        return cell.isoformat(" ").removesuffix(" 00:00:00")
    if isinstance(cell, str):
        return ("'" if _LIKE_A_NUMBER.fullmatch(cell) else "") + _BEFORE_FORMULA.sub("'", cell)
    return str(cell).removesuffix(".0").replace(".", point)


def as_xlsx(tables: dict[str, Table]) -> bytes:
    from openpyxl import Workbook  # noqa: PLC0415  It is heavy.
    from openpyxl.cell import WriteOnlyCell  # noqa: PLC0415
    from openpyxl.styles import Alignment, Font  # noqa: PLC0415
    from openpyxl.utils import get_column_letter  # noqa: PLC0415

    def kept(sheet: Any, value: Cell) -> Any:
        if isinstance(value, datetime) and value.time() == time():
            return value.date()
        if not isinstance(value, str):
            return value
        text = _NOT_IN_XML.sub("", value)
        if text[:1].isalnum():
            return text
        cell = WriteOnlyCell(sheet, text)
        # The prefix keeps it text when someone edits the cell.
        cell.data_type, cell.quotePrefix = "s", True
        return cell

    book = Workbook(write_only=True)
    for title, (heading, *rows) in tables.items():
        sheet = book.create_sheet(title)
        sheet.freeze_panes = "A2"
        cells = [WriteOnlyCell(sheet, each) for each in heading]
        for column, cell in enumerate(cells):
            cell.font, cell.alignment = Font(bold=True), Alignment(wrap_text=True, vertical="top")
            widest = max((len(str(row[column] or "")) for row in rows), default=0)
            sheet.column_dimensions[get_column_letter(column + 1)].width = min(
                max(widest + 2, 14), 50
            )
        sheet.append(cells)
        for row in rows:
            sheet.append([kept(sheet, each) for each in row])
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()
