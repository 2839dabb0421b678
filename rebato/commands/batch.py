"""A file of points for `rebato lookup`, however it was saved."""

import csv
import re
from dataclasses import dataclass
from typing import BinaryIO

from chalicelib.core.errors import InvalidError, TooLargeError
from chalicelib.core.text import clip
from chalicelib.formats.coordinates import Position
from chalicelib.formats.decoding import decode
from rebato.commands.ground import parse_lat_lon

MAX_BATCH_BYTES = 20 * 1024 * 1024

_LONGEST_LINE = 10_000
_BLANK = ' \t,;|"\x1a\ufeff'
_BETWEEN_CELLS = re.compile(r'",|,"|\|')
# Around the pair only: around one number, brackets may be a spreadsheet's minus sign.
_BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_LATITUDE = re.compile(r"(?:.*[\s_])?(?:lat(?:itud[eo]?)?\b|breite|laius|y$)", re.IGNORECASE)
_LONGITUDE = re.compile(
    r"(?:.*[\s_])?(?:(?:lon|lng|long(?:itud[eo]?)?)\b|länge|pikkus|x$)", re.IGNORECASE
)
_LIKE_A_POINT = re.compile(r"\d[.,]\d|#|n/a", re.IGNORECASE)


@dataclass(frozen=True)
class _Header:
    separator: str
    width: int
    columns: tuple[int, int]

    def pair_in(self, line: str) -> str:
        cells = _cells(line, self.separator)
        # A cell too many means decimal commas among commas, which have shifted the columns.
        if len(cells) <= max(self.columns) or any(cells[self.width :]):
            return _plain_pair(line) if self.columns == (0, 1) else ""
        return ";".join(cells[column] for column in self.columns)


def read_batch(file: BinaryIO) -> list[Position]:
    """Answers are matched to points by their order, so a bad line stops all of them."""
    content = file.read(MAX_BATCH_BYTES + 1)
    if len(content) > MAX_BATCH_BYTES:
        raise TooLargeError(f"may hold {MAX_BATCH_BYTES >> 20} MB at most", field="--batch")
    points: list[Position] = []
    header, has_title = None, False
    for number, written in enumerate(decode(content).text.splitlines(), 1):
        line = written[:_LONGEST_LINE]
        if not line.strip(_BLANK) or line.startswith("# "):
            continue
        if not points and not header:
            header = _header_in(line)
            # A first point with a slip in it is no title.
            if header or (any(map(str.isalpha, line)) and not _LIKE_A_POINT.search(line)):
                has_title = True
                continue
        elif header and _header_in(line) == header:
            continue
        where = f'--batch line {number} ("{clip(line.strip(), 40)}")'
        points.append(parse_lat_lon(header.pair_in(line) if header else _plain_pair(line), where))
    if has_title and not header and not points:
        raise InvalidError("holds no LAT,LON line", field="--batch")
    return points


def _header_in(line: str) -> _Header | None:
    if not any(map(str.isalpha, line)):
        return None
    for separator in ";\t|, ":
        cells = _cells(line, separator)
        latitudes, longitudes = (
            [place for place, cell in enumerate(cells) if name.match(cell)]
            for name in (_LATITUDE, _LONGITUDE)
        )
        if len(latitudes) == len(longitudes) == 1 and latitudes != longitudes:
            return _Header(separator, len(cells), (latitudes[0], longitudes[0]))
    return None


def _cells(line: str, separator: str) -> list[str]:
    rows = csv.reader([line], delimiter=separator, skipinitialspace=True)
    return [cell.strip(" \t'\x1a\ufeff") for cell in next(rows)]


def _plain_pair(line: str) -> str:
    pair = _BETWEEN_CELLS.sub(";", line).replace('"', "").strip(_BLANK)
    return inner[1] if (inner := _BRACKETED.fullmatch(pair)) else pair
