"""The Estonian order by itself. Its layout is `layouts/shipped/ee_order.toml`."""

from chalicelib.formats.layouts import LAYOUTS
from chalicelib.formats.mail import Letter
from chalicelib.formats.reading import Reading


def read_ee_order(letter: Letter) -> Reading | None:
    return LAYOUTS["ee_order"](letter)
