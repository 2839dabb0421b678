"""`rebato locate`."""

import re

import click

from chalicelib.core.errors import InvalidError, NotFoundError, TooLargeError
from chalicelib.core.text import one_line
from chalicelib.formats import locating
from chalicelib.formats.caveats import Caveat
from chalicelib.formats.locating import Area, Ground
from chalicelib.formats.reading import MAX_TEXT
from rebato.commands.common import data_option, json_option, print_json, stack_option
from rebato.commands.ground import crs_option, near_option
from rebato.embedded.data_folder import DataFolder

_NEGATIVE_NUMBER = re.compile(r"-\.?[0-9]")


class _TakesNegativeNumbers(click.Command):
    """Click takes whatever begins with a minus for an option, but not if a space comes first."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        return super().parse_args(ctx, [f" {a}" if _NEGATIVE_NUMBER.match(a) else a for a in args])


@click.command(cls=_TakesNegativeNumbers)
@click.argument("words", metavar="TEXT", nargs=-1, required=True)
@crs_option
@near_option
@data_option
@stack_option
@json_option
def locate(
    *,
    words: tuple[str, ...],
    crs: str | None,
    area: Area | None,
    folder: DataFolder,
    stack: str | None,
    as_json: bool,
) -> None:
    """Show where TEXT is: coordinates in any notation, a map link or a plus code."""
    text, ground = " ".join(word.strip() for word in words), Ground(crs, area)
    if len(text) > MAX_TEXT:
        raise TooLargeError(f"is longer than {MAX_TEXT:,} characters", field="TEXT")
    if not text.strip():
        raise InvalidError("is empty", field="TEXT")
    places = locating.find_places(text, ground, is_field=True)
    if not places:
        raise NotFoundError(_why_nothing(text, ground))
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


def _shown(place: locating.Place) -> dict[str, object]:
    return {
        "label": place.label,
        "latitude": place.position.latitude,
        "longitude": place.position.longitude,
        "warnings": place.warnings,
        "trusted": place.is_trusted,
    }


def _why_nothing(text: str, ground: Ground) -> str:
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
    return (
        "No position was found. A latitude goes up to 90, a longitude to 180, minutes and seconds "
        "to 60, and 0,0 means unknown."
    )
