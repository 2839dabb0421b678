"""What the desk says by SMS and push to single members."""

from typing import NamedTuple

from chalicelib.accounts.organisations import Language
from chalicelib.incidents.incident import Details
from chalicelib.incidents.news import map_link


class Phrases(NamedTuple):
    task: str
    task_withdrawn: str
    help_asked: str
    help_accepted: str
    help_refused: str
    help_not_needed: str
    demand: str
    decide: str


PHRASES: dict[Language, Phrases] = {
    "en": Phrases(
        task="TASK from {name}",
        task_withdrawn="TASK WITHDRAWN by {name}",
        help_asked="{name} ASKS FOR HELP",
        help_accepted="{name} will help",
        help_refused="{name} CANNOT HELP",
        help_not_needed="{name} no longer needs your help",
        demand="CALL FOR HELP",
        decide="Decide: {url}",
    ),
    "es": Phrases(
        task="TAREA de {name}",
        task_withdrawn="TAREA RETIRADA por {name}",
        help_asked="{name} PIDE APOYO",
        help_accepted="{name} dará apoyo",
        help_refused="{name} NO PUEDE DAR APOYO",
        help_not_needed="{name} ya no necesita tu apoyo",
        demand="PETICIÓN DE AYUDA",
        decide="Decide aquí: {url}",
    ),
    "et": Phrases(
        task="ÜLESANNE, andis {name}",
        task_withdrawn="ÜLESANNE TÜHISTATUD, {name}",
        help_asked="{name} PALUB ABI",
        help_accepted="{name} tuleb appi",
        help_refused="{name} EI SAA AIDATA",
        help_not_needed="{name} ei vaja enam abi",
        demand="ABIPALVE",
        decide="Otsusta: {url}",
    ),
}


def lines(*texts: str) -> str:
    return "\n".join(filter(None, texts))


def what_and_where(details: Details) -> str:
    return lines(
        details.summary, details.address, map_link(details.position) if details.position else ""
    )
