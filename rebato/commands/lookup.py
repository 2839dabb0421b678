"""`rebato lookup`."""

import math
import re
from typing import BinaryIO

import click

from chalicelib.core.errors import InvalidError, TooLargeError
from chalicelib.core.text import clip
from chalicelib.formats.coordinates import Position
from chalicelib.formats.decoding import decode
from chalicelib.places.lookup import look_up, organisation_names
from functions.models.places import LookupOut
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

MAX_BATCH_BYTES = 20 * 1024 * 1024

_SEPARATORS = " \t,;|\x1a"
_BETWEEN_CELLS = re.compile(r'",|,"|\|')
_WRAPPING = re.compile(r"""["'()\[\]\ufeff]""")
_LATITUDE = re.compile(r"\b(?:lat|breite|laius|y\b)", re.IGNORECASE)
_LONGITUDE = re.compile(r"\b(?:lon|lng|länge|laenge|pikkus|x\b)", re.IGNORECASE)
_FRACTION = re.compile(r"\d[.,]\d")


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
    points = _points_in(batch) if batch else [parse_lat_lon(at or "", "--at")]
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


def _points_in(file: BinaryIO) -> list[Position]:
    """Answers are matched to points by their order, so a bad line stops all of them."""
    content = file.read(MAX_BATCH_BYTES + 1)
    if len(content) > MAX_BATCH_BYTES:
        raise TooLargeError(f"may hold {MAX_BATCH_BYTES >> 20} MB at most", field="--batch")
    points: list[Position] = []
    lines = decode(content).text.splitlines()
    heading, is_longitude_first = 0, False
    for number, written in enumerate(lines, 1):
        line = _WRAPPING.sub("", _BETWEEN_CELLS.sub(";", written)).strip(_SEPARATORS)
        if not line or line.startswith("#"):
            continue
        if not points and _is_heading(line):
            latitude, longitude = _LATITUDE.search(line), _LONGITUDE.search(line)
            if latitude and longitude:
                is_longitude_first = longitude.start() < latitude.start()
            elif not line.lower().startswith("sep"):
                heading = heading or number
            continue
        where = f'--batch line {number} ("{clip(written.strip(), 40)}")'
        points.append(parse_lat_lon(_turned(line) if is_longitude_first else line, where))
    if heading and not points:
        raise InvalidError("holds no LAT,LON line", field="--batch")
    return points


def _is_heading(line: str) -> bool:
    """Words, and nothing like a coordinate: a first point with a slip in it is not a header."""
    return any(map(str.isalpha, line)) and not _FRACTION.search(line)


def _turned(line: str) -> str:
    for separator in (";", "\t", ", ", " ", ","):
        first, found, second = line.partition(separator)
        if found:
            return f"{second.strip(_SEPARATORS)};{first.strip(_SEPARATORS)}"
    return line
