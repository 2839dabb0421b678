"""Who answers for a point, among all the organisations of the installation."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

from chalicelib.accounts.organisations import Organisation
from chalicelib.core.ports import Files
from chalicelib.core.runtime import runtime
from chalicelib.places.boundary_sets import Edition, Jurisdictions
from chalicelib.places.sector import Responsibility

if TYPE_CHECKING:
    from chalicelib.places.atlas import Atlas

# How long another process's change may go unseen.
FRESH_FOR = timedelta(seconds=5)


@dataclass(frozen=True)
class _Checked:
    atlas: "Atlas"
    edition_id: str
    at: datetime
    own_change: object


# By the files that it was read from, since one process may serve several installations.
_cache: WeakKeyDictionary[Files, _Checked] = WeakKeyDictionary()
# A mark of this process's last change, which a check that began before it cannot carry.
_own_change = [object()]


def look_up(
    latitude: float,
    longitude: float,
    accuracy_metres: float = 0,
    *,
    among: frozenset[str] | None = None,
) -> Responsibility:
    """`among` are the ids of the only organisations that count."""
    try:
        return _atlas_of(among).look_up(latitude, longitude, accuracy_metres)
    except FileNotFoundError:
        # The set was replaced and cleared away since the last check.
        forget_edition()
        return _atlas_of(among).look_up(latitude, longitude, accuracy_metres)


def organisation_names(answers: Iterable[Responsibility]) -> dict[str, str]:
    sectors = (each for found in answers for each in (found.sector, *found.neighbours) if each)
    keys = (Organisation.key_of(sector.organisation_id) for sector in sectors)
    return {each.id: each.name for each in Organisation.find_many(keys)}


def forget_edition() -> None:
    """Has this process's next lookup ask the store which sets are in force."""
    _own_change[0] = object()


def _atlas_of(among: frozenset[str] | None) -> "Atlas":
    return _atlas() if among is None else _atlas().among(among)


def _atlas() -> "Atlas":
    current, own_change = runtime(), _own_change[0]
    moment, last = current.clock.now(), _cache.get(current.files)
    if last and last.own_change is own_change and abs(moment - last.at) < FRESH_FOR:
        return last.atlas
    # Read before the sets, so that a change between the two is found by the next check.
    edition_id = Edition.current().id
    if last and last.edition_id == edition_id:
        atlas = last.atlas
    else:
        from chalicelib.places.atlas import Atlas

        atlas = Atlas(Jurisdictions.of_everyone(), last.atlas if last else None)
    _cache[current.files] = _Checked(atlas, edition_id, moment, own_change)
    return atlas
