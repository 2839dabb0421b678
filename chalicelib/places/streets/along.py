"""A point along a street, by a house number that the map lacks or by a kilometre."""

from typing import Any

import numpy as np

from chalicelib.formats.streets.names import leading_number
from chalicelib.places.streets.found import Found, PlaceDoubt
from chalicelib.places.streets.index import Index, Table, metres_from
from chalicelib.places.streets.lines import nearest_on

_LONGEST_STREET_METRES = 5000
# A house across the street counts as so many numbers further off.
_OTHER_SIDE = 6
_LONGEST_GAP_METRES = 10_000


def by_nearest_number(index: Index, street: Any, number: str) -> Found:
    """The label keeps the number that was asked for, since the crew must look for that one."""
    houses, _ = index.rows_named(index.addresses, np.array([street["name"]]))
    houses = houses[metres_from(houses, *_at(street)) < _LONGEST_STREET_METRES]
    own = [each for each in np.unique(houses["towns"]) if _is_in(index, each, street)]
    houses = houses[np.isin(houses["towns"], own)]
    if not len(houses):
        return index.found(street, "street", f" {number}", PlaceDoubt.NUMBER_UNKNOWN)
    apart = np.abs(houses["value"] - leading_number(number))
    house = houses[np.argmin(apart + apart % 2 * _OTHER_SIDE)]
    placed_at = index.label(house, "detail")
    return index.found(house, "street", f" {number}", PlaceDoubt.NUMBER_UNKNOWN, placed_at)


def _is_in(index: Index, towns: Any, street: Any) -> bool:
    return index.town({"towns": towns}) == index.town(street)


def by_kilometre(index: Index, road: Any, kilometre: float) -> Found:
    """Only milestones say where a road's count begins, so nothing is measured without them."""
    metres, after_name = round(kilometre * 1000), f" {kilometre_label(kilometre * 1000)}"
    stones, _ = index.rows_named(index.milestones, np.array([road["name"]]))
    # The nearest first, since a road's count may start again in the next province.
    stones = stones[np.argsort(metres_from(stones, *_at(road)), kind="stable")]
    beyond = stones["value"] - metres
    if (beyond == 0).any():
        return index.found(stones[beyond == 0][0], "kilometre", after_name)
    if pair := _around(stones, metres):
        before, after = pair
        share = (metres - before["value"]) / (after["value"] - before["value"])
        point = before.copy()
        for axis in "yx":
            point[axis] += round(share * (after[axis] - before[axis]))
        labels = index.lines["label"], index.lines["ref"]
        own = index.lines[(labels[0] == before["label"]) | (labels[1] == before["label"])]
        if on_road := nearest_on(index, own, *_at(point), (after["value"] - before["value"]) / 2):
            point["y"], point["x"] = on_road.y, on_road.x
        between = f"{kilometre_label(before['value'])} – {kilometre_label(after['value'])}"
        return index.found(point, "kilometre", after_name, PlaceDoubt.BETWEEN_MILESTONES, between)
    if not len(stones):
        return index.found(road, "street", after_name, PlaceDoubt.KILOMETRE_UNKNOWN)
    stone = stones[np.argmin(np.abs(beyond))]
    placed_at = kilometre_label(stone["value"])
    return index.found(stone, "street", after_name, PlaceDoubt.KILOMETRE_UNKNOWN, placed_at)


def _around(stones: Table, metres: int) -> tuple[Any, Any] | None:
    """A milestone on either side, no farther apart on the ground than their numbers say."""
    close = stones[np.abs(stones["value"] - metres) < _LONGEST_GAP_METRES]
    close = close[np.argsort(np.abs(close["value"] - metres), kind="stable")]
    later = close[close["value"] > metres]
    for before in close[close["value"] < metres]:
        gaps = later["value"] - before["value"]
        fits = (gaps <= _LONGEST_GAP_METRES) & (metres_from(later, *_at(before)) < gaps * 1.1 + 100)
        if fits.any():
            return before, later[fits][0]
    return None


def _at(row: Any) -> tuple[float, float]:
    return float(row["y"]), float(row["x"])


def kilometre_label(metres: float) -> str:
    return f"km {metres / 1000:.3f}".rstrip("0").rstrip(".")
