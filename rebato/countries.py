"""First guesses for a new organisation, from its country. The console can change them."""

from importlib.resources import files

from chalicelib.accounts.organisations import Language

_SPANISH_SPEAKING = "AR BO CL CO CR CU DO EC ES GQ GT HN MX NI PA PE PR PY SV UY VE"


def usual_language(country: str) -> Language:
    return "et" if country == "EE" else "es" if country in _SPANISH_SPEAKING.split() else "en"


def time_zones(country: str) -> list[str]:
    table = files("tzdata").joinpath("zoneinfo/zone.tab").read_text(encoding="utf-8")
    rows = (line.split("\t") for line in table.splitlines())
    return [row[2] for row in rows if row[0] == country] or ["UTC"]
