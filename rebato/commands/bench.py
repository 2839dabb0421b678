"""`rebato bench`."""

from dataclasses import asdict
from typing import BinaryIO

import click

from rebato.commands.common import json_option, log_only_errors, print_json


@click.command()
@click.option("--quick", is_flag=True, help="Fewer rounds, and so rougher figures.")
@click.option(
    "--boundaries",
    type=click.File("rb"),
    help="Time lookups in this map file's areas, in place of generated ones.",
)
@click.option(
    "--streets",
    type=click.File("rb"),
    help="Time searches in this OpenStreetMap extract, in place of generated streets.",
)
@json_option
def bench(
    *, quick: bool, boundaries: BinaryIO | None, streets: BinaryIO | None, as_json: bool
) -> None:
    """Measure the alarm's path, imports, lookups and searches, each beside its baseline."""
    from rebato.bench.alarm import measure_alarms
    from rebato.bench.cold_import import measure_cold_imports
    from rebato.bench.lookup import measure_lookups
    from rebato.bench.streets import measure_searches

    log_only_errors()
    # First, so that a file that cannot be read is refused at once.
    lookups = measure_lookups(boundaries.read() if boundaries else None, 3 if quick else 11)
    searches = measure_searches(streets.read() if streets else None, 40 if quick else 500)
    results = measure_alarms(rounds=9 if quick else 41) + measure_cold_imports(1 if quick else 5)
    results += lookups + searches
    if as_json:
        print_json([asdict(result) for result in results])
        return
    click.echo(f"{'Medians; stand-ins answer in 50 ms':<44}{'ms':>8}{'baseline':>10}{'ratio':>7}")
    for each in results:
        click.echo(f"{each.name:<44}{each.ms:>8.1f}{each.baseline_ms:>10.1f}{each.ratio:>7.2f}")
