"""The options with which `init` and `deploy` describe a new organisation."""

import sys
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

import click

from chalicelib.accounts.administration import found_organisation
from chalicelib.accounts.invitations import Invitation
from chalicelib.accounts.organisations import Organisation, OrganisationIn
from chalicelib.core.errors import InvalidError
from chalicelib.core.text import one_line
from chalicelib.formats.phones import is_country, to_e164
from rebato.countries import time_zones, usual_language

Command = TypeVar("Command", bound=Callable[..., Any])

_OPTIONS = (
    click.option("--name", help="The organisation's name."),
    click.option("--country", help="Its country's two letters, such as EE."),
    click.option("--time-zone", help="Such as Europe/Tallinn. By default the country's first."),
    click.option("--language", type=click.Choice(["en", "es", "et"]), help="Of SMS and screens."),
    click.option(
        "--admin-name", default="Admin", show_default=True, help="The first admin's name."
    ),
    click.option("--sms-number", help="A Twilio number of this organisation's own."),
)


def founding_options(command: Command) -> Command:
    for option in reversed(_OPTIONS):
        command = option(command)
    return command


@dataclass(frozen=True)
class Founding:
    details: OrganisationIn
    country: str
    admin_name: str
    sms_number: str | None

    @classmethod
    def ask(cls, options: dict[str, Any]) -> "Founding":
        """Checks the options, and asks for the two that have no default."""
        name = options["name"] or _ask("--name", "The organisation's name")
        country = (
            (options["country"] or _ask("--country", "Its country, such as EE")).strip().upper()
        )
        if not is_country(country):
            raise InvalidError(
                "must be a country's two letters, such as EE or ES", field="--country"
            )
        details = OrganisationIn(
            name=name,
            time_zone=options["time_zone"] or time_zones(country)[0],
            language=options["language"] or usual_language(country),
        )
        number = options["sms_number"] and to_e164(options["sms_number"], country, "--sms-number")
        return cls(
            details, country, one_line(options["admin_name"])[:80] or "Admin", number or None
        )

    def carry_out(self) -> tuple[Organisation, Invitation]:
        return found_organisation(self.details, self.country, self.admin_name, self.sms_number)


def _ask(option: str, question: str) -> str:
    if not sys.stdin.isatty():
        raise InvalidError("is needed", field=option)
    return str(click.prompt(question, err=True))
