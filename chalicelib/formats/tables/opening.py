"""Any file to its table. The kind of file is told from its content, never its name."""

import re

from chalicelib.core.errors import InvalidError, TooLargeError
from chalicelib.formats.archives import entry_names, is_zip, open_zip
from chalicelib.formats.decoding import marked_charset
from chalicelib.formats.geofiles.features import is_geofile
from chalicelib.formats.tables.charsets import read_text
from chalicelib.formats.tables.delimited import read_delimited
from chalicelib.formats.tables.headings import Vocabulary
from chalicelib.formats.tables.points import read_points
from chalicelib.formats.tables.table import MAX_FILE_BYTES, TOO_LARGE, Table
from chalicelib.formats.tables.workbook import read_workbook

_SAVE_AGAIN = "Save it as .xlsx or CSV."
_NOT_A_TABLE = "The file is not CSV, TSV, xlsx, GeoJSON, KML or a zipped Shapefile."
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": f"The file is an old .xls workbook, or one with a password. {_SAVE_AGAIN}",
    b"%PDF-": "The file is a PDF. Import the spreadsheet that it was made from.",
    b"\x1f\x8b": "The file is packed with gzip. Unpack it first.",
}
_MARKUP = re.compile(r"\s*<(\?xml|!doctype|html|table|meta|head|body)", re.IGNORECASE)
_GEOJSON = re.compile(r'"type" ?: ?"Feature')
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f]")
# All but the sheets is held in memory, at several times this size.
_MAX_WORKBOOK_PART_BYTES = 64 * 1024 * 1024


def open_table(
    content: bytes,
    vocabulary: Vocabulary,
    *,
    country: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    crs: str | None = None,
) -> Table:
    if len(content) > MAX_FILE_BYTES:
        raise TooLargeError(TOO_LARGE)
    for magic, message in _OTHER_FORMATS.items():
        if content.startswith(magic):
            raise InvalidError(message)
    if is_geofile(content):
        return read_points(content, crs, sheet, encoding, country)
    if is_zip(content):
        _check_workbook(content)
        return read_workbook(content, vocabulary.score, vocabulary.is_subject, sheet)
    is_wide = encoding or marked_charset(content)
    if not is_wide and len(_CONTROL.findall(content[:2048].rstrip(b"\0").decode("latin-1"))) > 20:
        raise InvalidError(_NOT_A_TABLE)
    text, charset, guessed = read_text(content, country, encoding)
    if _MARKUP.match(text):
        raise InvalidError(f"The file is a web page or XML, whatever its name. {_SAVE_AGAIN}")
    if _GEOJSON.search(text, 0, 4096):
        raise InvalidError("The file holds GeoJSON after other text. Remove what comes before it.")
    rows = read_delimited(text.lstrip("\ufeff").rstrip("\0\x1a"), vocabulary.score)
    return Table("text", rows, charset, guessed)


def _check_workbook(content: bytes) -> None:
    names = entry_names(content)
    if "content.xml" in names:
        raise InvalidError(f"The file is an OpenDocument (.ods) file. {_SAVE_AGAIN}")
    if "xl/workbook.bin" in names:
        raise InvalidError(f"The file is a binary (.xlsb) workbook. {_SAVE_AGAIN}")
    with open_zip(content) as archive:
        if not any(name.startswith("xl/") for name in names):
            raise InvalidError("The file is a zip archive, but not a workbook or map. Unpack it.")
        parts = (each for each in archive.infolist() if "worksheets/" not in each.filename)
        if any(part.file_size > _MAX_WORKBOOK_PART_BYTES for part in parts):
            raise TooLargeError("The workbook holds too much text. Save its sheet as CSV.")
