"""A worksheet's cells, straight from its XML.

With openpyxl's own reader, a large sheet would outlast the job that reads it.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import IO, NoReturn
from xml.parsers import expat

from chalicelib.core.errors import InvalidError, TooLargeError
from chalicelib.formats.tables.cells import NO_RESULT, cell_text
from chalicelib.formats.tables.table import MAX_COLUMNS, TOO_WIDE, Row

ENTITIES_REFUSED = "The workbook declares XML entities, which are refused."

_CHUNK_BYTES = 64 * 1024
_ESCAPED = re.compile(r"_x(00[0-9A-Fa-f]{2})_")


def shared_texts(part: IO[bytes]) -> list[str]:
    reader = _Reader([])
    list(reader.read(part))
    return reader.texts


def sheet_rows(part: IO[bytes], texts: list[str]) -> Iterator[Row]:
    return _Reader(texts).read(part)


class _Reader:
    def __init__(self, texts: list[str]) -> None:
        self.texts = texts
        self._rows: list[Row] = []
        self._cells: list[str] = []
        self._pieces: list[str] = []
        self._number, self._column, self._type = 0, -1, "n"
        self._is_in_value = self._is_in_phonetics = self._is_formula = False

    def read(self, part: IO[bytes]) -> Iterator[Row]:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = _refuse_doctype
        parser.StartElementHandler, parser.EndElementHandler = self._open, self._close
        parser.CharacterDataHandler = self._characters
        while True:
            chunk = part.read(_CHUNK_BYTES)
            parser.Parse(chunk, not chunk)
            yield from self._rows
            self._rows.clear()
            if not chunk:
                return

    def _open(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2]
        if tag in ("v", "t"):
            self._is_in_value = not self._is_in_phonetics
        elif tag == "c":
            letters = attributes.get("r", "").rstrip("0123456789")
            self._column = _column_of(letters) if letters else self._column + 1
            self._type, self._pieces = attributes.get("t", "n"), []
            self._is_formula = False
        elif tag == "f":
            self._is_formula = True
        elif tag == "row":
            self._number = int(float(attributes.get("r", self._number + 1)))
            self._cells, self._column = [], -1
        elif tag == "rPh":
            self._is_in_phonetics = True

    def _characters(self, text: str) -> None:
        if self._is_in_value:
            self._pieces.append(text)

    def _close(self, name: str) -> None:
        tag, self._is_in_value = name.rpartition(":")[2], False
        if tag == "c" and (value := self._value()):
            if self._column >= MAX_COLUMNS:
                raise TooLargeError(TOO_WIDE)
            self._cells += [""] * (self._column + 1 - len(self._cells))
            self._cells[self._column] = value
        elif tag == "row" and self._cells:
            self._rows.append(Row(self._number, self._cells))
        elif tag == "si":
            self.texts.append(self._text())
        elif tag == "rPh":
            self._is_in_phonetics = False

    def _text(self) -> str:
        text, self._pieces = "".join(self._pieces), []
        if "_x" in text:
            text = _ESCAPED.sub(lambda code: chr(int(code[1], 16)), text)
        return text.strip()

    def _value(self) -> str:
        text = self._text()
        if not text and self._is_formula and self._type != "str":
            return NO_RESULT
        if text and self._type == "s":
            return self.texts[int(text)]
        if text and self._type == "n" and not text.isdecimal():
            # Stored with 17 digits, where 59.3 was typed.
            return cell_text(float(text))
        return text


@lru_cache(maxsize=1024)
def _column_of(letters: str) -> int:
    from openpyxl.utils import column_index_from_string

    return int(column_index_from_string(letters)) - 1


def _refuse_doctype(*_declaration: object) -> NoReturn:
    raise InvalidError(ENTITIES_REFUSED)
