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
@json_option
def bench(*, quick: bool, boundaries: BinaryIO | None, as_json: bool) -> None:
    """Measure the alarm's path, the functions' imports and lookups, each beside its baseline."""
    from rebato.bench.alarm import measure_alarms
    from rebato.bench.cold_import import measure_cold_imports
    from rebato.bench.lookup import measure_lookups

    log_only_errors()
    # First, so that a file that cannot be read is refused at once.
    lookups = measure_lookups(boundaries.read() if boundaries else None, 3 if quick else 11)
    results = measure_alarms(rounds=9 if quick else 41) + measure_cold_imports(1 if quick else 5)
    results += lookups
    if as_json:
        print_json([asdict(result) for result in results])
        return
    click.echo(f"{'Medians; stand-ins answer in 50 ms':<44}{'ms':>8}{'baseline':>10}{'ratio':>7}")
    for each in results:
        click.echo(f"{each.name:<44}{each.ms:>8.1f}{each.baseline_ms:>10.1f}{each.ratio:>7.2f}")
