"""`rebato drill`."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, BinaryIO

import click

from chalicelib.core.errors import InvalidError, RebatoError, StateError
from rebato.commands.common import json_option, log_only_errors, print_json, stack_option

if TYPE_CHECKING:
    from rebato.demo.drill import Timeline
    from rebato.demo.stage import Stage
    from rebato.standins.network import Network

Scenario = Callable[["Stage", "Timeline"], None]

_SCENARIOS = ("alarm", "demand", "dispatch", "escalation")


@click.command()
@click.argument("scenario", type=click.Choice(_SCENARIOS), default="alarm")
@click.option("--mail", type=click.File("rb"), help="Play this .eml file, not the built-in order.")
@stack_option
@json_option
def drill(*, scenario: str, mail: BinaryIO | None, stack: str | None, as_json: bool) -> None:
    """Play a scenario on a throw-away installation, and print its timeline."""
    from rebato.demo.drill import DrillFailedError, Timeline
    from rebato.standins.network import Network

    log_only_errors()
    if mail and scenario != "alarm":
        raise InvalidError("is only for the alarm drill", field="--mail")
    if scenario == "dispatch":
        from rebato.demo.dispatch_drill import play_dispatch_drill

        play: Scenario = play_dispatch_drill
    elif scenario == "escalation":
        from rebato.demo.escalation_drill import play_escalation_drill

        play = play_escalation_drill
    else:
        play = _alarm_scenario(mail) if scenario == "alarm" else _demand_scenario(stack)
    network, timeline, failure = Network(latency_seconds=0.05), Timeline(), None
    with _stage(network, stack) as stage:
        try:
            play(stage, timeline)
        except RebatoError as error:
            failure = error

    if as_json:
        print_json({"ok": failure is None, "timeline": timeline.entries})
    else:
        for entry in timeline.entries:
            click.echo(f"{entry['ms']:>6} ms  {entry['event']}")
    if failure:
        raise DrillFailedError(f"The {scenario} drill failed: {failure}")
    if not as_json:
        click.echo(f"The {scenario} drill passed. The providers were stand-ins.")


def _alarm_scenario(mail: BinaryIO | None) -> Scenario:
    from chalicelib.formats.mail import identify
    from rebato.demo.district import build_district, sample_mail
    from rebato.demo.drill import AlarmDrill

    raw = mail.read() if mail else sample_mail()
    sender = identify(raw).sender
    if not sender:
        raise InvalidError("must be a mail with one From address", field="--mail")

    def play(stage: "Stage", timeline: "Timeline") -> None:
        AlarmDrill(stage, build_district(stage, sender), timeline).play(raw)

    return play


def _demand_scenario(stack: str | None) -> Scenario:
    from rebato.demo.demand_drill import play_demand_drill

    def play(stage: "Stage", timeline: "Timeline") -> None:
        if stack and stage.is_empty():
            raise StateError(
                "the stack's SMS number belongs to its first organisation, and it has none yet. "
                "Run `rebato init` first."
            )
        play_demand_drill(stage, timeline)

    return play


@contextmanager
def _stage(network: "Network", stack: str | None) -> Iterator["Stage"]:
    if stack:
        from rebato.aws.stack import Stack, aws_errors_explained
        from rebato.aws.stage import stack_stage

        with aws_errors_explained(), stack_stage(Stack(stack), network) as stage:
            yield stage
    else:
        from rebato.demo.stage import embedded_stage
        from rebato.standins.server import stand_ins

        with stand_ins(network) as providers, embedded_stage(network, providers) as stage:
            yield stage
