"""`rebato locate`."""

import re

import click

from chalicelib.accounts.organisations import oldest_organisations
from chalicelib.core.errors import InvalidError, NotFoundError, TooLargeError
from chalicelib.core.text import one_line
from chalicelib.formats import locating
from chalicelib.formats.caveats import Caveat
from chalicelib.formats.coordinates import Position
from chalicelib.formats.locating import Area, Ground
from chalicelib.formats.reading import MAX_TEXT
from chalicelib.places.streets.found import Found, PlaceDoubt
from chalicelib.places.streets.keeping import Streets
from chalicelib.places.streets.search import is_worded, search_streets
from rebato.commands.common import data_option, json_option, print_json, stack_option
from rebato.commands.ground import crs_option, near_option
from rebato.embedded.data_folder import DataFolder
from rebato.installation import installation

_NEGATIVE_NUMBER = re.compile(r"-\.?[0-9]")
_NAME = re.compile(r"[^\W\d_]{3}")
_DOUBTS = {
    PlaceDoubt.SPELLING: "This is not quite as typed.",
    PlaceDoubt.WORDS_IGNORED: "Part of the text does not fit this place.",
    PlaceDoubt.NUMBER_UNKNOWN: "This house number is not on the map.",
    PlaceDoubt.BETWEEN_MILESTONES: "This is estimated between two milestones.",
    PlaceDoubt.KILOMETRE_UNKNOWN: "This kilometre is not on the map; only the road is.",
}


class _TakesNegativeNumbers(click.Command):
    """Click takes whatever begins with a minus for an option, but not if a space comes first."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        return super().parse_args(ctx, [f" {a}" if _NEGATIVE_NUMBER.match(a) else a for a in args])


@click.command(cls=_TakesNegativeNumbers)
@click.argument("words", metavar="TEXT", nargs=-1, required=True)
@crs_option
@near_option
@click.option("--organisation", help="Whose streets to search, if several have some.")
@data_option
@stack_option
@json_option
def locate(
    *,
    words: tuple[str, ...],
    crs: str | None,
    area: Area | None,
    organisation: str | None = None,
    folder: DataFolder,
    stack: str | None,
    as_json: bool,
) -> None:
    """Show where TEXT is: coordinates in any notation, a map link or a plus code.

    Once streets are imported, also an address, a named place, a crossing, or a road and kilometre.
    """
    text, ground = " ".join(word.strip() for word in words), Ground(crs, area)
    if len(text) > MAX_TEXT:
        raise TooLargeError(f"is longer than {MAX_TEXT:,} characters", field="TEXT")
    if not text.strip():
        raise InvalidError("is empty", field="TEXT")
    places = locating.find_places(text, ground, is_field=True)
    found = None
    if not places or (is_worded(text) and not locating.find_places(text, ground)):
        found = _among_streets(text, area, organisation, folder, stack)
    if found:
        _print_found(found, as_json=as_json)
        return
    if not places:
        raise NotFoundError(_why_nothing(text, ground, has_streets=found is not None))
    if as_json:
        print_json([_shown(place) for place in places])
        return
    for place in places:
        doubt = "" if place.is_trusted else "  NOT TRUSTED"
        position = place.position
        click.echo(
            f"{position.latitude:.6f},{position.longitude:.6f}  {one_line(place.label)}{doubt}"
        )
        for warning in place.warnings:
            click.echo(f"  {warning}")


def _among_streets(
    text: str, area: Area | None, name: str | None, folder: DataFolder, stack: str | None
) -> list[Found] | None:
    """None where no streets are imported."""
    if not (stack or folder.database.exists()):
        return None
    near = Position(latitude=area.latitude, longitude=area.longitude) if area else None
    with installation(folder, stack):
        known = [each for each in oldest_organisations(1000) if Streets.of(each.id)]
        if not known:
            return None
        chosen = [each for each in known if name in (None, each.name, each.mailbox, each.id)]
        if len(chosen) != 1:
            names = ", ".join(f"{each.name} ({each.mailbox})" for each in known)
            raise NotFoundError(f"must name one of: {names}", field="--organisation")
        return search_streets(chosen[0].id, text, near)


def _print_found(found: list[Found], *, as_json: bool) -> None:
    if as_json:
        print_json([_shown_found(each) for each in found])
        return
    for each in found:
        click.echo(f"{each.latitude:.6f},{each.longitude:.6f}  {each.label}")
        for warning in _warnings(each):
            click.echo(f"  {warning}")


def _warnings(found: Found) -> list[str]:
    where = f" It is placed by {found.placed_at}." if found.placed_at else ""
    return [_DOUBTS[found.doubt] + where] if found.doubt else []


def _shown_found(found: Found) -> dict[str, object]:
    return {
        "label": found.label,
        "latitude": found.latitude,
        "longitude": found.longitude,
        "warnings": _warnings(found),
        "trusted": found.is_exact,
        "kind": found.kind,
    }


def _shown(place: locating.Place) -> dict[str, object]:
    return {
        "label": place.label,
        "latitude": place.position.latitude,
        "longitude": place.position.longitude,
        "warnings": place.warnings,
        "trusted": place.is_trusted,
    }


def _why_nothing(text: str, ground: Ground, *, has_streets: bool) -> str:
    warnings = locating.locate(text, ground, is_field=True).warnings
    if Caveat.GRID_UNKNOWN in warnings and ground.crs:
        return f"These values lie outside the grid {ground.crs}. Check them, and --crs."
    if Caveat.GRID_UNKNOWN in warnings:
        return "These look like values in a national grid. Name it with --crs, such as EPSG:3301."
    if Caveat.CODE_NEEDS_AREA in warnings:
        return "A short plus code needs a point nearby. Give one with --near LAT,LON."
    if "://" in text:
        return (
            "The link holds no position. If it is a shortened one, open it and copy the long one."
        )
    is_name = _NAME.search(text)
    if is_name and has_streets:
        return "No position was found, and no street or place has a name like this."
    return (
        "No position was found. A latitude goes up to 90, a longitude to 180, minutes and seconds "
        "to 60, and 0,0 means unknown."
        + (" To find addresses, run `rebato import streets` first." if is_name else "")
    )
