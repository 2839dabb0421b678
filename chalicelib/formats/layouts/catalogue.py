"""The layouts that come with Rebato. Where two fit equally well, the earlier one is taken."""

import tomllib
from functools import cache
from pathlib import Path

from chalicelib.formats.layouts.definition import Layout

SHIPPED_NAMES = (
    "ee_order",
    "fi_erica",
    "us_cad_semicolon",
    "us_cad_labelled",
    "de_alarmfax",
    "de_alarmmail",
    "labelled",
)


@cache
def shipped(name: str) -> Layout:
    text = Path(__file__).with_name("shipped").joinpath(f"{name}.toml").read_text("utf-8")
    return Layout.model_validate(tomllib.loads(text))
