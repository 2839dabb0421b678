"""The parts of a table: its title, its headings, and the rows that are data."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from chalicelib.core.errors import InvalidError, TooLargeError
from chalicelib.core.text import clip, one_line
from chalicelib.formats.tables.cells import folded, read_number
from chalicelib.formats.tables.table import MAX_ROWS, TOO_LONG, TOP_ROWS, Row, Table
from chalicelib.imports.choices import ImportChoices
from chalicelib.imports.columns import Mapping, columns_of, labels
from chalicelib.imports.findings import BlockedError, Finding, FindingCode, RowError, Survey
from chalicelib.imports.kinds import Importer
from chalicelib.imports.other_kinds import check_kind
from chalicelib.imports.rows import quoted

_POSITION_FIELDS = ("latitude", "longitude", "position")
_REMARK = re.compile(r"^[#*]|: |:$")
_TOTAL = re.compile(
    r"(grand )?(total(e?s)?|kokku|summe|gesamt|insgesamt)(:.*| \d.*)?", re.IGNORECASE
)


def find_header(
    importer: Importer[Any], table: Table, top: Sequence[Row], choices: ImportChoices
) -> Row:
    if not top or (table.format == "map" and len(top) == 1):
        raise InvalidError("The file is empty." if table.sheet is None else "The sheet is empty.")
    if table.format == "map":
        return top[0]
    if choices.header_row is not None:
        found = [row for row in top if row.number == choices.header_row]
        if choices.header_row and not found:
            message = f"Row {choices.header_row} holds no headings."
            raise BlockedError(FindingCode.COLUMN_MISSING, message, "header_row")
        return found[0] if found else Row(0, [])
    wished = set(map(folded, [*choices.mapping.values(), choices.name_field or ""]))
    wished = {wish for wish in wished if wish and not wish.isdecimal()}

    def merit(row: Row) -> tuple[int, int]:
        known = importer.vocabulary.score(row.cells) + len(wished & set(map(folded, row.cells)))
        # A title has one cell, and may well be one such as "Members".
        is_wide = sum(map(bool, row.cells)) > 1
        return known, is_wide

    best = max(top[:TOP_ROWS], key=merit)
    if merit(best) > (1, False):
        below = next((row for row in top if row.number == best.number + 1), best)
        return below if merit(below) >= merit(best) and _is_lower_tier(below, best) else best
    return next((row for row in top[:TOP_ROWS] if merit(row)[1] and _is_all_words(row)), best)


def _is_lower_tier(row: Row, above: Row) -> bool:
    """As where "Phone" spans "Home" and "Mobile", and the other headings span both rows."""
    has_more = sum(map(bool, row.cells)) > sum(map(bool, above.cells))
    return has_more and any(a and a == b for a, b in zip(row.cells, above.cells, strict=False))


def _is_all_words(row: Row) -> bool:
    return not any(cell.lstrip("+-")[:1].isdigit() for cell in row.cells) and row.cells[0] != ""


def map_columns(
    importer: Importer[Any],
    header: Row,
    rows: Sequence[Row],
    choices: ImportChoices,
    survey: Survey,
    findings: list[Finding],
) -> Mapping:
    """Fills in the survey before it finds fault, so that the user can choose from its columns."""
    mapping = Mapping(importer.vocabulary, columns_of(header.cells, rows))
    survey.columns = [column.label for column in mapping.columns]
    survey.examples = [
        clip(one_line(next(filter(None, c.values), "")), 40) for c in mapping.columns
    ]
    survey.fields = mapping.described()
    wishes = {"name": choices.name_field} if choices.name_field else {}
    has_points = any(row.point for row in rows)
    if has_points:
        known = {each.name for each in importer.vocabulary.fields}
        wishes |= dict.fromkeys(known.intersection(_POSITION_FIELDS), "")
    mapping.obey(wishes | choices.mapping)
    doubts = mapping.guess()
    survey.fields = mapping.described()

    supplied = {*mapping.chosen, *["point"] * (has_points or survey.format == "map")}
    lacking = (
        importer.needs[0] - supplied if not any(n <= supplied for n in importer.needs) else set()
    )
    if len(axes := supplied & {"latitude", "longitude"}) == 1 and "position" not in supplied:
        lacking |= {"latitude", "longitude"} - axes
    if lacking:
        message = (
            f"No column is headed as the {' or the '.join(sorted(lacking))}. "
            f"The columns are {labels(mapping.columns)}."
        )
        raise BlockedError(FindingCode.COLUMN_MISSING, message, "mapping")
    check_kind(mapping, findings, has_points=has_points)
    if header.number and choices.header_row is None and not importer.vocabulary.score(header.cells):
        message = "This row is taken for the headings, and is not imported."
        findings.append(
            Finding(FindingCode.COLUMN_AMBIGUOUS, message, header.number, choice="header_row")
        )
    for field, doubt in doubts:
        if field.is_vital:
            raise BlockedError(doubt.code, f"{doubt.message} Choose one.", "mapping")
        message = f"{doubt.message} The first is read."
        findings.append(Finding(doubt.code, message, choice="mapping"))
    return mapping


def body(rows: Iterable[Row], header: Row, top: Sequence[Row]) -> Iterator[Row]:
    """Without the title and the headings, where they come again for a new page or a joined file."""
    titles = {tuple(filter(None, row.cells)) for row in top if 0 < row.number < header.number}
    headings = [_plain(cell) for cell in header.cells] if header.number else []
    named = set(headings) - {""}
    order: list[int] | None = None
    for count, row in enumerate(rows):
        if count >= MAX_ROWS:
            raise TooLargeError(TOO_LONG)
        filled = tuple(filter(None, row.cells))
        if filled and _plain(filled[0]) in named and set(map(_plain, filled)) == named:
            again = [_plain(cell) for cell in row.cells]
            is_same = list(filter(None, again)) == list(filter(None, headings))
            order = None if is_same else [again.index(each) if each else -1 for each in headings]
        elif filled not in titles:
            cells = [*row.cells, *[""] * len(header.cells), ""] if order else []
            yield row._replace(cells=[cells[index] for index in order]) if order else row


def _plain(cell: str) -> str:
    return cell.lstrip('\ufeff"').rstrip('"').casefold()


def check_shape(row: Row, header: Row, table: Table) -> None:
    if table.format == "map":
        return
    if row.problem:
        raise RowError(FindingCode.BAD_ROW, row.problem)
    first, *others = filter(None, row.cells)
    is_total = _TOTAL.fullmatch(first) and all(read_number(each) is not None for each in others)
    is_remark = not others and len(header.cells) > 1 and _REMARK.search(first)
    if is_total or is_remark or row.cells[0].startswith("# "):
        raise RowError(FindingCode.BAD_ROW, f"{quoted(first)} is taken for a total or a remark.")
    if table.format == "text" and header.cells and any(row.cells[len(header.cells) :]):
        message = (
            "There are more cells than headings. A cell with the separator in it needs quotes."
        )
        raise RowError(FindingCode.BAD_ROW, message)
