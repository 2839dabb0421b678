"""A Shapefile's table of properties, in whichever character set it was written."""

import codecs
import re
import struct
from contextlib import suppress
from datetime import date
from itertools import islice
from typing import IO, Any

import shapefile

from chalicelib.core.errors import InvalidError
from chalicelib.formats.decoding import decode
from chalicelib.formats.geofiles.layers import Spelling, check_size
from chalicelib.formats.tables.charsets import read_text

DAMAGE = (
    shapefile.ShapefileException,
    struct.error,
    ValueError,
    LookupError,
    TypeError,
    ArithmeticError,
    AssertionError,
    MemoryError,
)

Row = dict[str, object]

_SAMPLE_VALUES = 2000
_LANGUAGE_DRIVER_OFFSET = 29
# Driver 0x57 is left out: it means the writer's own Windows code page, whichever that was.
_LANGUAGE_DRIVERS = {
    0x01: 437, 0x02: 850, 0x03: 1252, 0x08: 865, 0x0A: 850, 0x0E: 850, 0x10: 850, 0x12: 850,
    0x13: 932, 0x14: 850, 0x1F: 852, 0x22: 852, 0x23: 852, 0x24: 860, 0x26: 866, 0x4D: 936,
    0x4E: 949, 0x4F: 950, 0x50: 874, 0x58: 1252, 0x59: 1252, 0x64: 852, 0x65: 866, 0x66: 865,
    0x67: 861, 0x6A: 737, 0x6B: 857, 0x78: 950, 0x79: 949, 0x7A: 936, 0x7B: 932, 0x7C: 874,
    0x7D: 1255, 0x7E: 1256, 0xC8: 1250, 0xC9: 1251, 0xCA: 1254, 0xCB: 1253, 0xCC: 1257,
}  # fmt: skip


def read_table(
    dbf: IO[bytes], name: str, cpg: str | None, spelling: Spelling
) -> tuple[list[Row | None], list[str]]:
    """The rows, with None for each that is marked as deleted, and the warnings."""
    try:
        driver = _LANGUAGE_DRIVERS.get(dbf.read(32)[_LANGUAGE_DRIVER_OFFSET])
        dbf.seek(0)
        # The bytes are kept as they are, since the stated character set is often wrong.
        reader = shapefile.DbfReader(dbf, encoding="ascii", encodingErrors="surrogateescape")
        check_size(features=reader.numRecords)
        fields = [field.name for field in reader.data_fields]
        rows: list[Any] = [each and list(each) for each in reader.iterRecords(deleted_as_None=True)]
    except DAMAGE:
        raise InvalidError(f"{name}.dbf is damaged or cut short.") from None
    stated = _charset(cpg or "") or (f"cp{driver}" if driver else None)
    charset, is_guess = _choose_charset([fields, *filter(None, rows)], stated, spelling)
    fields = [_spelt(field, charset) for field in fields]
    for place, row in enumerate(rows):
        if row is not None:
            rows[place] = {k: _spelt(v, charset) for k, v in zip(fields, row, strict=False)}
    warning = (
        f"{name}.dbf does not state its character set rightly, so {charset} was guessed. "
        f"If accented letters are wrong, add {name}.cpg with the code page in it, such as 1250."
    )
    return rows, [warning] if is_guess else []


def _choose_charset(
    rows: list[list[Any]], stated: str | None, spelling: Spelling
) -> tuple[str, bool]:
    texts = (each for row in rows for each in row if isinstance(each, str) and not each.isascii())
    # With a blank line first, no value can be taken for a byte-order mark.
    sample = _raw("\n".join(["", *islice(texts, _SAMPLE_VALUES)]))
    _, found, is_guess = read_text(sample, spelling.country, spelling.encoding)
    if is_guess and found != "utf-8" and stated and not decode(sample, stated).guessed:
        return stated, False
    return found, is_guess


def _spelt(value: Any, charset: str) -> Any:
    if isinstance(value, str) and not value.isascii():
        # A value that was cut to its field's width may end inside a letter.
        return _raw(value).decode(charset, errors="replace").rstrip("\ufffd")
    return value.isoformat() if isinstance(value, date) else value


def _raw(text: str) -> bytes:
    return text.encode("ascii", "surrogateescape")


def _charset(cpg: str) -> str | None:
    name = re.sub(r"(?i)^(ansi|oem|windows|cp)[ _-]*", "", cpg.strip())
    name = re.sub(r"(?i)^(?:iso)?[ _-]*8859[ _-]*", "iso8859-", name)
    with suppress(LookupError, ValueError):
        return codecs.lookup(
            "utf-8" if name == "65001" else f"cp{name}" if name.isdigit() else name
        ).name
    return None
