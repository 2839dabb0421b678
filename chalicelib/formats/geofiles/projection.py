"""From a file's own coordinates to longitude and latitude in WGS 84."""

import re
import statistics
from contextlib import suppress
from typing import TYPE_CHECKING

from chalicelib.core.errors import InvalidError
from chalicelib.core.text import clip
from chalicelib.formats.geofiles.geometries import positions_in
from chalicelib.formats.geofiles.layers import Contents, Feature, check_size
from chalicelib.formats.grids import check_crs

if TYPE_CHECKING:
    from pyproj import CRS

_WGS84 = re.compile(r"CRS:?84$|^EPSG:4326$", re.IGNORECASE)
_ASK = "name the file's projection, as in --crs EPSG:25830"
# Countries use a zone well past its official edge: all of Spain is published in UTM zone 30.
_MARGIN_DEGREES = 15, 10

Positions = list[list[float]]


def bring_to_degrees(contents: Contents, chosen: str | None) -> None:
    """Changes the features in place. The user's choice of projection beats the file's word."""
    placed = [(each, positions_in(each.geometry)) for each in contents.features if each.geometry]
    check_size(positions=sum(len(positions) for _, positions in placed))
    # The middle feature speaks for the file, so that a few wild ones spoil only themselves.
    firsts = [positions[0] for _, positions in placed if any(positions[0])]
    if firsts:
        x, y = (statistics.median_low(first[axis] for first in firsts) for axis in (0, 1))
        everything = [position for _, positions in placed for position in positions]
        _convert(everything, (x, y), chosen, contents)
    for feature, positions in placed:
        _keep_on_globe(feature, positions)


def _convert(
    positions: Positions, sample: tuple[float, float], chosen: str | None, contents: Contents
) -> None:
    x, y = sample
    named = chosen or contents.crs
    crs = None if not named or _WGS84.search(named) else _crs_named(named, is_chosen=bool(chosen))
    if crs and crs.is_projected and _are_degrees(x, y):
        contents.warnings.append(f"The coordinates are in degrees, so {crs.name} was not applied.")
    elif crs and (crs.is_projected or _are_degrees(x, y)):
        _project(positions, sample, crs, contents.warnings)
    elif _are_degrees(y, x) and not _are_degrees(x, y):
        _swap(positions, contents.warnings)
    elif not _are_degrees(x, y):
        raise InvalidError(
            f"is needed, since coordinates such as {x:.0f}, {y:.0f} are not in degrees; {_ASK}",
            field="crs",
        )


def _are_degrees(x: float, y: float) -> bool:
    # Maps of the Pacific count longitude on past 180.
    return abs(x) <= 360 and abs(y) <= 90


def _crs_named(name: str, *, is_chosen: bool) -> "CRS":
    from pyproj import CRS
    from pyproj.exceptions import CRSError

    if is_chosen:
        return CRS(check_crs(name))
    with suppress(CRSError, InvalidError, ValueError):
        if "[" not in name:
            return CRS(check_crs(name.replace("900913", "3857")))
        crs = CRS.from_wkt(name)
        if crs.is_projected or crs.is_geographic:
            # A .prj has no area of use, and often no datum shift; its entry in the register has.
            return CRS.from_epsg(known) if not crs.is_bound and (known := crs.to_epsg()) else crs
    raise InvalidError(
        f'is needed, since the file states "{clip(name, 60)}", which is not known; {_ASK}',
        field="crs",
    )


def _project(
    positions: Positions, sample: tuple[float, float], crs: "CRS", warnings: list[str]
) -> None:
    from pyproj import Transformer, network
    from pyproj.exceptions import ProjError

    network.set_network_enabled(False)  # type: ignore[attr-defined]
    try:
        transform = Transformer.from_crs(crs, "EPSG:4326", always_xy=True).transform
    except ProjError:
        raise InvalidError(f"{crs.name} cannot be converted; {_ASK}", field="crs") from None
    x, y = sample
    if crs.is_projected and not _is_used_at(crs, *transform(x, y)):
        if not _is_used_at(crs, *transform(y, x)):
            raise InvalidError(
                f"coordinates such as {x:.0f}, {y:.0f} lie far from where {crs.name} "
                f"is used; {_ASK}",
                field="crs",
            )
        _swap(positions, warnings)
    converted = transform([each[0] for each in positions], [each[1] for each in positions])
    for position, longitude, latitude in zip(positions, *converted, strict=True):
        # 0,0 stands for "unknown" in a grid too, and must still be seen as that.
        if any(position):
            position[:] = longitude, latitude


def _is_used_at(crs: "CRS", longitude: float, latitude: float) -> bool:
    if not _are_degrees(longitude, latitude):
        return False
    if (area := crs.area_of_use) is None:
        return True
    across, along = _MARGIN_DEGREES
    width = (area.east - area.west) % 360 or 360
    is_between = (longitude - area.west + across) % 360 <= width + 2 * across
    return is_between and area.south - along <= latitude <= area.north + along


def _swap(positions: Positions, warnings: list[str]) -> None:
    for position in positions:
        position.reverse()
    warnings.append("The file has north before east, which has been put right.")


def _keep_on_globe(feature: Feature, positions: Positions) -> None:
    for position in positions:
        x, y = position
        if not _are_degrees(x, y):
            feature.geometry = None
            feature.problem = f"The position {x:.10g}, {y:.10g} is not on the globe."
            return
        if abs(x) > 180:
            position[0] = (x + 180) % 360 - 180
