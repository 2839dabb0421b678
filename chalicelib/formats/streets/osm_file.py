"""Opening an OpenStreetMap extract, in whichever form it was saved."""

import codecs
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from typing import Any

import numpy as np
import osmium
from numpy.typing import NDArray

from chalicelib.core.errors import InvalidError, TooLargeError
from chalicelib.core.text import clip, one_line
from chalicelib.formats.streets.limits import CUT_IT_OUT, MAX_EXTRACT_BYTES, TOO_LARGE

_PACKINGS = {b"\x1f\x8b": "osm.gz", b"BZh": "osm.bz2", b"\xff\xe0\x04o5m": "o5m"}
_WRONG_FILE = (
    "This is not an OpenStreetMap extract. Streets are read from .osm.pbf, or from .osm XML, "
    "which may be packed as .gz, .bz2 or .zip."
)
_DECLARED_ENCODING = re.compile(rb"""<\?xml[^>]{0,40}encoding=["']([\w-]{1,30})""")
_WKB_HEADER_BYTES = 9
_osmium: Any = osmium


class Extract:
    """Each kind of object has a pass of its own, so their order in the file does not matter."""

    def __init__(self, content: bytes) -> None:
        if len(content) > MAX_EXTRACT_BYTES:
            raise TooLargeError(TOO_LARGE)
        self._content, self._format = _recognised(_unzipped(content))
        self._store = _osmium.index.create_map("flex_mem")
        self._locations = _osmium.NodeLocationsForWays(self._store)
        self._locations.ignore_errors()
        self._shapes = _osmium.geom.WKBFactory()
        self._new_nodes: dict[int, tuple[float, float]] | None = None

    def relations(self) -> Iterator[Any]:
        return self._read(osmium.osm.RELATION)

    def nodes(self, *keys: str) -> Iterator[Any]:
        """Those with one of these keys. Read them before the ways."""
        nodes = self._read(osmium.osm.NODE, self._locations, _osmium.filter.KeyFilter(*keys))
        return (node for node in nodes if node.location.valid())

    def ways_with(self, *keys: str) -> Iterator[Any]:
        return self._read(osmium.osm.WAY, _osmium.filter.KeyFilter(*keys), self._locations)

    def ways_among(self, ids: set[int]) -> Iterator[Any]:
        if not ids:
            return iter(())
        only = [_osmium.filter.IdFilter(ids)] if min(ids) >= 0 else []
        return (way for way in self._read(osmium.osm.WAY, *only, self._locations) if way.id in ids)

    def pieces_of(self, way: Any) -> list[NDArray[Any]]:
        """Latitudes and longitudes. A way that the extract's edge cuts may have several pieces."""
        try:
            shape = bytes.fromhex(self._shapes.create_linestring(way))
        except (RuntimeError, osmium.InvalidLocationError):
            pieces: list[list[tuple[float, float]]] = [[]]
            for node in way.nodes:
                if point := (node.lat, node.lon) if node.location.valid() else self._new(node.ref):
                    pieces[-1].append(point)
                else:
                    pieces.append([])
            return [np.array(piece) for piece in pieces if len(piece) > 1]
        return [np.frombuffer(shape, "<f8", offset=_WKB_HEADER_BYTES).reshape(-1, 2)[:, ::-1]]

    def _new(self, node_id: int) -> tuple[float, float] | None:
        """An editor gives negative ids to what was drawn by hand, and osmium stores none such."""
        if node_id >= 0:
            return None
        if self._new_nodes is None:
            drawn = (n for n in self._read(osmium.osm.NODE) if n.id < 0 and n.location.valid())
            self._new_nodes = {node.id: (node.lat, node.lon) for node in drawn}
        return self._new_nodes.get(node_id)

    def _read(self, kind: Any, *filters: Any) -> Iterator[Any]:
        try:
            file = _osmium.io.FileBuffer(self._content, self._format)
            with _osmium.io.Reader(file, kind) as reader:
                if reader.header().has_multiple_object_versions:
                    raise InvalidError("This is a file of changes or of history, not an extract.")
                yield from _osmium.OsmFileIterator(reader, *filters)
        except (RuntimeError, ValueError, IndexError, osmium.InvalidLocationError) as error:
            cause = clip(one_line(str(error)), 120)
            raise InvalidError(
                f"The extract is damaged or cut short ({cause}). Download it again."
            ) from error


def _unzipped(content: bytes) -> bytes:
    if not content.startswith(b"PK\x03\x04"):
        return content
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
        files = [each for each in archive.infolist() if not each.filename.startswith("__MACOSX")]
        extracts = [each for each in files if each.filename.lower().endswith((".osm", ".pbf"))]
        if len(extracts) != 1:
            raise InvalidError("The zip must hold exactly one .osm or .osm.pbf file.")
        if extracts[0].file_size > MAX_EXTRACT_BYTES:
            raise TooLargeError(f"The zipped extract is too large. {CUT_IT_OUT}")
        return archive.read(extracts[0])
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, ValueError) as error:
        raise InvalidError("The zip is damaged, cut short or locked.") from error


def _recognised(content: bytes) -> tuple[bytes, str]:
    if not content:
        raise InvalidError("The file is empty.")
    if b"OSMHeader" in content[:32]:
        return content, "pbf"
    for mark, packing in _PACKINGS.items():
        if content.startswith(mark):
            return content, packing
    content = _in_utf8(content)
    if not (content.startswith(b"<") and b"<osm" in content[:4096]):
        raise InvalidError(_WRONG_FILE)
    if b"<remark> runtime error" in content[-2048:]:
        raise InvalidError("The Overpass server gave up before this extract was whole.")
    return content, "osm"


def _in_utf8(content: bytes) -> bytes:
    """osmium's parser knows few encodings, and an editor may leave a wrong one declared."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    else:
        content = content.removeprefix(codecs.BOM_UTF8).lstrip()
        declared = _DECLARED_ENCODING.match(content)
        encoding = declared[1].decode().lower() if declared else "utf-8"
    if encoding == "utf-8":
        return content
    try:
        text = content.decode(encoding).lstrip()
    except (LookupError, ValueError) as error:
        raise InvalidError(f"The file cannot be read as {encoding}. Save it as UTF-8.") from error
    return (text.partition("?>")[2].lstrip() if text.startswith("<?xml") else text).encode()
