"""Columns that are no field themselves, but without which a field would be misread."""

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

from chalicelib.formats.tables.cells import folded

if TYPE_CHECKING:
    from chalicelib.imports.columns import Column

_HOUSE_NUMBER = re.compile("(addr)?(house|haus|maja)(number|nummer|no|nr)|hnr")
_STREET = re.compile("street|calle|stra(ss)?e|str|tanav")
_NUMBER = re.compile("number|numero|num|no|nr")
# A bare "Zone" is more often the brigade's own.
_UTM_ZONE = re.compile("(utm)?[hf]uso(utm)?|utmzon[ae]|zon[ae]utm")
_DIALLING_CODE = re.compile(
    "(lander|landes|orts|handy)?vorwahl|(area|country|dial+ing)code|prefijo|suunakood"
    "|codigo(de)?(area|pais)"
)


def companions_among(columns: Sequence["Column"]) -> dict[str, "Column"]:
    found: dict[str, Column] = {}
    before = ""
    for column in columns:
        heading = folded(column.heading)
        if _HOUSE_NUMBER.fullmatch(heading) or (
            _STREET.fullmatch(before) and _NUMBER.fullmatch(heading)
        ):
            found.setdefault("house_number", column)
        elif _UTM_ZONE.fullmatch(heading):
            found.setdefault("zone", column)
        elif _DIALLING_CODE.fullmatch(heading):
            is_country = re.search("land|country|pais", heading)
            found.setdefault("country_code" if is_country else "area_code", column)
        before = heading
    return found
