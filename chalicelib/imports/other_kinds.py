"""Noticing that a file lists something else than it is imported as."""

from chalicelib.imports import vocabulary
from chalicelib.imports.columns import Mapping, labels
from chalicelib.imports.findings import BlockedError, Finding, FindingCode

_MANY_UNKNOWN_COLUMNS = 12
_PHONES = {"phone", "other_phone"}


def check_kind(mapping: Mapping, findings: list[Finding], *, has_points: bool) -> None:
    """Nearly any table has a column called Name. Mapping it says that this one is meant."""
    if mapping.vocabulary is vocabulary.MEMBERS and _PHONES.isdisjoint(mapping.chosen):
        _check_people(mapping, has_points=has_points)
        if "phone" not in mapping.told:
            message = "No column is headed as the phone, so no phone is added or changed."
            findings.append(Finding(FindingCode.NO_PHONE, message, choice="mapping"))
    elif mapping.vocabulary is vocabulary.STATIONS and not has_points:
        _check_stations(mapping)


def _check_people(mapping: Mapping, *, has_points: bool) -> None:
    if {"first_name", "last_name"} & mapping.chosen.keys() or "name" in mapping.told:
        return
    as_places = {name for c in mapping.columns for name in vocabulary.WATER.ranks(c.heading)}
    unknown = len(mapping.columns) - len(mapping.chosen)
    if has_points or {"latitude", "longitude"} <= as_places:
        _refuse(mapping, "members", "it has coordinates, and no phones")
    if unknown >= _MANY_UNKNOWN_COLUMNS:
        _refuse(mapping, "members", f"it has {unknown} unknown columns, and no phones")


def _check_stations(mapping: Mapping) -> None:
    if {"latitude", "position"} & mapping.chosen.keys() or "name" in mapping.told:
        return
    as_people = [vocabulary.MEMBERS.ranks(column.heading) for column in mapping.columns]
    fields = {name for ranks in as_people for name in ranks}
    has_crew = {"name", "station", "phone"} <= fields and "address" not in mapping.chosen
    if has_crew or "first_name" in fields:
        _refuse(mapping, "stations", "it has people's names, and no coordinates")


def _refuse(mapping: Mapping, kind: str, cause: str) -> None:
    message = (
        f"This does not look like a list of {kind}: {cause}. If it is one, choose the column "
        f"with the names. The columns are {labels(mapping.columns)}."
    )
    raise BlockedError(FindingCode.COLUMN_MISSING, message, "mapping")
