"""`rebato lookup`."""

import math
from typing import BinaryIO

import click

from chalicelib.core.errors import InvalidError
from chalicelib.places.lookup import look_up, organisation_names
from functions.models.places import LookupOut
from rebato.commands.batch import read_batch
from rebato.commands.common import (
    data_option,
    json_option,
    log_only_errors,
    print_json,
    stack_option,
)
from rebato.commands.ground import parse_lat_lon
from rebato.embedded.data_folder import DataFolder
from rebato.installation import installation


@click.command()
@click.option("--at", metavar="LAT,LON", help="One point, in degrees.")
@click.option("--batch", type=click.File("rb"), help="A file with LAT,LON on each line, or -.")
@click.option(
    "--accuracy",
    type=click.FloatRange(min=0),
    metavar="METRES",
    default=0,
    help="Also name the neighbours within this distance.",
)
@data_option
@stack_option
@json_option
def lookup(
    *,
    at: str | None,
    batch: BinaryIO | None,
    accuracy: float,
    folder: DataFolder,
    stack: str | None,
    as_json: bool,
) -> None:
    """Show who answers for a point, or for each point in a file."""
    if (at is None) == (batch is None):
        raise click.UsageError("Give either --at LAT,LON or --batch FILE.")
    if math.isnan(accuracy):
        raise InvalidError("must be a number of metres", field="--accuracy")
    points = read_batch(batch) if batch else [parse_lat_lon(at or "", "--at")]
    log_only_errors()
    with installation(folder, stack):
        found = [look_up(point.latitude, point.longitude, accuracy) for point in points]
        names = organisation_names(found)
    answers = [LookupOut.of(each, names) for each in found]
    if as_json:
        shown = [a.model_dump() | p.model_dump() for a, p in zip(answers, points, strict=True)]
        print_json(shown if batch else shown[0])
        return
    for point, answer in zip(points, answers, strict=True):
        lead = f"{point.latitude},{point.longitude}\t" if batch else ""
        click.echo(lead + _in_words(answer))


def _in_words(answer: LookupOut) -> str:
    text = f"{answer.jurisdiction} ({answer.organisation})" if answer.jurisdiction else "Nobody"
    if answer.metres_outside:
        text += f", {answer.metres_outside} m outside it"
    if answer.neighbours:
        text += f"; close to {', '.join(each.jurisdiction for each in answer.neighbours)}"
    return text
