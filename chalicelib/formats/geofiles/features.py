"""Any map file to its features. The kind of file is told from its content, never its name."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from chalicelib.core.errors import InvalidError, RebatoError, TooLargeError
from chalicelib.formats.archives import entry_names, is_zip, open_zip, users_entries
from chalicelib.formats.decoding import decode
from chalicelib.formats.geofiles.geojson import geojson_layer, json_values
from chalicelib.formats.geofiles.kml import kml_layers
from chalicelib.formats.geofiles.layers import Feature, Layer, Spelling, choose_layer, listed
from chalicelib.formats.geofiles.projection import bring_to_degrees
from chalicelib.formats.geofiles.topojson import is_topology, topojson_layers
from chalicelib.formats.tables.charsets import Text, read_text

if TYPE_CHECKING:
    from zipfile import ZipInfo

__all__ = ["MAX_TEXT_BYTES", "Feature", "FeatureFile", "is_geofile", "read_features"]

MAX_TEXT_BYTES = 200 * 1024 * 1024

_SHP_MAGIC = b"\x00\x00\x27\x0a"
_TEXT_ENDINGS = ("geojson", "json", "topojson", "geojsonl", "geojsons", "ndjson", "jsonl", "kml")
_KINDS = "GeoJSON, TopoJSON, KML, KMZ or a zipped Shapefile"
_HEAD_BYTES = 8192
# Web maps keep their GeoJSON in a script's variable.
_JSON_START = re.compile(
    r"""[\s\x1e\ufeff]*(?:(?:var|let|const)\s+[\w$]+\s*=\s*)?(?=(?:\[\s*)?\{\s*["'}]|\[\s*\]\s*\Z)"""
)
_KML_ELEMENT = re.compile(r"<(?:\w+:|!DOCTYPE\s+)?(?:kml|Document|Folder|Placemark)[\s>/\[]")
_XML_CHARSET = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")


@dataclass
class FeatureFile:
    features: Iterable[Feature]
    layers: list[str]
    """The names that `layer` may take; none where the file offers no choice."""
    layer: str | None
    warnings: list[str]


def is_geofile(content: bytes) -> bool:
    if not is_zip(content):
        return content.startswith(_SHP_MAGIC) or _is_map_text(decode(content[:_HEAD_BYTES]).text)
    try:
        names = entry_names(content)
    except RebatoError:
        return False
    endings = {name.rpartition(".")[2].lower() for name in names}
    is_workbook = "[Content_Types].xml" in names or "mimetype" in names
    return not is_workbook and not endings.isdisjoint(("shp", "shx", *_TEXT_ENDINGS))


def read_features(
    content: bytes,
    *,
    crs: str | None = None,
    layer: str | None = None,
    for_points: bool = False,
    encoding: str | None = None,
    country: str | None = None,
) -> FeatureFile:
    """Of several layers, the default is the one with most areas, or with most points."""
    warnings: list[str] = []
    open_layers = _zipped_layers if is_zip(content) else _layers
    layers = open_layers(content, Spelling(encoding, country), warnings)
    chosen = choose_layer(layers, layer, for_points=for_points)
    names = [each.name for each in layers if each.name] if len(layers) > 1 else []
    others = listed(name for name in names if name != chosen.name)
    if others and not layer:
        warnings.append(
            f"All folders were read; choose a layer to read only one: {others}."
            if chosen.is_whole and not chosen.name
            else f'The layer "{chosen.name}" was read. The file also has: {others}.'
        )
    contents = chosen.read()
    bring_to_degrees(contents, crs)
    name = chosen.name if names else ""
    return FeatureFile(contents.features, names, name or None, warnings + contents.warnings)


def _is_map_text(head: str) -> bool:
    is_markup = head.lstrip().startswith("<")
    return bool(_KML_ELEMENT.search(head) if is_markup else _JSON_START.match(head))


def _layers(content: bytes, spelling: Spelling, warnings: list[str]) -> list[Layer]:
    if content.startswith(_SHP_MAGIC):
        raise InvalidError(
            "This is only one part of a Shapefile. Zip the .shp together with its .dbf, .shx "
            "and .prj, and import the zip."
        )
    _check_length(len(content))
    text, charset, is_guess = _text_of(content, spelling)
    if not text.strip():
        raise InvalidError("The file is empty.")
    if not _is_map_text(text[:_HEAD_BYTES]):
        raise InvalidError(f"The file is not {_KINDS}.")
    if is_guess:
        warnings.append(f"The character set is guessed to be {charset}. Check accented letters.")
    start = _JSON_START.match(text[:_HEAD_BYTES])
    if start is None:
        return kml_layers(text)
    values = json_values(text, start.end())
    return topojson_layers(values[0]) if is_topology(values[0]) else [geojson_layer(values)]


def _text_of(content: bytes, spelling: Spelling) -> Text:
    declared = _XML_CHARSET.match(content[:200])
    if declared and not spelling.encoding:
        decoded = decode(content, charset := declared[1].decode())
        if not decoded.guessed:
            return Text(decoded.text, charset)
    return read_text(content, spelling.country, spelling.encoding)


def _check_length(length: int) -> None:
    if length > MAX_TEXT_BYTES:
        raise TooLargeError(f"GeoJSON, TopoJSON or KML may be {MAX_TEXT_BYTES >> 20} MB at most.")


def _zipped_layers(content: bytes, spelling: Spelling, warnings: list[str]) -> list[Layer]:
    archive = open_zip(content)
    entries = users_entries(archive)
    groups: dict[str, dict[str, ZipInfo]] = defaultdict(dict)
    for entry in entries:
        stem, _, ending = entry.filename.lower().rpartition(".")
        groups[stem][ending.strip()] = entry
    if shapefiles := [parts for parts in groups.values() if "shp" in parts]:
        from chalicelib.formats.geofiles.shapefiles import shapefile_layer

        names = _layer_names([parts["shp"] for parts in shapefiles])
        return [
            shapefile_layer(archive, *each, spelling)
            for each in zip(names, shapefiles, strict=True)
        ]
    texts = [
        parts[ending] for parts in groups.values() for ending in _TEXT_ENDINGS if ending in parts
    ]
    if not texts:
        held = listed((entry.filename for entry in entries), most=8) or "nothing"
        raise InvalidError(f"The zip archive has no .shp, .kml or .geojson file. It holds {held}.")
    _check_length(sum(entry.file_size for entry in texts))
    if len(texts) == 1:
        return _layers(archive.read(texts[0]), spelling, warnings)
    layers: list[Layer] = []
    for name, entry in zip(_layer_names(texts), texts, strict=True):
        try:
            inner = _layers(archive.read(entry), spelling, warnings)
        except InvalidError as error:
            warnings.append(f"{entry.filename} was passed over. {error}")
            continue
        for each in inner:
            is_part = each.name and len(inner) > 1
            layers.append(replace(each, name=f"{name}/{each.name}" if is_part else name))
    if not layers:
        raise InvalidError(" ".join(warnings[:3]))
    return layers


def _layer_names(entries: "list[ZipInfo]") -> list[str]:
    """As short as will still tell them apart."""
    whole = [entry.filename.replace("\\", "/") for entry in entries]
    paths = [name.rpartition(".")[0] for name in whole]
    stems = [path.rpartition("/")[2] for path in paths]
    return next((names for names in (stems, paths) if len(set(names)) == len(names)), whole)
